"""Primes below ``2^31``, and their roots of unity."""

from __future__ import annotations

from functools import lru_cache
from itertools import count
from math import isqrt, log, prod

from gmpy2 import gcd, is_strong_prp, mpz, primorial

from ..work import WorkLimitError

PRIME_LIMIT = 1 << 31
PRIME_BITS = 30  # about what each prime adds to the modulus
NO_MORE_PRIMES = (
    "the coefficients are too large for the primes below 2^31 that have the roots of unity for "
    "this degree"
)


_SMALL_PRIMES = primorial(200)


def _is_prime(odd: int) -> bool:
    """No composite below 4759123141 passes for the bases 2, 7 and 61 (Jaeschke, 1993)."""
    if gcd(odd, _SMALL_PRIMES) > 1:
        return odd < 200 and _prime_factors(odd) == [odd]
    return bool(is_strong_prp(odd, 2) and is_strong_prp(odd, 7) and is_strong_prp(odd, 61))


@lru_cache(256)
def _prime_factors(number: int) -> list[int]:
    least = next((d for d in range(2, isqrt(number) + 1) if number % d == 0), number)
    return sorted({least, *_prime_factors(number // least)}) if number > 1 else []


def primes_beyond(
    bound: int, period: int, coprime_to: int, least: int = 3, limit: int = PRIME_LIMIT
) -> list[int]:
    """Return odd primes that are 1 modulo ``period``, with a product above ``bound``.

    EXAMPLES::

        sage: from sage_hmt.engine.modular import primes_beyond
        sage: primes_beyond(int(10^12), 1000r, 1r)
        [2147469001, 2147437001]
    """
    step = period if period % 2 == 0 else 2 * period
    primes, other = [], mpz(coprime_to)
    lacking = 16 * bound.bit_length()  # in sixteenths of a bit; each prime's are rounded down
    for candidate in range((limit - 2) // step * step + 1, least - 1, -step):
        if _is_prime(candidate) and other % candidate:
            primes.append(candidate)
            lacking -= (candidate**16).bit_length() - 1
            if lacking <= 0:
                return primes
    raise WorkLimitError(NO_MORE_PRIMES)


def supply_of_bits(period: int, limit: int) -> float:
    """Return about the bits of the product of the primes below ``limit``, 1 modulo ``period``."""
    if period >= limit:
        return 0
    totient = period * prod(1 - 1 / factor for factor in _prime_factors(period))
    return limit / log(2) / totient


def root_of_unity(order: int, prime: int) -> int:
    """Return a root of exactly this order, which divides ``prime - 1``."""
    if order == 1:
        return 1
    divisors = [order // factor for factor in _prime_factors(order)]
    candidates = (pow(base, (prime - 1) // order, prime) for base in count(2))
    return next(x for x in candidates if all(pow(x, d, prime) != 1 for d in divisors))


def powers(base: int, length: int, prime: int) -> list[int]:
    result = [1]
    while len(result) < length:
        step = pow(base, len(result), prime)
        result += [x * step % prime for x in result[: length - len(result)]]
    return result
