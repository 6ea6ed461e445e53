"""The constant term in one lane without the kernel. It follows doc/subsets.rst line by line."""

from __future__ import annotations

from array import array
from collections import defaultdict
from typing import Any

from flint import nmod_poly

from ..modular import Lane
from ._plan import Plan, Step

Vector = dict[int, int]  # by the holes of a state, as bits


def _coefficients(step: Step, distance: int, lane: Lane) -> list[Any]:
    """Return for each ``a`` the sum of ``c(a, i) t^i``."""
    (prime, P, Q), terms = lane, step.degree + 1

    def power(slope: int, exponent: int) -> Any:
        # The power (1 + slope x)^prime is 1 in so few terms.
        return nmod_poly([1, slope], prime).pow_trunc(exponent % prime, terms)

    f = power(Q, distance + step.z_exponent) * power(Q - 1, step.u_exponent)
    f *= power(Q - P, step.has_p) * (-1) ** step.degree
    y = power(Q, -1).left_shift(2)
    ratio = power(Q, 1) * nmod_poly([Q - 1, Q * (Q - 2)], prime) * power(Q - 1, -2)  # V / U^2
    rows = []
    for _ in range(step.top + 1):
        series, row = f, []
        for _ in range(step.width):
            row.append(series[step.degree])
            series = series.mul_low(ratio, terms)
        rows.append(nmod_poly(row, prime))
        f = f.mul_low(y, terms)
    return rows


def _stepped(vector: Vector, rows: list[Any], stop: bytearray) -> Vector:
    """Return the next vector. The polynomial ``w`` of a state is the sum of its ``w_i t^i``."""
    w: dict[int, Any] = defaultdict(int)
    for holes, value in vector.items():
        if stop[0]:
            raise InterruptedError("the task was stopped")
        for a, row in enumerate(rows):
            if not holes >> a & 1:
                w[holes | 1 << a] += row * value
                value = -value
    for a in reversed(range(len(rows) - 1)):
        for holes in [holes for holes in w if holes >> a & 3 == 2]:
            w[holes ^ 3 << a] += w[holes].right_shift(1)
    return {holes: int(polynomial[0]) for holes, polynomial in w.items()}


def constant_term(plan: Plan, lane: Lane, stop: bytearray, done: array[int]) -> int:
    """Return the value in one lane, and count the states of each step in ``done[0]``."""
    vectors: dict[int, Vector] = {0: {0: 1}}  # by their place in the plan
    for step in plan.steps:
        rows = _coefficients(step, plan.diagonals[step.diagonal].entry - plan.bound, lane)
        vector = _stepped(vectors[step.source], rows, stop)
        if step.is_added:
            for holes, value in vectors[step.target].items():
                vector[holes] = vector.get(holes, 0) + value
        vectors[step.target] = vector
        done[0] += step.states
    return sum(vector.values()) % lane.prime
