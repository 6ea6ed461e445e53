"""Determinants of polynomial cost, as problems that ``engine.modular`` solves modulo primes.

Pencils ``det(M + z N)`` count symmetric trapezoids, all trapezoids and plane partitions; Hankel
determinants count matrices. A *lane* is a prime with values for the variables. The compiled kernel
evaluates a determinant in several lanes at once; without it, Python takes them one by one.

EXAMPLES:

The symmetric matrices of size 7 have the polynomial `Q^3 + 6Q^2 + 13Q + 6`. Here are two lanes,
at `Q = 1` and `Q = 2` modulo 101, and then its terms from the bound 26::

    sage: from sage_hmt.engine.determinants import symmetric_matrix_problem
    sage: from sage_hmt.engine.modular import FREE, Lanes, Query, solve
    sage: problem = symmetric_matrix_problem(7r)
    sage: problem.evaluate(Lanes.of('Q', [(101, 1), (101, 2)]), bytearray(1))
    array('I', [26, 64])
    sage: solve(problem, 26r, Query.of(Q=FREE))
    {(0,): 6, (1,): 13, (2,): 6, (3,): 1}
"""

from ._classes import diagonal_problem, diagonal_q_problem, quarter_turn_problem
from ._hankel import symmetric_matrix_problem
from ._matrices import matrix_problem, most_minus_ones
from ._symmetric import symmetric_trapezoid_problem
from ._trapezoids import class_zero_problem, fourfold_problem, trapezoid_problem
