"""A plan as a modular problem: how its lanes are evaluated, and what that takes."""

from __future__ import annotations

from array import array
from dataclasses import dataclass, field

from .. import native, speeds
from ..modular import Lanes, Problem, reduction_work
from ..work import hmt_options
from ._plan import SubsetPlan
from ._python_steps import constant_term

LARGEST_ORDER = 128  # twice HMT_MOST_VARIABLES in entry.h
PRIME_LIMIT = 3 << 28  # below it, fifteen products can be added before they are reduced
_PYTHON_STATE_BYTES = 400


@dataclass(frozen=True)
class _Evaluator:
    plan: SubsetPlan
    group: int
    done: array[int] = field(default_factory=lambda: array("Q", [0]))  # states, in this process

    def __call__(self, lanes: Lanes, stop: bytearray) -> array[int]:
        plan, kernel = self.plan, native.kernel()
        if not kernel:
            return array("I", [constant_term(plan, lane, stop, self.done) for lane in lanes])
        distances = [diagonal.entry - plan.bound for diagonal in plan.diagonals]
        batch = kernel.Batch(lanes, distances, 1, stop)
        values: array[int] = kernel.subsets(batch, plan, self.group, self.done)
        return values

    def lanes_done(self) -> float:
        return self.done[0] / sum(step.states for step in self.plan.steps)


def _task_bytes(plan: SubsetPlan, lanes: int) -> int:
    # What the states of a step leave for each other is about one more vector; see step.h.
    numbers = plan.states + 5 * max(plan.sizes) // 4 + 4 * plan.variables**2
    return numbers * (4 * lanes if native.kernel() else _PYTHON_STATE_BYTES)


def subset_problem(plan: SubsetPlan, q_degree: int) -> Problem:
    """Return the polynomial of a plan that has steps, given a bound on its degree in Q."""
    speed = speeds.kernel_speeds()
    if speed.lanes > native.LANES and (
        hmt_options.threads * _task_bytes(plan, speed.lanes) > hmt_options.memory_limit
    ):
        speed = speeds.KERNEL_SPEEDS["AVX2"]
    picoseconds = sum(
        step.states * (speed.subset_state + speed.subset_product * step.holes * step.width)
        + speed.subset_series * (step.degree + 4) * (step.top + 4) * (step.width + 8) // 24
        for step in plan.steps
    )
    evaluator = _Evaluator(plan, speed.lanes)
    bits = sum((diagonal.entry - plan.bound).bit_length() for diagonal in plan.diagonals)
    has_p = any(step.has_p for step in plan.steps)
    return Problem(
        "sum over subsets",
        evaluator,
        p_degree=plan.order // 2 if has_p else 0,  # the diagonals of more than one entry, at most
        q_degree=q_degree,
        work=picoseconds // 1000,
        task_bytes=_task_bytes(plan, speed.lanes),
        group=speed.lanes,
        least_prime=max(plan.order, 3),  # the smaller numbers are inverted
        prime_limit=PRIME_LIMIT,
        prime_work=reduction_work(len(plan.diagonals), bits),
        lanes_done=evaluator.lanes_done,
    )
