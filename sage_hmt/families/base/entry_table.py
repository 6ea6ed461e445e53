r"""A rational number for each cell of a family's arrays."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from ... import _input
from ..._public import public
from ...display._layout import Layout, decimal_text
from ...engine.arrays import halved_lengths
from .indexing import look_up

_SHAPES = ("matrix", "centred", "staggered")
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
    for i, (length, room) in enumerate(zip(lengths, halved_lengths(len(lengths)), strict=True)):
        if shape == "staggered":
            if length > room:
                raise ValueError(f"row {i + 1} must have length {room} or less, not {length}")
            continue
        expected = lengths[0] - 2 * i if shape == "centred" else lengths[0]
        if length != expected:
            raise ValueError(f"row {i + 1} must have length {expected}, not {length}")


@public
class EntryTable(SageObject):
    r"""
    Immutable rows of exact rationals, shaped like an element of a family.

    ``entry_probabilities`` and ``mean_entries`` return such a table. It is indexed, iterated over,
    compared and hashed as the tuple of its rows; ``t[i, j]`` is ``t[i][j]``. A table that is too
    wide for the screen prints as a summary.

    INPUT:

    - ``rows`` -- lists of integers and fractions, top row first
    - ``shape`` -- ``'matrix'``; ``'centred'``, as a trapezoid; or ``'staggered'``, as a halved
      triangle, where short rows have lost their first entries

    EXAMPLES::

        sage: from sage_hmt.families.base.entry_table import EntryTable
        sage: t = EntryTable([[0, 1/3, 1/3, 1/3, 0], [1/2, 0, 1/2]], 'centred'); t
          0 1/3 1/3 1/3   0
            1/2   0 1/2
        sage: t[1], t[1, 0], [sum(row) for row in t]
        ((1/2, 0, 1/2), 1/2, [1, 1])
        sage: t == [[0, 1/3, 1/3, 1/3, 0], [1/2, 0, 1/2]]
        True
    """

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

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return iter(self._rows)

    def __getitem__(self, index: Any) -> Any:
        return look_up(self._rows, index, QQ)

    def _layout(self) -> Layout:
        shape = self._shape
        return Layout(self._rows, is_staggered=shape == "staggered", is_matrix=shape == "matrix")

    def _repr_(self) -> str:
        lines = self._layout().lines()
        if not any(lines):
            return "Empty table"
        if max(map(len, lines)) > _WIDEST_REPR:
            return f"Table of rationals with {len(self)} rows (see its pp(digits=3) or plot())"
        return "\n".join(lines)

    def _ascii_art_(self) -> Any:
        return AsciiArt(self._layout().lines())

    def _unicode_art_(self) -> Any:
        return UnicodeArt([line.replace("-", "\N{MINUS SIGN}") for line in self._layout().lines()])

    def _latex_(self) -> str:
        return self._layout().latex()

    def rows(self) -> tuple[tuple[Any, ...], ...]:
        r"""
        Return the rows, top row first, as tuples of Sage rationals.

        EXAMPLES::

            sage: from sage_hmt.families.base.entry_table import EntryTable
            sage: EntryTable([[3/2], [1]], 'staggered').rows()
            ((3/2,), (1,))
        """
        return self._rows

    def pp(self, digits: Any = None) -> None:
        r"""
        Print the table in its shape: exactly, or rounded to ``digits`` decimal places.

        EXAMPLES::

            sage: from sage_hmt.families.base.entry_table import EntryTable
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
