"""What trapezoids and their sets share, symmetric or not: the 1-columns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from typing import Any

from sage.rings.integer_ring import ZZ

from ...engine.arrays import Rows, Space
from ...engine.work import deferring_interrupts, require_memory
from ..base.interlacing import InterlacingFamily
from ..base.refinements import Refinement, refined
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

    def _column_letters(self) -> dict[int, str]:
        return {int(column) + len(self._rows): "P" for column in self.ten_columns()}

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


class TrapezoidFamily(InterlacingFamily):
    r"""
    A set of trapezoids, symmetric or not, with a bottom row of length `l`.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: VSASTrapezoids(4, 7).first()[-1]
        (1, 0, 0, -1, 0, 0, 1)
    """

    _l: int

    def __init__(self, n: int, *others: Any) -> None:
        # For l = 1 the interlacing array stops above the bottom entry, which is its tag.
        self._has_tag = self._l == 1 and n > 0
        self._encoded_rows = n - 1 if self._has_tag else n
        super().__init__(n, *others)

    def _tag_of(self, rows: Rows) -> int:
        return rows[-1][0] if self._has_tag else 0

    def _foot(self, tag: int) -> Rows:
        return ((tag,),) if self._has_tag else ()

    def _require_width(self) -> None:
        require_memory(8 * self._n * self._l, "a trapezoid this wide", "it can still be counted")

    def _entries(self) -> int:
        return self._n * (self._n + self._l - 1)

    def _vector_count(self) -> int:
        """Return the number of 1-column vectors, for all tags."""
        return sum(part.space.block_count() for part in self._parts)

    def _row_lengths(self) -> list[int]:
        return [2 * (self._n - i) + self._l - 2 for i in range(self._n)]

    def _column_vector(self, tag: int, bottom_row: Sequence[int]) -> list[int]:
        """Return the ``one_columns()`` of the elements whose array has this bottom row."""
        raise NotImplementedError

    def _vectors(self) -> Iterator[tuple[tuple[Any, ...], Space]]:
        """Yield each 1-column vector with its arrays."""
        for tag, space in self._parts:
            for block in space.blocks():
                yield tuple(map(ZZ, self._column_vector(tag, ((), *block.lower)[-1]))), block

    def _by_one_columns(self) -> Refinement:
        return Refinement(self._vector_count(), self._vectors, [])

    @deferring_interrupts
    def refine_by_one_columns(
        self,
        weights: str | None = None,
        *,
        algorithm: str | None = None,
        executor: Executor | None = None,
        **values: Any,
    ) -> dict[tuple[Any, ...], Any]:
        r"""
        Return the generating function for each value of ``one_columns()``, without listing.

        The arguments are those of ``generating_function``. The algorithms are ``'subsets'`` for
        symmetric trapezoids, ``'transfer'`` and ``'enumeration'``; only the last has the fourfold
        weight. A result with too many keys for the memory is refused at once.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTrapezoids(4, 7).refine_by_one_columns()
            {(-3, -1): 1, (-2, -1): P + 3*Q}
            sage: AlternatingSignTrapezoids(2, 3).refine_by_one_columns(Q=1)
            {(-2, -1): 1, (-2, 1): 1, (-1, 1): 3, (-1, 2): 1, (1, 2): 1}
        """
        return refined(self, "one_columns", weights, algorithm, executor, values)
