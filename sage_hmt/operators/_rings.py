"""Treating every polynomial ring, univariate or nested, as one multivariate ring."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from sage.categories.integral_domains import IntegralDomains
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.element import RingElement, get_coercion_model

from .._input import described
from .._input.numbers import as_element


def is_polynomial_ring(ring: Any) -> bool:
    return isinstance(ring, MPolynomialRing_base) or isinstance(ring.one(), Polynomial)


@lru_cache(32)
def flat_ring(ring: Any, extra_names: tuple[str, ...] = ()) -> Any:
    """Return the ring in all variables of a tower of polynomial rings, and some more.

    EXAMPLES::

        sage: from sage_hmt.operators._rings import flat_ring
        sage: flat_ring(QQ['Q']['x, y'])
        Multivariate Polynomial Ring in Q, x, y over Rational Field
    """
    names = extra_names
    while is_polynomial_ring(ring):
        names, ring = ring.variable_names() + names, ring.base_ring()
    return PolynomialRing(ring, len(names), names)


def as_fraction(value: Any, name: str) -> tuple[Any, Any]:
    """Return the numerator and the denominator of a number, polynomial or rational function."""
    value = as_element(value)
    if not isinstance(value, RingElement):
        raise TypeError(f"{name} must be a polynomial or a number, not {described(value)}")
    if isinstance(value, FractionFieldElement):
        return value.numerator(), value.denominator()
    return value, value.parent().one()


def common_ring(*members: Any) -> Any:
    """Return the polynomial ring that holds these rings and elements."""
    ring = get_coercion_model().common_parent(*members)
    if not is_polynomial_ring(ring):
        raise TypeError(f"operators act on polynomial rings, not on {ring}")
    return ring


def require_variables(flat: Any, names: Iterable[str]) -> None:
    """Check that the names are variables of the ring itself, over coefficients that divide."""
    base = flat.base_ring()
    if not base.is_exact() or base not in IntegralDomains():
        raise TypeError(f"operators need coefficients in an exact integral domain, not in {base}")
    if hidden := set(names) & set(base.gens_dict_recursive()):
        raise TypeError(f"{min(hidden)} must be a polynomial variable, but it belongs to {base}")


def variable_name(x: Any) -> str:
    if not isinstance(x, RingElement) or not is_polynomial_ring(x.parent()):
        raise TypeError(f"expected a variable of a polynomial ring, not {described(x)}")
    if str(x) not in flat_ring(x.parent()).variable_names():
        raise ValueError(f"expected a variable of a polynomial ring, not {x}")
    return str(x)


def weight_variable(x: Any, Q: Any) -> Any:
    """Return ``Q``, or by default the variable of that name in the ring of ``x``."""
    if Q is not None:
        return Q
    variable_name(x)
    named = x.parent().gens_dict_recursive()
    if "Q" not in named:
        raise ValueError(f"the ring of {x} has no variable Q; pass a value as Q=...")
    return x.parent()(named["Q"])
