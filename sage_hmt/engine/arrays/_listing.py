"""Listing interlacing arrays in order, already turned into the rows of elements."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ._interlacing import Interlacing
from ._places import Row, Rows
from ._space import Space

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


def _rows_in_reverse(lows: Sequence[int], highs: Sequence[int], start: Row) -> Iterator[Row]:
    row = list(start or highs)
    while True:
        yield tuple(row)
        j = len(row) - 1
        while row[j] == lows[j] or (j and row[j] == row[j - 1] + 1):
            j -= 1
            if j < 0:
                return
        row[j:] = row[j] - 1, *highs[j + 1 :]


def _rows_below(
    space: Interlacing, i: int, above: Row, start: Row = (), is_backward: bool = False
) -> Iterator[Row]:
    lows, highs = list(space.lower[i]), list(space.upper[i])
    for j, entry in enumerate(above):
        highs[j] = min(highs[j], entry)
        if j + 1 < len(lows):
            lows[j + 1] = max(lows[j + 1], entry + space.gap)
    return (_rows_in_reverse if is_backward else _increasing_rows)(lows, highs, start)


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
    return next(space.blocks()).lower


def last_array(space: Space) -> Rows:
    return next(space.blocks(is_backward=True)).upper


def _neighbour(block: Interlacing, array: Rows, is_backward: bool) -> Rows | None:
    for i in reversed(range(len(array))):
        rows = _rows_below(block, i, array[i - 1] if i else (), array[i], is_backward)
        if row := next(islice(rows, 1, None), None):
            found = [*array[:i], row]
            for below in range(i + 1, len(array)):
                found.append(next(_rows_below(block, below, found[-1], (), is_backward)))
            return tuple(found)
    return None


def walk(space: Space, start: Rows, is_backward: bool) -> Iterator[Rows]:
    """Yield an array and those that follow it in the listing, or those that go before it.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import trees, walk
        sage: list(walk(trees(3r, [0r, 0r], [1r, 2r], 2r), ((2r,), (1r,), (1r, 2r)), True))
        [((2,), (1,), (1, 2)), ((1,), (1,), (1, 2))]
    """
    for number, block in enumerate(space.blocks(is_backward, start)):
        array: Rows | None = start if not number else block.upper if is_backward else block.lower
        while array is not None:
            yield array
            array = _neighbour(block, array, is_backward)
