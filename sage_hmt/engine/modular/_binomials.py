"""Binomial coefficients whose top may be negative or huge."""

from __future__ import annotations

from collections.abc import Iterator


def binomials(exponent: int) -> Iterator[int]:
    """Yield the coefficients of ``(1 + x)^exponent``, which end if it is a polynomial."""
    binomial, k = 1, 0
    while binomial:
        yield binomial
        binomial, k = binomial * (exponent - k) // (k + 1), k + 1
