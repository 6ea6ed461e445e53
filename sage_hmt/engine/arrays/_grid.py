"""The six-vertex model that every family becomes.

The height at node ``(i, c)``, the corner below row ``i`` and right of column ``c``, is the
number of entries of row ``i`` that are at most ``c``. A configuration is a height function
between those of two arrays, on the columns ``first..last``.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import repeat
from math import prod
from typing import Any, NamedTuple

from . import _vertices as vertices
from ._places import Cell, Rows, Sign
from ._vertices import CellWeights


class Band(NamedTuple):
    """The least and the greatest height at each of some nodes."""

    low: list[int]
    high: list[int]


class Region(NamedTuple):
    """What a grid knows if it is the fundamental region of a symmetric matrix."""

    has_diagonal: bool  # as its left side
    has_antidiagonal: bool  # as its right side
    count_bound: int
    unfolded: Callable[[Sequence[int]], Rows]  # the array, from the parities of the heights


@dataclass(frozen=True, eq=False)
class Grid:
    """The least and the greatest array, the columns, and the weights of each cell.

    EXAMPLES:

    The halved triangles of order 3 with bottom row 0, 9 and bound 9::

        sage: from sage_hmt.engine.arrays import trees
        sage: grid = trees(3r, [0r, 0r], [0r, 9r], 9r).grid()
        sage: grid.lower, grid.upper
        (((0,), (0,), (0, 9)), ((9,), (9,), (0, 9)))
        sage: grid.heights((row, 4) for row in range(4))
        Band(low=[0, 0, 0, 1], high=[0, 1, 1, 1])
        sage: grid.runs, grid.slack(4)
        ([range(0, 1), range(1, 9), range(9, 10)], 2)
        sage: sorted(grid.special), grid.keeping('Q').special
        ([(3, 0), (3, 9)], {})
        sage: grid.monomials, grid.degree('P'), grid.degree('Q')
        (('Q', 'P'), 2, 2)
    """

    lower: Rows
    upper: Rows
    first: int
    last: int
    ordinary: CellWeights = vertices.ORDINARY
    floor: CellWeights = vertices.ORDINARY  # the ordinary cell of the last row
    special: Mapping[Cell, CellWeights] = field(default_factory=dict)
    depths: Mapping[int, int] = field(default_factory=dict)  # of the columns that end early
    degrees: Mapping[str, int] = field(default_factory=dict)  # bounds that the cells do not show
    marks: frozenset[int] = frozenset()  # further columns that no run may pass over
    region: Region | None = None

    @property
    def order(self) -> int:
        return len(self.lower)

    @property
    def width(self) -> int:
        return self.last - self.first + 1

    def key(self) -> tuple[Any, ...]:
        """Return all that the total weight depends on."""
        cells = self.ordinary, self.floor, sorted(self.special.items()), sorted(self.depths.items())
        return self.lower, self.upper, self.first, self.last, *cells

    def depth(self, column: int) -> int:
        return self.depths.get(column, self.order)

    def columns(self, row: int) -> range:
        """Return the columns that reach ``row``."""
        first, last = self.first, self.last
        while self.depth(first) < row:
            first += 1
        while self.depth(last) < row:
            last -= 1
        return range(first, last + 1)

    def _default_weights(self, row: int) -> CellWeights:
        return self.floor if row == self.order else self.ordinary

    def weights(self, row: int, column: int) -> CellWeights:
        return self.special.get((row, column), self._default_weights(row))

    def row_weights(self, row: int, columns: range) -> list[CellWeights]:
        default, special = self._default_weights(row), self.special
        return [special.get((row, column), default) for column in columns]

    def column_weights(self, column: int) -> list[CellWeights]:
        defaults = [self.ordinary] * (self.order - 1) + [self.floor]
        cells = enumerate(defaults[: self.depth(column)], 1)
        return [self.special.get((row, column), default) for row, default in cells]

    def heights(self, nodes: Iterable[Cell]) -> Band:
        """Return the least and the greatest height at each of the nodes."""
        upper, lower = self._bounds
        low, high = [], []
        for row, column in nodes:
            low.append(bisect_right(upper[row], column))
            high.append(bisect_right(lower[row], column))
        return Band(low, high)

    @cached_property
    def _bounds(self) -> tuple[Rows, Rows]:
        """The upper and the lower array from row 0, which give the least and greatest heights."""
        return ((), *self.upper), ((), *self.lower)

    def row_heights(self, row: int, columns: range) -> Band:
        """Return :meth:`heights` along a row."""
        upper, lower = self._bounds
        return Band(
            [*map(bisect_right, repeat(upper[row]), columns)],
            [*map(bisect_right, repeat(lower[row]), columns)],
        )

    def column_heights(self, column: int, depth: int) -> Band:
        """Return :meth:`heights` along a column, from row 0 to ``depth``."""
        upper, lower = self._bounds
        return Band(
            [*map(bisect_right, upper, repeat(column, depth + 1))],
            [*map(bisect_right, lower, repeat(column, depth + 1))],
        )

    def slack(self, column: int) -> int:
        """Return by how much the heights right of a column can differ, over all rows."""
        low, high = self.column_heights(column, self.depth(column))
        return sum(high) - sum(low)

    @cached_property
    def runs(self) -> list[range]:
        """The runs of columns that look alike."""
        marks = {self.first, self.last, *self.depths, *(column for _, column in self.special)}
        marks.update(self.marks, *self.lower, *self.upper)
        ordered = sorted(marks)
        runs = []
        for column, following in zip(ordered, [*ordered[1:], self.last + 1], strict=True):
            runs.append(range(column, column + 1))
            if following > column + 1:
                runs.append(range(column + 1, following))
        return runs

    def marked(self, columns: Iterable[int]) -> Grid:
        """Return the grid in which each of these columns, if it has them, is a run of its own."""
        marks = {column for column in columns if self.first <= column <= self.last}
        return replace(self, marks=self.marks | marks)

    def with_sign(self, place: Sign, entry: int) -> Grid:
        """Return the grid of the configurations with this entry in one of its cells."""
        cell = (place.row, place.column)
        weights = vertices.restricted(self.weights(*cell), "entry", entry)
        return replace(self, special={**self.special, cell: weights})

    def keeping(self, variables: Iterable[str]) -> Grid:
        """Return the grid with all other variables at 1, which may have fewer special cells."""
        kept = frozenset(variables)
        ordinary, floor = (vertices.keeping(cell, kept) for cell in (self.ordinary, self.floor))
        special = {}
        for (row, column), cell in self.special.items():
            weights = vertices.keeping(cell, kept)
            if weights != (floor if row == self.order else ordinary):
                special[row, column] = weights
        return replace(self, ordinary=ordinary, floor=floor, special=special)

    @cached_property
    def monomials(self) -> tuple[str, ...]:
        """The weights other than 0 and 1, after that of an ordinary -1, whatever it is."""
        others = {m for cell in {self.ordinary, *self.special.values()} for m in cell if m}
        minus = vertices.weight(self.ordinary, vertices.MINUS) or vertices.ONE
        return minus, *sorted(others - {minus})

    @property
    def is_mirrored(self) -> bool:
        """Whether the grid is its own mirror image in row ``width``, as for a matrix.

        The mirror takes row ``i`` to the complement of row ``2 width - 1 - i``. It keeps each
        1 and -1, so the rows below the mirror weigh as much as those above it.
        """
        full = 2 * self.width - 1  # from this row on, all columns are taken
        if not 1 < full <= self.order or self.special or self.depths:
            return False
        columns = set(range(self.first, self.last + 1))
        pairs = zip(((), *self.lower[:full]), (*self.upper[full - 1 :: -1], ()), strict=True)
        is_plain = vertices.reweighted(self.ordinary, vertices.MINUS, "Q") == vertices.ORDINARY
        return (
            is_plain
            and self.ordinary == self.floor
            and all(columns - set(least) == set(greatest) for least, greatest in pairs)
        )

    def degree(self, variable: str) -> int:
        """Bound the degree in a variable, which no monomial has twice."""

        def has_it(weights: Iterable[vertices.Monomial]) -> bool:
            return any(variable in monomial for monomial in weights if monomial)

        cells = self.order * self.width
        if not has_it(self.ordinary):
            cells = sum(map(has_it, self.special.values()))
        elif not any(has_it(cell[:-1]) for cell in {self.ordinary, *self.special.values()}):
            cells = self._most_minus_ones  # the last vertex is the only one that has it
        return min(cells, self.degrees.get(variable, cells))

    @cached_property
    def _most_minus_ones(self) -> int:
        # Each -1 of a row removes an entry of the row above, and follows a 1 in a free column.
        degree = 0
        for row in range(2, self.order + 1):
            above, below = self.upper[row - 2], self.lower[row - 1]
            growth = len(below) - len(above)
            movable = sum(high > low for high, low in zip(above, below, strict=False))
            columns = self.columns(row)
            if self.region and self.region.has_diagonal:
                growth = -1  # beside a mirror, a row may begin and end with -1
            pairs = (columns.stop - columns.start - growth) // 2
            degree += min(movable, self.width - len(below), pairs)
        return degree

    def count_bound(self) -> int:
        """Bound the number of configurations."""
        return self._count_bound

    @cached_property
    def _count_bound(self) -> int:
        # Given the row above, k free entries (or gaps) of a row range over intervals of total
        # length at most width + k; the AM-GM inequality bounds the product.
        bound = 1
        for lower, upper in zip(self.lower, self.upper, strict=True):
            spans = [high - low + 1 for low, high in zip(lower, upper, strict=True) if high > low]
            free = min(len(spans), self.width - len(lower))
            bound *= min(prod(spans), (self.width + free) ** free // free**free)
        return min(bound, self.region.count_bound) if self.region else bound
