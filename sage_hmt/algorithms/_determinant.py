"""The algorithm 'determinant': polynomial cost, for the families without a filter."""

from __future__ import annotations

from dataclasses import dataclass
from math import isqrt

from ..engine.determinants import (
    symmetric_matrix_problem,
    symmetric_trapezoid_problem,
    trapezoid_problem,
)
from ..engine.modular import UNIT, Point, Problem, Query, Terms, estimate, is_single_lane, solve
from ..engine.work import Cost
from ..formulas import (
    path_determinant,
    path_determinant_cost,
    product_cost,
    symmetric_matrix_count,
    symmetric_trapezoid_count,
    trapezoid_count,
)
from ..weights import Weights
from ._algorithm import Algorithm
from ._sizes import symmetric_trapezoid_bits, trapezoid_bits, with_margin


def terms_left(point: Point, degree: int) -> int:
    """Return how many powers of a variable an algorithm leaves to the substitution."""
    return 1 if point.value is not None else min(degree + 1, point.period or degree + 1)


class ModularDeterminant(Algorithm):
    """A determinant in lanes. The number of elements, a product, bounds its coefficients."""

    name, title, has_tasks = "determinant", "the determinant", True

    @property
    def is_trivial(self) -> bool:
        """Whether the determinant has size zero."""
        raise NotImplementedError

    def problem(self, query: Query) -> Problem:
        raise NotImplementedError

    def count(self) -> int:
        raise NotImplementedError

    def count_bits(self) -> int:
        """Return about the bits of :meth:`count`, at once."""
        raise NotImplementedError

    def cost(self, request: Weights) -> Cost:
        if self.is_trivial:
            return Cost(1e-5)
        query, bits = request.query, with_margin(self.count_bits())
        problem = self.problem(query)
        p_degree = 0 if query.P == UNIT else problem.p_degree
        terms = terms_left(query.P, p_degree) * terms_left(query.Q, problem.q_degree)
        cost = estimate(problem, bits, query)
        if is_single_lane(problem, query):
            return cost
        if not query.prime:
            cost += request.substitution_cost(terms, p_degree, problem.q_degree, bits)
        return cost + product_cost(2 * isqrt(bits), 0)  # of an order with so many bits

    def run(self, request: Weights) -> Terms:
        if self.is_trivial:
            return {(0, 0): 1}
        problem = self.problem(request.query)
        bound = 0 if is_single_lane(problem, request.query) else self.count()
        return solve(problem, bound, request.query)


@dataclass(frozen=True)
class SymmetricTrapezoidDeterminant(ModularDeterminant):
    """For ``copies`` of the symmetric trapezoids, with even ``n`` and odd ``l``."""

    n: int
    l: int
    copies: int

    @property
    def is_trivial(self) -> bool:
        return self.n == 0

    def problem(self, query: Query) -> Problem:
        return symmetric_trapezoid_problem(self.n, self.l, query)

    def count(self) -> int:
        return symmetric_trapezoid_count(self.n, self.l)

    def count_bits(self) -> int:
        return symmetric_trapezoid_bits(self.n, self.l)

    def run(self, request: Weights) -> Terms:
        terms = super().run(request)
        if self.copies > 1:
            for exponents in terms:
                terms[exponents] *= self.copies
        return terms


@dataclass(frozen=True)
class MatrixDeterminant(ModularDeterminant):
    """The Hankel determinant, for the symmetric matrices of size ``2 m + 1``."""

    m: int

    @property
    def is_trivial(self) -> bool:
        return self.m == 0

    def reason(self, request: Weights) -> str | None:
        return None if request.query.P == UNIT else "it has no P-weight"

    def problem(self, query: Query) -> Problem:
        return symmetric_matrix_problem(2 * self.m + 1)

    def count(self) -> int:
        return symmetric_matrix_count(self.m)

    def count_bits(self) -> int:
        return symmetric_trapezoid_bits(2 * self.m, 3)  # the two products are equal


@dataclass(frozen=True)
class TrapezoidDeterminant(ModularDeterminant):
    """For all trapezoids."""

    n: int
    l: int

    @property
    def is_trivial(self) -> bool:
        return self.n == 0

    def problem(self, query: Query) -> Problem:
        return trapezoid_problem(self.n, self.l, query)

    def count(self) -> int:
        return trapezoid_count(self.n, self.l)

    def count_bits(self) -> int:
        return trapezoid_bits(self.n, self.l)


@dataclass(frozen=True)
class PathDeterminant(Algorithm):
    """The number of patterns, as that of their nonintersecting lattice paths."""

    n: int
    bottom_row: tuple[int, ...]
    bound: int

    name, title = "determinant", "the determinant"

    def cost(self, request: Weights) -> Cost:
        return path_determinant_cost(self.n, self.bottom_row, self.bound)

    def run(self, request: Weights) -> Terms:
        return {(0, 0): path_determinant(self.n, self.bottom_row, self.bound)}
