"""The schedule of a forward-backward pass, which finds many marginals at once.

The forward weight of a state is that of all ways to reach it, and its backward weight that of all
ways to go on from it. Their product is the weight of the configurations through the state. The
pass sweeps forward to the last line, and then back. On the way back, the forward weights come from
snapshots in a store. Where it cannot hold them all, some are computed again from earlier ones.

To find the entries -1 of a line, the pass also needs forward weights from within the line. It
crosses the line again and writes them on a tape, as reverse-mode differentiation does.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from enum import IntEnum
from itertools import accumulate, groupby
from typing import NamedTuple

from ._kernel_plan import crossing_nanoseconds
from ._line import Line
from ._plan import SweepPlan

_SHORT_LINE = 1 << 14  # states: the whole tape stays in the cache
_SPLIT_CELLS = 5  # above the split of a longer line; about this many give the least tape


class Action(IntEnum):
    """What a step does at its line. The numbers are those of the C enum ``hmt_action``."""

    START = 0  # begin with the single state of line 0
    ADVANCE = 1  # go forward through the line
    SAVE = 2  # store the forward weights after the line as a snapshot
    RESUME = 3  # go on from that snapshot
    TURN = 4  # at the last line: find the total weight, and begin the way back
    RETREAT = 5  # go back through the line
    MINUS_MARGINALS = 6  # go back through it, and find the marginals of its entries -1
    HEIGHT_MARGINALS = 7  # find the marginals of the heights after the line


# The time of an action, in crossings of its line.
_CROSSINGS = {
    Action.START: 0,
    Action.ADVANCE: 1,
    Action.SAVE: 0.1,
    Action.RESUME: 0,
    Action.TURN: 0.3,
    Action.RETREAT: 1,
    Action.MINUS_MARGINALS: 4,
    Action.HEIGHT_MARGINALS: 0.3,
}


class Marginal(NamedTuple):
    """A weighted sum over all configurations, and the line and the action at which it is found.

    For entries -1, it is the weight of the configurations with a -1 in the cell ``place``. For
    heights, it is the sum over ``least < k <= greatest`` of the weight of those whose height at
    the node ``place`` is at least ``k``.
    """

    line: int
    action: Action
    place: int
    least: int = 0
    greatest: int = 0

    @property
    def snapshot(self) -> int:
        """The line after which the forward states are needed."""
        return self.line - 1 if self.action is Action.MINUS_MARGINALS else self.line


class PassStep(NamedTuple):
    """One action of a pass, at one line."""

    action: Action
    line: int
    slot: int  # where the snapshot that it writes or reads begins in the store
    marginals: range  # the places of those that it finds, in the schedule's list
    split: int  # the cells below this node are taped one block at a time, to keep the tape short
    work: int  # about its nanoseconds in the kernel


class PassSchedule(NamedTuple):
    """The steps of a forward-backward pass, the marginals that they find, and their memory."""

    steps: list[PassStep]
    marginals: list[Marginal]
    store: int  # the states that its snapshots take at most
    tape: int  # the same for the tape

    @property
    def work(self) -> int:
        return sum(step.work for step in self.steps)


class _Snapshot(NamedTuple):
    """The forward weights after a line, which take the store from ``slot`` to ``end``."""

    line: int
    slot: int
    end: int


def _split(line: Line) -> int:
    top = line.cells + 1
    return top if line.states <= _SHORT_LINE else max(top - _SPLIT_CELLS, 2)


def taped_states(line: Line, floor: int, node: int) -> list[int]:
    """Return, by height at ``node``, the length of the tape for the cells between two nodes."""
    paths = [dict(enumerate(row, low)) for row, low in zip(line.paths, line.band.low, strict=True)]
    tape: dict[int, int] = {}
    for n in range(max(floor + 1, 2), node + 1):
        below, tape = tape, {}
        for k in paths[n]:
            turning = paths[n - 2].get(k - 1, 0) if k - 1 in paths[n - 1] else 0
            tape[k] = below.get(k, 0) + below.get(k - 1, 0) + turning
    return [*tape.values()] or [0]


def _tape(line: Line) -> int:
    """Return the length of the tape that the kernel needs for a line."""
    split = _split(line)
    return max(taped_states(line, split, line.cells + 1)) + max(taped_states(line, 0, split))


class _StepWriter:
    """Writes the steps of a pass, and knows at which lines its two sweeps stand."""

    def __init__(self, plan: SweepPlan, marginals: list[Marginal]) -> None:
        self.stages = plan.stages
        self.steps: list[PassStep] = []
        self._front: int | None = 0  # going back overwrites the forward states
        self._back: int | None = None
        self._marginals: dict[tuple[int, Action], range] = {}
        start = 0
        for key, run in groupby(marginals, lambda marginal: (marginal.line, marginal.action)):
            self._marginals[key] = range(start, start + len([*run]))
            start = self._marginals[key].stop

    def add(self, action: Action, number: int, slot: int = 0) -> None:
        line = self.stages[number]
        work = int(_CROSSINGS[action] * crossing_nanoseconds(line))
        if action in (Action.ADVANCE, Action.RETREAT):
            work *= line.stage_crossings
        marginals = self._marginals.get((number, action), range(0))
        self.steps.append(PassStep(action, number, slot, marginals, _split(line), work))

    def _go_forward(self, start: _Snapshot, goal: int) -> None:
        if self._front != start.line:
            self.add(Action.RESUME, start.line, start.slot)
        for number in range(start.line + 1, goal + 1):
            self.add(Action.ADVANCE, number)
        self._front = goal

    def save(self, start: _Snapshot, goal: int) -> _Snapshot:
        """Go on from the newest snapshot to a line, and make the next one there."""
        self._go_forward(start, goal)
        self.add(Action.SAVE, goal, start.end)
        return _Snapshot(goal, start.end, start.end + self.stages[goal].states)

    def turn(self, start: _Snapshot) -> int:
        last = len(self.stages) - 1
        self._go_forward(start, last)
        self.add(Action.TURN, last)
        return last

    def use(self, snapshot: _Snapshot) -> None:
        """Go back to a snapshot, and find the marginals that need it."""
        back = self.turn(snapshot) if self._back is None else self._back
        for number in range(back, snapshot.line, -1):
            if (number, Action.MINUS_MARGINALS) in self._marginals:
                self.add(Action.MINUS_MARGINALS, number, snapshot.slot)
            else:
                self.add(Action.RETREAT, number)
        if (snapshot.line, Action.HEIGHT_MARGINALS) in self._marginals:
            self.add(Action.HEIGHT_MARGINALS, snapshot.line, snapshot.slot)
        self._front, self._back = None, snapshot.line


def _lines_to_save(lines: list[int], sizes: list[int], capacity: int) -> list[int]:
    """Return all the lines if they fit; else one halfway, if any later one fits beside it."""
    if sum(sizes) <= capacity:
        return lines
    totals = [*accumulate(sizes)]
    middle = min(bisect_left(totals, totals[-1] // 2), len(lines) - 2)
    if sizes[middle] + max(sizes[middle + 1 :]) <= capacity:
        return [lines[middle]]
    return lines[-1:]


def schedule_pass(plan: SweepPlan, marginals: Iterable[Marginal], capacity: int) -> PassSchedule:
    """Return a schedule that stores at most ``capacity`` states, or else those of one line.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import trees
        sage: from sage_hmt.engine.sweep._plan import ByRows
        sage: from sage_hmt.engine.sweep._forward_backward import Action, Marginal, schedule_pass
        sage: plan = ByRows(trees(3r, [0r, 0r], [0r, 4r], 4r).grid())
        sage: marginals = [Marginal(line, Action.HEIGHT_MARGINALS, 2r, 0r, 1r) for line in (1r, 2r)]
        sage: def show(schedule):
        ....:     print(*(f'{step.action.name}({step.line})' for step in schedule.steps[2:]))
        sage: show(schedule_pass(plan, marginals, capacity=100r))
        ADVANCE(1) SAVE(1) ADVANCE(2) SAVE(2) ADVANCE(3) TURN(3)
        RETREAT(3) HEIGHT_MARGINALS(2) RETREAT(2) HEIGHT_MARGINALS(1)
        sage: show(schedule_pass(plan, marginals, capacity=0r))
        ADVANCE(1) ADVANCE(2) SAVE(2) ADVANCE(3) TURN(3) RETREAT(3) HEIGHT_MARGINALS(2)
        RESUME(0) ADVANCE(1) SAVE(1) RETREAT(2) HEIGHT_MARGINALS(1)
    """
    ordered = sorted(set(marginals))
    writer = _StepWriter(plan, ordered)
    writer.add(Action.START, 0)
    stack = [writer.save(_Snapshot(0, 0, 0), 0)]
    store = stack[0].end
    capacity = max(capacity, store + plan.states)
    needed = sorted({marginal.snapshot for marginal in ordered})
    if not needed:
        writer.turn(stack[0])
    while needed:
        if stack[-1].line == needed[-1]:
            writer.use(stack.pop())
            needed.pop()
            continue
        lines = needed[bisect_right(needed, stack[-1].line) :]
        sizes = [plan.stages[number].states for number in lines]
        for number in _lines_to_save(lines, sizes, capacity - stack[-1].end):
            stack.append(writer.save(stack[-1], number))
        store = max(store, stack[-1].end)
    taped = {
        plan.stages[marginal.line]
        for marginal in ordered
        if marginal.action is Action.MINUS_MARGINALS
    }
    return PassSchedule(writer.steps, ordered, store, max(map(_tape, taped), default=0))
