"""Applying a polynomial in shift operators, or its inverse, to a polynomial.

The operator is given by its symbol: a polynomial in which each of the ``shifted`` variables
stands for its own shift operator. The other variables are parameters.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..engine.modular import binomials


def on_constants(symbol: Any, shifted: Sequence[Any]) -> Any:
    """Return the number by which the operator multiplies a constant."""
    return symbol.parent()(symbol.subs(dict.fromkeys(shifted, 1)))


def _shift(f: Any, x: Any, amount: int) -> Any:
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
    for degree in range(symbol.degree(x), -1, -1):
        result = _shift(result, x, 1) + _apply(symbol.coefficient({x: degree}), others, f)
    return result


def apply_power(symbol: Any, exponent: int, shifted: Sequence[Any], f: Any) -> tuple[Any, Any]:
    """Return the image of ``f`` as a numerator and a denominator free of shifted variables."""
    one, unit = f.parent().one(), on_constants(symbol, shifted)
    if symbol in shifted:
        return _shift(f, symbol, exponent), one
    if exponent == 1 or not unit:
        while f and exponent:
            f, exponent = _apply(symbol, shifted, f), exponent - 1
        return f, one
    # The binomial series ends, since symbol - unit lowers the degree.
    total, power = f.parent().zero(), exponent + 1
    for binomial in binomials(exponent):
        if not f:
            break
        total, power = total * unit + binomial * f, power - 1
        f = _apply(symbol - unit, shifted, f)
    return (total * unit**power, one) if power >= 0 else (total, unit**-power)
