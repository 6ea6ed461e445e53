"""Pictures of lattice paths and lozenge tilings."""

from __future__ import annotations

from collections.abc import Sequence
from math import sqrt
from typing import Any

from ._canvas import BLUE, DARK, RED, SAND, framed, graphics

_UNIT_INCHES = 0.5
_DETAILED = 30  # units across, up to which grids, names and heavy lines are drawn
_LOZENGE_COLOURS = {"upright": RED, "right": SAND, "left": BLUE}

Points = Sequence[Sequence[int]]


def plot_paths(paths: Sequence[Points]) -> Any:
    plot = graphics()
    picture = plot.Graphics()
    if not paths:
        return picture
    right, low, high = paths[0][-1][0] + 1, paths[0][0][1] - 1, paths[-1][-1][1] + 1
    is_detailed = max(right, high - low) <= _DETAILED
    if is_detailed:
        grid = [[(x, low), (x, high)] for x in range(-1, right + 1)]
        grid += [[(-1, y), (right, y)] for y in range(low, high + 1)]
        picture += sum(plot.line(ends, color="#d5d9df", thickness=0.6, zorder=0) for ends in grid)
    for i, path in enumerate(paths, 1):
        picture += plot.line(path, color=BLUE, thickness=2.5 if is_detailed else 1)
        for name, (x, y), offset in (("S", path[0], -0.35), ("E", path[-1], 0.35)):
            picture += plot.point((x, y), color=DARK, size=25 if is_detailed else 4, zorder=5)
            if is_detailed:
                picture += plot.text(f"${name}_{{{i}}}$", (x + offset, y + offset), color=DARK)
    return framed(picture, right + 1, high - low, _UNIT_INCHES)


def plot_lozenges(lozenges: Sequence[tuple[str, Points]]) -> Any:
    plot = graphics()
    picture = plot.Graphics()
    width = max((p for _, corners in lozenges for _, p in corners), default=1)
    height = max((i for _, corners in lozenges for i, _ in corners), default=1)
    thickness = 1 if max(width, height) <= _DETAILED else 0.15
    for kind, corners in lozenges:
        outline = [(p - i / 2, -i * sqrt(3) / 2) for i, p in corners]
        tile = plot.polygon(
            outline, color=_LOZENGE_COLOURS[kind], edgecolor=DARK, thickness=thickness
        )
        picture.add_primitive(tile[0])  # += would copy all earlier tiles
    return framed(picture, width, height * sqrt(3) / 2, _UNIT_INCHES)
