"""Arrays as coloured cells, in which a frozen region has one colour."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import compress, count, pairwise

from ._figure import BLANK, Figure, Mosaic, Swatch, fitting_unit, require_few_cells
from ._layout import Layout
from ._palette import Colour, Palette

_SIGN_CELLS = {
    "one": "1",
    "minus_one": "{-}1",
    **{f"zero_{a}{b}": f"0 (sum above {a}, sum left {b})" for a in "01" for b in "01"},
}
_ONE, _MINUS_ONE, _ZERO_00, _ZERO_01, _ZERO_10, _ZERO_11 = range(6)
_WITH_ROW_SUM = bytes.maketrans(bytes([_ZERO_00, _ZERO_10]), bytes([_ZERO_01, _ZERO_11]))
_HALVED_CELLS = {
    "equals_left": "equals its {} left neighbour",
    "equals_right": "equals its {} right neighbour",
    "between": "equals neither",
}


def cell_mosaic(
    layout: Layout, codes: Sequence[bytes], colours: Sequence[Colour], width: float
) -> Mosaic:
    """Return the mosaic with a code for each entry, and cells of this width."""
    columns, blank, rows = layout.columns, bytes([BLANK]), []
    span = 2 if layout.is_staggered else 1  # the columns that an entry covers
    for i, row in enumerate(codes):
        spread = bytearray(span * len(row))
        for k in range(span):
            spread[k::span] = row
        start = layout.columns_of(i).start - columns.start if row else 0
        rows.append((blank * start + spread).ljust(len(columns) + span - 1, blank))
    return Mosaic(rows, colours, (columns.start * width / span - width / 2, 0.5), width / span)


def _with_cells(layout: Layout, codes: Iterator[bytes], legend: Sequence[Swatch]) -> Figure:
    require_few_cells(len(layout.columns), len(layout.rows), "the picture of this array")
    colours = [swatch.colour for swatch in legend]
    mosaic = cell_mosaic(layout, [*codes], colours, 2 if layout.is_staggered else 1)
    unit = fitting_unit(max(mosaic.box.width, mosaic.box.height), 0.9)
    return Figure([mosaic], mosaic.box, unit, legend)


def _sign_codes(layout: Layout) -> Iterator[bytes]:
    """Yield, row by row, the place in ``_SIGN_CELLS`` of each entry."""
    zeros = bytearray([_ZERO_00]) * len(layout.columns)  # of zeros whose row has partial sum 0
    for i, row in enumerate(layout.rows):
        start = layout.columns_of(i).start
        codes, places = zeros[start : start + len(row)], [*compress(count(), row)]
        for j, following in pairwise([*places, len(row)]):
            if row[j] > 0:
                codes[j:following] = codes[j:following].translate(_WITH_ROW_SUM)
            codes[j] = _ONE if row[j] > 0 else _MINUS_ONE
            zeros[start + j] = _ZERO_10 if row[j] > 0 else _ZERO_00
        yield bytes(codes)


def _halved_codes(layout: Layout) -> Iterator[bytes]:
    """Yield, row by row, the place in ``_HALVED_CELLS`` of each entry."""
    step = -1 if layout.is_upside_down else 1
    for i, row in enumerate(layout.rows):
        below = {}
        if 0 <= i + step < len(layout.rows):
            below = dict(zip(layout.columns_of(i + step), layout.rows[i + step], strict=True))
        codes = bytearray()
        for column, entry in zip(layout.columns_of(i), row, strict=True):
            if below.get(column - 1, entry) == entry:
                codes.append(0)
            else:
                codes.append(1 if below.get(column + 1) == entry else 2)
        yield bytes(codes)


def sign_cells(layout: Layout, palette: Palette) -> Figure:
    legend = [Swatch(palette[part], meaning) for part, meaning in _SIGN_CELLS.items()]
    return _with_cells(layout, _sign_codes(layout), legend)


def halved_cells(layout: Layout, palette: Palette) -> Figure:
    side = "upper" if layout.is_upside_down else "lower"
    legend = [Swatch(palette[part], text.format(side)) for part, text in _HALVED_CELLS.items()]
    return _with_cells(layout, _halved_codes(layout), legend)
