"""Choosing first how many 1-columns of a full trapezoid are on its left side.

The chain changes that number only while the row above the bottom has no entry in the ``l - 2``
central columns. For a long base this is exponentially rare, and two runs would never meet. But the
determinant for all trapezoids gives the exact distribution of the number, and once it is fixed,
the chain is fast.
"""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from ..arrays import Grid, Space
from ..determinants import fourfold_problem
from ..modular import FREE, Query, solve

_LONG_BASE = 7  # from here on the determinant costs less than the waiting


def slowdown(space: Space) -> float:
    """Return about how much longer the runs take to meet where the sides are left to the chain."""
    l = space.base_length()
    return 2 + l**2 / 20 if 0 < l < _LONG_BASE else 1


def has_long_base(space: Space) -> bool:
    """Return whether these are full trapezoids whose sides are chosen first."""
    return space.base_length() >= _LONG_BASE


@lru_cache(4)
def side_weights(space: Space, Q: Fraction) -> list[Fraction]:
    """Return the weight of the trapezoids with 0, 1, ... 1-columns on the left.

    EXAMPLES::

        sage: from fractions import Fraction
        sage: from sage_hmt.engine.arrays import full_trapezoids
        sage: from sage_hmt.engine.sampling._sides import side_weights
        sage: [int(weight) for weight in side_weights(full_trapezoids(2r, 5r), Fraction(1r))]
        [1, 7, 1]
    """
    grid, query = space.grid(), Query.of(R=FREE, Q=Q)
    problem = fourfold_problem(grid.order, space.base_length(), query)
    weights = [Fraction(0)] * (grid.order + 1)
    for (left, q_exponent), c in solve(problem, grid.count_bound(), query).items():
        weights[left] += c * Q**q_exponent
    return weights


def with_left_columns(grid: Grid, left: int) -> Grid:
    """Return the grid of the trapezoids that have this many 1-columns on the left.

    The least of them takes the outermost columns on the left and the innermost on the right. Each
    gets its 1 as late as it can on the right, and as early as it can on the left.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import full_trapezoids
        sage: from sage_hmt.engine.sampling._sides import with_left_columns
        sage: grid = with_left_columns(full_trapezoids(3r, 5r).grid(), 1r)
        sage: grid.lower, grid.upper
        (((0,), (0, 7), (0, 6, 7)), ((8,), (7, 8), (2, 7, 8)))
    """
    last, right = grid.last, grid.order - left
    lower, upper = [], []
    for row in range(1, grid.order + 1):
        lower.append((*range(min(row, left)), *range(last + 1 - row, last + 1 - left)))
        upper.append((*range(right, row), *range(last + 1 - min(row, right), last + 1)))
    return replace(grid, lower=tuple(lower), upper=tuple(upper))
