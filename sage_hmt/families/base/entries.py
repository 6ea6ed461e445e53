"""Refined counts of a family by its entries, without listing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from functools import cache
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, NamedTuple

from gmpy2 import mpq
from sage.categories.sets_cat import EmptySetError
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ... import _input
from ...algorithms import Algorithm, Inapplicable, Job, Refined, evaluated, listed
from ...display import TriangleLayout
from ...engine.arrays import Position, Sign, Space
from ...engine.modular import Query, Terms, add_terms
from ...engine.sweep import (
    FractionalProgress,
    ProgressPart,
    entry_sums,
    entry_weights,
)
from ...engine.work import require_memory
from ...weights import Weights
from .entry_table import EntryTable
from .indexing import read_cells

if TYPE_CHECKING:
    from .interlacing import InterlacingFamily

_CELL_BYTES = 1300  # besides the digits
_PASS_FACTOR = 4  # the time of a forward-backward pass over that of a sweep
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


def _job(
    request: Weights,
    family: InterlacingFamily,
    algorithm: str | None,
    by_sweeping: Callable[[Weights], Any],
    by_listing: Callable[[Weights], Any],
) -> Job:
    def offered(family: InterlacingFamily, request: Weights) -> list[Algorithm]:
        sweep: Algorithm = Refined(family._transfer(), by_sweeping, _PASS_FACTOR)
        if any(space.tied() for _, space in family._countable_parts()):
            sweep = Inapplicable("transfer", "the sweep for a rotation keeps no entries")
        return [sweep, Refined(family._enumeration(), by_listing)]

    return Job(family, request, algorithm, offered)


def distribution(
    family: InterlacingFamily, cells: Sequence[Any], request: Weights, algorithm: str | None
) -> dict[Any, Any]:
    """Return the weight of the elements that have each value in the cells that a caller names."""
    named = read_cells(cells)
    pairs = named.within(family._row_lengths()) if family._countable_parts() else []

    def keyed(table: dict[tuple[int, ...], Terms]) -> dict[Any, Terms]:
        return {ZZ(key[0]) if named.is_single else (*map(ZZ, key),): table[key] for key in table}

    def by_sweeping(request: Weights) -> dict[Any, Any]:
        with FractionalProgress("entry distribution") as progress:
            bar = ProgressPart(progress)
            table = _joint_terms(family, pairs, request.query, bar.take(_SWEEPING))
            result = evaluated(keyed(table), request)
            bar.advance(1)
            return result

    def by_listing(request: Weights) -> dict[Any, Any]:
        statistic = lambda x: tuple(x._rows[i][j] for i, j in pairs)
        return evaluated(keyed(family._enumeration().refined(statistic, request)), request)

    result: dict[Any, Any] = _job(request, family, algorithm, by_sweeping, by_listing).run()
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


def table(
    family: InterlacingFamily,
    value: int | None,
    values: dict[str, Any],
    algorithm: str | None,
    executor: Executor | None,
) -> EntryTable:
    """Return the mean of each entry or, given a value, of whether the entry has it."""
    numbers = {name: _input.rational(x, name) for name, x in values.items()}
    request = family._request_at(numbers, executor)
    if not family._countable_parts():
        raise EmptySetError(f"there are no {family}, so there is no mean or probability")
    lengths = family._row_lengths()
    require_memory(sum(lengths) * _CELL_BYTES, "a table of all entries", "use entry_distribution()")
    cells = [(i, j) for i, length in enumerate(lengths) for j in range(length)]

    def by_sweeping(request: Weights) -> EntryTable:
        with FractionalProgress("entries") as progress:
            bar = ProgressPart(progress)
            total, sums = _summed_entries(family, cells, value, request.query, bar.take(_SWEEPING))
            return _shares(family, total, bar.rest().track(sums))

    def by_listing(request: Weights) -> EntryTable:
        total, sums = mpq(), [mpq()] * len(cells)
        for x in listed(family):
            weight = mpq(request.query.evaluate(x._terms(request.variables)))
            entries = (entry if value is None else entry == value for entry in chain(*x._rows))
            total, sums = (
                total + weight,
                [s + weight * e for s, e in zip(sums, entries, strict=True)],
            )
        return _shares(family, total, iter(sums))

    result: EntryTable = _job(request, family, algorithm, by_sweeping, by_listing).run()
    return result


def _shares(family: InterlacingFamily, total: Any, sums: Iterator[Any]) -> EntryTable:
    if not total:
        raise ValueError(
            "the weights add up to 0 at these values, so there is no mean or probability"
        )
    # Symmetry repeats many fractions, and a long gcd is slow.
    shares = iter([*map(cache(lambda part: QQ(part / total)), sums)])
    rows = [[*islice(shares, length)] for length in family._row_lengths()]
    return EntryTable(rows, _table_shape(family))


def _summed_entries(
    family: InterlacingFamily,
    cells: Sequence[tuple[int, int]],
    value: int | None,
    query: Query,
    bar: ProgressPart,
) -> tuple[Any, list[Any]]:
    """Return the total weight, and the numerator of each cell of :meth:`table`."""
    total, sums = mpq(), [mpq()] * len(cells)
    count = lambda: int(family.cardinality())
    for space, places, variable, part in _sweeps(family, cells, bar):
        weight, found = entry_sums(space, variable, value, query, count, part)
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
    if isinstance(layout, TriangleLayout):
        return "triangle"
    if layout.is_staggered:
        return "staggered"
    return "matrix" if layout.is_matrix else "centred"
