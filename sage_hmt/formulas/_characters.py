"""The determinants of Appendix B, for a bottom row that increases weakly up to the bound."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import combinations
from math import comb
from typing import Any

from flint import fmpz
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing

from .._input import shown
from ..engine.work import Progress, WorkLimitError, require_memory, safely_interruptible, track
from ..rings import within_exponent_limit

MOST_CHARACTER_VARIABLES = 16383  # with one more, building the ring kills Singular
_TERM_BYTES = 100
_HOPELESS = 60  # with so many rows, or powers of so many variables, no estimate needs to be sharp


def character_ring(n: int) -> Any:
    m = max(1, (n + 1) // 2)
    if m > MOST_CHARACTER_VARIABLES:
        raise WorkLimitError(
            f"a character or a weight has up to {MOST_CHARACTER_VARIABLES} variables, not "
            f"{shown(m)}; cardinality() gives the value of the character at 1"
        )
    # Each of the m generators holds m exponents.
    require_memory(8 * m * m, "the ring of the character", "cardinality() gives its value at 1")
    return LaurentPolynomialRing(ZZ, [f"x{i}" for i in range(1, m + 1)], m)


def character_of_weights(n: int, counts: Mapping[tuple[int, ...], int]) -> Any:
    """Return the Laurent polynomial with these coefficients, by their exponents.

    EXAMPLES::

        sage: from sage_hmt.formulas import character_of_weights
        sage: character_of_weights(4r, {(1r, 0r): 1r, (0r, -2r): 3r})
        x1 + 3*x2^-2
    """
    ring = character_ring(n)
    with within_exponent_limit("the weight"):
        if len(counts) == 1:  # a monomial alone may have far higher exponents
            [(exponents, count)] = counts.items()
            return count * ring.monomial(*exponents)
        return ring(dict(counts))


def path_determinant_memory(n: int, k: Sequence[int], b: int) -> int:
    return len(k) ** 3 * (n + b - min(k, default=b)).bit_length()


def path_determinant(n: int, k: Sequence[int], b: int) -> int:
    """The Lindstroem-Gessel-Viennot determinant of the lattice paths."""
    m = len(k)
    require_memory(path_determinant_memory(n, k, b), "the determinant", "lower n")
    rows = [
        [fmpz(comb(n + b + 1 - k_i - i - j, n + 1 - 2 * j)) for j in range(m, 0, -1)]
        for i, k_i in reversed(list(enumerate(k, 1)))
    ]
    # Bareiss's elimination, since a library's determinant of this size cannot be interrupted.
    # The pivots count the paths of the last diagonals, so none is zero.
    pivot = fmpz(1)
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


def weights_within(m: int, total: int, largest: int) -> int:
    """Bound the integer vectors of length ``m`` by the sum and the largest of their sizes."""
    total, largest = min(total, 2**_HOPELESS), min(largest, 2**_HOPELESS)
    nonzero = range(min(m, total, _HOPELESS) + 1)
    in_ball = sum(2**i * comb(m, i) * comb(total, i) for i in nonzero)
    if m > _HOPELESS:
        return int(in_ball)
    return int(min(in_ball, (2 * largest + 1) ** m))


def complete_terms(m: int, degree: int) -> int:
    """Estimate the terms of the complete symmetric functions up to this degree, all together."""
    return weights_within(m, degree, degree) * (degree + m + 1) // (2 * m + 2)


def character_memory(n: int, partition: Sequence[int]) -> int:
    m, parts = (n + 1) // 2, [part for part in partition if part]
    if not parts or n == 1:
        return 0
    size = min(len(parts), _HOPELESS)
    minors = weights_within(m, sum(parts), parts[0] + size) * comb(size, size // 2)
    return (minors + complete_terms(m, parts[0] + size - 1)) * (_TERM_BYTES + 2 * m)


@safely_interruptible()
@within_exponent_limit("the character")
def jacobi_trudi(n: int, partition: Sequence[int]) -> Any:
    """Return Proctor's symplectic character, for even or odd ``n``."""
    ring = character_ring(n)
    parts = [part for part in partition if part]  # the other rows form a unit triangle
    if not parts:
        return ring.one()
    if n == 1:
        return character_of_weights(n, {(parts[0],): 1})
    size = len(parts)
    require_memory(
        character_memory(n, parts), "the character", "cardinality() gives its value at 1", "up to"
    )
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
