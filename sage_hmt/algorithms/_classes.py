"""The algorithms for the symmetry classes of matrices; doc/symmetry.rst derives them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..engine.arithmetic import coefficients_of, polynomial
from ..engine.arrays import Group
from ..engine.determinants import fourfold_problem
from ..engine.modular import FREE, Problem, Query, Terms
from ..engine.work import Cost
from ..weights import Extent, Weights, projected
from ._algorithm import Algorithm
from ._determinant import (
    MatrixDeterminant,
    ModularDeterminant,
    TrapezoidDeterminant,
    WithoutTenColumns,
)
from ._product import CountingProduct, product_cost
from ._sizes import certain_count, trapezoid_bits, with_margin
from ._transfer import Transfer

_PRODUCT_COPIES = 8  # of a product of polynomials, in the memory that FLINT needs to find it


@dataclass(frozen=True)
class ClassSize:
    """A symmetry class of size ``n``, and a ``bound`` on its number as a function of that."""

    group: Group
    n: int
    bound: Callable[[int], int]

    @cached_property
    def bits(self) -> int:
        """About those of the number: each orbit of cells adds as many as a cell of any matrix."""
        return trapezoid_bits(max(self.n - 1, 0), 3) // (len(self.group) + 1)

    @property
    def extent(self) -> Extent:
        degree = self.n**2 // (4 * len(self.group) + 4) + self.n
        return Extent({"Q": degree}, with_margin(self.bits + self.n))


@dataclass(frozen=True)
class ClassProduct(CountingProduct):
    """For a class whose bound is its number."""

    size: ClassSize

    def cost(self, request: Weights) -> Cost:
        return product_cost(self.size.n, 3)

    def run(self, request: Weights) -> Terms:
        return request.query.constant(self.size.bound(self.size.n))

    def least_count(self) -> int:
        return certain_count(self.size.bits)


@dataclass(frozen=True)
class ClassTransfer(Transfer):
    """The sweep of a fundamental region. It knows its bounds without building the orbits."""

    size: ClassSize = field(kw_only=True)

    rows_per_doubling = 5

    @property
    def has_tasks(self) -> bool:  # type: ignore[override]
        return any(g.is_mirror for g in self.size.group)

    def extent(self, request: Weights) -> Extent:
        return self.size.extent

    def least_count(self) -> int:
        return max(certain_count(self.size.bits), 1)


class ClassDeterminant(ModularDeterminant):
    """For a class that has one problem in lanes."""

    def __init__(self, size: ClassSize, problem: Callable[[int], Problem]) -> None:
        self.n, self._size, self._problem = size.n, size, problem

    def problem(self, query: Query) -> Problem:
        return self._problem(self.n)

    def count(self) -> int:
        return self._size.bound(self.n)

    def count_bits(self) -> int:
        return self._size.bits + self.n


class _HalfTurnFactor(TrapezoidDeterminant):
    """The fourfold polynomial for ``l = 3``, at R = 1 and S = T = 0."""

    def query(self, request: Weights) -> Query:
        return request.query.but(R=1, S=0, T=0)

    def problem(self, query: Query) -> Problem:
        return fourfold_problem(self.n, self.l, query)


class _Factored(Algorithm):
    """A polynomial in determinants. Each is solved alone, with far fewer points and primes."""

    name, title, has_tasks = "determinant", "the determinant", True

    def __init__(self, size: ClassSize, factors: Sequence[Algorithm]) -> None:
        self._size, self._factors = size, factors

    def _asked(self, request: Weights) -> Weights:
        """Return what is asked of the factors."""
        return request

    def _combined(self, factors: list[Any], request: Weights) -> Any:
        first, second = factors
        return first * second

    def extent(self, request: Weights) -> Extent:
        return self._size.extent

    def cost(self, request: Weights) -> Cost:
        asked = self._asked(request)
        cost = sum((factor.cost(asked) for factor in self._factors), Cost())
        if asked.query["Q"] == FREE:
            degrees, bits = self._size.extent
            cost += Cost(memory=_PRODUCT_COPIES * degrees["Q"] * bits // 8)
        return cost

    def run(self, request: Weights) -> Terms:
        asked = self._asked(request)

        def solved(factor: Algorithm) -> Any:
            terms = projected(factor.run(asked), asked.query.variables, "Q")
            return polynomial({k: c for (k,), c in terms.items()})

        found = {factor: solved(factor) for factor in dict.fromkeys(self._factors)}
        f = self._combined([found[factor] for factor in self._factors], request)
        terms: Terms = {(k,): c for k, c in coefficients_of(f).items()}
        return projected(terms, "Q", request.query.variables)


class _OddHalfTurn(_Factored):
    """The formula of Razumov and Stroganov. Where 4 - Q has no inverse, polynomials are divided."""

    def _is_by_value(self, request: Weights) -> bool:
        return request.query["Q"].value not in (None, 4) and not request.query.prime

    def _asked(self, request: Weights) -> Weights:
        return request if self._is_by_value(request) else Weights(["Q"], None, request.executor)

    def _combined(self, factors: list[Any], request: Weights) -> Any:
        Q = factors[0].parent().gen()
        if self._is_by_value(request):
            Q = polynomial({0: request.query.value("Q")})
            factors = [factor(Q) for factor in factors]
        A, H, next_A, next_H = factors
        return ((2 - Q) * A * next_H + Q * next_A * H) // (4 - Q)


def half_turn_determinant(size: ClassSize) -> Algorithm:
    def factors(m: int) -> list[Algorithm]:
        return [TrapezoidDeterminant(max(m - 1, 0), 3), _HalfTurnFactor(m, 3)]

    m, is_odd = divmod(size.n, 2)
    return (
        _OddHalfTurn(size, factors(m) + factors(m + 1)) if is_odd else _Factored(size, factors(m))
    )


def middle_mirrors_determinant(size: ClassSize) -> Algorithm:
    """Kuperberg's factorisation."""
    m, k = max(size.n - 1, 0) // 4, (size.n + 1) // 4
    return _Factored(size, [MatrixDeterminant(2 * m), WithoutTenColumns(2 * k, 3, 1)])
