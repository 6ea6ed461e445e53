"""The determinant for vertically symmetric trapezoids, which doc/determinants.rst derives.

For ``n = 2 size`` and ``l = 2 mu + 1`` the entry ``(i, j)``, from 0, is the coefficient of
``w^(2j-i)`` in ``(1+w)^i (1+Pw) (1+Qw)^(j+mu-1)``. Its degree in Q is at most ``2j - i``.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, islice, pairwise, repeat

from ..modular import Problem, Query, binomials
from ._pencil import Pencil


@lru_cache(2)
def _first_column(size: int, l: int) -> list[int]:
    """Return the coefficients of ``(1+w)^(mu-1)`` that the matrix needs."""
    return list(islice(chain(binomials((l - 3) // 2), repeat(0)), 2 * size - 1))


class _Symmetric(Pencil):
    entries, variables = "symmetric trapezoids", "QP"
    elimination_divisor, constant_growth = 8, 2

    def constants(self) -> Sequence[int]:
        return _first_column(self.size, self.l)

    def rows(self, constants: Sequence[int], prime: int, *point: int) -> list[list[int]]:
        (Q, P), n = point, self.size

        def times_linear(series: list[int], slope: int) -> list[int]:
            return [(c + slope * lower) % prime for lower, c in pairwise([0, *series])]

        series = times_linear([c * pow(Q, k, prime) for k, c in enumerate(constants)], P)
        rows: list[list[int]] = [[], []]
        for j in range(n):
            rows[0].append(series[2 * j])
            rows[1].append((series[2 * j - 1] + series[2 * j - 2]) % prime if j else 0)
            series = times_linear(series, Q)
        # x = w + w^2 and y = (1 + Qw) / w^2 satisfy x^2 y^2 = (Q + 2) x y + Q^2 x + y + Q - 1.
        for i in range(2, n):
            (further, above), row = rows[-2:], [0, int(i == 2)]
            for j in range(2, n):
                near = (Q + 2) * above[j - 1] + Q * Q * above[j - 2]
                row.append((near + further[j - 1] + (Q - 1) * further[j - 2]) % prime)
            rows.append(row)
        return rows[:n]


def symmetric_trapezoid_problem(n: int, l: int, query: Query) -> Problem:
    """Return the PQ-polynomial of the symmetric trapezoids, for even ``n > 0`` and odd ``l``."""
    size = n // 2
    pencil = _Symmetric(size, l, "P" if query["P"].value is None else None)
    return pencil.problem(P=size, Q=size * (size - 1) // 2)
