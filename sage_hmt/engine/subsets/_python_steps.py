"""The constant term in one lane without the kernel. It follows doc/subsets.rst line by line."""

from __future__ import annotations

from array import array
from collections import defaultdict
from functools import reduce
from operator import mul

from ..modular import series_product
from ._plan import HALVED, SubsetPlan, SubsetStep

Vector = dict[int, int]  # by the holes of a state, as bits


def _coefficients(plan: SubsetPlan, step: SubsetStep, lane: tuple[int, ...]) -> list[list[int]]:
    """Return ``c(a, i)`` for each ``a`` and ``i``."""
    (prime, Q, other), terms = lane, step.degree + 1  # the other variable is P or X

    def power(slope: int, exponent: int) -> list[int]:
        series, exponent = [1], exponent % prime
        for k in range(1, terms):
            series.append(series[-1] * slope * (exponent - k + 1) * pow(k, -1, prime) % prime)
        return series

    def product(*factors: list[int]) -> list[int]:
        reduced = ([c % prime for c in factor] for factor in factors)
        return reduce(lambda a, b: series_product(a, b, terms, prime), reduced)

    if plan.table == HALVED:
        q, y = Q, [0, 0, *power(Q, -1)]
        ratio = product([1, Q], [Q - 1, Q * (Q - 2)], power(Q - 1, -2))  # V / U^2
    else:
        q, y = Q * other, [0, 1]
        ratio = product([other, other * q], power(q - 1, -1))  # V / U
    end = step.first_factor + step.factors
    summands = (
        product(power(q, plan.entries[entry] + z_exponent), [one, x + Qx * Q + Px * other])
        for entry, z_exponent, one, x, Qx, Px in plan.factors[step.first_factor : end]
    )
    f = product([*map(sum, zip(*summands, strict=True))], power(q - 1, step.u_exponent))
    ratio_powers = [power(0, 0)]
    while len(ratio_powers) < step.width:
        ratio_powers.append(product(ratio_powers[-1], ratio))
    rows = []
    for _ in range(step.top + 1):
        rows.append([sum(map(mul, reversed(f), series)) % prime for series in ratio_powers])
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


def constant_terms(
    plan: SubsetPlan, lane: tuple[int, ...], stop: bytearray, done: array[int]
) -> list[int]:
    """Return the outputs of one lane, and count the states of each step in ``done[0]``."""
    prime, outputs = lane[0], [0] * plan.outputs
    vectors: dict[int, Vector] = {0: {0: 1}}  # by their place in the plan
    for step in plan.steps:
        vector = _stepped(vectors[step.source], _coefficients(plan, step, lane), prime, stop)
        if step.is_added:
            for holes, value in vectors[step.target].items():
                vector[holes] = (vector.get(holes, 0) + value) % prime
        vectors[step.target] = vector
        if step.output >= 0:
            outputs[step.output] = sum(vector.values())
        done[0] += step.states
    return outputs
