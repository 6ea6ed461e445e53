"""A trip: forward through a plan and back, tallying on the way. plan.h defines its steps.

The weight of the configurations through a state is the weight behind it times the weight ahead.
The way back brings the second; the first comes from a checkpoint. Where the store cannot hold
all the checkpoints, some are found again from earlier ones.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from enum import IntEnum
from itertools import accumulate, groupby
from typing import NamedTuple

from ._kernel_plan import crossing_nanoseconds
from ._line import Line
from ._plan import Plan

_SHORT_LINE = 1 << 14  # states: the whole tape stays in the cache
_SPLIT_CELLS = 5  # above the split of a longer line; about this many give the least tape


class Action(IntEnum):
    """``hmt_action`` in plan.h."""

    START = 0
    ADVANCE = 1
    SAVE = 2
    RESUME = 3
    TURN = 4
    RETREAT = 5
    TALLY_MINUS = 6
    TALLY_HEIGHTS = 7


# The time of an action, in crossings of its line.
_CROSSINGS = {
    Action.START: 0,
    Action.ADVANCE: 1,
    Action.SAVE: 0.1,
    Action.RESUME: 0,
    Action.TURN: 0.3,
    Action.RETREAT: 1,
    Action.TALLY_MINUS: 4,
    Action.TALLY_HEIGHTS: 0.3,
}


class Probe(NamedTuple):
    """``hmt_probe`` in plan.h, with the line and the action that answer it."""

    line: int
    action: Action
    place: int
    least: int = 0
    greatest: int = 0

    @property
    def checkpoint(self) -> int:
        """The line after which the forward states are needed."""
        return self.line - 1 if self.action is Action.TALLY_MINUS else self.line


class Step(NamedTuple):
    """``hmt_step`` in plan.h, with about its nanoseconds in the kernel."""

    action: Action
    line: int
    slot: int
    probes: range
    split: int
    work: int


class Trip(NamedTuple):
    """``hmt_trip`` in plan.h, with its steps."""

    steps: list[Step]
    probes: list[Probe]
    store: int
    tape: int

    @property
    def work(self) -> int:
        return sum(step.work for step in self.steps)


class _Checkpoint(NamedTuple):
    line: int
    slot: int
    end: int


def _split(line: Line) -> int:
    top = line.cells + 1
    return top if line.states <= _SHORT_LINE else max(top - _SPLIT_CELLS, 2)


def taped_states(line: Line, floor: int, node: int) -> list[int]:
    """Return, for each block at a node, the length of the tape for its cells above ``floor``."""
    paths = [dict(enumerate(row, low)) for row, low in zip(line.paths, line.band.low, strict=True)]
    tape: dict[int, int] = {}
    for n in range(max(floor + 1, 2), node + 1):
        below, tape = tape, {}
        for k in paths[n]:
            turning = paths[n - 2].get(k - 1, 0) if k - 1 in paths[n - 1] else 0
            tape[k] = below.get(k, 0) + below.get(k - 1, 0) + turning
    return [*tape.values()] or [0]


def _tape(line: Line) -> int:
    split = _split(line)
    return max(taped_states(line, split, line.cells + 1)) + max(taped_states(line, 0, split))


class _Itinerary:
    """Writes the steps of a trip, and knows where its two sweeps stand."""

    def __init__(self, plan: Plan, probes: list[Probe]) -> None:
        self.stages = plan.stages
        self.steps: list[Step] = []
        self._front: int | None = 0  # going back overwrites the forward states
        self._back: int | None = None
        self._probes: dict[tuple[int, Action], range] = {}
        start = 0
        for key, run in groupby(probes, lambda probe: (probe.line, probe.action)):
            self._probes[key] = range(start, start + len([*run]))
            start = self._probes[key].stop

    def add(self, action: Action, number: int, slot: int = 0) -> None:
        line = self.stages[number]
        work = int(_CROSSINGS[action] * crossing_nanoseconds(line))
        if action in (Action.ADVANCE, Action.RETREAT):
            work *= line.stage_crossings
        probes = self._probes.get((number, action), range(0))
        self.steps.append(Step(action, number, slot, probes, _split(line), work))

    def _go_forward(self, start: _Checkpoint, goal: int) -> None:
        if self._front != start.line:
            self.add(Action.RESUME, start.line, start.slot)
        for number in range(start.line + 1, goal + 1):
            self.add(Action.ADVANCE, number)
        self._front = goal

    def save(self, start: _Checkpoint, goal: int) -> _Checkpoint:
        """Go on from the newest checkpoint to a line, and make the next one there."""
        self._go_forward(start, goal)
        self.add(Action.SAVE, goal, start.end)
        return _Checkpoint(goal, start.end, start.end + self.stages[goal].states)

    def turn(self, start: _Checkpoint) -> int:
        last = len(self.stages) - 1
        self._go_forward(start, last)
        self.add(Action.TURN, last)
        return last

    def use(self, checkpoint: _Checkpoint) -> None:
        """Go back to a checkpoint, and answer the probes that need it."""
        back = self.turn(checkpoint) if self._back is None else self._back
        for number in range(back, checkpoint.line, -1):
            if (number, Action.TALLY_MINUS) in self._probes:
                self.add(Action.TALLY_MINUS, number, checkpoint.slot)
            else:
                self.add(Action.RETREAT, number)
        if (checkpoint.line, Action.TALLY_HEIGHTS) in self._probes:
            self.add(Action.TALLY_HEIGHTS, checkpoint.line, checkpoint.slot)
        self._front, self._back = None, checkpoint.line


def _lines_to_save(lines: list[int], sizes: list[int], room: int) -> list[int]:
    """Return all the lines if they fit; else one halfway, if it leaves room for any later one."""
    if sum(sizes) <= room:
        return lines
    totals = [*accumulate(sizes)]
    middle = min(bisect_left(totals, totals[-1] // 2), len(lines) - 2)
    if sizes[middle] + max(sizes[middle + 1 :]) <= room:
        return [lines[middle]]
    return lines[-1:]


def plan_trip(plan: Plan, probes: Iterable[Probe], room: int) -> Trip:
    """Return a trip that keeps at most ``room`` states in store, or else those of one line.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import trees
        sage: from sage_hmt.engine.sweep._plan import ByRows
        sage: from sage_hmt.engine.sweep._forward_backward import Action, Probe, plan_trip
        sage: plan = ByRows(trees(3r, [0r, 0r], [0r, 4r], 4r).grid())
        sage: probes = [Probe(line, Action.TALLY_HEIGHTS, 2r, 0r, 1r) for line in (1r, 2r)]
        sage: def show(trip):
        ....:     print(*(f'{step.action.name}({step.line})' for step in trip.steps[2:]))
        sage: show(plan_trip(plan, probes, room=100r))
        ADVANCE(1) SAVE(1) ADVANCE(2) SAVE(2) ADVANCE(3) TURN(3)
        RETREAT(3) TALLY_HEIGHTS(2) RETREAT(2) TALLY_HEIGHTS(1)
        sage: show(plan_trip(plan, probes, room=0r))
        ADVANCE(1) ADVANCE(2) SAVE(2) ADVANCE(3) TURN(3) RETREAT(3) TALLY_HEIGHTS(2)
        RESUME(0) ADVANCE(1) SAVE(1) RETREAT(2) TALLY_HEIGHTS(1)
    """
    ordered = sorted(set(probes))
    itinerary = _Itinerary(plan, ordered)
    itinerary.add(Action.START, 0)
    stack = [itinerary.save(_Checkpoint(0, 0, 0), 0)]
    store = stack[0].end
    room = max(room, store + plan.states)
    needed = sorted({probe.checkpoint for probe in ordered})
    if not needed:
        itinerary.turn(stack[0])
    while needed:
        if stack[-1].line == needed[-1]:
            itinerary.use(stack.pop())
            needed.pop()
            continue
        lines = needed[bisect_right(needed, stack[-1].line) :]
        sizes = [plan.stages[number].states for number in lines]
        for number in _lines_to_save(lines, sizes, room - stack[-1].end):
            stack.append(itinerary.save(stack[-1], number))
        store = max(store, stack[-1].end)
    taped = {plan.stages[probe.line] for probe in ordered if probe.action is Action.TALLY_MINUS}
    return Trip(itinerary.steps, ordered, store, max(map(_tape, taped), default=0))
