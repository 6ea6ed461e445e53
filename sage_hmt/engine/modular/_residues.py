"""Primes, interpolation at roots of unity and Chinese remaindering, on FLINT."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import count
from operator import mul
from typing import Any

from flint import fmpz, fmpz_poly

from ..work import WorkLimitError

PRIME_LIMIT = 1 << 31
PRIME_BITS = 30  # about what each prime adds to the modulus


def primes_beyond(bound: int, period: int, coprime_to: int) -> list[int]:
    """Return odd primes that are 1 modulo ``period``, with a product above ``bound``."""
    step = period if period % 2 == 0 else 2 * period
    primes, product, bound = [], fmpz(1), fmpz(bound)
    for candidate in range((PRIME_LIMIT - 2) // step * step + 1, 2, -step):
        if fmpz(candidate).is_prime() and coprime_to % candidate:
            primes.append(candidate)
            product *= candidate
            if product > bound:
                return primes
    raise WorkLimitError("the coefficients are too large for the primes below 2^31")


@lru_cache(1024)
def root_of_unity(order: int, prime: int) -> int:
    """Return a root of exactly this order, which divides ``prime - 1``."""
    if order == 1:
        return 1
    divisors = [order // int(factor) for factor, _ in fmpz(order).factor()]
    candidates = (pow(base, (prime - 1) // order, prime) for base in count(2))
    return next(x for x in candidates if all(pow(x, d, prime) != 1 for d in divisors))


def powers(base: int, length: int, prime: int) -> list[int]:
    result = [1]
    for _ in range(length - 1):
        result.append(result[-1] * base % prime)
    return result


class Interpolator:
    """Recovers ``f`` modulo ``x^size - 1`` from its values at the powers of a root of unity.

    Bluestein's ``jk = C(j+k, 2) - C(j, 2) - C(k, 2)`` makes this one product of polynomials,
    between two termwise multiplications by ``twist``.
    """

    def __init__(self, size: int, prime: int) -> None:
        self._size, self._prime = size, prime
        roots = powers(root_of_unity(size, prime), size, prime)
        triangular = [k * (k - 1) // 2 for k in range(2 * size - 1)]
        self.twist = [roots[t % size] for t in triangular[:size]]
        unit = pow(size, -1, prime)
        self._chirp = fmpz_poly([roots[-t % size] * unit % prime for t in triangular])

    def untwisted(self, values: Sequence[int]) -> Any:
        """Return all but the last multiplication, unreduced: it is cheaper after remaindering."""
        twisted = fmpz_poly([*map(mul, values, self.twist)][::-1])
        product = twisted.mul_low(self._chirp, 2 * self._size - 1)
        return product.right_shift(self._size - 1)

    def __call__(self, values: Sequence[int]) -> list[int]:
        partial = self.untwisted(values)
        return [int(partial[j]) * t % self._prime for j, t in enumerate(self.twist)]


class Remainders:
    """Chinese remaindering through a product tree."""

    def __init__(self, primes: Sequence[int]) -> None:
        self._levels: list[list[Any]] = [[fmpz(prime) for prime in primes]]
        while len(level := self._levels[-1]) > 1:
            self._levels.append([a * b for a, b in _pairs(level, 1)])
        cofactors = [fmpz(1)]  # the product of the other primes, modulo each node
        for level in reversed(self._levels[:-1]):
            siblings = [other for a, b in _pairs(level, 1) for other in (b, a)]
            cofactors = [cofactors[i // 2] * siblings[i] % node for i, node in enumerate(level)]
        self._units = [pow(int(c), -1, p) for c, p in zip(cofactors, primes, strict=True)]

    def combine(self, images: Sequence[Any]) -> list[Any]:
        """Return integers, less trailing zeros, congruent to a polynomial for each prime."""
        sums = [fmpz_poly(image) * unit for image, unit in zip(images, self._units, strict=True)]
        for level in self._levels[:-1]:
            pairs = zip(_pairs(sums, 0), _pairs(level, 1), strict=True)
            sums = [x * b + y * a for (x, y), (a, b) in pairs]
        return list(sums[0].coeffs())

    def least(self, numbers: Iterable[Any]) -> list[int]:
        """Return the representatives of least absolute value."""
        modulus = self._levels[-1][0]
        half = modulus // 2
        return [int((number + half) % modulus - half) for number in numbers]


def _pairs(items: list[Any], filler: int) -> Iterator[tuple[Any, Any]]:
    return zip(items[::2], [*items[1::2], filler], strict=False)
