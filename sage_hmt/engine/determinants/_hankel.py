"""The Hankel determinants for alternating sign matrices; see doc/determinants.rst.

The moments are ``mu_0 = 1`` and ``mu_k = 2 sum(C(2k, 2j) (Q-4)^(j-1) mu_(k-j), j = 1..k)``, and

    E(m) = det(mu_(i+j)) / prod((2i)!^2),    O(m) = det(mu_(i+j+1)) / prod((2i+1)!^2),    i, j < m.

A Hankel determinant ``H(m)`` of a series needs no elimination. If the series is
``c x^k / (1 + x U - x^(k+2) G)`` with ``c != 0`` and ``U`` of degree at most ``k``, then ``H(m)``
is 0 for ``0 < m <= k``, and else ``(-1)^(k(k+1)/2) c^(k+1)`` times ``H(m-k-1)`` of ``c G``. This
is Euclid's algorithm on series, and ``k > 0`` steps over the leading minors that vanish.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

from flint import nmod, nmod_poly

from .. import native
from ..modular import Lanes, Problem
from ._speed import kernel_speed


def _hankel_determinant(moments: Sequence[Any], size: int, prime: int) -> Any:
    """Return the determinant of ``moments[i + j]``.

    EXAMPLES:

    The first leading minor is zero here::

        sage: from sage_hmt.engine.determinants._hankel import _hankel_determinant
        sage: _hankel_determinant([0r, 2r, 3r, 1r, 5r], 3r, 101r)
        66
        sage: matrix(GF(101), [[0, 2, 3], [2, 3, 1], [3, 1, 5]]).det()
        66
    """
    result = nmod(1, prime)
    top, bottom = nmod_poly(list(moments), prime), nmod_poly([1], prime)
    while size > 0:
        k = next((k for k in range(size) if top[k] != 0), None)
        if k is None:
            return nmod(0, prime)
        top = top.right_shift(k)
        c = top[0] / bottom[0]
        result *= (-1) ** (k * (k + 1) // 2) * c ** (k + 1)
        quotient = bottom.mul_low(top.inverse_series_trunc(k + 2), k + 2)
        remainder = (bottom - quotient.mul_low(top, 2 * size)).right_shift(k + 2)
        top, bottom, size = remainder * -(c * c), top, size - k - 1
    return result


@dataclass(frozen=True)
class HankelProduct:
    """``E(even_size) O(odd_size) / 2^halvings``, for sizes that are not both zero."""

    even_size: int
    odd_size: int
    halvings: int = 0

    @property
    def _moments(self) -> int:
        return 2 * max(self.even_size, self.odd_size)

    def _on_flint(self, prime: int, Q: int) -> int:
        count, one = self._moments, nmod(1, prime)
        factorials = list(accumulate(range(1, 2 * count - 1), nmod.__mul__, initial=one))
        series = [-2 * (one * Q - 4) ** (j - 1) / factorials[2 * j] for j in range(1, count)]
        inverse = nmod_poly([one, *series], prime).inverse_series_trunc(count)
        moments = [inverse[k] * factorials[2 * k] for k in range(count)]
        result = one / (2 * one) ** self.halvings
        for offset, size in enumerate((self.even_size, self.odd_size)):
            result *= _hankel_determinant(moments[offset:], size, prime)
            for i in range(size):
                result /= factorials[2 * i + offset] ** 2
        return int(result)

    def __call__(self, lanes: Lanes, stop: bytearray) -> array[int]:
        if kernel := native.kernel():
            batch = kernel.Batch(lanes, (), 1, stop)
            found: array[int] = kernel.hankel(batch, self.even_size, self.odd_size, self.halvings)
            return found
        values = array("I")
        for prime, _, Q in lanes:
            if stop[0]:
                raise InterruptedError("the task was stopped")
            values.append(self._on_flint(prime, Q))
        return values

    def problem(self, q_degree: int) -> Problem:
        count, speed = self._moments, kernel_speed()
        products = count * count // 2 + 4 * (self.even_size**2 + self.odd_size**2) + 150 * count
        if speed:
            group, work = speed.lanes, speed.nanoseconds(products + 1000)
        else:
            group, work = 1, 10000 + 6000 * count + 3 * products
        return Problem(
            "determinant",
            self,
            0,
            q_degree,
            work,
            task_bytes=1000 * count,
            group=group,
            least_prime=2 * count + 1,  # the factorials are inverted
        )


def symmetric_matrix_problem(n: int) -> Problem:
    """Return the Q-polynomial of the symmetric matrices of odd size ``n > 1``."""
    m = n // 2
    return HankelProduct(0, m, halvings=m).problem(m * (m - 1) // 2)
