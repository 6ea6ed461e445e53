"""Lanes: the independent evaluations into which modular work falls."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from gmpy2 import mpz

from .. import speeds


class Lane(NamedTuple):
    """An odd prime below ``2^31``, and the values of P and Q modulo it."""

    prime: int
    P: int
    Q: int


@dataclass(frozen=True)
class Lanes:
    """The lanes of one task, stored as ``hmt_batch`` in batch.h reads them.

    EXAMPLES::

        sage: from sage_hmt.engine.modular import Lanes
        sage: lanes = Lanes.of([(7, 1, 2), (7, 1, 3), (11, 1, 2)])
        sage: lanes.primes, lanes.Q
        (array('I', [7, 7, 11]), array('I', [2, 3, 2]))
        sage: lanes.reduce([100r, -1r])
        (array('I', [2, 6, 1, 10]), array('I', [0, 0, 1]))
    """

    primes: array[int]
    P: array[int]
    Q: array[int]
    more: tuple[array[int], ...] = ()  # the values of further variables

    @classmethod
    def of(cls, lanes: Iterable[tuple[int, ...]]) -> Lanes:
        primes, P, Q, *more = (array("I", column) for column in zip(*lanes, strict=True))
        return cls(primes, P, Q, tuple(more))

    def __len__(self) -> int:
        return len(self.primes)

    def __iter__(self) -> Iterator[Lane]:
        return map(Lane, self.primes, self.P, self.Q)

    def reduce(self, constants: Sequence[int]) -> tuple[array[int], array[int]]:
        """Return a row of residues for each run of equal primes, and the row of each lane."""
        residues, rows = array("I"), array("I")
        numbers = [mpz(c) for c in constants]  # GMP divides long numbers much faster
        for row, (prime, run) in enumerate(groupby(self.primes)):
            residues.extend([int(c % prime) for c in numbers])
            rows += array("I", [row]) * len([*run])
        return residues, rows


def reduction_work(constants: int, bits: int) -> int:
    """Return the nanoseconds of :meth:`Lanes.reduce` for one prime, given the bits in all."""
    return speeds.CONSTANT_WORK * constants + bits // speeds.REDUCED_BITS_PER_WORK
