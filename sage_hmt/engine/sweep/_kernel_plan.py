"""A plan in the form that the kernel reads, and what the kernel needs to run it."""

from __future__ import annotations

from array import array
from functools import cache
from operator import sub
from typing import Any, NamedTuple

from .. import native, speeds
from ..arrays import vertices
from ..modular import PRIME_BITS, Lanes, Problem, Query, reduction_work
from ..native import LANES
from ..work import hmt_options
from ._choice import LABEL
from ._line import Line
from ._plan import SweepPlan

_TABLE_BYTES = 250_000  # the tables of operations and moves
_CACHED_STATES = 1 << 19  # in all buffers; beyond, memory sets the pace and a wide group is slower


@cache
def _code(cell: vertices.CellWeights, monomials: tuple[str, ...]) -> int:
    """Return the weight code that cell.h describes."""
    table = (vertices.ZERO, vertices.ONE, *monomials)
    *others, minus = map(table.index, cell)
    if cell[-1] == monomials[0]:  # even if that is 1, so that the kernel knows an ordinary cell
        minus = 2
    return sum(index << 3 * place for place, index in enumerate([*others, minus]))


class KernelLine(NamedTuple):
    """A row or column of the grid, in arrays of C integers. It becomes an ``hmt_line``."""

    start: int  # the position of node 0
    low: array[int]  # the bounds on the heights while the line is crossed
    high: array[int]
    kept_low: array[int]  # the bounds after it
    kept_high: array[int]
    weights: array[int]  # a weight code for each cell
    first_constant: int  # where its skip coefficients are among the constants of the plan
    constants: int


class KernelPlan(NamedTuple):
    """The lines of a sweep, and the sizes of its buffers. It becomes an ``hmt_plan``.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import trees
        sage: from sage_hmt.engine.sweep._kernel_plan import KernelPlan
        sage: from sage_hmt.engine.sweep._plan import directions
        sage: plan = directions(trees(2r, [0r], [0r], 1000r).grid())[0]
        sage: kernel_plan = KernelPlan.of(plan, 8r)
        sage: [line.constants for line in kernel_plan.lines], kernel_plan.constants
        ([0, 0, 2, 0], [mpz(-997), mpz(998)])
        sage: kernel_plan.lines[2].low, kernel_plan.lines[2].high
        (array('i', [0, 0, 1, 2]), array('i', [0, 1, 2, 2]))
    """

    lines: list[KernelLine]
    variables: str  # in the order of a batch
    monomials: array[int]  # each has a bit for each of its variables
    is_mirrored: bool
    states: int  # the most of any line
    nodes: int
    heights: int  # the most at any node
    constants: list[Any]  # the coefficients with which long runs of equal lines are skipped
    group: int  # how many lanes are swept at once

    @classmethod
    def of(cls, plan: SweepPlan, group: int) -> KernelPlan:
        lines: list[KernelLine] = []
        constants: list[Any] = []
        table = plan.grid.monomials
        variables = "".join(sorted({*"".join(table)}))
        monomials = array("i", [sum(1 << variables.index(x) for x in m) for m in table])
        for line in plan.stages:
            coefficients = line.skip_coefficients()
            lines.append(
                KernelLine(
                    start=line.start,
                    low=array("i", line.band.low),
                    high=array("i", line.band.high),
                    kept_low=array("i", line.after.low),
                    kept_high=array("i", line.after.high),
                    weights=array("i", [_code(cell, table) for cell in line.weights]),
                    first_constant=len(constants),
                    constants=len(coefficients),
                )
            )
            constants += coefficients
        nodes = max(len(line.low) for line in lines)
        heights = 1 + max(max(map(sub, line.high, line.low)) for line in lines)
        return cls(
            lines,
            variables,
            monomials,
            plan.is_mirrored,
            plan.states,
            nodes,
            heights,
            constants,
            group,
        )


def required_kernel() -> Any:
    """Return the compiled kernel, which a remote worker may lack."""
    kernel = native.kernel()
    if kernel is None:
        raise RuntimeError("this worker has no compiled kernel; install sage_hmt there with one")
    return kernel


def crossing_nanoseconds(line: Line) -> int:
    """Return about the time of one crossing for a group of lanes."""
    speed = speeds.kernel_speeds()
    operation = speed.sweep if line.states <= _CACHED_STATES else speed.sweep_uncached
    return speeds.LINE_WORK + operation * line.crossing_work // 1000


def group_size(states: int, bits: int, query: Query) -> int:
    """Return how many lanes to sweep at once, for so many states and a bound of so many bits."""
    widest = speeds.kernel_speeds().lanes
    is_few = query.is_count and bits <= LANES * PRIME_BITS
    is_large = states > min(_CACHED_STATES, hmt_options.memory_limit // (32 * widest))
    return min(widest, LANES) if is_few or is_large else widest


def coefficient_seconds(plan: SweepPlan) -> float:
    """Return about the time to find the skip coefficients."""
    work = sum(
        line.crossings * line.coefficient_bits * (1 + line.repeat.bit_length() // 200)
        for line in plan.runs
    )
    return work * speeds.SKIP_BIT_SECONDS


def _not_planned(lanes: Lanes, stop: bytearray) -> array[int]:
    raise RuntimeError("this problem is only for an estimate")


def sweep_problem(plan: SweepPlan, group: int) -> Problem:
    """Return the sweep as a modular problem for an estimate. To run, it needs ``evaluate``."""
    coefficients = sum(line.crossings for line in plan.runs)
    bits = sum(line.crossings * line.coefficient_bits for line in plan.runs)
    return Problem(
        LABEL,
        _not_planned,
        {name: plan.grid.degree(name) for name in {*"".join(plan.grid.monomials)}},
        work=sum(line.crossings * crossing_nanoseconds(line) for line in plan.lines),
        task_bytes=plan.buffers * plan.states * 4 * group + _TABLE_BYTES + bits // 4,
        group=group,
        counts_first=True,
        prime_work=reduction_work(coefficients, bits),
    )
