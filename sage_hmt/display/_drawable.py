"""Objects with a picture, and what all pictures share: their options and their legend."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from difflib import get_close_matches
from inspect import signature
from math import ceil
from typing import Any

from .. import _input
from ._figure import Box, Figure, Inset, Labels, Pen, Point, Polygons, Shape, Swatch
from ._finish import Finish
from ._palette import Palette, sage_plotting
from ._tikz_document import PreviewedTikzPicture

_LARGE = 20  # units along a side, beyond which a picture has its legend by default
_PAGE_WIDTH, _PAGE_HEIGHT = 36, 50  # these and the lengths below are in ems of the legend
_LINE, _INDENT, _LETTER, _GAP = 1.5, 1.6, 0.47, 1.2

Describe = Callable[..., Figure]  # takes a palette, and options of its own by name

_PALETTE_OPTIONS = ("style", "color", "colors")
_FINISH_OPTIONS = ("figsize", "fontsize", "scale", "thickness", "alpha")
_COMMON_OPTIONS = (*_PALETTE_OPTIONS, *_FINISH_OPTIONS, "show_legend")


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


def switch(value: Any, name: str) -> bool | None:
    if value not in (None, True, False):
        raise TypeError(f"{name} must be True or False, not {_input.shown(value)}")
    return None if value is None else bool(value)


def _own_options(describe: Describe) -> list[str]:
    return [*signature(describe).parameters][1:]


def _sage_options() -> list[str]:
    return [*sage_plotting("graphics").Graphics.SHOW_OPTIONS, "zorder"]


def is_drawing_option(name: str, describe: Describe) -> bool:
    return name in (*_own_options(describe), *_COMMON_OPTIONS, *_sage_options())


def _read(describe: Describe, options: dict[str, Any], others: list[str]) -> tuple[Figure, Finish]:
    """Remove all options but the ``others``, and return the picture that they ask for."""
    own = _own_options(describe)
    known = [*own, *_COMMON_OPTIONS]
    for name in options:
        if name not in known and name not in others:
            close = get_close_matches(name, known + others, 1, 0.75)
            hint = f"did you mean {close[0]!r}?" if close else f"it has {', '.join(known)}"
            raise TypeError(f"this picture has no option {name!r}; {hint}")
    palette = Palette.read(*(options.pop(name, None) for name in _PALETTE_OPTIONS))
    finish = Finish.read(**{name: options.pop(name, None) for name in _FINISH_OPTIONS})
    has_legend = switch(options.pop("show_legend", None), "show_legend")
    figure = describe(palette, **{name: options.pop(name) for name in own if name in options})
    return with_legend(figure, palette, has_legend), finish


class Drawable:
    r"""
    An object with one picture, which ``plot`` draws as Sage graphics and ``tikz`` as TikZ.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: VSASMatrices(5)[0].plot(style='bw', figsize=2)
        Graphics object consisting of 1 graphics primitive
    """

    _figure: Describe

    def _plot(self, **options: Any) -> Any:
        figure, finish = _read(self._figure, options, _sage_options())
        from ._graphics import as_graphics

        return as_graphics(figure, finish, options)

    def tikz(self, labels: Any = None, **options: Any) -> Any:
        r"""
        Return the picture of ``plot`` as TikZ, for a LaTeX document that loads ``tikz``.

        The result is Sage's ``TikzPicture``; a Sage that has none gets a stand-in with the methods
        ``content``, ``tex`` and ``pdf``. Unless a size is given, the picture takes the font of the
        text around it, and shrinks if it would be wider than a page. A notebook shows the picture
        as ``plot`` draws it, and needs no TeX for that.

        INPUT:

        The options of this object's ``plot``, and these, which ``plot`` takes too:

        - ``style`` -- ``'color'``, or ``'bw'`` for a picture that reads in black and white
        - ``color`` -- the colour of text and lines
        - ``colors`` -- a dictionary with the colours of single parts, such as ``{'Q': 'blue'}``;
          the manual's page on figures lists them
        - ``show_legend`` -- whether coloured cells and lozenges are explained under the picture;
          by default they are in a large one
        - ``fontsize`` -- the size of the entries in points; without ``figsize`` the cells follow it
        - ``figsize`` -- in inches, the longer side, or a width and a height to fit into
        - ``scale``, ``thickness`` -- factors for the whole picture, and for the width of its lines
        - ``alpha`` -- the opacity, at most 1

        EXAMPLES::

            sage: from sage_hmt import *
            sage: picture = HalvedMonotoneTriangle([[2], [1]]).tikz(style='bw')
            sage: print(picture.content())
            \begin{tikzpicture}[x=1.7em, y=1.7em, ...]
            ...
              \draw[hmtQ, line width=0.068em] (0.8,0) circle[radius=0.47];
            ...
                \node at (0.8,0) {$2$}; \node at (0,-1) {$1$};
            ...
            \end{tikzpicture}
            sage: path = picture.tex(tmp_filename(ext='.tex'), content_only=True)
        """
        return PreviewedTikzPicture(*_read(self._figure, {"labels": labels, **options}, []))
