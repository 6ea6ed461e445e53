"""The determinant for vertically symmetric trapezoids, which doc/mathematics.rst derives.

For ``n = 2 size`` and ``l = 2 mu + 1`` the entry ``(i, j)``, from 0, is the coefficient of
``w^(2j-i)`` in ``(1+w)^i (1+Pw) (1+Qw)^(j+mu-1)``. Its degree in Q is at most ``2j - i``, and the
matrix is ``M + P N``, so one characteristic polynomial gives all powers of P.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from functools import partial
from itertools import chain, islice, repeat
from typing import Any

from flint import nmod_mat, nmod_poly

from .. import native
from ..modular import (
    Lane,
    Lanes,
    Problem,
    Query,
    Terms,
    binomials,
    solve,
)
from ..native import VECTOR_BYTES
from ..work import require_memory


def _first_column(size: int, mu: int) -> list[int]:
    """Return the coefficients of ``(1+w)^(mu-1)`` that the matrix needs."""
    return list(islice(chain(binomials(mu - 1), repeat(0)), 2 * size - 1))


def _pencil(size: int, column: Sequence[int], Q: int, prime: int) -> tuple[Any, Any]:
    """Return ``M`` and ``N`` as products of the coefficients of their two factors."""
    length = 2 * size - 1
    series = nmod_poly([c * pow(Q, k, prime) for k, c in enumerate(column)], prime)
    power = nmod_poly([1], prime)
    left, right = [], []
    for j in range(size):
        left.append((power.coeffs() + [0] * length)[:length])
        right.append((series.coeffs() + [0] * length)[2 * j :: -1] + [0] * (length - 2 * j))
        power *= nmod_poly([0, 1, 1], prime)
        series = series.mul_low(nmod_poly([1, Q], prime), length)
    rows = nmod_mat(left, prime)
    return (
        rows * nmod_mat([entries[:-1] for entries in right], prime).transpose(),
        rows * nmod_mat([entries[1:] for entries in right], prime).transpose(),
    )


def _on_flint(size: int, column: Sequence[int], expand_p: bool, lane: Lane) -> list[int]:
    prime, P, Q = lane
    M, N = _pencil(size, column, Q, prime)
    if not expand_p:
        return [int((M + N * P).det())]
    for shift in range(size + 1):  # a nonzero polynomial of degree size misses one of these
        shifted = M + N * shift
        if leading := int(shifted.det()):
            reverse = (-shifted.solve(N)).charpoly().coeffs()[::-1]
            result = nmod_poly(reverse, prime).compose(nmod_poly([-shift, 1], prime)) * leading
            return [int(result[k]) for k in range(size + 1)]
    return [0] * (size + 1)


def _evaluate(
    size: int, column: Sequence[int], expand_p: bool, lanes: Lanes, stop: bytearray
) -> array[int]:
    outputs = size + 1 if expand_p else 1
    residues = {prime: [c % prime for c in column] for prime in {lane[0] for lane in lanes}}
    kernel = native.kernel()
    if kernel:
        values: array[int] = kernel.determinant(
            kernel.Batch(lanes, column, outputs, stop), size, expand_p
        )
    else:
        values = array("I", [0]) * (len(lanes) * outputs)
    for index, lane in enumerate(lanes):
        # The kernel leaves zeros where M is singular.
        if not stop[0] and (not kernel or (expand_p and not values[index * outputs])):
            exact = _on_flint(size, residues[lane[0]], expand_p, lane)
            values[index * outputs : (index + 1) * outputs] = array("I", exact)
    return values


def require_size(size: int, query: Query) -> None:
    """Refuse a hopeless job before its count, which has more than ``size^2 / 2`` bits."""
    require_memory(3 * size * size * VECTOR_BYTES, "the determinant", "lower the order")


def determinant(size: int, mu: int, count: int, query: Query) -> Terms:
    """Return the generating function of the ``count`` trapezoids."""
    if size == 0:
        return {(0, 0): 1}
    expand_p = query.P.value is None
    problem = Problem(
        "determinant",
        partial(_evaluate, size, _first_column(size, mu), expand_p),
        size,
        size * (size - 1) // 2,
        (3 if expand_p else 1) * size**3 + 1000 * size,
        3 * size * size * VECTOR_BYTES,
        expand_p,
    )
    return solve(problem, count, query)
