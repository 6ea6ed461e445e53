"""Reading the cells ``(i, j)`` that a caller names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ... import _input
from .indexing import checked_index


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

        sage: from sage_hmt.families.base.cells import read_cells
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
