"""Arrays as plain data, and the two ways to read an entry from one."""

from __future__ import annotations

from typing import NamedTuple

Row = tuple[int, ...]
Rows = tuple[Row, ...]
Cell = tuple[int, int]  # row from 1, column


class Sign(NamedTuple):
    """1 if ``column`` enters row ``row`` of the array (from 1), -1 if it leaves, and else 0."""

    row: int
    column: int


class Position(NamedTuple):
    """Entry number ``place`` (from 0) of row ``row`` (from 1), less ``offset``."""

    row: int
    place: int
    offset: int = 0

    def values(self, lower: Rows, upper: Rows) -> range:
        """Return its values between two arrays. Interlacing leaves none of them out.

        EXAMPLES::

            sage: from sage_hmt.engine.arrays import Position
            sage: Position(1r, 1r, offset=1r).values([[0, 3]], [[0, 5]])
            range(2, 5)
        """
        low, high = lower[self.row - 1][self.place], upper[self.row - 1][self.place]
        return range(low - self.offset, high - self.offset + 1)
