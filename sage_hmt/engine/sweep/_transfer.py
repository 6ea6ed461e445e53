"""The generating function of a set of arrays, by the six-vertex sweep, and what it costs."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from math import inf
from typing import NamedTuple

from .. import native, speeds
from ..arrays import Grid, Space
from ..modular import Lanes, Query, Terms, estimate, solve
from ..native import VECTOR_BYTES
from ..work import Cost, WorkLimitError, require_memory, run
from ._choice import LABEL, best_plan, grid_of, order_obstacle, sampled_states
from ._exact import KroneckerSubstitution
from ._kernel_plan import (
    KernelPlan,
    coefficient_seconds,
    group_size,
    required_kernel,
    sweep_problem,
)
from ._line import Line
from ._python_sweep import PythonSweep
from ._tied import tied_cost, tied_sum

_HOPELESS_STATES = 10**12  # too many for any machine
_BOUND_EXCESS = 1.35  # the bits of the bound on a count, over those of the count


class _Job(NamedTuple):
    """A sweep that is planned. One that is far too large has a least cost, and cannot run."""

    cost: Cost
    run: Callable[[], Terms] | None = None


def _hopeless(states: int) -> _Job:
    seconds = states / 10**6 if states < 10**300 else inf
    return _Job(Cost(seconds, 2 * states * VECTOR_BYTES, is_lower_bound=True))


def _sweep_lanes(plan: KernelPlan, lanes: Lanes, stop: bytearray) -> array[int]:
    kernel = required_kernel()
    batch = kernel.Batch(lanes, plan.variables, plan.constants, 1, stop)
    values: array[int] = kernel.sweep(batch, kernel.CompiledPlan(plan))
    return values


def _in_kernel(grid: Grid, query: Query) -> _Job:
    plan, bound = best_plan(grid, VECTOR_BYTES), grid.count_bound()
    bits = bound.bit_length()
    problem = sweep_problem(plan, group_size(plan.buffers * plan.states, bits, query))

    problem = replace(problem, key=lambda: ("transfer", 1, grid.key()))

    def sweep() -> Terms:
        evaluate = partial(_sweep_lanes, KernelPlan.of(plan, problem.group))
        return solve(replace(problem, evaluate=evaluate), bound, query)

    return _Job(
        Cost(coefficient_seconds(plan)) + estimate(problem, bits, query, _BOUND_EXCESS), sweep
    )


def _sweep_exactly(
    substitution: KroneckerSubstitution, is_mirrored: bool, stages: Sequence[Line], stop: bytearray
) -> Terms:
    sweep = PythonSweep(stages, is_mirrored, substitution.values(), stop)
    return substitution.terms(sweep.partition_function())


def _in_python(grid: Grid, query: Query) -> _Job:
    substitution = KroneckerSubstitution.of(grid, query)
    plan = best_plan(grid, substitution.state_bytes)
    work = partial(_sweep_exactly, substitution, plan.is_mirrored)

    def sweep() -> Terms:
        if query.executor is None:
            return work(plan.stages, bytearray(1))
        return run(work, [plan.stages], query.executor, LABEL)[0]

    seconds = coefficient_seconds(plan) + substitution.seconds(plan)
    return _Job(Cost(seconds, plan.buffers * plan.states * substitution.state_bytes), sweep)


def _job(space: Space, query: Query) -> _Job:
    if not space.lengths:
        return _Job(Cost(), lambda: query.constant(1))
    if obstacle := order_obstacle(len(space.lengths)):
        return _Job(Cost(inf, 0, obstacle))
    if (states := space.fewest_states()) > _HOPELESS_STATES:
        return _hopeless(states)
    if tied := space.tied():
        return _Job(tied_cost(tied, query), partial(tied_sum, tied, query))
    grid = grid_of(space, query)
    if (states := sampled_states(grid)) > _HOPELESS_STATES:
        return _hopeless(states)
    job = _in_kernel(grid, query) if native.kernel() else _in_python(grid, query)
    planning = Cost(speeds.PLAN_SECONDS + speeds.PLANNED_CELL_SECONDS * grid.order * len(grid.runs))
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
