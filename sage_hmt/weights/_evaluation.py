"""The value of a polynomial at exact elements of any commutative ring, without dividing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import pairwise
from operator import mul
from typing import Any

from sage.misc.misc_c import balanced_sum
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod import IntegerMod_abstract
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ

from .._input.numbers import as_element
from .._sage import is_symbolic_ring
from ..engine.arithmetic import sage_number
from ..engine.modular import FREE, Point
from ._growth import POLYNOMIALS, growth, numbers_of
from ._limits import converted, power
from ._terms import Monomials, exponent_tuple, plain_number, polynomial

_LONGEST_PERIOD = 60
_ROOT_BITS = 1000  # an element that is longer is not worth testing for a root of unity

Coefficient = Callable[[int], Any]  # by the exponent; called once for each, so none is kept


class Variable:
    """A value, with the way of summing its powers that suits its ring.

    EXAMPLES::

        sage: from sage_hmt.weights._evaluation import Variable
        sage: Variable(2/3).sum([0r, 1r, 4r], lambda exponent: 81)
        151
    """

    def __init__(self, value: Any) -> None:
        ring = value.parent()
        self._denominator = ZZ.one()
        if ring is QQ:  # a common denominator saves a gcd in every step
            value, self._denominator = value.numerator(), value.denominator()
        self._power = cache(partial(power, value))
        self._denominator_power = cache(partial(power, self._denominator))
        self.sum: Callable[[Sequence[int], Coefficient], Any]
        if is_symbolic_ring(ring):
            self.sum = self._term_by_term
        elif _spreads(value):
            self.sum = self._by_horner
        else:
            self.sum = self._by_halves

    def _term_by_term(self, exponents: Sequence[int], coefficient: Coefficient) -> Any:
        """A symbolic expression would keep any brackets that we set."""
        return balanced_sum([coefficient(e) * self._power(1) ** e for e in exponents])

    def _by_horner(self, exponents: Sequence[int], coefficient: Coefficient) -> Any:
        total = coefficient(exponents[-1])
        for higher, lower in pairwise(reversed(exponents)):
            total = total * self._power(higher - lower) + coefficient(lower)
        return total * self._power(exponents[0])

    def _by_halves(self, exponents: Sequence[int], coefficient: Coefficient) -> Any:
        """Factors of equal length let fast multiplication work, and keep lazy series shallow."""
        has_denominator = self._denominator != 1

        def part(first: int, last: int) -> Any:
            if first == last:
                return coefficient(exponents[first])
            middle = (first + last) // 2
            low = part(first, middle)
            if has_denominator:
                low *= self._denominator_power(exponents[last] - exponents[middle])
            shift = exponents[middle + 1] - exponents[first]
            return low + part(middle + 1, last) * self._power(shift)

        total = part(0, len(exponents) - 1)
        if exponents[0]:
            total = total * self._power(exponents[0])
        return total / self._denominator_power(exponents[-1]) if has_denominator else total


def _spreads(value: Any) -> bool:
    """Return whether powers have so many terms that a product of two long ones is wasteful."""
    if hasattr(value, "support_of_term") and not isinstance(value, POLYNOMIALS):
        return True  # symmetric functions, group algebras and the like
    size = growth(value)
    return size.terms > 1 and len(size.degrees) > 1


def value_at(terms: Monomials, variables: Sequence[Variable], one: Any = None) -> Any:
    """Return the value of terms of plain numbers. It may lie in a smaller ring than the values.

    A ring whose elements cannot be added to integers must give its ``one``.

    EXAMPLES::

        sage: from sage_hmt.weights._evaluation import Variable, value_at
        sage: value_at({(0r, 0r): 1r, (1r, 2r): 5r}, [Variable(2), Variable(10)])
        1001
    """
    first, *others = variables

    def number(exponent: int) -> Any:
        c = sage_number(terms.get((exponent,), 0))
        return c if one is None else c * one

    if not terms:
        return number(0)
    if not others:
        return first.sum(sorted(e for (e,) in terms), number)
    groups: dict[int, dict[tuple[int, ...], Any]] = defaultdict(dict)
    for key, c in terms.items():
        groups[key[0]][key[1:]] = c
    return first.sum(sorted(groups), lambda e: value_at(groups[e], others, one))


def _is_rational(value: Any) -> bool:
    return value.parent() is ZZ or value.parent() is QQ


def point(value: Any) -> Point:
    """Return the rational number or the root of unity that a value is, if any.

    EXAMPLES::

        sage: from sage_hmt.weights._evaluation import point
        sage: point(Zmod(12)(11))
        Point(value=Fraction(-1, 1), period=None)
        sage: point(CyclotomicField(5).gen())
        Point(value=None, period=5)
    """
    ring = value.parent()
    if _is_rational(value):
        return Point(Fraction(plain_number(value)))
    if isinstance(value, IntegerMod_abstract):
        return Point(Fraction(int(value.lift_centered())))
    if is_symbolic_ring(ring) and value.is_numeric():
        return point(as_element(value.pyobject()))
    if isinstance(ring, FiniteField) or (
        isinstance(ring, NumberField) and growth(value).bits < _ROOT_BITS
    ):
        power = value
        for period in range(1, _LONGEST_PERIOD + 1):
            if power == 1:
                return Point(period=period)
            power *= value
    return FREE


def _monomial_exponents(value: Any) -> tuple[int, ...] | None:
    """Return the exponents of a polynomial that is one term with the coefficient 1."""
    if isinstance(value, Polynomial | MPolynomial) and hasattr(value, "dict"):
        terms = value.dict()
        if value.parent().is_exact() and list(terms.values()) == [1]:
            return exponent_tuple(*terms)
    return None


class ExactValues:
    """Some values, and how the value of a polynomial at them is found in their common ``ring``.

    EXAMPLES::

        sage: from sage_hmt.weights._evaluation import ExactValues
        sage: ExactValues(GF(7), [GF(7)(3), 10]).evaluate({(1r, 0r): 1r, (0r, 2r): 1r})
        5
    """

    def __init__(self, ring: Any, values: Sequence[Any]) -> None:
        self._ring = ring
        elements = [converted(ring, value) for value in values]
        monomials = [key for key in map(_monomial_exponents, elements) if key]
        # For each variable of the ring, its exponent in each value.
        self.renaming = [*zip(*monomials, strict=True)] if len(monomials) == len(values) else []
        if numbers_of(ring) in (ZZ, QQ) and ring.is_exact():  # rationals are quicker as they are
            elements = [x if _is_rational(x) else y for x, y in zip(values, elements, strict=True)]
        self._elements, self._variables = elements, [Variable(x) for x in elements]
        self.points = [point(value) for value in values]
        self.growths = [growth(element) for element in elements]

    def evaluate(self, terms: Monomials) -> Any:
        return self._by_renaming(terms) if self.renaming else self._by_sums(terms)

    def _by_renaming(self, terms: Monomials) -> Any:
        """With values as in ``Q=q``, only the exponents move."""
        result: dict[tuple[int, ...], Any] = {}
        for key, c in terms.items():
            exponents = tuple([sum(map(mul, key, column)) for column in self.renaming])
            result[exponents] = result.get(exponents, 0) + sage_number(c)
        return polynomial(self._ring, result)

    def _by_sums(self, terms: Monomials) -> Any:
        # The rational values come last, and so are put in first.
        order = sorted(range(len(self._elements)), key=lambda i: _is_rational(self._elements[i]))
        if order != sorted(order):
            terms = {tuple([key[i] for i in order]): c for key, c in terms.items()}
        one = None if self._ring.has_coerce_map_from(ZZ) else self._ring.one()
        return self._ring(value_at(terms, [self._variables[i] for i in order], one))
