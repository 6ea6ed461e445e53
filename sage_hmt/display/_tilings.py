"""The figures of lozenge tilings: of a quartered hexagon, and of a hexagon with a hole."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from math import sqrt
from typing import NamedTuple

from ..engine.arrays import Rows
from ..engine.paths import lozenges
from ._arrays import MIXED
from ._figure import (
    EMPTY,
    LABEL_COST,
    Blob,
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
    require_few_shapes,
)
from ._palette import Palette
from ._shifted import Part, PartStyle, Variables, variable_legend

Corner = tuple[int, int]  # in a quartered hexagon: the line from the top, and the place on it
Lozenge = tuple[str, Sequence[Corner]]

_DETAILED = 20  # units across, up to which numbers are written
_OUTLINED = 70  # the same for the outlines of a hexagon's lozenges, which would darken it
_HEIGHT = sqrt(3) / 2  # of a unit triangle
_QUARTER_UNIT, _HEXAGON_UNIT = 2.0, 2.3  # ems
_KINDS = {  # the words and the shape of each in the legend
    "left": ("leans left", ((-0.6, 0.35), (0.2, 0.35), (0.6, -0.35), (-0.2, -0.35))),
    "right": ("leans right", ((-0.2, 0.35), (0.6, 0.35), (0.2, -0.35), (-0.6, -0.35))),
    "upright": ("upright", ((0, 0.7), (0.4, 0), (0, -0.7), (-0.4, 0))),
}


def _point(x: float, y: float) -> Point:
    """Return where a point of the triangular lattice lies; see ``engine.paths.lozenges``."""
    return x - y / 2, y * _HEIGHT


def _quarter_point(i: float, p: float) -> Point:
    return p - i / 2, -i * _HEIGHT


def _unit_and_pen(side: float, largest: float, palette: Palette) -> tuple[float, Pen]:
    if side <= _DETAILED:
        return largest, Pen(palette["edge"], 0.025)
    return fitting_unit(side, largest), Pen(palette["edge"], 0.04)


def _lozenges(
    tiles: Iterable[Lozenge], point: Callable[..., Point], palette: Palette, pen: Pen | None
) -> tuple[list[Shape], list[Swatch]]:
    """Return a shape and a line of the legend for each kind of lozenge."""
    outlines: dict[str, list[list[Point]]] = {kind: [] for kind in _KINDS}
    for kind, corners in tiles:
        outlines[kind].append([point(*corner) for corner in corners])
    legend = [Swatch(palette[kind], *_KINDS[kind]) for kind in _KINDS]
    return [Polygons(outlines[kind], palette[kind], pen) for kind in _KINDS], legend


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
    return [_quarter_point(*corner) for corner in path]


def tiling_figure(
    tiles: Sequence[Lozenge],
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
    unit, pen = _unit_and_pen(side, _QUARTER_UNIT, palette)
    shapes, legend = _lozenges(tiles, _quarter_point, palette, pen)
    shapes.append(Lines([_border(positions, width)], pen._replace(width=2 * pen.width)))
    if side <= _DETAILED if labels is None else labels:
        # The numbers of the last line stand in the dents.
        heights = [*range(1, n), n - 0.2]
        names = [
            ((_quarter_point(i, p - 0.5)[0], -height * _HEIGHT), str(p))
            for i, (height, row) in enumerate(zip(heights, positions, strict=True), 1)
            for p in row
        ]
        digits = max(len(name) for _, name in names)
        shapes.append(Labels(names, palette["text"], min(0.9, 2 / digits) * unit / _QUARTER_UNIT))
    return Figure(shapes, box.grown(0.1), unit, legend)


class Hexagon(NamedTuple):
    """The tiling of a plane partition, with the sides ``n`` and ``n + k`` around the hole."""

    rows: Rows
    n: int
    k: int
    has_mirrors: bool

    @property
    def width(self) -> int:
        return 2 * self.n + self.k

    def shows_parts(self, labels: bool | None) -> bool:
        return self.width <= _DETAILED if labels is None else labels

    def borders(self) -> list[list[Point]]:
        n, k = self.n, self.k
        outer = [(n, 0), (n, n + k), (0, n + k), (-n - k, 0), (-n - k, -n), (0, -n), (n, 0)]
        return [[_point(*c) for c in line] for line in (outer, [(0, 0), (0, k), (-k, 0), (0, 0)])]

    def cuts(self) -> list[list[Point]]:
        """Return the two lines that bound the part of the tiling that determines all of it."""
        n, k = self.n, self.k
        mirrors = [(0, k), (n / 2, n + k)], [(0, k / 2), (n, (n + k) / 2)]
        lines = mirrors if self.has_mirrors else ([(0, k), (0, n + k)], [(0, 0), (n, 0)])
        return [[_point(*end) for end in line] for line in lines]


def hexagon_figure(
    hexagon: Hexagon, variables: Variables, palette: Palette, has_parts: bool
) -> Figure:
    n, k, width = hexagon.n, hexagon.k, hexagon.width
    if not n:
        return EMPTY
    cost = 3 * n * (n + k) + (LABEL_COST * sum(map(len, hexagon.rows)) if has_parts else 0)
    require_few_shapes(cost, "the picture of this tiling", "lower n or k")
    unit, pen = _unit_and_pen(width, _HEXAGON_UNIT, palette)
    tiles = lozenges(hexagon.rows, n, k)
    shapes, legend = _lozenges(tiles, _point, palette, pen if width <= _OUTLINED else None)
    border = pen._replace(width=max(2 * pen.width, width / 400))
    shapes.append(Lines(hexagon.borders(), border))
    parts = [
        Part(_point(p, part - 0.5), str(part), variables.get((i, p)))
        for i, row in enumerate(hexagon.rows)
        for p, part in enumerate(row)
    ]
    if has_parts or variables:
        shapes.append(Lines(hexagon.cuts(), Pen(palette["index"], 1.5 * border.width)))
    if has_parts:
        text_size = min(1, 2 / len(str(n + k))) * unit / _HEXAGON_UNIT
        style = PartStyle(0.31, 0, (0.44, 0.28), text_size, palette["right"])
        shapes += style.shapes(parts, palette)
    else:
        marked = [part for part in parts if part.variable not in (None, MIXED)]
        shapes += [Blob([centre], 0.36, palette[str(x)], pen) for centre, _, x in marked]
        legend += variable_legend(variables, palette)
    box = Box(-n - k, -n * _HEIGHT, n, (n + k) * _HEIGHT)
    return Figure(shapes, box.grown(0.1 + border.width), unit, legend)
