"""The value of a polynomial in any commutative ring, by sums and products alone."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import pairwise
from typing import Any

from sage.misc.misc_c import balanced_sum
from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..rings import growth, power
from ._numbers import Monomials, sage_number

Coefficient = Callable[[int], Any]  # by the exponent; called once for each, so none is kept


class Variable:
    """A value, with the way of summing its powers that suits its ring.

    EXAMPLES::

        sage: from sage_hmt.weights._sums import Variable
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
        if isinstance(ring, abc.SymbolicRing):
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
    if hasattr(value.parent(), "basis") and hasattr(value, "support_of_term"):
        return True  # symmetric functions, group algebras and the like
    size = growth(value)
    return size.terms > 1 and len(size.degrees) > 1


def value_at(terms: Monomials, variables: Sequence[Variable], one: Any = None) -> Any:
    """Return the value of terms of plain numbers. It may lie in a smaller ring than the values.

    A ring whose elements cannot be added to integers must give its ``one``.

    EXAMPLES::

        sage: from sage_hmt.weights._sums import Variable, value_at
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
