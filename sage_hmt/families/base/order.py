"""The entrywise order on a list of points, as a Sage lattice."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from ...engine.work import track


def covers(points: Sequence[tuple[int, ...]]) -> list[tuple[int, int]]:
    """Return the pairs of indices in which the second point covers the first."""
    order = sorted(range(len(points)), key=points.__getitem__)  # a linear extension
    # Sets of points are bit masks over their places in that order.
    above = [(1 << len(points)) - (2 << place) for place in range(len(points))]
    coordinates = zip(*(points[index] for index in order), strict=True)
    for values in track(coordinates, "order", len(points[0]) if points else 0):
        places = defaultdict(list)
        for place, value in enumerate(values):
            places[value].append(place)
        at_least = 0
        for value in sorted(places, reverse=True)[:-1]:
            at_least |= sum(1 << place for place in places[value])
            for place in places[value]:
                above[place] &= at_least
    edges = []
    for place, candidates in enumerate(above):
        while candidates:
            least = (candidates & -candidates).bit_length() - 1
            edges.append((order[place], order[least]))
            candidates &= ~(above[least] | 1 << least)
    return sorted(edges)


def lattice(elements: list[Any], edges: list[Any], key: Any) -> Any:
    """Return the lattice with these covers. ``key`` is the set, which keeps two lattices apart."""
    from sage.categories.finite_lattice_posets import FiniteLatticePosets
    from sage.combinat.posets.posets import Poset

    from .array_lattice import ArrayLattice  # Sage's posets are slow to import

    # LatticePoset would tabulate all meets, to check what is proved.
    poset = Poset((elements, edges), cover_relations=True, key=key)
    result = ArrayLattice(poset, category=FiniteLatticePosets(), facade=True, key=key)
    result._family = key
    return result
