"""The layout and the figure of a shifted array, whose parts may each count for a variable."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ._arrays import MIXED, cell_figure, shows_entries
from ._figure import (
    CELL_EMS,
    EMPTY,
    Blob,
    Box,
    Figure,
    Labels,
    Pen,
    Point,
    Polygons,
    Shape,
    Swatch,
    shortened,
    text_width,
)
from ._layout import Layout, exact_text
from ._palette import Colour, Palette

# The variable that a part counts for, by its row and its place in that row.
Variables = Mapping[tuple[int, int], str]

_CELL_SIDE = 1.4  # leaves a corner for the letter of a variable


class ShiftedLayout(Layout):
    """Rows that each start one column to the right of the row above.

    EXAMPLES::

        sage: from sage_hmt.display import ShiftedLayout
        sage: ShiftedLayout([[5, 5, 1], [3]]).lines()
        ['5 5 1', '  3']
    """

    def columns_of(self, i: int) -> range:
        return range(i, i + len(self.rows[i]))


class Part(NamedTuple):
    centre: Point
    text: str
    variable: str | None


class PartStyle(NamedTuple):
    """How a part is written: in a disc of ``radius``, drawn out by ``reach`` to either side."""

    radius: float
    reach: float
    letter_shift: Point  # from the right end, to the letter of its variable
    text_size: float
    ground: Colour | None = None  # of an unmarked disc, which hides a line behind the number

    def shapes(self, parts: Sequence[Part], palette: Palette) -> Iterator[Shape]:
        letters, (right, up) = [], self.letter_shift
        for (x, y), _, variable in parts:
            core = [*dict.fromkeys([(x - self.reach, y), (x + self.reach, y)])]
            if variable == "Q":
                yield Blob(core, self.radius, palette["background"], Pen(palette["Q"], 0.04))
            elif variable:
                fill = palette["S" if variable == MIXED else variable]
                yield Blob(core, self.radius, fill, Pen(palette["edge"], 0.025))
            elif self.ground:
                yield Blob(core, self.radius, self.ground)
            if variable:
                letters.append(((x + self.reach + right, y + up), variable))
        yield Labels(letters, palette["text"], 0.55 * self.text_size)
        yield Labels([(part.centre, part.text) for part in parts], palette["text"], self.text_size)


def variable_legend(variables: Variables, palette: Palette) -> list[Swatch]:
    return [Swatch(palette[x], f"counts for {x}") for x in "PQRSTXZ" if x in variables.values()]


def _with_parts(layout: Layout, variables: Variables, palette: Palette) -> Figure:
    words = {cell: shortened(exact_text(part)) for cell, part in layout.cells.items()}
    reach = max(0, round((max(map(text_width, words.values())) + 0.6) / CELL_EMS - 1, 1)) / 2
    width, height = _CELL_SIDE + 2 * reach, _CELL_SIDE
    parts = [
        Part(((j + 0.5) * width, -(i + 0.5) * height), word, variables.get((i, j - i)))
        for (i, j), word in words.items()
    ]
    boxes = [Box(j * width, -(i + 1) * height, (j + 1) * width, -i * height) for i, j in words]
    shapes = [
        Polygons([box.corners() for box in boxes], None, Pen(palette["grid"], 0.03)),
        *PartStyle(0.44, reach, (0.48, 0.49), 1).shapes(parts, palette),
    ]
    return Figure(shapes, Box(0, boxes[-1].bottom, len(layout.columns) * width, 0).grown(0.05))


def _with_cells(layout: Layout, variables: Variables, palette: Palette) -> Figure:
    legend = [Swatch(palette["grid"], "not marked"), *variable_legend(variables, palette)]
    code = {swatch.colour.name: place for place, swatch in enumerate(legend)}
    codes = (
        bytes(code.get(variables.get((i, p), ""), 0) for p in range(len(row)))
        for i, row in enumerate(layout.rows)
    )
    return cell_figure(layout, codes, legend)


def shifted_figure(layout: Layout, variables: Variables, palette: Palette, labels: Any) -> Figure:
    if not layout.size:
        return Figure([Labels([((0.5, 0.5), r"\emptyset")], palette["text"])], EMPTY.box)
    draw = _with_parts if shows_entries(layout, labels) else _with_cells
    return draw(layout, variables, palette)
