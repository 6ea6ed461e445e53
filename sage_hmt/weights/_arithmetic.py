"""Exact values: the arithmetic on which that of floats and of enclosures is built."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..engine.modular import Point
from ..rings import Growth, converted, growth, numbers_of, require_exponent, within_exponent_limit
from ._numbers import Monomials, degrees
from ._points import point
from ._renaming import Term, as_term, renamed
from ._sums import Variable, value_at


def _is_rational(value: Any) -> bool:
    return value.parent() is ZZ or value.parent() is QQ


def _holds_all_digits(ring: Any) -> bool:
    return bool(numbers_of(ring) in (ZZ, QQ) and ring.is_exact())


class Arithmetic:
    """Some values, and how the value of a polynomial at them is found in their common ``ring``.

    EXAMPLES::

        sage: from sage_hmt.weights._arithmetic import Arithmetic
        sage: Arithmetic(GF(7), [GF(7)(3), 10]).value({(1r, 0r): 1r, (0r, 2r): 1r})
        5
    """

    def __init__(self, ring: Any, values: Sequence[Any]) -> None:
        self.ring, self.values = ring, values

    def points(self) -> list[Point]:
        """Return what an algorithm may assume about each value."""
        return [point(value) for value in self.values]

    @cached_property
    def _elements(self) -> list[Any]:
        """Return the values in the common ring. Rational numbers are quicker left as they are."""
        return [
            value
            if _is_rational(value) and _holds_all_digits(self.ring)
            else converted(self.ring, value)
            for value in self.values
        ]

    @cached_property
    def growths(self) -> list[Growth]:
        return [growth(element) for element in self._elements]

    @cached_property
    def _order(self) -> list[int]:
        """Return the places of the values, with the rational ones last: they are put in first."""
        return sorted(range(len(self.values)), key=lambda i: _is_rational(self._elements[i]))

    @cached_property
    def _variables(self) -> list[Variable]:
        return [Variable(self._elements[i]) for i in self._order]

    @cached_property
    def _terms(self) -> list[Term | None]:
        return [as_term(converted(self.ring, value)) for value in self.values]

    def value(self, terms: Monomials) -> Any:
        if not any(g.degrees for g in self.growths):
            return self._by_sums(terms)
        exponents = degrees(terms, len(self.values))
        highest = sum(g.degree * e for g, e in zip(self.growths, exponents, strict=True))
        require_exponent(highest, "the value")
        with within_exponent_limit("the value"):
            pairs = zip(self._terms, exponents, strict=True)
            if any(self._terms) and all(term or not e for term, e in pairs):
                return renamed(terms, self._terms, self.ring)
            return self._by_sums(terms)

    def _by_sums(self, terms: Monomials) -> Any:
        if self._order != sorted(self._order):
            terms = {tuple([key[i] for i in self._order]): c for key, c in terms.items()}
        one = None if self.ring.has_coerce_map_from(ZZ) else self.ring.one()
        return self.ring(value_at(terms, self._variables, one))
