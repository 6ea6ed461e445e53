"""Intervals and balls as values: the result encloses every value that they allow, and is tight.

Horner's rule alone would multiply their width by the sum of the sizes of all terms, however much
these cancel. Taylor's formula around the midpoint lets them cancel first.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..engine.modular import FREE, Point
from ..rings import ENCLOSURES, FLOATS, Growth, exact, exact_bits, is_finite, parts
from ._arithmetic import Arithmetic
from ._numbers import Monomials, bit_length
from ._points import point
from ._rounding import SHORT_BITS
from ._sums import Variable, value_at

_GUARD_BITS = 64
_TAYLOR_WORK = 3 * 10**5  # terms that we evaluate for the sake of a tighter result


def _with_precision(ring: Any, bits: int) -> Any:
    if isinstance(ring, abc.RealBallField):
        from sage.rings.real_arb import RealBallField

        return RealBallField(bits)
    if isinstance(ring, abc.ComplexBallField):
        from sage.rings.complex_arb import ComplexBallField

        return ComplexBallField(bits)
    return ring.to_prec(bits)


def _midpoint(enclosure: Any) -> Any:
    return enclosure.mid() if hasattr(enclosure, "mid") else enclosure.center()


def _width(enclosure: Any) -> Any:
    return sum(part.upper() - part.lower() for part in parts(enclosure))


def _is_thick(value: Any) -> bool:
    return isinstance(value.parent(), ENCLOSURES) and not value.is_exact()


def _single_number(value: Any) -> Any:
    """Return the exact number that a value stands for, or ``None`` if it is many, or very long."""
    if _is_thick(value):
        return None
    if isinstance(value.parent(), ENCLOSURES):
        value = _midpoint(value)
    if not isinstance(value.parent(), FLOATS):
        return value if value.parent() in (ZZ, QQ) else None
    return exact(value) if is_finite(value) and exact_bits(value) <= SHORT_BITS else None


def _next_taylor_terms(terms: Monomials, place: int, order: int) -> Monomials:
    """Differentiate, so that the terms become those of ``f^(order) / order!``."""
    result = {}
    for key, c in terms.items():
        if exponent := key[place]:
            lowered = (*key[:place], exponent - 1, *key[place + 1 :])
            result[lowered] = c * exponent // order if isinstance(c, int) else c * exponent / order
    return result


def _enclosure(terms: Monomials, values: Sequence[Any], thick: Sequence[int], orders: int) -> Any:
    """Expand in each thick value in turn, as long as another order halves the width."""
    field, variables = values[0].parent(), [Variable(value) for value in values]
    best = field(value_at(terms, variables))
    if not thick:
        return best
    place, *later = thick
    centred = list(values)
    centred[place] = field(_midpoint(values[place]))
    offset = values[place] - centred[place]
    expansion = field.zero()
    for order in range(1, orders + 1):
        expansion += _enclosure(terms, centred, later, orders) * offset ** (order - 1)
        terms = _next_taylor_terms(terms, place, order)
        candidate = expansion + value_at(terms, variables) * offset**order
        is_worth_more = 2 * _width(candidate) < _width(best)
        if _width(candidate) < _width(best):
            best = candidate
        if not is_worth_more:
            break
    return best


class Enclosing(Arithmetic):
    """Values in a field of intervals or balls.

    EXAMPLES::

        sage: from sage_hmt.weights._enclosing import Enclosing
        sage: square = {(0r,): 1r, (1r,): -2r, (2r,): 1r}
        sage: Enclosing(RIF, [RIF(7/8, 9/8)]).value(square).endpoints()
        (0.000000000000000, 0.0156250000000000)
    """

    @cached_property
    def _numbers(self) -> list[Any]:
        return [_single_number(value) for value in self.values]

    def points(self) -> list[Point]:
        return [FREE if number is None else point(number) for number in self._numbers]

    @cached_property
    def growths(self) -> list[Growth]:
        return [Growth() for _ in self.values]

    def value(self, terms: Monomials) -> Any:
        precision = int(self.ring.precision())
        field = _with_precision(self.ring, 2 * (precision + bit_length(terms)) + _GUARD_BITS)
        values = [
            field(value if number is None else number)
            for value, number in zip(self.values, self._numbers, strict=True)
        ]
        thick = [place for place, value in enumerate(self.values) if _is_thick(value)]
        orders = int((_TAYLOR_WORK / (len(terms) + 1)) ** (1 / max(len(thick), 1)))
        return self.ring(_enclosure(terms, values, thick, orders))
