"""The parameters of the formulas for halved trees, and where those formulas hold."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise

from .._input import written


def padded(shape: Sequence[int], order: int) -> tuple[int, ...]:
    return (*shape, *[0] * ((order + 1) // 2 - len(shape)))


def shape_obstacle(shape: Sequence[int]) -> str | None:
    """Return why Theorem 3.4 fails for a padded shape, if it does."""
    if any(a <= b for a, b in pairwise(shape)):
        return (
            "the P-weight and equal_diagonals (Theorem 3.4) need a strictly decreasing shape, "
            f"which {written(tuple(shape))} is not"
        )
    return None


@dataclass(frozen=True)
class TreeData:
    """What a formula needs to know about a set of halved trees.

    EXAMPLES::

        sage: from sage_hmt.formulas import TreeData
        sage: TreeData.of_trapezoids(7r, one_columns=(-3r, -1r), ten_columns=[-3r])
        TreeData(order=3, shape=(2, 0), bottom_row=(-3, -1), bound=1, equal_diagonals=[1])
    """

    order: int
    shape: tuple[int, ...]  # padded
    bottom_row: tuple[int, ...]
    bound: int
    equal_diagonals: Collection[int] | None = None

    @classmethod
    def of_trapezoids(
        cls, l: int, one_columns: tuple[int, ...], ten_columns: Collection[int] | None
    ) -> TreeData:
        """Return the parameters of Theorems 4.1 and 4.2, which hold for ``l = 1`` too."""
        equal = None if ten_columns is None else [one_columns.index(c) + 1 for c in ten_columns]
        shape = tuple(-c - 1 for c in one_columns)
        return cls(max(2 * len(one_columns) - 1, 0), shape, one_columns, (l - 5) // 2, equal)

    def row_obstacle(self) -> str | None:
        """Return why no formula gives the generating function, if so."""
        if any(a >= b for a, b in pairwise(self.bottom_row)):
            return "the bottom row is not strictly increasing"
        if any(k > self.bound for k in self.bottom_row):
            return "the bottom row exceeds the bound"
        return None

    def obstacle(self, has_p: bool) -> str | None:
        """Return why Theorems 3.1 to 3.4 do not give the generating function, if so."""
        needs_shape = has_p or self.equal_diagonals is not None
        return self.row_obstacle() or (shape_obstacle(self.shape) if needs_shape else None)
