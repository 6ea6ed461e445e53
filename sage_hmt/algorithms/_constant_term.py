"""The algorithm 'constant_term': Theorems 3.3, 3.4 and 4.1 to 4.3, and their corollaries."""

from __future__ import annotations

from dataclasses import dataclass

from ..engine.modular import Terms
from ..engine.work import Cost
from ..formulas import (
    Integrand,
    TreeData,
    trapezoid_constant_term_cost,
    trapezoid_integrand,
    tree_constant_term_cost,
    tree_integrand,
)
from ..weights import Weights, terms_of
from ._algorithm import Algorithm


class ConstantTerm(Algorithm):
    name, title = "constant_term", "the constant term"

    def integrand(self, request: Weights) -> Integrand:
        raise NotImplementedError

    def run(self, request: Weights) -> Terms:
        return terms_of(self.integrand(request).constant_term())


@dataclass(frozen=True)
class TreeConstantTerm(ConstantTerm):
    """For halved triangles and trees, and for the symmetric trapezoids of one 1-column vector."""

    tree: TreeData
    is_trapezoid: bool = False  # Theorems 4.1 and 4.2 hold for every vector

    def reason(self, request: Weights) -> str | None:
        return None if self.is_trapezoid else self.tree.obstacle(request.has_p)

    def cost(self, request: Weights) -> Cost:
        return tree_constant_term_cost(self.tree, request.query)

    def integrand(self, request: Weights) -> Integrand:
        return tree_integrand(self.tree, *request.for_formulas())


@dataclass(frozen=True)
class TrapezoidConstantTerm(ConstantTerm):
    """For ``copies`` of the symmetric trapezoids, with even ``n`` and odd ``l``."""

    n: int
    l: int
    copies: int

    def cost(self, request: Weights) -> Cost:
        return trapezoid_constant_term_cost(self.n, self.l, request.query)

    def integrand(self, request: Weights) -> Integrand:
        P, Q = request.for_formulas()
        return trapezoid_integrand(self.n, self.l, P, Q, self.copies)
