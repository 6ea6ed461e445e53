"""The sweep in plain Python, for installations without the kernel.

A state is the height at node 0 and one bit for each step of the path that _plan.py describes.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from ..arrays import vertices
from ..work import track
from ._plan import Line

States = dict[tuple[int, int], Any]


def _enter(states: States, start: int, cells: int, line: Line) -> States:
    """Pass from the new heights of a line at ``start`` to the states before ``line``."""
    dropped, added = line.start - start, len(line.weights) + line.start - start - cells
    low, high = line.after[0][0], line.after[1][0]
    entered: States = defaultdict(int)
    for (height, bits), value in states.items():
        bits &= (1 << min(cells, cells + added)) - 1
        height += (bits & ((1 << dropped) - 1)).bit_count()
        for extension in range(1 << max(added, 0)):
            path = (bits | extension << cells) >> dropped << 1
            for rise in (0, 1):
                if low <= height + rise <= high:
                    entered[height + rise, path | 1 - rise] += value
    return entered


def _cross(states: States, line: Line, values: Sequence[Any]) -> States:
    for place, code in enumerate(line.weights):
        moves: list[list[tuple[int, int]]] = [[], [], [], []]
        for vertex in vertices.VERTICES:
            if weight := vertices.weight(code, vertex):
                before = 1 - vertex.left | vertex.top << 1
                after = vertex.bottom | (1 - vertex.right) << 1
                moves[before].append(((before ^ after) << place, weight))
        low, high = line.after[0][place + 1], line.after[1][place + 1]
        mask = (2 << place) - 1
        crossed: States = defaultdict(int)
        for (height, bits), value in states.items():
            for change, weight in moves[bits >> place & 3]:
                path = bits ^ change
                if low <= height + (path & mask).bit_count() <= high:
                    term = value if weight == vertices.ONE else value * values[weight]
                    crossed[height, path] += term
        states = crossed
    return states


def _paired_total(above: States, below: States, cells: int) -> Any:
    mask = (1 << cells) - 1
    mirror = {~bits & mask: value for (_, bits), value in above.items()}
    return sum(value * mirror.get(bits & mask, 0) for (_, bits), value in below.items())


def partition_function(
    lines: Sequence[Line], is_mirrored: bool, P: Any, Q: Any, stop: bytearray
) -> Any:
    """Return the total weight, for ``P`` and ``Q`` in a ring that holds the integers."""
    values = {vertices.P: P, vertices.Q: Q}
    weights = [values.get(code) for code in range(4)]
    states: States = {(0, 0): 1}
    start, cells = lines[0].start, len(lines[0].weights)
    for line in track(lines, "Python sweep", len(lines)):
        previous = states if is_mirrored else {}
        states = _enter(states, start, cells, line)
        start, cells = line.start, len(line.weights)
        combination: States = defaultdict(int)
        for power in range(line.crossings):
            if stop[0]:
                raise InterruptedError("the task was stopped")
            if power:
                states = _enter(_cross(states, line, weights), start, cells, line)
            if line.is_skipped:
                for state, value in states.items():
                    combination[state] += line.skip_coefficients[power] * value
        states = _cross(combination if line.is_skipped else states, line, weights)
    return _paired_total(previous, states, cells) if is_mirrored else sum(states.values())
