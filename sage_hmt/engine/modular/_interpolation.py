"""From the values of a polynomial at roots of unity to its coefficients, modulo one prime."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from math import prod
from operator import mul

from flint import nmod_poly

from .. import native
from ._primes import powers, root_of_unity


def _on_flint(values: array[int], span: range, size: int, stride: int, prime: int) -> None:
    # Bluestein's jk = C(j+k, 2) - C(j, 2) - C(k, 2) makes it one product of polynomials.
    roots = powers(root_of_unity(size, prime), size, prime)
    triangular = [k * (k - 1) // 2 for k in range(2 * size - 1)]
    twist = [roots[t % size] for t in triangular[:size]]
    chirp = nmod_poly([roots[-t % size] for t in triangular], prime) * pow(size, -1, prime)
    for block in span[:: size * stride]:
        for start in range(block, block + stride):
            line = slice(start, block + size * stride, stride)
            product = nmod_poly([*map(mul, values[line], twist)][::-1], prime) * chirp
            values[line] = array("I", [int(product[j] * t) for j, t in enumerate(twist, size - 1)])


def interpolate(
    values: array[int], start: int, sizes: Sequence[int], width: int, prime: int
) -> None:
    """Replace a table of values by the table of coefficients, in place.

    The table begins at ``start``, has an axis of each of the ``sizes``, and ``width`` polynomials
    side by side. An axis gives the polynomial modulo ``x^size - 1``.

    EXAMPLES:

    The values of `1 + 3x` at the cube roots of unity 1, 4 and 2 modulo 7::

        sage: from array import array
        sage: from sage_hmt.engine.modular._interpolation import interpolate
        sage: values = array('I', [4, 6, 0])
        sage: interpolate(values, 0r, [3r], 1r, 7r); values
        array('I', [1, 3, 0])
    """
    kernel, length = native.kernel(), width * prod(sizes)
    stride = length
    for size in sizes:
        stride //= size
        if size == 1:
            continue
        if kernel:
            root = pow(root_of_unity(size, prime), -1, prime)
            table = memoryview(values)[start : start + length]
            kernel.transform(table, size, stride, prime, root, pow(size, -1, prime))
        else:
            _on_flint(values, range(start, start + length), size, stride, prime)
