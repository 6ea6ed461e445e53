"""Exact marginals from a forward-backward pass: in the kernel modulo primes, or else in Python."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Set
from dataclasses import dataclass, replace
from functools import partial

from .. import native
from ..arrays import Grid, Space
from ..modular import Lanes, Problem, Query, Terms, estimate, may_save_primes, solve_each
from ..native import VECTOR_BYTES
from ..work import hmt_options, require_memory, run
from ._choice import LABEL, best_plan, grid_of, require_states, sampled_states
from ._exact import KroneckerSubstitution
from ._forward_backward import Action, Marginal, PassSchedule, schedule_pass, taped_states
from ._kernel_plan import KernelPlan, group_size, required_kernel, sweep_problem
from ._plan import SweepPlan
from ._progress import ProgressPart
from ._python_forward_backward import forward_backward
from ._python_sweep import PythonSweep

_SMALL_STORE = 32 * 10**6  # bytes: snapshots up to this are not worth recomputing
_STORED_LINES = 3  # beyond that, the store holds this many of the longest line
_SPARE_STATES = 30_000  # for the small tables of a pass in the kernel
_PASS_RATIO = 3  # about the memory of a forward-backward pass over that of a sweep

Count = Callable[[], int]  # bounds the number of arrays, more tightly than the grid does


def require_sweep(space: Space, query: Query) -> None:
    """Refuse at once a set of arrays that has too many states for any sweep."""
    if space.lengths:
        require_states(space.fewest_states())
        require_states(sampled_states(grid_of(space, query)))


def plan_for_marginals(grid: Grid) -> SweepPlan:
    return best_plan(grid, _PASS_RATIO * VECTOR_BYTES)


def _fitting_schedule(
    plan: SweepPlan,
    marginals: Set[Marginal],
    state_bytes: int,
    memory: Callable[[PassSchedule], int],
) -> PassSchedule:
    """Return a schedule with as many snapshots as are useful and fit, or refuse."""
    schedule = schedule_pass(
        plan, marginals, max(_SMALL_STORE // state_bytes, _STORED_LINES * plan.states)
    )
    excess = memory(schedule) - hmt_options.memory_limit
    if excess > 0:
        schedule = schedule_pass(plan, marginals, schedule.store - excess // state_bytes - 1)
        require_memory(memory(schedule), f"the {LABEL}")
    return schedule


@dataclass(frozen=True)
class _KernelPass:
    plan: KernelPlan
    schedule: PassSchedule
    report: Callable[[float], None]

    def __call__(self, lanes: Lanes, stop: bytearray) -> array[int]:
        kernel, plan, outputs = required_kernel(), self.plan, 1 + len(self.schedule.marginals)
        batch = kernel.Batch(lanes, plan.variables, plan.constants, outputs, stop)
        arguments = kernel.CompiledPlan(plan), kernel.CompiledSchedule(self.schedule)
        values: array[int] = kernel.forward_backward(batch, *arguments, self.report)
        return values


def _unreported(work: float) -> None:
    """An executor's workers cannot reach the bar."""


def _in_kernel(
    plan: SweepPlan, marginals: Set[Marginal], query: Query, count: Count, progress: ProgressPart
) -> tuple[PassSchedule, list[Terms]]:
    grid = plan.grid
    # A marginal counts each array at most once for each entry of a row.
    bound = grid.count_bound() * grid.order
    states = _PASS_RATIO * plan.buffers * plan.states
    sweep = sweep_problem(plan, group_size(states, bound.bit_length(), query))
    state_bytes = 4 * sweep.group

    def problem_of(schedule: PassSchedule) -> Problem:
        states = plan.states + schedule.store + schedule.tape + _SPARE_STATES
        return replace(
            sweep,
            outputs=1 + len(marginals),
            counts_first=False,  # the caller has a quicker way
            work=schedule.work,
            task_bytes=sweep.task_bytes + states * state_bytes,
        )

    def memory(schedule: PassSchedule) -> int:
        return estimate(problem_of(schedule), bound.bit_length(), query).memory

    schedule = _fitting_schedule(plan, marginals, state_bytes, memory)
    problem = problem_of(schedule)
    if may_save_primes(bound.bit_length()):
        bound = min(bound, count() * grid.order)
    one_thread = replace(problem, task_bytes=hmt_options.memory_limit)
    expected = 10**9 * estimate(one_thread, bound.bit_length(), query).seconds
    report = _unreported if query.executor else lambda work: progress.report(work / expected)
    evaluate = _KernelPass(KernelPlan.of(plan, sweep.group), schedule, report)
    return schedule, solve_each(replace(problem, evaluate=evaluate), bound, query)


def _python_pass(
    substitution: KroneckerSubstitution,
    plan: SweepPlan,
    report: Callable[[float], None],
    schedule: PassSchedule,
    stop: bytearray,
) -> list[Terms]:
    sweep = PythonSweep(plan.stages, plan.is_mirrored, substitution.values(), stop)
    return [*map(substitution.terms, forward_backward(sweep, schedule, report))]


def _in_python(
    plan: SweepPlan, marginals: Set[Marginal], query: Query, progress: ProgressPart
) -> tuple[PassSchedule, list[Terms]]:
    substitution = KroneckerSubstitution.of(plan.grid, query)
    taped = {
        plan.stages[marginal.line]
        for marginal in marginals
        if marginal.action is Action.MINUS_MARGINALS
    }
    tape = max((sum(taped_states(line, 0, line.cells + 1)) for line in taped), default=0)
    others = (plan.buffers + 2) * plan.states + tape + 2 * len(marginals)
    size = substitution.state_bytes
    schedule = _fitting_schedule(
        plan, marginals, size, lambda schedule: (others + schedule.store) * size
    )
    task, total = partial(_python_pass, substitution, plan), schedule.work
    if query.executor:
        return schedule, run(partial(task, _unreported), [schedule], query.executor, LABEL)[0]
    return schedule, task(lambda work: progress.advance(work / total), schedule, bytearray(1))


def find_marginals(
    plan: SweepPlan, marginals: Set[Marginal], query: Query, count: Count, progress: ProgressPart
) -> tuple[Terms, dict[Marginal, Terms]]:
    """Return the total weight and the value of each marginal, all from one pass."""
    if native.kernel():
        schedule, (total, *values) = _in_kernel(plan, marginals, query, count, progress)
    else:
        schedule, (total, *values) = _in_python(plan, marginals, query, progress)
    progress.advance(1)
    return total, dict(zip(schedule.marginals, values, strict=True))
