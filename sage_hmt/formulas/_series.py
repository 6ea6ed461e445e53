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

from ..engine.modular import binomials
from ..engine.work import Progress, require_memory
from ..weights import footprint, growth, power, require_product

Exponents = tuple[int, ...]
Polynomial = dict[Exponents, Any]
Factor = tuple[Polynomial, int]  # a negative power has constant term 1
_Packed = dict[int, Any]

TERM_BYTES = 1000
_REPEATED_POWERS = 3  # higher powers use the binomial series
_TELLING_BYTES = 1000  # once a coefficient has grown by so much, its growth is extrapolated
_JOB = "the constant term"
_ADVICE = "use fewer variables or lower powers"


def _bytes(c: Any) -> int:
    if isinstance(c, int):
        return c.bit_length() // 8
    return footprint([(growth(c), 1)]).memory


class _Forecast:
    """Refuses a series of ``length`` steps as soon as its coefficients show that it cannot fit.

    A bound would not do: those of ``1/(1 + x + x^2)`` stay short, and those of ``1/(1 - x - x^2)``
    do not.
    """

    def __init__(self, length: int) -> None:
        self._length, self._step = length, 0
        self._earlier: int | None = None  # the bytes of a coefficient half as many steps ago

    def observe(self, terms: int, *factors: Any) -> None:
        """Take note of a step: the terms so far, and the factors of one new coefficient."""
        self._step += 1
        if self._step.bit_count() > 1:  # look only when the number of steps has doubled
            return
        size = sum(map(_bytes, factors))
        if self._earlier is not None and size - self._earlier > _TELLING_BYTES:
            last = 2 * (size - self._earlier) * self._length // self._step
            require_memory(max(self._length, terms) * last // 2, _JOB, _ADVICE)
        self._earlier = size


class _Box:
    """The monomials that divide the target and use at most ``slack`` of spare degree.

    EXAMPLES:

    Each hexadecimal digit of a key is a field with its guard bit 8. From the right they are what
    is left of the exponents of `x` and `y`, and of the slack. So `(1 + 7x)^2` is::

        sage: from sage_hmt.formulas._series import _Box
        sage: box = _Box((1r, 4r), 5r)
        sage: square = box.times_power({box.start: 1}, ({(0r, 0r): 1, (1r, 0r): 7}, 2r))
        sage: {hex(key): c for key, c in square.items()}
        {'0xcc8': 14, '0xdc9': 1}
    """

    def __init__(self, target: Exponents, slack: int) -> None:
        self.limits = (*target, slack)
        self.bits = max(self.limits).bit_length() + 1
        self._guard = 1 << (self.bits - 1)
        self.guards = self.pack([self._guard] * len(self.limits))
        self.start = self.guards + self.pack(self.limits)

    def pack(self, fields: Sequence[int]) -> int:
        return sum(field << (self.bits * place) for place, field in enumerate(fields))

    def field(self, key: int, place: int) -> int:
        return (key >> (self.bits * place)) & (self._guard - 1)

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
                key -= step
                if key & guards == guards:
                    if not is_one:
                        c *= factor
                    result[key] = result[key] + c if key in result else c
        return {key: c for key, c in result.items() if c}

    def length(self, polynomial: Polynomial) -> int:
        """Return how often a term other than the constant one can be used within the box."""
        spare = min(self.limits[-1], sum(self.limits[r] for r in _variables(polynomial)))
        return spare // min(sum(exponents) for exponents in polynomial if any(exponents))

    def divide(self, series: _Packed, steps: _Packed, forecast: _Forecast) -> _Packed:
        """Divide by a series with constant term 1, in the order of rising degree."""
        guards, last = self.guards, self.bits * (len(self.limits) - 1)
        layers: dict[int, _Packed] = defaultdict(dict)
        for key, c in series.items():
            layers[key >> last][key] = c
        tail = [(step, -factor) for step, factor in steps.items() if step]
        result: _Packed = {}
        while layers:
            current = layers.pop(max(layers))
            forecast.observe(len(result), next((c for c in current.values() if c), 0))
            for key, c in current.items():
                if c:
                    result[key] = c
                    for step, factor in tail:
                        new = key - step
                        if new & guards == guards:
                            layer = layers[new >> last]
                            layer[new] = layer[new] + c * factor if new in layer else c * factor
        return result

    def times_power(self, series: _Packed, factor: Factor) -> _Packed:
        polynomial, exponent = factor
        steps = self.steps(polynomial)
        has_constant = min(map(sum, polynomial)) == 0
        if -_REPEATED_POWERS <= exponent < 0:
            for _ in range(-exponent):
                series = self.divide(series, steps, _Forecast(self.length(polynomial)))
            return series
        if 0 <= exponent <= _REPEATED_POWERS or not has_constant:
            for _ in range(exponent):
                series = self.multiply(series, steps)
            return series
        constant, length = steps.pop(0), self.length(polynomial)
        forecast = _Forecast(length if exponent < 0 else min(length, exponent))
        total: _Packed = {}
        for k, binomial in enumerate(binomials(exponent)):
            scale = binomial if constant == 1 else binomial * power(constant, exponent - k)
            forecast.observe(len(total), binomial, next(iter(series.values()), 0))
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


def _eliminated(box: _Box, r: int, series: _Packed, own: _Packed) -> _Packed:
    """Keep the coefficient of variable ``r``: the series in it alone supplies what a term lacks."""
    by_need = {box.limits[r] - box.field(key, r): {box.start - key: c} for key, c in own.items()}
    groups: dict[int, _Packed] = defaultdict(dict)
    for key, c in series.items():
        groups[box.field(key, r)][key] = c
    result: _Packed = {}
    for need in groups.keys() & by_need.keys():
        for key, c in box.multiply(groups[need], by_need[need]).items():
            result[key] = result[key] + c if key in result else c
    return result


def _coefficient(factors: Sequence[Factor], target: Exponents, slack: int, one: Any) -> Any:
    alone: list[list[Factor]] = [[] for _ in target]
    shared: list[list[Factor]] = [[] for _ in target]
    for factor in factors:
        first, *others = _variables(factor[0])
        if others:
            shared[first].append(factor)
        else:
            alone[first].append(factor)
    require_memory(_most_terms(target, shared) * TERM_BYTES, _JOB, _ADVICE, "up to")
    box = _Box(target, slack)
    series = {box.start: one}
    with Progress("constant term", len(factors)) as progress:
        for r in range(len(target)):
            for factor in shared[r]:
                series = box.times_power(series, factor)
                progress.advance()
            own = {box.start: one}
            for factor in alone[r]:
                own = box.times_power(own, factor)
                progress.advance()
            series = _eliminated(box, r, series, own)
    return sum(series.values(), one - one)


def coefficient(factors: Sequence[Factor], target: Exponents, ring: Any) -> Any:
    """Return the coefficient of ``x^target``. No factor is constant or divisible by a variable."""
    slack = sum(target) - sum(exponent * min(map(sum, f)) for f, exponent in factors)
    if min((slack, *target)) < 0:
        return ring.zero()
    for f, exponent in factors:
        if exponent > _REPEATED_POWERS and (constant := f.get((0,) * len(target))):
            require_product([(constant, exponent)], _JOB, copies=min(slack, exponent) + 1)
    return _coefficient(factors, target, slack, ring.one())
