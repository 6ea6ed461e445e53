"""A figure as TikZ code, which needs no library of TikZ."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import cos, radians, sin

from ..engine.work import WorkLimitError
from ._figure import (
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
from ._finish import Finish, Page
from ._palette import Colour

_PAGE = Page(fontsize=10, width=325, height=450)  # in ems, it fits an article at 10 to 12 points
_LARGEST_FONT = 12  # points, of a document whose text a picture follows
_LARGEST_NUMBER = 16000  # TeX computes below 2^14
_MOST_POINTS = 42_000  # more would exhaust the memory of pdflatex
_LABEL_POINTS = 12  # a label takes the memory of so many points
_PLAIN_BOXES = 1000  # of a mosaic, up to which it is written in plain TikZ
_LINE_LENGTH = 100
_ADVICE = "save its plot() as a PDF file, and include that"


def _number(value: float, places: int = 3) -> str:
    return f"{round(value, places) + 0.0:.{places}f}".rstrip("0").rstrip(".")


def _point(point: Point) -> str:
    return f"({_number(point[0])},{_number(point[1])})"


def _wrapped(words: Iterable[str]) -> Iterator[str]:
    line = ""
    for word in words:
        if line and len(line) + len(word) >= _LINE_LENGTH:
            yield line
            line = "  " + word
        else:
            line = f"{line} {word}" if line else word
    yield line


def _joined(points: Sequence[Point]) -> list[str]:
    return [_point(points[0]), *(f"-- {_point(point)}" for point in points[1:])]


def _count_points(shape: Shape) -> int:
    match shape:
        case Polygons():
            return sum(map(len, shape.outlines))
        case Lines():
            return sum(map(len, shape.paths))
        case Blob():
            return _LABEL_POINTS * len(shape.core)
        case Labels():
            return _LABEL_POINTS * len(shape.texts)
        case Mosaic():
            boxes = shape.count_boxes(_MOST_POINTS)
            return boxes if boxes > _PLAIN_BOXES else 5 * boxes
        case Inset():
            return _LABEL_POINTS + sum(map(_count_points, shape.shapes))


class _Writer:
    """Turns shapes into lines of code, and collects their colours."""

    def __init__(self, figure: Figure, finish: Finish) -> None:
        (self.unit, self.em), self.thickness = finish.size(figure, _PAGE), finish.thickness
        self.follows_text = not (finish.figsize or finish.fontsize)
        self.colours: dict[str, str] = {}

    def length(self, units: float) -> str:
        if self.follows_text:
            return f"{_number(units * self.unit / _PAGE.fontsize, 5)}em"
        return f"{_number(units * self.unit, 4)}pt"

    def colour(self, colour: Colour) -> str:
        name = "hmt" + colour.name.replace("_", "")
        self.colours[name] = colour.code[1:].upper()
        return name

    def path(self, words: list[str], fill: Colour | None, pen: Pen | None) -> Iterator[str]:
        options = []
        if pen:
            width = self.length(pen.width * self.thickness)
            options += [self.colour(pen.colour), f"line width={width}"]
        if fill:
            options.append(f"fill={self.colour(fill)}" if pen else self.colour(fill))
        command = "draw" if pen else "fill"
        if words:
            yield from _wrapped(
                [f"\\{command}[{', '.join(options)}]", *words[:-1], words[-1] + ";"]
            )

    def outline(self, blob: Blob) -> list[str]:
        radius = _number(blob.radius)
        if len(blob.core) == 1:
            return [_point(blob.core[0]), f"circle[radius={radius}]"]
        words = []
        for (x, y), start, end in blob.arcs():
            first = x + blob.radius * cos(radians(start)), y + blob.radius * sin(radians(start))
            words += [_point(first), f"arc ({_number(start)}:{_number(end)}:{radius}) --"]
        return [*words, "cycle"]

    def labels(self, labels: Labels) -> Iterator[str]:
        options = [f"text={self.colour(labels.colour)}"]
        scale = _number(labels.size * self.em / _PAGE.fontsize)
        if scale != "1":
            options.append(f"scale={scale}")
        if not labels.is_centred:
            options.append("anchor=west")
        yield f"\\begin{{scope}}[nodes={{{', '.join(options)}}}]"
        nodes = (f"\\node at {_point(point)} {{${text}$}};" for point, text in labels.texts)
        yield from ("  " + line.lstrip() for line in _wrapped(nodes))
        yield "\\end{scope}"

    def large_mosaic(self, mosaic: Mosaic) -> Iterator[str]:
        """Yield commands of PGF's system layer, where a box takes far less memory and time."""
        yield r"\begin{scope}"
        yield r"  \pgftransformtriangle{\pgfpointorigin}{\pgfpointxy{1}{0}}{\pgfpointxy{0}{1}}"
        yield r"  \pgflowlevelsynccm \expandafter\let\expandafter\R\csname pgfsys@rect\endcsname"
        for colour, boxes in mosaic.boxes().items():
            yield f"  \\pgfsetfillcolor{{{self.colour(colour)}}}"
            sides = ((box.left, box.bottom, box.width, box.height) for box in boxes)
            words = ("\\R" + "".join(f"{{{_number(x)}pt}}" for x in four) for four in sides)
            yield from ("  " + line.lstrip() for line in _wrapped(words))
            yield r"  \csname pgfsys@fill\endcsname"
        yield r"\end{scope}"

    def lines(self, shape: Shape) -> Iterator[str]:
        match shape:
            case Polygons():
                words = [w for points in shape.outlines for w in (*_joined(points), "-- cycle")]
                yield from self.path(words, shape.fill, shape.pen)
            case Lines():
                yield from self.path([w for p in shape.paths for w in _joined(p)], None, shape.pen)
            case Blob():
                yield from self.path(self.outline(shape), shape.fill, shape.pen)
            case Labels() if shape.texts:
                yield from self.labels(shape)
            case Mosaic() if shape.count_boxes(_PLAIN_BOXES) > _PLAIN_BOXES:
                yield from self.large_mosaic(shape)
            case Mosaic():
                for colour, boxes in shape.boxes().items():
                    words = [f"{_point(box[:2])} rectangle {_point(box[2:])}" for box in boxes]
                    yield from self.path(words, colour, None)
            case Inset():
                yield f"\\begin{{scope}}[shift={{{_point(shape.shift)}}}]"
                yield from ("  " + line for part in shape.shapes for line in self.lines(part))
                yield "\\end{scope}"


