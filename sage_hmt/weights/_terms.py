"""From the plain numbers and terms of the algorithms to those of Sage, and back."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.proof.proof import WithProof

from .._sage import InterruptibleTerms
from ..engine.modular import Terms

Monomials = Mapping[tuple[int, ...], Any]  # coefficients by their exponents


def plain_number(c: Any) -> int | Fraction:
    if c.denominator() == 1:
        return int(c)
    return Fraction(int(c.numerator()), int(c.denominator()))


def exponent_tuple(key: Any) -> tuple[int, ...]:
    """Return a key of a polynomial's ``dict()``, in one variable or several, as a tuple."""
    return tuple(map(int, key)) if hasattr(key, "__iter__") else (int(key),)


def bit_length(terms: Monomials) -> int:
    """Return the bits of the longest numerator."""
    return max((int(c.numerator.bit_length()) for c in terms.values()), default=0)


def degrees(terms: Monomials, variables: int) -> list[int]:
    return [max((key[place] for key in terms), default=0) for place in range(variables)]


def terms_of(value: Any, variables: Sequence[str]) -> Terms:
    """Return the terms of a rational number, or of a polynomial in some of these variables.

    EXAMPLES::

        sage: from sage_hmt.weights import terms_of
        sage: R.<Q> = QQ[]
        sage: terms_of(Q^3 / 2 + 5, 'PQ')
        {(0, 0): 5, (0, 3): Fraction(1, 2)}
    """
    ring = value.parent()
    if ring is ZZ or ring is QQ:
        return {(0,) * len(variables): plain_number(value)}
    terms: Terms = {}
    for key, c in value.dict().items():
        exponents = dict(zip(ring.variable_names(), exponent_tuple(key), strict=True))
        terms[tuple(exponents.get(name, 0) for name in variables)] = plain_number(c)
    return terms


def adjoined(base: Any, names: Sequence[str]) -> Any:
    """Return the polynomial ring in these variables, or ``base`` itself if there are none."""
    if not names:
        return base
    # Sage asks whether a modulus is prime. A proof can take hours, and we never divide.
    with WithProof("arithmetic", False):
        try:
            return PolynomialRing(base, list(names))
        except TypeError:  # Sage's dense polynomials reject lazy series as coefficients
            return PolynomialRing(base, list(names), sparse=True)


def polynomial(ring: Any, terms: Monomials) -> Any:
    """Build a polynomial in one go, since a sum of pieces would hold it in memory twice."""
    if isinstance(ring.one(), Polynomial):
        return ring({key[0]: c for key, c in terms.items()})
    return ring(InterruptibleTerms(terms))
