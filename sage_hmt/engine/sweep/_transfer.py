"""The generating function of a set of arrays, by the six-vertex sweep."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from functools import partial
from math import comb

from flint import fmpz_poly

from .. import native
from ..arrays import Grid, Space
from ..modular import UNIT, Lanes, Problem, Query, Terms, solve
from ..native import VECTOR_BYTES
from ..work import WorkLimitError, hmt_options, require_memory, run
from ._plan import Line, Plan, directions
from ._python_sweep import partition_function

_LABEL = "transfer matrix"
_LARGEST_ORDER = 500  # beyond it, the estimate itself would take more than a second
_HOPELESS_RATIO = 30  # a direction with this many times the states is not planned in full
_PYTHON_STATE_BYTES = 300


def _advice() -> str:
    m = 1
    while 2 * VECTOR_BYTES * comb(m + 2, (m + 2) // 2) <= hmt_options.memory_limit:
        m += 1
    return (
        f"with this limit the kernel reaches order {2 * m} for the bottom row 1..{m}, "
        "and less for wider rows"
    )


def require_order(order: int) -> None:
    if order > _LARGEST_ORDER:
        raise WorkLimitError(
            f"the {_LABEL} takes orders up to {_LARGEST_ORDER}, not {order}; {_advice()}"
        )


def choose_plan(grid: Grid, state_bytes: int = VECTOR_BYTES) -> Plan:
    """Return the cheaper direction among those that fit in memory."""
    plans = directions(grid)
    fewest = min(plan.sampled_states for plan in plans)
    if 2 * fewest * state_bytes > hmt_options.memory_limit:
        require_memory(2 * fewest * state_bytes, f"the {_LABEL}", _advice(), "at least")
    plans = [plan for plan in plans if plan.sampled_states <= _HOPELESS_RATIO * fewest]
    sizes = {plan: plan.buffers * plan.states * state_bytes for plan in plans}
    fitting = [plan for plan in plans if sizes[plan] <= hmt_options.memory_limit]
    if not fitting:
        require_memory(min(sizes.values()), f"the {_LABEL}", _advice())
    return min(fitting, key=lambda plan: plan.work)


def _sweep_lanes(
    words: array[int], capacity: int, constants: list[int], lanes: Lanes, stop: bytearray
) -> array[int]:
    kernel = native.kernel()
    if kernel is None:
        raise RuntimeError("this worker has no compiled kernel; install sage_hmt there with one")
    values: array[int] = kernel.sweep(kernel.Batch(lanes, constants, 1, stop), words, capacity)
    return values


def _in_kernel(grid: Grid, query: Query) -> Terms:
    plan = choose_plan(grid)
    constants = [c for line in plan.lines for c in line.skip_coefficients]
    problem = Problem(
        _LABEL,
        partial(_sweep_lanes, plan.encoded(), plan.states, constants),
        grid.p_degree(),
        grid.q_degree(),
        plan.work + 200 * len(constants),
        plan.buffers * plan.states * VECTOR_BYTES,
    )
    bound = grid.count_bound()
    if (query.P.value is None or query.Q.value is None) and bound.bit_length() > 60:
        # The exact count is one cheap pass, and saves primes at every point.
        bound = int(solve(problem, bound, Query(UNIT, UNIT, None, query.executor))[0, 0])
    return solve(problem, bound, query)


def _sweep_exactly(
    stride: int,
    values: Sequence[int | None],
    is_mirrored: bool,
    lines: Sequence[Line],
    stop: bytearray,
) -> Terms:
    # Kronecker's substitution: Q = x and P = x^stride.
    P, Q = (
        fmpz_poly([0] * exponent + [1]) if value is None else value
        for value, exponent in zip(values, (stride, 1), strict=True)
    )
    coefficients = fmpz_poly(partition_function(lines, is_mirrored, P, Q)).coeffs()
    return {divmod(k, stride): int(c) for k, c in enumerate(coefficients) if c}


def _in_python(grid: Grid, query: Query) -> Terms:
    P, Q = (
        int(point.value) if point.value is not None and point.value.denominator == 1 else None
        for point in (query.P, query.Q)
    )
    stride = grid.q_degree() + 1 if Q is None else 1
    terms = stride * (grid.p_degree() + 1 if P is None else 1)
    plan = choose_plan(grid, _PYTHON_STATE_BYTES + terms * grid.count_bound().bit_length() // 8)
    work = partial(_sweep_exactly, stride, (P, Q), plan.is_mirrored)
    if query.executor is None:
        return work(plan.lines, bytearray(1))
    return run(work, [plan.lines], query.executor, _LABEL)[0]


def transfer(space: Space, query: Query) -> Terms:
    if not space.lengths:
        return {(0, 0): 1}
    grid = space.grid().without_p() if query.P == UNIT else space.grid()
    return (_in_kernel if native.kernel() else _in_python)(grid, query)
