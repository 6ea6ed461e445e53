"""A figure as Sage graphics. It is slow to import, so that is put off until one is drawn.

Matplotlib sizes text and lines in points. Here text is drawn as outlines, and lines get their
width when they are painted, so both follow the size that the picture finally has.

A saved picture names the classes that it holds, so they must stay in their modules: this one,
``_figure``, ``_finish`` and ``_palette``.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath, text_to_path
from matplotlib.ticker import FormatStrFormatter, MaxNLocator
from matplotlib.transforms import Affine2D

from ..engine.work import WorkLimitError, require_memory
from ._figure import (
    ADVANCES,
    BLANK,
    DIGIT_HEIGHT,
    Blob,
    Figure,
    Inset,
    Labels,
    Lines,
    Mosaic,
    Pen,
    Point,
    Polygons,
    Shape,
)
from ._finish import POINTS_PER_INCH, Finish, Page
from ._palette import Colour, sage_plotting

Graphics: Any = sage_plotting("graphics").Graphics
GraphicPrimitive: Any = sage_plotting("primitive").GraphicPrimitive

_MOST_BOXES = 100_000  # a mosaic with more becomes a bitmap
_BITMAP_SIDE = 2000  # cells are repeated up to this, since some viewers blur the edge of a pixel
_TEXT_EDGE = 0.2  # pixels
_FONT = FontProperties(math_fontfamily="cm", size=100)

_SCREEN = Page(fontsize=12, width=650, height=800, least=200)
_BORDER = 0.3  # inches that matplotlib's tight layout takes from each dimension
_TITLE_HEIGHT, _SHORTEST_SIDE = 0.3, 0.2  # inches
_LONGEST_SIDE = 650  # inches; at Sage's default dpi, matplotlib draws hardly more
_PIXEL_BYTES = 12


class _Layer(NamedTuple):
    path: Any
    fill: Colour | None
    pen: Pen | None = None
    places: Any = None  # if given, a path with the points at which copies are stamped
    is_crisp: bool = False  # its edges are moved to those of pixels


@lru_cache(1024)
def _formula(text: str) -> tuple[Any, float]:
    """Return the outline of a formula of size 1, and its width."""
    width = text_to_path.get_text_width_height_descent(f"${text}$", _FONT, ismath=True)[0]
    outline = TextPath((0, 0), f"${text}$", prop=_FONT)
    return outline.transformed(Affine2D().scale(1 / 100)), width / 100


@lru_cache(len(ADVANCES))
def _character(character: str) -> Any:
    """Return the outline of a character of a number, in the middle of the width TeX gives it."""
    outline = _formula(character)[0]
    left, right = outline.get_extents().intervalx
    shift = 0 if character.isdigit() else (ADVANCES[character] - left - right) / 2
    return outline.transformed(Affine2D().translate(shift, 0))


def _outline(text: str, size: float, is_centred: bool) -> Any:
    if {*text} <= ADVANCES.keys():  # a number, which matplotlib would be slow to typeset
        parts, width = [], 0.0
        for character in text:
            parts.append(_character(character).transformed(Affine2D().translate(width, 0)))
            width += ADVANCES[character]
        outline = Path.make_compound_path(*parts)
    else:
        outline, width = _formula(text)
    start = -width / 2 if is_centred else 0
    return outline.transformed(Affine2D().translate(start, -DIGIT_HEIGHT / 2).scale(size))


def _path(parts: Sequence[Sequence[Point]], is_closed: bool) -> Any:
    points: list[Point] = []
    codes = []
    for part in parts:
        points += part
        codes += [Path.MOVETO] + [Path.LINETO] * (len(part) - 1)
        if is_closed:
            points.append(part[0])
            codes.append(Path.CLOSEPOLY)
    return Path(numpy.array(points, dtype=float), codes)


def _blob_path(blob: Blob) -> Any:
    arcs = (
        Path.arc(start, end).transformed(Affine2D().scale(blob.radius).translate(*centre))
        for centre, start, end in blob.arcs()
    )
    joined = Path.make_compound_path(*arcs)
    codes = [Path.LINETO if code == Path.MOVETO else code for code in joined.codes[1:]]
    return Path([*joined.vertices, joined.vertices[0]], [Path.MOVETO, *codes, Path.CLOSEPOLY])


def _layers(shape: Shape, text_size: float) -> Iterator[_Layer]:
    match shape:
        case Polygons() if shape.outlines:
            yield _Layer(_path(shape.outlines, True), shape.fill, shape.pen)
        case Lines() if shape.paths:
            yield _Layer(_path(shape.paths, False), None, shape.pen)
        case Blob():
            yield _Layer(_blob_path(shape), shape.fill, shape.pen)
        case Labels():
            places = defaultdict(list)
            for point, text in shape.texts:
                places[text].append(point)
            for text, points in places.items():
                outline = _outline(text, shape.size * text_size, shape.is_centred)
                yield _Layer(outline, shape.colour, places=Path(points))
        case Mosaic():
            for colour, boxes in shape.boxes().items():
                yield _Layer(_path([box.corners() for box in boxes], True), colour, is_crisp=True)
        case Inset():
            move = Affine2D().translate(*shape.shift)
            for layer in (layer for part in shape.shapes for layer in _layers(part, text_size)):
                if layer.places is None:
                    yield layer._replace(path=layer.path.transformed(move))
                else:
                    yield layer._replace(places=layer.places.transformed(move))


class _Painter(Artist):
    def __init__(self, layers: list[_Layer], finish: Finish) -> None:
        super().__init__()
        self._layers, self._finish = layers, finish

    def draw(self, renderer: Any) -> None:
        to_device, alpha = self.axes.transData, self._finish.alpha
        origin, step = to_device.transform([(0, 0), (1, 1)])
        unit = float(min(abs(step - origin)))
        points_per_unit = unit / renderer.points_to_pixels(1.0)
        for layer in self._layers:
            context = renderer.new_gc()
            context.set_clip_rectangle(self.axes.bbox)
            context.set_snap(layer.is_crisp)
            context.set_capstyle("round")
            context.set_joinstyle("round")
            context.set_linewidth(0)
            if layer.pen:
                context.set_foreground((*layer.pen.colour.rgb, alpha), isRGBA=True)
                context.set_linewidth(layer.pen.width * self._finish.thickness * points_per_unit)
            fill = (*layer.fill.rgb, alpha) if layer.fill else None
            if layer.places is None:
                renderer.draw_path(context, layer.path, to_device, fill)
            elif isinstance(renderer, RendererAgg):
                # Its stamps would sit on whole pixels, and its thin strokes of text would fade.
                context.set_foreground(fill, isRGBA=True)
                context.set_linewidth(_TEXT_EDGE / renderer.points_to_pixels(1.0))
                for x, y in to_device.transform(layer.places.vertices):
                    place = Affine2D.from_values(unit, 0, 0, unit, x, y)
                    renderer.draw_path(context, layer.path, place, fill)
            else:
                scale = Affine2D().scale(unit)
                renderer.draw_markers(context, layer.path, scale, layer.places, to_device, fill)
            context.restore()


def _add_bitmap(subplot: Any, mosaic: Mosaic, alpha: float, zorder: float) -> None:
    colours = numpy.zeros((BLANK + 1, 4), dtype=numpy.uint8)
    for code, colour in enumerate(mosaic.colours):
        colours[code] = [round(255 * part) for part in (*colour.rgb, alpha)]
    codes = numpy.frombuffer(b"".join(mosaic.rows), dtype=numpy.uint8).reshape(len(mosaic.rows), -1)
    copies = max(_BITMAP_SIDE // max(codes.shape), 1)
    pixels, box = colours[codes.repeat(copies, 0).repeat(copies, 1)], mosaic.box
    extent = (box.left, box.right, box.bottom, box.top)
    subplot.imshow(pixels, extent=extent, origin="upper", interpolation="none", zorder=zorder)


def _require_short_sides(width: float, height: float) -> None:
    if max(width, height) > _LONGEST_SIDE:
        raise WorkLimitError(
            f"the picture would be {max(width, height):.0f} inches long, but the limit is "
            f"{_LONGEST_SIDE}; lower figsize, which is in inches"
        )


class Drawing(GraphicPrimitive):
    """A whole figure as one primitive, with text of ``text_size`` units."""

    def __init__(self, figure: Figure, finish: Finish, text_size: float, zorder: Any) -> None:
        self.figure, self.finish, self.text_size = figure, finish, text_size
        super().__init__({"zorder": zorder})

    def _repr_(self) -> str:
        return f"Drawing of {len(self.figure.shapes)} shapes"

    def _allowed_options(self) -> dict[str, str]:
        return {"zorder": "The layer level in which to draw"}

    def get_minmax_data(self) -> dict[str, float]:
        box = self.figure.box
        return {"xmin": box.left, "xmax": box.right, "ymin": box.bottom, "ymax": box.top}

    def _render_on_subplot(self, subplot: Any) -> None:
        _require_short_sides(*subplot.figure.get_size_inches())  # show() and save() may set a size
        zorder = float(self.options()["zorder"])
        layers: list[_Layer] = []
        for shape in self.figure.shapes:
            if isinstance(shape, Mosaic) and shape.count_boxes(_MOST_BOXES) > _MOST_BOXES:
                _add_bitmap(subplot, shape, self.finish.alpha, zorder)
            else:
                layers += _layers(shape, self.text_size)
        subplot.add_artist(_Painter(layers, self.finish)).set(zorder=zorder, in_layout=False)


class ColourBar(Drawing):
    """The scale of a mosaic whose colours stand for ``10^low`` to ``10^high``."""

    def __init__(self, mosaic: Mosaic, low: float, high: float, fontsize: Any) -> None:
        self.colours, self.ends, self.fontsize = mosaic.colours, (low, high), fontsize
        super().__init__(Figure((), mosaic.box), Finish(), 1, 0)

    def _render_on_subplot(self, subplot: Any) -> None:
        colour_map = ListedColormap([colour.code for colour in self.colours])
        scale = ScalarMappable(Normalize(*self.ends), colour_map)
        ticks = MaxNLocator(6, integer=True, min_n_ticks=1)
        bar = subplot.figure.colorbar(scale, ax=subplot, ticks=ticks, format="$10^{%d}$")
        bar.solids.set(rasterized=False, edgecolor="face")
        bar.ax.tick_params(labelsize=float(self.fontsize or 10))


class Picture(Graphics):
    """Graphics that keep their size and their lack of axes when Sage's ``plot`` sets options."""

    def _set_extra_kwds(self, kwds: dict[str, Any]) -> None:
        options = {**self._extra_kwds, **kwds}
        size, dpi = options.get("figsize"), options.get("dpi", Graphics.SHOW_OPTIONS["dpi"])
        if size is not None:
            width, height = map(float, size if isinstance(size, list | tuple) else (size, size))
            _require_short_sides(width, height)
            needed = int(width * height * float(dpi) ** 2 * _PIXEL_BYTES)
            require_memory(needed, "a picture of this size", "lower its figsize or dpi")
        super()._set_extra_kwds(options)


