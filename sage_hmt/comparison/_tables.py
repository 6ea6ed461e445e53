"""Reading a generating function that a user has typed: a polynomial, or its coefficients."""

from __future__ import annotations

from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Expression, RingElement
from sage.structure.factorization import Factorization
from sage.structure.parent import Parent

from .. import _input
from ..engine.modular import Terms
from ..operators import is_polynomial_ring
from ..weights import FOURFOLD, projected

_EXPECTED = "a set with a Q-weight, a polynomial or a list of coefficients"


class Table(NamedTuple):
    """Rational coefficients, by the exponents of the ``variables``: Q, PQ or the fourfold ones."""

    terms: Terms
    variables: str

    def polynomial(self, wanted: str) -> Any:
        """Return it in the variables of a weight, with 1 for the others."""
        terms = projected(self.terms, self.variables, wanted)
        base = ZZ if all(c in ZZ for c in self.terms.values()) else QQ
        if len(wanted) == 1:
            return PolynomialRing(base, wanted)({j: c for (j,), c in terms.items()})
        return PolynomialRing(base, [*wanted])(terms)


def _from_polynomial(f: Any, name: str) -> Table:
    f = f.parent().flattening_morphism()(f)
    f = PolynomialRing(f.base_ring(), f.parent().ngens(), f.parent().variable_names())(f)
    names = [word.upper() for word in f.parent().variable_names()]
    used = [k for k, degree in enumerate(f.degrees()) if degree > 0]
    if {"P", "Q"} <= {*names} and all(names[k] in ("P", "Q") for k in used):
        used = sorted({*used, names.index("P"), names.index("Q")})
    terms = {tuple(map(int, key)): _coefficient(c, name) for key, c in f.dict().items()}
    if {*names} == {*FOURFOLD} or (len(used) > 2 and {names[k] for k in used} <= {*FOURFOLD}):
        return Table(projected(terms, names, FOURFOLD), FOURFOLD)
    if len(used) > 2:
        raise ValueError(
            f"{name} must have one or two variables, not {len(used)}, unless they are Q, R, S and T"
        )
    # Of two variables, the first stands for P unless a name says otherwise.
    used.sort(key=lambda k: {"P": -1, "Q": 1}.get(names[k], 0))
    variables = "PQ" if len(used) == 2 else "Q"
    roles = dict(zip(used, variables, strict=False))
    return Table(
        projected(terms, [roles.get(k, "") for k in range(len(names))], variables), variables
    )


def _coefficient(c: Any, name: str) -> Any:
    if isinstance(c, RingElement) and c.parent() is QQ:
        return c
    return ZZ(_input.integer(c, f"a coefficient of {name}"))


def _from_list(value: Any, name: str) -> Table:
    entries = list(_input.items(_input.flattened(value), name, _EXPECTED))
    has_p = any(hasattr(entry, "__len__") and not isinstance(entry, str) for entry in entries)
    terms: Terms = {
        (i, j): _coefficient(c, name)
        for i, row in enumerate(entries if has_p else [entries])
        for j, c in enumerate(_input.items(row, f"row {i + 1} of {name}", "a list of coefficients"))
    }
    variables = "PQ" if has_p else "Q"
    return Table(projected(terms, "PQ", variables), variables)


def read_table(value: Any, name: str) -> Table:
    """Return the terms of a polynomial in any variables, or of a list from the constant term up.

    EXAMPLES::

        sage: from sage_hmt.comparison._tables import read_table
        sage: read_table([2, 1], 'it'), read_table(QQ['t'].gen() + 2, 'it').polynomial('Q')
        (Table(terms={(0,): 2, (1,): 1}, variables='Q'), Q + 2)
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
