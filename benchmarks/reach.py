"""How far each family reaches in a second, a minute and ten minutes; and the growth plot."""

from collections.abc import Callable
from itertools import count
from math import inf
from pathlib import Path
from typing import Any, NamedTuple

import sage_hmt as hmt

from measure import check, in_new_process, seconds

PLOT = Path(__file__).resolve().parent.parent / "doc" / "images" / "growth.png"
MEASURED = (0.03, 0.2, 1, 6, 60)  # seconds: one order is timed near each
BUDGETS = (1, 60, 600)


class Family(NamedTuple):
    of_order: Callable[[int], Any]
    first: int = 2  # orders go up in twos
    weights: str | None = None


FAMILIES = {
    "VSASMatrices(n)": Family(hmt.VSASMatrices, 3),
    "VSASTriangles(n), in Q": Family(hmt.VSASTriangles, 3, "Q"),
    "VSASTrapezoids(n, 3), in P and Q": Family(lambda n: hmt.VSASTrapezoids(n, 3)),
    "AlternatingSignTrapezoids(n, 4)": Family(lambda n: hmt.AlternatingSignTrapezoids(n, 4)),
    "VSASTrapezoids, two 10-columns": Family(
        lambda n: hmt.VSASTrapezoids(n, 3, ten_columns=[-5, -2]), 8
    ),
    "HalvedMonotoneTriangles": Family(
        lambda n: hmt.HalvedMonotoneTriangles(n, range(2, n + 1, 2), n)
    ),
    "HalvedTrees": Family(lambda n: hmt.HalvedTrees(n, [2, 1], range(2, n + 1, 2), n), 4),
    "HalvedGelfandTsetlinPatterns": Family(
        lambda n: hmt.HalvedGelfandTsetlinPatterns(n, range(1, n // 2 + 1), n // 2)
    ),
}


def _estimate(family: Family, n: int) -> float:
    table = family.of_order(n).algorithms(family.weights)
    return min((r.seconds for r in table.values() if r.applies and not r.limit), default=inf)


def _last_order(family: Family, budget: float, factor: float) -> int:
    """Return the last order whose estimate, corrected by ``factor``, is within the budget."""
    return next(n for n in count(family.first, 2) if factor * _estimate(family, n + 2) > budget)


def _time(name: str, n: int) -> float:
    family = FAMILIES[name]
    f, elapsed = seconds(lambda: family.of_order(n).generating_function(family.weights))
    check(sum(f.coefficients()), family.of_order(n).cardinality())
    return elapsed


def _plot(times: dict[str, dict[int, float]]) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8.2, 4), layout="constrained")
    axes = figure.subplots()
    for (name, points), marker in zip(times.items(), "os^v*DPX", strict=True):
        axes.loglog(*zip(*sorted(points.items()), strict=True), marker=marker, label=name)
    orders = (5, 10, 20, 50, 100, 200, 400)
    axes.set_xticks(orders, map(str, orders))
    axes.set_yticks((0.01, 0.1, 1, 10, 60), ("10 ms", "0.1 s", "1 s", "10 s", "1 min"))
    axes.minorticks_off()
    axes.set(xlabel="order n", ylabel="time for the whole polynomial")
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right center", frameon=False, fontsize=8.5)
    figure.savefig(PLOT, dpi=100, metadata={"Software": None})


def report() -> bool:
    """Print the orders. Each follows the estimates, corrected by the nearest measured time."""
    print(f"{'reach':36}{'1 s':>6}{'1 min':>7}{'10 min':>8}  measured (order: seconds)")
    times: dict[str, dict[int, float]] = {}
    for name, family in FAMILIES.items():
        measured, factors, factor = times.setdefault(name, {}), {}, 1.0
        for budget in MEASURED:
            n = _last_order(family, budget, factor)
            if n not in measured:
                measured[n] = in_new_process(_time, name, n)
            factor = factors[budget] = measured[n] / _estimate(family, n)
        reach = [
            max(
                _last_order(family, budget, factors.get(budget, factor)),
                *(n for n, elapsed in measured.items() if elapsed <= budget),
            )
            for budget in BUDGETS
        ]
        points = ", ".join(f"{n}: {elapsed:.2g}" for n, elapsed in measured.items())
        print("{:36}{:6}{:7}{:8}  {}".format(name, *reach, points), flush=True)
    _plot(times)
    return True
