"""Lanes: the independent evaluations into which modular work falls."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from gmpy2 import mpz

from .. import speeds


@dataclass(frozen=True)
class Lanes:
    """The lanes of one task: each is an odd prime below ``2^31``, and values modulo it.

    EXAMPLES::

        sage: from sage_hmt.engine.modular import Lanes
        sage: lanes = Lanes.of('Q', [(7, 2), (7, 3), (11, 2)])
        sage: lanes.primes, lanes['Q'], lanes['P']
        (array('I', [7, 7, 11]), array('I', [2, 3, 2]), array('I', [1, 1, 1]))
        sage: lanes.reduce([100r, -1r])
        (array('I', [2, 6, 1, 10]), array('I', [0, 0, 1]))
    """

    primes: array[int]
    values: Mapping[str, array[int]]  # any other variable is 1

    @classmethod
    def of(cls, variables: Sequence[str], lanes: Iterable[tuple[int, ...]]) -> Lanes:
        """The inverse of :meth:`rows`."""
        primes, *values = (array("I", column) for column in zip(*lanes, strict=True))
        return cls(primes, dict(zip(variables, values, strict=True)))

    def __len__(self) -> int:
        return len(self.primes)

    def __getitem__(self, name: str) -> array[int]:
        return self.values.get(name) or array("I", [1]) * len(self)

    def rows(self, variables: Sequence[str]) -> Iterator[tuple[int, ...]]:
        """Yield for each lane its prime and the values of these variables."""
        return zip(self.primes, *(self[name] for name in variables), strict=True)

    def map(self, value: Callable[..., int], names: Sequence[str], stop: bytearray) -> array[int]:
        """Return the value at each of the :meth:`rows`, for a twin of the kernel in Python."""
        values = array("I")
        for row in self.rows(names):
            if stop[0]:
                raise InterruptedError("the task was stopped")
            values.append(value(*row))
        return values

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
