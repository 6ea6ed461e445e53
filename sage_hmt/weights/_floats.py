"""Replacing the floats in a value by fractions, and rounding the exact result once.

Both reach the coefficients of polynomials, series, rational functions and symbolic expressions. In
machine precision, a numerator and a denominator may each overflow where their quotient is small.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from functools import reduce
from typing import Any

from sage.rings import abc
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.laurent_series_ring_element import LaurentSeries
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.rational_field import QQ

from .._input.numbers import FLOATS, REAL_FLOATS, as_element, fraction, is_finite, parts
from .._sage import is_symbolic_ring
from ._growth import POLYNOMIALS, numbers_of

_SERIES = (PowerSeries, LaurentSeries)
_DOUBLES = (abc.RealDoubleField, abc.ComplexDoubleField)
_ADVICE = "use an exact base ring, with fractions such as 1/10 for floats"


def _gaussian_field() -> Any:
    from sage.rings.number_field.number_field import GaussianField  # slow, and rarely needed

    return GaussianField()


def _may_hold_floats(ring: Any) -> bool:
    numbers = numbers_of(ring)
    if is_symbolic_ring(numbers):
        return isinstance(ring.one(), POLYNOMIALS + _SERIES)
    return isinstance(numbers, FLOATS)


def _kind(expression: Any) -> str:
    return str(getattr(expression.operator(), "__name__", ""))


def _arithmetic_operands(expression: Any) -> list[Any]:
    """Return the operands of a sum or a product, or the base of a whole power.

    A float anywhere else, as in ``sin(0.5*x)``, takes no part in our arithmetic.
    """
    operands = list(expression.operands())
    if _kind(expression) in ("add_vararg", "mul_vararg"):
        return operands
    if _kind(expression) == "pow" and operands[1].is_numeric():
        return operands[:1] if as_element(operands[1].pyobject()).parent() in (ZZ, QQ) else []
    return []


def _coefficients(value: Any) -> list[Any]:
    if isinstance(value.parent(), FractionField_generic):
        return [value.numerator(), value.denominator()]
    series = value.valuation_zero_part() if isinstance(value, LaurentSeries) else value
    return list(series.dict().values())


def floats_in(value: Any) -> Iterator[Any]:
    """Yield the floating-point numbers that a value is made of."""
    ring = value.parent()
    if isinstance(ring, FLOATS):
        yield value
    elif is_symbolic_ring(ring):
        if value.is_numeric():
            yield from floats_in(as_element(value.pyobject()))
        for operand in _arithmetic_operands(value):
            yield from floats_in(operand)
    elif _may_hold_floats(ring):
        exact_ring(ring)
        for c in _coefficients(value):
            yield from floats_in(c)


def exact_ring(ring: Any) -> Any:
    """Return the same ring over fractions, or refuse one whose coefficients we cannot reach."""
    if isinstance(ring, REAL_FLOATS):
        return QQ
    if isinstance(ring, FLOATS):
        return _gaussian_field()
    if not isinstance(numbers_of(ring), FLOATS):
        return ring
    if isinstance(ring, FractionField_generic):
        return exact_ring(ring.ring()).fraction_field()
    if isinstance(ring.one(), POLYNOMIALS + _SERIES) and hasattr(ring, "change_ring"):
        return ring.change_ring(exact_ring(ring.base_ring()))
    raise TypeError(f"rounding errors cannot be controlled in {ring}; {_ADVICE}")


def _mapped(value: Any, function: Callable[[Any, Any], Any], ring: Any) -> Any:
    """Return the element of ``ring`` with the coefficients ``function(c, their new ring)``."""
    if isinstance(ring, FractionField_generic):
        top, bottom = (function(f, ring.ring()) for f in _coefficients(value))
        for before, after in zip(_coefficients(value), (top, bottom), strict=True):
            if len(after.dict()) < len(before.dict()) or not all(map(is_finite, floats_in(after))):
                raise TypeError(f"the coefficients leave the range of {ring}; {_ADVICE}")
        return ring(top, bottom)
    if isinstance(value, LaurentSeries):
        series = function(value.valuation_zero_part(), ring.power_series_ring())
        return ring(series).shift(value.valuation() if value else 0).add_bigoh(value.prec())
    result = ring({key: function(c, ring.base_ring()) for key, c in value.dict().items()})
    if isinstance(value, PowerSeries) and value.prec() in ZZ:
        return result.add_bigoh(value.prec())
    return result


def _exact_expression(expression: Any) -> Any:
    if expression.is_numeric():
        return expression.parent()(exact(as_element(expression.pyobject())))
    operands = [_exact_expression(x) for x in _arithmetic_operands(expression)]
    if not operands:
        return expression
    if _kind(expression) == "pow":
        return operands[0] ** expression.operands()[1]
    return expression.operator()(*operands)


def exact(value: Any) -> Any:
    """Return the value with each of its floats replaced by the fraction that it is.

    EXAMPLES::

        sage: from sage_hmt.weights import exact
        sage: exact(RealField(10)(0.1)), exact(CDF(0.5, -2)), exact(RR['t']([0.25, 3]))
        (819/8192, -2*I + 1/2, 3*t + 1/4)
    """
    ring = value.parent()
    if isinstance(ring, REAL_FLOATS):
        return fraction(value)
    if isinstance(ring, FLOATS):
        real, imaginary = map(fraction, parts(value))
        return real + imaginary * _gaussian_field().gen() if imaginary else real
    if is_symbolic_ring(ring):
        return _exact_expression(value)
    if _may_hold_floats(ring):
        return _mapped(value, lambda c, base: base(exact(c)), exact_ring(ring))
    return value


def _exact_parts(number: Any) -> tuple[Any, Any]:
    """Return the real and imaginary part of an algebraic number."""
    if number.parent() in (ZZ, QQ):
        return QQ(number), QQ.zero()
    if number.parent() is _gaussian_field():
        return number[0], number[1]
    from sage.rings.qqbar import QQbar

    return QQbar(number).real(), QQbar(number).imag()


def _rounded_real(number: Any, ring: Any) -> Any:
    if number in QQ:
        return ring(QQ(number))
    from sage.rings.real_mpfi import RealIntervalField

    bits = 2 * ring.prec()
    while True:  # an irrational number is not on the border between two floats, so this ends
        lower, upper = map(ring, number.interval(RealIntervalField(bits)).endpoints())
        if lower == upper:
            return lower
        bits *= 2


def _rounded_number(number: Any, ring: Any) -> Any:
    pairs = zip(_exact_parts(number), parts(ring.zero()), strict=False)
    return ring(*(_rounded_real(part, zero.parent()) for part, zero in pairs))


def _rounded_expression(expression: Any, floats: Any) -> Any:
    """Multiply out, and round the numeric factor of each term."""
    expression, ring = expression.expand(), expression.parent()
    terms = []
    for term in expression.operands() if _kind(expression) == "add_vararg" else [expression]:
        factors = term.operands() if _kind(term) == "mul_vararg" else [term]
        bases = (base for x in factors if _kind(x) == "pow" for base in _arithmetic_operands(x))
        if isinstance(floats, _DOUBLES) and "add_vararg" in map(_kind, bases):
            raise TypeError(f"a sum in a denominator can overflow in {floats}; {_ADVICE}")
        numbers = [as_element(x.pyobject()) for x in factors if x.is_numeric()]
        number = reduce(operator.mul, numbers, ZZ.one())
        if number.parent().is_exact():
            needs_complex = isinstance(floats, REAL_FLOATS) and _exact_parts(number)[1] != 0
            number = _rounded_number(number, floats.complex_field() if needs_complex else floats)
        terms.append(ring(number).mul(*(x for x in factors if not x.is_numeric())))
    return terms[0].add(*terms[1:])


def rounded(value: Any, ring: Any, floats: Any = None) -> Any:
    """Return an exact value in ``ring``, rounding each coefficient once.

    Symbolic expressions get their coefficients from the field ``floats``.

    EXAMPLES::

        sage: from sage_hmt.weights import rounded
        sage: rounded(QQ['t']([1/3, 2]), RDF['t'])
        2.0*t + 0.3333333333333333
    """
    if isinstance(ring, FLOATS):
        return _rounded_number(value, ring)
    if is_symbolic_ring(ring):
        return _rounded_expression(ring(value), floats)
    exact_ring(ring)  # refuses a ring that hides its coefficients
    return _mapped(value, lambda c, base: rounded(c, base, floats), ring)
