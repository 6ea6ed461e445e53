"""Lattice paths as a figure and as LaTeX."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby, pairwise

from .._input import written
from ._figure import (
    CELL_EMS,
    EMPTY,
    LABEL_COST,
    Blob,
    Box,
    Figure,
    Labels,
    Lines,
    Pen,
    Point,
    Shape,
    fitting_unit,
    require_few_shapes,
    shortened,
    text_width,
)
from ._layout import latex_array
from ._palette import Palette

Path = Sequence[Sequence[int]]

_DETAILED = 30  # units across, up to which names are written
_GRID = 80  # the same for the grid
_FAR = 1000  # paths that are higher up are drawn from height 0
_LONGEST_RUN = 3  # steps that are written one by one


def _corners(path: Path) -> list[Sequence[int]]:
    triples = zip(path, path[1:], path[2:], strict=False)
    turns = [point for before, point, after in triples if before[0] + after[0] != 2 * point[0]]
    return [path[0], *turns, path[-1]]


def _names(routes: Sequence[Sequence[Point]], palette: Palette) -> Labels:
    names = []
    for i, route in enumerate(routes, 1):
        names.append(((-0.85, route[0][1]), f"S_{{{i}}}"))
        names.append(((route[-1][0] + 0.5, route[-1][1] + 0.5), f"E_{{{i}}}"))
    return Labels(names, palette["text"], 1 if len(routes) < 10 else 0.85)


def _coordinates(grid: Box, around: Box, shift: int, palette: Palette) -> tuple[Labels, Box]:
    """Return the numbers below and right of the grid, and the box that includes them."""
    left, bottom, right, top = map(int, grid)
    size = 0.75
    heights = {y: shortened(written(y + shift)) for y in range(bottom, top + 1)}
    width = size * max(map(text_width, heights.values())) / CELL_EMS
    numbers: list[tuple[Point, str]] = [((x, bottom - 0.8), str(x)) for x in range(left, right + 1)]
    numbers += [((right + 0.6 + width / 2, y), text) for y, text in heights.items()]
    whole = around._replace(bottom=bottom - 1.1, right=right + 0.7 + width)
    return Labels(numbers, palette["index"], size), whole


def paths_figure(
    paths: Sequence[Path], palette: Palette, labels: bool | None, indices: bool | None
) -> Figure:
    if not paths:
        return EMPTY
    low, high = paths[0][0][1], paths[-1][-1][1]
    shift = low if abs(low) > _FAR else 0
    left, bottom, right, top = 0, low - shift - 1, paths[0][-1][0] + 1, high - shift + 1
    side = max(right - left, top - bottom)
    cost = sum(map(len, paths)) // 4 + (LABEL_COST * 3 * side if indices else 0)
    require_few_shapes(cost, "the picture of these paths", "take a smaller pattern")
    routes = [[(x, y - shift) for x, y in _corners(path)] for path in paths]
    grid = Box(left, bottom, right, top)
    box = grid.grown(0.4)
    shapes: list[Shape] = []
    if side <= _GRID:
        lines: list[list[Point]] = [[(x, box.bottom), (x, box.top)] for x in range(left, right + 1)]
        lines += [[(box.left, y), (box.right, y)] for y in range(bottom, top + 1)]
        shapes.append(Lines(lines, Pen(palette["grid"], 0.025 if side <= _DETAILED else 0.05)))
    width = 0.1 if side <= _DETAILED else 0.3
    shapes.append(Lines(routes, Pen(palette["path"], width)))
    ends = dict.fromkeys(point for route in routes for point in (route[0], route[-1]))
    shapes += [Blob([point], 0.04 + width, palette["text"]) for point in ends]
    texts = []
    if side <= _DETAILED if labels is None else labels:
        texts.append(_names(routes, palette))
        box = box._replace(left=-1.3)
    if indices:
        numbers, box = _coordinates(grid, box, shift, palette)
        texts.append(numbers)
    unit = CELL_EMS if side <= _DETAILED else fitting_unit(side, 1)
    shapes += [text._replace(size=text.size * unit / CELL_EMS) for text in texts]
    return Figure(shapes, box.grown(0.05), unit)


def _steps(path: Path) -> str:
    arrows = (r"{\uparrow}" if p[0] == q[0] else r"{\rightarrow}" for p, q in pairwise(path))
    runs = ((arrow, sum(1 for _ in run)) for arrow, run in groupby(arrows))
    return "".join(arrow * n if n <= _LONGEST_RUN else f"{arrow}^{{{n}}}" for arrow, n in runs)


def paths_latex(paths: Sequence[Path]) -> str:
    """Return an array with the start, the steps and the end of each path, the highest on top."""
    rows = []
    for path in reversed(paths):
        start, end = (f"({x}, {written(y)})" for x, y in (path[0], path[-1]))
        rows.append([start, _steps(path), end])
    return latex_array("rcl", rows)
