"""Whole monotone triangles as interlacing arrays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from . import _vertices as vertices
from ._grid import Grid
from ._interlacing import Interlacing


@dataclass(frozen=True)
class _WholeTriangles(Interlacing):
    has_z: bool = False  # for each column left of the top entry

    def grid(self) -> Grid:
        # An entry above its lower left neighbour is special, or equals the lower right one.
        cell = vertices.reweighted(vertices.ORDINARY, vertices.MINUS, "QX")
        cell = vertices.reweighted(cell, vertices.BOTH, "X")
        grid, n = super().grid(), len(self.lower)
        top = vertices.reweighted(cell, vertices.EMPTY, "Z")
        special = {(1, c): top for c in range(grid.first, grid.last)} if self.has_z else {}
        degrees = {"X": n * (n - 1) // 2}
        return replace(grid, ordinary=cell, floor=cell, special=special, degrees=degrees)


def whole_triangles(bottom_row: Sequence[int], has_z: bool = False) -> Interlacing:
    """Return the monotone triangles over a strictly increasing row."""
    row, lengths = tuple(bottom_row), range(1, len(bottom_row) + 1)
    lower, upper = tuple(row[:i] for i in lengths), tuple(row[-i:] for i in lengths)
    return _WholeTriangles(lower, upper, has_z=has_z)
