"""Reading a generating function that a user has typed: a polynomial, or its coefficients."""

from __future__ import annotations

from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Expression, Matrix, RingElement
from sage.structure.factorization import Factorization
from sage.structure.parent import Parent

from . import _input
from .operators import is_polynomial_ring

_EXPECTED = "a set with a Q-weight, a polynomial or a list of coefficients"


class Table(NamedTuple):
    """Rational coefficients, by the exponents of P and Q."""

    terms: dict[tuple[int, int], Any]
    has_p: bool

    def polynomial(self, weights: str) -> Any:
        base = ZZ if all(c in ZZ for c in self.terms.values()) else QQ
        if weights == "PQ":
            return PolynomialRing(base, "P,Q")(self.terms)
        in_q: dict[int, Any] = {}
        for (_, j), c in self.terms.items():
            in_q[j] = in_q.get(j, 0) + c
        return PolynomialRing(base, "Q")(in_q)


def _from_polynomial(f: Any, name: str) -> Table:
    f = f.parent().flattening_morphism()(f)
    f = PolynomialRing(f.base_ring(), f.parent().ngens(), f.parent().variable_names())(f)
    names = [word.upper() for word in f.parent().variable_names()]
    used = [k for k, degree in enumerate(f.degrees()) if degree > 0]
    if {"P", "Q"} <= {*names} and all(names[k] in ("P", "Q") for k in used):
        used = sorted({*used, names.index("P"), names.index("Q")})
    if len(used) > 2:
        raise ValueError(f"{name} must have one or two variables, not {len(used)}")
    # Of two variables, the first stands for P unless a name says otherwise.
    used.sort(key=lambda k: {"P": -1, "Q": 1}.get(names[k], 0))
    terms = {}
    for exponents, c in f.dict().items():
        i, j = [0, 0, *(int(exponents[k]) for k in used)][-2:]
        terms[i, j] = _coefficient(c, name)
    return Table(terms, has_p=len(used) == 2)


def _coefficient(c: Any, name: str) -> Any:
    if isinstance(c, RingElement) and c.parent() is QQ:
        return c
    return ZZ(_input.integer(c, f"a coefficient of {name}"))


def _from_list(value: Any, name: str) -> Table:
    if isinstance(value, Matrix) and 1 in value.dimensions():
        value = value.list()
    entries = list(_input.items(value, name, _EXPECTED))
    has_p = any(hasattr(entry, "__len__") and not isinstance(entry, str) for entry in entries)
    terms = {
        (i, j): _coefficient(c, name)
        for i, row in enumerate(entries if has_p else [entries])
        for j, c in enumerate(_input.items(row, f"row {i + 1} of {name}", "a list of coefficients"))
    }
    return Table(terms, has_p)


def read_table(value: Any, name: str) -> Table:
    """Return the terms of a polynomial in any variables, or of a list from the constant term up.

    EXAMPLES::

        sage: from sage_hmt._tables import read_table
        sage: read_table([2, 1], 'it'), read_table(QQ['t'].gen() + 2, 'it').polynomial('Q')
        (Table(terms={(0, 0): 2, (0, 1): 1}, has_p=False), Q + 2)
    """
    if isinstance(value, Factorization):
        value = value.value()
    if isinstance(value, Expression):
        ring = PolynomialRing(QQ, [str(x) for x in value.variables()] or "Q")
        try:
            value = ring(value)
        except TypeError:
            raise TypeError(f"{name} must be a polynomial, not {_input.shown(value)}") from None
    value = py_scalar_to_element(value)
    if isinstance(value, Parent):
        raise TypeError(f"{name} must be {_EXPECTED}, not {_input.shown(value)}")
    if isinstance(value, RingElement) and is_polynomial_ring(value.parent()):
        return _from_polynomial(value, name)
    if isinstance(value, RingElement) and value in QQ:
        return _from_list([value], name)
    return _from_list(value, name)
