"""Listing interlacing arrays in order, already turned into the rows of elements."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ._interlacing import Interlacing
from ._places import Row, Rows

# Most of the work is in the last rows, and the same endings recur under many beginnings.
_ENDING_ROWS = 8
_MOST_ENDINGS = 256
_CACHED_ENDINGS = 2048


class Decoder(NamedTuple):
    """How an array becomes an element: row by row, between a fixed head and foot.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import Decoder
        sage: growth = Decoder(lambda i, above, row: (len(row) - len(above),), foot=((7,),))
        sage: growth(((2,), (1,), (1, 3)))
        ((1,), (0,), (1,), (7,))
    """

    row: Callable[[int, Row, Row], Row] = lambda i, above, row: row
    head: Rows = ()
    foot: Rows = ()

    def __call__(self, array: Rows) -> Rows:
        return (*self.head, *map(self.row, range(len(array)), ((), *array), array), *self.foot)


def _increasing_rows(lows: Sequence[int], highs: Sequence[int]) -> Iterator[Row]:
    """Yield the strictly increasing rows between two strictly increasing bounds."""
    row = list(lows)
    while True:
        yield tuple(row)
        j = len(row) - 1
        while row[j] == highs[j]:
            j -= 1
            if j < 0:
                return
        row[j] += 1
        for k in range(j + 1, len(row)):
            row[k] = max(lows[k], row[k - 1] + 1)


def _rows_below(space: Interlacing, i: int, above: Row) -> Iterator[Row]:
    lows, highs = list(space.lower[i]), list(space.upper[i])
    for j, entry in enumerate(above):
        highs[j] = min(highs[j], entry)
        if j + 1 < len(lows):
            lows[j + 1] = max(lows[j + 1], entry + space.gap)
    return _increasing_rows(lows, highs)


def arrays(space: Interlacing, decoder: Decoder) -> Iterator[Rows]:
    """Yield the decoded arrays in order. Tight bounds leave no dead end."""
    lower, order = space.lower, len(space.lower)
    free = [i for i in range(order) if lower[i] != space.upper[i]]
    settled = min(free[-1] + 2, order) if free else 0  # these rows decode alike in all arrays
    foot = decoder(lower)[len(decoder.head) + settled :]

    @lru_cache(_CACHED_ENDINGS)
    def endings(i: int, above: Row) -> list[Rows] | None:
        if i == settled:
            return [()]
        found: list[Rows] = []
        for row in _rows_below(space, i, above):
            below = endings(i + 1, row)
            if below is None or len(found) + len(below) > _MOST_ENDINGS:
                return None
            found += map((decoder.row(i, above, row),).__add__, below)
        return found

    def longer(i: int, beginning: Rows, above: Row) -> Iterator[tuple[Rows, Row]]:
        for row in _rows_below(space, i, above):
            yield (*beginning, decoder.row(i, above, row)), row

    stack: list[Iterator[tuple[Rows, Row]]] = [iter([(decoder.head, ())])]
    while stack:
        i = len(stack) - 1
        for beginning, above in stack[i]:
            short = endings(i, above) if settled - i <= _ENDING_ROWS else None
            if short is None:
                stack.append(longer(i, beginning, above))
                break
            for ending in short:
                yield beginning + ending + foot
        else:
            stack.pop()
