"""Putting values into a polynomial in named variables, some of which stay free."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import log2
from typing import Any

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.rings import Rings
from sage.rings import abc
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element, InfinityElement, get_coercion_model

from .._input import described, shown
from .._input.numbers import ENCLOSURES, FLOATS, as_element, is_finite, require_float_range
from .._sage import is_symbolic_ring
from ..engine import speeds
from ..engine.modular import FREE
from ..engine.work import Cost, deferring_interrupts, interruptible_at_once, track
from ._evaluation import ExactValues
from ._floats import floats_in
from ._growth import Footprint, Growth, footprint, numbers_of, tower
from ._inexact import EnclosedValues, FloatCoefficients, FloatValues
from ._limits import require_footprint, ring_obstacle, within_exponent_limit
from ._terms import Monomials, adjoined, bit_length, degrees, polynomial

_LONG_STEP_BITS = 10**7  # a product of this length takes too long for Ctrl-C to wait
_WORD = 2**64  # no algorithm works modulo a larger prime
_RELATIONS = ("modulus", "defining_polynomial", "defining_ideal")


def _is_commutative_ring(ring: Any) -> bool:
    if ring in CommutativeRings():
        return True
    try:
        return ring in Rings() and bool(ring.is_commutative())
    except (AttributeError, NotImplementedError):
        return False


def _ring_element(value: Any, name: str) -> Any:
    element = as_element(value)
    if not isinstance(element, Element) or not _is_commutative_ring(element.parent()):
        raise TypeError(f"{name} must belong to a commutative ring, not {described(value)}")
    is_symbolic = is_symbolic_ring(element.parent())
    if is_symbolic and element.is_relational():
        raise TypeError(f"{name} must be a value, not the relation {shown(value)}")
    is_undefined = is_symbolic and (element.is_infinity() or str(element) == "NaN")
    is_infinite = is_undefined or isinstance(element, InfinityElement)
    if is_infinite or not all(map(is_finite, floats_in(element))):
        raise ValueError(f"{name} must be finite, not {shown(value)}")
    require_float_range(element, name)
    return element


def _common_ring(values: Mapping[str, Any]) -> Any:
    if not values:
        return ZZ
    try:
        return get_coercion_model().common_parent(*values.values())
    except TypeError:
        names = " and ".join(values)
        rings = " and ".join(str(value.parent()) for value in values.values())
        raise TypeError(f"{names} must lie in a common ring, not in {rings}") from None


def _indeterminate(name: str, ring: Any, values: Sequence[Any]) -> Any:
    """Return the variable of this name that the values' ring has already, or ``None``.

    A generator that satisfies an equation is a number, whatever it is called.
    """
    if is_symbolic_ring(ring):
        symbols = (x for value in values for x in ring(value).variables())
        return next((x for x in symbols if str(x) == name), None)
    for level in tower(ring):
        try:
            generator = level.gen(level.variable_names().index(name))
        except (AttributeError, TypeError, ValueError, NotImplementedError):
            continue
        if not isinstance(generator, Element) or generator.parent() is not level:
            continue  # a whole family of variables has this name
        if any(hasattr(level, relation) for relation in _RELATIONS):
            return None
        return ring(generator)
    return None


def _prime(ring: Any) -> int | None:
    """Return the order of a prime field, if it fits a word: a longer one is slow to prove prime."""
    is_modular = isinstance(ring, FiniteField | abc.IntegerModRing)
    is_prime = is_modular and ring.order() < _WORD and ring.order().is_prime()
    return int(ring.order()) if is_prime else None


def _evaluator(
    ring: Any, values: Sequence[Any]
) -> ExactValues | FloatValues | FloatCoefficients | EnclosedValues:
    if isinstance(ring, ENCLOSURES):
        return EnclosedValues(ring, values)
    if isinstance(ring, FLOATS):
        return FloatValues(ring, values)
    numbers = numbers_of(ring)
    has_floats = isinstance(numbers, FLOATS) or any([*floats_in(value)] for value in values)
    if has_floats and not isinstance(numbers, ENCLOSURES):
        return FloatCoefficients(ring, values)
    return ExactValues(ring, values)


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
        given = {name: _ring_element(x, name) for name, x in values.items() if x is not None}
        base = _common_ring(given)
        if given:
            free = [name for name in self._names if name not in given]
            given |= {name: _indeterminate(name, base, [*given.values()]) for name in free}
        self._given = [name for name in self._names if given.get(name) is not None]
        self._free = [name for name in self._names if name not in self._given]
        self._evaluator = _evaluator(base, [given[name] for name in self._given])
        self.ring, self.prime = adjoined(base, self._free), _prime(base)
        self.points = dict.fromkeys(self._names, FREE)
        self.points.update(zip(self._given, self._evaluator.points, strict=True))
        self._growths = {name: Growth(degrees={name: 1}) for name in self._names}
        self._growths.update(zip(self._given, self._evaluator.growths, strict=True))

    def _footprint(self, terms: int, degrees: Sequence[int], bits: int) -> Footprint:
        growths = self._growths.values()
        size = footprint(zip(growths, degrees, strict=True), terms, bits)
        # Two long polynomials are multiplied only in one variable, and not for mere monomials.
        is_univariate = len({name for g in growths for name in g.degrees}) == 1
        is_renaming = isinstance(self._evaluator, ExactValues) and self._evaluator.renaming
        return size if is_univariate and not is_renaming else size._replace(slots=1)

    def cost(self, terms: int, degrees: Sequence[int], bits: int) -> Cost:
        """Return the cost of :meth:`evaluate`, which refuses by the same estimate.

        It gets so many ``terms``, of a polynomial that has these ``degrees`` and coefficients of
        so many ``bits`` before any value is put in.

        EXAMPLES::

            sage: from sage_hmt.weights import Substitution
            sage: Substitution({'Q': 10^200000}).cost(1226r, [1225r], 1900r)
            Cost(seconds=..., memory=10...)
        """
        size = self._footprint(terms, degrees, bits)
        count, length = float(min(terms, 10**100)), float(min(size.bits, 10**100))
        each = speeds.CONVERTED_TERM_SECONDS + speeds.CONVERTED_BIT_SECONDS * min(bits, 10**100)
        seconds = 2 * speeds.TRIVIAL_SECONDS + count * each
        if not self._given:
            return Cost(seconds, size.memory)
        sums = float(min(size.terms, 10**100))
        # Each halving of the terms costs a product of the size of the result.
        levels = log2(max(count / max(sums, 1), 1)) + 1
        if any(g.terms > 1 for g in self._evaluator.growths):
            levels = 3 * log2(count + 1)
        seconds += speeds.EVALUATED_TERM_SECONDS * count
        seconds += speeds.EVALUATED_BIT_SECONDS * sums * length * log2(length + 2) * levels
        return Cost(seconds, size.working_memory, ring_obstacle(size, "the value"))

    @deferring_interrupts
    def evaluate(self, terms: Mapping[Any, Any]) -> Any:
        """Return the result, putting in the values that the algorithm has not used."""
        if self._given:
            size = self._footprint(len(terms), degrees(terms, len(self._names)), bit_length(terms))
            advice = f"use a smaller value for {' or '.join(self._given)}"
            require_footprint(size, "the value", advice)
            if size.slots * size.bits >= _LONG_STEP_BITS:
                return interruptible_at_once(self._value)(terms)
        return self._value(terms)

    def _value(self, terms: Monomials) -> Any:
        with within_exponent_limit("the value"):
            if not self._free:
                return self._evaluator.evaluate(terms)
            return polynomial(self.ring, self._coefficients(terms) if self._given else terms)

    def _coefficients(self, terms: Monomials) -> Monomials:
        """Return the coefficient of each monomial in the free variables."""
        free = [self._names.index(name) for name in self._free]
        given = [self._names.index(name) for name in self._given]
        groups: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = defaultdict(dict)
        for key, c in terms.items():
            groups[tuple([key[i] for i in free])][tuple([key[i] for i in given])] = c
        return {
            key: self._evaluator.evaluate(group)
            for key, group in track(groups.items(), "substitution", len(groups))
        }
