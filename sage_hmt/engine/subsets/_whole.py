"""The plan for whole monotone triangles, from Fischer's constant term."""

from __future__ import annotations

from collections.abc import Sequence

from ._plan import WHOLE, Factor, PlanBuilder, SubsetPlan, Vector


def whole_plan(bottom_row: Sequence[int]) -> SubsetPlan:
    """Return the plan for a strictly increasing row that is not empty.

    EXAMPLES::

        sage: from sage_hmt.engine.modular import Lanes
        sage: from sage_hmt.engine.subsets import subset_problem, whole_plan
        sage: problem = subset_problem(whole_plan([0r, 2r, 5r]), {})
        sage: problem.evaluate(Lanes.of('QX', [(1000003, 7, 3)]), bytearray(1))
        array('I', [40519])
    """
    n = len(bottom_row)
    builder = PlanBuilder(WHOLE, n, [entry - bottom_row[0] for entry in bottom_row])
    vector: Vector | None = builder.start
    for index in range(n):
        later = n - 1 - index
        vector = builder.step(vector, None, n - 1, later, [Factor(index, 0, one=(-1) ** later)])
    assert vector
    return builder.plan([vector])
