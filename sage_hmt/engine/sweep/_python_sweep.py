"""The sweep in plain Python, forward and back, for installations without the kernel.

A state is a path of heights along a line, which rises by 0 or 1 at each step. It is stored as its
first height and one bit for each step.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from math import prod
from typing import Any, NamedTuple

from ..arrays import vertices
from ..work import Progress
from ._line import Line

State = tuple[int, int]
States = dict[State, Any]

START: States = {(0, 0): 1}


class _Move(NamedTuple):
    flipped: int  # of the two steps that meet at the cell's node
    weight: str


def steps_before(vertex: vertices.Vertex) -> int:
    """Return the two bits of a state that is about to cross a cell with this vertex."""
    return (1 - vertex.left) | vertex.top << 1


def _steps_after(vertex: vertices.Vertex) -> int:
    return vertex.bottom | (1 - vertex.right) << 1


@cache
def _moves(cell: vertices.CellWeights, is_backward: bool) -> list[list[_Move]]:
    """Return, for each value of a state's two bits at a cell, what the cell can make of them."""
    moves: list[list[_Move]] = [[], [], [], []]
    for vertex in vertices.VERTICES:
        if (weight := vertices.weight(cell, vertex)) is not None:
            before, after = steps_before(vertex), _steps_after(vertex)
            moves[after if is_backward else before].append(_Move(before ^ after, weight))
    return moves


def _successors(old: Line, new: Line) -> Callable[[State], Iterator[State]]:
    """Return the map from a state after one line to the states that it is before the next."""
    cells, dropped = old.cells, new.start - old.start
    added = new.cells + dropped - cells
    kept_steps, dropped_steps = (1 << min(cells, cells + added)) - 1, (1 << dropped) - 1
    extensions = [steps << cells for steps in range(1 << max(added, 0))]
    low, high = new.after.low[0], new.after.high[0]

    def successors(state: State) -> Iterator[State]:
        height, bits = state
        bits &= kept_steps
        height += (bits & dropped_steps).bit_count()
        for extension in extensions:
            path = (bits | extension) >> dropped << 1
            if low <= height <= high:
                yield height, path | 1
            if low <= height + 1 <= high:
                yield height + 1, path

    return successors


def _crossed_states(line: Line) -> Iterator[State]:
    """Yield all the states that are allowed after a line."""
    low, high = line.after
    states = [(height, 0) for height in range(low[0], high[0] + 1)]
    for place in range(line.cells):
        states = [
            (height, path)
            for height, bits in states
            for path in (bits, bits | 1 << place)
            if low[place + 1] <= height + path.bit_count() <= high[place + 1]
        ]
    lowest, highest = line.band.low[-1], line.band.high[-1]
    for height, bits in states:
        for path in (bits, bits | 1 << line.cells):
            if lowest <= height + path.bit_count() <= highest:
                yield height, path


