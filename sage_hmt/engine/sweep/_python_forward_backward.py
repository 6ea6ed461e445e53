"""The forward-backward pass in plain Python, for installations without the kernel."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from ..arrays import vertices
from ._forward_backward import Action, Marginal, PassSchedule
from ._python_sweep import START, PythonSweep, States, paired, steps_before

_MINUS_STEPS = steps_before(vertices.MINUS)  # they are the same after the cell


def _height_marginals(
    forward: States, backward: States, marginals: Sequence[Marginal]
) -> list[Any]:
    """Return marginals of heights, from the forward and backward weights after their line."""
    tables: dict[int, dict[int, Any]] = {marginal.place: defaultdict(int) for marginal in marginals}
    for (height, bits), value in forward.items():
        weight = value * backward.get((height, bits), 0)
        for node, table in tables.items():
            table[height + (bits & (1 << node) - 1).bit_count()] += weight
    return [
        sum(
            (min(height, marginal.greatest) - marginal.least) * weight
            for height, weight in tables[marginal.place].items()
            if height > marginal.least
        )
        for marginal in marginals
    ]


def _minus_marginals(
    sweep: PythonSweep,
    number: int,
    forward: States,
    backward: States,
    marginals: Sequence[Marginal],
) -> tuple[list[Any], States]:
    """Go back through a stage; return its marginals of -1, and the new backward weights."""
    old, line = sweep.stages[number - 1], sweep.stages[number]
    states, tape = sweep.enter(forward, old, line), []
    for place in range(line.cells):
        tape.append({s: value for s, value in states.items() if s[1] >> place & 3 == _MINUS_STEPS})
        states = sweep.cross_cell(states, line, place, is_backward=False)
    found = {}
    for place in reversed(range(line.cells)):
        weight = sweep.values[vertices.weight(line.weights[place], vertices.MINUS)]
        found[place] = paired(tape.pop(), backward) * weight
        backward = sweep.cross_cell(backward, line, place, is_backward=True)
    return [found[marginal.place] for marginal in marginals], sweep.leave(backward, old, line)


def forward_backward(
    sweep: PythonSweep, schedule: PassSchedule, report: Callable[[float], None]
) -> list[Any]:
    """Return the partition function and each marginal; report the work on the way."""
    outputs: list[Any] = [0] * (1 + len(schedule.marginals))
    store: list[tuple[int, States]] = []  # by increasing slot
    previous = states = backward = START
    for step in schedule.steps:
        marginals = schedule.marginals[step.marginals.start : step.marginals.stop]
        place = slice(1 + step.marginals.start, 1 + step.marginals.stop)
        if step.action is Action.ADVANCE:
            previous, states = states, sweep.advance(states, step.line)
        elif step.action is Action.SAVE:
            store = [(slot, saved) for slot, saved in store if slot < step.slot]
            store.append((step.slot, states))
        elif step.action is Action.RESUME:
            states = dict(store)[step.slot]
        elif step.action is Action.TURN:
            backward = sweep.final_factors(previous, states)
            outputs[0] = paired(states, backward)
        elif step.action is Action.RETREAT:
            backward = sweep.retreat(backward, step.line)
        elif step.action is Action.MINUS_MARGINALS:
            forward = dict(store)[step.slot]
            outputs[place], backward = _minus_marginals(
                sweep, step.line, forward, backward, marginals
            )
        elif step.action is Action.HEIGHT_MARGINALS:
            outputs[place] = _height_marginals(dict(store)[step.slot], backward, marginals)
        report(step.work)
    return outputs
