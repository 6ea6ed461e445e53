"""Determinants whose matrix is linear in a variable: ``det(M + z N)``, in lanes or on FLINT.

It is ``det(M)`` times a characteristic polynomial, which gives all powers of ``z`` at once.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from flint import nmod_poly

from .. import native
from ..modular import Lanes, Problem, reduction_work
from ._speed import kernel_speed

_CACHE_BYTES = 16 * 10**6  # beyond it, the elimination waits for memory


def _coefficients(M: Any, N: Any) -> list[int]:
    """Return the coefficients of ``det(M + z N)``, modulo a prime above the size."""
    size, prime = M.nrows(), M.modulus()
    for shift in range(size + 1):  # a nonzero polynomial of this degree misses one of these
        shifted = M + N * shift
        if leading := int(shifted.det()):
            reverse = (-shifted.solve(N)).charpoly().coeffs()[::-1]
            result = nmod_poly(reverse, prime).compose(nmod_poly([-shift, 1], prime)) * leading
            return [int(result[k]) for k in range(size + 1)]
    return [0] * (size + 1)


@dataclass(frozen=True)
class Pencil(ABC):
    """A determinant of positive size, for the trapezoids with the base length ``l``.

    Called with some lanes, it returns its value in each. If ``expanded`` is ``'P'`` or ``'T'``, it
    returns the ``size + 1`` coefficients of the powers of that variable instead.
    """

    size: int
    l: int
    expanded: str | None = None

    entries: ClassVar[str]  # the name by which bridge.pxi finds the C code that fills the matrix

    # For the estimate of the cost.
    elimination_divisor: ClassVar[int]  # an elimination takes size^3 products over this
    flint_entry_work: ClassVar[int]  # nanoseconds to make an entry without the kernel
    constant_growth: ClassVar[int]  # the constants have size^2 times the bits of l, times this

    @abstractmethod
    def constants(self) -> Sequence[int]:
        """Return the binomial coefficients from which the entries are made."""

    @abstractmethod
    def on_flint(self, constants: Sequence[int], prime: int, *point: int) -> tuple[Any, Any]:
        """Return ``M`` and ``N`` for one lane; ``M`` is the whole matrix if nothing is expanded."""

    def __call__(self, lanes: Lanes, stop: bytearray) -> array[int]:
        outputs = self.size + 1 if self.expanded else 1
        kernel, constants = native.kernel(), self.constants()
        left: Sequence[int] = range(len(lanes))
        if kernel:
            batch = kernel.Batch(lanes, constants, outputs, stop)
            values: array[int] = kernel.pencil(batch, self.entries, self.expanded, self.size)
            # The kernel cannot expand where M is singular.
            left = [i for i, c in enumerate(values[::outputs]) if not c] if self.expanded else ()
        else:
            values = array("I", [0]) * (len(lanes) * outputs)
        for i in left:
            if stop[0]:
                raise InterruptedError("the task was stopped")
            prime, point = lanes.primes[i], [x[i] for x in (lanes.P, lanes.Q, *lanes.more)]
            M, N = self.on_flint([c % prime for c in constants], prime, *point)
            found = _coefficients(M, N) if self.expanded else [int(M.det())]
            values[i * outputs : (i + 1) * outputs] = array("I", found)
        return values

    def problem(self, p_degree: int, q_degree: int, more_degrees: tuple[int, ...] = ()) -> Problem:
        n, speed = self.size, kernel_speed()
        entries = n * n * (2 if self.expanded else 1)
        if self.expanded:
            products = 2 * n**3 + 60 * n * n + 1000 * n
        else:
            products = n**3 // self.elimination_divisor + 15 * n * n + 500 * n
        if speed:
            group, work = speed.lanes, speed.nanoseconds(products + 500)
            if 4 * group * entries > _CACHE_BYTES:
                work *= 4
        else:
            group, work = 1, 15000 + self.flint_entry_work * n * n + products
        constant_bits = n * n * self.l.bit_length() * self.constant_growth
        return Problem(
            "determinant",
            self,
            p_degree,
            q_degree,
            work,
            task_bytes=(4 * group + 100) * entries + constant_bits // 2 + 1000,
            expands_p=self.expanded == "P",
            more_degrees=more_degrees,
            group=group,
            prime_work=reduction_work(2 * n, constant_bits),
        )
