"""The constant term in one lane without the kernel. It follows doc/subsets.rst line by line."""

from __future__ import annotations

from array import array
from collections import defaultdict
from functools import reduce
from operator import mul

from ..modular import Lane, series_product
from ._plan import SubsetPlan, SubsetStep

Vector = dict[int, int]  # by the holes of a state, as bits


def _coefficients(step: SubsetStep, distance: int, lane: Lane) -> list[list[int]]:
    """Return ``c(a, i)`` for each ``a`` and ``i``."""
    (prime, P, Q), terms = lane, step.degree + 1

    def power(slope: int, exponent: int) -> list[int]:
        series, exponent = [1], exponent % prime
        for k in range(1, terms):
            series.append(series[-1] * slope * (exponent - k + 1) * pow(k, -1, prime) % prime)
        return series

    def product(*factors: list[int]) -> list[int]:
        return reduce(lambda a, b: series_product(a, b, terms, prime), factors)

    f = product(
        power(Q, distance + step.z_exponent),
        power(Q - 1, step.u_exponent),
        power(Q - P, step.has_p),
        [(-1) ** step.degree % prime],
    )
    y = [0, 0, *power(Q, -1)]
    linear = [(Q - 1) % prime, Q * (Q - 2) % prime]
    ratio = product(power(Q, 1), linear, power(Q - 1, -2))  # V / U^2
    ratio_powers = [power(0, 0)]
    while len(ratio_powers) < step.width:
        ratio_powers.append(product(ratio_powers[-1], ratio))
    rows = []
    for _ in range(step.top + 1):
        rows.append([sum(map(mul, reversed(f), other)) % prime for other in ratio_powers])
        f = product(f, y)
    return rows


def _stepped(vector: Vector, rows: list[list[int]], prime: int, stop: bytearray) -> Vector:
    """Return the next vector. The ``w_i`` of a state are the fields of one integer ``w``."""
    # A field takes a product for each row, and then at most doubles for each row.
    bits = 2 * prime.bit_length() + 2 * len(rows)
    packed = [sum(c << bits * i for i, c in enumerate(row)) for row in rows]
    w: dict[int, int] = defaultdict(int)
    for holes, value in vector.items():
        if stop[0]:
            raise InterruptedError("the task was stopped")
        for a, row in enumerate(packed):
            if not holes >> a & 1:
                w[holes | 1 << a] += row * value
                value = -value % prime
    for a in reversed(range(len(rows) - 1)):
        for holes in [holes for holes in w if holes >> a & 3 == 2]:
            w[holes ^ 3 << a] += w[holes] >> bits
    return {holes: (fields & (1 << bits) - 1) % prime for holes, fields in w.items()}


def constant_term(plan: SubsetPlan, lane: Lane, stop: bytearray, done: array[int]) -> int:
    """Return the value in one lane, and count the states of each step in ``done[0]``."""
    vectors: dict[int, Vector] = {0: {0: 1}}  # by their place in the plan
    for step in plan.steps:
        rows = _coefficients(step, plan.diagonals[step.diagonal].entry - plan.bound, lane)
        vector = _stepped(vectors[step.source], rows, lane.prime, stop)
        if step.is_added:
            for holes, value in vectors[step.target].items():
                vector[holes] = (vector.get(holes, 0) + value) % lane.prime
        vectors[step.target] = vector
        done[0] += step.states
    return sum(vector.values()) % lane.prime
