"""Chinese remaindering, on FLINT."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from flint import fmpz, fmpz_poly


class Remainders:
    """Chinese remaindering through a product tree. All residues are multiplied by ``scale``.

    EXAMPLES::

        sage: from sage_hmt.engine.modular import Remainders
        sage: Remainders([7r, 11r]).lift([[6r, 2r], [10r, 8r]])
        [-1, 30]
    """

    def __init__(self, primes: Sequence[int], scale: int = 1) -> None:
        self._levels: list[list[Any]] = [[fmpz(prime) for prime in primes]]
        while len(level := self._levels[-1]) > 1:
            self._levels.append([a * b for a, b in _pairs(level, 1)])
        cofactors = [fmpz(1)]  # the product of the other primes, modulo each node
        scales = [fmpz(scale)]
        for level in reversed(self._levels[:-1]):
            siblings = [other for a, b in _pairs(level, 1) for other in (b, a)]
            cofactors = [cofactors[i // 2] * siblings[i] % node for i, node in enumerate(level)]
            scales = [scales[i // 2] % node for i, node in enumerate(level)]
        self.units = [
            int(s % p) * pow(int(c), -1, p) % p
            for s, c, p in zip(scales, cofactors, primes, strict=True)
        ]

    def combine(self, images: Sequence[Any]) -> list[Any]:
        """Return integers, less trailing zeros, congruent to a polynomial for each prime."""
        sums = [fmpz_poly(image) * unit for image, unit in zip(images, self.units, strict=True)]
        return list(self.merge(sums, 0).coeffs())

    def merge(self, sums: list[Any], height: int) -> Any:
        """Join sums for runs of ``2^height`` primes, each of residues times units and cofactors."""
        for level in self._levels[height:-1]:
            pairs = zip(_pairs(sums, 0), _pairs(level, 1), strict=True)
            sums = [x * b + y * a for (x, y), (a, b) in pairs]
        return sums[0]

    def lift(self, images: Sequence[Sequence[int]]) -> list[int]:
        """Return the least integers with these residues: an equally long list for each prime."""
        numbers = self.least(self.combine([list(image) for image in images]))
        return numbers + [0] * (len(images[0]) - len(numbers))

    def least(self, numbers: Iterable[Any]) -> list[int]:
        """Return the representatives of least absolute value."""
        modulus = self._levels[-1][0]
        half = modulus // 2
        return [int((number + half) % modulus - half) if number else 0 for number in numbers]


def _pairs(items: list[Any], filler: int) -> Iterator[tuple[Any, Any]]:
    return zip(items[::2], [*items[1::2], filler], strict=False)
