"""Binomial coefficients whose top may be negative or huge."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from gmpy2 import bincoef  # noqa: TID251


def binomial(top: Any, k: int) -> Any:
    """Return the binomial coefficient, as one of gmpy2's integers."""
    # gmpy2 2.1.2, which Debian's Sage has, drops a bit of a top that is an mpz of just 64 bits.
    return bincoef(int(top), k)


def binomials(exponent: int) -> Iterator[int]:
    """Yield the coefficients of ``(1 + x)^exponent``, which end if it is a polynomial."""
    coefficient, k = 1, 0
    while coefficient:
        yield coefficient
        coefficient, k = coefficient * (exponent - k) // (k + 1), k + 1
