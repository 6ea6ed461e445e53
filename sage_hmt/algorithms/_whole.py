"""The formulas for whole monotone triangles, and so for all alternating sign matrices."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import log2

from ..engine.determinants import matrix_problem, most_minus_ones
from ..engine.modular import Problem, Query, Terms
from ..engine.subsets import SubsetPlan, whole_plan
from ..engine.work import Cost
from ..formulas import linear_dimension, matrix_count, whole_two_enumeration
from ..weights import Weights
from ._algorithm import Algorithm, Inapplicable
from ._determinant import TrapezoidDeterminant
from ._product import TrapezoidProduct, needs_value_of_q, product_cost
from ._sizes import trapezoid_bits
from ._subsets import Subsets


class _MatrixDeterminant(TrapezoidDeterminant):
    """For the matrices of size ``n + 1``, which are as many as the trapezoids with ``l = 3``."""

    def problem(self, query: Query) -> Problem:
        return matrix_problem(self.n + 1, query)


@dataclass(frozen=True)
class _WholeProduct(TrapezoidProduct):
    """The value at Q = 2 for any row of ``n + 1`` entries, and the number of matrices."""

    row: Sequence[int]
    is_matrix: bool

    def reason(self, request: Weights) -> str | None:
        return needs_value_of_q(request, (1, 2) if self.is_matrix else (2,))

    def cost(self, request: Weights) -> Cost:
        if self.is_matrix:
            return super().cost(request)
        return product_cost(self.n + 1, self.row[-1] - self.row[0])

    def run(self, request: Weights) -> Terms:
        if request.is_count:
            return super().run(request)
        return request.query.constant(whole_two_enumeration(self.row))

    # A wider row has at least as many triangles as 1, ..., n + 1, so least_count still holds.


@dataclass(frozen=True)
class _WholeSubsets(Subsets):
    """Fischer's constant term."""

    n: int
    row: Sequence[int]
    is_matrix: bool

    variables = "QX"

    @property
    def order(self) -> int:
        return self.n

    def plan(self, query: Query) -> SubsetPlan:
        return whole_plan(self.row)

    def degrees(self) -> Mapping[str, int]:
        above = self.n * (self.n - 1) // 2  # the entries that have lower neighbours
        return {"Q": most_minus_ones(self.n) if self.is_matrix else above, "X": above}

    def _spread(self) -> list[int]:
        """Return the row whose Weyl product counts the patterns, of which triangles are some."""
        return [entry + j for j, entry in enumerate(self.row)]

    def count_bound(self) -> int:
        if self.is_matrix:
            return matrix_count(self.n)
        return min(linear_dimension(self._spread()), whole_two_enumeration(self.row))

    def count_bits(self) -> int:
        if self.is_matrix:
            return trapezoid_bits(self.n - 1, 3)
        pairs = [*combinations(range(self.n), 2)]

        def weyl_bits(y: Sequence[int]) -> float:
            return sum(log2(y[j] - y[i]) - log2(j - i) for i, j in pairs)

        return 1 + int(min(weyl_bits(self._spread()), len(pairs) + weyl_bits(self.row)))


def whole_formulas(n: int, row: Sequence[int]) -> list[Algorithm]:
    """Return the algorithms for a strictly increasing row of ``n`` entries. It may be a range."""
    is_matrix, rows = n == 0 or row[-1] - row[0] == n - 1, max(n - 1, 0)
    determinant: Algorithm = _MatrixDeterminant(rows, 3)
    if not is_matrix:
        determinant = Inapplicable("determinant", "it needs a bottom row of consecutive numbers")
    return [_WholeProduct(rows, 3, row, is_matrix), determinant, _WholeSubsets(n, row, is_matrix)]
