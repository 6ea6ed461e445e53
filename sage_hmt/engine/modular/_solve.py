"""Exact polynomials in P and Q from their values modulo primes.

The polynomials have nonnegative coefficients, so a bound on their sum bounds each of them, and
with the degrees it bounds every value. No step stops early on a guess.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from operator import mul

from ..native import LANES
from ..work import Progress, hmt_options, require_memory, run, track
from ._lanes import Lanes
from ._residues import (
    PRIME_BITS,
    PRIME_LIMIT,
    Interpolator,
    Remainders,
    powers,
    primes_beyond,
    root_of_unity,
)

Terms = dict[tuple[int, int], int | Fraction]  # by the exponents of P and Q

_INLINE_WORK = 2 * 10**6  # a few milliseconds: not worth a thread
_TASK_WORK = 10**8
_TASKS_PER_THREAD = 2
_MOST_TASKS = 2000


@dataclass(frozen=True)
class Point:
    """What is known of the value of P or of Q.

    An algorithm may use it or not: exponents that remain in its terms are substituted later.
    """

    value: Fraction | None = None
    period: int | None = None  # the value is a root of unity of this order


FREE, UNIT = Point(), Point(Fraction(1))


@dataclass(frozen=True)
class Query:
    P: Point = FREE
    Q: Point = FREE
    prime: int | None = None  # the result is needed only modulo this
    executor: Executor | None = None

    @property
    def is_count(self) -> bool:
        return self.P == self.Q == UNIT


@dataclass(frozen=True)
class Problem:
    """A polynomial that can be evaluated in lanes."""

    label: str
    evaluate: Callable[[Lanes, bytearray], array[int]]  # must pickle
    p_degree: int
    q_degree: int
    work: int  # vector operations for one group of lanes
    task_bytes: int
    expands_p: bool = False  # a lane yields all coefficients in P, not one value


@dataclass(frozen=True)
class _Axis:
    """The points at which one variable is sampled: a value, or ``size`` roots of unity."""

    degree: int
    size: int
    value: Fraction | None = None

    @property
    def growth_bits(self) -> int:
        """By how many bits the value can enlarge the result, with the denominator cleared."""
        if self.value is None:
            return 0
        height = max(abs(self.value.numerator), self.value.denominator)
        # The 16th power gives a tighter bound than the whole bits of the height.
        return -(-(height**16 - 1).bit_length() * self.degree // 16)

    @property
    def denominator(self) -> int:
        return 1 if self.value is None else self.value.denominator

    def points(self, prime: int) -> list[int]:
        if self.value is None:
            return powers(root_of_unity(self.size, prime), self.size, prime)
        return [self.value.numerator * pow(self.denominator, -1, prime) % prime]


def _axis(point: Point, degree: int, bits: int) -> _Axis:
    whole = _Axis(degree, min(degree + 1, point.period or degree + 1))
    if point.value is None:
        return whole
    fixed = _Axis(degree, 1, point.value)
    # A value of very many digits needs more primes than the whole polynomial needs points.
    return fixed if bits + fixed.growth_bits <= whole.size * max(bits, PRIME_BITS) else whole


def require_result_memory(terms: int, bits: int, label: str) -> None:
    # Residues, their interpolants, Python's integers and Sage's are alive together.
    require_memory(
        terms * (300 + 5 * bits // 8),
        f"the result of the {label}",
        "a value for P or Q, or a lower order, would need far less",
    )


def _evaluate(
    problem: Problem, lanes: list[tuple[int, int, int]], executor: Executor | None
) -> array[int]:
    groups = -(-len(lanes) // LANES)
    if executor is None and groups * problem.work <= _INLINE_WORK:
        return problem.evaluate(Lanes.of(lanes), bytearray(1))
    threads = max(1, min(hmt_options.threads, hmt_options.memory_limit // problem.task_bytes))
    share = min(_TASK_WORK // problem.work, groups // (_TASKS_PER_THREAD * threads))
    length = LANES * max(1, share, groups // _MOST_TASKS)
    tasks = [Lanes.of(lanes[start : start + length]) for start in range(0, len(lanes), length)]
    values = array("I")
    for result in run(problem.evaluate, tasks, executor or threads, problem.label):
        values += result
    return values


def solve(problem: Problem, count_bound: int, query: Query) -> Terms:
    """Return the terms of a polynomial whose coefficients sum to at most ``count_bound``."""
    if query.prime and 2 < query.prime < PRIME_LIMIT and not problem.expands_p:
        P, Q = query.P.value, query.Q.value
        if P is not None and Q is not None:
            lane = (query.prime, int(P) % query.prime, int(Q) % query.prime)
            return {(0, 0): _evaluate(problem, [lane], query.executor)[0]}

    bits = count_bound.bit_length()
    q_axis = _axis(query.Q, problem.q_degree, bits)
    if problem.expands_p:
        p_axis, rows = _Axis(0, 1), problem.p_degree + 1
    else:
        p_axis = _axis(query.P, problem.p_degree, bits)
        rows = p_axis.size
    bits += p_axis.growth_bits + q_axis.growth_bits
    require_result_memory(rows * q_axis.size, bits, problem.label)
    primes = primes_beyond(
        2 << bits, lcm(p_axis.size, q_axis.size), p_axis.denominator * q_axis.denominator
    )
    lanes = [
        (prime, P, Q)
        for prime in track(primes, "evaluation points", len(primes))
        for p_points in [p_axis.points(prime)]
        for Q in q_axis.points(prime)
        for P in p_points
    ]
    values = _evaluate(problem, lanes, query.executor)

    scale = p_axis.denominator**p_axis.degree * q_axis.denominator**q_axis.degree
    if p_axis.size > 1:
        _interpolate_in_p(values, primes, rows)
    return {
        exponents: c if scale == 1 else Fraction(c, scale)
        for exponents, c in _reconstruct(values, primes, rows, scale)
        if c
    }


def _interpolate_in_p(values: array[int], primes: Sequence[int], rows: int) -> None:
    block = len(values) // len(primes)
    for index, prime in enumerate(track(primes, "interpolation in P", len(primes))):
        in_p = Interpolator(rows, prime)
        for start in range(index * block, (index + 1) * block, rows):
            values[start : start + rows] = array("I", in_p(values[start : start + rows]))


def _reconstruct(
    values: array[int], primes: Sequence[int], rows: int, scale: int
) -> Iterator[tuple[tuple[int, int], int]]:
    """Yield the terms times ``scale``, from values by prime, point Q and exponent of P."""
    block = len(values) // len(primes)
    in_q = [Interpolator(block // rows, p) for p in track(primes, "interpolation", len(primes))]
    remainders = Remainders(primes)
    twist = remainders.least(t * scale for t in remainders.combine([f.twist for f in in_q]))
    with Progress("interpolation", rows * len(primes)) as progress:
        for i in range(rows):
            images = []
            for index, f in enumerate(in_q):
                images.append(f.untwisted(values[index * block + i : (index + 1) * block : rows]))
                progress.advance()
            for j, c in enumerate(remainders.least(map(mul, remainders.combine(images), twist))):
                yield (i, j), c
