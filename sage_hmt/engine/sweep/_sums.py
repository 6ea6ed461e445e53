"""Weighted sums over all configurations of a grid, of its heights and of its entries -1.

Along a run of equal columns, such a sum is a polynomial in the column. With the transfer matrix
``T`` of a column, it is ``y T^(n-t) X T^t x`` for an ``X`` that lowers no height. ``T - 1`` raises
the heights, which can happen only ``grid.slack(column)`` times, and that bounds the degree. So the
first columns of a run determine the sum in all of them.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import pairwise
from operator import mul
from typing import Any, NamedTuple

from gmpy2 import mpz

from ..arrays import Grid
from ..modular import Query, Terms
from ..work import require_memory
from ._choice import LABEL
from ._forward_backward import Action, Marginal
from ._marginals import Count, find_marginals, plan_for_marginals
from ._plan import SweepPlan
from ._progress import ProgressPart
from ._sizes import WeightSize

_POINT_BYTES = 1000  # for one quantity in one column, besides its numbers


class Height(NamedTuple):
    """How many of the entries ``least`` to ``greatest - 1`` of a row are at most the column."""

    row: int
    least: int
    greatest: int


class Minus(NamedTuple):
    """1 where the column has a -1 in this row, and else 0."""

    row: int


Quantity = Height | Minus


class Sum(NamedTuple):
    """A quantity, summed over some columns from ``grid.first - 1`` to ``grid.last``."""

    quantity: Quantity
    columns: range

    @classmethod
    def at(cls, quantity: Quantity, column: int) -> Sum:
        return cls(quantity, range(column, column + 1))


class _Formula(NamedTuple):
    """A quantity in one column: ``constant`` times the total, and ``sign`` times a marginal."""

    constant: int
    sign: int = 0
    marginal: Marginal | None = None


def _minus_formula(plan: SweepPlan, row: int, column: int) -> _Formula:
    if plan.is_mirrored and row > plan.grid.width:
        row = 2 * plan.grid.width - row
    if row <= 1:
        return _Formula(0)
    number, node = plan.locate((row, column))
    return _Formula(0, 1, Marginal(number, Action.MINUS_MARGINALS, node - 1))


def _height_formula(plan: SweepPlan, height: Height, column: int) -> _Formula:
    grid = plan.grid
    row = min(height.row, grid.depth(column))  # the columns so far have all ended there
    (low,), (high,) = grid.heights([(row, column)])
    certain = max(min(low, height.greatest) - height.least, 0)
    least, greatest = max(height.least, low), min(height.greatest, high)
    if least >= greatest:
        return _Formula(certain)
    if plan.is_mirrored and row > grid.width:
        columns = column - grid.first + 1
        number, node = plan.locate((2 * grid.width - 1 - row, column))
        marginal = Marginal(
            number, Action.HEIGHT_MARGINALS, node, columns - greatest, columns - least
        )
        return _Formula(certain + greatest - least, -1, marginal)
    number, node = plan.locate((row, column))
    return _Formula(certain, 1, Marginal(number, Action.HEIGHT_MARGINALS, node, least, greatest))


def _formula(plan: SweepPlan, quantity: Quantity, column: int) -> _Formula:
    if isinstance(quantity, Minus):
        return _minus_formula(plan, quantity.row, column)
    return _height_formula(plan, quantity, column)


@lru_cache(8)
def _binomial_sums(start: int, stop: int, length: int) -> list[Any]:
    """Return the sum of ``binomial(t, k)`` over ``start <= t < stop``, for each ``k < length``.

    EXAMPLES::

        sage: from sage_hmt.engine.sweep._sums import _binomial_sums
        sage: _binomial_sums(0r, 101r, 3r)
        [mpz(101), mpz(5050), mpz(166650)]
    """
    sums, lower, upper = [], mpz(1), mpz(1)
    for k in range(length):
        lower, upper = lower * (start - k) // (k + 1), upper * (stop - k) // (k + 1)
        sums.append(upper - lower)
    return sums


class WeightedSums:
    """Weighted sums over the configurations of a grid, all from one forward-backward pass.

    ``number`` turns terms into anything that adds, and that integers multiply.

    EXAMPLES:

    The halved triangles of order 2 with bottom row 0 and bound `10^{20}`. Their top entry is at
    most 4 in five of them, and it leaves column 7 in one::

        sage: from sage_hmt.engine.arrays import trees
        sage: from sage_hmt.engine.modular import Query
        sage: from sage_hmt.engine.sweep._progress import FractionalProgress, ProgressPart
        sage: from sage_hmt.engine.sweep._sums import Height, Minus, Sum, WeightedSums
        sage: grid = trees(2r, [0r], [0r], int(10^20)).grid().keeping(())
        sage: sums = [Sum.at(Height(1r, 0r, 1r), 4r), Sum.at(Minus(2r), 7r)]
        sage: found = WeightedSums(grid, sums, Query(), grid.count_bound,
        ....:     lambda terms: terms[()], ProgressPart(FractionalProgress('sums')))
        sage: found.total, [found[wanted] for wanted in sums]
        (100000000000000000001, [5, 1])
    """

    def __init__(
        self,
        grid: Grid,
        sums: Iterable[Sum],
        query: Query,
        count: Count,
        number: Callable[[Terms], Any],
        progress: ProgressPart,
    ) -> None:
        self._runs = [range(grid.first - 1, grid.first), *grid.runs]
        self._starts = [run.start for run in self._runs]
        self._samples: dict[range, range] = {}  # the first columns of the runs that need them
        self._differences: dict[tuple[Quantity, range], list[Any]] = {}
        points = self._choose_points(grid, sums)
        point_bytes = _POINT_BYTES + WeightSize.of(grid, query).bytes(copies=6)
        require_memory(len(points) * point_bytes, f"the {LABEL}")
        plan = plan_for_marginals(grid.marked(column for _, column in points))
        formulas = {point: _formula(plan, *point) for point in points}
        marginals = {formula.marginal for formula in formulas.values() if formula.marginal}
        total, found = find_marginals(plan, marginals, query, count, progress)
        self.total = number(total)
        self._values = {}
        for point, (constant, sign, marginal) in formulas.items():
            self._values[point] = constant * self.total
            if marginal:
                self._values[point] += sign * number(found[marginal])

    def _pieces(self, columns: range) -> list[tuple[range, range]]:
        """Return each run that meets the columns, with the columns that it has of them."""
        if not columns:
            return []
        first = bisect_right(self._starts, columns.start) - 1
        if columns.stop <= self._runs[first].stop:
            return [(self._runs[first], columns)]
        return [
            (run, range(max(run.start, columns.start), min(run.stop, columns.stop)))
            for run in self._runs[first : bisect_left(self._starts, columns.stop)]
        ]

    def _choose_points(self, grid: Grid, sums: Iterable[Sum]) -> set[tuple[Quantity, int]]:
        """Return the quantities to measure, with their columns, and note the sampled runs."""
        wanted: dict[range, dict[Quantity, set[int]]] = defaultdict(lambda: defaultdict(set))
        enough = {run: grid.slack(run.start) + 1 for run in self._runs}
        for quantity, columns in sums:
            for run, piece in self._pieces(columns):
                if len(wanted[run][quantity]) <= enough[run]:
                    wanted[run][quantity].update(piece[: enough[run] + 1])
        points: set[tuple[Quantity, int]] = set()
        for run, by_quantity in wanted.items():
            if len(set().union(*by_quantity.values())) > enough[run]:
                self._samples[run] = run[: enough[run]]
            for quantity, asked in by_quantity.items():
                points.update((quantity, column) for column in self._samples.get(run, asked))
        return points

    def _newton_series(self, quantity: Quantity, run: range) -> list[Any]:
        """Return the differences of all orders of a quantity at the start of a run."""
        if (quantity, run) not in self._differences:
            row = [self._values[quantity, column] for column in self._samples[run]]
            series = self._differences[quantity, run] = []
            while any(row):
                series.append(row[0])
                row = [later - earlier for earlier, later in pairwise(row)]
        return self._differences[quantity, run]

    def __getitem__(self, wanted: Sum) -> Any:
        quantity, columns = wanted
        result = 0 * self.total
        for run, piece in self._pieces(columns):
            if run in self._samples:
                series = self._newton_series(quantity, run)
                sums = _binomial_sums(piece.start - run.start, piece.stop - run.start, len(series))
                result += sum(map(mul, series, sums))
            else:
                result += sum(self._values[quantity, column] for column in piece)
        return result
