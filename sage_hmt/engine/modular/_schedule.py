"""How a problem is cut into tasks, and what it will cost."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import inf, log2

from .. import native, speeds
from ..work import Cost, hmt_options
from ._axes import Axis, Mesh
from ._checkpoints import LEAST_WORK, stored_share
from ._lifting import lifts_in_kernel
from ._primes import NO_MORE_PRIMES, PRIME_BITS, PRIME_LIMIT, supply_of_bits
from ._problem import Problem, Query

_INLINE_WORK = 2 * 10**6  # nanoseconds: not worth a thread
_TASK_WORK = 10**8
_TASKS_PER_THREAD = 2
_MOST_TASKS = 2000
_MOST_TASK_WORDS = 1 << 18  # of results
_LANE_BYTES = 100  # in a running task, besides its results
_TERM_BYTES = 400  # besides its digits
_PRIME_BYTES = 600  # in the tree of remainders


def is_single_lane(problem: Problem, query: Query) -> bool:
    """Return whether the result is one value modulo a prime that a lane can hold."""
    return query.has_values and problem.least_prime <= (query.prime or 0) < PRIME_LIMIT


def may_save_primes(bound_bits: int) -> bool:
    """Return whether the exact count can spare a prime that a bound of so many bits needs."""
    return bound_bits > 2 * PRIME_BITS


def is_counted_first(problem: Problem, count_bits: int, query: Query) -> bool:
    """Return whether the exact count, one cheap pass, repays itself in primes at many points."""
    return problem.counts_first and may_save_primes(count_bits) and not query.has_values


@dataclass(frozen=True)
class Schedule:
    """The evaluation of a problem on a mesh, modulo this many primes."""

    problem: Problem
    mesh: Mesh
    primes: int

    @classmethod
    def expected(cls, problem: Problem, count_bits: int, query: Query) -> Schedule:
        """Return the schedule before the primes are chosen."""
        mesh = Mesh.of(problem, count_bits, query)
        return cls(problem, mesh, mesh.bits // PRIME_BITS + 1)

    @classmethod
    def single(cls, problem: Problem, query: Query) -> Schedule:
        """Return the schedule for one value modulo the query's prime."""
        axes = (Axis(0, 1, point.value) for _, point in query.points)
        return cls(problem, Mesh(query.variables, (*axes,), 0, problem.outputs), 1)

    @property
    def lanes(self) -> int:
        return self.primes * self.mesh.size

    @property
    def groups(self) -> int:
        return -(-self.lanes // self.problem.group)

    @property
    def work(self) -> int:
        return self.groups * self.problem.work + self.primes * self.problem.prime_work

    @property
    def is_short(self) -> bool:
        return self.work <= _INLINE_WORK

    @property
    def is_stored(self) -> bool:
        """Whether the job keeps its finished lanes, where there is a folder for them."""
        return self.work >= LEAST_WORK and self.problem.key is not None

    @property
    def _value_bytes(self) -> int:
        return 4 * self.lanes * self.mesh.width

    @property
    def _most_groups(self) -> int:
        """The groups of the longest task."""
        return max(1, _MOST_TASK_WORDS // (self.problem.group * (self.mesh.width + 25)))

    @property
    def _task_bytes(self) -> int:
        lanes = min(self.groups, self._most_groups) * self.problem.group
        return self.problem.task_bytes + lanes * (_LANE_BYTES + 4 * self.mesh.width)

    @cached_property
    def threads(self) -> int:
        """As many threads as there are cores and groups, and as fit in memory."""
        fitting = (hmt_options.memory_limit - self._value_bytes) // self._task_bytes
        return max(1, min(hmt_options.threads, self.groups, fitting))

    def spans(self, missing: Sequence[range]) -> list[range]:
        """Cut these lanes into those of each task."""
        groups = min(
            _TASK_WORK * self.groups // max(self.work, 1),
            self.groups // (_TASKS_PER_THREAD * self.threads),
        )
        groups = min(max(1, groups, self.groups // _MOST_TASKS), self._most_groups)
        length = groups * self.problem.group
        return [gap[i : i + length] for gap in missing for i in range(0, len(gap), length)]

    @property
    def memory(self) -> int:
        """The bytes that are needed with one thread."""
        digits = self.mesh.terms * self.mesh.bits // 8
        overhead = self.mesh.terms * _TERM_BYTES + self.primes * _PRIME_BYTES
        return max(
            self._value_bytes + self._task_bytes,
            self._value_bytes + overhead + 2 * digits,
            overhead + 7 * digits // 2,  # Python's integers and Sage's are alive together
        )

    @property
    def seconds(self) -> float:
        mesh, primes = self.mesh, self.primes
        threads = self.threads if native.kernel() and not self.is_short else 1
        left = self.groups
        if self.is_stored:
            left = round(left * Fraction(1 - stored_share(self.problem, mesh)))
        rounds = -(-left // threads)
        roots = sum(axis.size > 1 for axis in mesh.axes)
        residue_work = speeds.RESIDUE_WORK + int(log2(primes) ** 2)
        if lifts_in_kernel(mesh.terms):
            residue_work = speeds.KERNEL_RESIDUE_WORK + min(primes, 1000) // 10
        if roots and not native.kernel():
            residue_work += speeds.PYTHON_INTERPOLATION_WORK
        nanoseconds = (
            speeds.START_WORK
            + rounds * self.problem.work
            + primes * (speeds.PRIME_WORK + self.problem.prime_work + roots * speeds.ROOT_WORK)
            + self.lanes * speeds.POINT_WORK
            + mesh.terms * (speeds.TERM_WORK + primes * residue_work)
        )
        return nanoseconds / 10**9 if nanoseconds < 10**300 else inf


def estimate(problem: Problem, count_bits: int, query: Query, excess: float = 1) -> Cost:
    """Return the cost of :func:`solve` for a bound of about this many bits. It never raises.

    The bound is expected to have ``excess`` times the bits of the true count.
    """
    if is_single_lane(problem, query):
        return Cost(Schedule.single(problem, query).seconds, problem.task_bytes)
    schedule = Schedule.expected(problem, count_bits, query)
    is_short_of_primes = schedule.mesh.bits > supply_of_bits(
        schedule.mesh.period, problem.prime_limit
    )
    seconds = schedule.seconds
    if is_counted_first(problem, count_bits, query):
        seconds = Schedule.expected(problem, count_bits, query.counting()).seconds
        seconds += Schedule.expected(problem, int(count_bits / excess), query).seconds
    return Cost(seconds, schedule.memory, NO_MORE_PRIMES if is_short_of_primes else None)
