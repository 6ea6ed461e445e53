"""The determinant for vertically symmetric trapezoids, which doc/determinants.rst derives.

For ``n = 2 size`` and ``l = 2 mu + 1`` the entry ``(i, j)``, from 0, is the coefficient of
``w^(2j-i)`` in ``(1+w)^i (1+Pw) (1+Qw)^(j+mu-1)``. Its degree in Q is at most ``2j - i``.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import chain, islice, repeat
from typing import Any

from flint import nmod_mat, nmod_poly

from ..modular import Problem, Query, binomials
from ._pencil import Pencil


@lru_cache(2)
def _first_column(size: int, l: int) -> list[int]:
    """Return the coefficients of ``(1+w)^(mu-1)`` that the matrix needs."""
    return list(islice(chain(binomials((l - 3) // 2), repeat(0)), 2 * size - 1))


class _Symmetric(Pencil):
    entries = "symmetric trapezoids"
    elimination_divisor, flint_entry_work, constant_growth = 8, 1800, 2

    def constants(self) -> Sequence[int]:
        return _first_column(self.size, self.l)

    def on_flint(self, constants: Sequence[int], prime: int, *point: int) -> tuple[Any, Any]:
        # Each matrix is a product of the coefficients of the factors in i and in j.
        (P, Q), length = point, len(constants)
        series = nmod_poly([c * pow(Q, k, prime) for k, c in enumerate(constants)], prime)
        power = nmod_poly([1], prime)
        left, right = [], []
        for j in range(self.size):
            left.append((power.coeffs() + [0] * length)[:length])
            right.append((series.coeffs() + [0] * length)[2 * j :: -1] + [0] * (length - 2 * j))
            power *= nmod_poly([0, 1, 1], prime)
            series = series.mul_low(nmod_poly([1, Q], prime), length)
        rows = nmod_mat(left, prime)
        M = rows * nmod_mat([entries[:-1] for entries in right], prime).transpose()
        N = rows * nmod_mat([entries[1:] for entries in right], prime).transpose()
        return (M if self.expanded else M + N * P), N


def symmetric_trapezoid_problem(n: int, l: int, query: Query) -> Problem:
    """Return the PQ-polynomial of the symmetric trapezoids, for even ``n > 0`` and odd ``l``."""
    size = n // 2
    pencil = _Symmetric(size, l, "P" if query.P.value is None else None)
    return pencil.problem(size, size * (size - 1) // 2)