class PythonSweep:
    """The stages of a plan, with values for the variables in a ring that holds the integers.

    EXAMPLES:

    The halved triangles of order 2 with bottom row 0 and bound 2, by rows. After the first row,
    the one bit of a state is the column of the top entry::

        sage: from sage_hmt.engine.arrays import trees
        sage: from sage_hmt.engine.sweep._plan import ByRows
        sage: from sage_hmt.engine.sweep._python_sweep import START, PythonSweep
        sage: P, Q = ZZ['P,Q'].gens()
        sage: plan = ByRows(trees(2r, [0r], [0r], 2r).grid())
        sage: sweep = PythonSweep(plan.stages, False, {'P': P, 'Q': Q}, bytearray(1))
        sage: dict(sweep.advance(START, 1))
        {(0, 1): 1, (0, 2): 1, (0, 4): 1}
        sage: sweep.partition_function()
        P + 2*Q
    """

    def __init__(
        self, stages: Sequence[Line], is_mirrored: bool, values: Mapping[str, Any], stop: bytearray
    ) -> None:
        self.stages, self._is_mirrored, self._stop = stages, is_mirrored, stop
        self.values: dict[vertices.Monomial, Any] = {
            monomial: 0 if monomial is None else prod(values[name] for name in monomial)
            for cell in {cell for line in stages for cell in line.weights}
            for monomial in cell
        }

    def cross_cell(self, states: States, line: Line, place: int, is_backward: bool) -> States:
        if self._stop[0]:
            raise InterruptedError("the task was stopped")
        moves, values = _moves(line.weights[place], is_backward), self.values
        bounds = line.band if is_backward else line.after
        low, high, mask = bounds.low[place + 1], bounds.high[place + 1], (2 << place) - 1
        crossed: States = defaultdict(int)
        for (height, bits), value in states.items():
            for flipped, weight in moves[bits >> place & 3]:
                path = bits ^ flipped << place
                if low <= height + (path & mask).bit_count() <= high:
                    term = value if weight == vertices.ONE else value * values[weight]
                    crossed[height, path] += term
        return crossed

    def _cross(self, states: States, line: Line, is_backward: bool = False) -> States:
        places = range(line.cells)
        for place in reversed(places) if is_backward else places:
            states = self.cross_cell(states, line, place, is_backward)
        return states

    def enter(self, states: States, old: Line, new: Line) -> States:
        """Pass from the states after one line to those before the next."""
        successors = _successors(old, new)
        entered: States = defaultdict(int)
        for state, value in states.items():
            for successor in successors(state):
                entered[successor] += value
        return entered

    def leave(self, backward: States, old: Line, new: Line) -> States:
        """The transpose of :meth:`enter`."""
        successors = _successors(old, new)
        return {
            state: sum(backward.get(successor, 0) for successor in successors(state))
            for state in _crossed_states(old)
        }

    def _skip(self, states: States, line: Line, is_backward: bool) -> States:
        """Return the states after all but one crossing of a long run."""
        combination: States = defaultdict(int)
        for power, coefficient in enumerate(line.skip_coefficients()):
            if power and is_backward:
                states = self._cross(self.leave(states, line, line), line, is_backward)
            elif power:
                states = self.enter(self._cross(states, line), line, line)
            for state, value in states.items():
                combination[state] += coefficient * value
        return combination

    def advance(self, states: States, number: int) -> States:
        """Return the states after a stage from those after the stage before."""
        line = self.stages[number]
        states = self.enter(states, self.stages[number - 1], line)
        if line.is_skipped:
            states = self._skip(states, line, is_backward=False)
        return self._cross(states, line)

    def retreat(self, backward: States, number: int) -> States:
        """The transpose of :meth:`advance`."""
        line = self.stages[number]
        backward = self._cross(backward, line, is_backward=True)
        if line.is_skipped:
            backward = self._skip(backward, line, is_backward=True)
        return self.leave(backward, self.stages[number - 1], line)

    def final_factors(self, previous: States, last: States) -> States:
        """Return the factor in the total of each state after the last stage."""
        if not self._is_mirrored:
            return dict.fromkeys(last, 1)
        mask = (1 << self.stages[-1].cells) - 1
        mirror = {~bits & mask: value for (_, bits), value in previous.items()}
        return {(height, bits): mirror.get(bits & mask, 0) for height, bits in last}

    def partition_function(self) -> Any:
        """Return the total weight."""
        work = [line.crossing_work * line.stage_crossings for line in self.stages]
        previous = states = START
        with Progress("Python sweep", sum(work[1:])) as progress:
            for number in range(1, len(self.stages)):
                previous, states = states, self.advance(states, number)
                progress.advance(work[number])
        return paired(states, self.final_factors(previous, states))


def paired(forward: States, backward: States) -> Any:
    """Return the weight of the configurations through some states, from both directions."""
    return sum(value * backward.get(state, 0) for state, value in forward.items())
