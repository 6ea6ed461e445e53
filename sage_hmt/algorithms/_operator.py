"""The algorithm 'operator': Theorems 3.1, 3.2, 3.4, 4.1 and 4.2."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import inf

from ..engine.modular import Terms
from ..engine.work import Cost, track
from ..formulas import TreeData, operator_cost, sum_of_trees
from ..weights import Weights, terms_of
from ._algorithm import Algorithm

_HOPELESS_ORDER = 40  # from here on, not even the 1-column vectors are counted


class _Operator(Algorithm):
    name, title = "operator", "the operator formula"


@dataclass(frozen=True)
class TreeOperator(_Operator):
    """For halved triangles and trees, and for the symmetric trapezoids of one 1-column vector."""

    tree: TreeData
    is_trapezoid: bool = False  # Theorems 4.1 and 4.2 hold for every vector

    def reason(self, request: Weights) -> str | None:
        return None if self.is_trapezoid else self.tree.obstacle(request.has_p)

    def cost(self, request: Weights) -> Cost:
        return operator_cost(self.tree, request.query)

    def run(self, request: Weights) -> Terms:
        return terms_of(sum_of_trees(self.tree.order, [self.tree], *request.for_formulas()))


@dataclass(frozen=True)
class TrapezoidOperator(_Operator):
    """For symmetric trapezoids with even ``n``: a sum over the trees of their 1-column vectors."""

    n: int
    l: int
    trees: Callable[[], Iterable[TreeData]]
    vectors: Callable[[], int]

    def cost(self, request: Weights) -> Cost:
        n = min(self.n, _HOPELESS_ORDER)
        typical = TreeData.of_trapezoids(self.l, tuple(range(-n // 2, 0)), None)
        if n == _HOPELESS_ORDER:
            return Cost(inf, operator_cost(typical, request.query).memory)
        return operator_cost(typical, request.query, self.vectors())

    def run(self, request: Weights) -> Terms:
        trees = track(self.trees(), "1-column vectors", self.vectors)
        return terms_of(sum_of_trees(max(self.n - 1, 0), trees, *request.for_formulas()))
