"""The figure of a cyclically symmetric tiling of a hexagon with a triangular hole."""

from __future__ import annotations

from collections.abc import Iterator
from math import sqrt
from typing import NamedTuple

from ..engine.arrays import Rows
from ..engine.paths import lozenges
from ._figure import (
    EMPTY,
    LABEL_COST,
    Blob,
    Box,
    Figure,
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
from ._shifted import MIXED, Part, PartStyle, Variables, variable_legend
from ._tilings import _KINDS

_DETAILED = 20  # units across, up to which the parts are written
_OUTLINED = 70  # the same for the outlines of the lozenges, which would darken a larger tiling
_HEIGHT = sqrt(3) / 2  # of a unit triangle
_UNIT = 2.3  # ems


def _point(x: float, y: float) -> Point:
    """Return where a point of the triangular lattice lies; see ``engine.paths.lozenges``."""
    return x - y / 2, y * _HEIGHT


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
        if self.has_mirrors:
            return [
                [_point(0, k), _point(n / 2, n + k)],
                [_point(0, k / 2), _point(n, (n + k) / 2)],
            ]
        return [[_point(0, k), _point(0, n + k)], [_point(0, 0), _point(n, 0)]]


def _lozenges(hexagon: Hexagon, palette: Palette, pen: Pen) -> Iterator[Shape]:
    outlines: dict[str, list[list[Point]]] = {kind: [] for kind in _KINDS}
    for kind, corners in lozenges(hexagon.rows, hexagon.n, hexagon.k):
        outlines[kind].append([_point(*corner) for corner in corners])
    for kind in _KINDS:
        yield Polygons(outlines[kind], palette[kind], pen if hexagon.width <= _OUTLINED else None)


def hexagon_figure(
    hexagon: Hexagon, variables: Variables, palette: Palette, has_parts: bool
) -> Figure:
    n, k, width = hexagon.n, hexagon.k, hexagon.width
    if not n:
        return EMPTY
    cost = 3 * n * (n + k) + (LABEL_COST * sum(map(len, hexagon.rows)) if has_parts else 0)
    require_few_shapes(cost, "the picture of this tiling", "lower n or k")
    unit = _UNIT if width <= _DETAILED else fitting_unit(width, _UNIT)
    pen = Pen(palette["edge"], 0.025 if width <= _DETAILED else 0.04)
    border = pen._replace(width=max(2 * pen.width, width / 400))
    shapes = [*_lozenges(hexagon, palette, pen), Lines(hexagon.borders(), border)]
    legend = [Swatch(palette[kind], *_KINDS[kind]) for kind in _KINDS]
    parts = [
        Part(_point(p, part - 0.5), str(part), variables.get((i, p)))
        for i, row in enumerate(hexagon.rows)
        for p, part in enumerate(row)
    ]
    if has_parts or variables:
        shapes.append(Lines(hexagon.cuts(), Pen(palette["index"], 1.5 * border.width)))
    if has_parts:
        text_size = min(1, 2 / len(str(n + k))) * unit / _UNIT
        style = PartStyle(0.31, 0, (0.44, 0.28), text_size, palette["right"])
        shapes += style.shapes(parts, palette)
    else:
        marked = [part for part in parts if part.variable not in (None, MIXED)]
        shapes += [Blob([centre], 0.36, palette[str(x)], pen) for centre, _, x in marked]
        legend += variable_legend(variables, palette)
    box = Box(-n - k, -n * _HEIGHT, n, (n + k) * _HEIGHT)
    return Figure(shapes, box.grown(0.1 + border.width), unit, legend)
