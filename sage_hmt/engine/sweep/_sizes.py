"""How large the weight of a set of arrays can be."""

from __future__ import annotations

from typing import NamedTuple

from ..arrays import Grid
from ..modular import Query


class WeightSize(NamedTuple):
    """Bounds on the terms of a weight with its values put in, and on the bits of each.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import trees
        sage: from sage_hmt.engine.modular import FREE, Query
        sage: from sage_hmt.engine.sweep._sizes import WeightSize
        sage: grid = trees(2r, [0r], [0r], 100r).grid()
        sage: [WeightSize.of(grid, Query.of(P=FREE, Q=Q)) for Q in (FREE, 256r)]
        [WeightSize(terms=4, bits=7), WeightSize(terms=2, bits=15)]
    """

    terms: int
    bits: int

    @classmethod
    def of(cls, grid: Grid, query: Query) -> WeightSize:
        terms, bits = 1, grid.count_bound().bit_length()
        for name, point in query.points:
            degree = grid.degree(name)
            if point.value is None:
                terms *= degree + 1
            else:  # the numerator and the denominator together
                height = max(abs(point.value.numerator), point.value.denominator)
                growth = (height - 1).bit_length() + (point.value.denominator - 1).bit_length()
                bits += growth * degree
        return cls(terms, bits)

    def bytes(self, copies: int) -> int:
        """Return about the memory of so many copies, as Python's or Sage's objects."""
        return copies * self.terms * (80 + self.bits // 8)
