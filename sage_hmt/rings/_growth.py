"""How large the powers of a ring element are, known without computing them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from math import comb, log2, prod
from typing import Any, NamedTuple

from sage.rings import abc
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.rational_field import QQ

from ._floats import as_element, numbers_of

POLYNOMIALS = (Polynomial, MPolynomial, LaurentPolynomial)
_TERM_BYTES = 64
_GAP_BYTES = 8  # for a zero coefficient of a dense polynomial
_HOPELESS = 2**70  # a higher exponent changes no verdict
_MANY_TERMS = 100  # nor do more terms, where the degrees do not bound their number


@dataclass(frozen=True)
class Growth:
    """What each further factor of an element adds to its powers.

    EXAMPLES::

        sage: from sage_hmt.rings import growth
        sage: R.<x, y> = ZZ[]
        sage: growth(3 * x^5 - y)
        Growth(bits=2.0, terms=2, degrees={'x': 5, 'y': 1}, dense=False)
        sage: growth(GF(7)(3))
        Growth(bits=0.0, terms=1, degrees={}, dense=False)
    """

    bits: float = 0.0  # to each coefficient
    terms: int = 1  # of the element itself
    degrees: Mapping[str, int] = field(default_factory=dict)
    dense: bool = False  # whether zero coefficients take room

    @property
    def degree(self) -> int:
        return max(self.degrees.values(), default=0)


class Size(NamedTuple):
    terms: int
    bits: int  # of each
    gaps: int = 0

    @property
    def memory(self) -> int:
        return self.terms * (_TERM_BYTES + self.bits // 8) + self.gaps * _GAP_BYTES


def _log(number: Any) -> float:
    """Return the binary logarithm of the size of one of Sage's integers, or 0 for 0."""
    spare = max(int(number.nbits()) - 64, 0)
    return spare + log2(max(int(abs(number) >> spare), 1))


def exponent_tuple(key: Any) -> tuple[int, ...]:
    """Return a key of a polynomial's ``dict()``, in one variable or several, as a tuple."""
    return tuple(map(int, key)) if hasattr(key, "__iter__") else (int(key),)


def _polynomial_growth(f: Any) -> Growth:
    ring, terms = f.parent(), f.dict()
    if not terms:
        return Growth()
    inner = [growth(c) for c in terms.values()]
    degrees: Counter[str] = Counter()
    columns = zip(*map(exponent_tuple, terms), strict=True)
    for name, column in zip(ring.variable_names(), columns, strict=True):
        degrees[name] = max(0, *column) - min(0, *column)
    for coefficient in inner:
        degrees |= Counter(coefficient.degrees)
    bits = max(coefficient.bits for coefficient in inner)
    if ring.base_ring() is ZZ:
        bits = _log(sum(map(abs, terms.values())))
    elif numbers_of(ring).characteristic() == 0:
        bits += log2(len(terms))
    is_dense = isinstance(f, Polynomial) and not ring.is_sparse()
    return Growth(bits, sum(c.terms for c in inner), dict(+degrees), is_dense)


def _symbolic_growth(expression: Any) -> Growth:
    """Sage multiplies out the numeric factor of a power, and leaves the rest as it is."""
    if expression.is_numeric():
        return growth(as_element(expression.pyobject()))
    numbers = [x for x in expression.operands() if x.is_numeric()]
    bits = sum(_symbolic_growth(x).bits for x in numbers)
    return Growth(bits, 1, {f"symbol {hash(expression)}": 1})


def growth(value: Any) -> Growth:
    """Return the growth of an element. Where the ring is unknown to us, assume none."""
    ring = value.parent()
    if ring is ZZ or ring is QQ:
        return Growth(_log(value.numerator()) + _log(value.denominator()))
    if isinstance(value, POLYNOMIALS) and hasattr(value, "dict"):
        return _polynomial_growth(value)
    if isinstance(value, FractionFieldElement):
        top, bottom = growth(value.numerator()), growth(value.denominator())
        degrees = Counter(top.degrees) | Counter(bottom.degrees)
        return Growth(top.bits + bottom.bits, top.terms + bottom.terms - 1, dict(degrees))
    if isinstance(value, PowerSeries) and ring.ngens() == 1:
        if value.prec() in ZZ:  # the terms stay few, and the constant term decides their size
            return Growth(growth(value.polynomial()[0]).bits)
        return growth(value.polynomial())
    if hasattr(value, "to_cyclotomic_field"):
        return growth(value.to_cyclotomic_field())
    if isinstance(ring, NumberField | abc.Order):
        coefficients = value.list()
        return Growth(max(growth(c).bits for c in coefficients) * len(coefficients))
    if isinstance(ring, abc.SymbolicRing):
        return _symbolic_growth(value)
    return Growth()


def size_of_sum(powers: Iterable[tuple[Growth, int]], terms: int = 1, bits: int = 1) -> Size:
    """Estimate a polynomial's size at some elements, each given with its degree in the polynomial.

    The polynomial has so many ``terms`` of so many ``bits``. By default it is one monomial.

    EXAMPLES::

        sage: from sage_hmt.rings import growth, size_of_sum
        sage: R.<x, y> = ZZ[]
        sage: size_of_sum([(growth(x + y), 1000r)])
        Size(terms=1001, bits=1001, gaps=0)
    """
    degrees: Counter[str] = Counter()
    in_monomial = in_all = 1
    is_dense = False
    for element, exponent in powers:
        exponent = min(exponent, _HOPELESS)
        bits += int(element.bits * exponent)
        if element.degrees:
            choices = min(element.terms, _MANY_TERMS)
            in_monomial *= comb(exponent + choices - 1, choices - 1)
            in_all *= comb(exponent + choices, choices)
            degrees.update({name: exponent * degree for name, degree in element.degrees.items()})
            is_dense = is_dense or element.dense
    in_box = prod(degree + 1 for degree in degrees.values())
    gaps = max(degrees.values()) if is_dense else 0
    return Size(min(terms * in_monomial, in_all, in_box), bits, gaps)
