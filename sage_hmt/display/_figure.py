"""The description of a picture: shapes, in the order in which they are painted.

All lengths, also the widths of lines, are in the figure's unit, so that a picture looks the same
at every size.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from math import atan2, degrees
from typing import NamedTuple

from ..engine.work import WorkLimitError, require_memory
from ._palette import Colour

Point = tuple[float, float]

CELL_EMS = 1.7  # the side of a cell that holds -1 in a circle
LABEL_COST = 5  # shapes
ADVANCES = {**dict.fromkeys("0123456789/", 0.5), "-": 0.778, ".": 0.278}  # in ems, as in TeX
DIGIT_HEIGHT = 0.66  # ems

_MOST_SHAPES = 250_000
_MOST_CELLS, _LONGEST_SIDE, _CELL_BYTES = 2**24, 2**15, 40
_RUN = re.compile(rb"(.)\1*", re.DOTALL)
_LONG_DIGITS = re.compile(r"(\d{6})(\d{24,})(\d{6})")


def require_few_shapes(count: int, what: str, advice: str) -> None:
    if count > _MOST_SHAPES:
        raise WorkLimitError(f"{what} would take more than {_MOST_SHAPES} shapes; {advice}")


def require_few_cells(width: int, height: int, what: str) -> None:
    if width * height > _MOST_CELLS or max(width, height) > _LONGEST_SIDE:
        raise WorkLimitError(
            f"{what} would have {height} by {width} cells, but a picture has at most "
            f"{_MOST_CELLS}, and {_LONGEST_SIDE} along a side"
        )
    require_memory(width * height * _CELL_BYTES, what, "draw a smaller one")


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def corners(self) -> list[Point]:
        left, bottom, right, top = self
        return [(left, bottom), (right, bottom), (right, top), (left, top)]

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)


class Pen(NamedTuple):
    colour: Colour
    width: float


class Polygons(NamedTuple):
    outlines: Sequence[Sequence[Point]]
    fill: Colour | None
    pen: Pen | None = None


class Lines(NamedTuple):
    paths: Sequence[Sequence[Point]]
    pen: Pen


class Blob(NamedTuple):
    """All that lies within ``radius`` of a point, a segment or an anticlockwise convex polygon.

    EXAMPLES::

        sage: from sage_hmt.display._figure import Blob
        sage: Blob([(0, 0), (0, 3)], 1, None).arcs()
        [((0, 0), 180.0, 360.0), ((0, 3), 0.0, 180.0)]
    """

    core: Sequence[Point]
    radius: float
    fill: Colour | None
    pen: Pen | None = None

    def arcs(self) -> list[tuple[Point, float, float]]:
        """Return the centre and the two angles of each arc of the outline."""
        if len(self.core) == 1:
            return [(self.core[0], 0.0, 360.0)]
        sides = zip(self.core, [*self.core[1:], self.core[0]], strict=True)
        normals = [degrees(atan2(x - u, v - y)) % 360 for (x, y), (u, v) in sides]
        return [
            (centre, normals[k - 1], normals[k - 1] + (normals[k] - normals[k - 1]) % 360)
            for k, centre in enumerate(self.core)
        ]


class Labels(NamedTuple):
    """Formulas in TeX, each centred at its point or starting there."""

    texts: Sequence[tuple[Point, str]]
    colour: Colour
    size: float = 1  # relative to the figure's text
    is_centred: bool = True


def shortened(text: str) -> str:
    r"""Return a number as TeX, with only the count of its middle digits if they are too many.

    EXAMPLES::

        sage: from sage_hmt.display._figure import shortened
        sage: print(shortened(str(10^50 + 7)))
        100000\langle39\rangle000007
    """
    return _LONG_DIGITS.sub(
        lambda match: rf"{match[1]}\langle{len(match[2])}\rangle{match[3]}", text
    )


def text_width(text: str) -> float:
    """Return the width in ems of a number that ``shortened`` has written."""
    return sum(ADVANCES[character] for character in re.sub(r"\\[lr]angle", "0", text))


class Mosaic(NamedTuple):
    """Rows of coloured cells, each of height 1. A byte is a place in ``colours``, or ``BLANK``.

    EXAMPLES::

        sage: from sage_hmt.display._figure import BLANK, Mosaic
        sage: Mosaic([bytes([BLANK, 0, 0, 1])], ['red', 'blue'], (0, 0), 1).boxes()
        {'blue': [Box(left=3, bottom=-1, right=4, top=0)],
         'red': [Box(left=1, bottom=-1, right=3, top=0)]}
    """

    rows: Sequence[bytes]  # of one length, from the top
    colours: Sequence[Colour]
    corner: Point  # the upper left one
    cell_width: float

    @property
    def box(self) -> Box:
        left, top = self.corner
        return Box(left, top - len(self.rows), left + self.cell_width * len(self.rows[0]), top)

    def _runs(self) -> Iterator[tuple[int, int, int, int]]:
        for i, row in enumerate(self.rows):
            for run in _RUN.finditer(row):
                if row[run.start()] != BLANK:
                    yield row[run.start()], i, run.start(), run.end()

    def count_boxes(self, most: int) -> int:
        """Return the number of boxes, or ``most + 1`` if there are more."""
        return sum(1 for _ in islice(self._runs(), most + 1))

    def boxes(self) -> dict[Colour, list[Box]]:
        """Return, by colour, the longest runs of equal cells in each row."""
        (left, top), width = self.corner, self.cell_width
        found: dict[int, list[Box]] = {}
        for code, i, start, end in self._runs():
            box = Box(left + start * width, top - i - 1, left + end * width, top - i)
            found.setdefault(code, []).append(box)
        return {self.colours[code]: found[code] for code in sorted(found)}


BLANK = 255


class Inset(NamedTuple):
    """The shapes of another figure, moved by ``shift``."""

    shapes: Sequence[Shape]
    shift: Point


Shape = Polygons | Lines | Blob | Labels | Mosaic | Inset


class Swatch(NamedTuple):
    """A line of a legend: a colour, its meaning in plain words, and a shape around (0, 0)."""

    colour: Colour
    meaning: str
    outline: Sequence[Point] = ((-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5))


class Figure(NamedTuple):
    shapes: Sequence[Shape]
    box: Box
    unit: float = CELL_EMS  # in ems of the text, which sets the picture's natural size
    legend: Sequence[Swatch] = ()  # drawn outside the box, as the option show_legend asks


EMPTY = Figure((), Box(0, 0, 1, 1))


def fitting_unit(side: float, largest: float) -> float:
    """Return a unit, in ems, with which a picture of this side is no wider than a page."""
    return min(largest, 32 / max(side, 1))
