"""Listing interlacing arrays in order, already turned into the rows of elements."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ._interlacing import Interlacing
from ._places import Row, Rows
from ._staircase import Space, Staircase, blocks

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


def _increasing_rows(lows: Sequence[int], highs: Sequence[int], start: Row) -> Iterator[Row]:
    """Yield the strictly increasing rows between two such bounds, from ``start`` if it is given."""
    row = list(start or lows)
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


def _rows_below(space: Interlacing, i: int, above: Row, start: Row = ()) -> Iterator[Row]:
    lows, highs = list(space.lower[i]), list(space.upper[i])
    for j, entry in enumerate(above):
        highs[j] = min(highs[j], entry)
        if j + 1 < len(lows):
            lows[j + 1] = max(lows[j + 1], entry + space.gap)
    return _increasing_rows(lows, highs, start)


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


def first_array(space: Space) -> Rows:
    return next(blocks(space)).lower


def next_array(space: Space, array: Rows) -> Rows | None:
    """Return the array that follows this one in the listing, or ``None`` after the last.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import next_array, trees
        sage: next_array(trees(3r, [0r, 0r], [1r, 2r], 2r), ((1r,), (1r,), (1r, 2r)))
        ((2,), (1,), (1, 2))
    """
    beyond = None  # the nearest blocks after that of the array
    while isinstance(space, Staircase):
        earlier, later = space.split()
        is_earlier = earlier is not None and earlier.admits(array)
        half = earlier if is_earlier else later
        assert half
        space, beyond = half, (later if is_earlier else None) or beyond
    for i in reversed(range(len(array))):
        above = array[i - 1] if i else ()
        if row := next(islice(_rows_below(space, i, above, array[i]), 1, None), None):
            rows = [*array[:i], row]
            for below in range(i + 1, len(array)):
                rows.append(next(_rows_below(space, below, rows[-1])))
            return tuple(rows)
    return first_array(beyond) if beyond else None
