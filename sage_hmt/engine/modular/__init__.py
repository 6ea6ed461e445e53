"""Exact polynomials from their values modulo primes."""

from ._binomials import binomials
from ._lanes import Lane, Lanes
from ._residues import PRIME_BITS, Remainders, primes_beyond
from ._solve import FREE, UNIT, Point, Problem, Query, Terms, require_result_memory, solve

__all__ = [
    "FREE",
    "PRIME_BITS",
    "UNIT",
    "Lane",
    "Lanes",
    "Point",
    "Problem",
    "Query",
    "Remainders",
    "Terms",
    "binomials",
    "primes_beyond",
    "require_result_memory",
    "solve",
]
