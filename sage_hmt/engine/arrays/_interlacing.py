"""Arrays of interlacing rows with a lower and an upper bound on each entry.

Rows increase strictly, each is as long as the one above or one longer, and
``a[i+1][j] <= a[i][j] <= a[i+1][j+1] - gap``. The arrays form a distributive lattice, and are
ordered lexicographically, top row first.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from . import _vertices as vertices
from ._grid import Grid
from ._places import Cell, Position, Row, Rows
from ._space import Space


def halved_lengths(order: int) -> Row:
    """Return 1, 1, 2, 2, ..., the lengths of the rows of a halved triangle."""
    return tuple(i // 2 + 1 for i in range(order))


def _diagonals(rows: list[list[int]]) -> range:
    return range(len(rows[-1]) if rows else 0)


def _raise_to_an_array(lower: list[list[int]], gap: int) -> None:
    """Raise each entry as little as interlacing asks: from the left, each diagonal upwards."""
    for j in _diagonals(lower):
        for i in reversed(range(len(lower))):
            row = lower[i]
            if j >= len(row):
                break
            if i + 1 < len(lower) and row[j] < lower[i + 1][j]:
                row[j] = lower[i + 1][j]
            if j:
                row[j] = max(row[j], row[j - 1] + 1, lower[i - 1][j - 1] + gap)


def _lower_to_an_array(upper: list[list[int]], lower: list[list[int]], gap: int) -> bool:
    """Lower each entry likewise, from the right; return whether all stay above ``lower``."""
    for j in reversed(_diagonals(upper)):
        for i, row in enumerate(upper):
            if j >= len(row):
                continue
            if i and j < len(upper[i - 1]) and row[j] > upper[i - 1][j]:
                row[j] = upper[i - 1][j]
            if j + 1 < len(row) and row[j] >= row[j + 1]:
                row[j] = row[j + 1] - 1
            if i + 1 < len(upper) and j + 1 < len(upper[i + 1]):
                row[j] = min(row[j], upper[i + 1][j + 1] - gap)
            if row[j] < lower[i][j]:
                return False
    return True


@dataclass(frozen=True)
class Interlacing(Space):
    """A nonempty set of arrays. The bounds are its least and its greatest member.

    EXAMPLES:

    Bounds that are not attained are tightened, and a cut gives two such sets::

        sage: from sage_hmt.engine.arrays import Interlacing
        sage: space = Interlacing().between([[0r], [2r, 5r]], [[9r], [2r, 5r]])
        sage: space.lower, space.upper
        (((2,), (2, 5)), ((5,), (2, 5)))
        sage: [(half.lower[0], half.upper[0]) for half in space.split()]
        [((2,), (3,)), ((4,), (5,))]
    """

    lower: Rows = ()
    upper: Rows = ()
    gap: int = 0  # 1 for patterns, whose diagonals are shifted apart
    p_cells: tuple[Cell, ...] = ()  # weight P where the row above has the same entry in place
    unweighted_cells: tuple[Cell, ...] = ()  # a -1 here does not count for Q

    @property
    def lengths(self) -> Row:  # type: ignore[override]
        return tuple(map(len, self.lower))

    def between(self, lower: list[list[int]], upper: list[list[int]]) -> Interlacing | None:
        """Return the arrays of this kind within the bounds, which are tightened in place."""
        _raise_to_an_array(lower, self.gap)
        if not _lower_to_an_array(upper, lower, self.gap):
            return None
        return replace(self, lower=tuple(map(tuple, lower)), upper=tuple(map(tuple, upper)))

    def admits(self, array: Rows) -> bool:
        return all(
            low <= entry <= high
            for rows in zip(self.lower, array, self.upper, strict=True)
            for low, entry, high in zip(*rows, strict=True)
        )

    def blocks(self, is_backward: bool = False, start: Rows | None = None) -> Iterator[Interlacing]:
        yield self

    def cuts_left(self) -> int:
        bounds = zip(self.lower, self.upper, strict=True)
        return sum(
            (high - low).bit_length() for rows in bounds for low, high in zip(*rows, strict=True)
        )

    def split(
        self, towards: Rows | None = None
    ) -> tuple[Interlacing | None, Interlacing | None] | None:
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

    def with_entry(self, place: Position, value: int) -> Interlacing:
        """Return the arrays that have one of the values of a place."""
        entry = value + place.offset
        narrowed = self._narrowed(place.row - 1, place.place, entry, entry)
        assert narrowed
        return narrowed

    def grid(self) -> Grid:
        ordinary = vertices.ORDINARY
        if self.gap:
            ordinary = vertices.reweighted(ordinary, vertices.BOTH, vertices.ZERO)
            ordinary = vertices.reweighted(ordinary, vertices.MINUS, vertices.ONE)
        special: dict[Cell, vertices.CellWeights] = {}
        for cells, vertex, weight in (
            (self.p_cells, vertices.DOWN, "P"),
            (self.unweighted_cells, vertices.MINUS, vertices.ONE),
        ):
            for cell in cells:
                special[cell] = vertices.reweighted(special.get(cell, ordinary), vertex, weight)
        last = max(row[-1] for row in self.upper)
        return Grid(self.lower, self.upper, self.lower[-1][0], last, ordinary, ordinary, special)
