"""The determinant of Behrend, Di Francesco and Zinn-Justin; see doc/whole.rst.

Its entry ``(k, j)``, from 0, is ``X^k`` times the coefficient of ``w^k`` in ``(1+Qw)^(k-1) g_j``,
less ``[k = j+1]``. Here ``g_j = (1+w)^(j+1)``, but the last is the sum of ``(Zw)^l (1+w)^(n-1-l)``.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from ..modular import Problem, Query
from ._trapezoids import AllTrapezoids, trapezoid_problem


class _AllMatrices(AllTrapezoids):
    """But for the last column, the coefficients are those for ``l = 2``. It is never expanded."""

    entries, variables = "all matrices", "QRSXZ"

    def rows(self, constants: Sequence[int], prime: int, *point: int) -> list[list[int]]:
        Q, R, S, X, Z = point
        last = [1]  # in powers of 1 + w
        for _ in range(1, self.size):
            last = [Z * (a - b) % prime for a, b in pairwise([0, *last, 0])]
            last[-1] += 1
        rows = []
        for k, row in enumerate(self.coefficients(constants, prime, Q, R, S)):
            row[-1] = sum(c * entry for c, entry in zip(last, [k == 0, *row[:-1]], strict=True))
            power = pow(X, k, prime)
            rows.append([(power * entry - (k == j + 1)) % prime for j, entry in enumerate(row)])
        return rows


def most_minus_ones(n: int) -> int:
    """Bound the entries -1 of an alternating sign matrix of size ``n``."""
    return (n - 1) ** 2 // 4


def matrix_problem(n: int, query: Query) -> Problem:
    """Return the QXZ-polynomial of the alternating sign matrices of size ``n > 1``."""
    plain = trapezoid_problem(n - 1, 3, query)
    if query.weighing <= {"Q"}:
        return plain
    return _AllMatrices(n, 2).problem(Q=plain.degrees["Q"], X=n * (n - 1) // 2, Z=n - 1)
