"""How large the powers of a ring element are, known without computing them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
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

from .._input.numbers import ENCLOSURES, FLOATS, as_element
from .._sage import is_symbolic_ring
from ._terms import exponent_tuple

POLYNOMIALS = (Polynomial, MPolynomial, LaurentPolynomial)
_TERM_BYTES = 64
_GAP_BYTES = 8  # for a zero coefficient of a dense polynomial
_SCRATCH = 8  # GMP's and FLINT's long products were measured to need up to 7 times their size
_HOPELESS = 2**70  # a higher exponent changes no verdict
_MANY_FACTORS = 100  # nor does a binomial coefficient with more factors


@dataclass(frozen=True)
class Growth:
    """What each further factor of an element adds to its powers.

    EXAMPLES::

        sage: from sage_hmt.weights import growth
        sage: R.<x, y> = ZZ[]
        sage: growth(3 * x^5 - y)
        Growth(bits=2.0, terms=2, degrees={'x': 5, 'y': 1}, dense=False)
        sage: growth(GF(7)(3))
        Growth(bits=0.0, terms=1, degrees={}, dense=False)
    """

    bits: float = 0.0  # to each coefficient
    terms: int = 1  # of the element itself
    degrees: Mapping[str, int] = field(default_factory=dict)
    dense: bool = False  # whether zero coefficients take memory


class Footprint(NamedTuple):
    """The estimated size of a number or a polynomial."""

    terms: int
    bits: int  # of each
    degree: int = 0  # the highest exponent
    dense: bool = False  # whether zero coefficients take memory
    slots: int = 1  # the coefficients, zero or not, that one multiplication packs together

    @property
    def memory(self) -> int:
        gaps = self.degree if self.dense else 0
        return self.terms * (_TERM_BYTES + self.bits // 8) + gaps * _GAP_BYTES

    @property
    def working_memory(self) -> int:
        """Return the bytes for computing it by sums and products."""
        return 2 * self.memory + _SCRATCH * self.slots * (_GAP_BYTES + self.bits // 8)


def tower(ring: Any) -> Iterator[Any]:
    """Yield the ring, its base ring and so on, down to the numbers."""
    while True:
        yield ring
        below = ring.base_ring()
        if below is None or below is ring or isinstance(ring, FLOATS + ENCLOSURES):
            return
        ring = below


def numbers_of(ring: Any) -> Any:
    return list(tower(ring))[-1]


def _log(number: Any) -> float:
    """Return the binary logarithm of the size of one of Sage's integers, or 0 for 0."""
    spare = max(int(number.nbits()) - 64, 0)
    return spare + log2(max(int(abs(number) >> spare), 1))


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
    if is_symbolic_ring(ring):
        return _symbolic_growth(value)
    return Growth()


def _multisets(kinds: int, size: int) -> int:
    return comb(kinds - 1 + size, min(kinds - 1, size, _MANY_FACTORS))


def footprint(powers: Iterable[tuple[Growth, int]], terms: int = 1, bits: int = 1) -> Footprint:
    """Estimate a polynomial's value at some elements, each given with its degree in it.

    The polynomial has so many ``terms`` of so many ``bits``. By default it is one monomial.

    EXAMPLES::

        sage: from sage_hmt.weights import footprint, growth
        sage: R.<x, y> = ZZ[]
        sage: footprint([(growth(x + y), 1000r)])
        Footprint(terms=1001, bits=1001, degree=1000, dense=False, slots=1)
        sage: footprint([(growth(x + y + 1), 1000r)])
        Footprint(terms=501501, bits=1585, degree=1000, dense=False, slots=1002001)
    """
    degrees: Counter[str] = Counter()
    in_monomial = in_all = 1
    is_dense = False
    for element, exponent in powers:
        exponent = min(exponent, _HOPELESS)
        bits += int(element.bits * exponent)
        if element.degrees:
            in_monomial *= _multisets(element.terms, exponent)
            in_all *= _multisets(element.terms + 1, exponent)
            degrees.update({name: exponent * degree for name, degree in element.degrees.items()})
            is_dense = is_dense or element.dense
    in_box = prod(degree + 1 for degree in degrees.values())
    terms = min(terms * in_monomial, in_all, in_box)
    # FLINT multiplies whole boxes of exponents, unless the two halves have few pairs of terms.
    is_packed = is_dense or (in_monomial > 1 and terms**2 >= in_box * 4 ** (len(degrees) + 1))
    degree = max(degrees.values(), default=0)
    return Footprint(terms, bits, degree, is_dense, in_box if is_packed else 1)
