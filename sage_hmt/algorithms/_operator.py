"""The algorithm 'operator': Theorems 3.1, 3.2, 3.4, 4.1 and 4.2."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import inf

from ..engine import speeds
from ..engine.modular import Query, Terms, add_terms
from ..engine.work import Cost, Progress
from ..formulas import HOPELESS_ORDER, TreeData, operand_degree, operand_memory, operator_formula
from ..weights import Weights, terms_of
from ._algorithm import Algorithm, capped
from ._formula import TreeFormula, free_variables, gap_bits, p_and_q, value_bits

_UNCOUNTED_ORDER = 40  # from here on, not even the 1-column vectors are counted


def _cost(tree: TreeData, query: Query, trees: int = 1) -> Cost:
    """Return the cost of ``operator_formula``, for this many trees like the given one."""
    n = min(tree.order, HOPELESS_ORDER)
    m, degree = (n + 1) // 2, operand_degree(n)
    bits = gap_bits(tree) + value_bits(query)
    # The differences of the shape come first, and lower the degree.
    part = max(0.07, 1 - capped(sum(tree.shape)) / (degree + 1))
    slowdown = 1 + (capped(bits) / 1200) ** 1.1
    if free_variables(query):
        slowdown *= max(2, (degree * part) ** 2 / 30)
    core = speeds.OPERATOR_STEP_SECONDS * capped(n**m * degree) * part * slowdown
    memory = operand_memory(n)
    memory = max(memory, memory * degree * bits // 7000)
    return Cost(capped(trees) * (speeds.OPERATOR_SETUP_SECONDS * (m * m + 0.5) + core), memory)


class _Operator(Algorithm):
    name, title = "operator", "the operator formula"


class TreeOperator(_Operator, TreeFormula):
    def cost(self, request: Weights) -> Cost:
        return _cost(self.tree, request.query)

    def run(self, request: Weights) -> Terms:
        return terms_of(operator_formula(self.tree, *p_and_q(request.query)), request.variables)


@dataclass(frozen=True)
class TrapezoidOperator(_Operator):
    """For symmetric trapezoids with even ``n``: a sum over the trees of their 1-column vectors."""

    n: int
    l: int
    trees: Callable[[], Iterable[TreeData]]
    vectors: Callable[[], int]

    def cost(self, request: Weights) -> Cost:
        n = min(self.n, _UNCOUNTED_ORDER)
        typical = TreeData.of_trapezoids(self.l, tuple(range(-n // 2, 0)), None)
        if n == _UNCOUNTED_ORDER:
            return Cost(inf, _cost(typical, request.query).memory, is_lower_bound=True)
        return _cost(typical, request.query, self.vectors())

    def run(self, request: Weights) -> Terms:
        total: Terms = {}
        with Progress("1-column vectors", self.vectors) as progress:
            for tree in self.trees():
                add_terms(total, TreeOperator(tree).run(request))
                progress.advance()
        return total
