"""Floating-point values: the result is the exact one at the exact input, rounded once."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField
from sage.structure.element import get_coercion_model

from ..engine.modular import FREE, Point
from ..engine.work import require_memory
from ..rings import (
    FLOATS,
    REAL_FLOATS,
    Growth,
    exact,
    exact_bits,
    exact_ring,
    floats_in,
    growth,
    mantissa_and_exponent,
    parts,
    rounded,
)
from ._arithmetic import Arithmetic
from ._numbers import Monomials, bit_length, degrees, sage_number
from ._points import point
from ._sums import Variable, value_at

SHORT_BITS = 5000  # a float of this length as a fraction is offered to the algorithms
_GUARD_BITS = 64
_INTERVALS_PAY = 8  # if the exact value is this many times longer than they are
_MOST_DOUBLINGS = 10
_ADVICE = "use floating-point numbers of a more moderate size"


class Rounding(Arithmetic):
    """Values with floats among their coefficients.

    EXAMPLES::

        sage: from sage_hmt.weights._rounding import Rounding
        sage: Rounding(RDF['t'], [RDF['t']([-1, 1])]).value({(0r,): 10r**20r, (1r,): 10r**20r - 1r})
        1e+20*t + 1.0
    """

    def __init__(self, ring: Any, values: Sequence[Any]) -> None:
        super().__init__(ring, values)
        exact_ring(ring)  # refuses a ring that hides its coefficients
        self._floats = [x for value in values for x in floats_in(value)]

    def points(self) -> list[Point]:
        return [point(exact(value)) if _is_short(value) else FREE for value in self.values]

    @cached_property
    def _exact(self) -> Arithmetic:
        require_memory(sum(map(exact_bits, self._floats)), "the exact input", _ADVICE)
        values = [exact(value) for value in self.values]
        try:
            ring = get_coercion_model().common_parent(ZZ, *values)
        except TypeError:  # the imaginary unit meets another algebraic number
            from sage.rings.qqbar import QQbar

            ring = QQbar if isinstance(self.ring, FLOATS) else self.ring.change_ring(QQbar)
        return Arithmetic(ring, values)

    @cached_property
    def growths(self) -> list[Growth]:
        return self._exact.growths

    def value(self, terms: Monomials) -> Any:
        field = get_coercion_model().common_parent(ZZ, *self._floats)
        return rounded(self._exact.value(terms), self.ring, field)


def _is_short(value: Any) -> bool:
    return all(exact_bits(x) <= SHORT_BITS for x in floats_in(value))


def _interval(value: Any, field: Any) -> Any:
    if not isinstance(value.parent(), FLOATS):
        return field(value)
    # Sage would read a literal such as 0.1 again, with more digits.
    reals = RealIntervalField(field.prec())
    return field(*(reals(m) * reals(2) ** e for m, e in map(mantissa_and_exponent, parts(value))))


class NumberRounding(Rounding):
    """Values that are numbers. Where the exact result is long, intervals find how it rounds.

    EXAMPLES::

        sage: from sage_hmt.weights._rounding import NumberRounding
        sage: NumberRounding(RR, [2.0^(10^7)]).value({(0r,): 1r, (30r,): 3r}).log2()
        3.00000001584962e8
    """

    @cached_property
    def growths(self) -> list[Growth]:
        return [Growth() for _ in self.values]

    def _by_intervals(self, terms: Monomials, bits: int) -> Any:
        """Return the float to which the whole interval around the result rounds, if any."""
        is_real = isinstance(self.ring, REAL_FLOATS)
        field = RealIntervalField(bits) if is_real else ComplexIntervalField(bits)
        variables = [Variable(_interval(value, field)) for value in self.values]
        result = field(value_at(terms, variables))
        floats = []
        for interval, zero in zip(parts(result), parts(self.ring.zero()), strict=True):
            lower, upper = map(zero.parent(), interval.endpoints())
            if interval.is_NaN() or lower != upper:
                return None
            floats.append(lower + zero)  # a lower end has a negative zero
        return self.ring(*floats)

    def value(self, terms: Monomials) -> Any:
        exponents = degrees(terms, len(self.values))
        if not any(exponents):
            return rounded(sage_number(sum(terms.values())), self.ring, self.ring)
        length = coefficient_bits = bit_length(terms)
        for value, degree in zip(self.values, exponents, strict=True):
            is_float = isinstance(value.parent(), FLOATS)
            length += degree * (exact_bits(value) if is_float else int(growth(value).bits) + 1)
        bits = int(self.ring.prec()) + coefficient_bits + _GUARD_BITS
        are_fractions = all(
            isinstance(x.parent(), FLOATS) or x.parent() in (ZZ, QQ) for x in self.values
        )
        for _ in range(_MOST_DOUBLINGS):
            if are_fractions and bits * _INTERVALS_PAY > length:
                break
            if (result := self._by_intervals(terms, bits)) is not None:
                return result
            bits *= 2
        require_memory(length, "the exact value, which decides the rounding,", _ADVICE)
        return super().value(terms)
