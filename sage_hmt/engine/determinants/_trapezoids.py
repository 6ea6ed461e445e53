"""The determinant for all alternating sign trapezoids; see doc/determinants.rst.

The entry ``(k, j)`` of ``D(n, l)``, from 0, is ``[k = j] - T [k = j+1]`` plus ``R`` times the
coefficient of ``w^k`` in ``(1+w)^j (1+Sw) (1+Qw)^(k+l-3)``.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache, partial

from ..modular import Lanes, Problem, Query
from ._hankel import HankelProduct
from ._pencil import Pencil


@lru_cache(2)
def _first_column(size: int, l: int) -> list[int]:
    """Return the coefficients of ``w^k`` and ``w^(k-1)`` in ``(1+w)^(k+l-3)``, for each ``k``."""
    constants, upper, lower = [1, 0], 1, 1
    for k in range(1, size):
        upper = upper * (k + l - 3) // k
        constants += [upper, lower]
        lower = lower * (k + l - 2) // k
    return constants


class AllTrapezoids(Pencil):
    entries, variables = "all trapezoids", "QRST"
    elimination_divisor, constant_growth = 3, 1

    def constants(self) -> Sequence[int]:
        return _first_column(self.size, self.l)

    def coefficients(
        self, constants: Sequence[int], prime: int, Q: int, R: int, S: int
    ) -> list[list[int]]:
        """Return the part of the matrix that has the factor ``R``."""
        n = self.size
        rows = [[R] * n]
        for k in range(1, n):
            above, first = rows[-1], Q * constants[2 * k] + S * constants[2 * k + 1]
            row = [R * first * pow(Q, k - 1, prime) % prime]
            for j in range(1, n):  # x = 1 + w and y = (1 + Qw) / w satisfy x y = Q x + y + 1 - Q
                row.append((Q * above[j] + row[-1] + (1 - Q) * above[j - 1]) % prime)
            rows.append(row)
        return rows

    def rows(self, constants: Sequence[int], prime: int, *point: int) -> list[list[int]]:
        Q, R, S, T = point
        rows = self.coefficients(constants, prime, Q, R, S)
        for k, row in enumerate(rows):
            row[k] = (row[k] + 1) % prime
            if k:
                row[k - 1] = (row[k - 1] - T) % prime
        return rows


class _ClassZero(AllTrapezoids):
    """``D(n, 1)`` with ``-Q`` in place of the ``-T`` at ``(1, 0)``. It is never expanded."""

    entries = "plane partitions of class 0"

    def rows(self, constants: Sequence[int], prime: int, *point: int) -> list[list[int]]:
        (Q, _, _, T), rows = point, super().rows(constants, prime, *point)
        if self.size > 1:
            rows[1][0] = (rows[1][0] + T - Q) % prime
        return rows


def _q_degree(n: int) -> int:
    """Row ``i`` has at most ``min(i - 1, n + 1 - i)`` entries -1; the manual proves it."""
    return n * n // 4


def fourfold_problem(n: int, l: int, query: Query) -> Problem:
    """Return ``D(n, l)`` for ``n > 0``."""
    pencil = AllTrapezoids(n, l, "R" if query["R"].value is None else None)
    return pencil.problem(Q=_q_degree(n), R=n, S=n, T=n)


def class_zero_problem(n: int) -> Problem:
    """Return the Q-polynomial of the plane partitions of class 0, for ``n > 0``.

    EXAMPLES::

        sage: from sage_hmt.engine.determinants import class_zero_problem
        sage: from sage_hmt.engine.modular import FREE, Query, solve
        sage: solve(class_zero_problem(4r), 132r, Query.of(Q=FREE))
        {(0,): 100, (1,): 32}
    """
    return _ClassZero(n, 1).problem(Q=_q_degree(n))


def _base_three(n: int) -> HankelProduct:
    """``D(n, 3)`` at R = S = T = 1 counts the alternating sign matrices of order ``n + 1``."""
    return HankelProduct(n // 2 + 1, (n + 1) // 2)


def _slopes_in_t(n: int, l: int, lanes: Lanes, stop: bytearray) -> Sequence[int]:
    """Return the derivative of ``D(n, l)`` in T at R = S = T = 1, for each lane."""
    if n == 0:
        return [0] * len(lanes)
    return AllTrapezoids(n, l, "T")(lanes, stop)[1 :: n + 1]


def _base_one(n: int, lanes: Lanes, stop: bytearray) -> array[int]:
    """``D(n, 1) - 2 D(n-1, 3)`` is ``S + T - Q`` times the weight with a central 10-column.

    Where that factor is zero, the weight is the derivative of the difference in T.
    """
    whole = AllTrapezoids(n, 1)(lanes, stop)
    values = _base_three(n - 1)(lanes, stop)
    central = {}
    if at_two := [i for i, Q in enumerate(lanes["Q"]) if Q == 2]:
        chosen = Lanes.of("Q", ((lanes.primes[i], 2) for i in at_two))
        slopes = _slopes_in_t(n, 1, chosen, stop), _slopes_in_t(n - 1, 3, chosen, stop)
        central = {i: a - 2 * b for i, a, b in zip(at_two, *slopes, strict=True)}
    for i, (prime, Q) in enumerate(lanes.rows("Q")):
        others = 2 * values[i]
        weight = central[i] if Q == 2 else (whole[i] - others) * pow(2 - Q, -1, prime)
        values[i] = (others + weight) % prime
    return values


def trapezoid_problem(n: int, l: int, query: Query) -> Problem:
    """Return the Q-polynomial of all trapezoids, for ``n > 0``."""
    if l == 3:
        return _base_three(n).problem(_q_degree(n))
    problem = AllTrapezoids(n, l).problem(Q=_q_degree(n))
    if l > 1:
        return problem
    smaller = _base_three(n - 1).problem(_q_degree(n))
    slopes = AllTrapezoids(n, l, "T").problem()
    work = problem.work + smaller.work + 2000 * problem.group
    return replace(
        problem,
        evaluate=partial(_base_one, n),
        key=lambda: ("trapezoids with l = 1", 1, n),
        work=work + 2 * slopes.work if query["Q"].value == 2 else work,
        task_bytes=slopes.task_bytes + smaller.task_bytes,
        least_prime=smaller.least_prime,
    )
