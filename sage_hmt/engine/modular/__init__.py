"""Exact polynomials from their values modulo primes below ``2^31``.

A :class:`Problem` says how to evaluate a polynomial in :class:`Lanes`, each with its own prime and
point. :func:`solve` picks the primes and points for a :class:`Query`, runs the tasks, interpolates
and remainders; :func:`estimate` says beforehand what that will cost.

EXAMPLES:

The polynomial `(P + 10^{20} Q)^2`, whole and at `P = 1/2`::

    sage: from array import array
    sage: from fractions import Fraction
    sage: from sage_hmt.engine.modular import FREE, Problem, Query, solve
    sage: def evaluate(lanes, stop):
    ....:     return array('I', [(P + 10^20 * Q)^2 % prime for prime, P, Q in lanes.rows('PQ')])
    sage: problem = Problem('square', evaluate, {'P': 2r, 'Q': 2r}, work=1000r, task_bytes=1000r)
    sage: solve(problem, int(10^41), Query.of(P=FREE, Q=FREE))
    {(0, 2): 10000000000000000000000000000000000000000,
     (1, 1): 200000000000000000000,
     (2, 0): 1}
    sage: solve(problem, int(10^41), Query.of(P=Fraction(1r, 2r), Q=FREE))[0, 0]
    Fraction(1, 4)
"""

from ._binomials import binomial, binomials
from ._interpolation import through_values
from ._lanes import Lanes, reduction_work
from ._packed import determinant_modulo, series_product
from ._primes import PRIME_BITS, primes_beyond
from ._problem import FREE, UNIT, Point, Problem, Query, Terms, add_terms
from ._schedule import estimate, is_single_lane, may_save_primes
from ._solve import solve, solve_each
