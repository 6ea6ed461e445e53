"""Constant terms in ``m`` variables, by a vector on the subsets of ``range(m)``.

doc/subsets.rst derives the method. A :class:`SubsetPlan` lists steps from vector to vector. It
comes from a :class:`HalvedSum` or from :func:`whole_plan`, and :func:`subset_problem` hands it to
the modular solver.

EXAMPLES:

The halved triangles of order 4 with bottom row 0, 2 and bound 3. Here is one lane, at `P = 5` and
`Q = 7`, and then the polynomial in `Q` from bounds on its degree and on its coefficients::

    sage: from sage_hmt.engine.modular import FREE, Lanes, Query, solve
    sage: from sage_hmt.engine.subsets import Diagonal, HalvedSum, subset_problem
    sage: plan, _ = HalvedSum(4r, 3r, (Diagonal(0r, 0r), Diagonal(2r, 0r))).plan(has_p=True)
    sage: problem = subset_problem(plan, {'P': 2r, 'Q': 4r})
    sage: problem.evaluate(Lanes.of('PQ', [(1000003, 5, 7)]), bytearray(1))
    array('I', [14211])
    sage: solve(problem, 100r, Query.of(Q=FREE))
    {(0,): 2, (1,): 11, (2,): 13, (3,): 6, (4,): 1}
"""

from ._halved import Diagonal, HalvedSum, KeyedBy, Output
from ._plan import SubsetPlan
from ._problem import MOST_VARIABLES, subset_problem
from ._whole import whole_plan
