r"""Products of Laurent polynomials, and their constant terms."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from operator import sub
from typing import Any

from sage.misc.latex import latex
from sage.misc.misc_c import prod
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.structure.element import RingElement, get_coercion_model
from sage.structure.sage_object import SageObject

from .. import _input
from .._input.numbers import FLOATS, as_element
from .._public import public
from ..engine.work import deferring_interrupts
from ..operators import is_polynomial_ring
from ..weights import (
    checked_power,
    converted,
    exact,
    exact_ring,
    exponent_tuple,
    multiplied_out,
    numbers_of,
    rounded,
    within_exponent_limit,
)
from ._series import Exponents, Factor, Polynomial, coefficient

_JOB = "the constant term"


def _read_factors(factors: Iterable[Any]) -> list[tuple[Any, int]]:
    read = []
    for factor in _input.items(factors, "factors", "a list of polynomials or pairs", ordered=False):
        is_pair = isinstance(factor, tuple | list) and len(factor) == 2
        base, exponent = factor if is_pair else (factor, 1)
        base, exponent = as_element(base), _input.integer(exponent, "an exponent")
        if not isinstance(base, RingElement):
            raise TypeError(f"a factor must be a Laurent polynomial, not {_input.described(base)}")
        if isinstance(base, FractionFieldElement):
            read += [(base.numerator(), exponent), (base.denominator(), -exponent)]
        else:
            read.append((base, exponent))
    return read


def _laurent_ring(elements: list[Any]) -> Any:
    ring = get_coercion_model().common_parent(ZZ, *elements)
    if isinstance(ring.one(), LaurentPolynomial):
        return ring
    if not is_polynomial_ring(ring):
        raise TypeError(f"the factors must be polynomials or Laurent polynomials, not in {ring}")
    return LaurentPolynomialRing(ring.base_ring(), ring.variable_names())


def _terms(f: Any) -> Polynomial:
    return {exponent_tuple(key): c for key, c in f.dict().items()}


def _normalised(
    factors: list[Factor], ring: Any
) -> tuple[list[Factor], list[tuple[Any, int]], Any]:
    """Make the constant terms of the denominators 1, without leaving ``ring``.

    Substituting ``x = scale z`` makes each denominator divisible by its constant term. Returns
    the new factors, the constants taken out with their exponents, and the scale.
    """
    leading = [f[min(f)] for f, exponent in factors if exponent < 0]
    awkward = list(dict.fromkeys(c for c in leading if not c.is_unit()))
    scale = prod(awkward, ring.one())
    result, constants = [], []
    for f, exponent in factors:
        first = f.get((0,) * len(min(f)))
        if awkward:
            f = {key: c * checked_power(scale, sum(key), _JOB) for key, c in f.items()}
        if first is not None and first.is_unit():
            constants.append((first, exponent))
            f = {exponents: c * first.inverse_of_unit() for exponents, c in f.items()}
        elif exponent < 0:
            constants.append((first, exponent))
            f = {exponents: c // first for exponents, c in f.items()}
        while awkward and exponent > 0 and all(scale.divides(c) for c in f.values()):
            constants.append((scale, exponent))
            f = {exponents: c // scale for exponents, c in f.items()}
        result.append((f, exponent))
    return result, constants, scale


@public
class Integrand(SageObject):
    r"""
    A product of powers of Laurent polynomials, kept in factors.

    A factor with a negative exponent stands for its power series at `x = 0`. It must therefore
    be a monomial times a polynomial with a nonzero constant term.

    INPUT:

    - ``factors`` -- Laurent polynomials, rational functions or pairs ``(factor, exponent)``.
      The constant term is taken in the variables of their ring; parameters belong in its
      base ring.
    - ``ring`` -- the Laurent polynomial ring, if the factors do not show it

    EXAMPLES::

        sage: from sage_hmt import Integrand
        sage: L.<x, y> = LaurentPolynomialRing(ZZ)
        sage: F = Integrand([(x*y, -5), (1 - x - y, -1)]); F
        (x*y)^-5 * (-x - y + 1)^-1
        sage: F.constant_term()
        252
        sage: (F * (1 + x)).constant_term()
        378
        sage: latex(F)
        \left(x y\right)^{-5} \left(-x - y + 1\right)^{-1}
    """

    @within_exponent_limit("a factor")
    def __init__(self, factors: Iterable[Any], ring: Any = None) -> None:
        read = _read_factors(factors)
        self._ring = _laurent_ring([*(f for f, _ in read), 1 if ring is None else ring.one()])
        self._factors = tuple((converted(self._ring, f), e) for f, e in read if e and f != 1)
        for f, exponent in self._factors:
            if exponent < 0 and not f:
                raise ZeroDivisionError("a factor with a negative exponent is zero")
            terms = _terms(f)
            if exponent < 0 and _common_monomial(terms) not in terms:
                raise ValueError(f"1/({f}) has no power series at 0, as it has no constant term")

    def __reduce__(self) -> tuple[Any, ...]:
        return Integrand, (self._factors, self._ring)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Integrand) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self._factors)

    def __mul__(self, other: Any) -> Integrand:
        more = other.factors() if isinstance(other, Integrand) else [other]
        return Integrand([self._ring.one(), *self._factors, *more])

    __rmul__ = __mul__

    def _written(self, write: Callable[[Any], str], bracket: str, power: str) -> list[str]:
        words = []
        for f, exponent in self._factors:
            is_bare = f in self._ring.gens() or str(f).isalnum()
            word = write(f) if is_bare else bracket.format(write(f))
            words.append(word if exponent == 1 else word + power.format(_input.written(exponent)))
        return words or ["1"]

    def _repr_(self) -> str:
        return " * ".join(self._written(str, "({})", "^{}"))

    def _latex_(self) -> str:
        return " ".join(self._written(lambda f: str(latex(f)), r"\left({}\right)", "^{{{}}}"))

    def ring(self) -> Any:
        r"""
        Return the Laurent polynomial ring of the factors.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTrapezoids(4, 3).constant_term_integrand().ring()
            Multivariate Laurent Polynomial Ring in x1, x2 over
             Multivariate Polynomial Ring in P, Q over Integer Ring
        """
        return self._ring

    def factors(self) -> tuple[tuple[Any, int], ...]:
        r"""
        Return the pairs ``(factor, exponent)``.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangles(2, [0], 5).constant_term_integrand().factors()
            ((-1, 1), (x1, -1), (Q + (Q - 1)*x1, 1), (1 + x1, -6))
        """
        return self._factors

    @deferring_interrupts
    @within_exponent_limit(_JOB)
    def constant_term(self) -> Any:
        r"""
        Return the constant term: in the base ring if it lies there, else in its fraction field.

        With floating-point coefficients it is the exact constant term, rounded once.

        EXAMPLES::

            sage: from sage_hmt import Integrand
            sage: R.<t> = ZZ[]
            sage: L.<x> = LaurentPolynomialRing(R)
            sage: Integrand([x^-2, (1 + t*x, 10^6)]).constant_term()
            499999500000*t^2
            sage: Integrand([x^-2, (t - x, -1)]).constant_term()
            1/t^3
        """
        base = self._ring.base_ring()
        if isinstance(numbers_of(base), FLOATS):
            factors = [(exact(f), exponent) for f, exponent in self._factors]
            value = Integrand(factors, exact_ring(self._ring))._exact_constant_term()
            is_fraction = value.parent() is not exact_ring(base)
            return rounded(value, base.fraction_field() if is_fraction else base)
        return self._exact_constant_term()

    def _exact_constant_term(self) -> Any:
        base = self._ring.base_ring()
        target = [0] * self._ring.ngens()
        factors, scalars = [], []
        for f, exponent in self._factors:
            if not (terms := _terms(f)):
                return base.zero()
            monomial = _common_monomial(terms)
            target = [t - exponent * e for t, e in zip(target, monomial, strict=True)]
            if len(terms) == 1:
                scalars.append((terms[monomial], exponent))
            else:
                shifted = {tuple(map(sub, key, monomial)): c for key, c in terms.items()}
                factors.append((shifted, exponent))
        factors, constants, scale = _normalised(factors, base)
        if not (value := coefficient(factors, tuple(target), base)):
            return base.zero()
        powers = [(c, e) for c, e in [*scalars, *constants, (scale, -sum(target))] if c != 1]
        top, bottom = multiplied_out(powers, base, _JOB)
        quotient = value * top / bottom
        return base(quotient) if quotient in base else quotient


def _common_monomial(terms: Polynomial) -> Exponents:
    return tuple(map(min, zip(*terms, strict=True)))


def constant_term(*factors: Any) -> Any:
    r"""
    Return the constant term of a product, whose factors are as for :class:`Integrand`.

    EXAMPLES:

    Dyson's identity, for three variables with exponents 4::

        sage: from sage_hmt import constant_term
        sage: x = LaurentPolynomialRing(ZZ, 'x', 3).gens()
        sage: constant_term(*[(1 - a * b^-1, 4) for a in x for b in x if a != b])
        34650
        sage: factorial(12) / factorial(4)^3
        34650
    """
    if len(factors) == 1 and isinstance(factors[0], Integrand):
        return factors[0].constant_term()
    if len(factors) == 1 and isinstance(factors[0], list):
        return Integrand(factors[0]).constant_term()
    return Integrand(factors).constant_term()
