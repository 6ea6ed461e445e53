"""A figure as Sage graphics. Import this only once ``sage_plotting`` has been called."""

from __future__ import annotations

from typing import Any

from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.ticker import FormatStrFormatter, MaxNLocator
from sage.plot.graphics import Graphics
from sage.plot.primitive import GraphicPrimitive

from ..engine.work import WorkLimitError, require_memory
from ._artist import add_figure
from ._figure import Figure, Mosaic
from ._finish import POINTS_PER_INCH, Finish, Page

_SCREEN = Page(fontsize=12, width=650, height=800, least=200)
_BORDER = 0.3  # inches that matplotlib's tight layout takes from each dimension
_TITLE_HEIGHT, _SHORTEST_SIDE = 0.3, 0.2  # inches
_LONGEST_SIDE = 650  # inches; at Sage's default dpi, matplotlib draws hardly more
_PIXEL_BYTES = 12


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
        add_figure(subplot, self.figure, self.finish, self.text_size, zorder)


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
    size = finish.size(figure, _SCREEN)
    width, height = (
        max(side * size.unit / POINTS_PER_INCH, _SHORTEST_SIDE) + _BORDER
        for side in (figure.box.width, figure.box.height)
    )
    if options.get("title"):
        height += _TITLE_HEIGHT
    picture = Picture()
    picture.add_primitive(Drawing(figure, finish, size.em / size.unit, options.pop("zorder", 0)))
    picture.set_aspect_ratio(1)
    defaults = {"axes": False, "aspect_ratio": 1, "axes_pad": 0, "figsize": [width, height]}
    picture._set_extra_kwds({**defaults, "fontsize": finish.fontsize, **options})
    return picture


def _whole_ticks(low: float, high: float) -> list[float]:
    locator = MaxNLocator(8, steps=[1, 2, 5, 10], integer=True, min_n_ticks=1)
    return [float(tick) for tick in locator.tick_values(low, high) if low <= tick <= high]


def as_chart(mosaic: Mosaic, low: float, high: float, options: dict[str, Any]) -> Any:
    """Return the mosaic in Sage's frame, with the scale from ``10^low`` to ``10^high``."""
    box, picture = mosaic.box, Picture()
    picture.add_primitive(Drawing(Figure([mosaic], box), Finish(), 1, 0))
    picture.add_primitive(ColourBar(mosaic, low, high, options.get("fontsize")))
    ticks = [_whole_ticks(box.left, box.right), _whole_ticks(box.bottom, box.top)]
    defaults = {"frame": True, "axes": False, "axes_pad": 0, "ticks": ticks}
    defaults["tick_formatter"] = [FormatStrFormatter("%d")] * 2
    picture._set_extra_kwds({**defaults, **options})
    return picture
