"""The figure of a table of rationals: coloured cells, and the bar that explains their scale."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .. import _input
from ._arrays import cell_mosaic, shows_entries
from ._figure import (
    CELL_EMS,
    EMPTY,
    Box,
    Figure,
    Labels,
    Lines,
    Pen,
    Point,
    Polygons,
    Shape,
    fitting_unit,
    require_few_shapes,
    shortened,
    text_width,
)
from ._layout import Layout, decimal_text
from ._palette import Colour, Palette, colour_code, sage_plotting

_LEVELS = 129  # odd, so that the middle of a scale has a colour of its own
_MOST_TICKS = 5

_LABELLED_SIDE = 15
_TALLEST_CELL = 2.6  # ems; up to this, cells are square
_LONGEST_FRACTION = 7  # characters; a table with a longer one shows decimals


def scale_colours(cmap: Any, levels: int) -> list[Colour]:
    """Return the colours of a colour map, given as itself, by its name or by a list of colours."""
    from matplotlib import colormaps
    from matplotlib.colors import Colormap, LinearSegmentedColormap

    try:
        if isinstance(cmap, list | tuple):
            stops = [sage_plotting("colors").rgbcolor(colour) for colour in cmap]
            colour_map = LinearSegmentedColormap.from_list("stops", stops)
        else:
            colour_map = cmap if isinstance(cmap, Colormap) else colormaps[cmap]
        shades = [colour_map(k / (levels - 1)) for k in range(levels)]
    except (TypeError, ValueError, LookupError):
        raise ValueError(
            "cmap must be a colour map, its name such as 'viridis', or a list of two or more "
            f"colours, not {_input.shown(cmap)}"
        ) from None
    return [Colour(f"level{k}", colour_code(shade)) for k, shade in enumerate(shades)]


def _end(value: Any, name: str) -> Any:
    try:
        if isinstance(value, str | bool):
            raise TypeError
        return QQ(value)
    except (TypeError, ValueError, ArithmeticError):
        raise TypeError(f"{name} must be a number, not {_input.shown(value)}") from None


class Scale(NamedTuple):
    """The rationals from ``low`` to ``high``, which need not fit in floats.

    EXAMPLES::

        sage: from sage_hmt.display._tables import Scale
        sage: scale = Scale(-1/10, 3/7)
        sage: [text for _, text in scale.ticks()], scale.level(1)
        (['0.0', '0.2', '0.4'], 128)
    """

    low: Any
    high: Any

    def position(self, value: Any) -> float:
        """Return where the value lies on the scale, from 0 to 1."""
        return float(min(max((value - self.low) / (self.high - self.low), 0), 1))

    def level(self, value: Any) -> int:
        return round(self.position(value) * (_LEVELS - 1))

    def step(self) -> tuple[Any, int]:
        """Return the distance of the ticks, and the number of its decimal places."""
        least = (self.high - self.low) / _MOST_TICKS
        power = least.numerator().ndigits() - least.denominator().ndigits() - 1
        steps = ((m * QQ(10) ** e, max(-e, 0)) for e in range(power, power + 3) for m in (1, 2, 5))
        return next(step for step in steps if step[0] >= least)

    def ticks(self) -> Iterator[tuple[float, str]]:
        step, places = self.step()
        for k in range((self.low / step).ceil(), (self.high / step).floor() + 1):
            yield self.position(k * step), shortened(decimal_text(ZZ(k) * step, places))


def _scale(least: Any, most: Any, vmin: Any, vmax: Any) -> Scale:
    """Return the scale for these extreme entries; if their signs differ, zero is in its middle."""
    low, high = least, most
    if least < 0 < most:
        low, high = min(least, -most), max(most, -least)
    low = low if vmin is None else _end(vmin, "vmin")
    high = high if vmax is None else _end(vmax, "vmax")
    if low >= high and vmax is None:
        high = low + 1
    elif low >= high and vmin is None:
        low = high - 1
    elif low >= high:
        raise ValueError(f"vmin must be below vmax, but they are {low} and {high}")
    return Scale(low, high)


def _colour_bar(
    beside: Box, scale: Scale, cut: list[bool], colours: list[Colour], em: float, ink: Colour
) -> tuple[list[Shape], Box]:
    """Return the bar and the box of all. It ends in a point where entries are ``cut`` off."""
    half = min(max(0.4 * beside.height, 3 * em), 10 * em)
    left, middle = beside.right + em, (beside.top + beside.bottom) / 2
    bar = Box(left, middle - half, left + 0.9 * em, middle + half)
    shapes: list[Shape] = []
    for k, colour in enumerate(colours):  # each reaches the top, so that no seams show
        part = bar._replace(bottom=bar.bottom + bar.height * k / len(colours))
        shapes.append(Polygons([part.corners()], colour))
    pen, tip = Pen(ink, 0.04 * em), 0.9 * em
    ends = ((bar.bottom, -tip, colours[0]), (bar.top, tip, colours[-1]))
    for is_cut, (y, reach, colour) in zip(cut, ends, strict=True):
        if is_cut:
            point = ((bar.left + bar.right) / 2, y + reach)
            shapes.append(Polygons([[(bar.left, y), (bar.right, y), point]], colour, pen))
    ticks = [(bar.bottom + position * bar.height, text) for position, text in scale.ticks()]
    shapes.append(Polygons([bar.corners()], None, pen))
    shapes.append(Lines([[(bar.right, y), (bar.right + 0.25 * em, y)] for y, _ in ticks], pen))
    names = [((bar.right + 0.5 * em, y), text) for y, text in ticks]
    shapes.append(Labels(names, ink, 0.9, is_centred=False))
    right = bar.right + em * (0.5 + 0.9 * max(text_width(text) for _, text in ticks))
    bottom, top = min(beside.bottom, bar.bottom - tip), max(beside.top, bar.top + tip)
    return shapes, Box(beside.left, bottom, right, top)


def _entries(layout: Layout, scale: Scale) -> dict[Any, str]:
    words = {entry: str(entry) for entry in {*layout.cells.values()}}
    if any(len(word) > _LONGEST_FRACTION for word in words.values()):
        places = scale.step()[1] + 1
        words = {x: word if x in ZZ else decimal_text(x, places) for x, word in words.items()}
    return {entry: shortened(word) for entry, word in words.items()}


def _outline(layout: Layout, pitch: float, width: float) -> list[list[Point]]:
    """Return the border of each group of rows that are not empty."""
    outlines = []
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
    require_few_shapes(layout.size, "the picture of this table", "draw a smaller one")
    least, most = min(layout.cells.values()), max(layout.cells.values())
    scale = _scale(least, most, vmin, vmax)
    if cmap is None:
        cmap = "Greys" if palette.is_grey else "RdBu" if scale.low == -scale.high else "magma_r"
    colours = scale_colours(cmap, _LEVELS)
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
    pitch, box = mosaic.cell_width, mosaic.box
    border = Polygons(_outline(layout, pitch, width), None, Pen(palette["grid"], 0.05 / unit))
    shapes: list[Shape] = [mosaic, border]
    texts: dict[str, list[tuple[Point, str]]] = {}
    for (i, column), entry in layout.cells.items() if words else ():
        part = "background" if colours[scale.level(entry)].is_dark else "text"
        texts.setdefault(part, []).append(((column * pitch, -i), words[entry]))
    shapes += [Labels(texts[part], palette[part]) for part in texts]
    if colorbar:
        cut = [least < scale.low, most > scale.high]
        bar, box = _colour_bar(box, scale, cut, colours, 1 / unit, palette["text"])
        shapes += bar
    return Figure(shapes, box.grown(0.1 / unit), unit)
