"""The legend under a picture, which says what its colours mean."""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil

from ._figure import Box, Figure, Inset, Labels, Pen, Point, Polygons, Shape, Swatch
from ._palette import Palette

_LARGE = 20  # units along a side, beyond which a picture has its legend by default
_PAGE_WIDTH, _PAGE_HEIGHT = 36, 50  # these and the lengths below are in ems of the legend
_LINE, _INDENT, _LETTER, _GAP = 1.5, 1.6, 0.47, 1.2


def _column_width(column: Sequence[Swatch]) -> float:
    return _INDENT + _LETTER * max(len(swatch.meaning) for swatch in column) + _GAP


def _columns(swatches: Sequence[Swatch], width: float) -> list[Sequence[Swatch]]:
    """Return the shortest columns that fit side by side into the width, or else one column."""
    for count in range(len(swatches), 0, -1):
        length = ceil(len(swatches) / count)
        columns = [swatches[k : k + length] for k in range(0, len(swatches), length)]
        if sum(map(_column_width, columns)) - _GAP <= width:
            break
    return columns


def with_legend(figure: Figure, palette: Palette, is_wanted: bool | None) -> Figure:
    """Return the figure with its ``legend`` drawn under it: by default, if the figure is large."""
    box = figure.box
    if is_wanted is None:
        is_wanted = max(box.width, box.height) > _LARGE
    if not (is_wanted and figure.legend):
        return figure
    # A figure that is larger than a page will shrink, and the legend must stay legible.
    em = max(0.85 / figure.unit, box.width / _PAGE_WIDTH, box.height / _PAGE_HEIGHT)
    columns = _columns(figure.legend, box.width / em)
    shapes: list[Shape] = []
    texts: list[tuple[Point, str]] = []
    left = 0.0
    for column in columns:
        for line, swatch in enumerate(column, 1):
            middle = -line * _LINE
            outline = [((left + 0.6 + x) * em, (middle + y) * em) for x, y in swatch.outline]
            shapes.append(Polygons([outline], swatch.colour, Pen(palette["zero"], 0.04 * em)))
            words = swatch.meaning.replace(" ", r"\ ")
            texts.append((((left + _INDENT) * em, middle * em), rf"\mathrm{{{words}}}"))
        left += _column_width(column)
    shapes.append(Labels(texts, palette["text"], em * figure.unit, is_centred=False))
    width, height = (left - _GAP) * em, (len(columns[0]) + 0.6) * _LINE * em
    start = (box.left + box.right - width) / 2
    whole = Box(min(box.left, start), box.bottom - height, max(box.right, start + width), box.top)
    return Figure([*figure.shapes, Inset(shapes, (start, box.bottom))], whole, figure.unit)
