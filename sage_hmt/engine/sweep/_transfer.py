"""The generating function of a set of arrays, by the six-vertex sweep, and what it costs."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from math import inf
from typing import NamedTuple

from .. import native
from ..arrays import Grid, Space, fewest_states
from ..modular import (
    PRIME_BITS,
    UNIT,
    Lanes,
    Problem,
    Query,
    Terms,
    estimate,
    reduction_work,
    solve,
)
from ..native import VECTOR_BYTES
from ..work import Cost, WorkLimitError, hmt_options, require_memory, run
from ._exact import Substitution
from ._plan import Line, Plan, directions
from ._python_sweep import partition_function

LABEL = "transfer matrix"
_LARGEST_ORDER = 500  # beyond it, the estimate itself would take more than a second
_HOPELESS_STATES = 10**12  # too many for any machine
_HOPELESS_RATIO = 30  # a direction with this many times the states is not planned in full
_TABLE_BYTES = 250_000  # the kernel's tables of steps and moves
_BOUND_EXCESS = 1.35  # the bits of the bound on a count, over those of the count


class _Job(NamedTuple):
    """A sweep that is planned. One that is far too large has a least cost, and cannot run."""

    cost: Cost
    run: Callable[[], Terms] | None = None


def _order_obstacle(order: int) -> str | None:
    if order <= _LARGEST_ORDER:
        return None
    return f"the {LABEL} takes orders up to {_LARGEST_ORDER}, not {order}"


def require_order(order: int) -> None:
    """Refuse an order for which even the plan of a sweep is too much work."""
    if obstacle := _order_obstacle(order):
        raise WorkLimitError(obstacle)


def _hopeless(states: int, state_bytes: int) -> _Job:
    return _Job(Cost(states / 10**7 if states < 10**300 else inf, 2 * states * state_bytes))


def _sampled_states(grid: Grid) -> int:
    return min(plan.sampled_states for plan in directions(grid))


def _best_plan(grid: Grid, state_bytes: int) -> Plan:
    """Return the cheaper direction among those that fit in memory, or else the smaller."""
    most = _HOPELESS_RATIO * _sampled_states(grid)
    plans = [plan for plan in directions(grid) if plan.sampled_states <= most]
    sizes = {plan: plan.buffers * plan.states * state_bytes for plan in plans}
    fitting = [plan for plan in plans if sizes[plan] + _TABLE_BYTES <= hmt_options.memory_limit]
    if not fitting:
        return min(plans, key=sizes.__getitem__)
    return min(fitting, key=lambda plan: plan.work)


def choose_plan(grid: Grid, state_bytes: int = VECTOR_BYTES) -> Plan:
    """Return the cheaper direction among those that fit in memory, or refuse."""
    require_memory(2 * _sampled_states(grid) * state_bytes, f"the {LABEL}", qualifier="at least")
    plan = _best_plan(grid, state_bytes)
    require_memory(plan.buffers * plan.states * state_bytes, f"the {LABEL}")
    return plan


def _sweep_lanes(
    words: array[int], capacity: int, constants: list[int], lanes: Lanes, stop: bytearray
) -> array[int]:
    kernel = native.kernel()
    if kernel is None:
        raise RuntimeError("this worker has no compiled kernel; install sage_hmt there with one")
    values: array[int] = kernel.sweep(kernel.Batch(lanes, constants, 1, stop), words, capacity)
    return values


def _unplanned(lanes: Lanes, stop: bytearray) -> array[int]:
    raise NotImplementedError("this problem is only for an estimate")


def _in_kernel(grid: Grid, query: Query) -> _Job:
    plan, bound = _best_plan(grid, VECTOR_BYTES), grid.count_bound()
    problem = Problem(
        LABEL,
        _unplanned,
        grid.p_degree(),
        grid.q_degree(),
        work=plan.nanoseconds,
        task_bytes=plan.buffers * plan.states * VECTOR_BYTES
        + _TABLE_BYTES
        + plan.coefficient_bits // 4,
        prime_work=reduction_work(plan.coefficient_count, plan.coefficient_bits),
    )
    bits, counting = bound.bit_length(), Query(UNIT, UNIT, None, query.executor)
    # The exact count is one cheap pass, and saves primes at every point.
    counts_first = (query.P.value is None or query.Q.value is None) and bits > 2 * PRIME_BITS
    cost = estimate(problem, bits, query)
    if counts_first:
        seconds = estimate(problem, int(bits / _BOUND_EXCESS), query).seconds
        cost = estimate(problem, bits, counting) + replace(cost, seconds=seconds)

    def sweep() -> Terms:
        constants = [c for line in plan.lines for c in line.skip_coefficients]
        planned = replace(
            problem, evaluate=partial(_sweep_lanes, plan.encoded(), plan.states, constants)
        )
        count = int(solve(planned, bound, counting)[0, 0]) if counts_first else bound
        return solve(planned, count, query)

    return _Job(cost, sweep)


def _sweep_exactly(
    substitution: Substitution, is_mirrored: bool, lines: Sequence[Line], stop: bytearray
) -> Terms:
    return substitution.terms(partition_function(lines, is_mirrored, *substitution.values(), stop))


def _in_python(grid: Grid, query: Query) -> _Job:
    substitution = Substitution.of(grid, query)
    plan = _best_plan(grid, substitution.state_bytes)
    work = partial(_sweep_exactly, substitution, plan.is_mirrored)

    def sweep() -> Terms:
        if query.executor is None:
            return work(plan.lines, bytearray(1))
        return run(work, [plan.lines], query.executor, LABEL)[0]

    memory = (plan.buffers + 1) * plan.states * substitution.state_bytes
    return _Job(Cost(substitution.seconds(plan), memory), sweep)


@lru_cache(4)  # an estimate and its run share the grid, and with it the plans
def grid_of(space: Space, has_p: bool) -> Grid:
    return space.grid() if has_p else space.grid().without_p()


def _job(space: Space, query: Query) -> _Job:
    if not space.lengths:
        return _Job(Cost(), lambda: {(0, 0): 1})
    if obstacle := _order_obstacle(len(space.lengths)):
        return _Job(Cost(inf, 0, obstacle))
    if (states := fewest_states(space)) > _HOPELESS_STATES:
        return _hopeless(states, VECTOR_BYTES)
    grid = grid_of(space, query.P != UNIT)
    if (states := _sampled_states(grid)) > _HOPELESS_STATES:
        return _hopeless(states, VECTOR_BYTES)
    job = _in_kernel(grid, query) if native.kernel() else _in_python(grid, query)
    planning = Cost(10**-4 + 10**-5 * grid.order * len(grid.runs))
    return job._replace(cost=planning + job.cost)


def transfer_cost(space: Space, query: Query) -> Cost:
    """Return the cost of :func:`transfer`, however large."""
    return _job(space, query).cost


def transfer(space: Space, query: Query) -> Terms:
    """Return the generating function of the arrays."""
    cost, sweep = _job(space, query)
    require_memory(cost.memory, f"the {LABEL}", qualifier="about" if sweep else "at least")
    if sweep is None:
        raise WorkLimitError(cost.obstacle or f"the {LABEL} has too many states for any machine")
    return sweep()
