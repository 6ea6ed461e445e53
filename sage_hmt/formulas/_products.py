"""Product formulas."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ

from ..engine.work import track


def _progression(first: int, length: int, step: int = 1) -> Any:
    factors = range(first, first + length * step, step)
    if first.bit_length() > 64:  # Python would multiply them in quadratic time
        return prod([ZZ(factor) for factor in factors], ZZ(1))
    return ZZ(math.prod(factors))


def _andrews_factor(k: int, shift: int) -> Any:
    """Return the ratio of ``det(delta(i,j) + binomial(shift+i+j, j))`` at sizes k+1 and k."""
    if k == 0:
        return ZZ(2)
    j = (k + 1) // 2
    if k % 2 == 0:
        top = _progression(shift + 2 * j + 2, j) * _progression(shift + 4 * j + 3, j - 1, 2)
        return top / (_progression(j, j) * _progression(shift + 2 * j + 3, j - 1, 2))
    top = _progression(shift + 2 * j, j - 1) * _progression(shift + 4 * j + 1, j, 2)
    return top / (2 * _progression(j, j) * _progression(shift + 2 * j + 1, j - 1, 2))


def product_of(factor: Callable[[int], Any], indices: range) -> int:
    return int(ZZ(prod([factor(k) for k in track(indices, "product", len(indices))])))


def symmetric_trapezoid_count(n: int, l: int) -> int:
    """Mills, Robbins and Rumsey's value of the determinant at P = Q = 1: even n, odd l."""
    return product_of(lambda k: _andrews_factor(k, l - 1) / 2, range(2, n, 2))


def trapezoid_count(n: int, l: int) -> int:
    """Andrews's number of column strict shifted plane partitions of class ``l - 1``.

    Fischer proved that it counts trapezoids; Ayyer, Behrend and Fischer did so for ``l = 1``.
    """
    return product_of(lambda k: _andrews_factor(k, l - 1), range(n))


def symmetric_matrix_count(m: int) -> int:
    """Kuperberg's number of vertically symmetric alternating sign matrices of size 2m + 1."""

    def factor(j: int) -> Any:
        top = (3 * j + 2) * ZZ(2 * j + 1).factorial() * ZZ(6 * j + 3).factorial()
        return top / (ZZ(4 * j + 2).factorial() * ZZ(4 * j + 3).factorial())

    return product_of(factor, range(m))


def _weyl_product(n: int, y: Sequence[Any]) -> Any:
    """Return the product that both formulas below share, in doubled distances from the bound."""
    m, odd = len(y), n % 2
    top, bottom = [], []
    for j in track(range(m), "product"):  # one number for each j; one for each pair would not fit
        top.append(prod([(a - y[j]) * (a + y[j]) for a in y[:j]], ZZ(1)))
        bottom.append(prod([ZZ(4 * (j - i) * (i + j + 2 - odd)) for i in range(j)], ZZ(1)))
    if not odd:
        top += y
        bottom += [ZZ(2 * i) for i in range(1, m + 1)]
    return prod(top, ZZ(1)) / prod(bottom, ZZ(1))


def pattern_polynomial(n: int, k: Sequence[Any], b: Any) -> Any:
    """The operand of Theorem 3.1. It counts patterns if ``k`` increases weakly up to ``b``."""
    return _weyl_product(n, [2 * b + n + 2 - 2 * (k_i + i) for i, k_i in enumerate(k, 1)])


def pattern_count(n: int, k: Sequence[int], b: int) -> int:
    return int(ZZ(pattern_polynomial(n, k, ZZ(b))))


def two_enumeration(n: int, k: Sequence[int], b: int) -> int:
    """Theorem A.1, for ``k`` that increases strictly up to ``b``."""
    m = len(k)
    twos = m * (m - 1) if n % 2 else m * m
    return int(ZZ(ZZ(2) ** twos * _weyl_product(n, [ZZ(2 * b + 1 - 2 * k_i) for k_i in k])))


def linear_dimension(y: Sequence[int]) -> int:
    """Weyl's product of ``(y[j] - y[i]) / (j - i)`` over ``i < j``, for increasing integers."""

    def factor(j: int) -> Any:
        return prod([ZZ(y[j] - a) for a in y[:j]], ZZ(1)) / ZZ(j).factorial()

    return product_of(factor, range(len(y)))


def whole_two_enumeration(k: Sequence[int]) -> int:
    """Mills, Robbins and Rumsey's value at Q = 2 for the monotone triangles over the row ``k``."""
    return linear_dimension(k) << len(k) * (len(k) - 1) // 2
