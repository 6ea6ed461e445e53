"""The determinant for the fourfold weight of all trapezoids."""

from __future__ import annotations

from concurrent.futures import Executor
from math import prod
from typing import Any

from .._input import require_executor
from ..engine.determinants import fourfold_problem
from ..engine.modular import Query, Terms, estimate, solve
from ..engine.work import WorkLimitError, memory_obstacle, safely_interruptible
from ..formulas import trapezoid_count
from ..weights import Substitution
from ._determinant import terms_left
from ._sizes import trapezoid_bits, with_margin

_CENTRAL_TERMS = 3  # of the factor S + T - Q, for l = 1


def _terms(n: int, l: int, values: Substitution, executor: Executor | None) -> Terms:
    Q, R, S, T = (values.points[name] for name in "QRST")
    query = Query(R, Q, values.prime, executor, more=(S, T))
    problem, bits = fourfold_problem(n, l, query), with_margin(trapezoid_bits(n, l))
    cost = estimate(problem, bits, query)
    if not values.prime:
        degrees = (problem.q_degree, n, n, n)
        cost += values.cost(prod(map(terms_left, (Q, R, S, T), degrees)), degrees, bits)
    if limit := memory_obstacle(cost.memory, "the fourfold determinant") or cost.obstacle:
        raise WorkLimitError(f"{limit}; values for some of Q, R, S and T would need far less")
    with safely_interruptible():
        terms = solve(problem, _CENTRAL_TERMS * trapezoid_count(n, l), query)
        return {(q, r, s, t): c for (r, q, s, t), c in terms.items()}


def fourfold(n: int, l: int, values: Substitution, executor: Executor | None) -> Any:
    """Return the sum of the fourfold weights, at ``values`` for Q, R, S and T."""
    require_executor(executor)
    return values.evaluate(_terms(n, l, values, executor) if n else {(0, 0, 0, 0): 1})
