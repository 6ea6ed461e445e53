"""From the values of a polynomial to its coefficients, modulo one prime."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from itertools import pairwise
from math import prod

from .. import native
from ._packed import series_product
from ._primes import powers, root_of_unity


def _in_python(values: array[int], span: range, size: int, stride: int, prime: int) -> None:
    # Bluestein's jk = C(j+k, 2) - C(j, 2) - C(k, 2) makes it one product of polynomials.
    roots = powers(root_of_unity(size, prime), size, prime)
    triangular = [k * (k - 1) // 2 for k in range(2 * size - 1)]
    twist = [roots[t % size] for t in triangular[:size]]
    scale = pow(size, -1, prime)
    chirp = [roots[-t % size] * scale % prime for t in triangular]
    for block in span[:: size * stride]:
        for start in range(block, block + stride):
            line = slice(start, block + size * stride, stride)
            twisted = [value * t % prime for value, t in zip(values[line], twist, strict=True)]
            product = series_product(twisted[::-1], chirp, len(chirp), prime)
            values[line] = array(
                "I", [product[j] * t % prime for j, t in enumerate(twist, size - 1)]
            )


def interpolate(
    values: array[int], start: int, sizes: Sequence[int], width: int, prime: int
) -> None:
    """Replace a table of values at roots of unity by the table of coefficients, in place.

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
            _in_python(values, range(start, start + length), size, stride, prime)


def through_values(values: Sequence[int], prime: int) -> list[int]:
    """Return the coefficients of the polynomial with these values at 0, 1, 2 and so on.

    EXAMPLES::

        sage: from sage_hmt.engine.modular import through_values
        sage: through_values([5r, 6r, 9r], 101r)
        [5, 0, 1]
    """
    newton = []
    for order in range(1, len(values) + 1):
        newton.append(values[0])
        scale = pow(order, -1, prime) if len(values) > 1 else 0
        values = [(later - earlier) * scale % prime for earlier, later in pairwise(values)]
    result: list[int] = []
    for node in reversed(range(len(newton))):
        pairs = zip([newton[node], *result], [*result, 0], strict=True)
        result = [(lower - node * c) % prime for lower, c in pairs]
    return result
