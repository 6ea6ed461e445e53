"""Where a polynomial is evaluated: the points of each variable, and the bits that it needs."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from math import lcm, prod

from ._lanes import Lanes
from ._primes import PRIME_BITS, powers, root_of_unity
from ._problem import Point, Problem, Query

_RADICES = (2, 3, 5, 7, 11, 13)
_LONGEST_TRANSFORM = 1 << 31  # no prime has more roots of unity


@lru_cache(256)
def _smooth_length(least: int) -> int:
    """Return the first length from ``least`` on for which the Fourier transform is fast.

    EXAMPLES::

        sage: from sage_hmt.engine.modular._axes import _smooth_length
        sage: _smooth_length(4951r)
        4992
    """
    if least >= _LONGEST_TRANSFORM:
        return least
    lengths = [1]
    for radix in _RADICES:
        for length in lengths:  # the list grows as it is read
            if length < least:
                lengths.append(length * radix)
    return min(length for length in lengths if length >= least)


@dataclass(frozen=True)
class Axis:
    """The points at which one variable is sampled: a value, or ``size`` roots of unity."""

    degree: int
    size: int
    value: Fraction | None = None

    @property
    def terms(self) -> int:
        """How many powers of the variable remain in the result."""
        return min(self.size, self.degree + 1)

    @property
    def growth_bits(self) -> int:
        """By how many bits the value can enlarge the result, with the denominator cleared."""
        if self.value is None:
            return 0
        height = max(abs(self.value.numerator), self.value.denominator)
        if height.bit_length() > 64:
            return height.bit_length() * self.degree
        # The 16th power gives a tighter bound than the whole bits of the height.
        return -(-(height**16 - 1).bit_length() * self.degree // 16)

    @property
    def denominator(self) -> int:
        return 1 if self.value is None else self.value.denominator

    def points(self, prime: int) -> list[int]:
        if self.value is None:
            return powers(root_of_unity(self.size, prime), self.size, prime)
        return [self.value.numerator % prime * pow(self.denominator % prime, -1, prime) % prime]


def _axis(point: Point, degree: int, bits: int) -> Axis:
    if point.period and point.period <= degree:
        return Axis(degree, point.period)
    whole = Axis(degree, _smooth_length(degree + 1))
    if point.value is None:
        return whole
    fixed = Axis(degree, 1, point.value)
    # A value of very many digits needs more primes than the whole polynomial needs points.
    return fixed if bits + fixed.growth_bits <= whole.size * max(bits, PRIME_BITS) else whole


@dataclass(frozen=True)
class Mesh:
    """The points of the variables of a query. The last variable changes fastest.

    EXAMPLES:

    A value for P and degree 2 in Q: modulo 7, the points of Q are the cube roots of unity. ::

        sage: from fractions import Fraction
        sage: from sage_hmt.engine.modular._axes import Axis, Mesh
        sage: mesh = Mesh('PQ', (Axis(1r, 1r, Fraction(5r)), Axis(2r, 3r)), 10r)
        sage: list(mesh.lanes([7r, 13r], range(1, 5)).rows('PQ'))
        [(7, 5, 4), (7, 5, 2), (13, 5, 1), (13, 5, 3)]
    """

    variables: Sequence[str]
    axes: tuple[Axis, ...]
    count_bits: int
    width: int = 1  # the numbers that each lane yields

    @classmethod
    def of(cls, problem: Problem, count_bits: int, query: Query) -> Mesh:
        degrees = {**problem.degrees}
        powers = 1 + degrees.pop(problem.expanded) if problem.expanded else 1
        axes = (_axis(point, degrees.get(name, 0), count_bits) for name, point in query.points)
        return cls(query.variables, (*axes,), count_bits, powers * problem.outputs)

    @cached_property
    def size(self) -> int:
        return prod(axis.size for axis in self.axes)

    @property
    def terms(self) -> int:
        return self.width * prod(axis.terms for axis in self.axes)

    @cached_property
    def bits(self) -> int:
        """Bound the bits of each term of the result, times :attr:`scale`."""
        return self.count_bits + sum(axis.growth_bits for axis in self.axes)

    @property
    def period(self) -> int:
        """The primes must be 1 modulo this."""
        return lcm(*(axis.size for axis in self.axes))

    @property
    def scale(self) -> int:
        """The common denominator of the result."""
        return prod(axis.denominator**axis.degree for axis in self.axes)

    def lanes(self, primes: Sequence[int], span: range) -> Lanes:
        """Return a stretch of the list of all points for each prime in turn."""
        moduli, columns = array("I"), [array("I") for _ in self.axes]
        for index in range(span.start // self.size, -(-span.stop // self.size)):
            prime, offset = primes[index], index * self.size
            here = range(max(span.start - offset, 0), min(span.stop - offset, self.size))
            moduli += array("I", [prime]) * len(here)
            stride = self.size
            for axis, column in zip(self.axes, columns, strict=True):
                stride //= axis.size
                points = array("I", axis.points(prime))
                if axis.size == 1:
                    column += points * len(here)
                elif axis.size == self.size:
                    column += points[here.start : here.stop]
                else:
                    column.extend([points[i // stride % axis.size] for i in here])
        return Lanes(moduli, dict(zip(self.variables, columns, strict=True)))
