"""The figure of a table of rationals: coloured cells, and their scale."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ

from ._arrays import shows_entries
from ._cells import cell_mosaic
from ._colour_scale import LEVELS, Scale, choose_scale, colour_bar, scale_colours
from ._figure import (
    CELL_EMS,
    EMPTY,
    Figure,
    Labels,
    Mosaic,
    Pen,
    Point,
    Polygons,
    Shape,
    fitting_unit,
    require_few_cells,
    require_few_shapes,
)
from ._layout import Layout
from ._numbers import decimal_text, shortened, text_width
from ._palette import Palette

_LABELLED_SIDE = 15
_TALLEST_CELL = 2.6  # ems; up to this, cells are square
_LONGEST_FRACTION = 7  # characters; a table with a longer one shows decimals


def _entries(layout: Layout, scale: Scale) -> dict[Any, str]:
    words = {entry: str(entry) for entry in {*layout.cells.values()}}
    if any(len(word) > _LONGEST_FRACTION for word in words.values()):
        places = scale.places + 1
        words = {x: word if x in ZZ else decimal_text(x, places) for x, word in words.items()}
    return {entry: shortened(word) for entry, word in words.items()}


def _outline(mosaic: Mosaic, layout: Layout, width: float) -> list[list[Point]]:
    """Return the border of each group of rows that are not empty."""
    pitch, outlines = mosaic.cell_width, []
    left: list[Point] = []
    right: list[Point] = []
    for i, row in enumerate([*layout.rows, ()]):
        if row:
            columns = layout.columns_of(i)
            left += [(columns[0] * pitch - width / 2, y - i) for y in (0.5, -0.5)]
            right += [(columns[-1] * pitch + width / 2, y - i) for y in (0.5, -0.5)]
        elif left:
            outlines.append([*dict.fromkeys(left + right[::-1])])
            left, right = [], []
    return outlines


def table_figure(
    layout: Layout,
    palette: Palette,
    labels: Any,
    colorbar: bool | None,
    cmap: Any,
    vmin: Any,
    vmax: Any,
) -> Figure:
    if not layout.size:
        return EMPTY
    require_few_cells(len(layout.columns), len(layout.rows), "the picture of this table")
    require_few_shapes(layout.size, "the picture of this table", "draw a smaller one")
    least, most = min(layout.cells.values()), max(layout.cells.values())
    scale, is_signed = choose_scale(least, most, vmin, vmax)
    if cmap is None:
        cmap = "Greys" if palette.is_grey else "RdBu" if is_signed else "magma_r"
    colours = scale_colours(cmap, LEVELS)
    codes = [bytes(map(scale.level, row)) for row in layout.rows]
    side = max(len(layout.columns), len(layout.rows))
    words = {}
    if shows_entries(layout, side <= _LABELLED_SIDE if labels is None else labels):
        words = _entries(layout, scale)
        needed = max(map(text_width, words.values())) + 0.7  # in ems
        unit = CELL_EMS if layout.is_staggered else min(max(needed, CELL_EMS), _TALLEST_CELL)
        width = max(1, needed / unit)
    else:
        unit = fitting_unit(1.15 * side, 1.2)  # with space for the scale
        width = 2 if layout.is_staggered else 1
    mosaic = cell_mosaic(layout, codes, colours, width)
    border = Polygons(_outline(mosaic, layout, width), None, Pen(palette["grid"], 0.05 / unit))
    shapes: list[Shape] = [mosaic, border]
    box = mosaic.box
    texts: dict[str, list[tuple[Point, str]]] = {}
    for (i, column), entry in layout.cells.items() if words else ():
        part = "background" if colours[scale.level(entry)].is_dark else "text"
        texts.setdefault(part, []).append(((column * mosaic.cell_width, -i), words[entry]))
    shapes += [Labels(texts[part], palette[part]) for part in texts]
    if colorbar:
        cut = least < scale.low, most > scale.high
        bar, box = colour_bar(box, scale, cut, colours, 1 / unit, palette["text"])
        shapes += bar
    return Figure(shapes, box.grown(0.1 / unit), unit)
