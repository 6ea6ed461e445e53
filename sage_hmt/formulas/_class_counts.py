"""The numbers of alternating sign matrices in the symmetry classes, or bounds on them."""

from __future__ import annotations

from math import isqrt
from typing import Any

from sage.rings.integer_ring import ZZ

from ._products import product_of, symmetric_matrix_count, trapezoid_count


def _factorial(k: int) -> Any:
    return ZZ(k).factorial()


def matrix_count(n: int) -> int:
    return trapezoid_count(max(n - 1, 0), 3)


def half_turn_count(n: int) -> int:
    """Kuperberg's number for even sizes, and that of Razumov and Stroganov for odd ones."""

    def factor(k: int) -> Any:
        """Return the ratio of the numbers at the sizes ``k + 1`` and ``k``."""
        m = k // 2
        odd = _factorial(m) * _factorial(3 * m) / _factorial(2 * m) ** 2
        return odd * (3 * m + 2) * (3 * m + 1) / (2 * m + 1) ** 2 if k % 2 else odd

    return product_of(factor, range(n))


def quarter_turn_count(n: int) -> int:
    """The same authors' number, for a size that is not 2 modulo 4."""
    q = (n + 1) // 4
    return matrix_count(q) ** 2 * half_turn_count(n - 2 * q)


def middle_mirrors_count(n: int) -> int:
    """Okada's number, for an odd size."""

    def factor(i: int) -> Any:
        top = (3 * i + 1) * _factorial(6 * i) * _factorial(2 * i)
        return top / (_factorial(4 * i) * _factorial(4 * i + 1))

    return symmetric_matrix_count(max(n - 1, 0) // 4) * product_of(factor, range((n + 1) // 4))


def diagonal_mirrors_count(n: int) -> int:
    """Behrend, Fischer and Konvalinka's number for an odd size, which bounds that for one less.

    A matrix of even size stays symmetric if it gets a central row and column with a single 1.
    """
    m = n // 2
    return product_of(lambda i: _factorial(3 * i) / _factorial(m + i), range(m + 1))


def with_diagonal_bound(count: int, steps: int) -> int:
    """Bound those among ``count`` matrices that have a diagonal mirror too.

    The levels along the diagonal take ``steps`` steps of -2, 0 or 2. Two symmetric matrices with
    the same levels there give one of the ``count``, a half from each. The bound then follows from
    the Cauchy-Schwarz inequality.
    """
    return isqrt(3**steps * count)
