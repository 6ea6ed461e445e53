"""The formulas for quarter turns and for transposition; see doc/symmetry.rst."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from functools import cache, partial

from .. import speeds
from ..arithmetic import polynomial_variables
from ..modular import Lanes, Problem
from ._matrices import most_minus_ones
from ._series import Minor, quotient

_Evaluate = Callable[[int, Sequence[Minor], Lanes, bytearray], "array[int]"]


def _problem(
    name: str, evaluate: _Evaluate, n: int, minors: Sequence[Minor], **degrees: int
) -> Problem:
    group = speeds.kernel_speeds().lanes
    return Problem(
        "determinant",
        partial(evaluate, n, minors),
        degrees,
        sum(minor.work for minor in minors) + 1000 * group,
        task_bytes=max(minor.task_bytes for minor in minors),
        group=group,
        key=lambda: (name, 1, n),
    )


def _quarter_turn_values(
    n: int, minors: Sequence[Minor], lanes: Lanes, stop: bytearray
) -> array[int]:
    q, m, c = minors[0].size, minors[1].size, minors[1].first
    scale = cache(partial(pow, 2, -2 * q * (q - 1) - m * (2 * m + 2 * c - 3)))
    factors = zip(lanes.primes, *(minor(lanes, "QQ", stop) for minor in minors), strict=True)
    return array("I", [a * b * scale(prime) % prime for prime, a, b in factors])


def quarter_turn_problem(n: int) -> Problem:
    """Return the Q-polynomial for a size that has matrices."""
    u, v, Q, _ = polynomial_variables("uvxy")
    d, q = 4 - Q, (n + 1) // 4
    m, c = divmod(n - 2 * q, 2)
    denominator = (1 - d * u**2) * (1 - d * v**2) + 4 * (u - v) ** 2
    F, G = quotient(v - u, denominator), quotient((v - u) * (1 - d * u * v), denominator)
    minors = Minor(F, q, 0, 2), Minor(G, m, c, 2)
    return _problem("quarter turns", _quarter_turn_values, n, minors, Q=most_minus_ones(n) // 4)


def _diagonal_values(n: int, minors: Sequence[Minor], lanes: Lanes, stop: bytearray) -> array[int]:
    values = minors[0](lanes, "RS", stop)
    if n % 2 == 0:
        return values
    return array("I", [c * S % p for c, (p, S) in zip(values, lanes.rows("S"), strict=True)])


def diagonal_problem(n: int) -> Problem:
    """Return the RS-polynomial of Behrend, Fischer and Koutschan."""
    u, v, R, S = polynomial_variables("uvxy")
    rest = (1 - R * u) * (1 - R * v) - u * v
    series = quotient((v - u) * (S**2 * rest + R * (1 + u) * (1 + v)), (1 - u * v) * rest)
    minors = [Minor(series, n - n % 2, n % 2, 1)]
    # A matrix has n more entries 1 than -1.
    return _problem("diagonal RS", _diagonal_values, n, minors, R=n // 2 + most_minus_ones(n), S=n)


def _diagonal_q_values(
    n: int, minors: Sequence[Minor], lanes: Lanes, stop: bytearray
) -> array[int]:
    points = [*lanes.rows("Q")]
    scaled = Lanes.of("xy", ((prime, Q or 1, Q) for prime, Q in points))
    pairs = zip(minors[0](scaled, "xy", stop), points, strict=True)
    return array("I", [c * pow(Q or 1, -most_minus_ones(n), p) % p for c, (p, Q) in pairs])


def diagonal_q_problem(n: int) -> Problem:
    """Return the Q-polynomial for transposition.

    Its series needs a root R of Q. With ``Ru`` and ``Rv`` for ``u`` and ``v`` it needs none, and
    the Pfaffian gains a power of Q. That is the series below at ``x = y = Q``.
    At Q = 0 it is taken as it stands, with ``x = 1`` and ``y = 0``.
    """
    u, v, x, y = polynomial_variables("uvxy")
    E = (1 - y * u) * (1 - y * v)
    rest = E * (E - x * u * v)
    series = quotient((v - u) * (rest + (1 - x * u**2) * (1 - x * v**2)), (1 - x * u * v) * rest)
    minors = [Minor(series, n - n % 2, n % 2, 1)]
    return _problem("diagonal Q", _diagonal_q_values, n, minors, Q=(most_minus_ones(n) + n) // 2)
