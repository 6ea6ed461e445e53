"""The weights that a caller asks for: what algorithms may assume, and the ring of the result."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import Executor
from fractions import Fraction
from itertools import islice
from typing import Any

from sage.categories.finite_fields import FiniteFields
from sage.categories.number_fields import NumberFields
from sage.rings.finite_rings.integer_mod import IntegerMod_abstract
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import RingElement, get_coercion_model

from .. import _input
from ..engine.modular import FREE, UNIT, Point, Query, Terms

_LONGEST_PERIOD = 60
_PIECE = 70000  # terms that Sage converts between two chances for Ctrl-C


def _sage_number(c: int | Fraction) -> Any:
    return ZZ(c) if isinstance(c, int) else QQ((c.numerator, c.denominator))


def _plain_number(c: Any) -> Fraction:
    return Fraction(int(c.numerator()), int(c.denominator()))


def _ring_element(value: Any, name: str) -> Any:
    if value is None:
        return None
    element = _sage_number(value) if isinstance(value, Fraction) else py_scalar_to_element(value)
    if not isinstance(element, RingElement) or not element.parent().is_commutative():
        raise TypeError(f"{name} must belong to a commutative ring, not {_input.shown(value)}")
    return element


def _point(value: Any) -> Point:
    if value is None:
        return FREE
    ring = value.parent()
    if ring is ZZ or ring is QQ:
        return Point(_plain_number(value))
    if isinstance(value, IntegerMod_abstract):
        return Point(Fraction(int(value.lift_centered())))
    if ring in NumberFields() or ring in FiniteFields():
        power = value
        for period in range(1, _LONGEST_PERIOD + 1):
            if power == 1:
                return Point(period=period)
            power *= value
    return FREE


def _weights_name(allowed: Sequence[str], weights: Any, has_p_value: bool) -> str:
    if not allowed:
        raise ValueError("this family has no P- or Q-weight; see its character()")
    if weights is None:
        name = "PQ" if has_p_value else allowed[0]
    else:
        name = _input.choice("PQ" if weights == "QP" else weights, "weights", ("Q", "PQ"))
    if name not in allowed:
        raise ValueError("this family has no P-weight, so weights must be 'Q' and P left out")
    if has_p_value and name == "Q":
        raise ValueError("P is given, but weights='Q' has no P; use weights='PQ'")
    return name


class Weights:
    def __init__(
        self,
        allowed: Sequence[str],
        weights: Any = None,
        P: Any = None,
        Q: Any = None,
        executor: Executor | None = None,
    ) -> None:
        self.has_p = _weights_name(allowed, weights, P is not None) == "PQ"
        if executor is not None and not isinstance(executor, Executor):
            raise TypeError(
                f"executor must be a concurrent.futures.Executor, not {_input.shown(executor)}; "
                "for a Dask client, pass client.get_executor()"
            )
        values = {"P": _ring_element(P, "P")} if self.has_p else {}
        values["Q"] = _ring_element(Q, "Q")
        given = [value for value in values.values() if value is not None]
        try:
            base = get_coercion_model().common_parent(ZZ, *given)
        except TypeError:
            rings = " and ".join(str(value.parent()) for value in given)
            raise TypeError(f"P and Q must lie in a common ring, not in {rings}") from None
        free = [name for name, value in values.items() if value is None]
        self.ring = _adjoined(base, free)
        self._is_plain = not given
        self._values = {name: self.ring(name if v is None else v) for name, v in values.items()}
        prime = int(base.order()) if base in FiniteFields() and base.is_prime_field() else None
        P_point = _point(values["P"]) if self.has_p else UNIT
        self.query = Query(P_point, _point(values["Q"]), prime, executor)

    def evaluate(self, terms: Terms) -> Any:
        """Return the result, putting in the values that the algorithm has not used."""
        if self._is_plain and not self.has_p:
            return self.ring({j: c for (_, j), c in terms.items()})
        if self._is_plain:
            pairs, pieces = iter(terms.items()), range(0, len(terms), _PIECE)
            return sum((self.ring(dict(islice(pairs, _PIECE))) for _ in pieces), self.ring.zero())
        by_p: dict[int, dict[int, Any]] = defaultdict(dict)
        for (i, j), c in terms.items():
            by_p[i][j] = _sage_number(c.numerator if c.denominator == 1 else c)
        result = self.ring.zero()
        for i, row in by_p.items():
            base = ZZ if all(c.parent() is ZZ for c in row.values()) else QQ
            value = self.ring(PolynomialRing(base, "Q")(row)(self._values["Q"]))
            result += value * self._values["P"] ** i if i else value
        return result

    def for_formulas(self) -> tuple[Any, Any]:
        """Return P and Q in one ring, as numbers where the formulas allow it.

        The formulas divide by Q, so Q = 0 stays a variable.
        """
        known = {"P": self.query.P.value, "Q": self.query.Q.value or None}
        is_integral = all(value is None or value.denominator == 1 for value in known.values())
        ring = _adjoined(ZZ if is_integral else QQ, [x for x in known if known[x] is None])
        P, Q = (ring(x if value is None else _sage_number(value)) for x, value in known.items())
        return P, Q


def _has_indeterminate(ring: Any, name: str) -> bool:
    """Return whether the ring has a generator of this name that satisfies no equation."""
    generator = ring.gens_dict_recursive().get(name)
    relations = ("modulus", "defining_polynomial", "defining_ideal")
    return generator is not None and not any(hasattr(generator.parent(), r) for r in relations)


def _adjoined(base: Any, names: Sequence[str]) -> Any:
    missing = [name for name in names if not _has_indeterminate(base, name)]
    return PolynomialRing(base, missing) if missing else base


def terms_of(value: Any) -> Terms:
    """Return the terms of a rational number, or of a polynomial whose variables are P and Q."""
    ring = value.parent()
    if ring is ZZ or ring is QQ:
        return {(0, 0): _plain_number(value)}
    terms: Terms = {}
    for key, c in value.dict().items():
        exponents = dict(
            zip(ring.variable_names(), key if ring.ngens() > 1 else [key], strict=True)
        )
        number = _plain_number(c)
        terms[exponents.get("P", 0), exponents.get("Q", 0)] = (
            number.numerator if number.denominator == 1 else number
        )
    return terms
