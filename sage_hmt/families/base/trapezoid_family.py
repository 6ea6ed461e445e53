"""What sets of trapezoids share, symmetric or not."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from sage.rings.integer_ring import ZZ

from ...engine.arrays import block_count, blocks
from ...engine.modular import Terms, add_terms
from ...engine.sweep import transfer
from ...engine.work import require_memory, track
from ...weights import Weights
from .family import ArrayFamily

_RESULT_BYTES = 500


class TrapezoidFamily(ArrayFamily):
    """Trapezoids with a bottom row of length ``l``."""

    _l: int

    def _require_width(self) -> None:
        require_memory(8 * self._n * self._l, "a trapezoid this wide", "it can still be counted")

    def _entries(self) -> int:
        return self._n * (self._n + self._l - 1)

    def _vector_count(self) -> int:
        """Return the number of 1-column vectors, for all tags."""
        return sum(block_count(part.space) for part in self._parts)

    def _row_lengths(self) -> list[int]:
        return [2 * (self._n - i) + self._l - 2 for i in range(self._n)]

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
            self._vector_count() * _RESULT_BYTES * self._n,
            "a result for each 1-column vector",
            "count single vectors with one_columns=...",
        )
        table: dict[tuple[Any, ...], Terms] = defaultdict(dict)
        vectors = ((tag, block) for tag, space in parts for block in blocks(space))
        for tag, block in track(vectors, "1-column vectors", self._vector_count):
            terms = table[tuple(map(ZZ, self._column_vector(tag, ((), *block.lower)[-1])))]
            add_terms(terms, transfer(block, request.query))
        return {key: request.evaluate(table.pop(key)) for key in sorted(table)}
