"""The paper's constant terms in ``m`` variables, by a vector on the subsets of ``range(m)``.

doc/subsets.rst derives the method. A :class:`SubsetPlan` lists the steps for some halved trees, and
:func:`subset_problem` hands it to the modular solver.

EXAMPLES:

The halved triangles of order 4 with bottom row 0, 2 and bound 3. Here is one lane, at `Q = 7`
modulo 10007, and then the whole polynomial from bounds on its degree and on its coefficients::

    sage: from sage_hmt.engine.modular import UNIT, Lanes, Query, solve
    sage: from sage_hmt.engine.subsets import Diagonal, SubsetPlan, subset_problem
    sage: plan = SubsetPlan(4r, 3r, (Diagonal(0r, 0r), Diagonal(2r, 0r)))
    sage: problem = subset_problem(plan, 4r)
    sage: problem.evaluate(Lanes.of([(10007, 1, 7)]), bytearray(1))
    array('I', [5175])
    sage: solve(problem, 100r, Query(P=UNIT))
    {(0, 0): 2, (0, 1): 11, (0, 2): 13, (0, 3): 6, (0, 4): 1}
"""

from ._plan import Diagonal, SubsetPlan
from ._problem import LARGEST_ORDER, subset_problem
