"""The symmetries of a square, and the orbits of its cells and of their corners.

The corners are the *nodes* ``(i, j)``, from 0 to ``n``. If ``h`` is the sum of the entries of an
alternating sign matrix above and left of a node, then its *level* is ``i + j - 2h``. The levels of
neighbours differ by 1. A symmetry keeps the level, or takes it to ``n`` less the level.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from ._places import Cell


class Symmetry(NamedTuple):
    """Transpose or not, and then reverse the order of the rows, of the columns, or both."""

    words: str
    transposes: bool
    reverses_rows: bool
    reverses_columns: bool

    def image(self, i: int, j: int, last: int) -> Cell:
        """Return the image of a place whose indices run from 0 to ``last``."""
        if self.transposes:
            i, j = j, i
        return last - i if self.reverses_rows else i, last - j if self.reverses_columns else j

    @property
    def is_mirror(self) -> bool:
        return (self.transposes + self.reverses_rows + self.reverses_columns) % 2 == 1

    @property
    def reverses_levels(self) -> bool:
        return self.reverses_rows != self.reverses_columns


VERTICAL = Symmetry("the vertical mirror", False, False, True)
HORIZONTAL = Symmetry("the horizontal mirror", False, True, False)
DIAGONAL = Symmetry("the diagonal mirror", True, False, False)
ANTIDIAGONAL = Symmetry("the antidiagonal mirror", True, True, True)
HALF_TURN = Symmetry("the half turn", False, True, True)
QUARTER_TURN = Symmetry("the quarter turn", True, False, True)
_TURN_BACK = Symmetry("the quarter turn", True, True, False)

Group = tuple[Symmetry, ...]  # without the identity
GROUPS: dict[str, Group] = {
    "VS": (VERTICAL,),
    "HTS": (HALF_TURN,),
    "QTS": (QUARTER_TURN, HALF_TURN, _TURN_BACK),
    "DS": (DIAGONAL,),
    "DAS": (DIAGONAL, ANTIDIAGONAL, HALF_TURN),
    "VHS": (VERTICAL, HORIZONTAL, HALF_TURN),
    "TS": (VERTICAL, HORIZONTAL, DIAGONAL, ANTIDIAGONAL, QUARTER_TURN, HALF_TURN, _TURN_BACK),
}


def first_in_orbit(group: Group, i: int, j: int, n: int) -> Cell:
    """Return the cell, from 0, that stands for the orbit of this one: the first, row by row."""
    return min((i, j), *(g.image(i, j, n - 1) for g in group))


def is_fixed(group: Group, i: int, j: int, n: int) -> bool:
    """Return whether the group leaves no choice for the entry of a cell."""
    return any(g.reverses_levels and g.image(i, j, n - 1) == (i, j) for g in group)


@lru_cache(8)
def region(group: Group, n: int) -> list[Cell]:
    """Return the fundamental region: a cell, from 0, of each orbit that is not fixed."""
    return [
        (i, j)
        for i, j in product(range(n), repeat=2)
        if first_in_orbit(group, i, j, n) == (i, j) and not is_fixed(group, i, j, n)
    ]


class Orbits:
    """The levels of a symmetric matrix as unknowns, one for each orbit of nodes, row by row.

    *Term* ``2k`` is the level of the first node of orbit ``k``, and term ``2k + 1`` is ``n`` less
    that level. So upper bounds on all terms are bounds from both sides.
    """

    def __init__(self, group: Group, n: int) -> None:
        self.n = n
        self.nodes: list[Cell] = []  # the first of each orbit
        self.terms = [[-1] * (n + 1) for _ in range(n + 1)]  # that is the level of each node
        for i, j in product(range(n + 1), repeat=2):
            if self.terms[i][j] < 0:
                term = 2 * len(self.nodes)
                self.nodes.append((i, j))
                for g in group:
                    k, l = g.image(i, j, n)
                    self.terms[k][l] = term + g.reverses_levels
                self.terms[i][j] = term
        self.neighbours: list[set[int]] = []  # of each term
        self.bounds: list[int] = []
        for i, j in self.nodes:
            places = ((i - 1, j), (i, j - 1), (i, j + 1), (i + 1, j))
            near = {self.terms[k][l] for k, l in places if 0 <= k <= n and 0 <= l <= n}
            self.neighbours += [near, {term ^ 1 for term in near}]
            self.bounds += [min(i + j, 2 * n - i - j), n - abs(i - j)]
        for term, level in [*self._middle_bounds(group)]:
            self.tighten(self.bounds, term, level, [])

    def _middle_bounds(self, group: Group) -> Iterator[tuple[int, int]]:
        """A level that is within 1 of ``n`` less itself is within 1/2 of ``n / 2``."""
        n = self.n
        for k, (i, j) in enumerate(self.nodes):
            is_own_image = any(g.reverses_levels and g.image(i, j, n) == (i, j) for g in group)
            if is_own_image or 2 * k + 1 in self.neighbours[2 * k]:
                level = n // 2 + (n // 2 + i + j) % 2
                yield from ((2 * k, level), (2 * k + 1, n - level))

    def tighten(self, bounds: list[int], term: int, bound: int, undo: list[Cell]) -> bool:
        """Lower a bound and all that depend on it; return whether a matrix still fits.

        Every condition ties two unknowns. So, as in 2-satisfiability, bounds that had a solution
        still have one unless this finds a contradiction. The old bounds are added to ``undo``.
        """
        terms = {term}
        while terms := {t for t in terms if bounds[t] > bound}:
            for t in terms:
                undo.append((t, bounds[t]))
                bounds[t] = bound
                if bound + bounds[t ^ 1] < self.n:
                    return False
            terms, bound = set().union(*[self.neighbours[t] for t in terms]), bound + 1
        return True

    def corners(self, i: int, j: int) -> tuple[int, int, int, int]:
        """Return the terms around a cell, from 0: north-west first, then clockwise."""
        above, below = self.terms[i], self.terms[i + 1]
        return above[j], above[j + 1], below[j + 1], below[j]


orbits_of = lru_cache(4)(Orbits)
