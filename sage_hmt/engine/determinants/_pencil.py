"""Determinants whose matrix is linear in a variable: ``det(M + z N)``.

It is ``det(M)`` times a characteristic polynomial, which gives the kernel all powers of ``z`` at
once. Where ``M`` is singular, and without the kernel, they are interpolated from values.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from array import array
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from .. import native, speeds
from ..modular import Lanes, Problem, determinant_modulo, reduction_work, through_values

_CACHE_BYTES = 16 * 10**6  # beyond it, the elimination waits for memory


@dataclass(frozen=True)
class Pencil(ABC):
    """A determinant of positive size, for the trapezoids with the base length ``l``.

    Called with some lanes, it returns its value in each. If a variable is ``expanded``, it returns
    the ``size + 1`` coefficients of its powers; for ``T``, of the powers of ``T`` less its value.
    """

    size: int
    l: int
    expanded: str | None = None

    entries: ClassVar[str]  # the name by which bridge.pxi finds the C code that fills the matrix
    variables: ClassVar[str]  # in the order of that code and of ``rows``

    # For the estimate of the cost.
    elimination_divisor: ClassVar[int]  # an elimination takes size^3 products over this
    constant_growth: ClassVar[int]  # the constants have size^2 times the bits of l, times this

    @abstractmethod
    def constants(self) -> Sequence[int]:
        """Return the binomial coefficients from which the entries are made."""

    @abstractmethod
    def rows(self, constants: Sequence[int], prime: int, *point: int) -> list[list[int]]:
        """Return the matrix of one lane. The constants and the entries are reduced."""

    def _interpolated(self, prime: int, point: Sequence[int], stop: bytearray) -> list[int]:
        """Return the coefficients for one lane, whose prime exceeds the size."""
        place = self.variables.index(self.expanded or "")
        centre = point[place] if self.expanded == "T" else 0
        shifts = range(centre, centre + self.size + 1)
        rows = ((prime, *point[:place], z % prime, *point[place + 1 :]) for z in shifts)
        lanes = Lanes.of(self.variables, rows)
        return through_values(replace(self, expanded=None)(lanes, stop), prime)

    def __call__(self, lanes: Lanes, stop: bytearray) -> array[int]:
        outputs = self.size + 1 if self.expanded else 1
        kernel, constants = native.kernel(), self.constants()
        left: Sequence[int] = range(len(lanes))
        if kernel:
            batch = kernel.Batch(lanes, self.variables, constants, outputs, stop)
            values: array[int] = kernel.pencil(batch, self.entries, self.expanded, self.size)
            # The kernel cannot expand where M is singular.
            left = [i for i, c in enumerate(values[::outputs]) if not c] if self.expanded else ()
        else:
            values = array("I", [0]) * (len(lanes) * outputs)
        rows = [*lanes.rows(self.variables)] if left else []
        for i in left:
            if stop[0]:
                raise InterruptedError("the task was stopped")
            prime, *point = rows[i]
            if self.expanded:
                found = self._interpolated(prime, point, stop)
                values[i * outputs : (i + 1) * outputs] = array("I", found)
            else:
                matrix = self.rows([c % prime for c in constants], prime, *point)
                values[i] = determinant_modulo(matrix, prime)
        return values

    def problem(self, **degrees: int) -> Problem:
        n, speed = self.size, speeds.kernel_speeds()
        entries = n * n * (2 if self.expanded else 1)
        if self.expanded:
            products = 2 * n**3 + 60 * n * n + 1000 * n
        else:
            products = n**3 // self.elimination_divisor + 15 * n * n + 500 * n
        group = speed.lanes
        if native.kernel():
            work = (products + 500) * speed.determinant // 1000
            if 4 * group * entries > _CACHE_BYTES:
                work *= 4
        else:
            entry_work = speeds.PYTHON_ENTRY_WORK + speeds.PYTHON_ELIMINATION_WORK * n
            work = (speeds.PYTHON_LANE_WORK + entry_work * n * n) * (n + 1 if self.expanded else 1)
        constant_bits = n * n * self.l.bit_length() * self.constant_growth
        return Problem(
            "determinant",
            self,
            degrees,
            work,
            task_bytes=(4 * group + 100) * entries + constant_bits // 2 + 1000,
            expanded=self.expanded,
            group=group,
            key=lambda: ("pencil", 1, self.entries, self.size, self.l),
            prime_work=reduction_work(2 * n, constant_bits),
        )
