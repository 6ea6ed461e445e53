"""Putting values into a polynomial in named variables, some of which stay free."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from math import log2
from typing import Any

from .._input import shown
from ..engine.modular import FREE
from ..engine.work import Cost, safely_interruptible, track
from ..rings import (
    ENCLOSURES,
    FLOATS,
    Growth,
    Size,
    floats_in,
    is_finite,
    numbers_of,
    require_size,
    size_of_sum,
    within_exponent_limit,
    working_memory,
)
from ._arithmetic import Arithmetic
from ._numbers import Monomials, bit_length, degrees
from ._points import prime_of
from ._rings import adjoined, common_ring, indeterminate, polynomial, ring_element

_FEW_TERMS = 20  # done before a change of the signal handlers would be
_LONG_STEP_BITS = 10**7  # multiplying such numbers takes too long for Ctrl-C to wait


def _arithmetic(ring: Any, values: Mapping[str, Any]) -> Arithmetic:
    has_floats = isinstance(numbers_of(ring), FLOATS)
    for name, value in values.items():
        for number in floats_in(value):
            has_floats = True
            if not is_finite(number):
                raise ValueError(f"{name} must be finite, not {shown(value)}")
    # Intervals are imported only for those who use floating point.
    if isinstance(ring, ENCLOSURES):
        from ._enclosing import Enclosing

        return Enclosing(ring, list(values.values()))
    if has_floats and not isinstance(numbers_of(ring), ENCLOSURES):
        from ._rounding import NumberRounding, Rounding

        kind = NumberRounding if isinstance(ring, FLOATS) else Rounding
        return kind(ring, list(values.values()))
    return Arithmetic(ring, list(values.values()))


def _with_own_variables(
    names: Sequence[str], given: Mapping[str, Any], ring: Any
) -> dict[str, Any]:
    """Let a free variable be the one of that name in the ring of the values, if it has one."""
    values = {}
    for name in names:
        if name in given:
            values[name] = given[name]
        elif (variable := indeterminate(name, ring, list(given.values()))) is not None:
            values[name] = variable
    return values


class Substitution:
    """Values for named variables, in the order of the exponents; ``None`` leaves one free.

    The result lies in ``ring``. An algorithm may assume the ``points``, and work modulo ``prime``
    if that is not ``None``.

    EXAMPLES::

        sage: from sage_hmt.weights import Substitution
        sage: values = Substitution({'Q': None, 'R': GF(5)(2), 'S': None})
        sage: values.ring, values.prime
        (Multivariate Polynomial Ring in Q, S over Finite Field of size 5, 5)
        sage: values.points['R']
        Point(value=Fraction(2, 1), period=None)
        sage: values.evaluate({(1r, 4r, 0r): 1r, (0r, 0r, 3r): 7r})
        2*S^3 + Q
    """

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._names = list(values)
        given = {name: ring_element(x, name) for name, x in values.items() if x is not None}
        base = common_ring(given)
        if given:
            given = _with_own_variables(self._names, given, base)
        self._given = list(given)
        self._free = [name for name in self._names if name not in given]
        self._arithmetic = _arithmetic(base, given) if given else Arithmetic(base, [])
        self.ring = adjoined(base, self._free)
        self.prime = prime_of(base)
        self.points = dict.fromkeys(self._names, FREE)
        self.points.update(zip(given, self._arithmetic.points(), strict=True))

    def _size(self, terms: int, degrees: Sequence[int], bits: int) -> Size:
        growths = {name: Growth(degrees={name: 1}) for name in self._free}
        growths.update(zip(self._given, self._arithmetic.growths, strict=True))
        powers = zip((growths[name] for name in self._names), degrees, strict=True)
        return size_of_sum(powers, terms, bits)

    def cost(self, terms: int, degrees: Sequence[int], bits: int) -> Cost:
        """Return the cost of :meth:`evaluate`.

        It gets so many ``terms``, of a polynomial that has these ``degrees`` and coefficients of
        so many ``bits`` before any value is put in.

        EXAMPLES::

            sage: from sage_hmt.weights import Substitution
            sage: Substitution({'Q': 10^200000}).cost(1226r, [1225r], 1900r)
            Cost(seconds=..., memory=81...)
        """
        size = self._size(terms, degrees, bits)
        count, length = float(min(terms, 10**100)), float(min(size.bits, 10**100))
        seconds = 2e-5 + count * (1.5e-6 + 2e-10 * min(bits, 10**100))
        if self._given:
            sums = float(min(size.terms, 10**100))
            # Each halving of the terms costs a product of the size of the result.
            levels = log2(max(count / max(sums, 1), 1)) + 1
            if any(g.terms > 1 for g in self._arithmetic.growths):
                levels = 3 * log2(count + 1)
            seconds += 1e-6 * count + 4e-10 * sums * length * log2(length + 2) * levels
        return Cost(seconds, working_memory(size) if self._given else size.memory)

    def evaluate(self, terms: Mapping[Any, Any]) -> Any:
        """Return the result, putting in the values that the algorithm has not used.

        Ctrl-C stops this safely, and promptly unless the caller defers it.
        """
        is_deferred = len(terms) > _FEW_TERMS
        if self._given:
            size = self._size(len(terms), degrees(terms, len(self._names)), bit_length(terms))
            advice = f"use a smaller value for {' or '.join(self._given)}"
            require_size(size, "the value", advice)
            # Only Sage's own handler can leave a long multiplication.
            is_deferred = is_deferred and size.bits < _LONG_STEP_BITS and not size.gaps
        with safely_interruptible() if is_deferred else nullcontext():
            if not self._free:
                return self._arithmetic.value(terms)
            if self._given:
                terms = self._coefficients(terms)
            with within_exponent_limit("the polynomial"):
                return polynomial(self.ring, terms)

    def _coefficients(self, terms: Monomials) -> Monomials:
        """Return the coefficient of each monomial in the free variables."""
        free = [self._names.index(name) for name in self._free]
        given = [self._names.index(name) for name in self._given]
        groups: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = defaultdict(dict)
        for key, c in terms.items():
            groups[tuple([key[i] for i in free])][tuple([key[i] for i in given])] = c
        return {
            key: self._arithmetic.value(group)
            for key, group in track(groups.items(), "substitution", len(groups))
        }
