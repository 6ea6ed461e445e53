"""The kernel, its portable twin and the Python sweep, in both directions."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from sweeps import each_direction  # noqa: F401

from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangles,
    HalvedTrees,
    VSASMatrices,
    VSASTrapezoids,
    WorkLimitError,
    hmt_options,
)
from sage_hmt.engine import native
from sage_hmt.engine.modular import FREE, Lanes, Query
from sage_hmt.engine.sweep import _plan, transfer, transfer_cost
from sage_hmt.engine.sweep._forward_backward import Action, Marginal, schedule_pass, taped_states
from sage_hmt.engine.sweep._kernel_plan import KernelPlan
from sage_hmt.engine.sweep._python_forward_backward import forward_backward
from sage_hmt.engine.sweep._python_sweep import PythonSweep

from cases import (
    SMALL,
    WEIGHTED,
    Case,
    assert_true_polynomials,
    interlacing,
    over,
    terms_of,
    tree_cases,
)


def test_the_kernel_is_installed():
    assert native.kernel() is not None


def test_a_missing_kernel_is_reported_once(monkeypatch):
    monkeypatch.setitem(sys.modules, native.kernel().__name__, None)  # so that importing it fails
    native.kernel.cache_clear()
    try:
        with pytest.warns(RuntimeWarning, match="kernel") as caught:
            counts = [VSASMatrices(n).generating_function()(1) for n in (5, 7)]
    finally:
        native.kernel.cache_clear()
    assert counts == [3, 26] and len(caught) == 1


WHOLE = Query.of(P=FREE, Q=FREE)


def assert_transfer(case):
    assert case.parent.cardinality("transfer") == len(case.truth)
    for weights in case.weights[-1:]:
        result = case.parent.generating_function(weights, algorithm="transfer")
        assert terms_of(result) == case.terms(weights)


def test_sweeps_agree_with_search(backend, direction):
    for case in [
        *interlacing(SMALL),
        Case("HalvedMonotoneTriangles", (4, (0, 9), 15)),
        Case("HalvedTrees", (4, (2,), (9, 0), 16)),
        Case("HalvedGelfandTsetlinPatterns", (3, (0, 12), 20)),
        Case("VSASTrapezoids", (4, 13)),
        Case("AlternatingSignTrapezoids", (2, 12)),
    ]:
        assert_transfer(case)


@given(tree_cases())
def test_sweeps_on_random_trees(backend, direction, case):
    assert_transfer(case)


@pytest.mark.parametrize("n", [*range(1, 9), 17, 18, 19, 20])
@pytest.mark.parametrize("direction", [_plan.ByRows], ids=["rows"], indirect=True)
def test_meeting_at_the_mirror(backend, direction, n):
    m = (n + 1) // 2
    case = Case("HalvedMonotoneTriangles", (n, tuple(range(-2, m - 2)), m - 3))
    assert _plan.ByRows(case.parent._parts[0].space.grid().keeping("Q")).is_mirrored == (m > 1)
    halved = case.parent.generating_function(algorithm="transfer")
    assert halved == VSASMatrices(2 * m + 1).generating_function(algorithm="determinant")
    if n <= 8:
        assert terms_of(halved) == case.terms("Q")


def with_split(schedule, plan, cells):
    """Return the schedule with so many cells above each split, and the tape that this needs."""
    steps, tape = [], 0
    for step in schedule.steps:
        line = plan.stages[step.line]
        split = max(line.cells + 1 - cells, 2)
        steps.append(step._replace(split=split))
        above, below = taped_states(line, split, line.cells + 1), taped_states(line, 0, split)
        tape = max(tape, max(above) + max(below))
    return schedule._replace(steps=steps, tape=tape)


@pytest.mark.parametrize("way", [_plan.ByColumns, _plan.ByRows])
@pytest.mark.parametrize(
    "S", [VSASMatrices(13), VSASTrapezoids(8, 5), AlternatingSignTrapezoids(3, 12)], ids=str
)
def test_marginals_with_scarce_snapshots_and_split_tapes(backend, way, S):
    plan, prime, P, Q = way(S._parts[0].space.grid()), 1000003, 2, 3
    marginals = [
        Marginal(number, action, place, 0, 2)
        for number, line in enumerate(plan.stages)
        for action in (Action.MINUS_MARGINALS, Action.HEIGHT_MARGINALS)
        for place in range(line.cells)
        if number and not line.is_skipped
    ]
    sweep = PythonSweep(plan.stages, plan.is_mirrored, {"P": P, "Q": Q}, bytearray(1))

    def in_python(schedule):
        return [value % prime for value in forward_backward(sweep, schedule, lambda work: None)]

    def in_kernel(schedule):
        kernel, lines = native.kernel(), KernelPlan.of(plan, 16)
        lanes, outputs = Lanes.of("PQ", [(prime, P, Q)]), 1 + len(marginals)
        batch = kernel.Batch(lanes, lines.variables, lines.constants, outputs, bytearray(1))
        arguments = kernel.CompiledPlan(lines), kernel.CompiledSchedule(schedule)
        return list(kernel.forward_backward(batch, *arguments, lambda work: None))

    ample = schedule_pass(plan, marginals, 10**9)
    expected, run = in_python(ample), in_python if backend == "python" else in_kernel
    for lines, cells in [(0, 1), (2, 3), (3, 6)]:
        schedule = schedule_pass(plan, marginals, lines * plan.states)
        assert lines or len(schedule.steps) > len(ample.steps)
        assert run(with_split(schedule, plan, cells)) == expected


def test_marginals_on_lines_that_are_too_long_for_one_tape():
    S = VSASMatrices(37)
    f, table = S.generating_function(), S.entry_probabilities(-1)
    assert sum(sum(row[:18]) for row in table) == f.derivative()(1) / f(1)


@pytest.mark.parametrize("shape", [(), (1,), (2, 1), (3, 1), (4, 2), (5, 3, 1)])
def test_trees_that_fill_the_columns_of_a_matrix(backend, direction, shape):
    for equal_diagonals in (None, (3,), (1, 3)):
        assert_true_polynomials(Case("HalvedTrees", (6, shape, (1, 2, 3), 3, equal_diagonals)))


@pytest.fixture(scope="module")
def middle_sized():
    """Sets whose states fill the kernel's tables, with values that need no sweep."""
    trapezoids, trees = VSASTrapezoids(14, 5), HalvedTrees(10, [4, 2], [0, 1, 4, 6, 9], 11)
    triangles = HalvedMonotoneTriangles(14, [1, 2, 4, 5, 7, 10, 11], 12)
    counted = [AlternatingSignTrapezoids(8, 4), HalvedGelfandTsetlinPatterns(11, range(6), 8)]
    return [
        (trapezoids, {"P": -2, "Q": 3}, trapezoids.generating_function(P=-2, Q=3)),
        (trees, {"Q": 5}, trees.generating_function(Q=5, algorithm="constant_term")),
        (triangles, {"Q": 2}, triangles.generating_function(Q=2, algorithm="product")),
        *((S, None, S.cardinality("product")) for S in counted),
    ]