def tikz_code(figure: Figure, finish: Finish) -> str:
    writer, box = _Writer(figure, finish), figure.box
    reach = max(*map(abs, box), box.width, box.height)
    unit_points = writer.unit * (_LARGEST_FONT / _PAGE.fontsize if writer.follows_text else 1)
    if reach * max(unit_points, 1) > _LARGEST_NUMBER:
        raise WorkLimitError(f"the picture is too long for TeX's arithmetic; {_ADVICE}")
    if sum(map(_count_points, figure.shapes)) > _MOST_POINTS:
        raise WorkLimitError(f"the picture has too many shapes for TeX's memory; {_ADVICE}")
    unit = writer.length(1)
    options = [f"x={unit}", f"y={unit}", "line cap=round", "line join=round", "inner sep=0"]
    options += [f"text height={DIGIT_HEIGHT}em", "text depth=0pt"]
    options.append("baseline={([yshift=-0.5ex]current bounding box.center)}")
    if not writer.follows_text:
        options.append(r"font=\fontsize{10}{12}\selectfont")
    if finish.alpha < 1:
        options.append(f"opacity={_number(finish.alpha)}")
    body = [f"\\useasboundingbox {_point(box[:2])} rectangle {_point(box[2:])};"]
    body += [line for shape in figure.shapes for line in writer.lines(shape)]
    colours = [
        f"\\definecolor{{{name}}}{{HTML}}{{{code}}}" for name, code in writer.colours.items()
    ]
    words = [f"{option}," for option in options[:-1]] + [f"{options[-1]}]"]
    start = _wrapped([f"\\begin{{tikzpicture}}[{words[0]}", *words[1:]])
    return "\n".join([*start, *("  " + line for line in colours + body), "\\end{tikzpicture}"])
