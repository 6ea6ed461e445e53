"""Reading ``x[i]``, ``x[i:j]`` and ``x[i, j]`` from rows, and the cells that a caller names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from ... import _input
from ..._input import written
from ...display import Drawable, Exportable, Layout
from ...engine.work import hmt_options


def checked_index(index: Any, length: int, noun: str, owner: str) -> int:
    position = _input.integer(index, f"the {noun} index")
    if not -length <= position < length:
        valid = f"0 to {length - 1}" if length else "none"
        raise IndexError(
            f"the {noun} index {_input.written(position)} is out of range; {owner} has {valid}"
        )
    return position


class RowSequence(Exportable, Drawable):
    r"""
    Immutable rows of numbers. ``x[i]`` is a row and ``x[i, j]`` is ``x[i][j]``, both from 0.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: x = HalvedMonotoneTriangle([[2], [1], [1, 3]])
        sage: len(x), x[-1], x[2, 1], x[:2]
        (3, (1, 3), 3, ((2,), (1,)))
    """

    _rows: tuple[tuple[Any, ...], ...]
    _ring: Any = ZZ

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return iter(self.rows())

    def __getitem__(self, index: Any) -> Any:
        rows, number = self._rows, self._ring
        if isinstance(index, slice):
            return tuple(tuple(map(number, row)) for row in rows[index])
        if not isinstance(index, tuple):
            return tuple(map(number, rows[checked_index(index, len(rows), "row", "the array")]))
        if len(index) != 2:
            raise IndexError(f"an entry has two indices, its row and its place, not {len(index)}")
        if isinstance(index[0], slice):
            raise TypeError("x[i, j] is x[i][j], so i must be one row; for several rows use x[i:k]")
        i = checked_index(index[0], len(rows), "row", "the array")
        if isinstance(index[1], slice):
            return tuple(map(number, rows[i][index[1]]))
        return number(rows[i][checked_index(index[1], len(rows[i]), "entry", f"row {i}")])

    def _layout(self) -> Layout:
        return Layout(self._rows)

    def _repr_(self) -> str:
        layout = self._layout()
        if hmt_options.display == "grid" and layout.size:
            return "\n".join(layout.lines())
        try:
            return str([list(row) for row in layout.rows])  # far quicker
        except ValueError:  # too many digits
            return written(layout.rows)

    def _repr_option(self, key: str) -> bool:
        """Make Sage print the members of a list side by side, if they take several lines."""
        return key == "ascii_art" and hmt_options.display == "grid"

    def _ascii_art_(self) -> Any:
        return AsciiArt(self._layout().lines())

    def _unicode_art_(self) -> Any:
        return UnicodeArt([line.replace("-", "\N{MINUS SIGN}") for line in self._layout().lines()])

    def _latex_(self) -> str:
        return self._layout().latex()

    def rows(self) -> tuple[tuple[Any, ...], ...]:
        r"""
        Return the rows, top row first, as tuples of Sage's numbers.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).rows()
            ((2,), (-3,), (-3, 0), (-2,), (-1,))
        """
        return tuple(tuple(map(self._ring, row)) for row in self._rows)

    def pp(self) -> None:
        r"""
        Print the array in the paper's layout, which ``ascii_art`` and ``latex`` use too.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangle([[10], [-1], [-3, 12], [-3, 0]]).pp()
                  10
                -1
              -3  12
            -3   0
        """
        print("\n".join(self._layout().lines()))


class Cells(NamedTuple):
    """Pairs of indices, and whether the caller meant one cell or a list of them."""

    pairs: list[tuple[int, int]]
    is_single: bool

    def within(self, lengths: Sequence[int]) -> list[tuple[int, int]]:
        """Return the pairs without negative indices, for rows of these lengths."""
        found = []
        for row, place in self.pairs:
            i = checked_index(row, len(lengths), "row", "the array") % len(lengths)
            found.append((i, checked_index(place, lengths[i], "entry", f"row {i}") % lengths[i]))
        return found


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterator) or hasattr(value, "__len__")


def _pair(cell: Any) -> tuple[int, int]:
    if isinstance(cell, str):
        raise TypeError(f"a cell is a pair (i, j), not {cell!r}; name weights as weights={cell!r}")
    indices = _input.integers(cell, "a cell") if _is_list(cell) else ()
    if len(indices) != 2:
        raise TypeError(f"a cell is a pair (i, j), not {_input.shown(cell)}")
    return indices[0], indices[1]


def read_cells(arguments: Sequence[Any]) -> Cells:
    """Return the cells of ``f((i, j), ...)``, of ``f([(i, j), ...])`` or of ``f(i, j)``.

    EXAMPLES::

        sage: from sage_hmt.families.base.indexing import read_cells
        sage: read_cells([(1, -1)]), read_cells([1, -1])
        (Cells(pairs=[(1, -1)], is_single=True), Cells(pairs=[(1, -1)], is_single=True))
        sage: read_cells([[(1, -1)]]).is_single, read_cells([(1, -1)]).within([1, 5])
        (False, [(1, 4)])
    """
    if len(arguments) == 2 and not any(map(_is_list, arguments)):
        return Cells([_pair(arguments)], is_single=True)
    if len(arguments) == 1 and _is_list(arguments[0]) and not isinstance(arguments[0], str):
        items = [*_input.items(arguments[0], "a cell", "a pair (i, j)")]
        if not all(map(_is_list, items)):
            return Cells([_pair(tuple(items))], is_single=True)
        arguments = items
    if not arguments:
        raise TypeError("at least one cell (i, j) is needed")
    return Cells([*map(_pair, arguments)], is_single=False)
