"""Arrays of interlacing rows with a lower and an upper bound on each entry.

Rows increase strictly, each is as long as the one above or one longer, and
``a[i+1][j] <= a[i][j] <= a[i+1][j+1] - gap``. The arrays form a distributive lattice, and are
ordered lexicographically, top row first.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from . import _vertices as vertices
from ._grid import Cell, Grid, Row, Rows


def halved_lengths(order: int) -> Row:
    return tuple(i // 2 + 1 for i in range(order))


@dataclass(frozen=True)
class Interlacing:
    """A nonempty set of arrays. The bounds are its least and its greatest member."""

    lower: Rows = ()
    upper: Rows = ()
    gap: int = 0
    p_cells: tuple[Cell, ...] = ()  # weight P where the row above has the same entry in place
    unweighted_cells: tuple[Cell, ...] = ()  # a -1 here does not count for Q

    has_ten_filter = False

    @property
    def lengths(self) -> Row:
        return tuple(map(len, self.lower))

    def between(self, lower: list[list[int]], upper: list[list[int]]) -> Interlacing | None:
        """Return the arrays of this kind within the bounds, which are tightened in place."""
        order, gap = len(lower), self.gap
        diagonals = range(len(lower[-1]) if lower else 0)
        for j in diagonals:
            for i in reversed(range(order)):
                row = lower[i]
                if j >= len(row):
                    break
                if i + 1 < order and row[j] < lower[i + 1][j]:
                    row[j] = lower[i + 1][j]
                if j:
                    row[j] = max(row[j], row[j - 1] + 1, lower[i - 1][j - 1] + gap)
        for j in reversed(diagonals):
            for i, row in enumerate(upper):
                if j >= len(row):
                    continue
                if i and j < len(upper[i - 1]) and row[j] > upper[i - 1][j]:
                    row[j] = upper[i - 1][j]
                if j + 1 < len(row) and row[j] >= row[j + 1]:
                    row[j] = row[j + 1] - 1
                if i + 1 < order and j + 1 < len(upper[i + 1]):
                    row[j] = min(row[j], upper[i + 1][j + 1] - gap)
                if row[j] < lower[i][j]:
                    return None
        return replace(self, lower=tuple(map(tuple, lower)), upper=tuple(map(tuple, upper)))

    def admits(self, array: Rows) -> bool:
        """Return whether an interlacing array of the right shape is within the bounds."""
        return all(
            low <= entry <= high
            for rows in zip(self.lower, array, self.upper, strict=True)
            for low, entry, high in zip(*rows, strict=True)
        )

    def split(
        self, towards: Rows | None = None
    ) -> tuple[Interlacing | None, Interlacing | None] | None:
        """Cut into an earlier and a later part, next to ``towards``; ``None`` for one array."""
        for i, (lows, highs) in enumerate(zip(self.lower, self.upper, strict=True)):
            if lows != highs:
                j = next(j for j, low in enumerate(lows) if low < highs[j])
                cut = max(lows[j], towards[i][j] - 1) if towards else (lows[j] + highs[j]) // 2
                return self._narrowed(i, j, lows[j], cut), self._narrowed(i, j, cut + 1, highs[j])
        return None

    def _narrowed(self, i: int, j: int, low: int, high: int) -> Interlacing | None:
        lower, upper = list(map(list, self.lower)), list(map(list, self.upper))
        lower[i][j], upper[i][j] = low, high
        return self.between(lower, upper)

    def grid(self) -> Grid:
        ordinary = vertices.ORDINARY
        if self.gap:
            ordinary = vertices.reweighted(ordinary, vertices.BOTH, vertices.ZERO)
            ordinary = vertices.reweighted(ordinary, vertices.MINUS, vertices.ONE)
        special: dict[Cell, int] = {}
        for cells, vertex, weight in (
            (self.p_cells, vertices.DOWN, vertices.P),
            (self.unweighted_cells, vertices.MINUS, vertices.ONE),
        ):
            for cell in cells:
                special[cell] = vertices.reweighted(special.get(cell, ordinary), vertex, weight)
        last = max(row[-1] for row in self.upper)
        return Grid(self.lower, self.upper, self.lower[-1][0], last, ordinary, ordinary, special)
