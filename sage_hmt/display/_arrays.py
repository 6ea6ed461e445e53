"""The figures of arrays: with their entries when small, as coloured cells when large."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import compress, count, pairwise
from math import cos, hypot, pi, sin
from typing import Any, NamedTuple

from .. import _input
from ._figure import (
    BLANK,
    CELL_EMS,
    EMPTY,
    LABEL_COST,
    Blob,
    Box,
    Figure,
    Labels,
    Lines,
    Mosaic,
    Pen,
    Point,
    Polygons,
    Shape,
    Swatch,
    fitting_unit,
    require_few_cells,
    require_few_shapes,
    shortened,
    text_width,
)
from ._layout import Cell, Layout, exact_text
from ._palette import Colour, Palette

MIXED = "*"  # stands for the weight S + T - Q
_LABELLED_ROWS, _LABELLED_COLUMNS = 20, 40
_STAGGER = 0.8  # the distance of staggered columns, in widths of a cell
_RADIUS = 0.47  # of a mark
_INDEX_SIZE = 0.75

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


class Marks(NamedTuple):
    """What is drawn with the entries: a circle for each factor Q, a band for each factor P."""

    circled: Sequence[Cell] = ()
    filled: Mapping[Cell, str] = {}  # with the colour of a variable
    bands: Sequence[tuple[Cell, Cell]] = ()  # the lower end and the upper end
    columns: Mapping[Cell, str] = {}  # the variables of a whole column, by its lowest cell
    column_names: Mapping[int, int] = {}
    numbers_diagonals: bool = False
    region: Sequence[Cell] = ()  # the fundamental region of a symmetric matrix
    axes: Sequence[Sequence[Point]] = ()  # its mirrors


def shows_entries(layout: Layout, labels: Any) -> bool:
    """Return whether the entries are written, which they are by default if they are few."""
    if labels is None:
        return len(layout.rows) <= _LABELLED_ROWS and len(layout.columns) <= _LABELLED_COLUMNS
    if labels not in (True, False):
        raise TypeError(f"labels must be True, False or None, not {_input.shown(labels)}")
    if labels:
        require_few_shapes(LABEL_COST * layout.size, "writing every entry", "use labels=False")
    return bool(labels)


class _Grid(NamedTuple):
    """Cells of height 1. The centre of row ``i`` is at height ``-i``."""

    layout: Layout
    cell_width: float

    @property
    def pitch(self) -> float:
        return _STAGGER * self.cell_width if self.layout.is_staggered else self.cell_width

    @property
    def box(self) -> Box:
        columns, half = self.layout.columns, self.cell_width / 2
        left, right = columns[0] * self.pitch - half, columns[-1] * self.pitch + half
        return Box(left, 0.5 - len(self.layout.rows), right, 0.5)

    def centre(self, cell: Cell) -> Point:
        return cell[1] * self.pitch, -cell[0]

    def core(self, lower: Cell, upper: Cell) -> list[Point]:
        """Return the core of a blob that covers two cells, or one."""
        (x, y), (u, v), reach = self.centre(lower), self.centre(upper), (self.cell_width - 1) / 2
        return [*dict.fromkeys([(x - reach, y), (x + reach, y), (u + reach, v), (u - reach, v)])]


def _symmetry(grid: _Grid, marks: Marks, palette: Palette) -> Iterator[Shape]:
    if marks.region:
        half = grid.cell_width / 2
        centres = map(grid.centre, marks.region)
        squares = [Box(x - half, y - 0.5, x + half, y + 0.5).corners() for x, y in centres]
        yield Polygons(squares, palette["region"], Pen(palette["region"], 0.02))
    if marks.axes:
        axes = [[(j * grid.pitch, -i) for i, j in axis] for axis in marks.axes]
        yield Lines(axes, Pen(palette["axis"], 0.03))


def _marks(grid: _Grid, marks: Marks, palette: Palette) -> Iterator[Shape]:
    for lower, upper in marks.bands:
        yield Blob(grid.core(lower, upper), _RADIUS, palette["P"])
    for cell, variable in marks.filled.items():
        yield Blob(grid.core(cell, cell), _RADIUS, palette[variable])
    letters = []
    for (i, column), variables in marks.columns.items():
        fill = palette[variables[-1].replace(MIXED, "S")]
        yield Blob(grid.core((i, column), (0, column)), _RADIUS, fill)
        letters += [(grid.centre((i + 1, column)), variables)] * (variables != "P")
    if letters:
        yield Labels(letters, palette["text"], 0.5)
    for cell in marks.circled:
        yield Blob(grid.core(cell, cell), _RADIUS, None, Pen(palette["Q"], 0.04))


def _with_letters(box: Box, marks: Marks) -> Box:
    """Return the box with space for the letters under the columns."""
    below = [-i - 1.3 for (i, _), variables in marks.columns.items() if variables != "P"]
    return box._replace(bottom=min([box.bottom, *below]))


def _parentheses(box: Box, palette: Palette) -> Shape:
    depth, bend = 0.3, min(box.height / 2, 1.3)
    angles = [k * pi / 20 for k in range(9)]
    # Each end is an arc of an ellipse.
    end = [(depth * (1 - cos(a)), bend * (sin(a) / sin(angles[-1]) - 1)) for a in angles]
    curve = [(x, box.bottom - y) for x, y in reversed(end)] + [(x, box.top + y) for x, y in end]
    left = [(box.left - depth + x, y) for x, y in curve]
    right = [(box.right + depth - x, y) for x, y in curve]
    return Lines([left, right], Pen(palette["text"], 0.045))


def _diagonals(grid: _Grid, palette: Palette) -> Iterator[Shape]:
    """Join the entries of each diagonal, and write its number at its upper end."""
    cells = grid.layout.cells
    linked = [grid.centre((i, column)) for i, column in cells if (i - 1, column + 1) in cells]
    tops = [grid.centre((i, column)) for i, column in cells if (i - 1, column + 1) not in cells]
    along = 0.42 / hypot(_STAGGER, 1)  # the part of a link that an entry takes
    links = [[(x + t * grid.pitch, y + t) for t in (along, 1 - along)] for x, y in linked + tops]
    yield Lines(links, Pen(palette["index"], 0.025))
    names = [((x + 0.9 * grid.pitch, y + 0.9), str(j)) for j, (x, y) in enumerate(tops, 1)]
    yield Labels(names, palette["index"], _INDEX_SIZE)


def _column_names(marks: Marks, palette: Palette, size: float) -> Shape:
    names = [((column, 0.9), str(name)) for column, name in marks.column_names.items()]
    widest = max(text_width(name) for _, name in names)
    return Labels(names, palette["index"], size * min(_INDEX_SIZE, 1.5 / widest))


def _squares(layout: Layout, palette: Palette) -> Shape:
    """Return the lines between the cells of an array of signs, which are unit squares."""
    spans = [layout.columns_of(i) for i in range(len(layout.rows))]
    lines = [
        [(span.start - 0.5, 0.5 - i), (span.stop - 0.5, 0.5 - i)]
        for i, span in enumerate([spans[0], *spans])
    ]
    for column in range(len(layout.columns) + 1):
        depth = sum(span.start <= column <= span.stop for span in spans)
        lines.append([(column - 0.5, 0.5), (column - 0.5, 0.5 - depth)])
    return Lines(lines, Pen(palette["grid"], 0.03))


def _with_entries(layout: Layout, marks: Marks, palette: Palette) -> Figure:
    words = {entry: shortened(exact_text(entry)) for entry in {*layout.cells.values()}}
    widest = max(map(text_width, words.values()))
    grid = _Grid(layout, max(1, round((widest + 0.4) / CELL_EMS, 1)))
    shapes, box = (
        [*_symmetry(grid, marks, palette), *_marks(grid, marks, palette)],
        _with_letters(grid.box, marks),
    )
    texts: dict[str, list[tuple[Point, str]]] = {}
    for cell, entry in layout.cells.items():
        part = "text" if entry or layout.is_staggered else "zero"
        texts.setdefault(part, []).append((grid.centre(cell), words[entry]))
    shapes += [Labels(texts[part], palette[part]) for part in texts]
    if marks.column_names:
        shapes += [_squares(layout, palette), _column_names(marks, palette, 1)]
        box = box._replace(top=1.25)
    elif layout.is_matrix:
        shapes.append(_parentheses(box, palette))
        box = box._replace(left=box.left - 0.3, right=box.right + 0.3)
    if marks.numbers_diagonals:
        shapes += _diagonals(grid, palette)
        box = box._replace(right=(layout.columns[-1] + 0.9) * grid.pitch + 0.4, top=1.25)
    return Figure(shapes, box.grown(0.05))


def _with_signs(layout: Layout, marks: Marks, palette: Palette) -> Figure:
    """Return the array as a grid with + and - in it, which is legible at a far smaller size."""
    grid, arm, unit = _Grid(layout, 1), 0.29, 0.9
    strokes: dict[int, list[list[Point]]] = {1: [], -1: []}
    for cell, entry in layout.cells.items():
        x, y = grid.centre(cell)
        if entry:
            strokes[entry].append([(x - arm, y), (x + arm, y)])
        if entry > 0:
            strokes[entry].append([(x, y - arm), (x, y + arm)])
    shapes, box = (
        [
            *_symmetry(grid, marks, palette),
            _squares(layout, palette),
            *_marks(grid, marks, palette),
        ],
        _with_letters(grid.box, marks),
    )
    minus = palette["text" if palette.is_grey else "minus_one"]
    shapes += [Lines(strokes[1], Pen(palette["one"], 0.12)), Lines(strokes[-1], Pen(minus, 0.12))]
    if marks.column_names:
        shapes.append(_column_names(marks, palette, unit / CELL_EMS))
        box = box._replace(top=1.25)
    return Figure(shapes, box.grown(0.05), unit)


def cell_mosaic(
    layout: Layout, codes: Iterable[bytes], colours: Sequence[Colour], width: float
) -> Mosaic:
    """Return the mosaic with a code for each entry, and cells of this width."""
    require_few_cells(len(layout.columns), len(layout.rows), "the picture")
    columns, blank, rows = layout.columns, bytes([BLANK]), []
    span = 2 if layout.is_staggered else 1  # the columns that an entry covers
    for i, row in enumerate(codes):
        spread = bytearray(span * len(row))
        for k in range(span):
            spread[k::span] = row
        start = layout.columns_of(i).start - columns.start if row else 0
        rows.append((blank * start + spread).ljust(len(columns) + span - 1, blank))
    return Mosaic(rows, colours, (columns.start * width / span - width / 2, 0.5), width / span)


def cell_figure(layout: Layout, codes: Iterable[bytes], legend: Sequence[Swatch]) -> Figure:
    """Return the array as coloured cells; the code of an entry is a place in the legend."""
    colours = [swatch.colour for swatch in legend]
    mosaic = cell_mosaic(layout, codes, colours, 2 if layout.is_staggered else 1)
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


def sign_figure(
    layout: Layout, marks: Callable[[], Marks], palette: Palette, labels: Any = None
) -> Figure:
    """Return the figure of an array of signs. The ``marks`` are found only if they are drawn."""
    if not layout.size:
        return EMPTY
    if isinstance(labels, str):
        if labels.strip().lower() != "signs":
            raise ValueError(f"labels must be True, False, None or 'signs', not {labels!r}")
        require_few_shapes(layout.size, "drawing every sign", "use labels=False")
        return _with_signs(layout, marks(), palette)
    if shows_entries(layout, labels):
        return _with_entries(layout, marks(), palette)
    legend = [Swatch(palette[part], meaning) for part, meaning in _SIGN_CELLS.items()]
    return cell_figure(layout, _sign_codes(layout), legend)


def halved_figure(
    layout: Layout, marks: Callable[[], Marks], palette: Palette, labels: Any = None
) -> Figure:
    if not layout.size:
        return EMPTY
    if shows_entries(layout, labels):
        return _with_entries(layout, marks(), palette)
    side = "upper" if layout.is_upside_down else "lower"
    legend = [Swatch(palette[part], text.format(side)) for part, text in _HALVED_CELLS.items()]
    return cell_figure(layout, _halved_codes(layout), legend)
