r"""The algebra of shift operators with constant coefficients."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from sage.misc.latex import latex
from sage.misc.misc_c import prod
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .. import _input
from ..engine.work import Progress, safely_interruptible
from ._rings import as_fraction, common_ring, flat_ring, require_variables, variable_name
from ._shifts import apply_power, on_constants


def _names(polynomials: Iterable[Any]) -> frozenset[str]:
    return frozenset(
        name
        for f in polynomials
        for name, degree in zip(f.parent().variable_names(), f.degrees(), strict=True)
        if degree > 0
    )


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
        sage: op.Delta(x)^-1
        Traceback (most recent call last):
        ...
        ZeroDivisionError: (E_x - 1) has no inverse, since it sends 1 to 0
    """

    __module__ = "sage_hmt.calculus"

    def __init__(
        self, ring: Any, factors: Iterable[tuple[Any, int]], shifted: Iterable[str]
    ) -> None:
        self._ring, self._flat = ring, flat_ring(ring)
        shifted = set(shifted)
        require_variables(self._flat, shifted)
        exponents: dict[Any, int] = {}
        for symbol, exponent in factors:
            symbol = self._flat(symbol)
            exponents[symbol] = exponents.get(symbol, 0) + exponent
        self._factors = [(f, e) for f, e in exponents.items() if e and f != 1]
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

    def _symbol(self) -> Any:
        field = self._flat.fraction_field()
        return prod((field(f) ** e for f, e in self._factors), field.one())

    def __mul__(self, other: Any) -> Operator:
        left, right = self._aligned(other)
        return Operator(left._ring, left._factors + right._factors, left._shifted | right._shifted)

    def __add__(self, other: Any) -> Operator:
        left, right = self._aligned(other)
        total = left._symbol() + right._symbol()
        factors = []
        for f, sign in ((total.numerator(), 1), (total.denominator(), -1)):
            # Plain shifts are kept apart, since their inverses need no series.
            lowest = map(min, zip(*f.exponents(), strict=True))
            powers = list(zip(left._flat.gens(), lowest, strict=False))
            factors += [(f // prod(x**e for x, e in powers), sign)]
            factors += [(x, sign * e) for x, e in powers]
        return Operator(left._ring, factors, left._shifted | right._shifted)

    __rmul__, __radd__ = __mul__, __add__

    def __neg__(self) -> Operator:
        return self * -1

    def __sub__(self, other: Any) -> Operator:
        return self + -other

    def __rsub__(self, other: Any) -> Operator:
        return -self + other

    def __pow__(self, exponent: Any) -> Operator:
        power = _input.integer(exponent, "the exponent")
        shifted = [self._flat(name) for name in self._shifted]
        if power < 0 and not all(on_constants(f, shifted) for f, _ in self._factors):
            raise ZeroDivisionError(f"{self} has no inverse, since it sends 1 to 0")
        return Operator(self._ring, [(f, e * power) for f, e in self._factors], self._shifted)

    def __invert__(self) -> Operator:
        return self**-1

    def __truediv__(self, other: Any) -> Operator:
        return self * ~self._aligned(other)[1]

    def __rtruediv__(self, other: Any) -> Operator:
        return ~self * other

    def __eq__(self, other: object) -> bool:
        try:
            left, right = self._aligned(other)
        except (TypeError, ValueError):
            return False
        return bool(left._symbol() == right._symbol())

    def _renamed_factors(self) -> list[tuple[Any, int]]:
        names = [f"E_{x}" if x in self._shifted else x for x in self._flat.variable_names()]
        ring = PolynomialRing(self._flat.base_ring(), len(names), names)
        return [(ring(f.dict()), e) for f, e in self._factors]

    def __repr__(self) -> str:
        words = [
            (f"{f}" if f in f.parent().gens() else f"({f})") + (f"^{e}" if e != 1 else "")
            for f, e in self._renamed_factors()
        ]
        return " * ".join(words) or "id"

    def _latex_(self) -> str:
        words = [
            rf"\left({latex(f)}\right)" + (f"^{{{e}}}" if e != 1 else "")
            for f, e in self._renamed_factors()
        ]
        return " ".join(words) or r"\mathrm{id}"

    @safely_interruptible()
    def __call__(self, f: Any, at: Mapping[Any, Any] | None = None) -> Any:
        top, bottom = as_fraction(f, "the operand")
        values = {variable_name(x): v for x, v in (at or {}).items()}
        ring = common_ring(self._ring, top, *(at or {}), *values.values())
        flat = flat_ring(ring)
        require_variables(flat, [*self._shifted, *values])
        top, bottom = flat(top), flat(bottom)
        if clash := self._shifted & _names([bottom]):
            raise ValueError(f"the operand must be a polynomial in {min(clash)}")
        point = {flat(name): flat(value) for name, value in values.items()}
        shifted = [x for x in flat.gens() if str(x) in self._shifted]
        # Differences first, since they lower the degree.
        pending = sorted(
            ((flat(symbol), e) for symbol, e in self._factors),
            key=lambda factor: bool(on_constants(factor[0], shifted)),
        )
        with Progress("operators", len(pending)) as progress:
            for x in [*shifted, None]:
                for symbol, exponent in pending:
                    if x is None or symbol.degree(x) > 0:
                        acting = [y for y in shifted if symbol.degree(y) > 0]
                        top, divisor = apply_power(symbol, exponent, acting, top)
                        bottom *= divisor
                        progress.advance()
                pending = [factor for factor in pending if x is None or factor[0].degree(x) <= 0]
                if x in point and point[x].is_constant():
                    top = flat(top.subs({x: point[x]}))
        return _quotient(top, bottom, point, ring)


def _quotient(top: Any, bottom: Any, point: Mapping[Any, Any], ring: Any) -> Any:
    """Return ``top / bottom`` at the point: in ``ring`` if it lies there."""
    flat = top.parent()
    if bottom.is_unit():
        top, bottom = top * bottom.inverse_of_unit(), flat.one()
    else:
        reduced = flat.fraction_field()(top) / bottom
        top, bottom = reduced.numerator(), reduced.denominator()
    if point:
        arguments = [point.get(x, x) for x in flat.gens()]
        return _quotient(flat(top(*arguments)), flat(bottom(*arguments)), {}, ring)
    return ring(top * bottom.inverse_of_unit()) if bottom.is_unit() else ring(top) / ring(bottom)
