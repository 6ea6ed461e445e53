"""The determinants of Appendix B, for a bottom row that increases weakly up to the bound."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from math import comb
from typing import Any

from flint import fmpz
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing

from ..engine.work import require_memory, safely_interruptible, track

_TERM_BYTES = 100


def character_ring(n: int) -> Any:
    m = max(1, (n + 1) // 2)
    return LaurentPolynomialRing(ZZ, [f"x{i}" for i in range(1, m + 1)], m)


def path_determinant(n: int, k: Sequence[int], b: int) -> int:
    """The Lindstroem-Gessel-Viennot determinant of the lattice paths."""
    m = len(k)
    require_memory(m**3 * (n + b - min(k, default=b)).bit_length(), "the determinant", "lower n")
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
    for size, row in enumerate(reversed(rows), 1):
        subsets = combinations(range(len(rows)), size)
        minors = {
            columns: sum(
                (-1) ** place * row[j] * minors[columns[:place] + columns[place + 1 :]]
                for place, j in enumerate(columns)
            )
            for columns in track(subsets, "character", comb(len(rows), size))
        }
    return next(iter(minors.values()))


@safely_interruptible()
def jacobi_trudi(n: int, partition: Sequence[int]) -> Any:
    """Return Proctor's symplectic character, for even or odd ``n``."""
    ring, m = character_ring(n), (n + 1) // 2
    parts = [part for part in partition if part]  # the other rows form a unit triangle
    if not parts:
        return ring.one()
    radius, size = sum(parts), len(parts)
    ball = sum(2**i * comb(m, i) * comb(radius, i) for i in range(m + 1))
    require_memory(
        min(ball, (2 * (parts[0] + size) + 1) ** m) * comb(size, size // 2) * _TERM_BYTES,
        "the character",
        "cardinality() gives its value at 1",
        "up to",
    )
    letters = [*ring.gens(), *(x**-1 for x in ring.gens()[: n // 2])]
    complete = [ring.one()] + [ring.zero()] * (parts[0] + size)
    for letter in letters:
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