def as_graphics(figure: Figure, finish: Finish, options: dict[str, Any]) -> Any:
    """Return the picture; ``options`` are ``zorder`` and those of Sage's ``show``."""
    unit, em = finish.size(figure, _SCREEN)
    width, height = (
        max(side * unit / POINTS_PER_INCH, _SHORTEST_SIDE) + _BORDER
        for side in (figure.box.width, figure.box.height)
    )
    if options.get("title"):
        height += _TITLE_HEIGHT
    picture = Picture()
    picture.add_primitive(Drawing(figure, finish, em / unit, options.pop("zorder", 0)))
    picture.set_aspect_ratio(1)
    defaults = {"axes": False, "aspect_ratio": 1, "axes_pad": 0, "figsize": [width, height]}
    picture._set_extra_kwds({**defaults, "fontsize": finish.fontsize, **options})
    return picture


def _whole_ticks(low: float, high: float) -> list[float]:
    locator = MaxNLocator(8, steps=[1, 2, 5, 10], integer=True, min_n_ticks=1)
    return [float(tick) for tick in locator.tick_values(low, high) if low <= tick <= high]


def as_heat_map(mosaic: Mosaic, low: float, high: float, options: dict[str, Any]) -> Any:
    """Return the mosaic in Sage's frame, with the scale from ``10^low`` to ``10^high``."""
    box, picture = mosaic.box, Picture()
    picture.add_primitive(Drawing(Figure([mosaic], box), Finish(), 1, 0))
    picture.add_primitive(ColourBar(mosaic, low, high, options.get("fontsize")))
    ticks = [_whole_ticks(box.left, box.right), _whole_ticks(box.bottom, box.top)]
    defaults = {"frame": True, "axes": False, "axes_pad": 0, "figsize": [7, 4]}
    defaults |= {"ticks": ticks, "tick_formatter": [FormatStrFormatter("%d")] * 2}
    defaults |= {"axes_labels": ["exponent of $Q$", "exponent of $P$"], "axes_labels_size": 1}
    picture._set_extra_kwds(defaults | options)
    return picture
