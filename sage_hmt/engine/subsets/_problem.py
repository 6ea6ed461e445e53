"""A plan as a modular problem: how its lanes are evaluated, and what that takes."""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from dataclasses import dataclass, field

from .. import native, speeds
from ..modular import Lanes, Problem, reduction_work
from ..work import hmt_options
from ._plan import HALVED, SubsetPlan
from ._python_steps import constant_terms

MOST_VARIABLES = 64  # HMT_MOST_VARIABLES in entry.h
PRIME_LIMIT = 3 << 28  # below it, fifteen products can be added before they are reduced
_PYTHON_STATE_BYTES = 400
_STEP_BYTES = 300  # in the kernel's copy of the plan


@dataclass(frozen=True)
class _Evaluator:
    plan: SubsetPlan
    group: int
    done: array[int] = field(default_factory=lambda: array("Q", [0]))  # states, in this process

    def __call__(self, lanes: Lanes, stop: bytearray) -> array[int]:
        plan, kernel = self.plan, native.kernel()
        variables = "QP" if plan.table == HALVED else "QX"
        if not kernel:
            rows = lanes.rows(variables)
            return array(
                "I", [c for row in rows for c in constant_terms(plan, row, stop, self.done)]
            )
        batch = kernel.Batch(lanes, variables, plan.entries, plan.outputs, stop)
        values: array[int] = kernel.subsets(batch, plan, self.group, self.done)
        return values

    def lanes_done(self) -> float:
        return self.done[0] / sum(step.states for step in self.plan.steps)


def _task_bytes(plan: SubsetPlan, lanes: int) -> int:
    # What the states of a step leave for each other is about one more vector; see step.h.
    numbers = plan.states + 5 * plan.longest // 4 + 4 * plan.variables**2
    state_bytes = 4 * lanes if native.kernel() else _PYTHON_STATE_BYTES
    return numbers * state_bytes + _STEP_BYTES * len(plan.steps)


def subset_problem(plan: SubsetPlan, degrees: Mapping[str, int]) -> Problem:
    """Return the polynomials of a plan that has steps, given bounds on their degrees."""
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
    return Problem(
        "sum over subsets",
        evaluator,
        degrees,
        work=picoseconds // 1000,
        task_bytes=_task_bytes(plan, speed.lanes),
        outputs=plan.outputs,
        counts_first=True,
        group=speed.lanes,
        least_prime=max(plan.terms, 3),  # the smaller numbers are inverted
        prime_limit=PRIME_LIMIT,
        prime_work=reduction_work(len(plan.entries), sum(map(int.bit_length, plan.entries))),
        key=lambda: ("subsets", 1, plan),
        lanes_done=evaluator.lanes_done,
    )
