"""What trapezoids share, symmetric or not: their 1-columns."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.integer_ring import ZZ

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

    def _columns(self, bottom_entries: tuple[int, ...]) -> tuple[Any, ...]:
        n = len(self._rows)
        return tuple(
            ZZ(place - n if place < n else place - len(self._rows[0]) + n + 1)
            for place, entry in self._ends().items()
            if entry in bottom_entries and (place < n or not self._is_symmetric)
        )

    def _shaded_columns(self) -> Sequence[int]:
        return [place for place, entry in self._ends().items() if not entry]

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
