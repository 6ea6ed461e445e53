r"""A rational number for each cell of a family's arrays."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

from ... import _input
from ..._public import public
from ...display import (
    Figure,
    Layout,
    Palette,
    TriangleLayout,
    decimal_text,
    switch,
    table_figure,
)
from ...engine.arrays import halved_lengths
from .indexing import RowSequence

_SHAPES = ("matrix", "centred", "staggered", "triangle")
_WIDEST_REPR = 200  # characters


def _rational(value: Any, name: str) -> Any:
    if isinstance(value, Rational):
        return value
    if isinstance(value, Fraction):
        return QQ((value.numerator, value.denominator))
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer or a fraction, not {_input.shown(value)}")
    return QQ(_input.integer(value, name))


def _require_shape(lengths: list[int], shape: str) -> None:
    for i, (length, most) in enumerate(zip(lengths, halved_lengths(len(lengths)), strict=True)):
        if shape == "staggered":
            if length > most:
                raise ValueError(f"row {i + 1} must have length {most} or less, not {length}")
            continue
        expected = {"matrix": lengths[0], "centred": lengths[0] - 2 * i, "triangle": i + 1}[shape]
        if length != expected:
            raise ValueError(f"row {i + 1} must have length {expected}, not {length}")


@public
class EntryTable(RowSequence, SageObject):
    r"""
    Immutable rows of exact rationals, shaped like an element of a family.

    ``entry_probabilities`` and ``mean_entries`` return such a table. It is indexed, iterated over,
    compared and hashed as the tuple of its rows; ``t[i, j]`` is ``t[i][j]``. A table that is too
    wide for the screen prints as a summary.

    INPUT:

    - ``rows`` -- lists of integers and fractions, top row first
    - ``shape`` -- ``'matrix'``; ``'centred'``, as a trapezoid; ``'triangle'``, as a whole
      monotone triangle; or ``'staggered'``, as a halved one, where short rows have lost their first
      entries

    EXAMPLES::

        sage: from sage_hmt import *
        sage: t = EntryTable([[0, 1/3, 1/3, 1/3, 0], [1/2, 0, 1/2]], 'centred'); t
          0 1/3 1/3 1/3   0
            1/2   0 1/2
        sage: t[1], t[1, 0], [sum(row) for row in t]
        ((1/2, 0, 1/2), 1/2, [1, 1])
        sage: t == [[0, 1/3, 1/3, 1/3, 0], [1/2, 0, 1/2]]
        True
    """

    _ring = QQ

    def __init__(self, rows: Any, shape: str) -> None:
        self._shape = _input.choice(shape, "shape", _SHAPES)
        self._rows = tuple(
            tuple(
                _rational(entry, f"entry {j} of row {i}")
                for j, entry in enumerate(_input.items(row, f"row {i}", "a list of numbers"), 1)
            )
            for i, row in enumerate(_input.items(rows, "the table", "a list of rows"), 1)
        )
        _require_shape([len(row) for row in self._rows], self._shape)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._rows, self._shape)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, EntryTable | list | tuple):
            return NotImplemented
        if not all(isinstance(row, list | tuple) for row in other):
            return False
        return self._rows == tuple(map(tuple, other))

    def __hash__(self) -> int:
        return hash(self._rows)

    def _layout(self) -> Layout:
        shape = self._shape
        if shape == "triangle":
            return TriangleLayout(self._rows)
        return Layout(self._rows, is_staggered=shape == "staggered", is_matrix=shape == "matrix")

    def _repr_(self) -> str:
        lines = self._layout().lines()
        if not any(lines):
            return "Empty table"
        if max(map(len, lines)) > _WIDEST_REPR:
            return f"Table of rationals with {len(self)} rows (see its pp(digits=3) or plot())"
        return "\n".join(lines)

    def _repr_option(self, key: str) -> bool:
        return key == "ascii_art"

    def _figure(
        self,
        palette: Palette,
        labels: Any = None,
        colorbar: Any = True,
        cmap: Any = None,
        vmin: Any = None,
        vmax: Any = None,
    ) -> Figure:
        has_bar = switch(colorbar, "colorbar")
        return table_figure(self._layout(), palette, labels, has_bar, cmap, vmin, vmax)

    def pp(self, digits: Any = None) -> None:
        r"""
        Print the table in its shape: exactly, or rounded to ``digits`` decimal places.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: t = EntryTable([[5/3], [4/3], [1, 2]], 'staggered')
            sage: t.pp()
                  5/3
               4/3
              1     2
            sage: t.pp(digits=2)
                    1.67
                1.33
            1.00    2.00
        """
        if digits is None:
            lines = self._layout().lines()
        else:
            places = _input.integer(digits, "digits", 0)
            lines = self._layout().lines(lambda number: decimal_text(number, places))
        print("\n".join(lines))

    def plot(self, labels: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of the table: its cells in their shape, coloured, with the scale.

        INPUT:

        - ``labels`` -- whether to write the entries, as is the default up to 15 rows and columns;
          they are rounded if the fractions are long
        - ``vmin``, ``vmax`` -- the ends of the scale. By default it spans all entries, and has 0
          in its middle if both signs occur. An end that leaves out entries is pointed.
        - ``cmap`` -- a colour map, its name, or a list of colours
        - ``colorbar`` -- whether to draw the scale
        - ``options`` -- ``style='bw'``, ``fontsize``, ``figsize`` and the others that ``tikz``
          lists, and those of Sage's ``show``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: EntryTable([[0, 1/3, 1, 1/3, 0], [1/2, 0, 1/2]], 'centred').plot(vmax=1/2)
            Graphics object consisting of 1 graphics primitive
        """
        return self._plot(labels=labels, **options)
