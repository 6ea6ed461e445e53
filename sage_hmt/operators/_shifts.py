"""Applying a polynomial in shift operators, or its inverse, to a polynomial.

The operator is given by its symbol: a polynomial in which each of the ``shifted`` variables
stands for its own shift operator. The other variables are parameters.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import prod
from typing import Any

from ..engine.modular import binomials
from ..weights import Footprint, checked_power, require_footprint, require_product


def on_constants(symbol: Any, shifted: Sequence[Any]) -> Any:
    """Return the number by which the operator multiplies a constant."""
    return symbol.parent()(symbol.subs(dict.fromkeys(shifted, 1)))


def _degrees(f: Any, x: Any) -> list[int]:
    """Return the powers of ``x`` that occur, from the highest down."""
    place = f.parent().gens().index(x)
    return sorted({int(exponents[place]) for exponents in f.exponents()}, reverse=True)


def _shift(f: Any, x: Any, amount: int) -> Any:
    if not amount:
        return f
    # Horner's rule: many short steps, where Singular's substitution cannot be interrupted.
    result = f.parent().zero()
    for degree in range(f.degree(x), -1, -1):
        result = result * (x + amount) + f.coefficient({x: degree})
    return result


def _apply(symbol: Any, shifted: Sequence[Any], f: Any) -> Any:
    if not shifted or not symbol:
        return symbol * f
    x, *others = shifted
    result = f.parent().zero()
    for degree, next_degree in pairwise([*_degrees(symbol, x), 0]):
        result += _apply(symbol.coefficient({x: degree}), others, f)
        result = _shift(result, x, degree - next_degree)
    return result


def require_image(distance: int, shifted: Sequence[Any], f: Any) -> None:
    """Refuse a shift by this distance: each step down in degree brings a term, and digits."""
    steps = sum(max(int(f.degree(x)), 0) for x in shifted)
    bits = steps * distance.bit_length() // 2 if f.parent().characteristic() == 0 else 0
    terms = max(steps, prod(int(f.lm().degree(x)) + 1 for x in shifted))
    require_footprint(Footprint(terms, bits), "the image", "use a lower exponent or a lower degree")


def apply_power(symbol: Any, exponent: int, shifted: Sequence[Any], f: Any) -> tuple[Any, Any]:
    """Return the image of ``f`` as a numerator and a denominator free of shifted variables.

    EXAMPLES:

    The inverse of `Q E_x`::

        sage: from sage_hmt.operators._shifts import apply_power
        sage: R.<x, Q> = QQ[]
        sage: apply_power(Q * x, -1r, [x], x)
        (x*Q - Q, Q^2)
    """
    one, unit = f.parent().one(), on_constants(symbol, shifted)
    if not f:
        return f, one
    reach = max(int(symbol.degree(x)) for x in shifted)
    require_image(reach * exponent if unit else reach, shifted, f)
    if symbol in shifted:
        return _shift(f, symbol, exponent), one
    if exponent == 1 or not unit:
        while f and exponent:
            f, exponent = _apply(symbol, shifted, f), exponent - 1
        return f, one
    require_product([(unit, abs(exponent))], "the image")  # now, and not after the series
    # The binomial series ends, since symbol - unit lowers the degree.
    total, remaining = f.parent().zero(), exponent + 1
    for binomial in binomials(exponent):
        if not f:
            break
        total, remaining = total * unit + binomial * f, remaining - 1
        f = _apply(symbol - unit, shifted, f)
    scale = checked_power(unit, abs(remaining), "the image")
    return (total * scale, one) if remaining >= 0 else (total, scale)
