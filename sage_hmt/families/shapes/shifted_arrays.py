"""What the plane partitions and the symmetric tilings share: their rows, and their paths."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map

from ..._input import written
from ...display import Layout, ShiftedLayout, Variables
from ...engine.arrays import Row, Rows
from ...engine.paths import ShiftedPartitions, SymmetricPartitions
from ...engine.work import require_memory
from ..base.element import Array
from ..base.family import WeightedFamily


def zero_padded(value: Any) -> Any:
    """Return Sage's ``SkewTableau`` with zeros for its empty cells, and anything else as it is."""
    if hasattr(value, "inner_shape") and hasattr(value, "outer_shape"):
        return [[0 if part is None else part for part in row] for row in value]
    return value


def without_zeros(rows: Rows) -> Rows:
    """Return the rows of a shifted array that may have been padded with zeros.

    EXAMPLES::

        sage: from sage_hmt.families.shapes.shifted_arrays import without_zeros
        sage: without_zeros(((5, 5, 1), (0, 3, 0), (0, 0, 0)))
        ((5, 5, 1), (3,))
    """
    bare = []
    for i, row in enumerate(rows):
        parts = [*(row if any(row[:i]) else row[i:])]
        while parts and not parts[-1]:
            parts.pop()
        bare.append(tuple(parts))
    while bare and not bare[-1]:
        bare.pop()
    return tuple(bare)


def require_column_strict(rows: Rows) -> None:
    """Check that the rows form a shifted array, weakly decreasing in rows, strictly in columns."""

    def refuse(i: int, j: int, condition: str) -> ValueError:
        part = written(rows[i - 1][j - 1])
        return ValueError(f"part {j} of row {i} is {part}, but must be {condition}")

    for i, (above, row) in enumerate(pairwise(((), *rows)), 1):
        if not row:
            raise ValueError(f"row {i} must not be empty")
        if above and len(row) >= len(above):
            raise ValueError(f"row {i} has {len(row)} parts, but must be shorter than row {i - 1}")
        for j, part in enumerate(row, 1):
            if part < 1:
                raise refuse(i, j, "positive")
            if j > 1 and part > row[j - 2]:
                raise refuse(i, j, f"at most its left neighbour {written(row[j - 2])}")
            if above and part >= above[j]:
                raise refuse(i, j, f"less than its upper neighbour {written(above[j])}")


def descending(rows: Rows, order: int, name: str = "the order") -> Rows:
    """Return the rows of a descending plane partition without zeros, or say what fails."""
    rows = without_zeros(rows)
    require_column_strict(rows)
    most, reason = order, name
    for i, row in enumerate(rows, 1):
        start = f"row {i} starts with {written(row[0])}, but its first part must"
        if row[0] <= len(row):
            raise ValueError(f"{start} exceed its length {len(row)}")
        if row[0] > most:
            raise ValueError(f"{start} be at most {reason}, which is {written(most)}")
        most, reason = len(row), f"the length of row {i}"
    return rows


def raised(rows: Rows) -> Rows:
    """Return the plane partition of class 2 that a descending one stands for."""
    require_memory(50 * sum(row[0] for row in rows), "this plane partition")
    return tuple(tuple(part + 1 for part in row) + (1,) * (row[0] - 1 - len(row)) for row in rows)


@lru_cache(1 << 12)  # so that the elements of a list share their rows
def _lowered_row(row: Row) -> Row:
    return tuple([part - 1 for part in row if part > 1])


def lowered(rows: Rows) -> Rows:
    """The inverse of :func:`raised`."""
    return (*map(_lowered_row, rows),)


def class_of(rows: Rows) -> int:
    """Return the class that the top row shows, or 0 if it shows none."""
    return max(rows[0][0] - len(rows[0]), 0) if rows and rows[0] else 0


class ShiftedArray(Array):
    r"""
    The rows of a column strict shifted plane partition. ``x[i, p]`` is the part at place `p`.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: x = ColumnStrictShiftedPlanePartition([[6, 6, 4, 3], [5, 2, 1]])
        sage: x.pp()
        6 6 4 3
          5 2 1
        sage: x[1, 0], x.shape()
        (5, [4, 3])
    """

    def _layout(self) -> Layout:
        return ShiftedLayout(self._rows)

    def _marked(self, variables: Variables, marks: Any) -> Variables:
        """Return the parts whose variable the option ``marks`` names."""
        wanted = self._weights_to_mark(marks)
        return {cell: variable for cell, variable in variables.items() if variable in wanted}

    def shape(self) -> Any:
        r"""
        Return the lengths of the rows, as a partition into distinct parts.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [x.shape() for x in SymmetricHexagonTilings(4, 2)]
            [[4, 3], [4, 3], [4, 2]]
        """
        from sage.combinat.partition import Partition

        return Partition([*map(len, self._rows)])

    @combinatorial_map(name="to skew tableau")
    def to_skew_tableau(self) -> Any:
        r"""
        Return the shifted array as Sage's ``SkewTableau``, which every set here reads back.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = ColumnStrictShiftedPlanePartition([[5, 4, 2], [3]])
            sage: x.to_skew_tableau()
            [[5, 4, 2], [None, 3]]
            sage: x.parent()(_) == x
            True
        """
        from sage.combinat.skew_tableau import SkewTableau

        return SkewTableau([[*[None] * i, *row] for i, row in enumerate(self.rows())])


class ShiftedFamily(WeightedFamily):
    r"""
    A set of plane partitions of one class, whose rows are lattice paths that do not meet.

    Determinants count such paths, so ranks and random elements take a time that grows about as
    `n^6`. The number of digits of `k` matters, not its size.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = ColumnStrictShiftedPlanePartitions(6, 10^20)
        sage: S.rank(S[10^150]) == 10^150
        True
    """

    _is_never_empty = True
    _paths: ShiftedPartitions | SymmetricPartitions

    def __init__(self, n: int, k: int) -> None:
        self._k = k
        super().__init__(n, k)

    def _element_constructor_(self, x: Any) -> Any:
        return super()._element_constructor_(zero_padded(x))

    def _check(self, rows: Rows) -> Rows:
        rows = without_zeros(rows)
        require_column_strict(rows)
        for i, row in enumerate(rows, 1):
            if row[0] != len(row) + self._k:
                raise ValueError(
                    f"row {i} starts with {written(row[0])}, but in class {written(self._k)} a row "
                    f"of length {len(row)} starts with {written(len(row) + self._k)}"
                )
        if rows and len(rows[0]) > self._n:
            raise ValueError(f"row 1 has {len(rows[0])} parts, but may have at most {self._n}")
        return rows

    def _listing(self) -> Iterator[Rows]:
        return iter(self._paths)

    def _walk(self, rows: Rows, is_backward: bool) -> Iterator[Rows]:
        return self._paths.walk(rows, is_backward)

    def _last(self) -> Rows:
        return self._paths.last()

    def _rank(self, rows: Rows) -> int:
        return self._paths.rank(rows)

    def _unrank(self, place: int) -> Rows:
        return self._paths.unrank(place)

    def _rank_seconds(self) -> float:
        return self._paths.rank_seconds()

    def _require_ranks(self) -> None:
        self._paths.require_ranks()
