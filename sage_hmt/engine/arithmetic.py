"""The engine's one door to Sage's polynomials and matrices, behind which stands Sage's FLINT.

Sage's arithmetic is safe only in the thread that the user called from. So no task may use this
module: tasks compute with Python's integers and with gmpy2.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from gmpy2 import mpz
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .work import deferring_interrupts, interruptible_at_once

Coefficients = Mapping[int, int | Fraction]  # by exponent

_POLYNOMIALS = PolynomialRing(QQ, "x")
_LONG_BITS = 10**6  # in a matrix whose determinant takes FLINT some hundredths of a second


def rational(number: int | Fraction) -> Any:
    return QQ((number.numerator, number.denominator))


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
        dense[exponent] = ZZ(c.numerator) if c.denominator == 1 else rational(c)
    return _POLYNOMIALS(dense)


def coefficients_of(f: Any) -> Coefficients:
    denominator, numerators = int(f.denominator()), map(int, f.numerator().list())
    return {
        exponent: Fraction(c, denominator) if c % denominator else c // denominator
        for exponent, c in enumerate(numerators)
        if c
    }


class IntegerMatrix:
    """A square matrix of gmpy2's integers, or Python's.

    Ctrl-C stops a long determinant at once, as it does anywhere in Sage. A short one it awaits.

    EXAMPLES::

        sage: from sage_hmt.engine.arithmetic import IntegerMatrix
        sage: M = IntegerMatrix([[1r, 2r], [3r, 4r]])
        sage: M.minor([0r, 1r]), M.minor([1r, 0r], raised=1r), M.cofactors(0r, -2r)
        (mpz(-2), mpz(-1), [mpz(4), mpz(-3)])
    """

    @deferring_interrupts
    def __init__(self, rows: Sequence[Sequence[Any]]) -> None:
        self._matrix = MatrixSpace(ZZ, len(rows))([Integer(entry) for row in rows for entry in row])
        is_long = sum(entry.bit_length() for row in rows for entry in row) > _LONG_BITS
        self._solving = interruptible_at_once if is_long else deferring_interrupts

    def set_row(self, i: int, row: Sequence[Any]) -> None:
        for j, entry in enumerate(row):
            self._matrix[i, j] = Integer(entry)

    @deferring_interrupts
    def drop_last(self) -> None:
        self._matrix = self._matrix[:-1, :-1]

    @deferring_interrupts
    def minor(self, indices: list[int], raised: int = 0) -> Any:
        """Return a principal minor, with 1 added to so many of its first diagonal entries."""
        part = self._matrix.matrix_from_rows_and_columns(indices, indices)
        for i in range(raised):
            part[i, i] += 1
        return mpz(self._solving(part.determinant)(algorithm="flint"))

    @deferring_interrupts
    def cofactors(self, i: int, determinant: Any) -> list[Any]:
        """Return the cofactors of row ``i``, given the determinant, which is not zero."""
        column = self._matrix.new_matrix(ncols=1)
        column[i, 0] = 1
        # The public solve_right() finds the rank first, and then calls a slower library.
        solution, denominator = self._solving(self._matrix._solve_flint)(column)
        return [mpz(x) * determinant // mpz(denominator) for x in solution.list()]
