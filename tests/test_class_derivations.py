"""The steps on which doc/symmetry.rst rests its formulas, at unequal parameters."""

from itertools import combinations, product
from math import prod

import pytest
from sage.all import QQ, matrix

from sage_hmt import DSASMatrices, QTSASMatrices

u, v, w, R, PLUS, MINUS = QQ["u, v, w, R, PLUS, MINUS"].gens()
PAIRS = [*product((0, 1), repeat=2)]


def cells(A):
    """Yield the place and the entry of each cell, and the sums above it and to its left."""
    rows = A.rows()
    for i, j in product(range(len(rows)), repeat=2):
        yield i, j, rows[i][j], sum(row[j] for row in rows[:i]), sum(rows[i][:j])


def pfaffian(points, entry, border):
    rows = [[entry(x, y) for y in points] for x in points]
    if len(points) % 2:
        rows = [[0, *map(border, points)]] + [
            [-border(x), *row] for x, row in zip(points, rows, strict=True)
        ]
    return matrix(rows).pfaffian()


def p(x):
    return 1 - R * x + x**2


def above_diagonal(entry, top, left, x, y):
    if not {top + entry, left + entry} <= {0, 1}:
        return 0
    if entry:
        return R if entry == 1 else R * p(x) * p(y)
    return (1 if top == left else (1 - R * x) * (1 - R * y)) - x * y


def on_diagonal(entry, x):
    return {1: PLUS - MINUS * x, 0: 1 - x**2, -1: p(x) * (MINUS - PLUS * x)}[entry]


def two_lines(weight):
    """Return the matrix from the partial sums of two lines to those further on."""
    return matrix(R.parent(), [[weight(*before, *after) for after in PAIRS] for before in PAIRS])


def crossing(a, b, c, d):
    if a + b != c + d:
        return 0
    if a == b:
        return R + v - u + R * v * (u - R)
    return v - u if a == d else R * p(u if a else v)


@pytest.mark.parametrize(("start", "end"), PAIRS)
def test_the_yang_baxter_equation(start, end):
    def third_line(x, y):
        return two_lines(
            lambda a, b, c, d: (
                (start + c - a + d - b == end)
                * above_diagonal(c - a, a, start, w, x)
                * above_diagonal(d - b, b, start + c - a, w, y)
            )
        )

    assert two_lines(crossing) * third_line(v, u) == third_line(u, v) * two_lines(crossing) != 0


def test_the_reflection_equation():
    def turning(x, y):
        return two_lines(
            lambda a, b, c, d: sum(
                on_diagonal(left - a, x)
                * above_diagonal(c - left, b, left, x, y)
                * on_diagonal(d - (b + c - left), y)
                for left in (0, 1)
                if b + c - left in (0, 1)
            )
        )

    assert two_lines(crossing) * turning(v, u) == turning(u, v) * two_lines(crossing) != 0


@pytest.mark.parametrize("n", range(1, 6))
def test_the_pfaffian_for_the_diagonal_mirror(n):
    def total(points):
        return sum(
            prod(
                above_diagonal(entry, top, left, points[i], points[j])
                if i < j
                else on_diagonal(entry, points[i])
                for i, j, entry, top, left in cells(A)
                if i <= j
            )
            for A in DSASMatrices(len(points))
        )(R=7, PLUS=11, MINUS=13)

    def zeros(x, y):
        return (above_diagonal(0, 0, 0, x, y) * above_diagonal(0, 0, 1, x, y))(R=7)

    points = [QQ(x) for x in (2, 3, 5, 17, 19)[:n]]
    entry = lambda x, y: QQ((y - x) * total([x, y]) / zeros(x, y))
    factor = prod(zeros(x, y) / (y - x) for x, y in combinations(points, 2))
    assert total(points) == factor * pfaffian(points, entry, lambda x: QQ(total([x])))


@pytest.mark.parametrize("n", [3, 4, 5, 7, 8, 9, 11, 12])
def test_the_two_pfaffians_for_quarter_turns(n):
    """An angle is a rational number in the place of its exponential."""
    g, points, q = QQ(4), [QQ(x) for x in (3, 7, 11, 13, 19, 23)], (n + 1) // 4
    sine = lambda z: z - 1 / z
    zeros = lambda x, y: sine(g * y / x) * sine(g * x / y)

    def weight(i, j, entry, top, left):
        x = points[i] / points[j]
        return sine(g**2 if entry else g * x if top == left else g / x)

    def factor(k, size):
        entry = lambda x, y: sine((y / x) ** k) / zeros(x, y)
        pairs = combinations(points[:size], 2)
        return pfaffian(points[:size], entry, lambda x: 1) * prod(
            zeros(x, y) / sine(y / x) for x, y in pairs
        )

    total = sum(
        prod(weight(*cell) for cell in cells(A) if cell[0] < n // 2 and cell[1] < (n + 1) // 2)
        for A in QTSASMatrices(n)
    )
    constant = sine(g**2) ** q * sine(g) ** (n - n % 2 - q)
    assert abs(total) == abs(constant * factor(1, 2 * q) * factor(2, n - 2 * q))
