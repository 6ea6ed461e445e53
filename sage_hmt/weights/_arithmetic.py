"""Exact values: the arithmetic on which that of floats and of enclosures is built."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from .._exponents import LARGEST_EXPONENT, too_large, within_exponent_limit
from .._growth import Growth, growth
from ..engine.modular import Point
from ._numbers import Monomials, degrees
from ._points import point
from ._sums import Variable, value_at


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
    def growths(self) -> list[Growth]:
        return [growth(self.ring(value)) for value in self.values]

    @cached_property
    def _variables(self) -> list[Variable]:
        return [Variable(self.ring(value)) for value in self.values]

    def value(self, terms: Monomials) -> Any:
        if any(g.degrees for g in self.growths):
            pairs = zip(self.growths, degrees(terms, len(self.values)), strict=True)
            if sum(max(g.degrees.values(), default=0) * e for g, e in pairs) > LARGEST_EXPONENT:
                raise too_large("the value")
        with within_exponent_limit("the value"):
            return self.ring(value_at(terms, self._variables))
