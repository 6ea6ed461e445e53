"""Exact polynomials from their values modulo primes."""

from ._binomials import binomials
from ._residues import PRIME_BITS
from ._solve import FREE, UNIT, Lane, Point, Problem, Query, Terms, require_result_memory, solve

__all__ = [
    "FREE",
    "PRIME_BITS",
    "UNIT",
    "Lane",
    "Point",
    "Problem",
    "Query",
    "Terms",
    "binomials",
    "require_result_memory",
    "solve",
]
