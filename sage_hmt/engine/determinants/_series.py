"""Determinants and Pfaffians whose entries are the coefficients of a rational series."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from .. import native, speeds
from ..modular import Lanes, determinant_modulo

# 0 for the numerator or 1 for the denominator; the exponents of u, v, x and y; the coefficient.
Quotient = tuple[tuple[int, ...], ...]


def quotient(numerator: Any, denominator: Any) -> Quotient:
    """Return the terms of two Sage polynomials in u, v, x, y. The second is 1 at u = v = 0."""
    parts = enumerate((numerator, denominator))
    return tuple((k, *map(int, e), int(c)) for k, f in parts for e, c in sorted(f.dict().items()))


def _pfaffian_modulo(rows: list[list[int]], prime: int) -> int:
    result = 1
    while rows:
        j = next((j for j, entry in enumerate(rows[0]) if entry), None)
        if j is None:
            return 0
        first, second, others = rows[0], rows[j], [k for k in range(1, len(rows)) if k != j]
        result, scale = result * (-1) ** (j - 1) * first[j] % prime, pow(first[j], -1, prime)
        rows = [
            [
                (rows[i][k] + scale * (second[i] * first[k] - first[i] * second[k])) % prime
                for k in others
            ]
            for i in others
        ]
    return result


class Minor(NamedTuple):
    """Of the coefficients of ``u^i v^j``, in ``size`` rows from ``i = first`` on.

    With the ``step`` 1 it is the Pfaffian of a skew series. With the step 2 the series must be odd,
    and it is the determinant of every other row, and of the columns that lie between those.

    EXAMPLES::

        sage: from sage_hmt.engine.determinants._series import Minor, quotient
        sage: from sage_hmt.engine.modular import Lanes
        sage: u, v, x, y = polygens(ZZ, 'u, v, x, y')
        sage: minor = Minor(quotient(x * (v - u), 1 - y * u * v), size=4r, first=0r, step=1r)
        sage: minor(Lanes.of('xy', [(101, 2, 3)]), 'xy', bytearray(1))  # x times x y^2
        array('I', [36])
    """

    series: Quotient
    size: int
    first: int
    step: int

    def _in_python(self, prime: int, x: int, y: int) -> int:
        numerator, denominator = parts = Counter[tuple[int, int]](), Counter[tuple[int, int]]()
        for part, i, j, a, b, c in self.series:
            parts[part][i, j] += c * x**a * y**b % prime
        stop, table = self.first + self.step * self.size, Counter[tuple[int, int]]()
        for i in range(stop):
            for j in range(stop):
                earlier = sum(c * table[i - a, j - b] for (a, b), c in denominator.items())
                table[i, j] = (numerator[i, j] - earlier) % prime
        indices = range(self.first, stop, self.step)
        rows = [[table[i, j + self.step - 1] for j in indices] for i in indices]
        return (_pfaffian_modulo if self.step == 1 else determinant_modulo)(rows, prime)

    def __call__(self, lanes: Lanes, variables: Sequence[str], stop: bytearray) -> array[int]:
        """Return the value in each lane. The two ``variables`` stand for x and y."""
        if (kernel := native.kernel()) and self.size:
            batch = kernel.Batch(lanes, variables, [term[-1] for term in self.series], 1, stop)
            terms = array("i", [field for term in self.series for field in term[:-1]])
            found: array[int] = kernel.series(batch, terms, self.size, self.first, self.step)
            return found
        return lanes.map(self._in_python, variables, stop)

    @property
    def work(self) -> int:
        """About the nanoseconds for a group of lanes."""
        n, terms = self.size, len({term[1:3] for term in self.series if term[0]})
        products = n**3 // 3 + 3 * terms * self.step * n * n + 500 * n + 5000
        if native.kernel():
            return products * speeds.kernel_speeds().determinant // 1000
        return products * speeds.PYTHON_ENTRY_WORK

    @property
    def task_bytes(self) -> int:
        return 200 * (self.step * self.size + 5) ** 2
