"""Exact polynomials from their values modulo primes.

A bound on the sum of the absolute values of the coefficients bounds each of them, and with the
degrees it bounds every value. No step stops early on a guess.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from fractions import Fraction
from functools import partial
from itertools import compress, product
from math import prod
from operator import itemgetter
from typing import NamedTuple

from .. import native
from ..work import Progress, hmt_options, require_memory, run, run_each, split_range, track
from ._axes import Mesh
from ._checkpoints import Checkpoints
from ._interpolation import interpolate
from ._lanes import Lanes
from ._lifting import lift
from ._primes import primes_beyond
from ._problem import Problem, Query, Terms
from ._schedule import Schedule, is_counted_first, is_single_lane

_SHORT_INTERPOLATION = 10**5  # residues: not worth a thread
_BAR_STEPS = 1000


class _Task(NamedTuple):
    """Some primes, and a stretch of their points. The lanes are made where the task runs."""

    primes: Sequence[int]
    span: range


class _LaneProgress(Progress):
    """A bar that takes a step for each task, and moves in between if the problem can tell.

    It starts at the share that was stored. Since it is polled, it also makes the checkpoints save.
    """

    def __init__(
        self, schedule: Schedule, spans: Sequence[range], store: Checkpoints | None
    ) -> None:
        super().__init__(schedule.problem.label, _BAR_STEPS)
        self._lanes_done, self._store = schedule.problem.lanes_done, store
        self._earlier_lanes, self._lanes = self._lanes_done(), sum(map(len, spans))
        self._share = self._lanes / schedule.lanes
        self._tasks, self._tasks_done, self._shown = len(spans), 0, 0

    def advance(self, steps: int = 1) -> None:
        if self._store:
            self._store.save(only_if_due=True)
        self._tasks_done += steps
        lanes = self._lanes_done() - self._earlier_lanes
        left = self._share * (1 - max(self._tasks_done / self._tasks, lanes / self._lanes))
        shown, self._shown = self._shown, int((1 - left) * _BAR_STEPS)
        super().advance(self._shown - shown)


def _evaluate_task(
    evaluate: Callable[[Lanes, bytearray], array[int]], mesh: Mesh, task: _Task, stop: bytearray
) -> array[int]:
    return evaluate(mesh.lanes(task.primes, task.span), stop)


def _evaluate(schedule: Schedule, primes: Sequence[int], executor: Executor | None) -> array[int]:
    """Return the outputs of all lanes: by prime, then by point."""
    mesh = schedule.mesh
    work = partial(_evaluate_task, schedule.problem.evaluate, mesh)
    if executor is None and schedule.is_short:
        return work(_Task(primes, range(schedule.lanes)), bytearray(1))
    values = array("I", [0]) * (schedule.lanes * mesh.width)
    store, missing = None, [range(schedule.lanes)]
    if hmt_options.checkpoints and schedule.is_stored:
        store = Checkpoints(hmt_options.checkpoints, schedule.problem, mesh, primes, values)
        missing = store.load()
    spans, tasks = schedule.spans(missing), []
    for span in spans:
        first, start = divmod(span.start, mesh.size)
        last = (span.stop - 1) // mesh.size
        tasks.append(_Task(primes[first : last + 1], range(start, start + len(span))))

    def receive(index: int, outputs: array[int]) -> None:
        start = spans[index].start * mesh.width
        values[start : start + len(outputs)] = outputs
        if store:
            store.add(spans[index])

    try:
        with _LaneProgress(schedule, spans, store) as progress:
            run_each(work, tasks, executor or schedule.threads, receive, progress)
    finally:
        if store:
            store.save()
    return values


def _interpolate(values: array[int], mesh: Mesh, primes: Sequence[int]) -> None:
    sizes, block = [axis.size for axis in mesh.axes], mesh.size * mesh.width

    def work(indices: range, stop: bytearray) -> None:
        for index in indices:
            if not stop[0]:
                interpolate(values, index * block, sizes, mesh.width, primes[index])

    tasks = split_range(len(primes), _SHORT_INTERPOLATION // block)
    if native.kernel() and len(tasks) > 1:
        run(work, tasks, min(hmt_options.threads, len(tasks)), "interpolation")
    else:
        for task in track(tasks, "interpolation"):
            work(task, bytearray(1))


def _exponents(problem: Problem, mesh: Mesh) -> Iterator[tuple[int, ...]]:
    """Yield the exponents in the order of a table of coefficients of one polynomial."""
    powers = [range(axis.size) for axis in mesh.axes]
    if not problem.expanded:
        return product(*powers)
    # The powers of the expanded variable change fastest, whatever its place.
    place, last = mesh.variables.index(problem.expanded), len(powers) - 1
    del powers[place]
    exponents = product(*powers, range(mesh.width // problem.outputs))
    if place == last:
        return exponents
    order = [*range(place), last, *range(place, last)]
    return map(itemgetter(*order), exponents)


def _terms(exponents: Iterator[tuple[int, ...]], numbers: list[int], scale: int) -> Terms:
    terms: Terms = dict(zip(compress(exponents, numbers), filter(None, numbers), strict=True))
    if scale > 1:
        return {exponents: Fraction(c, scale) for exponents, c in terms.items()}
    return terms


def _single_values(problem: Problem, query: Query, prime: int) -> list[Terms]:
    schedule = Schedule.single(problem, query)
    require_memory(problem.task_bytes, f"the {problem.label}")
    return [*map(query.constant, _evaluate(schedule, [prime], query.executor))]


def solve_each(problem: Problem, count_bound: int, query: Query) -> list[Terms]:
    """Return the terms of each output. Its coefficients' sizes sum to at most ``count_bound``."""
    if query.prime and is_single_lane(problem, query):
        return _single_values(problem, query, query.prime)
    if is_counted_first(problem, count_bound.bit_length(), query):
        counts = solve_each(problem, count_bound, query.counting())
        count_bound = max(int(count.get((), 0)) for count in counts)
    expected = Schedule.expected(problem, count_bound.bit_length(), query)
    require_memory(expected.memory, f"the {problem.label}")
    mesh = expected.mesh
    denominators = prod(axis.denominator for axis in mesh.axes)
    primes = primes_beyond(
        2 << mesh.bits, mesh.period, denominators, problem.least_prime, problem.prime_limit
    )
    values = _evaluate(Schedule(problem, mesh, len(primes)), primes, query.executor)
    if mesh.size > 1:
        _interpolate(values, mesh, primes)
    scale, outputs = mesh.scale, problem.outputs
    numbers = lift(values, primes, scale)
    return [_terms(_exponents(problem, mesh), numbers[k::outputs], scale) for k in range(outputs)]


def solve(problem: Problem, count_bound: int, query: Query) -> Terms:
    """Return the terms of a problem that has one output."""
    (terms,) = solve_each(problem, count_bound, query)
    return terms
