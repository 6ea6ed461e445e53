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
from operator import mul

from .. import native, speeds
from ..modular import Lanes, Problem


def _hankel_determinant(moments: Sequence[int], size: int, prime: int) -> int:
    """Return the determinant of ``moments[i + j]``.

    EXAMPLES:

    The first leading minor is zero here::

        sage: from sage_hmt.engine.determinants._hankel import _hankel_determinant
        sage: _hankel_determinant([0r, 2r, 3r, 1r, 5r], 3r, 101r)
        66
        sage: matrix(GF(101), [[0, 2, 3], [2, 3, 1], [3, 1, 5]]).det()
        66
    """
    result, top, bottom = 1, [*moments[: 2 * size - 1]], [1] + [0] * (2 * size - 2)
    while size > 0:
        k = next((k for k in range(size) if top[k]), None)
        if k is None:
            return 0
        top, size = top[k:], size - k - 1
        scale = pow(top[0], -1, prime)
        c = top[0] * pow(bottom[0], -1, prime)
        result = result * (-1) ** (k * (k + 1) // 2) * pow(c, k + 1, prime) % prime
        for _ in range(k + 2 if size else 0):  # each step of the division removes one term
            multiple = bottom[0] * scale % prime
            bottom = [(b - multiple * t) % prime for b, t in zip(bottom, top, strict=False)][1:]
        square = c * c % prime
        top, bottom = [-square * b % prime for b in bottom], top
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

    def _in_python(self, prime: int, Q: int) -> int:
        count = self._moments
        factorials = [*accumulate(range(1, 2 * count - 1), lambda a, b: a * b % prime, initial=1)]
        series = [
            2 * pow(Q - 4, j - 1, prime) * pow(factorials[2 * j], -1, prime) % prime
            for j in range(1, count)
        ]
        scaled = [1]  # moment k over (2k)!
        while len(scaled) < count:
            scaled.append(sum(map(mul, series, reversed(scaled))) % prime)
        moments = [c * factorials[2 * k] % prime for k, c in enumerate(scaled)]
        result = pow(2, -self.halvings, prime)
        for offset, size in enumerate((self.even_size, self.odd_size)):
            result *= _hankel_determinant(moments[offset:], size, prime)
            for i in range(size):
                result = result * pow(factorials[2 * i + offset], -2, prime) % prime
        return result % prime

    def __call__(self, lanes: Lanes, stop: bytearray) -> array[int]:
        if kernel := native.kernel():
            batch = kernel.Batch(lanes, "Q", (), 1, stop)
            found: array[int] = kernel.hankel(batch, self.even_size, self.odd_size, self.halvings)
            return found
        return lanes.map(self._in_python, "Q", stop)

    def problem(self, q_degree: int) -> Problem:
        count, speed = self._moments, speeds.kernel_speeds()
        products = count * count // 2 + 4 * (self.even_size**2 + self.odd_size**2) + 150 * count
        return Problem(
            "determinant",
            self,
            {"Q": q_degree},
            (products + 1000) * speed.determinant // 1000,
            task_bytes=1000 * count,
            group=speed.lanes,
            key=lambda: ("Hankel", 1, self.even_size, self.odd_size, self.halvings),
            least_prime=2 * count + 1,  # the factorials are inverted
        )


def symmetric_matrix_problem(n: int) -> Problem:
    """Return the Q-polynomial of the symmetric matrices of odd size ``n > 1``."""
    m = n // 2
    return HankelProduct(0, m, halvings=m).problem(m * (m - 1) // 2)
