"""Rational numbers and terms, between the engine and Sage."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..engine.modular import Terms
from ..rings import exponent_tuple

Monomials = Mapping[tuple[int, ...], Any]  # coefficients by their exponents


def sage_number(c: int | Fraction) -> Any:
    if not isinstance(c, Fraction):
        return Integer(c)
    return Integer(c.numerator) if c.denominator == 1 else QQ((c.numerator, c.denominator))


def plain_number(c: Any) -> int | Fraction:
    if c.denominator() == 1:
        return int(c)
    return Fraction(int(c.numerator()), int(c.denominator()))


def bit_length(terms: Monomials) -> int:
    """Return the bits of the longest numerator."""
    return max((int(c.numerator.bit_length()) for c in terms.values()), default=0)


def degrees(terms: Monomials, variables: int) -> list[int]:
    return [max((key[place] for key in terms), default=0) for place in range(variables)]


def terms_of(value: Any) -> Terms:
    """Return the terms of a rational number, or of a polynomial whose variables are P and Q.

    EXAMPLES::

        sage: from sage_hmt.weights import terms_of
        sage: R.<Q> = QQ[]
        sage: terms_of(Q^3 / 2 + 5)
        {(0, 0): 5, (0, 3): Fraction(1, 2)}
    """
    ring = value.parent()
    if ring is ZZ or ring is QQ:
        return {(0, 0): plain_number(value)}
    terms: Terms = {}
    for key, c in value.dict().items():
        exponents = dict(zip(ring.variable_names(), exponent_tuple(key), strict=True))
        terms[exponents.get("P", 0), exponents.get("Q", 0)] = plain_number(c)
    return terms
