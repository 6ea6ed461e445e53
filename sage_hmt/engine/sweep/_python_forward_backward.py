"""A trip in plain Python, for installations without the kernel."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from ..arrays import vertices
from ._python_sweep import START, PythonSweep, States, paired, steps_before
from ._forward_backward import Action, Probe, Trip

_MINUS_STEPS = steps_before(vertices.MINUS)  # they are the same after the cell


def _tally_heights(behind: States, ahead: States, probes: Sequence[Probe]) -> list[Any]:
    tables: dict[int, dict[int, Any]] = {probe.place: defaultdict(int) for probe in probes}
    for (height, bits), value in behind.items():
        weight = value * ahead.get((height, bits), 0)
        for node, table in tables.items():
            table[height + (bits & (1 << node) - 1).bit_count()] += weight
    return [
        sum(
            (min(height, probe.greatest) - probe.least) * weight
            for height, weight in tables[probe.place].items()
            if height > probe.least
        )
        for probe in probes
    ]


def _tally_minus(
    sweep: PythonSweep, number: int, behind: States, ahead: States, probes: Sequence[Probe]
) -> tuple[list[Any], States]:
    """Return the tallies, and the weights ahead of the stage before."""
    old, line = sweep.stages[number - 1], sweep.stages[number]
    states, tape = sweep.enter(behind, old, line), []
    for place in range(line.cells):
        tape.append({s: value for s, value in states.items() if s[1] >> place & 3 == _MINUS_STEPS})
        states = sweep.cross_cell(states, line, place, is_backward=False)
    tallies = {}
    for place in reversed(range(line.cells)):
        weight = sweep.values[vertices.weight(line.weights[place], vertices.MINUS)]
        tallies[place] = paired(tape.pop(), ahead) * weight
        ahead = sweep.cross_cell(ahead, line, place, is_backward=True)
    return [tallies[probe.place] for probe in probes], sweep.leave(ahead, old, line)


def travel(sweep: PythonSweep, trip: Trip, report: Callable[[float], None]) -> list[Any]:
    """Return the partition function and the tally of each probe; report the work on the way."""
    outputs: list[Any] = [0] * (1 + len(trip.probes))
    store: list[tuple[int, States]] = []  # by increasing slot
    previous = states = ahead = START
    for step in trip.steps:
        probes = trip.probes[step.probes.start : step.probes.stop]
        place = slice(1 + step.probes.start, 1 + step.probes.stop)
        if step.action is Action.ADVANCE:
            previous, states = states, sweep.advance(states, step.line)
        elif step.action is Action.SAVE:
            store = [(slot, saved) for slot, saved in store if slot < step.slot]
            store.append((step.slot, states))
        elif step.action is Action.RESUME:
            states = dict(store)[step.slot]
        elif step.action is Action.TURN:
            ahead = sweep.final_factors(previous, states)
            outputs[0] = paired(states, ahead)
        elif step.action is Action.RETREAT:
            ahead = sweep.retreat(ahead, step.line)
        elif step.action is Action.TALLY_MINUS:
            behind = dict(store)[step.slot]
            outputs[place], ahead = _tally_minus(sweep, step.line, behind, ahead, probes)
        elif step.action is Action.TALLY_HEIGHTS:
            outputs[place] = _tally_heights(dict(store)[step.slot], ahead, probes)
        report(step.work)
    return outputs
