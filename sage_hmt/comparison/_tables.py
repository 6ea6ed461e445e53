"""Reading a generating function that a user has typed: a polynomial, or its coefficients."""

from __future__ import annotations

import operator
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from math import log2
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import QQbar
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Expression, Matrix, RingElement
from sage.structure.factorization import Factorization
from sage.structure.parent import Parent

from .. import _input
from ..engine.work import WorkLimitError, hmt_options, size_in_words
from ..families.base.indexing import RowSequence
from ..families.shapes.pattern_image import PatternImage
from ..operators import is_polynomial_ring
from ..weights import Growth, exponent_tuple, footprint, growth, within_exponent_limit

MOST_DEGREE = 10**6
MOST_BYTES = 10**8  # of a formula, once it is expanded
_EXPECTED = "a set with a Q-weight, a polynomial or a list of coefficients"


class Table(NamedTuple):
    """Coefficients by their exponents, with the names of the variables if the user gave any."""

    terms: dict[tuple[int, ...], Any]
    names: Sequence[str] | None = None

    @property
    def used(self) -> list[str]:
        """The names that occur in some term."""
        return [x for k, x in enumerate(self.names or ()) if any(key[k] for key in self.terms)]


def _require_degree(degree: int, side: str) -> None:
    if degree > MOST_DEGREE:
        raise WorkLimitError(f"{side} has a degree above the limit of {MOST_DEGREE}")


def _product_growth(powers: Sequence[tuple[Any, Any]]) -> Growth:
    factors = [(_expanded_growth(base), abs(int(exponent))) for base, exponent in powers]
    size, degrees = footprint(factors, bits=0), Counter[str]()
    for factor, exponent in factors:
        degrees.update({name: exponent * degree for name, degree in factor.degrees.items()})
    return Growth(size.bits, size.terms, degrees)


def _expanded_growth(value: Any) -> Growth:
    """Return the size of a number or a polynomial, or of a formula once it is multiplied out."""
    if not isinstance(value, Expression) or value.is_numeric():
        return growth(py_scalar_to_element(value))
    if value.is_symbol():
        return Growth(degrees={str(value): 1})
    operands = value.operands()
    if value.operator() is operator.pow and operands[1].is_integer():
        return _product_growth([(operands[0], operands[1])])
    if getattr(value.operator(), "__name__", "") != "add_vararg":
        return _product_growth([(operand, 1) for operand in operands])
    parts = [*map(_expanded_growth, operands)]
    degrees = reduce(operator.or_, (Counter(part.degrees) for part in parts))
    bits = max(part.bits for part in parts) + log2(len(parts))
    return Growth(bits, sum(part.terms for part in parts), degrees)


def _require_expansion(powers: Sequence[tuple[Any, Any]], side: str) -> None:
    size = footprint([(_product_growth(powers), 1)])
    _require_degree(size.degree, side)
    if size.memory > (limit := min(MOST_BYTES, hmt_options.memory_limit)):
        raise WorkLimitError(
            f"{side} would expand to about {size_in_words(size.memory)}, but the limit for a "
            f"formula is {size_in_words(limit)}"
        )


def _coefficient(c: Any, side: str) -> Any:
    if isinstance(c, RingElement) and c.parent().is_exact():
        return QQ(c) if c.parent() is QQbar and c in QQ else c
    if isinstance(c, Fraction):
        return QQ(c)
    if isinstance(c, Expression):
        with suppress(TypeError, ValueError, NotImplementedError):
            return _coefficient(QQbar(c), side)
    try:
        return ZZ(_input.integer(c, "it"))
    except TypeError:
        raise TypeError(
            f"a coefficient of {side} must be an integer or lie in an exact ring, not "
            f"{_input.described(c)}"
        ) from None


def _names(ring: Any) -> tuple[str, ...]:
    return (*_names(ring.base_ring()), *ring.variable_names()) if is_polynomial_ring(ring) else ()


def _flat_terms(f: Any) -> Iterator[tuple[tuple[int, ...], Any]]:
    """Yield the terms of a polynomial whose coefficients may be polynomials again."""
    if not is_polynomial_ring(f.parent()):
        yield (), f
        return
    for key, c in f.dict().items():
        yield from (((*inner, *exponent_tuple(key)), number) for inner, number in _flat_terms(c))


def _expanded(value: Expression, side: str) -> Any:
    _require_expansion([(value, 1)], side)
    for numbers in (QQ, QQbar):
        with suppress(TypeError, ValueError, NotImplementedError), within_exponent_limit(side):
            return PolynomialRing(numbers, [str(x) for x in value.variables()] or "Q")(value)
    raise TypeError(f"{side} must be a polynomial, not {_input.shown(value)}")


def _listed_terms(value: Any, side: str) -> Iterator[tuple[tuple[int, ...], Any]]:
    entries = list(_input.items(_input.flattened(value), side, _EXPECTED))
    is_nested = any(
        hasattr(entry, "__len__") and not isinstance(entry, str | RingElement) for entry in entries
    )
    for i, row in enumerate(entries if is_nested else [entries]):
        for j, c in enumerate(
            _input.items(row, f"row {i + 1} of {side}", "a list of coefficients")
        ):
            yield (i, j) if is_nested else (j,), c


def _keyed_terms(value: Mapping[Any, Any], side: str) -> dict[tuple[int, ...], Any]:
    name = f"a key of {side}, which stands for exponents here,"
    terms = {}
    for key, c in value.items():
        exponents = key if hasattr(key, "__len__") and not isinstance(key, str) else [key]
        terms[tuple(_input.integer(exponent, name, 0) for exponent in exponents)] = c
    if len({*map(len, terms)}) > 1:
        raise ValueError(f"the keys of {side} must all have the same number of exponents")
    return terms


def read_table(value: Any, side: str) -> Table:
    """Return the terms of a polynomial, of a list from the constant term up, or of a dictionary.

    EXAMPLES::

        sage: from sage_hmt.comparison._tables import read_table
        sage: read_table([2, 1], 'it')
        Table(terms={(0,): 2, (1,): 1}, names=None)
        sage: read_table(QQ['t'].gen() + 2, 'it')
        Table(terms={(0,): 2, (1,): 1}, names=('t',))
    """
    if isinstance(value, Factorization):
        _require_expansion([*value], side)
        with within_exponent_limit(side):
            value = value.value()
    if isinstance(value, Expression):
        value = _expanded(value, side)
    value, names = py_scalar_to_element(value), None
    if isinstance(value, Parent):
        raise TypeError(f"{side} must be {_EXPECTED}, not {_input.shown(value)}")
    if isinstance(value, RowSequence | PatternImage):
        raise TypeError(f"{side} must be {_EXPECTED}, not an element; its parent() is a set")
    if isinstance(value, Mapping):
        terms = _keyed_terms(value, side)
    elif isinstance(value, RingElement) and is_polynomial_ring(value.parent()):
        terms, names = dict(_flat_terms(value)), _names(value.parent())
    elif isinstance(value, RingElement) and not isinstance(value, Matrix):
        if growth(value).degrees:
            raise TypeError(f"{side} must be a polynomial, not {_input.shown(value)}")
        terms = {(0,): value}
    else:
        terms = dict(_listed_terms(value, side))
    _require_degree(max((max(key, default=0) for key in terms), default=0), side)
    return Table({key: _coefficient(c, side) for key, c in terms.items()}, names)
