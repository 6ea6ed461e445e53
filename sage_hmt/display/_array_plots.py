"""Pictures of arrays: with their entries when small, as coloured cells when large."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from ._canvas import BLUE, DARK, RED, SAND, framed, graphics
from ._layout import Cell as Place
from ._layout import Layout

_LABELLED_ROWS, _LABELLED_COLUMNS = 20, 40
_CELL_INCHES = 0.36
_PIXEL_INCHES = 0.12
_ZEROS = ("#eef1f5", SAND, "#b7d3ea", "#c4e0bd")  # by the partial sums of column and row


def _wants_labels(layout: Layout, labels: bool | None) -> bool:
    is_small = len(layout.rows) <= _LABELLED_ROWS and len(layout.columns) <= _LABELLED_COLUMNS
    return not layout.cells or (is_small if labels is None else labels)


def _labelled(layout: Layout, circled: Collection[Place], shaded: Collection[Place]) -> Any:
    plot = graphics()
    digits = max((len(str(entry)) for entry in layout.cells.values()), default=1)
    half = max(0.5, 0.17 * digits)  # half the width of a cell
    pitch = 1.6 * half if layout.is_staggered else 2 * half
    width = pitch * len(layout.columns)
    picture = framed(plot.Graphics(), width, len(layout.rows), _CELL_INCHES)
    font = min(11.0, 280 / max(width, len(layout.rows), 1))
    for place, entry in layout.cells.items():
        x, y = place[1] * pitch, -place[0]
        box = [(x - half, y - 0.5), (x + half, y - 0.5), (x + half, y + 0.5), (x - half, y + 0.5)]
        # Unshaded cells are drawn too, so that the picture has room for its outermost entries.
        picture += plot.polygon(box, color=SAND, alpha=int(place in shaded), thickness=0, zorder=0)
        if place in circled:
            picture += plot.ellipse((x, y), half - 0.05, 0.45, color=RED, thickness=1.5)
        colour = DARK if entry or layout.is_staggered else "#9aa1ab"
        word = str(entry).replace("-", "\N{MINUS SIGN}")
        picture += plot.text(word, (x, y), color=colour, fontsize=font)
    return framed(picture, width, len(layout.rows), _CELL_INCHES)


def _raster(height: int, kinds: Mapping[Place, int], colours: Sequence[str]) -> Any:
    from matplotlib.colors import ListedColormap

    columns = range(min(c for _, c in kinds), max(c for _, c in kinds) + 1)
    table = [[kinds.get((i, c), -1) for c in columns] for i in range(height)]
    palette = ListedColormap(["white", *colours])
    picture = graphics().matrix_plot(table, cmap=palette, vmin=-1.5, vmax=len(colours) - 0.5)
    return framed(picture, len(columns), height, _PIXEL_INCHES)


def plot_signs(
    layout: Layout, circled: Collection[Place], shaded: Collection[Place], labels: bool | None
) -> Any:
    if _wants_labels(layout, labels):
        return _labelled(layout, {*circled}, {*shaded})
    column_sums, row_sums = dict.fromkeys(layout.columns, 0), [0] * len(layout.rows)
    kinds = {}
    for (i, c), entry in layout.cells.items():
        kinds[i, c] = {1: 4, -1: 5}.get(entry, 2 * column_sums[c] + row_sums[i])
        column_sums[c] += entry
        row_sums[i] += entry
    return _raster(len(layout.rows), kinds, [*_ZEROS, DARK, RED])


def plot_halved(
    layout: Layout, circled: Collection[Place], shaded: Collection[Place], labels: bool | None
) -> Any:
    if _wants_labels(layout, labels):
        return _labelled(layout, {*circled}, {*shaded})
    kinds = {}
    for (i, c), entry in layout.cells.items():
        left, right = layout.cells.get((i + 1, c - 1), entry), layout.cells.get((i + 1, c + 1))
        kinds[i, c] = kinds[i, c + 1] = 0 if entry == left else 1 if entry == right else 2
    return _raster(len(layout.rows), kinds, [SAND, BLUE, RED])
