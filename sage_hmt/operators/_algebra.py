r"""The algebra of shift operators with constant coefficients."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sage.misc.latex import latex
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .. import _input
from .._input.numbers import as_element
from .._public import public
from ..engine.work import Progress, WorkLimitError, deferring_interrupts
from ..weights import converted, multiplied_out, substituted, within_exponent_limit
from ._rings import as_fraction, common_ring, flat_ring, require_variables, variable_name
from ._shifts import apply_power, on_constants, require_image
from ._symbols import (
    Factors,
    added,
    collected,
    degree,
    is_one,
    is_zero,
    leading_coefficients,
    quotient,
)


def _names(polynomials: Iterable[Any]) -> frozenset[str]:
    return frozenset(
        name
        for f in polynomials
        for name, highest in zip(f.parent().variable_names(), f.degrees(), strict=True)
        if highest > 0
    )


@public
class Operator:
    r"""
    A rational function in shift operators, which acts on polynomials.

    Start from :func:`E` or another function of :mod:`sage_hmt.calculus`. Then ``+`` adds, ``*``
    composes, ``^`` takes powers, and a call applies the operator. A number, or a polynomial in
    variables that are not shifted, stands for that multiple of the identity. An operator has
    negative powers if it does not send 1 to 0.

    The option ``at`` of a call evaluates the result. It puts each number in as soon as it can,
    which is much faster than evaluating afterwards.

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<x, y, Q> = QQ[]
        sage: A = op.E(x) + Q * op.E(y)^-1; A
        (E_x*E_y + Q) * E_y^-1
        sage: A(x*y)
        x*y*Q + x*y - x*Q + y
        sage: A(x*y, at={x: 2, y: 3})
        4*Q + 9
        sage: (A^-1)(A(x*y))
        x*y
        sage: op.E(x) - 1 == op.Delta(x)
        True
        sage: len({op.E(x) - 1, op.Delta(x), op.delta(x)})
        2
        sage: op.Delta(x)^-1
        Traceback (most recent call last):
        ...
        ZeroDivisionError: (E_x - 1) has no inverse, since it sends 1 to 0
    """

    def __init__(
        self, ring: Any, factors: Iterable[tuple[Any, int]], shifted: Iterable[str]
    ) -> None:
        self._ring, self._flat = ring, flat_ring(ring)
        shifted = set(shifted)
        require_variables(self._flat, shifted)
        self._factors = collected((converted(self._flat, f), e) for f, e in factors)
        occurring = _names(f for f, _ in self._factors)
        self._shifted = occurring.intersection(shifted)
        self._parameters = occurring - self._shifted

    def __reduce__(self) -> tuple[Any, ...]:
        return Operator, (self._ring, self._factors, sorted(self._shifted))

    def _aligned(self, other: Any) -> tuple[Operator, Operator]:
        """Return both operands as operators on one ring."""
        if not isinstance(other, Operator):
            top, bottom = as_fraction(other, "a coefficient")
            other = Operator(common_ring(self._ring, top), [(top, 1), (bottom, -1)], ())
        if clash := self._shifted & other._parameters | self._parameters & other._shifted:
            raise ValueError(f"{min(clash)} is shifted, so it cannot occur in a coefficient")
        if self._ring is other._ring:
            return self, other
        ring = common_ring(self._ring, other._ring)
        left, right = (Operator(ring, x._factors, x._shifted) for x in (self, other))
        return left, right

    def _variables(self) -> list[Any]:
        """Return the shifted variables, in an order that does not depend on the ring."""
        return [self._flat(name) for name in sorted(self._shifted)]

    def __mul__(self, other: Any) -> Operator:
        left, right = self._aligned(other)
        return Operator(left._ring, left._factors + right._factors, left._shifted | right._shifted)

    @deferring_interrupts
    @within_exponent_limit("the sum of the operators")
    def __add__(self, other: Any) -> Operator:
        left, right = self._aligned(other)
        factors = added(left._factors, right._factors, left._flat)
        return Operator(left._ring, factors, left._shifted | right._shifted)

    __rmul__, __radd__ = __mul__, __add__

    def __neg__(self) -> Operator:
        return self * -1

    def __sub__(self, other: Any) -> Operator:
        return self + -other

    def __rsub__(self, other: Any) -> Operator:
        return -self + other

    @within_exponent_limit("the power of the operator")
    def __pow__(self, exponent: Any) -> Operator:
        power = _input.integer(exponent, "the exponent")
        shifted = self._variables()
        if power < 0 and not all(on_constants(f, shifted) for f, _ in self._factors):
            raise ZeroDivisionError(f"{self} has no inverse, since it sends 1 to 0")
        return Operator(self._ring, [(f, e * power) for f, e in self._factors], self._shifted)

    def __invert__(self) -> Operator:
        return self**-1

    def __truediv__(self, other: Any) -> Operator:
        return self * ~self._aligned(other)[1]

    def __rtruediv__(self, other: Any) -> Operator:
        return ~self * other

    @deferring_interrupts
    @within_exponent_limit("the comparison of the operators")
    def __eq__(self, other: object) -> bool:
        try:
            left, right = self._aligned(other)
        except WorkLimitError:
            raise
        except (TypeError, ValueError):
            return False
        if is_zero(left._factors) or is_zero(right._factors):
            return is_zero(left._factors) and is_zero(right._factors)
        return is_one(quotient(left._factors, right._factors), left._flat)

    @deferring_interrupts
    @within_exponent_limit("the hash of the operator")
    def __hash__(self) -> int:
        """Use only what equal operators share, however they are factored and in whichever ring."""
        if is_zero(self._factors):
            return hash(0)
        degrees = {str(x): degree(self._factors, x) for x in self._variables()}
        if any(degrees.values()):
            return hash(frozenset(item for item in degrees.items() if item[1]))
        # The operator may be equal to a coefficient, which is then the leading one.
        factors = leading_coefficients(self._factors, self._variables())
        top, bottom = multiplied_out(factors, self._flat, "the operator")
        leading = self._flat.fraction_field()(top) / bottom
        top, bottom = leading.numerator(), leading.denominator()
        if top.is_constant() and bottom.is_constant():
            return hash(top.constant_coefficient() / bottom.constant_coefficient())
        return hash(leading)

    def _renamed_factors(self) -> list[tuple[Any, int]]:
        names = [f"E_{x}" if x in self._shifted else x for x in self._flat.variable_names()]
        ring = PolynomialRing(self._flat.base_ring(), len(names), names)
        return [(ring(f.dict()), e) for f, e in self._factors]

    def __repr__(self) -> str:
        words = []
        for f, exponent in self._renamed_factors():
            word = str(f) if f in f.parent().gens() else f"({f})"
            words.append(word if exponent == 1 else f"{word}^{_input.written(exponent)}")
        return " * ".join(words) or "id"

    def _latex_(self) -> str:
        words = []
        for f, exponent in self._renamed_factors():
            word = rf"\left({latex(f)}\right)"
            words.append(word if exponent == 1 else f"{word}^{{{_input.written(exponent)}}}")
        return " ".join(words) or r"\mathrm{id}"

    @deferring_interrupts
    @within_exponent_limit("the image of the operator")
    def __call__(self, f: Any, at: Mapping[Any, Any] | None = None) -> Any:
        top, bottom = as_fraction(f, "the operand")
        values = {variable_name(x): as_element(value) for x, value in (at or {}).items()}
        ring = common_ring(self._ring, top, *(at or {}), *values.values())
        flat = flat_ring(ring)
        require_variables(flat, [*self._shifted, *values])
        top, bottom = converted(flat, top), converted(flat, bottom)
        if clash := self._shifted & _names([bottom]):
            raise ValueError(f"the operand must be a polynomial in {min(clash)}")
        point = {flat(name): converted(flat, value) for name, value in values.items()}
        shifted = [x for x in flat.gens() if str(x) in self._shifted]
        factors = [(converted(flat, symbol), exponent) for symbol, exponent in self._factors]
        top, divisor = _image(factors, shifted, top, point)
        return _value_of_fraction(top, bottom * divisor, point, ring)


def _image(
    factors: Factors, shifted: Sequence[Any], f: Any, point: Mapping[Any, Any]
) -> tuple[Any, Any]:
    """Return a numerator and a denominator. A variable gets its number once no factor shifts it."""
    only_moved = [x for x in shifted if all(s == x or s.degree(x) <= 0 for s, _ in factors)]
    require_image(0, [x for x in only_moved if x not in point], f)
    # Differences first, since they lower the degree.
    pending = sorted(factors, key=lambda factor: bool(on_constants(factor[0], shifted)))
    denominator = f.parent().one()
    steps = sum(any(symbol.degree(x) > 0 for x in shifted) for symbol, _ in factors)
    with Progress("operators", steps) as progress:
        for x in shifted:
            for symbol, exponent in pending:
                if symbol.degree(x) > 0:
                    acting = [y for y in shifted if symbol.degree(y) > 0]
                    f, divisor = apply_power(symbol, exponent, acting, f)
                    denominator *= divisor
                    progress.advance()
            pending = [(symbol, exponent) for symbol, exponent in pending if symbol.degree(x) <= 0]
            if x in point and point[x].is_constant():
                f = substituted(f, {x: point[x]})
    if not f:
        return f, denominator
    # The factors that remain shift nothing.
    return multiplied_out([(f, 1), (denominator, -1), *pending], f.parent(), "the image")


def _value_of_fraction(top: Any, bottom: Any, point: Mapping[Any, Any], ring: Any) -> Any:
    """Return ``top / bottom`` at the point: in ``ring`` if it lies there."""
    flat = top.parent()
    if bottom.is_unit():
        top, bottom = top * bottom.inverse_of_unit(), flat.one()
    else:
        reduced = flat.fraction_field()(top) / bottom
        top, bottom = reduced.numerator(), reduced.denominator()
    if point:
        return _value_of_fraction(substituted(top, point), substituted(bottom, point), {}, ring)
    if bottom.is_unit():
        return converted(ring, top * bottom.inverse_of_unit())
    return converted(ring, top) / converted(ring, bottom)
