"""Answering the probes of a plan exactly: in the kernel modulo primes, or else in Python."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Set
from dataclasses import replace
from typing import NamedTuple

from .. import native
from ..arrays import Grid, Space, fewest_states
from ..modular import FREE, PRIME_BITS, Lanes, Problem, Query, Terms, estimate, solve
from ..native import VECTOR_BYTES
from ..work import hmt_options, require_memory
from ._choice import LABEL, best_plan, grid_of, require_states, sampled_states
from ._exact import Substitution
from ._kernel_plan import KernelPlan, group_size, sweep_problem
from ._progress import Share
from ._plan import Plan
from ._python_sweep import PythonSweep
from ._python_forward_backward import travel
from ._forward_backward import Action, Probe, Trip, plan_trip, taped_states

_SMALL_STORE = 32 * 10**6  # bytes: not worth saving at the price of time
_STORED_LINES = 3  # in a larger store, by the size of the longest
_SPARE_STATES = 30_000  # the small tables of a traveller
_TRIP_RATIO = 3  # about the memory of a trip over that of a sweep

Count = Callable[[], int]  # bounds the number of arrays, more tightly than the grid does


class Answers(NamedTuple):
    total: Terms
    tallies: dict[Probe, Terms]


def require_sweep(space: Space, has_p: bool) -> None:
    """Refuse at once a set of arrays that has too many states for any sweep."""
    if space.lengths:
        require_states(fewest_states(space))
        require_states(sampled_states(grid_of(space, has_p)))


def plan_for_trip(grid: Grid) -> Plan:
    return best_plan(grid, _TRIP_RATIO * VECTOR_BYTES)


def _fitting_trip(
    plan: Plan, probes: Set[Probe], state_bytes: int, memory: Callable[[Trip], int]
) -> Trip:
    """Return a trip with as large a store as is useful and fits, or refuse."""
    trip = plan_trip(plan, probes, max(_SMALL_STORE // state_bytes, _STORED_LINES * plan.states))
    excess = memory(trip) - hmt_options.memory_limit
    if excess > 0:
        trip = plan_trip(plan, probes, trip.store - excess // state_bytes - 1)
        require_memory(memory(trip), f"the {LABEL}")
    return trip


def _in_kernel(
    plan: Plan, probes: Set[Probe], query: Query, count: Count, share: Share
) -> tuple[Trip, list[Terms]]:
    kernel, grid, outputs = native.kernel(), plan.grid, 1 + len(probes)
    # A probe counts each array at most once for each entry of a row.
    bound = grid.count_bound() * grid.order
    states = _TRIP_RATIO * plan.buffers * plan.states
    sweep = sweep_problem(plan, group_size(states, bound.bit_length(), query))
    state_bytes = 4 * sweep.group
    # To the solver, output k is the coefficient of P^k, and the true P is a further variable.
    query = Query(FREE, query.Q, more=(query.P,))

    def problem_of(trip: Trip) -> Problem:
        states = plan.states + trip.store + trip.tape + _SPARE_STATES
        return replace(
            sweep,
            p_degree=outputs - 1,
            expands_p=True,
            more_degrees=(sweep.p_degree,),
            work=trip.work,
            task_bytes=sweep.task_bytes + states * state_bytes,
        )

    def memory(trip: Trip) -> int:
        return estimate(problem_of(trip), bound.bit_length(), query).memory

    trip = _fitting_trip(plan, probes, state_bytes, memory)
    problem = problem_of(trip)
    if bound.bit_length() > 2 * PRIME_BITS:
        bound = min(bound, count() * grid.order)
    one_thread = replace(problem, task_bytes=hmt_options.memory_limit)
    expected = 10**9 * estimate(one_thread, bound.bit_length(), query).seconds
    kernel_plan = KernelPlan.of(plan, sweep.group)
    arguments = kernel.SweepPlan(kernel_plan), kernel.SweepTrip(trip)

    def evaluate(lanes: Lanes, stop: bytearray) -> array[int]:
        (P,) = lanes.more
        batch = kernel.Batch(Lanes(lanes.primes, P, lanes.Q), kernel_plan.constants, outputs, stop)
        values: array[int] = kernel.travel(
            batch, *arguments, lambda work: share.report(work / expected)
        )
        return values

    results: list[Terms] = [{} for _ in range(outputs)]
    for (output, j, i), c in solve(replace(problem, evaluate=evaluate), bound, query).items():
        results[output][i, j] = c
    return trip, results


def _in_python(
    plan: Plan, probes: Set[Probe], query: Query, share: Share
) -> tuple[Trip, list[Terms]]:
    substitution = Substitution.of(plan.grid, query)
    taped = {plan.stages[probe.line] for probe in probes if probe.action is Action.TALLY_MINUS}
    tape = max((sum(taped_states(line, 0, line.cells + 1)) for line in taped), default=0)
    others = (plan.buffers + 2) * plan.states + tape + 2 * len(probes)
    size = substitution.state_bytes
    trip = _fitting_trip(plan, probes, size, lambda trip: (others + trip.store) * size)
    sweep = PythonSweep(plan.stages, plan.is_mirrored, *substitution.values(), bytearray(1))
    total = trip.work
    outputs = travel(sweep, trip, lambda work: share.advance(work / total))
    return trip, [substitution.terms(output) for output in outputs]


def answer(plan: Plan, probes: Set[Probe], query: Query, count: Count, share: Share) -> Answers:
    """Return the total weight and the tally of each probe, all from one trip."""
    if native.kernel():
        trip, (total, *tallies) = _in_kernel(plan, probes, query, count, share)
    else:
        trip, (total, *tallies) = _in_python(plan, probes, query, share)
    share.advance(1)
    return Answers(total, dict(zip(trip.probes, tallies, strict=True)))
