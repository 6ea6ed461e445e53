"""Telling apart the kinds of inexact number, and bringing those of other libraries into Sage."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from numbers import Complex, Rational, Real
from sys import float_info
from typing import Any

from sage.rings import abc
from sage.rings.complex_mpc import MPComplexField_class
from sage.rings.complex_mpfr import ComplexField
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element

REAL_FLOATS = (abc.RealField, abc.RealDoubleField)
COMPLEX_FLOATS = (abc.ComplexField, abc.ComplexDoubleField, MPComplexField_class)
FLOATS = REAL_FLOATS + COMPLEX_FLOATS
REAL_ENCLOSURES = (abc.RealIntervalField, abc.RealBallField)
ENCLOSURES = (*REAL_ENCLOSURES, abc.ComplexIntervalField, abc.ComplexBallField)


def precision(value: Any) -> int | None:
    """Return the bits of a floating-point number of Sage, Python, NumPy or gmpy2, else ``None``.

    EXAMPLES::

        sage: import numpy
        sage: from sage_hmt.rings import precision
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
        sage: from sage_hmt.rings import as_element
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


def tower(ring: Any) -> Iterator[Any]:
    """Yield the ring, its base ring and so on, down to the numbers.

    EXAMPLES::

        sage: from sage_hmt.rings import tower
        sage: list(tower(CDF['t']))
        [Univariate Polynomial Ring in t over Complex Double Field, Complex Double Field]
    """
    while True:
        yield ring
        below = ring.base_ring()
        if below is None or below is ring or isinstance(ring, FLOATS + ENCLOSURES):
            return
        ring = below


def numbers_of(ring: Any) -> Any:
    return list(tower(ring))[-1]
