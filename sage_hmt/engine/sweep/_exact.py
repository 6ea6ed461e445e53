"""The numbers of the Python sweep: integers, whose digits may be the terms of a polynomial."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf, isqrt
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
    """Integers for P and Q where they have such values, and else ``P = x^stride``, ``Q = x``.

    Here ``x`` is a power of 2, so large that the coefficients can be read off from a result.

    EXAMPLES::

        sage: from sage_hmt.engine.sweep._exact import KroneckerSubstitution
        sage: substitution = KroneckerSubstitution(None, None, stride=3r, length=6r, bits=8r)
        sage: P, Q = substitution.values(); hex(P), hex(Q)
        ('0x1000000', '0x100')
        sage: substitution.terms(5r * P * Q**2r - 1r)
        {(0, 0): -1, (1, 2): 5}
    """

    P: int | None
    Q: int | None
    stride: int
    length: int  # bounds the coefficients of a result
    bits: int  # and their size, with the sign

    @classmethod
    def of(cls, grid: Grid, query: Query) -> KroneckerSubstitution:
        P, Q = _integer(query.P), _integer(query.Q)
        stride = grid.q_degree() + 1 if Q is None else 1
        length = stride * (grid.p_degree() + 1 if P is None else 1)
        # A marginal counts each array at most once for each entry of a row.
        bits = (grid.count_bound() * grid.order).bit_length() + 1
        for value, degree in ((P, grid.p_degree()), (Q, grid.q_degree())):
            if value:
                bits += (abs(value) - 1).bit_length() * degree
        return cls(P, Q, stride, length, bits)

    def values(self) -> tuple[Any, Any]:
        P = mpz(1) << self.bits * self.stride if self.P is None else self.P
        Q = mpz(1) << self.bits if self.Q is None else self.Q
        return P, Q

    def terms(self, result: Any) -> Terms:
        half = 1 << self.bits - 1
        digits = unpack(result + pack([half] * self.length, self.bits), self.bits)
        return {divmod(k, self.stride): int(c - half) for k, c in enumerate(digits) if c != half}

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
            product = isqrt(words) * (1 + self.bits // 64)
            work += line.crossings * line.states * self.length * product
        return work / 10**9 if work < 10**300 else inf
