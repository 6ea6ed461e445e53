"""Reading ``x[i]``, ``x[i:j]`` and ``x[i, j]`` from rows."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ... import _input


def checked_index(index: Any, length: int, noun: str, owner: str) -> int:
    position = _input.integer(index, f"the {noun} index")
    if not -length <= position < length:
        valid = f"0 to {length - 1}" if length else "none"
        raise IndexError(
            f"the {noun} index {_input.written(position)} is out of range; {owner} has {valid}"
        )
    return position


def look_up(rows: Sequence[Sequence[Any]], index: Any, number: Callable[[Any], Any]) -> Any:
    """Return a row, several rows, an entry or a part of a row, with ``number`` of each entry.

    EXAMPLES::

        sage: from sage_hmt.families.base.indexing import look_up
        sage: look_up([[1], [2, 3]], (1, -1), ZZ), look_up([[1], [2, 3]], slice(1, 2), ZZ)
        (3, ((2, 3),))
    """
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
