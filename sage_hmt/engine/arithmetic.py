"""The engine's one door to Sage's polynomials and matrices, behind which stands Sage's FLINT.

Sage's arithmetic is safe only in the thread that the user called from. So no task may use this
module: tasks compute with Python's integers and with gmpy2.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

from gmpy2 import gcd, mpz
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .work import deferring_interrupts, interruptible_at_once

Coefficients = Mapping[int, int | Fraction]  # by exponent

_POLYNOMIALS = PolynomialRing(QQ, "x")
_LONG_BITS = 10**6  # in a matrix whose system takes FLINT some hundredths of a second


def polynomial_variables(names: Sequence[str]) -> Any:
    """Return the generators of the polynomials over the integers in these variables."""
    return PolynomialRing(ZZ, [*names]).gens()


def sage_number(c: int | Fraction) -> Any:
    if not isinstance(c, Fraction):
        return Integer(c)
    return Integer(c.numerator) if c.denominator == 1 else QQ((c.numerator, c.denominator))


def polynomial(coefficients: Coefficients) -> Any:
    """Return Sage's polynomial over the rationals.

    EXAMPLES::

        sage: from fractions import Fraction
        sage: from sage_hmt.engine.arithmetic import coefficients_of, polynomial
        sage: f = polynomial({0r: 3r, 2r: Fraction(1r, 2r)}); f
        1/2*x^2 + 3
        sage: coefficients_of(f * f)
        {0: 9, 2: 3, 4: Fraction(1, 4)}
    """
    dense = [ZZ.zero()] * (max(coefficients, default=0) + 1)
    for exponent, c in coefficients.items():
        dense[exponent] = sage_number(c)
    return _POLYNOMIALS(dense)


def coefficients_of(f: Any) -> Coefficients:
    denominator, numerators = int(f.denominator()), map(int, f.numerator().list())
    return {
        exponent: Fraction(c, denominator) if c % denominator else c // denominator
        for exponent, c in enumerate(numerators)
        if c
    }


@lru_cache(1000)  # Sage takes longer to make a small matrix than to solve its system
def _unit_column(size: int, i: int) -> Any:
    return MatrixSpace(ZZ, size, 1)([int(k == i) for k in range(size)])


class IntegerMatrix:
    """A square matrix of gmpy2's integers, or Python's.

    It has no determinant, since Sage cannot interrupt FLINT's. Ctrl-C stops a long solution of a
    linear system at once, as it does anywhere in Sage, and waits for a short one.

    EXAMPLES::

        sage: from sage_hmt.engine.arithmetic import IntegerMatrix
        sage: IntegerMatrix([[1r, 2r], [3r, 4r]]).cofactors(0r, determinant=-2r)
        [mpz(4), mpz(-3)]
    """

    @deferring_interrupts
    def __init__(self, rows: Sequence[Sequence[Any]]) -> None:
        self._matrix = MatrixSpace(ZZ, len(rows))([Integer(entry) for row in rows for entry in row])
        self._is_long = sum(entry.bit_length() for row in rows for entry in row) > _LONG_BITS

    def set_row(self, i: int, row: Sequence[Any]) -> None:
        for j, entry in enumerate(row):
            self._matrix[i, j] = Integer(entry)

    def add_to_diagonal(self, i: int, amount: int) -> None:
        self._matrix[i, i] += amount

    @deferring_interrupts
    def delete(self, i: int) -> None:
        """Delete row ``i`` and column ``i``."""
        kept = [k for k in range(self._matrix.nrows()) if k != i]
        self._matrix = self._matrix.matrix_from_rows_and_columns(kept, kept)

    @deferring_interrupts
    def cofactors(self, i: int, determinant: Any) -> list[Any]:
        """Return the cofactors of row ``i``, given the determinant, which is not zero."""
        # The public solve_right() finds the rank first, and then calls a slower library.
        solve = self._matrix._solve_flint
        column = _unit_column(self._matrix.nrows(), i)
        solution, denominator = (interruptible_at_once(solve) if self._is_long else solve)(column)
        common = gcd(determinant, mpz(denominator))
        factor, divisor = determinant // common, mpz(denominator) // common
        return [mpz(x) // divisor * factor for x in solution.list()]
