"""The ring of the values, and the ring of the result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.rings import Rings
from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import Element, InfinityElement, get_coercion_model

from .._input import shown
from ..rings import as_element, tower
from ._numbers import Monomials

_RELATIONS = ("modulus", "defining_polynomial", "defining_ideal")


def _is_commutative_ring(ring: Any) -> bool:
    if ring in CommutativeRings():
        return True
    try:
        return ring in Rings() and bool(ring.is_commutative())
    except (AttributeError, NotImplementedError):
        return False


def ring_element(value: Any, name: str) -> Any:
    element = as_element(value)
    if not isinstance(element, Element) or not _is_commutative_ring(element.parent()):
        raise TypeError(f"{name} must belong to a commutative ring, not {shown(value)}")
    is_symbolic = isinstance(element.parent(), abc.SymbolicRing)
    if is_symbolic and element.is_relational():
        raise TypeError(f"{name} must be a value, not the relation {shown(value)}")
    is_undefined = is_symbolic and (element.is_infinity() or str(element) == "NaN")
    if is_undefined or isinstance(element, InfinityElement):
        raise ValueError(f"{name} must be finite, not {shown(value)}")
    return element


def common_ring(values: Mapping[str, Any]) -> Any:
    if not values:
        return ZZ
    try:
        return get_coercion_model().common_parent(*values.values())
    except TypeError:
        names = " and ".join(values)
        rings = " and ".join(str(value.parent()) for value in values.values())
        raise TypeError(f"{names} must lie in a common ring, not in {rings}") from None


def indeterminate(name: str, ring: Any, values: Sequence[Any]) -> Any:
    """Return the variable of this name that the values' ring has already, or ``None``.

    A generator that satisfies an equation is a number, whatever it is called.
    """
    if isinstance(ring, abc.SymbolicRing):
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


def adjoined(base: Any, names: Sequence[str]) -> Any:
    if not names:
        return base
    try:
        return PolynomialRing(base, list(names))
    except TypeError:  # Sage's dense polynomials reject lazy series as coefficients
        return PolynomialRing(base, list(names), sparse=True)


class _InterruptibleTerms(dict[Any, Any]):
    """Sage reads this through Python, which gives Ctrl-C a chance after each term."""

    def items(self) -> Any:
        for item in super().items():  # noqa: UP028
            yield item

    iteritems = items  # as Sage 9.5 calls it


def polynomial(ring: Any, terms: Monomials) -> Any:
    """Build a polynomial in one go, since a sum of pieces would hold it in memory twice."""
    if isinstance(ring.one(), Polynomial):
        return ring({key[0]: c for key, c in terms.items()})
    return ring(_InterruptibleTerms(terms))
