"""The figure of a lozenge tiling."""

from __future__ import annotations

from collections.abc import Sequence
from math import sqrt

from ._figure import (
    EMPTY,
    Box,
    Figure,
    Labels,
    Lines,
    Pen,
    Point,
    Polygons,
    Shape,
    Swatch,
    fitting_unit,
)
from ._palette import Palette

Corner = tuple[int, int]  # the line from the top, and the distance from the left side
Lozenge = tuple[str, Sequence[Corner]]

_DETAILED = 20  # units across, up to which positions are written
_HEIGHT = sqrt(3) / 2  # of a unit triangle
_UNIT = 2.0  # ems
_KINDS = {  # the words and the shape of each in the legend
    "left": ("leans left", ((-0.6, 0.35), (0.2, 0.35), (0.6, -0.35), (-0.2, -0.35))),
    "right": ("leans right", ((-0.2, 0.35), (0.6, 0.35), (0.2, -0.35), (-0.6, -0.35))),
    "upright": ("upright", ((0, 0.7), (0.4, 0), (0, -0.7), (-0.4, 0))),
}


def _point(i: float, p: float) -> Point:
    return p - i / 2, -i * _HEIGHT


def _border(positions: Sequence[Sequence[int]], width: int) -> list[Point]:
    """Return the corners of the region, clockwise from the upper left."""
    n, dents = len(positions), {*positions[-1]}
    corners = [(0, 0), *((i, width + (i + 1) // 2) for i in range(n + 1))]
    for p in range(width + (n + 1) // 2, 0, -1):
        corners += [(n - 1, p - 1), (n, p - 1)] if p in dents else [(n, p - 1)]
    # A dent at a side leaves a spike without area.
    path: list[Corner] = []
    for corner in [*corners, *((i, 0) for i in range(n - 1, -1, -1))]:
        if path[-2:-1] == [corner]:
            path.pop()
        elif path[-1:] != [corner]:
            path.append(corner)
    return [_point(*corner) for corner in path]


def tiling_figure(
    lozenges: Sequence[Lozenge],
    positions: Sequence[Sequence[int]],
    width: int,
    palette: Palette,
    labels: bool | None,
) -> Figure:
    if not positions:
        return EMPTY
    n = len(positions)
    box = Box(-n / 2, -n * _HEIGHT, width + 0.5, 0)
    side = max(box.width, box.height)
    is_detailed = side <= _DETAILED
    unit = _UNIT if is_detailed else fitting_unit(side, _UNIT)
    pen = Pen(palette["edge"], 0.025 if is_detailed else 0.04)
    shapes: list[Shape] = []
    for kind in _KINDS:
        outlines = [[_point(*c) for c in corners] for other, corners in lozenges if other == kind]
        shapes.append(Polygons(outlines, palette[kind], pen))
    shapes.append(Lines([_border(positions, width)], pen._replace(width=2 * pen.width)))
    if is_detailed if labels is None else labels:
        # The numbers of the last line stand in the dents.
        heights = [*range(1, n), n - 0.2]
        names = [
            ((_point(i, p - 0.5)[0], -height * _HEIGHT), str(p))
            for i, (height, row) in enumerate(zip(heights, positions, strict=True), 1)
            for p in row
        ]
        digits = max(len(name) for _, name in names)
        shapes.append(Labels(names, palette["text"], min(0.9, 2 / digits) * unit / _UNIT))
    legend = [Swatch(palette[kind], *_KINDS[kind]) for kind in _KINDS]
    return Figure(shapes, box.grown(0.1), unit, legend)
