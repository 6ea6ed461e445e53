"""The estimates of the formulas: they never fail, and a job that fits its estimate is accepted."""

from fractions import Fraction
from functools import partial

import pytest

from sage_hmt import WorkLimitError, formulas, hmt_options
from sage_hmt.formulas import TreeData
from sage_hmt.weights import Weights

HUGE = 10**5000
REQUESTS = [
    Weights(("Q", "PQ"), **values)
    for values in ({}, {"weights": "PQ"}, {"Q": 0}, {"Q": 2}, {"P": Fraction(1, 3), "Q": 10**40})
]


def tree(n, gap, has_shape=False, equal=None):
    m = (n + 1) // 2
    shape = tuple(range(m - 1, -1, -1)) if has_shape else (0,) * m
    return TreeData(n, shape, tuple(gap * j for j in range(m)), gap * m, equal)


def constant_term(build, *arguments):
    return build(*arguments).constant_term()


def jobs():
    for request in REQUESTS:
        values, query = request.for_formulas(), request.query
        for data in (tree(0, 1), tree(5, 1), tree(6, 10**300, True), tree(5, 2, True, [1])):
            run = partial(constant_term, formulas.tree_integrand, data, *values)
            yield formulas.tree_constant_term_cost(data, query), run
            run = partial(formulas.sum_of_trees, data.order, [data], *values)
            yield formulas.operator_cost(data, query), run
        for n, l in ((0, 3), (4, 10**300 + 1), (6, 3)):
            run = partial(constant_term, formulas.trapezoid_integrand, n, l, *values)
            yield formulas.trapezoid_constant_term_cost(n, l, query), run
    yield formulas.product_cost(40, 7), partial(formulas.trapezoid_count, 40, 7)
    for arguments in ((0, (), 0), (6, (0, 2, 9), 10**30)):
        run = partial(formulas.path_determinant, *arguments)
        yield formulas.path_determinant_cost(*arguments), run
    for arguments in ((0, ()), (2, (40,)), (7, (3, 2, 2, 0))):
        yield formulas.character_cost(*arguments), partial(formulas.jacobi_trudi, *arguments)


def test_a_job_runs_within_its_estimated_memory(monkeypatch):
    for cost, run in jobs():
        monkeypatch.setattr(hmt_options, "memory_limit", max(cost.memory, 10**4))
        assert run() is not None
        assert 0 < cost.seconds < 10 or cost.memory <= 10**4


def test_the_estimate_of_a_constant_term_is_where_it_is_refused(monkeypatch):
    request, data = REQUESTS[0], tree(7, 1)
    needed = formulas.tree_constant_term_cost(data, request.query).memory
    monkeypatch.setattr(hmt_options, "memory_limit", needed - 1)
    with pytest.raises(WorkLimitError):
        constant_term(formulas.tree_integrand, data, *request.for_formulas())


@pytest.mark.parametrize("n", [60, 62, 400, 5000])
def test_hopeless_jobs_have_hopeless_estimates(n):
    query = Weights(("Q",), Q=HUGE).query
    for cost in (
        formulas.tree_constant_term_cost(tree(n, HUGE), query),
        formulas.trapezoid_constant_term_cost(n, HUGE + 1, query),
        formulas.trapezoid_constant_term_cost(HUGE, 3, query),
        formulas.operator_cost(tree(n, HUGE), query, HUGE),
        formulas.product_cost(HUGE, HUGE),
        formulas.character_cost(n, [HUGE] * (n // 2)),
        formulas.character_cost(HUGE, [1]),
    ):
        assert cost.seconds > 10**9
        assert isinstance(cost.memory, int)
        assert cost.memory > 10**15
