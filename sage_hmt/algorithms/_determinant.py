"""The algorithm 'determinant': polynomial cost, for the families without a filter."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from math import isqrt, log2

from ..engine import speeds
from ..engine.determinants import (
    fourfold_problem,
    symmetric_matrix_problem,
    symmetric_trapezoid_problem,
    trapezoid_problem,
)
from ..engine.modular import Problem, Query, Terms, estimate, is_single_lane, solve
from ..engine.work import Cost
from ..formulas import (
    path_determinant,
    symmetric_matrix_count,
    symmetric_trapezoid_count,
    trapezoid_count,
)
from ..weights import Extent, Weights, projected
from ._algorithm import Algorithm
from ._product import product_cost
from ._sizes import symmetric_trapezoid_bits, trapezoid_bits, with_margin

_CENTRAL_TERMS = 3  # of the factor S + T - Q in the fourfold weight, for l = 1


class ModularDeterminant(Algorithm):
    """A determinant in lanes. The number of elements, a product, bounds its coefficients."""

    name, title, has_tasks = "determinant", "the determinant", True
    n: int  # with no rows, the determinant has size zero

    def query(self, request: Weights) -> Query:
        return request.query

    def problem(self, query: Query) -> Problem:
        raise NotImplementedError

    def count(self) -> int:
        raise NotImplementedError

    def count_bits(self) -> int:
        """Return about the bits of :meth:`count`, at once."""
        raise NotImplementedError

    @cached_property
    def _bits(self) -> int:
        return with_margin(self.count_bits())

    def extent(self, request: Weights) -> Extent:
        if self.n == 0:
            return Extent({}, 1)
        return Extent(self.problem(self.query(request)).degrees, self._bits)

    def cost(self, request: Weights) -> Cost:
        if self.n == 0:
            return Cost(speeds.TRIVIAL_SECONDS)
        query = self.query(request)
        problem = self.problem(query)
        cost = estimate(problem, self._bits, query)
        if is_single_lane(problem, query):
            return cost
        return cost + product_cost(2 * isqrt(self._bits), 0)  # of an order with so many bits

    def run(self, request: Weights) -> Terms:
        if self.n == 0:
            return request.query.constant(1)
        query = self.query(request)
        problem = self.problem(query)
        terms = solve(problem, 0 if is_single_lane(problem, query) else self.count(), query)
        return projected(terms, query.variables, request.query.variables)


@dataclass(frozen=True)
class SymmetricTrapezoidDeterminant(ModularDeterminant):
    """For ``copies`` of the symmetric trapezoids, with even ``n`` and odd ``l``."""

    n: int
    l: int
    copies: int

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


class WithoutTenColumns(SymmetricTrapezoidDeterminant):
    """For the symmetric trapezoids that have no 10-column: the determinant at P = 0."""

    def query(self, request: Weights) -> Query:
        return request.query.but(P=0)

    def problem(self, query: Query) -> Problem:
        problem = super().problem(query)
        return replace(problem, degrees={**problem.degrees, "P": 0})


@dataclass(frozen=True)
class MatrixDeterminant(ModularDeterminant):
    """The Hankel determinant, for the symmetric matrices of size ``n + 1``, with even ``n``."""

    n: int

    variables = "Q"

    def problem(self, query: Query) -> Problem:
        return symmetric_matrix_problem(self.n + 1)

    def count(self) -> int:
        return symmetric_matrix_count(self.n // 2)

    def count_bits(self) -> int:
        return symmetric_trapezoid_bits(self.n, 3)  # the two products are equal


@dataclass(frozen=True)
class TrapezoidDeterminant(ModularDeterminant):
    """For all trapezoids."""

    n: int
    l: int

    def problem(self, query: Query) -> Problem:
        return trapezoid_problem(self.n, self.l, query)

    def count(self) -> int:
        return trapezoid_count(self.n, self.l)

    def count_bits(self) -> int:
        return trapezoid_bits(self.n, self.l)


class FourfoldDeterminant(TrapezoidDeterminant):
    """For the fourfold weight of all trapezoids."""

    def problem(self, query: Query) -> Problem:
        return fourfold_problem(self.n, self.l, query)

    def count(self) -> int:
        return _CENTRAL_TERMS * super().count()


@dataclass(frozen=True)
class PathDeterminant(Algorithm):
    """The number of patterns, as that of their nonintersecting lattice paths."""

    n: int
    bottom_row: tuple[int, ...]
    bound: int

    name, title = "determinant", "the determinant"

    def cost(self, request: Weights) -> Cost:
        n, m = self.n, len(self.bottom_row)
        span = n + self.bound - min(self.bottom_row, default=self.bound)
        minor_bits = m * m * (log2(span + 1) - log2(n + 1))
        step = speeds.BAREISS_STEP_SECONDS + speeds.BAREISS_BIT_SECONDS * minor_bits**1.4
        setup = 2 * speeds.TRIVIAL_SECONDS + speeds.ENTRY_SECONDS * m * m
        return Cost(setup + m**3 / 3 * step, m**3 * span.bit_length())

    def run(self, request: Weights) -> Terms:
        return request.query.constant(path_determinant(self.n, self.bottom_row, self.bound))
