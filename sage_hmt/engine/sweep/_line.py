"""One row or column of a grid, as a sweep crosses it.

While a line of ``w`` cells is crossed, a state is a path over ``w + 2`` nodes: new heights up to
the current cell, then old heights plus one. Each step rises by 0 or 1, and a cell changes the
height at one node. Only paths between the grid's bounds are stored. plan.h has a picture.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import add, sub
from typing import Any

from gmpy2 import mpz

from ..arrays import Band, vertices
from ..modular import binomial


@dataclass(frozen=True, eq=False)
class Line:
    """The bounds on the heights before and after some cells, and the cells' weights.

    EXAMPLES:

    The first row of a matrix with two columns. Its 1 is in either of them, so the height at the
    middle node becomes 0 or 1::

        sage: from sage_hmt.engine.arrays import Band, vertices
        sage: from sage_hmt.engine.sweep._line import Line
        sage: before, after = Band([0, 0, 0], [0, 0, 0]), Band([0, 0, 1], [0, 1, 1])
        sage: line = Line(0, before, after, [vertices.ORDINARY] * 2)
        sage: line.band
        Band(low=[0, 0, 1, 1], high=[0, 1, 1, 1])
        sage: line.paths, line.states
        ([[1], [1, 1], [2], [2]], 2)
    """

    start: int  # the position of node 0, to align consecutive lines
    before: Band
    after: Band
    weights: Sequence[vertices.CellWeights]
    repeat: int = 1  # for a run of equal columns

    @property
    def cells(self) -> int:
        return len(self.weights)

    @cached_property
    def band(self) -> Band:
        """The bounds on a state, at any cell."""
        before, after = self.before, self.after
        old_low, old_high = [h + 1 for h in before.low], [h + 1 for h in before.high]
        low = [old if old < new else new for old, new in zip(old_low, after.low[1:], strict=False)]
        high = [
            old if old > new else new for old, new in zip(old_high, after.high[1:], strict=False)
        ]
        return Band([after.low[0], *low, old_low[-1]], [after.high[0], *high, old_high[-1]])

    @property
    def paths(self) -> list[list[int]]:
        """For each node, the number of paths to each height of the band."""
        low, high = self.band
        table = [[1] * (high[0] - low[0] + 1)]
        for base, first, last in zip(low, low[1:], high[1:], strict=False):
            reached = [*map(add, [*table[-1], 0], [0, *table[-1]])]
            table.append(reached[first - base : last - base + 1])
        return table

    @cached_property
    def states(self) -> int:
        return sum(self.paths[-1])

    @cached_property
    def degree(self) -> int:
        """The degree in ``w`` of the power ``T^w`` of this line's transfer matrix.

        ``T - 1`` raises some height, and they can rise this many times in all.
        """
        return sum(map(sub, self.after.high, self.after.low))

    @property
    def is_skipped(self) -> bool:
        """Whether interpolating the power of ``T`` is cheaper than taking it."""
        return self.repeat > self.degree + 2

    @property
    def crossings(self) -> int:
        return self.degree + 1 if self.is_skipped else self.repeat

    @property
    def stage_crossings(self) -> int:
        """The crossings in one stage of a plan, which writes a short run out line by line."""
        return self.crossings if self.is_skipped else 1

    @cached_property
    def crossing_work(self) -> int:
        """About how many vector operations one crossing takes."""
        return (self.states + 20) * (self.cells + 8) // 4

    def skip_coefficients(self) -> list[Any]:
        """Return Lagrange's ``c`` with ``T^(repeat - 1) = sum(c[i] T^i)``, or none.

        EXAMPLES::

            sage: from sage_hmt.engine.arrays import Band, vertices
            sage: from sage_hmt.engine.sweep._line import Line
            sage: band = Band([0r, 0r], [0r, 1r])
            sage: Line(0, band, band, [vertices.ORDINARY], repeat=101r).skip_coefficients()
            [mpz(-99), mpz(100)]
        """
        if not self.is_skipped:
            return []
        w, d = mpz(self.repeat - 1), self.degree
        coefficients = [(-1) ** d * binomial(w - 1, d)]
        for i in range(d):
            coefficients.append(-coefficients[i] * (w - i) * (d - i) // ((i + 1) * (w - i - 1)))
        return coefficients

    @property
    def coefficient_bits(self) -> int:
        """Bound the bits of each skip coefficient."""
        return self.degree * (self.repeat.bit_length() + 1) if self.is_skipped else 0
