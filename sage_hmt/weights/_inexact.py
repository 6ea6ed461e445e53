"""The value of a polynomial at floats, rounded once, and at intervals or balls, enclosed tightly.

The classes here do what ``ExactValues`` does for exact values. Sage's interval fields are imported
only when they are needed.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import get_coercion_model

from .._input.numbers import (
    ENCLOSURES,
    FLOATS,
    REAL_FLOATS,
    fraction_bits,
    is_finite,
    mantissa_and_exponent,
    midpoint,
    parts,
)
from ..engine.arithmetic import sage_number
from ..engine.modular import FREE, Point
from ..engine.work import require_memory
from ._evaluation import ExactValues, Variable, point, value_at
from ._floats import exact, exact_ring, floats_in, rounded
from ._growth import Growth, footprint
from ._limits import require_footprint
from ._terms import Monomials, bit_length, degrees

_SHORT_BITS = 5000  # a float of this length as a fraction is offered to the algorithms
_GUARD_BITS = 64
_MOST_DOUBLINGS = 6  # of the precision of intervals, before fractions decide a rounding
_TAYLOR_WORK = 3 * 10**5  # terms that we evaluate for the sake of a tighter enclosure
_ADVICE = "use floating-point numbers of a more moderate size"


def _float_point(value: Any) -> Point:
    is_short = all(fraction_bits(x) <= _SHORT_BITS for x in floats_in(value))
    return point(exact(value)) if is_short else FREE


class FloatCoefficients:
    """Values with floats among their coefficients, which are replaced by fractions.

    EXAMPLES::

        sage: from sage_hmt.weights._inexact import FloatCoefficients
        sage: R.<t> = RDF[]
        sage: FloatCoefficients(R, [t - 1]).evaluate({(0r,): 10r**20r, (1r,): 10r**20r - 1r})
        1e+20*t + 1.0
    """

    def __init__(self, ring: Any, values: Sequence[Any]) -> None:
        exact_ring(ring)  # refuses a ring that hides its coefficients
        floats = [x for value in values for x in floats_in(value)]
        require_memory(sum(map(fraction_bits, floats)), "the exact input", _ADVICE)
        common_parent, fractions = get_coercion_model().common_parent, [*map(exact, values)]
        try:
            over_fractions = common_parent(ZZ, *fractions)
        except TypeError:  # the imaginary unit meets another algebraic number
            from sage.rings.qqbar import QQbar

            over_fractions = QQbar if isinstance(ring, FLOATS) else ring.change_ring(QQbar)
        self._ring, self._field = ring, common_parent(ZZ, *floats)
        self._exact = ExactValues(over_fractions, fractions)
        self.points = [_float_point(value) for value in values]
        self.growths = self._exact.growths

    def evaluate(self, terms: Monomials) -> Any:
        return rounded(self._exact.evaluate(terms), self._ring, self._field)


class FloatValues:
    """Values in a field of floats. Intervals find how the result rounds, however long it is.

    EXAMPLES::

        sage: from sage_hmt.weights._inexact import FloatValues
        sage: FloatValues(RR, [2.0^(10^7)]).evaluate({(0r,): 1r, (30r,): 3r}).log2()
        3.00000001584962e8
    """

    def __init__(self, ring: Any, values: Sequence[Any]) -> None:
        self._ring, self._values = ring, values
        self.points = [_float_point(value) for value in values]
        self.growths = [Growth() for _ in values]

    def evaluate(self, terms: Monomials) -> Any:
        exponents = degrees(terms, len(self._values))
        if not any(exponents):
            return rounded(sage_number(sum(terms.values())), self._ring)
        bits = int(self._ring.prec()) + bit_length(terms) + _GUARD_BITS
        for doublings in range(_MOST_DOUBLINGS):
            if (result := self._by_intervals(terms, bits << doublings)) is not None:
                return result
        fractions = FloatCoefficients(self._ring, self._values)
        size = footprint(zip(fractions.growths, exponents, strict=True))
        require_footprint(size, "the exact value, which decides the rounding,", _ADVICE)
        return fractions.evaluate(terms)

    def _by_intervals(self, terms: Monomials, bits: int) -> Any:
        """Return the float to which the whole interval around the result rounds, if any."""
        from sage.rings.real_mpfi import RealIntervalField

        reals = RealIntervalField(bits)
        field = reals if isinstance(self._ring, REAL_FLOATS) else reals.complex_field()

        def interval(value: Any) -> Any:
            if not isinstance(value.parent(), FLOATS):
                return field(value)
            # Sage would read a literal such as 0.1 again, with more digits.
            pairs = map(mantissa_and_exponent, parts(value))
            return field(*(reals(mantissa) * reals(2) ** e for mantissa, e in pairs))

        result = field(value_at(terms, [Variable(interval(value)) for value in self._values]))
        floats = []
        for part, zero in zip(parts(result), parts(self._ring.zero()), strict=True):
            lower, upper = map(zero.parent(), part.endpoints())
            if part.is_NaN() or lower != upper:
                return None
            floats.append(lower + zero)  # a lower end has a negative zero
        return self._ring(*floats)


def _with_precision(ring: Any, bits: int) -> Any:
    if isinstance(ring, abc.RealBallField):
        from sage.rings.real_arb import RealBallField

        return RealBallField(bits)
    if isinstance(ring, abc.ComplexBallField):
        from sage.rings.complex_arb import ComplexBallField

        return ComplexBallField(bits)
    return ring.to_prec(bits)


def _width(enclosure: Any) -> Any:
    return sum(part.upper() - part.lower() for part in parts(enclosure))


def _is_thick(value: Any) -> bool:
    return isinstance(value.parent(), ENCLOSURES) and not value.is_exact()


def _single_number(value: Any) -> Any:
    """Return the exact number that a value stands for, or ``None`` if it is many, or very long."""
    if _is_thick(value):
        return None
    if isinstance(value.parent(), ENCLOSURES):
        value = midpoint(value)
    if not isinstance(value.parent(), FLOATS):
        return value if value.parent() in (ZZ, QQ) else None
    return exact(value) if is_finite(value) and fraction_bits(value) <= _SHORT_BITS else None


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
    centred[place] = field(midpoint(values[place]))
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


class EnclosedValues:
    """Values in a field of intervals or balls.

    Horner's rule alone would multiply their width by the sum of the sizes of all terms, however
    much these cancel. Taylor's formula around the midpoint lets them cancel first.

    EXAMPLES::

        sage: from sage_hmt.weights._inexact import EnclosedValues
        sage: square = {(0r,): 1r, (1r,): -2r, (2r,): 1r}
        sage: EnclosedValues(RIF, [RIF(7/8, 9/8)]).evaluate(square).endpoints()
        (0.000000000000000, 0.0156250000000000)
    """

    def __init__(self, ring: Any, values: Sequence[Any]) -> None:
        numbers = [_single_number(value) for value in values]
        self._ring = ring
        self._values = [x if n is None else n for x, n in zip(values, numbers, strict=True)]
        self.points = [FREE if number is None else point(number) for number in numbers]
        self.growths = [Growth() for _ in values]

    def evaluate(self, terms: Monomials) -> Any:
        bits = 2 * (int(self._ring.precision()) + bit_length(terms)) + _GUARD_BITS
        field = _with_precision(self._ring, bits)
        thick = [place for place, value in enumerate(self._values) if _is_thick(value)]
        orders = int((_TAYLOR_WORK / (len(terms) + 1)) ** (1 / max(len(thick), 1)))
        return self._ring(_enclosure(terms, [field(x) for x in self._values], thick, orders))
