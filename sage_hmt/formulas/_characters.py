"""The determinants of Appendix B, for a bottom row that increases weakly up to the bound."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations
from math import comb
from typing import Any

from gmpy2 import mpz
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing

from .._input import shown, written
from ..engine.work import Progress, WorkLimitError, require_memory, track
from ..weights import within_exponent_limit

_MOST_VARIABLES = 16383  # with one more, building the ring kills Singular
_EXPONENT_LIMIT = 2**31


def require_character_ring(n: int) -> int:
    """Return the number of variables for order ``n``, or refuse a ring that has too many."""
    m = max(1, (n + 1) // 2)
    if m > _MOST_VARIABLES:
        raise WorkLimitError(
            f"a character or a weight has up to {_MOST_VARIABLES} variables, not "
            f"{shown(m)}; cardinality() gives the value of the character at 1"
        )
    # Each of the m generators holds m exponents.
    require_memory(8 * m * m, "the ring of the character", "cardinality() gives its value at 1")
    return m


def _character_ring(n: int) -> Any:
    m = require_character_ring(n)
    return LaurentPolynomialRing(ZZ, [f"x{i}" for i in range(1, m + 1)], m)


def character_of_weights(n: int, counts: Mapping[tuple[int, ...], Any]) -> Any:
    """Return the Laurent polynomial with these coefficients, by their exponents.

    EXAMPLES::

        sage: from sage_hmt.formulas import character_of_weights
        sage: character_of_weights(4r, {(1r, 0r): 1r, (0r, -2r): 3r})
        x1 + 3*x2^-2
    """
    ring = _character_ring(n)
    with within_exponent_limit("the weight"):
        if len(counts) == 1:  # a monomial alone may have far higher exponents
            [(exponents, count)] = counts.items()
            if max(map(abs, exponents)) >= _EXPONENT_LIMIT:
                raise WorkLimitError(
                    f"the exponents {written(exponents)} are too large for Sage's polynomials"
                )
            return count * ring.monomial(*exponents)
        return ring(dict(counts))


def path_determinant(n: int, k: Sequence[int], b: int) -> int:
    """The Lindstroem-Gessel-Viennot determinant of the lattice paths."""
    m = len(k)
    rows = [
        [mpz(comb(n + b + 1 - k_i - i - j, n + 1 - 2 * j)) for j in range(m, 0, -1)]
        for i, k_i in reversed(list(enumerate(k, 1)))
    ]
    # Bareiss's elimination, since a library's determinant of this size cannot be interrupted.
    # The pivots count the paths of the last diagonals, so none is zero.
    pivot = mpz(1)
    for _ in track(range(m), "determinant", m):
        first, previous, pivot = rows[0], pivot, rows[0][0]
        rows = [
            [(pivot * x - row[0] * y) // previous for x, y in zip(row[1:], first[1:], strict=True)]
            for row in rows[1:]
        ]
    return int(pivot)


def _sparse_determinant(rows: Sequence[Sequence[Any]], one: Any) -> Any:
    """Expand by minors from the last row up: no division, and each minor only once."""
    minors: dict[tuple[int, ...], Any] = {(): one}
    with Progress("character", 2 ** len(rows) - 1) as progress:
        for size, row in enumerate(reversed(rows), 1):
            smaller, minors = minors, {}
            for columns in combinations(range(len(rows)), size):
                minors[columns] = sum(
                    (-1) ** place * row[j] * smaller[columns[:place] + columns[place + 1 :]]
                    for place, j in enumerate(columns)
                )
                progress.advance()
    return next(iter(minors.values()))


@within_exponent_limit("the character")
def jacobi_trudi(n: int, partition: Sequence[int]) -> Any:
    """Return Proctor's symplectic character, for even or odd ``n``."""
    ring = _character_ring(n)
    parts = [part for part in partition if part]  # the other rows form a unit triangle
    if not parts:
        return ring.one()
    if n == 1:
        return character_of_weights(n, {(parts[0],): 1})
    size = len(parts)
    letters = [*ring.gens(), *(x**-1 for x in ring.gens()[: n // 2])]
    complete = [ring.one()] + [ring.zero()] * (parts[0] + size - 1)
    for letter in track(letters, "complete symmetric functions", len(letters)):
        for degree in range(1, len(complete)):
            complete[degree] += letter * complete[degree - 1]

    def h(degree: int) -> Any:
        return complete[degree] if degree >= 0 else ring.zero()

    # The paper's factor 1/2 is spent on the first column.
    rows = [
        [h(part - i + 1), *(h(part - i + j) + h(part - i - j + 2) for j in range(2, size + 1))]
        for i, part in enumerate(parts, 1)
    ]
    return _sparse_determinant(rows, ring.one())