def test_sweeps_agree_with_formulas(backend, direction, middle_sized):
    for S, values, expected in middle_sized:
        if values is None:
            assert S.cardinality("transfer") == expected
        else:
            assert S.generating_function(algorithm="transfer", **values) == expected


@over([case for case in interlacing(WEIGHTED) if case.truth and case.parent._n > 2])
def test_bounds_hold(case):
    grids = [space.grid() for _, space in case.parent._parts]
    assert sum(grid.count_bound() for grid in grids) >= len(case.truth)
    for name in case.variables:
        assert grids[0].degree(name) >= max(powers[name] for powers in case.truth.values())


def test_threads_do_not_change_the_result():
    found = set()
    for hmt_options.threads in (1, 2, 5):
        found.add(VSASMatrices(25).generating_function())
    assert len(found) == 1


@pytest.mark.parametrize("query", [Query(), WHOLE], ids=["count", "polynomial"])
def test_a_sweep_is_refused_by_its_estimate(backend, query):
    space = VSASTrapezoids(12, 41)._parts[0].space
    hmt_options.memory_limit = 1  # so that the plan is the smallest
    hmt_options.memory_limit = transfer_cost(space, query).memory
    assert sum(transfer(space, query).values()) == VSASTrapezoids(12, 41).cardinality("product")
    hmt_options.memory_limit -= 1
    with pytest.raises(WorkLimitError, match="memory_limit"):
        transfer(space, query)


def test_hopeless_sweeps_have_a_cost(backend):
    for S in (VSASMatrices(401), VSASTrapezoids(400, 3), AlternatingSignTrapezoids(40, 10**400)):
        cost = transfer_cost(S._parts[0].space, WHOLE)
        assert cost.seconds > 10**5 and cost.memory > 10**12 and cost.is_lower_bound
    assert "500" in transfer_cost(VSASTrapezoids(600, 3)._parts[0].space, WHOLE).obstacle


@pytest.mark.parametrize("n", [2, 6, 10, 20, 50, 80])
def test_the_quick_bound_on_the_states_holds(n):
    for S in (VSASTrapezoids(n, 3), VSASTrapezoids(n + 1, 1), AlternatingSignTrapezoids(n, 2)):
        space = S._parts[0].space
        assert all(space.fewest_states() <= plan.states for plan in _plan.directions(space.grid()))


def test_a_task_obeys_the_stop_flag(backend):
    class Stopped(ThreadPoolExecutor):
        def submit(self, work, task, stop):
            return super().submit(work, task, bytearray([1]))

    with Stopped(1) as executor, pytest.raises(InterruptedError):
        VSASMatrices(9).generating_function(algorithm="transfer", executor=executor)
