"""Floats, intervals and balls as the fractions that they are, and other libraries' numbers."""

from __future__ import annotations

from fractions import Fraction
from numbers import Complex, Rational, Real
from sys import float_info
from typing import Any

from sage.rings import abc
from sage.rings.complex_mpc import MPComplexField_class
from sage.rings.complex_mpfr import ComplexField
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element

REAL_FLOATS = (abc.RealField, abc.RealDoubleField)
FLOATS = (*REAL_FLOATS, abc.ComplexField, abc.ComplexDoubleField, MPComplexField_class)
REAL_ENCLOSURES = (abc.RealIntervalField, abc.RealBallField)
ENCLOSURES = (*REAL_ENCLOSURES, abc.ComplexIntervalField, abc.ComplexBallField)
_LARGEST_EXPONENT = 2**61


def precision(value: Any) -> int | None:
    """Return the bits of a floating-point number of Sage, Python, NumPy or gmpy2, else ``None``.

    EXAMPLES::

        sage: import numpy
        sage: from sage_hmt._input.numbers import precision
        sage: [precision(x) for x in (RealField(10)(1), numpy.float32(1), complex(1), 1/2)]
        [10, 24, 53, None]
    """
    if isinstance(value, Element):
        ring = value.parent()
        return int(ring.prec()) if isinstance(ring, FLOATS) else None
    if isinstance(value, Rational) or not isinstance(value, Complex):
        return None
    if hasattr(value, "dtype"):
        from numpy import finfo

        return int(finfo(value.dtype).nmant) + 1
    return int(getattr(value.real, "precision", float_info.mant_dig))


def _wide_real(value: Any, bits: int) -> Any:
    if value - value != 0:  # an infinity or not a number
        return RealField(bits)(float(value))
    return RealField(bits)(QQ(tuple(map(int, value.as_integer_ratio()))))


def as_element(value: Any) -> Any:
    """Return a number of another library as an element of Sage, without rounding it.

    Anything else comes back as it is.

    EXAMPLES::

        sage: from fractions import Fraction
        sage: from sage_hmt._input.numbers import as_element
        sage: as_element(Fraction(1r, 3r)).parent(), as_element(float(2)).parent()
        (Rational Field, Real Double Field)
    """
    if isinstance(value, Element):
        return value
    if isinstance(value, Fraction):
        return QQ((int(value.numerator), int(value.denominator)))
    bits = precision(value)
    if bits is None or bits <= float_info.mant_dig:
        return py_scalar_to_element(value)
    if isinstance(value, Real):
        return _wide_real(value, bits)
    return ComplexField(bits)(_wide_real(value.real, bits), _wide_real(value.imag, bits))


def parts(number: Any) -> tuple[Any, ...]:
    """Return the real and imaginary part of a complex float or enclosure, or a real one alone."""
    if isinstance(number.parent(), REAL_FLOATS + REAL_ENCLOSURES):
        return (number,)
    return number.real(), number.imag()


def is_finite(number: Any) -> bool:
    """Return whether a float of Sage is neither infinite nor NaN."""
    return not any(part.is_NaN() or part.is_infinity() for part in parts(number))


def mantissa_and_exponent(number: Any) -> tuple[Any, int]:
    """Return ``m`` and ``e`` for the real float ``m 2^e``, with ``m`` odd or zero."""
    sign, mantissa, exponent = number.sign_mantissa_exponent()
    if not mantissa:
        return ZZ.zero(), 0
    zeros = mantissa.trailing_zero_bits()
    return sign * (mantissa >> zeros), int(exponent + zeros)


def fraction(number: Any) -> Any:
    """Return the fraction that a finite real float is in binary. This is how every float is read.

    EXAMPLES::

        sage: from sage_hmt._input.numbers import fraction
        sage: fraction(0.25), fraction(RealField(10)(0.1))
        (1/4, 819/8192)
    """
    mantissa, exponent = mantissa_and_exponent(number)
    return QQ(mantissa) << exponent


def fraction_bits(number: Any) -> int:
    """Return the length of a finite float when it is written as a fraction."""
    pairs = map(mantissa_and_exponent, parts(number))
    return sum(int(mantissa.nbits()) + abs(exponent) for mantissa, exponent in pairs)


def midpoint(enclosure: Any) -> Any:
    return enclosure.mid() if hasattr(enclosure, "mid") else enclosure.center()


def require_float_range(number: Any, name: str) -> None:
    """Refuse a ball whose midpoint is no float: Sage would turn a tiny one into 0, in silence."""
    if isinstance(number.parent(), abc.RealBallField | abc.ComplexBallField):
        centres = (part.squash() for part in parts(number) if part.is_finite())
        if any(not c.is_zero() and abs(abs(c).log(2)) > _LARGEST_EXPONENT for c in centres):
            raise ValueError(f"{name} is a ball whose exponent is too large for Sage's floats")
