"""The colours of the parts of a picture."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from importlib.util import find_spec
from typing import Any, NamedTuple

from .. import _input


class Colour(NamedTuple):
    name: str
    code: str  # as '#1d2430'

    @property
    def rgb(self) -> tuple[float, ...]:
        return tuple(byte / 255 for byte in bytes.fromhex(self.code[1:]))

    @property
    def is_dark(self) -> bool:
        red, green, blue = self.rgb
        return 0.3 * red + 0.59 * green + 0.11 * blue < 0.5


class _Default(NamedTuple):
    colour: str
    grey: str


_PARTS = {
    "text": _Default("#1d2430", "#000000"),
    "zero": _Default("#7c8592", "#666666"),
    "Q": _Default("#c1272d", "#000000"),
    "P": _Default("#f5b83d", "#b4b4b4"),
    "R": _Default("#b7d3ea", "#d6d6d6"),
    "S": _Default("#a9d69e", "#b4b4b4"),
    "T": _Default("#d3b8e6", "#929292"),
    "X": _Default("#f3dfa2", "#d6d6d6"),
    "Z": _Default("#a9d69e", "#929292"),
    "index": _Default("#2f6ba5", "#000000"),
    "region": _Default("#e2ecf6", "#e8e8e8"),
    "axis": _Default("#7fabd3", "#9a9a9a"),
    "grid": _Default("#ccd2da", "#c4c4c4"),
    "edge": _Default("#1d2430", "#000000"),
    "background": _Default("#ffffff", "#ffffff"),
    "path": _Default("#2f6ba5", "#000000"),
    # Cells of an array of signs; a zero goes by the partial sums of its column and its row.
    "one": _Default("#1d2430", "#000000"),
    "minus_one": _Default("#c1272d", "#6e6e6e"),
    "zero_00": _Default("#eef1f5", "#f6f6f6"),
    "zero_01": _Default("#f3dfa2", "#dedede"),
    "zero_10": _Default("#b7d3ea", "#cfcfcf"),
    "zero_11": _Default("#c4e0bd", "#eaeaea"),
    # Lozenges, and the cells of a halved array.
    "left": _Default("#7fabd3", "#9a9a9a"),
    "right": _Default("#f6e6b4", "#dadada"),
    "upright": _Default("#e8917c", "#ffffff"),
    "equals_left": _Default("#f3dfa2", "#ececec"),
    "equals_right": _Default("#6c9fcd", "#a8a8a8"),
    "between": _Default("#c1272d", "#000000"),
}
_INKS = ("text", "edge", "path", "one")  # what the option color sets
_STYLES = ("color", "colour", "bw", "black and white", "gray", "grey", "grayscale", "greyscale")


def sage_plotting(module: str) -> Any:
    """Return a module of ``sage.plot``. It is loaded late because it is slow to import."""
    if find_spec("sage.all") is None:
        import_module("sage.all__sagemath_plot")
    return import_module(f"sage.plot.{module}")


def colour_code(rgb: Sequence[float]) -> str:
    return "#" + bytes(round(255 * float(part)) for part in rgb[:3]).hex()


def _read_colour(value: Any, name: str) -> str:
    word = "".join(value.lower().split()) if isinstance(value, str) else value
    try:
        rgb = sage_plotting("colors").rgbcolor(word)
    except (TypeError, ValueError, KeyError):
        rgb = None
    # Sage would take the numbers of (255, 128, 0) modulo 1.
    if rgb is None or (isinstance(value, list | tuple) and not all(0 <= x <= 1 for x in value)):
        raise ValueError(
            f"{name} must be a colour such as 'red', '#c1272d' or (0.8, 0, 0), "
            f"not {_input.shown(value)}"
        )
    return colour_code(rgb)


@dataclass(frozen=True)
class Palette:
    """The colour of each part of a picture, by the name of the part.

    EXAMPLES::

        sage: from sage_hmt.display import Palette
        sage: palette = Palette.read('bw', None, {'Q': 'blue'})
        sage: palette['P'], palette['Q']
        (Colour(name='P', code='#b4b4b4'), Colour(name='Q', code='#0000ff'))
    """

    is_grey: bool = False
    chosen: Mapping[str, str] = field(default_factory=dict)

    @staticmethod
    def read(style: Any, color: Any, colors: Any) -> Palette:
        try:
            word = _input.choice("color" if style is None else style, "style", _STYLES)
        except ValueError:
            raise ValueError(f"style must be 'color' or 'bw', not {style!r}") from None
        chosen = {} if color is None else dict.fromkeys(_INKS, _read_colour(color, "color"))
        if not isinstance(colors, Mapping | None):
            raise TypeError(
                f"colors must be a dictionary such as {{'Q': 'blue'}}, not {_input.shown(colors)}"
            )
        for key, value in (colors or {}).items():
            part = _input.choice(key, "each key of colors", _PARTS)
            chosen[part] = _read_colour(value, f"colors[{key!r}]")
        return Palette(word not in ("color", "colour"), chosen)

    def __getitem__(self, part: str) -> Colour:
        default = _PARTS[part].grey if self.is_grey else _PARTS[part].colour
        return Colour(part, self.chosen.get(part, default))
