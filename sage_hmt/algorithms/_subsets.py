"""The algorithm 'subsets': constant terms in lanes, by a vector on the subsets of the variables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import combinations, compress
from math import inf, log2
from typing import Any

from ..engine import speeds
from ..engine.modular import Problem, Query, Terms, add_terms, estimate, is_single_lane, solve_each
from ..engine.subsets import (
    MOST_VARIABLES,
    Diagonal,
    HalvedSum,
    KeyedBy,
    Output,
    SubsetPlan,
    subset_problem,
)
from ..engine.work import Cost
from ..formulas import TreeData, pattern_count, symmetric_trapezoid_count, two_enumeration
from ..weights import Weights
from ._algorithm import Algorithm
from ._refined import Refined, evaluated
from ._sizes import symmetric_trapezoid_bits, with_margin

Key = tuple[int, ...]
_plan_of = lru_cache(4)(HalvedSum.plan)  # an estimate and its run share it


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


class Subsets(Algorithm):
    """The polynomial of a plan. Its coefficients are not negative, so a count bounds them."""

    name, title, has_tasks = "subsets", "the sum over subsets", True
    rows_per_variable = 1

    @property
    def order(self) -> int:
        raise NotImplementedError

    def plan(self, query: Query) -> SubsetPlan:
        raise NotImplementedError

    def degrees(self) -> Mapping[str, int]:
        raise NotImplementedError

    def count_bound(self) -> int:
        raise NotImplementedError

    def count_bits(self) -> int:
        """Return about the bits of :meth:`count_bound`, at once."""
        raise NotImplementedError

    def least_seconds(self, request: Weights) -> float:
        return speeds.PLAN_SECONDS + speeds.ENTRY_SECONDS * min(self.order, 2 * MOST_VARIABLES) ** 2

    def cost(self, request: Weights) -> Cost:
        if self.order > (largest := self.rows_per_variable * MOST_VARIABLES):
            return Cost(inf, 0, f"{self.title} takes orders up to {largest}")
        if not (self.order and (plan := self.plan(request.query)).steps):
            return Cost(speeds.SETUP_SECONDS)
        problem, bits = subset_problem(plan, self.degrees()), with_margin(self.count_bits())
        return Cost(self.least_seconds(request)) + estimate(problem, bits, request.query)

    def _solved(self, problem: Problem, query: Query) -> list[Terms]:
        bound = 0 if is_single_lane(problem, query) else self.count_bound()
        return solve_each(problem, bound, query)

    def run(self, request: Weights) -> Terms:
        if not self.order:
            return request.query.constant(1)
        plan = self.plan(request.query)
        problem = subset_problem(plan, self.degrees()) if plan.steps else None
        return self._solved(problem, request.query)[0] if problem else {}


def _with_p(terms: Terms, exponent: int, query: Query, copies: int = 1) -> Terms:
    """Return so many copies of the terms, times a power of P."""
    shift = [exponent * (name == "P") for name in query.variables]
    if copies == 1 and not any(shift):
        return terms
    return {tuple(map(int.__add__, key, shift)): copies * c for key, c in terms.items()}


class HalvedSubsets(Subsets):
    """For ``copies`` of a sum of halved trees: Theorems 3.3, 3.4, 4.1 and 4.2."""

    rows_per_variable = 2
    copies: int

    def trees(self) -> HalvedSum:
        raise NotImplementedError

    def q_degree(self) -> int:
        raise NotImplementedError

    @cached_property
    def _trees(self) -> HalvedSum:
        return self.trees() if self.copies else HalvedSum(1, 0, ())

    def plan(self, query: Query) -> SubsetPlan:
        return _plan_of(self._trees, "P" in query.weighing)[0]

    def degrees(self) -> Mapping[str, int]:
        free = sum(diagonal.is_equal is None for diagonal in self._trees.diagonals)
        # A diagonal that counts for P has more than one entry.
        return {"P": min(free, self.order // 2), "Q": self.q_degree()}

    def run(self, request: Weights) -> Terms:
        equal = sum(bool(diagonal.is_equal) for diagonal in self._trees.diagonals)
        terms = super().run(request) if self.copies else {}
        return _with_p(terms, equal, request.query, self.copies)

    def refined(
        self, keyed_by: KeyedBy, keys: int, named: Callable[[Key], Iterable[Any]]
    ) -> Refined:
        """Return the algorithm for at most so many ``keys``.

        ``named`` gives the key in each copy, from the lowest entries of the diagonals in it.
        """
        return _RefinedSubsets(self, keyed_by, keys, named)


class _RefinedSubsets(Refined):
    """All keys in one plan, in which those with a common beginning share their steps."""

    def __init__(
        self,
        plain: HalvedSubsets,
        keyed_by: KeyedBy,
        keys: int,
        named: Callable[[Key], Iterable[Any]],
    ) -> None:
        super().__init__(plain, self._table, keys=keys)
        self._sum, self._keyed_by, self._named = plain, keyed_by, named

    def _degrees(self) -> Mapping[str, int]:
        degrees = self._sum.degrees()
        return {**degrees, "P": 0} if self._keyed_by is KeyedBy.EQUALITY else degrees

    def cost(self, request: Weights) -> Cost:
        cost, keys = super().cost(request), self._keys
        if cost.obstacle or not (self._sum.order and (plan := self._sum.plan(request.query)).steps):
            return cost
        # Building the plan may take long. With 2^m keys it has 3^m states in place of 2^m.
        plain = subset_problem(plan, self._degrees())
        work = plain.work * (round(keys**0.585) + 3 * keys // len(plan.steps) // 8)
        problem = replace(plain, outputs=keys, work=work)
        bits = with_margin(self._sum.count_bits())
        planning = Cost(keys * speeds.KEY_SECONDS, cost.memory)
        return planning + estimate(problem, bits, request.query)

    def _outputs(self, query: Query) -> Iterable[tuple[Output, Terms]]:
        """Return the terms of the keys that have an element."""
        trees = self._sum._trees
        if not self._sum.order:
            return [(Output((), 0), query.constant(1))] if self._sum.copies else []
        plan, outputs = trees.plan("P" in query.weighing, self._keyed_by)
        if not outputs:
            return []
        problem = replace(subset_problem(plan, self._degrees()), counts_first=False)
        counts = [int(c.get((), 0)) for c in self._sum._solved(problem, query.counting())]
        tables = solve_each(problem, max(counts), query)
        return compress(zip(outputs, tables, strict=True), counts)

    def _table(self, request: Weights) -> dict[Any, Any]:
        table: dict[Any, Terms] = {}
        diagonals = self._sum._trees.diagonals
        for output, own in self._outputs(request.query):
            terms = _with_p(own, output.equal, request.query)
            for key in self._named(tuple(diagonals[index].entry for index in output.key)):
                add_terms(table.setdefault(key, {}), terms)
        return evaluated(table, request)


@dataclass(frozen=True)
class TreeSubsets(HalvedSubsets):
    """For halved triangles and trees."""

    tree: TreeData
    copies: int = 1

    @property
    def order(self) -> int:
        return self.tree.order

    def reason(self, request: Weights) -> str | None:
        return self.tree.row_obstacle()

    def trees(self) -> HalvedSum:
        tree, equal = self.tree, self.tree.equal_diagonals
        diagonals = (
            Diagonal(entry, cut, None if equal is None else j in equal)
            for j, (entry, cut) in enumerate(zip(tree.bottom_row, tree.shape, strict=True), 1)
        )
        return HalvedSum(tree.order, tree.bound, tuple(diagonals))

    def q_degree(self) -> int:
        return _tree_degree(self.tree)

    def count_bound(self) -> int:
        return _tree_bound(self.tree)

    def count_bits(self) -> int:
        return _tree_bits(self.tree)


@dataclass(frozen=True)
class TrapezoidSubsets(HalvedSubsets):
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

    def trees(self) -> HalvedSum:
        ones, tens = self.one_columns, self.ten_columns
        diagonals = []
        for c in range(-self.n, 0) if ones is None else ones:
            is_ten = None if tens is None else c in tens
            diagonals.append(Diagonal(c, -c - 1, is_ten, is_optional=ones is None and not is_ten))
        return HalvedSum(self.order, (self.l - 5) // 2, tuple(diagonals))

    def q_degree(self) -> int:
        degree = self.n * (self.n - 2) // 8  # that of the determinant
        return min(degree, _tree_degree(self._tree)) if self._tree else degree

    def count_bound(self) -> int:
        count = symmetric_trapezoid_count(self.n, self.l)
        return min(count, _tree_bound(self._tree)) if self._tree else count

    def count_bits(self) -> int:
        bits = symmetric_trapezoid_bits(self.n, self.l)
        return min(bits, _tree_bits(self._tree)) if self._tree else bits
