"""Products of powers of polynomials, which are multiplied out only when they must be."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import gcd
from typing import Any

from ..weights import checked_power, multiplied_out

Factors = list[tuple[Any, int]]  # polynomials of one multivariate ring, with their exponents

_JOB = "the operator"


def collected(factors: Iterable[tuple[Any, int]]) -> Factors:
    """Add up the exponents of equal factors, and drop the factors that are 1."""
    exponents: dict[Any, int] = {}
    for f, exponent in factors:
        exponents[f] = exponents.get(f, 0) + exponent
    return [(f, exponent) for f, exponent in exponents.items() if exponent and f != 1]


def is_zero(factors: Factors) -> bool:
    return not all(f for f, _ in factors)


def degree(factors: Factors, x: Any) -> int:
    """Return the degree of the numerator less that of the denominator."""
    return sum(int(f.degree(x)) * exponent for f, exponent in factors)


def quotient(top: Factors, bottom: Factors) -> Factors:
    return collected([*top, *((f, -exponent) for f, exponent in bottom)])


def added(left: Factors, right: Factors, ring: Any) -> Factors:
    """Return the sum of two products in lowest terms.

    EXAMPLES::

        sage: from sage_hmt.operators._symbols import added
        sage: R.<x, y> = QQ[]
        sage: added([(x, -2r)], [(y, 1r), (x, -1r)], R)
        [(x*y + 1, 1), (x, -2)]
    """
    lowest: dict[Any, int] = {}
    for f, exponent in [*left, *right]:
        lowest[f] = min(lowest.get(f, 0), exponent)
    common = collected(lowest.items())
    top = sum(multiplied_out(quotient(x, common), ring, _JOB)[0] for x in (left, right))
    total = ring.fraction_field()(top) / multiplied_out(common, ring, _JOB)[1]
    return collected(
        _without_monomial(total.numerator(), 1) + _without_monomial(total.denominator(), -1)
    )


def is_one(factors: Factors, ring: Any) -> bool:
    """Return whether a product of nonzero factors is 1, multiplying out as little as possible."""
    if any(degree(factors, x) for x in ring.gens()):
        return False
    common = gcd(*(exponent for _, exponent in factors)) or 1
    top, bottom = multiplied_out([(f, exponent // common) for f, exponent in factors], ring, _JOB)
    if top * bottom.lc() != bottom * top.lc():
        return False
    return bool(checked_power(top.lc() / bottom.lc(), common, _JOB) == 1)


def _without_monomial(f: Any, exponent: int) -> Factors:
    """Split the variables off a power of ``f``, since their inverses need no series."""
    if not f:
        return [(f, exponent)]
    ring = f.parent()
    lowest = tuple(min(column) for column in zip(*f.exponents(), strict=True))
    variables = [(x, int(e) * exponent) for x, e in zip(ring.gens(), lowest, strict=True)]
    return [(f // ring({lowest: 1}), exponent), *variables]


def leading_coefficients(factors: Factors, variables: Sequence[Any]) -> Factors:
    """Return the coefficient of the lexicographically highest term in these variables."""
    for x in variables:
        factors = [(f.coefficient({x: f.degree(x)}), exponent) for f, exponent in factors]
    return collected(factors)
