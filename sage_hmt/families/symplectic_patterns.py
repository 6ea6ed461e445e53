r"""Proctor's symplectic patterns (Appendix B)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer_ring import ZZ

from .. import _input
from .._public import public
from .base.pattern_image import PatternImage
from .halved_patterns import HalvedGelfandTsetlinPatterns


@public
class SymplecticPattern(PatternImage):
    r"""
    A symplectic pattern: interlacing partitions, row `i` from the bottom with
    `\lceil i/2 \rceil` parts, which may be zero.

    INPUT:

    - ``rows`` -- the rows, longest first

    EXAMPLES::

        sage: from sage_hmt import *
        sage: pattern = SymplecticPattern([[2, 1], [2], [1]])
        sage: len(pattern), pattern[0]
        (3, (2, 1))
    """

    def __init__(self, rows: Any) -> None:
        self._rows = _input.rows(rows)
        self._arguments = (self._rows,)
        try:
            self.to_halved_gelfand_tsetlin_pattern()
        except ValueError as error:
            raise ValueError(
                f"not a symplectic pattern; negated and upside down, {error}"
            ) from None

    def _repr_(self) -> str:
        return str([list(row) for row in self._rows])

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return iter(self.rows())

    def __getitem__(self, index: Any) -> Any:
        return self.rows()[index]

    def rows(self) -> tuple[tuple[Any, ...], ...]:
        r"""
        Return the rows, longest first.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: SymplecticPattern([[2, 1], [2], [1]]).rows()
            ((2, 1), (2,), (1,))
        """
        return tuple(tuple(map(ZZ, row)) for row in self._rows)

    @combinatorial_map(name="to halved Gelfand-Tsetlin pattern")
    def to_halved_gelfand_tsetlin_pattern(self, bound: Any = 0) -> Any:
        r"""
        Return the halved pattern with the given bound whose distances from it these are.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: SymplecticPattern([[2, 1], [2], [1]]).to_halved_gelfand_tsetlin_pattern(bound=3)
            [[2], [1], [1, 2]]
        """
        bound = _input.integer(bound, "bound")
        rows = [[bound - part for part in row] for row in reversed(self._rows)]
        return HalvedGelfandTsetlinPatterns._from_rows(rows, bound)
