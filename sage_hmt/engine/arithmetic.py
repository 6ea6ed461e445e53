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
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

Coefficients = Mapping[int, int | Fraction]  # by exponent

_POLYNOMIALS = PolynomialRing(QQ, "x")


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


def _matrix(rows: Sequence[Sequence[Any]], width: int) -> Any:
    return MatrixSpace(ZZ, len(rows), width)([entry for row in rows for entry in row])


def determinant(rows: Sequence[Sequence[Any]]) -> Any:
    """Return the determinant of a matrix of integers, as an integer of gmpy2."""
    return mpz(_matrix(rows, len(rows)).determinant(algorithm="flint"))


def cofactors(rows: Sequence[Sequence[Any]], i: int, det: Any) -> list[Any]:
    """Return the cofactors of row ``i``, given the determinant, which is not zero.

    EXAMPLES::

        sage: from sage_hmt.engine.arithmetic import cofactors, determinant
        sage: rows = [[1r, 2r], [3r, 4r]]
        sage: cofactors(rows, 0r, determinant(rows))
        [mpz(4), mpz(-3)]
    """
    column = _matrix([[int(k == i)] for k in range(len(rows))], 1)
    # The public solve_right() finds the rank first, and then calls a slower library.
    solution, denominator = _matrix(rows, len(rows))._solve_flint(column)
    return [mpz(x) * det // mpz(denominator) for x in solution.list()]
