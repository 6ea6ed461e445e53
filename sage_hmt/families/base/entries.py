"""Refined counts of a family by its entries, without listing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import chain
from typing import TYPE_CHECKING, Any, NamedTuple

from gmpy2 import mpq
from sage.categories.sets_cat import EmptySetError
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ... import _input
from ...engine.arrays import Position, Sign, Space
from ...engine.modular import Query, Terms, add_terms
from ...engine.sweep import (
    FractionalProgress,
    ProgressPart,
    entry_sums,
    entry_weights,
    require_sweep,
)
from ...engine.work import require_memory
from ...weights import Weights
from .entry_table import EntryTable
from .indexing import read_cells

if TYPE_CHECKING:
    from .interlacing import InterlacingFamily

_CELL_BYTES = 1300  # besides the digits
_SWEEPING = 0.95  # of the bar; the rest is for making Sage's objects


class Fixed(NamedTuple):
    """An entry that is the same in all arrays of a tag."""

    value: int


Place = Fixed | Sign | Position  # where an entry of an element is in its interlacing array


def _sweeps(
    family: InterlacingFamily, cells: Sequence[tuple[int, int]], bar: ProgressPart
) -> Iterator[tuple[Space, list[list[Place]], list[Sign | Position], ProgressPart]]:
    """Yield each space once, with the cells' places for each of its tags, and those that vary."""
    places = defaultdict(list)
    for tag, space in family._countable_parts():
        places[space].append([family._place(tag, i, j) for i, j in cells])
    for space, by_tag in places.items():
        varying = [p for p in dict.fromkeys(chain(*by_tag)) if not isinstance(p, Fixed)]
        yield space, by_tag, varying, bar.take(1 / len(places))


def distribution(
    family: InterlacingFamily, cells: Sequence[Any], request: Weights
) -> dict[Any, Any]:
    """Return the weight of the elements that have each value in the cells that a caller names."""
    named = read_cells(cells)
    if not family._countable_parts():
        return {}
    pairs = named.within(family._row_lengths())
    with FractionalProgress("entry distribution") as progress:
        bar = ProgressPart(progress)
        table = _joint_terms(family, pairs, request.query, bar.take(_SWEEPING))
        result = {}
        for values in bar.rest().track(sorted(table)):
            terms = table.pop(values)
            key = ZZ(values[0]) if named.is_single else tuple(map(ZZ, values))
            result[key] = request.evaluate(terms)
        return result


def _joint_terms(
    family: InterlacingFamily, cells: Sequence[tuple[int, int]], query: Query, bar: ProgressPart
) -> dict[tuple[int, ...], Terms]:
    table: dict[tuple[int, ...], Terms] = defaultdict(dict)
    count = lambda: int(family.cardinality())
    for space, places, variable, part in _sweeps(family, cells, bar):
        found = entry_weights(space, variable, query, count, part)
        for values, terms in found.items():
            at = dict(zip(variable, values, strict=True))
            for of_tag in places:
                total = table[tuple(p.value if isinstance(p, Fixed) else at[p] for p in of_tag)]
                add_terms(total, terms)
    return table


def table(family: InterlacingFamily, value: int | None, P: Any, Q: Any) -> EntryTable:
    """Return the mean of each entry or, given a value, of whether the entry has it."""
    P, Q = _input.rational(P, "P"), _input.rational(Q, "Q")
    if P != 1 or Q != 1:
        Weights(family._weight_names, "Q" if P == 1 else "PQ")  # or the family has none
    if not family._countable_parts():
        raise EmptySetError(f"there are no {family}, so there is no mean or probability")
    lengths = family._row_lengths()
    require_memory(sum(lengths) * _CELL_BYTES, "a table of all entries", "use entry_distribution()")
    require_sweep(family._parts[0].space, P != 1)
    cells = [(i, j) for i, length in enumerate(lengths) for j in range(length)]
    with FractionalProgress("entries") as progress:
        bar = ProgressPart(progress)
        total, sums = _summed_entries(family, cells, value, P, Q, bar.take(_SWEEPING))
        if not total:
            raise ValueError(
                "the weights add up to 0 at these values, so there is no mean or probability"
            )
        rows: list[list[Any]] = [[] for _ in lengths]
        # Symmetry repeats many fractions, and a long gcd is slow.
        share = cache(lambda part: QQ(part / total))
        for (i, _), part in zip(cells, bar.rest().track(sums), strict=True):
            rows[i].append(share(part))
        return EntryTable(rows, _table_shape(family))


def _summed_entries(
    family: InterlacingFamily,
    cells: Sequence[tuple[int, int]],
    value: int | None,
    P: Fraction,
    Q: Fraction,
    bar: ProgressPart,
) -> tuple[Any, list[Any]]:
    """Return the total weight, and the numerator of each cell of :meth:`table`."""
    total, sums = mpq(), [mpq()] * len(cells)
    count = lambda: int(family.cardinality())
    for space, places, variable, part in _sweeps(family, cells, bar):
        weight, found = entry_sums(space, variable, value, P, Q, count, part)
        at = dict(zip(variable, found, strict=True))
        for of_tag in places:
            total += weight
            for index, place in enumerate(of_tag):
                if not isinstance(place, Fixed):
                    sums[index] += at[place]
                elif value is None:
                    sums[index] += place.value * weight
                elif place.value == value:
                    sums[index] += weight
    return total, sums


def _table_shape(family: InterlacingFamily) -> str:
    layout = family.first()._layout()
    if layout.is_staggered:
        return "staggered"
    return "matrix" if layout.is_matrix else "centred"
