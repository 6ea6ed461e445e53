"""The numbers of the Python sweep: integers, whose digits may be the terms of a polynomial."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product
from math import inf, isqrt, prod
from typing import Any

from gmpy2 import mpz, pack, unpack

from .. import speeds
from ..arrays import Grid
from ..modular import Point, Query, Terms
from ._plan import SweepPlan

_STATE_BYTES = 450  # in a dictionary, besides the digits


def _integer(point: Point) -> int | None:
    if point.value is None or point.value.denominator != 1:
        return None
    return int(point.value)


@dataclass(frozen=True)
class KroneckerSubstitution:
    """Integers for the variables: their values, or else powers of ``x = 2^bits``.

    These are so far apart that the coefficients can be read off from a result.

    EXAMPLES::

        sage: from sage_hmt.engine.sweep._exact import KroneckerSubstitution
        sage: substitution = KroneckerSubstitution({'P': None, 'Q': None}, (2r, 3r), bits=8r)
        sage: P, Q = substitution.values().values(); hex(P), hex(Q)
        ('0x1000000', '0x100')
        sage: substitution.terms(5r * P * Q**2r - 1r)
        {(0, 0): -1, (1, 2): 5}
    """

    given: dict[str, int | None]
    powers: tuple[int, ...]  # how many of each variable remain in a result
    bits: int  # bounds the size of a coefficient, with its sign

    @classmethod
    def of(cls, grid: Grid, query: Query) -> KroneckerSubstitution:
        given = {name: _integer(point) for name, point in query.points}
        powers = tuple(1 if x is not None else grid.degree(name) + 1 for name, x in given.items())
        # A marginal counts each array at most once for each entry of a row.
        bits = (grid.count_bound() * grid.order).bit_length() + 1
        bits += sum((abs(x) - 1).bit_length() * grid.degree(name) for name, x in given.items() if x)
        return cls(given, powers, bits)

    @property
    def length(self) -> int:
        return prod(self.powers)

    def values(self) -> dict[str, Any]:
        return {
            name: mpz(1) << self.bits * prod(self.powers[later:]) if value is None else value
            for later, (name, value) in enumerate(self.given.items(), 1)
        }

    def terms(self, result: Any) -> Terms:
        half = 1 << self.bits - 1
        digits = unpack(result + pack([half] * self.length, self.bits), self.bits)
        exponents = product(*map(range, self.powers))
        return {key: int(c - half) for key, c in zip(exponents, digits, strict=True) if c != half}

    @property
    def state_bytes(self) -> int:
        coefficient = 8 + self.bits // 8
        return _STATE_BYTES + self.length * coefficient

    def seconds(self, plan: SweepPlan) -> float:
        """Return about the time of one sweep."""
        if self.length == 1:
            step = speeds.PYTHON_INTEGER_WORK + self.bits // 100
        else:
            step = speeds.PYTHON_POLYNOMIAL_WORK + self.length * (4 + self.bits // 100)
        work = step * sum(line.crossings * (line.states + 8) * line.cells for line in plan.lines)
        for line in plan.runs:  # each state is multiplied by each skip coefficient
            words = 1 + line.coefficient_bits // 64
            each = isqrt(words) * (1 + self.bits // 64)
            work += line.crossings * line.states * self.length * each
        return work / 10**9 if work < 10**300 else inf
