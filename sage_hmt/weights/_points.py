"""What an algorithm may assume about an exact value."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from sage.categories.fields import Fields
from sage.rings import abc
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod import IntegerMod_abstract
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.rational_field import QQ

from ..engine.modular import FREE, Point
from ..rings import as_element, growth
from ._numbers import plain_number

_LONGEST_PERIOD = 60
_ROOT_BITS = 1000  # an element that is longer is not worth testing for a root of unity


def _is_finite_field(ring: Any) -> bool:
    return isinstance(ring, FiniteField) or (
        isinstance(ring, abc.IntegerModRing) and ring in Fields()
    )


def point(value: Any) -> Point:
    """Return the rational number or the root of unity that a value is, if any.

    EXAMPLES::

        sage: from sage_hmt.weights._points import point
        sage: point(Zmod(12)(11))
        Point(value=Fraction(-1, 1), period=None)
        sage: point(CyclotomicField(5).gen())
        Point(value=None, period=5)
    """
    ring = value.parent()
    if ring is ZZ or ring is QQ:
        return Point(Fraction(plain_number(value)))
    if isinstance(value, IntegerMod_abstract):
        return Point(Fraction(int(value.lift_centered())))
    if isinstance(ring, abc.SymbolicRing) and value.is_numeric():
        return point(as_element(value.pyobject()))
    if _is_finite_field(ring) or (
        isinstance(ring, NumberField) and growth(value).bits < _ROOT_BITS
    ):
        power = value
        for period in range(1, _LONGEST_PERIOD + 1):
            if power == 1:
                return Point(period=period)
            power *= value
    return FREE


def prime_of(ring: Any) -> int | None:
    """Return the order of a prime field."""
    if _is_finite_field(ring) and ring.order() == ring.characteristic():
        return int(ring.order())
    return None
