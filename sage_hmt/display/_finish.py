"""The options that apply to a finished figure: its size, its lines and its opacity."""

from __future__ import annotations

from dataclasses import dataclass
from math import inf
from typing import Any, NamedTuple

from .. import _input
from ._figure import Figure

POINTS_PER_INCH = 72

_LEAST, _MOST = 1e-3, 1e3
_MOST_ENLARGEMENT = 1.75


class Page(NamedTuple):
    """The size of text, and the space for a picture, if no size is asked for; all in points."""

    fontsize: float
    width: float
    height: float
    least: float = 0  # a picture whose sides are shorter is enlarged


def _length(value: Any, name: str) -> float:
    try:
        if isinstance(value, str | bytes | bool):
            raise TypeError
        number = float(value)
    except (TypeError, ValueError):
        raise TypeError(f"{name} must be a positive number, not {_input.shown(value)}") from None
    except OverflowError:
        number = inf
    most = 1 if name == "alpha" else _MOST
    if not _LEAST <= number <= most:
        raise ValueError(f"{name} must lie between {_LEAST:g} and {most:g}, not {number:g}")
    return number


@dataclass(frozen=True)
class Finish:
    """How large and how heavy a figure is drawn.

    EXAMPLES::

        sage: from sage_hmt.display._figure import Box, Figure
        sage: from sage_hmt.display._finish import Finish, Page
        sage: figure, page = Figure([], Box(0, 0, 18, 3), unit=2), Page(10, 300, 500)
        sage: Finish.read(fontsize=8).size(figure, page), Finish.read(figsize=3).size(figure, page)
        ((16.0, 8.0), (12.0, 6.0))
    """

    figsize: tuple[float, float] | None = None  # inches
    fontsize: float | None = None
    scale: float = 1
    thickness: float = 1
    alpha: float = 1

    @staticmethod
    def read(figsize: Any = None, **numbers: Any) -> Finish:
        read = {name: _length(value, name) for name, value in numbers.items() if value is not None}
        if figsize is None:
            return Finish(None, **read)
        sides = figsize if isinstance(figsize, list | tuple) else (figsize, figsize)
        if len(sides) != 2:
            raise ValueError(f"figsize must be one number or two, not {_input.shown(figsize)}")
        return Finish((_length(sides[0], "figsize"), _length(sides[1], "figsize")), **read)

    def size(self, figure: Figure, page: Page) -> tuple[float, float]:
        """Return the figure's unit and the size of its text, in points."""
        box = figure.box
        if self.figsize:
            width, height = self.figsize
            unit = POINTS_PER_INCH * min(width / box.width, height / box.height)
        elif self.fontsize:
            unit = self.fontsize * figure.unit
        else:
            natural = page.fontsize * figure.unit
            enlarged = min(_MOST_ENLARGEMENT * natural, page.least / max(box.width, box.height))
            unit = min(max(natural, enlarged), page.width / box.width, page.height / box.height)
        return self.scale * unit, self.scale * (self.fontsize or unit / figure.unit)
