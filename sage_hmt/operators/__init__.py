"""The operator calculus, whose public names are those of :mod:`sage_hmt.calculus`.

An operator is a product of powers of symbols. A symbol is a polynomial in which each shifted
variable stands for its own shift, and the other variables are parameters.

EXAMPLES::

    sage: from sage_hmt.operators import Delta, E
    sage: R.<x, Q> = QQ[]
    sage: A = Delta(x)^2 * Q * E(x)^-5
    sage: A._factors, A._shifted
    ([(x - 1, 2), (Q, 1), (x, -5)], frozenset({'x'}))
    sage: A(x^3)
    6*x*Q - 24*Q
"""

from ._algebra import Operator
from ._named import QE, Delta, E, Id, QDelta, QId, QStrict, QStrictBar, Strict, delta
from ._rings import is_polynomial_ring
from ._summation import QSum, QSumAlt
from ._symmetrisers import ASym, Sym
