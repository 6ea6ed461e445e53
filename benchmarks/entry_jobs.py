"""The timed jobs of refined counting. Each result is checked by another method."""

from collections.abc import Callable
from functools import partial
from math import comb
from typing import Any

import sage_hmt as hmt

# isort: split
from sage.rings.rational_field import QQ

from sage_hmt.engine.modular import Query
from sage_hmt.engine.sweep import _transfer

from measure import Row, check, seconds, timed


def _first_column(size: int) -> list[Any]:
    """Return the chance of a 1 in each cell of the first column; see doc/refined.rst."""
    m, counts = size // 2, [0]
    for k in range(1, size):
        counts.append(comb(2 * m + k - 2, k - 1) * comb(4 * m - k - 1, 2 * m - k) - counts[-1])
    return [QQ((count, sum(counts))) for count in counts]


def _mean_q_statistic(size: int) -> Any:
    f = hmt.VSASTrapezoids(size - 1, 3).generating_function("Q", algorithm="determinant")
    return f.derivative()(1) / f(1)


def _weight_with(S: Any, cell: tuple[int, int], sign: int, Q: int = 1) -> Any:
    """Return the weight of the arrays with a sign in a cell, by a sweep that only goes forward."""
    grid = S._parts[0].space.grid().keeping("Q").with_sign(S._place(0, *cell), sign)
    query = Query.of(Q=Q)
    return int(query.evaluate(_transfer._in_kernel(grid, query).run()))


def _ones(size: int, **targets: float) -> Row:
    work = lambda: hmt.VSASMatrices(size).entry_probabilities(1)
    table, row = timed(f"VSASMatrices({size}), chances of 1", work, **targets)
    check([entries[0] for entries in table], _first_column(size))
    # There are size more 1s than -1s, and size // 2 of the -1s are in the central column.
    check(sum(map(sum, table)), 2 * _mean_q_statistic(size) + size // 2 + size)
    return row


def ones_against_the_count() -> Row:
    row = _ones(41)
    S = hmt.VSASMatrices(41)
    count, elapsed = seconds(lambda: S.cardinality("transfer"))
    check(count, S.cardinality("product"))
    return row._replace(most_seconds=round(100 * elapsed, 1))


def cell_against_the_polynomial() -> Row:
    S, cell = hmt.VSASMatrices(41), (11, 7)
    work = lambda: S.entry_distribution(cell, weights="Q")
    found, row = timed("VSASMatrices(41), one cell's Q-polynomials", work)
    whole, elapsed = seconds(lambda: S.generating_function(algorithm="transfer"))
    check(sum(found.values()), whole)
    for sign in (-1, 1):
        check(found[sign](3), _weight_with(S, cell, sign, Q=3))
    return row._replace(most_seconds=round(4 * elapsed, 1))


def mean_trapezoid() -> Row:
    work = lambda: hmt.VSASTrapezoids(30, 3).mean_entries()
    table, row = timed("VSASTrapezoids(30, 3), mean entries", work, most_seconds=10)
    S = hmt.VSASTrapezoids(30, 3)
    for cell in [(3, 20), (12, 0), (15, 9), (28, 1)]:
        check(table[cell] * S.cardinality(), _weight_with(S, cell, 1) - _weight_with(S, cell, -1))
    return row


JOBS: list[Callable[[], Row]] = [ones_against_the_count, mean_trapezoid]
LONG_JOBS: list[Callable[[], Row]] = [
    cell_against_the_polynomial,
    partial(_ones, 49, most_seconds=300, most_megabytes=4000),
]
