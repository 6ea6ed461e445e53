"""The algorithm 'product': closed formulas for counts and for the 2-enumeration."""

from __future__ import annotations

from dataclasses import dataclass

from ..engine import speeds
from ..engine.modular import Terms
from ..engine.work import Cost
from ..formulas import (
    TreeData,
    pattern_count,
    symmetric_matrix_count,
    symmetric_trapezoid_count,
    trapezoid_count,
    two_enumeration,
)
from ..weights import Extent, Weights
from ._algorithm import Algorithm, capped
from ._sizes import certain_count, least_pattern_count, symmetric_trapezoid_bits, trapezoid_bits


def product_cost(n: int, largest: int) -> Cost:
    """Return the cost of a product formula of order ``n``, with ``l`` or the width ``largest``."""
    memory = n * n * (n + abs(largest)).bit_length() // 3  # about n^2 factors up to n + largest
    seconds = speeds.TRIVIAL_SECONDS + speeds.PRODUCT_ROW_SECONDS * capped(n)
    return Cost(seconds + speeds.PRODUCT_BYTE_SECONDS * capped(memory) ** 1.25, memory)


def needs_value_of_q(request: Weights, values: tuple[int, ...]) -> str | None:
    """Return the reason against a product that holds at these Q, with all other variables 1."""
    if request.query.weighing <= {"Q"} and request.query["Q"].value in values:
        return None
    others = "".join(f"{name} = 1 and " for name in request.variables if name != "Q")
    return f"it needs {others}Q = {' or '.join(map(str, values))}"


class CountingProduct(Algorithm):
    name, title = "product", "the product"

    def reason(self, request: Weights) -> str | None:
        return None if request.is_count else f"it needs {' = '.join(request.variables)} = 1"

    def extent(self, request: Weights) -> Extent:
        return Extent({}, 0)  # the product is the result as it stands


@dataclass(frozen=True)
class TrapezoidProduct(CountingProduct):
    """Andrews's number, which counts all trapezoids."""

    n: int
    l: int

    def cost(self, request: Weights) -> Cost:
        cost = product_cost(self.n, self.l)
        return cost + cost  # twice the factors of the symmetric ones

    def run(self, request: Weights) -> Terms:
        return request.query.constant(trapezoid_count(self.n, self.l))

    def least_count(self) -> int:
        return certain_count(trapezoid_bits(self.n, self.l))


@dataclass(frozen=True)
class SymmetricTrapezoidProduct(CountingProduct):
    """The number of ``copies`` of the symmetric trapezoids, for even ``n`` and odd ``l``."""

    n: int
    l: int
    copies: int

    def cost(self, request: Weights) -> Cost:
        return product_cost(self.n, self.l)

    def run(self, request: Weights) -> Terms:
        return request.query.constant(self.copies * symmetric_trapezoid_count(self.n, self.l))

    def least_count(self) -> int:
        return certain_count(symmetric_trapezoid_bits(self.n, self.l))


@dataclass(frozen=True)
class HalvedTriangleProduct(CountingProduct):
    """Theorem A.1 at Q = 2, and the number of symmetric matrices."""

    triangle: TreeData
    is_matrix: bool

    def reason(self, request: Weights) -> str | None:
        return needs_value_of_q(request, (1, 2) if self.is_matrix else (2,))

    def cost(self, request: Weights) -> Cost:
        k, b = self.triangle.bottom_row, self.triangle.bound
        return product_cost(self.triangle.order, b - min(k, default=b))

    def run(self, request: Weights) -> Terms:
        n, k, b = self.triangle.order, self.triangle.bottom_row, self.triangle.bound
        if request.is_count:
            return request.query.constant(symmetric_matrix_count(n // 2))
        return request.query.constant(two_enumeration(n, k, b))

    def least_count(self) -> int:
        bits = symmetric_trapezoid_bits(self.triangle.order, 3)  # these are as many as matrices
        return certain_count(bits) if self.is_matrix else 0


@dataclass(frozen=True)
class PatternProduct(CountingProduct):
    """Weyl's number of patterns, for a bottom row that increases weakly up to the bound."""

    n: int
    bottom_row: tuple[int, ...]
    bound: int

    def cost(self, request: Weights) -> Cost:
        return product_cost(self.n, self.bound - min(self.bottom_row, default=self.bound))

    def run(self, request: Weights) -> Terms:
        return request.query.constant(pattern_count(self.n, self.bottom_row, self.bound))

    def least_count(self) -> int:
        return least_pattern_count([self.bound - k for k in self.bottom_row])
