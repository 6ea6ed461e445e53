"""The numbers of the Python sweep: integers, or polynomials in one variable."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf, isqrt
from typing import Any

from flint import fmpz_poly

from ..arrays import Grid
from ..modular import Point, Query, Terms
from ._plan import Plan

_STATE_BYTES = 450  # in a dictionary, besides the digits
_INTEGER_WORK, _POLYNOMIAL_WORK = 650, 1500  # nanoseconds for a state and a cell, likewise


def _integer(point: Point) -> int | None:
    if point.value is None or point.value.denominator != 1:
        return None
    return int(point.value)


@dataclass(frozen=True)
class KroneckerSubstitution:
    """Integers for P and Q where they have such values, and else ``P = x^stride``, ``Q = x``.

    EXAMPLES::

        sage: from sage_hmt.engine.sweep._exact import KroneckerSubstitution
        sage: substitution = KroneckerSubstitution(None, None, stride=3r, length=6r, bits=8r)
        sage: P, Q = substitution.values(); P, Q
        (x^3, x)
        sage: substitution.terms(5r * P * Q**2r + 1r)
        {(0, 0): 1, (1, 2): 5}
    """

    P: int | None
    Q: int | None
    stride: int
    length: int  # bounds the coefficients of a result
    bits: int  # and their size

    @classmethod
    def of(cls, grid: Grid, query: Query) -> KroneckerSubstitution:
        P, Q = _integer(query.P), _integer(query.Q)
        stride = grid.q_degree() + 1 if Q is None else 1
        length = stride * (grid.p_degree() + 1 if P is None else 1)
        bits = grid.count_bound().bit_length()
        for value, degree in ((P, grid.p_degree()), (Q, grid.q_degree())):
            if value:
                bits += (abs(value) - 1).bit_length() * degree
        return cls(P, Q, stride, length, bits)

    def values(self) -> tuple[Any, Any]:
        P = fmpz_poly([0] * self.stride + [1]) if self.P is None else self.P
        Q = fmpz_poly([0, 1]) if self.Q is None else self.Q
        return P, Q

    def terms(self, result: Any) -> Terms:
        coefficients = fmpz_poly(result).coeffs()
        return {divmod(k, self.stride): int(c) for k, c in enumerate(coefficients) if c}

    @property
    def state_bytes(self) -> int:
        coefficient = 8 + self.bits // 8
        return _STATE_BYTES + self.length * coefficient

    def seconds(self, plan: Plan) -> float:
        """Return about the time of one sweep."""
        if self.length == 1:
            step = _INTEGER_WORK + self.bits // 100
        else:
            step = _POLYNOMIAL_WORK + self.length * (4 + self.bits // 100)
        work = step * sum(line.crossings * (line.states + 8) * line.cells for line in plan.lines)
        for line in plan.runs:  # each state is multiplied by each skip coefficient
            words = 1 + line.coefficient_bits // 64
            product = isqrt(words) * (1 + self.bits // 64)
            work += line.crossings * line.states * self.length * product
        return work / 10**9 if work < 10**300 else inf
