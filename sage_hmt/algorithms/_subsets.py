"""The algorithm 'subsets': the constant terms of Theorems 3.3, 3.4, 4.1 and 4.2, in lanes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from math import inf, log2

from ..engine import speeds
from ..engine.modular import (
    PRIME_BITS,
    UNIT,
    Problem,
    Query,
    Terms,
    estimate,
    is_single_lane,
    solve,
)
from ..engine.subsets import LARGEST_ORDER, Diagonal, SubsetPlan, subset_problem
from ..engine.work import Cost
from ..formulas import TreeData, pattern_count, symmetric_trapezoid_count, two_enumeration
from ..weights import Weights
from ._algorithm import Algorithm
from ._sizes import symmetric_trapezoid_bits, with_margin


def _tree_degree(tree: TreeData) -> int:
    """Bound the special entries. Each is greater than the entry below it in its diagonal.

    EXAMPLES::

        sage: from sage_hmt.algorithms._subsets import _tree_degree
        sage: from sage_hmt.formulas import TreeData
        sage: [_tree_degree(TreeData(6r, (0r, 0r, 0r), (1r, 2r, 3r), b)) for b in (3r, 100r)]
        [3, 9]
    """
    return sum(
        min(tree.order - cut - 2 * j - 1, tree.bound - entry)
        for j, (entry, cut) in enumerate(zip(tree.bottom_row, tree.shape, strict=True))
    )


def _tree_bound(tree: TreeData) -> int:
    """Bound the number of trees, for a bottom row that increases strictly up to the bound.

    Repeating the lowest entry of each diagonal makes a tree into a halved triangle. That is a
    pattern, and it counts at least once at Q = 2.
    """
    parameters = tree.order, tree.bottom_row, tree.bound
    return min(pattern_count(*parameters), two_enumeration(*parameters))


def _tree_bits(tree: TreeData) -> int:
    """Return about the bits of :func:`_tree_bound`, from the logarithms of its factors."""
    m, odd = len(tree.bottom_row), tree.order % 2

    def weyl_bits(y: list[int]) -> float:
        pairs = sum(
            log2(y[i] - y[j]) + log2(y[i] + y[j]) - log2(4 * (j - i) * (i + j + 2 - odd))
            for i, j in combinations(range(m), 2)
        )
        return pairs if odd else pairs + sum(log2(y[j]) - log2(2 * j + 2) for j in range(m))

    doubled = [2 * (tree.bound - k) for k in tree.bottom_row]
    patterns = weyl_bits([d + tree.order - 2 * j for j, d in enumerate(doubled)])
    return 1 + int(min(patterns, m * (m - odd) + weyl_bits([d + 1 for d in doubled])))


def _first_count(query: Query, bits: int) -> Query | None:
    """Return the query for the exact count, where that saves primes at many points."""
    if bits > 2 * PRIME_BITS and (query.P.value is None or query.Q.value is None):
        return Query(UNIT, UNIT, executor=query.executor)
    return None


class Subsets(Algorithm):
    """The polynomial of a plan. Its coefficients are not negative, so a count bounds them."""

    name, title, has_tasks = "subsets", "the sum over subsets", True
    copies: int

    @property
    def order(self) -> int:
        """That of the trees."""
        raise NotImplementedError

    def make_plan(self) -> SubsetPlan:
        raise NotImplementedError

    def q_degree(self) -> int:
        raise NotImplementedError

    def count_bound(self) -> int:
        raise NotImplementedError

    def count_bits(self) -> int:
        """Return about the bits of :meth:`count_bound`, at once."""
        raise NotImplementedError

    @cached_property
    def _plan(self) -> SubsetPlan:
        return self.make_plan()

    def _problem(self) -> Problem:
        return subset_problem(self._plan, self.q_degree())

    def least_seconds(self, request: Weights) -> float:
        return speeds.PLAN_SECONDS + speeds.ENTRY_SECONDS * min(self.order, LARGEST_ORDER) ** 2

    def cost(self, request: Weights) -> Cost:
        if self.order > LARGEST_ORDER:
            return Cost(inf, 0, f"{self.title} takes orders up to {LARGEST_ORDER}")
        if not (self.copies and self._plan.steps):
            return Cost(speeds.SETUP_SECONDS)
        problem, bits = self._problem(), with_margin(self.count_bits())
        cost = Cost(self.least_seconds(request)) + estimate(problem, bits, request.query)
        if counting := _first_count(request.query, bits):
            cost += estimate(problem, bits, counting)
        return cost

    def run(self, request: Weights) -> Terms:
        if not (self.copies and self._plan.steps):
            return {} if self.order or not self.copies else {(0, 0): self.copies}
        problem, query = self._problem(), request.query
        bound = 0 if is_single_lane(problem, query) else self.count_bound()
        if counting := _first_count(query, bound.bit_length()):
            bound = int(solve(problem, bound, counting).get((0, 0), 0))
        terms = solve(problem, bound, query)
        equal = sum(bool(diagonal.is_equal) for diagonal in self._plan.diagonals)  # each brings a P
        return {(i + equal, j): self.copies * c for (i, j), c in terms.items()}


@dataclass(frozen=True)
class TreeSubsets(Subsets):
    """For halved triangles and trees."""

    tree: TreeData
    copies: int = 1

    @property
    def order(self) -> int:
        return self.tree.order

    def reason(self, request: Weights) -> str | None:
        return self.tree.obstacle(request.has_p)

    def make_plan(self) -> SubsetPlan:
        tree, equal = self.tree, self.tree.equal_diagonals
        diagonals = (
            Diagonal(entry, cut, None if equal is None else j in equal)
            for j, (entry, cut) in enumerate(zip(tree.bottom_row, tree.shape, strict=True), 1)
        )
        return SubsetPlan(tree.order, tree.bound, tuple(diagonals))

    def q_degree(self) -> int:
        return _tree_degree(self.tree)

    def count_bound(self) -> int:
        return _tree_bound(self.tree)

    def count_bits(self) -> int:
        return _tree_bits(self.tree)


@dataclass(frozen=True)
class TrapezoidSubsets(Subsets):
    """For ``copies`` of the symmetric trapezoids, with even ``n``, odd ``l`` and any filters."""

    n: int
    l: int
    copies: int
    one_columns: tuple[int, ...] | None
    ten_columns: tuple[int, ...] | None  # they are among the one_columns

    @property
    def order(self) -> int:
        return max(self.n - 1, 0)

    @cached_property
    def _tree(self) -> TreeData | None:
        """The trees of Proposition 2.6, which give better bounds than all trapezoids."""
        if self.one_columns is None or self.l == 1:
            return None
        return TreeData.of_trapezoids(self.l, self.one_columns, None)

    def make_plan(self) -> SubsetPlan:
        ones, tens = self.one_columns, self.ten_columns
        diagonals = []
        for c in range(-self.n, 0) if ones is None else ones:
            is_ten = None if tens is None else c in tens
            diagonals.append(Diagonal(c, -c - 1, is_ten, is_optional=ones is None and not is_ten))
        return SubsetPlan(self.order, (self.l - 5) // 2, tuple(diagonals))

    def q_degree(self) -> int:
        degree = self.n * (self.n - 2) // 8  # that of the determinant
        return min(degree, _tree_degree(self._tree)) if self._tree else degree

    def count_bound(self) -> int:
        count = symmetric_trapezoid_count(self.n, self.l)
        return min(count, _tree_bound(self._tree)) if self._tree else count

    def count_bits(self) -> int:
        bits = symmetric_trapezoid_bits(self.n, self.l)
        return min(bits, _tree_bits(self._tree)) if self._tree else bits
