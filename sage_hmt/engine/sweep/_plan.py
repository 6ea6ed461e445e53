"""The order in which a sweep crosses a grid: by rows or by columns, one line at a time."""

from __future__ import annotations

from functools import cached_property, lru_cache

from ..arrays import Band, Cell, Grid, vertices
from ._line import Line

_ROWS_WIDTH_RATIO = 4  # a wider grid is always swept by columns
_SAMPLES = 5


class SweepPlan:
    """The lines of one direction, built on demand so that a hopeless job is seen at once.

    A mirrored plan stops halfway, and pairs each state of its last line with the complementary
    state of the line before.
    """

    is_mirrored = False

    def __init__(self, grid: Grid, length: int) -> None:
        self.grid, self._length = grid, length
        self._built: dict[int, Line] = {}

    def _line(self, index: int) -> Line:
        """Return a row of the grid, or a run of equal columns."""
        raise NotImplementedError

    def locate(self, node: Cell) -> tuple[int, int]:
        """Return the number of the stage that ends at a node, and the node's place on it."""
        raise NotImplementedError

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
    def stages(self) -> list[Line]:
        """The lines with their short runs written out, after one that holds the start."""
        first = self.lines[0]
        below, flat = [-1] * (first.cells + 1), [0] * (first.cells + 1)
        stages = [Line(first.start, Band(below, below), Band(flat, flat), first.weights)]
        for line in self.lines:
            stages += [line] if line.is_skipped else [line] * line.repeat
        return stages

    @cached_property
    def states(self) -> int:
        return max(line.states for line in self.lines)

    @cached_property
    def work(self) -> int:
        """About how many vector operations one evaluation takes."""
        return sum(line.crossings * line.crossing_work for line in self.lines)

    @cached_property
    def runs(self) -> list[Line]:
        """The long runs of equal lines, which are crossed by interpolation."""
        return [line for line in self.lines if line.is_skipped]

    @property
    def buffers(self) -> int:
        """How many times a sweep holds the :attr:`states`."""
        return 3 if self.runs else 2


class ByRows(SweepPlan):
    def __init__(self, grid: Grid) -> None:
        self.is_mirrored = grid.is_mirrored
        super().__init__(grid, grid.width if self.is_mirrored else grid.order)

    def _line(self, index: int) -> Line:
        grid, row = self.grid, index + 1
        columns = grid.columns(row)
        nodes = range(columns.start - 1, columns.stop)
        return Line(
            columns.start - grid.first,
            grid.row_heights(row - 1, nodes),
            grid.row_heights(row, nodes),
            grid.row_weights(row, columns),
        )

    def locate(self, node: Cell) -> tuple[int, int]:
        row, column = node
        return row, column + 1 - self.grid.first - self.stages[row].start


class ByColumns(SweepPlan):
    def __init__(self, grid: Grid) -> None:
        super().__init__(grid, len(grid.runs))

    def _line(self, index: int) -> Line:
        grid = self.grid
        run = grid.runs[index]
        column, depth = run.start, grid.depth(run.start)
        return Line(
            0,
            grid.column_heights(column - 1, depth),
            grid.column_heights(column, depth),
            [*map(vertices.transposed, grid.column_weights(column))],
            run.stop - run.start,
        )

    @cached_property
    def _stage_of_column(self) -> dict[int, int]:
        ends: list[int] = []
        for run, line in zip(self.grid.runs, self.lines, strict=True):
            ends += [run.stop - 1] if line.is_skipped else run
        return {column: number for number, column in enumerate(ends, 1)}

    def locate(self, node: Cell) -> tuple[int, int]:
        row, column = node
        return self._stage_of_column[column], row


@lru_cache(4)
def directions(grid: Grid) -> list[SweepPlan]:
    """Return the sweep by columns and, unless the grid is far too wide for it, by rows.

    EXAMPLES:

    Six rows of a matrix with three columns, of which the rows need only reach the mirror::

        sage: from sage_hmt.engine.arrays import trees
        sage: from sage_hmt.engine.sweep._plan import directions
        sage: grid = trees(6r, [0r] * 3r, [1r, 2r, 3r], 3r).grid().keeping('Q')
        sage: [[line.states for line in plan.lines] for plan in directions(grid)]
        [[5, 12, 8], [3, 6, 5]]

    A long run of equal columns is one line::

        sage: grid = trees(3r, [0r] * 2r, [0r, 1000r], 1000r).grid()
        sage: [(line.repeat, line.crossings) for line in directions(grid)[0].lines]
        [(1, 1), (999, 3), (1, 1)]
    """
    if grid.width <= _ROWS_WIDTH_RATIO * grid.order:
        return [ByColumns(grid), ByRows(grid)]
    return [ByColumns(grid)]
