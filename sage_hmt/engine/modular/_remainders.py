"""Chinese remaindering, on gmpy2's integers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from operator import mul
from typing import Any

from gmpy2 import mpz


class Remainders:
    """Chinese remaindering through a product tree. All residues are multiplied by ``scale``.

    EXAMPLES::

        sage: from sage_hmt.engine.modular._remainders import Remainders
        sage: Remainders([7r, 11r]).lift([2r, 8r])
        30
    """

    def __init__(self, primes: Sequence[int], scale: int = 1) -> None:
        self._levels: list[list[Any]] = [[mpz(prime) for prime in primes]]
        while len(level := self._levels[-1]) > 1:
            self._levels.append([a * b for a, b in _pairs(level, 1)])
        cofactors = [mpz(1)]  # the product of the other primes, modulo each node
        scales = [mpz(scale)]
        for level in reversed(self._levels[:-1]):
            siblings = [other for a, b in _pairs(level, 1) for other in (b, a)]
            cofactors = [cofactors[i // 2] * siblings[i] % node for i, node in enumerate(level)]
            scales = [scales[i // 2] % node for i, node in enumerate(level)]
        self.units = [
            int(s % p) * pow(int(c), -1, p) % p
            for s, c, p in zip(scales, cofactors, primes, strict=True)
        ]

    def merge(self, sums: list[Any], height: int) -> int:
        """Join sums for runs of ``2^height`` primes, each of residues times units and cofactors.

        The result is the representative of least absolute value.
        """
        if not any(sums):
            return 0
        for level in self._levels[height:-1]:
            pairs = zip(_pairs(sums, 0), _pairs(level, 1), strict=True)
            sums = [x * b + y * a for (x, y), (a, b) in pairs]
        modulus = self._levels[-1][0]
        residue = sums[0] % modulus
        return int(residue - modulus if 2 * residue > modulus else residue)

    def lift(self, residues: Sequence[int]) -> int:
        """Return the least integer with a residue for each prime."""
        return self.merge([*map(mul, residues, self.units)], 0)


def _pairs(items: list[Any], filler: int) -> Iterator[tuple[Any, Any]]:
    return zip(items[::2], [*items[1::2], filler], strict=False)
