"""The order in which a sweep crosses a grid: by rows or by columns, one line at a time.

While a line of ``w`` cells is crossed, a state is a path over ``w + 2`` nodes: new heights up to
the current cell, then old heights plus one. Each step rises by 0 or 1, and a cell changes the
height at one node. Only paths between the grid's bounds are stored.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from math import comb
from operator import add, sub

from ..arrays import Grid, vertices

Band = tuple[list[int], list[int]]

_ROWS_WIDTH_RATIO = 4  # a wider grid is always swept by columns
_SAMPLES = 5


@dataclass(frozen=True, eq=False)
class Line:
    start: int  # the position of node 0, to align consecutive lines
    before: Band
    after: Band
    weights: Sequence[int]
    repeat: int = 1

    @property
    def cells(self) -> int:
        return len(self.weights)

    @cached_property
    def band(self) -> Band:
        def merged(pick: Callable[[int, int], int], old: list[int], new: list[int]) -> list[int]:
            raised = [height + 1 for height in old]
            return [new[0], *map(pick, raised, new[1:]), raised[-1]]

        return (
            merged(min, self.before[0], self.after[0]),
            merged(max, self.before[1], self.after[1]),
        )

    @cached_property
    def states(self) -> int:
        low, high = self.band
        counts = [1] * (high[0] - low[0] + 1)
        for base, first, last in zip(low, low[1:], high[1:], strict=False):
            counts = list(map(add, [*counts, 0], [0, *counts]))[first - base : last - base + 1]
        return sum(counts)

    @cached_property
    def degree(self) -> int:
        """The degree in ``w`` of the power ``T^w`` of this line's transfer matrix.

        ``T - 1`` raises some height, and they can rise this many times in all.
        """
        return sum(map(sub, self.after[1], self.after[0]))

    @property
    def is_skipped(self) -> bool:
        """Whether interpolating the power of ``T`` is cheaper than taking it."""
        return self.repeat > self.degree + 2

    @property
    def crossings(self) -> int:
        return self.degree + 1 if self.is_skipped else self.repeat

    @cached_property
    def skip_coefficients(self) -> list[int]:
        """Return Lagrange's ``c`` with ``T^(repeat - 1) = sum(c[i] T^i)``, or none."""
        if not self.is_skipped:
            return []
        w, d = self.repeat - 1, self.degree
        coefficients = [(-1) ** d * comb(w - 1, d)]
        for i in range(d):
            coefficients.append(-coefficients[i] * (w - i) * (d - i) // ((i + 1) * (w - i - 1)))
        return coefficients

    def encoded(self) -> list[int]:
        head = [self.start, len(self.weights), len(self.skip_coefficients)]
        words = [*head, *self.band[0], *self.band[1], *self.after[0], *self.after[1], *self.weights]
        return words if self.is_skipped else words * self.repeat


def _row_line(grid: Grid, index: int) -> Line:
    row = index + 1
    columns = grid.columns(row)
    nodes = range(columns.start - 1, columns.stop)
    return Line(
        columns.start - grid.first,
        grid.heights((row - 1, column) for column in nodes),
        grid.heights((row, column) for column in nodes),
        [grid.weights(row, column) for column in columns],
    )


def _column_line(grid: Grid, index: int) -> Line:
    column, repeat = grid.runs[index]
    nodes = range(grid.depth(column) + 1)
    return Line(
        0,
        grid.heights((row, column - 1) for row in nodes),
        grid.heights((row, column) for row in nodes),
        [vertices.transposed(grid.weights(row, column)) for row in nodes[1:]],
        repeat,
    )


class Plan:
    """The lines of one direction, built on demand so that a hopeless job is seen at once.

    A mirrored plan stops halfway, and pairs each state of its last line with the complementary
    state of the line before.
    """

    def __init__(self, line: Callable[[int], Line], length: int, is_mirrored: bool = False) -> None:
        self._line, self._length, self.is_mirrored = line, length, is_mirrored
        self._built: dict[int, Line] = {}

    def _at(self, index: int) -> Line:
        if index not in self._built:
            self._built[index] = self._line(index)
        return self._built[index]

    @cached_property
    def sampled_states(self) -> int:
        """A lower bound on :attr:`states`, from a few lines."""
        places = {(2 * k + 1) * self._length // (2 * _SAMPLES) for k in range(_SAMPLES)}
        return max(self._at(index).states for index in {*places, self._length - 1})

    @cached_property
    def lines(self) -> list[Line]:
        return [self._at(index) for index in range(self._length)]

    @cached_property
    def states(self) -> int:
        return max(line.states for line in self.lines)

    @cached_property
    def work(self) -> int:
        """About how many vector operations one evaluation takes."""
        return sum(
            line.crossings * ((line.states + 20) * (len(line.weights) + 8) // 4)
            for line in self.lines
        )

    @property
    def nanoseconds(self) -> int:
        """About the time of one evaluation in the kernel."""
        return 5 * self.work // 2 + 2000 * sum(line.crossings for line in self.lines)

    @property
    def coefficient_count(self) -> int:
        return sum(line.crossings for line in self.lines if line.is_skipped)

    @property
    def coefficient_bits(self) -> int:
        """Bound the bits of all the skip coefficients together."""
        return sum(
            line.crossings * line.degree * (line.repeat.bit_length() + 1)
            for line in self.lines
            if line.is_skipped
        )

    @property
    def buffers(self) -> int:
        return 3 if any(line.is_skipped for line in self.lines) else 2

    def encoded(self) -> array[int]:
        """Return the plan as kernel/sweep.h reads it."""
        first = self.lines[0]
        flat = [0] * len(first.after[0])
        # The sweep starts from a line with the single state of height zero.
        words = [first.start, len(first.weights), 0, *flat, 0, *flat, 0, *flat, *flat]
        words += first.weights
        for line in self.lines:
            words += line.encoded()
        length = 1 + sum(1 if line.is_skipped else line.repeat for line in self.lines)
        nodes = max(len(line.band[0]) for line in self.lines)
        stride = 1 + max(max(map(sub, line.band[1], line.band[0])) for line in self.lines)
        return array("i", [length, nodes, stride, self.buffers > 2, self.is_mirrored, *words])


@lru_cache(4)
def directions(grid: Grid) -> list[Plan]:
    """Return the sweep by columns and, unless the grid is far too wide for it, by rows."""
    plans = [Plan(partial(_column_line, grid), len(grid.runs))]
    if grid.is_mirrored:
        plans.append(Plan(partial(_row_line, grid), grid.width, is_mirrored=True))
    elif grid.width <= _ROWS_WIDTH_RATIO * grid.order:
        plans.append(Plan(partial(_row_line, grid), grid.order))
    return plans
