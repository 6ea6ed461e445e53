"""What trapezoids share, symmetric or not: their 1-columns."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ

from ...display import Cell
from .sign_arrays import SignArray, centred


class TrapezoidArray(SignArray):
    r"""
    A trapezoid of `n` rows. Its `n` leftmost columns are numbered `-n, \dots, -1`.

    A symmetric trapezoid reports those columns only. Otherwise the `n` rightmost columns are
    `1, \dots, n`; for `l = 1` the central column is `-1`, and there is no column `1`.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: rows = [[0, 0, 1, 0, 0], [1, -1, 1]]
        sage: VSASTrapezoid(rows).one_columns(), AlternatingSignTrapezoid(rows).one_columns()
        ((-1,), (-1, 1))
    """

    def _ends(self) -> dict[int, int]:
        """Return the bottom entry of each 1-column, by its place from 0."""
        sums: dict[int, int] = {}
        bottom = {}
        for _, column, entry in centred(self._rows):
            sums[column], bottom[column] = sums.get(column, 0) + entry, entry
        return {column: bottom[column] for column in sums if sums[column]}

    def _column_name(self, place: int) -> int:
        n = len(self._rows)
        return place - n if place < n else place - len(self._rows[0]) + n + 1

    def _columns(self, bottom_entries: tuple[int, ...]) -> tuple[Any, ...]:
        n = len(self._rows)
        return tuple(
            ZZ(self._column_name(place))
            for place, entry in self._ends().items()
            if entry in bottom_entries and (place < n or not self._is_symmetric)
        )

    def _markable_weights(self) -> str:
        return "PQ" if self._is_symmetric else "Q"

    def _bands(self) -> list[tuple[Cell, Cell]]:
        places = (int(column) + len(self._rows) for column in self.ten_columns())
        return [((place, place), (0, place)) for place in places]

    def _column_names(self) -> dict[int, int]:
        n, width = len(self._rows), len(self._rows[0])
        right = () if self._is_symmetric else range(max(n, width - n), width)
        return {place: self._column_name(place) for place in (*range(n), *right)}

    def one_columns(self) -> tuple[Any, ...]:
        r"""
        Return the columns with sum 1.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTrapezoids(4, 3).first().one_columns()
            (-3, -1)
        """
        return self._columns((0, 1))

    def ten_columns(self) -> tuple[Any, ...]:
        r"""
        Return the columns with sum 1 and bottom entry 0.

        In a symmetric trapezoid these are the ones that count for `P`, so the central column of
        `l = 1` is left out.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [x.ten_columns() for x in VSASTrapezoids(4, 3)]
            [(), (-2,), ()]
        """
        return tuple(c for c in self._columns((0,)) if c != -1 or not self._is_symmetric)

    def eleven_columns(self) -> tuple[Any, ...]:
        r"""
        Return the columns with sum 1 and bottom entry 1.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [x.eleven_columns() for x in VSASTrapezoids(4, 3)]
            [(-3, -1), (-1,), (-2, -1)]
        """
        return self._columns((1,))
