"""Products of powers of polynomials, which are multiplied out only when they must be."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import gcd
from typing import Any

from ..rings import checked_power, require_exponent

Factors = list[tuple[Any, int]]  # polynomials of one multivariate ring, with their exponents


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


def multiplied_out(factors: Factors, ring: Any) -> tuple[Any, Any]:
    """Return the numerator and the denominator.

    EXAMPLES::

        sage: from sage_hmt.operators._symbols import multiplied_out
        sage: R.<x, y> = QQ[]
        sage: multiplied_out([(x + 1, 2r), (y, -3r)], R)
        (x^2 + 2*x + 1, y^3)
    """
    top = bottom = ring.one()
    for f, exponent in factors:
        power = checked_power(f, abs(exponent), "the operator")
        if exponent > 0:
            top = _product(top, power)
        else:
            bottom = _product(bottom, power)
    return top, bottom


def is_one(factors: Factors, ring: Any) -> bool:
    """Return whether a product of nonzero factors is 1, multiplying out as little as possible."""
    if any(degree(factors, x) for x in ring.gens()):
        return False
    common = gcd(*(exponent for _, exponent in factors)) or 1
    top, bottom = multiplied_out([(f, exponent // common) for f, exponent in factors], ring)
    if top * bottom.lc() != bottom * top.lc():
        return False
    return bool(checked_power(top.lc() / bottom.lc(), common, "the operator") == 1)


def _product(f: Any, g: Any) -> Any:
    for a, b in zip(f.degrees(), g.degrees(), strict=True):
        require_exponent(int(a) + int(b), "the operator")
    return f * g


def without_monomial(f: Any, exponent: int) -> Factors:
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
