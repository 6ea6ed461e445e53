"""Halved trees and patterns as interlacing arrays."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ._interlacing import Interlacing, halved_lengths
from ._places import Rows


def deleted_entries(order: int, shape: Sequence[int], bottom_row: Sequence[int]) -> Rows:
    """Return, row by row, the least entries that can stand where a tree has lost them.

    A tree arises from some triangle exactly if it does from this one, so pinning these values
    turns trees into triangles. ``shape`` is padded with zeros.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import deleted_entries
        sage: deleted_entries(5r, [2r, 1r, 0r], [-3r, -2r, -1r])
        ((), (), (), (-6,), (-6, -5))
    """
    far_left = min(bottom_row, default=0) - len(bottom_row)
    rows: list[tuple[int, ...]] = []
    for i in range(1, order + 1):
        row: list[int] = []
        for j, cut in enumerate(shape):
            if i <= order - cut:
                break
            if j == 0:
                row.append(far_left)
            else:
                upper_left = rows[-1][j - 1] if j <= len(rows[-1]) else bottom_row[j - 1]
                row.append(max(upper_left, row[-1] + 1))
        rows.append(tuple(row))
    return tuple(rows)


def _open_bounds(order: int, low: int, high: int) -> tuple[list[list[int]], list[list[int]]]:
    lengths = halved_lengths(order)
    return [[low] * length for length in lengths], [[high] * length for length in lengths]


def require_equality(
    lower: list[list[int]], upper: list[list[int]], row: int, j: int, entry: int, equal: bool
) -> bool:
    """Make the entry above ``entry`` in diagonal ``j`` equal to it or not, if that can be."""
    if row < 2 or j >= len(lower[row - 2]):
        return not equal
    if equal:
        upper[row - 2][j] = min(upper[row - 2][j], entry)
    else:
        lower[row - 2][j] = max(lower[row - 2][j], entry + 1)
    return True


def trees(
    order: int,
    shape: Sequence[int],
    bottom_row: Sequence[int],
    bound: int,
    equal_diagonals: Collection[int] | None = None,
) -> Interlacing | None:
    """Return the trees, each completed by :func:`deleted_entries`."""
    if any(entry > bound for entry in bottom_row):
        return None
    deleted = deleted_entries(order, shape, bottom_row)
    lower, upper = _open_bounds(order, min(bottom_row, default=0) - len(bottom_row), bound)
    for i, row in enumerate(deleted):
        lower[i][: len(row)] = upper[i][: len(row)] = row
    p_cells, unweighted = [], []
    for j, entry in enumerate(bottom_row):
        end = order - shape[j]
        lower[end - 1][j] = upper[end - 1][j] = entry
        p_cells.append((end, entry))
        unweighted += [(i + 1, lower[i - 1][j]) for i in range(end, order)]
        if equal_diagonals is not None and not require_equality(
            lower, upper, end, j, entry, j + 1 in equal_diagonals
        ):
            return None
    kind = Interlacing(p_cells=tuple(p_cells), unweighted_cells=tuple(unweighted))
    return kind.between(lower, upper)


def patterns(order: int, bottom_row: Sequence[int], bound: int) -> Interlacing | None:
    """Return the halved Gelfand-Tsetlin patterns, with ``j`` added to diagonal ``j`` from 0.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import patterns
        sage: patterns(3r, [0r, 0r], 2r).upper
        ((2,), (0,), (0, 1))
    """
    lower, upper = _open_bounds(order, min(bottom_row, default=0), bound)
    for row in upper:
        row[:] = range(bound, bound + len(row))
    for j, entry in enumerate(bottom_row):
        lower[-1][j], upper[-1][j] = entry + j, min(entry, bound) + j
    return Interlacing(gap=1).between(lower, upper)
