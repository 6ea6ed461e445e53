"""What trapezoids share, symmetric or not: their 1-columns."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.integer_ring import ZZ

from ...engine.arrays import block_count, blocks
from ...engine.sweep import transfer
from ...engine.work import require_memory, track
from ...weights import Weights
from .family import ArrayFamily
from .sign_arrays import SignArray, centred

_RESULT_BYTES = 500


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


class TrapezoidFamily(ArrayFamily):
    """Trapezoids with a bottom row of length ``l``."""

    _l: int

    def _require_width(self) -> None:
        require_memory(8 * self._n * self._l, "a trapezoid this wide", "it can still be counted")

    def _column_vector(self, tag: int, bottom_row: Sequence[int]) -> list[int]:
        """Return the ``one_columns()`` of the elements whose array has this bottom row."""
        raise NotImplementedError

    def refine_by_one_columns(
        self, weights: str | None = None, *, P: Any = None, Q: Any = None
    ) -> dict[tuple[Any, ...], Any]:
        r"""
        Return the generating function for each value of ``one_columns()``, without listing.

        The arguments are those of ``generating_function``.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTrapezoids(4, 7).refine_by_one_columns()
            {(-3, -1): 1, (-2, -1): P + 3*Q}
            sage: AlternatingSignTrapezoids(2, 3).refine_by_one_columns(Q=1)
            {(-2, -1): 1, (-2, 1): 1, (-1, 1): 3, (-1, 2): 1, (1, 2): 1}
        """
        request = Weights(self._weight_names, weights, P, Q)
        parts = self._countable_parts()
        require_memory(
            sum(block_count(part.space) for part in parts) * _RESULT_BYTES * self._n,
            "a result for each 1-column vector",
            "count single vectors with one_columns=...",
        )
        table: dict[tuple[Any, ...], Any] = {}
        for tag, space in parts:
            for block in track(blocks(space), "1-column vectors"):
                key = tuple(map(ZZ, self._column_vector(tag, ((), *block.lower)[-1])))
                table[key] = table.get(key, 0) + request.evaluate(transfer(block, request.query))
        return dict(sorted(table.items()))
