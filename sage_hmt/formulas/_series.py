"""One coefficient of a product of power series, without expanding the product.

Variables are eliminated in turn: multiply in the factors that hold the first one, drop terms
that overshoot, and keep its coefficient. A monomial is stored as what it leaves of the target,
packed in one integer with a guard bit above each field, so one subtraction both multiplies and
detects an overshoot. A last field does the same for the total degree.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from math import prod
from typing import Any

from flint import fmpz_mpoly_ctx
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base

from ..engine.modular import binomials
from ..engine.work import require_memory, track

Exponents = tuple[int, ...]
Polynomial = dict[Exponents, Any]
Factor = tuple[Polynomial, int]  # a negative power has constant term 1
_Packed = dict[int, Any]

TERM_BYTES = 1000
_REPEATED_POWERS = 3  # higher powers use the binomial series


class _Box:
    """The monomials that divide the target and use at most ``slack`` of spare degree."""

    def __init__(self, target: Exponents, slack: int) -> None:
        self.limits = (*target, slack)
        self.bits = max(self.limits).bit_length() + 1
        self.guards = self.pack([1 << self.bits - 1] * len(self.limits))
        self.start = self.guards + self.pack(self.limits)

    def pack(self, fields: Sequence[int]) -> int:
        return sum(field << self.bits * place for place, field in enumerate(fields))

    def field(self, key: int, place: int) -> int:
        return key >> self.bits * place & (1 << self.bits - 1) - 1

    def steps(self, polynomial: Polynomial) -> _Packed:
        lowest = min(map(sum, polynomial))
        fields = {(*exponents, sum(exponents) - lowest): c for exponents, c in polynomial.items()}
        return {
            self.pack(f): c
            for f, c in fields.items()
            if all(x <= limit for x, limit in zip(f, self.limits, strict=True))
        }

    def multiply(self, series: _Packed, steps: _Packed) -> _Packed:
        guards = self.guards
        result: _Packed = {}
        for step, factor in steps.items():
            is_one = factor == 1
            for key, c in series.items():
                if (key := key - step) & guards == guards:
                    if not is_one:
                        c *= factor
                    result[key] = result[key] + c if key in result else c
        return {key: c for key, c in result.items() if c}

    def divide(self, series: _Packed, steps: _Packed) -> _Packed:
        """Divide by a series with constant term 1, in the order of rising degree."""
        guards, last = self.guards, self.bits * (len(self.limits) - 1)
        layers: dict[int, _Packed] = defaultdict(dict)
        for key, c in series.items():
            layers[key >> last][key] = c
        tail = [(step, -factor) for step, factor in steps.items() if step]
        result: _Packed = {}
        while layers:
            for key, c in layers.pop(max(layers)).items():
                if c:
                    result[key] = c
                    for step, factor in tail:
                        if (new := key - step) & guards == guards:
                            layer = layers[new >> last]
                            layer[new] = layer[new] + c * factor if new in layer else c * factor
        return result

    def times_power(self, series: _Packed, factor: Factor) -> _Packed:
        polynomial, exponent = factor
        steps = self.steps(polynomial)
        if abs(exponent) <= _REPEATED_POWERS or min(map(sum, polynomial)):
            for _ in range(abs(exponent)):
                series = (self.multiply if exponent > 0 else self.divide)(series, steps)
            return series
        constant = steps.pop(0)
        total: _Packed = {}
        for k, binomial in enumerate(binomials(exponent)):
            scale = binomial if constant == 1 else binomial * constant ** (exponent - k)
            for key, c in series.items():
                total[key] = total[key] + scale * c if key in total else scale * c
            if not (series := self.multiply(series, steps)):
                break
        return total


def _variables(polynomial: Polynomial) -> list[int]:
    return sorted({r for exponents in polynomial for r, e in enumerate(exponents) if e})


def _most_terms(target: Exponents, stages: Sequence[Sequence[Factor]]) -> int:
    degrees, most = [0] * len(target), 1
    for r, factors in enumerate(stages):
        for polynomial, exponent in factors:
            for t in _variables(polynomial):
                gain = exponent * max(e[t] for e in polynomial) if exponent > 0 else target[t]
                degrees[t] = min(target[t], degrees[t] + gain)
        most = max(most, target[r] + 1, prod(degree + 1 for degree in degrees[r:]))
    return most


def _coefficient(factors: Sequence[Factor], target: Exponents, one: Any) -> Any:
    slack = sum(target) - sum(exponent * min(map(sum, f)) for f, exponent in factors)
    if min((slack, *target)) < 0:
        return one - one
    alone: list[list[Factor]] = [[] for _ in target]
    shared: list[list[Factor]] = [[] for _ in target]
    for factor in factors:
        variables = _variables(factor[0])
        (alone if len(variables) == 1 else shared)[variables[0]].append(factor)
    require_memory(
        _most_terms(target, shared) * TERM_BYTES,
        "the constant term",
        "use fewer variables or lower powers",
        "up to",
    )
    box = _Box(target, slack)
    series = {box.start: one}
    for r in range(len(target)):
        for factor in track(shared[r], f"constant term, variable {r + 1}", len(shared[r])):
            series = box.times_power(series, factor)
        own = {box.start: one}
        for factor in alone[r]:
            own = box.times_power(own, factor)
        # The series in this variable alone supplies exactly what each term lacks.
        by_need = {target[r] - box.field(key, r): {box.start - key: c} for key, c in own.items()}
        groups: dict[int, _Packed] = defaultdict(dict)
        for key, c in series.items():
            groups[box.field(key, r)][key] = c
        series = {}
        for need in groups.keys() & by_need.keys():
            for key, c in box.multiply(groups[need], by_need[need]).items():
                series[key] = series[key] + c if key in series else c
    return sum(series.values(), one - one)


def coefficient(factors: Sequence[Factor], target: Exponents, ring: Any) -> Any:
    """Return the coefficient of ``x^target``. No factor is constant or divisible by a variable."""
    if not (isinstance(ring, MPolynomialRing_base) and ring.base_ring() is ZZ):
        return _coefficient(factors, target, ring.one())
    # FLINT adds such coefficients faster than Singular does.
    context = fmpz_mpoly_ctx.get(ring.variable_names(), "lex")

    def on_flint(c: Any) -> Any:
        return context.from_dict({tuple(map(int, e)): int(a) for e, a in c.dict().items()})

    factors = [({key: on_flint(c) for key, c in f.items()}, exponent) for f, exponent in factors]
    result = _coefficient(factors, target, context.constant(1))
    return ring({tuple(map(int, e)): int(a) for e, a in result.to_dict().items()})
