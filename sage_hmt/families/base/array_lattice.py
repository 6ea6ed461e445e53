"""The order on a family of interlacing arrays, as a Sage lattice that draws its elements."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from operator import methodcaller
from typing import TYPE_CHECKING, Any

from sage.categories.finite_lattice_posets import FiniteLatticePosets
from sage.combinat.posets.lattices import FiniteLatticePoset
from sage.graphs.digraph import DiGraph

from ...algorithms import size_of
from ...display import (
    Drawable,
    Figure,
    Palette,
    hasse_figure,
    is_drawing_option,
    require_few_shapes,
)
from ...engine.work import Progress, require_memory
from .element import Array

if TYPE_CHECKING:
    from .interlacing import InterlacingFamily

_LABELLED_NODES = 150
_NODE_COST = 20  # shapes, besides one for each entry
_PASSES = 3  # over the elements, to find the covers


class ArrayLattice(Drawable, FiniteLatticePoset):
    r"""
    The lattice of a set of arrays: Sage's finite lattice, with a Hasse diagram of the arrays.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: L = VSASTrapezoids(4, 5).lattice(); L
        Finite lattice containing 4 elements
        sage: loads(dumps(L)) is L
        True
    """

    _family: Any = None  # the set; lattices that Sage derives from this one have none

    def __reduce__(self) -> Any:
        if self._family is None:
            return super().__reduce__()
        return methodcaller("lattice"), (self._family,)

    def _has_arrays(self) -> bool:
        return bool(self.cardinality()) and all(isinstance(x, Array) for x in self)

    def _figure(self, palette: Palette, labels: Any = None, marks: Any = False) -> Figure:
        if not self._has_arrays():
            raise ValueError("the lattice has no arrays to draw")
        elements = [*self]  # a linear extension
        cost = len(elements) * (_NODE_COST + elements[0]._layout().size)
        require_few_shapes(cost, "the diagram", "use plot(label_elements=False)")
        if labels is None:
            labels = elements[0]._small_labels if len(elements) <= _LABELLED_NODES else False
        places = {x: place for place, x in enumerate(elements)}
        edges = [(places[x], places[y]) for x, y in self.cover_relations_iterator()]
        return hasse_figure([x._figure(palette, labels, marks) for x in elements], edges, palette)

    def plot(
        self, label_elements: Any = True, element_labels: Any = None, *others: Any, **options: Any
    ) -> Any:
        r"""
        Return the Hasse diagram, with the picture of each array as its node.

        With ``label_elements=False``, ``element_labels`` or another option that only Sage's posets
        have, this is Sage's own diagram.

        INPUT:

        - ``labels`` -- as for an array. Up to 150 elements the default is ``'signs'`` for arrays
          of signs, and otherwise ``True``; beyond that it is ``False``.
        - ``marks`` -- as for an array, but ``False`` by default
        - ``options`` -- ``style='bw'``, ``colors``, ``fontsize``, ``figsize`` and the others that
          ``tikz`` lists, and those of Sage's ``show``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASMatrices(7).lattice().plot()
            Graphics object consisting of 1 graphics primitive
            sage: VSASMatrices(5).lattice().plot(label_elements=False)
            Graphics object consisting of 3 graphics primitives
        """
        if options.get("cover_labels") is None:  # as Sage's show() passes it
            options.pop("cover_labels", None)
        is_ours = all(is_drawing_option(name, self._figure) for name in options)
        if (
            is_ours
            and label_elements
            and element_labels is None
            and not others
            and self._has_arrays()
        ):
            return self._plot(**options)
        return super().plot(label_elements, element_labels, *others, **options)


def _points_above(points: Sequence[tuple[int, ...]], progress: Progress) -> list[int]:
    """Return for each of some sorted points the entrywise greater ones, as a bit mask."""
    above = [(1 << len(points)) - (2 << place) for place in range(len(points))]
    for values in zip(*points, strict=True):
        places = defaultdict(list)
        for place, value in enumerate(values):
            places[value].append(place)
        at_least = 0
        for value in sorted(places, reverse=True)[:-1]:
            at_least |= sum(1 << place for place in places[value])
            for place in places[value]:
                above[place] &= at_least
        progress.advance(0)
    progress.advance(len(points))
    return above


def _covers(family: InterlacingFamily, progress: Progress) -> list[tuple[Any, Any]]:
    require_memory(size_of(family).elements ** 2 // 4, "the order", "take a smaller set")
    elements, points = family.list(), []
    for x in elements:
        points.append(family._coordinates(x._rows))
        progress.advance()
    order = sorted(range(len(points)), key=points.__getitem__)  # a linear extension
    above, edges = _points_above([points[index] for index in order], progress), []
    for place, candidates in enumerate(above):
        while candidates:
            least = (candidates & -candidates).bit_length() - 1
            edges.append((order[place], order[least]))
            candidates &= ~(above[least] | 1 << least)
        progress.advance()
    return [(elements[i], elements[j]) for i, j in sorted(edges)]


def cover_relations(family: InterlacingFamily) -> list[tuple[Any, Any]]:
    with Progress("cover relations", lambda: _PASSES * len(family)) as progress:
        return _covers(family, progress)


def lattice_of(family: InterlacingFamily) -> ArrayLattice:
    # Sage's constructor comes last, and takes about as long as all our passes.
    with Progress("lattice", lambda: 2 * _PASSES * len(family)) as progress:
        edges = _covers(family, progress)
        diagram = DiGraph([[*family], edges], format="vertices_and_edges")
        progress.advance(len(family))
        # LatticePoset would tabulate all meets, to check what is proved.
        result = ArrayLattice(diagram, category=FiniteLatticePosets(), facade=True, key=family)
        progress.advance((_PASSES - 1) * len(family))
    result._family = family
    return result
