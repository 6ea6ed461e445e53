"""The joint distribution of some entries of a set of arrays.

One forward-backward pass gives the distribution of each entry alone. So the arrays are divided by
the value of one entry after another, until at most one entry is still open.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise, product
from math import prod
from operator import mul
from typing import Any, NamedTuple

from ..arithmetic import coefficients_of, polynomial
from ..arrays import Grid, Interlacing, Position, Sign, Space
from ..modular import Query, Terms
from ..work import magnitude, require_memory
from ._choice import grid_of
from ._marginals import Count, require_sweep
from ._progress import ProgressPart
from ._sizes import WeightSize
from ._statistics import Statistic, indicator, sums_in
from ._sums import WeightedSums
from ._transfer import transfer

Key = tuple[int, ...]
Table = dict[Key, Terms]
_Event = tuple[Sign | Position, int]  # a value at a place

_SIGNS = (-1, 0, 1)
_KEY_BYTES = 1100  # besides its weight


def _packed(strides: Sequence[int], terms: Terms) -> Any:
    """Return the terms as a polynomial in ``x``, with ``x^stride`` for each variable."""
    return polynomial({sum(map(mul, key, strides)): c for key, c in terms.items()})


def _unpacked(strides: Sequence[int], packed: Any) -> Terms:
    def exponents(k: int) -> Key:
        return tuple(k % higher // stride for higher, stride in pairwise([k + 1, *strides]))

    return {exponents(k): c for k, c in coefficients_of(packed).items()}


def _size(values: range) -> int:
    return values.stop - values.start  # len() overflows


class _Weigher(NamedTuple):
    """Weighs statistics of the arrays, with the same values for every piece of a distribution."""

    query: Query
    count_arrays: Count
    key_bytes: int

    def require_keys(self, keys: int) -> None:
        require_memory(
            keys * self.key_bytes,
            f"a distribution with about {magnitude(keys)} values",
            "mean_entries() and entry_probabilities() do not store each value",
        )

    def weights(
        self, grid: Grid, statistics: Sequence[Statistic], progress: ProgressPart
    ) -> list[Terms]:
        """Return the weighted sum of each statistic."""
        powers = [grid.degree(name) + 1 for name in self.query.variables]
        strides = [prod(powers[place + 1 :]) for place in range(len(powers))]
        number = partial(_packed, strides)
        sums = WeightedSums(
            grid, sums_in(statistics), self.query, self.count_arrays, number, progress.take(0.9)
        )
        return [_unpacked(strides, s.weighted(sums)) for s in progress.rest().track(statistics)]


class _Piece(NamedTuple):
    """The arrays with given values at some places. Given signs are cells of the grid."""

    space: Space
    grid: Grid
    progress: ProgressPart

    def divided(
        self, place: Sign | Position, values: Sequence[int], query: Query
    ) -> Iterator[_Piece]:
        """Yield one piece for each of these values at the place."""
        for value in values:
            part = self.progress.take(1 / len(values))
            if isinstance(place, Sign):
                yield _Piece(self.space, self.grid.with_sign(place, value), part)
            else:
                assert isinstance(self.space, Interlacing)
                space = self.space.with_entry(place, value)
                yield _Piece(space, grid_of(space, query), part)


def _typical_keys(space: Space, places: Sequence[Sign | Position]) -> int:
    """Estimate the number of keys from the choices on the way to a central one."""
    keys = 1
    for place in places:
        if isinstance(space, Interlacing) and isinstance(place, Position):
            values = place.values(space.lower, space.upper)
            keys *= _size(values)
            space = space.with_entry(place, values[_size(values) // 2])
    return keys


def _is_positive(query: Query) -> bool:
    """Return whether the variables have values that give every array a positive weight."""
    return all(point.value is not None and point.value > 0 for _, point in query.points)


def _occurring_values(
    piece: _Piece, places: Sequence[Sign | Position], weigher: _Weigher
) -> tuple[list[Sequence[int]], dict[_Event, Terms]]:
    """Return the values that occur at each place, and the weights that were found on the way."""
    grid = piece.grid
    events = [(place, value) for place in places if isinstance(place, Sign) for value in _SIGNS]
    is_weighed = _is_positive(weigher.query)
    weights: dict[_Event, Terms] = {}
    if events:
        # Where the weights may cancel, only a count tells which signs occur.
        chosen = weigher if is_weighed else weigher._replace(query=weigher.query.counting())
        progress = piece.progress.take(1 / len(places) ** 2 if is_weighed else 0.02)
        weighed = grid if is_weighed else grid.keeping(())
        found = chosen.weights(weighed, [indicator(grid, *event) for event in events], progress)
        weights = {event: terms for event, terms in zip(events, found, strict=True) if terms}
    values: list[Sequence[int]] = [
        [value for value in _SIGNS if (place, value) in weights]
        if isinstance(place, Sign)
        else place.values(grid.lower, grid.upper)
        for place in places
    ]
    return values, weights if is_weighed else {}


def entry_weights(
    space: Space,
    places: Sequence[Sign | Position],
    query: Query,
    count: Count,
    progress: ProgressPart,
) -> Table:
    """Return the generating function for each tuple of values that occurs at the places."""
    if not places:
        return {(): transfer(space, query)}
    require_sweep(space, query)
    grid = grid_of(space, query)
    key_bytes = _KEY_BYTES + 50 * len(places) + WeightSize.of(grid, query).bytes(copies=3)
    weigher = _Weigher(query, count, key_bytes)
    weigher.require_keys(_typical_keys(space, places))
    table: Table = {}
    pending = [iter([_Piece(space, grid, progress)])]
    while pending:
        piece = next(pending[-1], None)
        if piece is None:
            pending.pop()
            continue
        values, known = _occurring_values(piece, places, weigher)
        # The entry with most values is left to the last, since one pass weighs all of them.
        first, *others = sorted(range(len(places)), key=lambda i: -len(values[i]))
        undecided = [i for i in others if len(values[i]) > 1]
        piece = piece._replace(progress=piece.progress.rest())
        if undecided:
            index = undecided[-1]
            pending.append(piece.divided(places[index], values[index], query))
            continue
        weigher.require_keys(len(table) + len(values[first]))
        events = [(places[first], value) for value in values[first]]
        if known:
            weights = [known[event] for event in events]
            piece.progress.advance(1)
        else:
            statistics = [indicator(piece.grid, *event) for event in events]
            weights = weigher.weights(piece.grid, statistics, piece.progress)
        table.update(zip(product(*values), weights, strict=True))
    return table
