"""The alternating sign matrices that a group fixes, as a space of monotone triangles."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import le

from ..work import require_memory
from . import _vertices as vertices
from ._grid import Grid, Region
from ._interlacing import Interlacing
from ._places import Cell, Row, Rows
from ._space import Space
from ._symmetry import ANTIDIAGONAL, DIAGONAL, VERTICAL, Group, Orbits, orbits_of

_ORBIT_BYTES, _UNDO_BYTES = 800, 100


def _on_mirrors(is_diagonal: bool, is_antidiagonal: bool) -> vertices.CellWeights:
    """Return the weights of a cell whose edges are each other's mirror images."""

    def weight(vertex: vertices.Vertex) -> vertices.Monomial:
        if is_diagonal and vertex.left != vertex.top:
            return vertices.ZERO
        if is_antidiagonal and vertex.right == vertex.top:
            return vertices.ZERO
        return vertices.weight(vertices.ORDINARY, vertex)

    return vertices.weighing(weight)


@dataclass(frozen=True)
class SymmetricMatrices(Space):
    """The matrices of a size that has some, in the order of their triangles.

    Each is a block of its own, since symmetric triangles do not fill the range between two.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import GROUPS, SymmetricMatrices
        sage: space = SymmetricMatrices(GROUPS['QTS'], 4r, count_bound=2r)
        sage: [block.lower for block in space.blocks()]
        [((2,), (2, 4), (1, 2, 4), (1, 2, 3, 4)), ((3,), (1, 3), (1, 3, 4), (1, 2, 3, 4))]
    """

    group: Group
    n: int
    count_bound: int = field(compare=False)
    cut_bounds: Row | None = None  # on the terms of the orbits, if the set has been cut

    @cached_property
    def orbits(self) -> Orbits:
        size = _ORBIT_BYTES * self.n**2 // (len(self.group) + 1)
        require_memory(size, "a symmetric matrix of this size", "lower the size")
        return orbits_of(self.group, self.n)

    @property
    def bounds(self) -> Sequence[int]:
        return self.cut_bounds or self.orbits.bounds

    @property
    def has_mirrors(self) -> bool:
        return any(g.is_mirror for g in self.group)

    @cached_property
    def lengths(self) -> Row:  # type: ignore[override]
        """Those of the rows of the fundamental region."""
        if VERTICAL in self.group:
            return tuple(i // 2 for i in range(1, self.n // 2 + 1))
        return tuple(range(1, (self.n if len(self.group) == 1 else (self.n + 1) // 2) + 1))

    def _triangle(self, levels: Sequence[int]) -> Rows:
        """Return the triangle with this level for each term. The level falls at each entry."""
        columns = range(1, self.n + 1)
        rows = ([levels[term] for term in row] for row in self.orbits.terms[1:])
        return tuple([tuple([j for j in columns if row[j] < row[j - 1]]) for row in rows])

    def _unfolded(self, parities: Sequence[int]) -> Rows:
        """Return the triangle whose sums have these parities on the fundamental region."""
        levels, terms = list[int](), self.orbits.terms
        for i, j in self.orbits.nodes:
            level = j
            if i:
                level = levels[terms[i - 1][j]] + 1 - 2 * ((parities[i] ^ parities[i - 1]) >> j & 1)
            levels += [level, self.n - level]
        return self._triangle(levels)

    def grid(self) -> Grid:
        n, bounds, order = self.n, self.bounds, len(self.lengths)
        is_quarter = VERTICAL in self.group
        has_diagonal = DIAGONAL in self.group
        has_antidiagonal = ANTIDIAGONAL in self.group and not is_quarter
        last = order if is_quarter else n

        def cropped(levels: Sequence[int]) -> Rows:
            return tuple(tuple(j for j in r if j <= last) for r in self._triangle(levels)[:order])

        special, depths = dict[Cell, vertices.CellWeights](), {}
        for j in range(1, last + 1) if has_diagonal else ():
            depths[j] = i = min(j, n + 1 - j) if has_antidiagonal else j
            special[i, j] = _on_mirrors(i == j, has_antidiagonal and i + j == n + 1)
        return Grid(
            cropped([n - bounds[term ^ 1] for term in range(len(bounds))]),
            cropped(bounds),
            1,
            last,
            special=special,
            depths=depths,
            region=Region(has_diagonal, has_antidiagonal, self.count_bound, self._unfolded),
        )

    def tied(self) -> SymmetricMatrices | None:
        return None if self.has_mirrors else self

    def coupling_obstacle(self) -> str | None:
        return None if self.has_mirrors else "a rotation ties distant cells together"

    def fewest_states(self) -> int:
        return 1 if self.cut_bounds else 1 << self.n // 5

    def _open_terms(self, bounds: Sequence[int], start: int = 0) -> Iterator[int]:
        """Yield the even term of each orbit that has more than one level."""
        return (t for t in range(start, len(bounds), 2) if bounds[t] + bounds[t + 1] > self.n)

    def cuts_left(self) -> int:
        return sum(1 for _ in self._open_terms(self.bounds))

    def split(self, towards: Rows | None = None) -> tuple[Space | None, Space | None] | None:
        first = next(self._open_terms(self.bounds), None)
        if first is None:
            return None

        def half(term: int) -> Space | None:
            # The node above the first open one is settled, so only two levels are left.
            bounds = [*self.bounds]
            fits = self.orbits.tighten(bounds, term, bounds[term] - 2, [])
            return replace(self, cut_bounds=tuple(bounds)) if fits else None

        return half(first), half(first + 1)

    def _levels(self, array: Rows) -> list[int]:
        rows, levels = ((), *array), []
        for i, j in self.orbits.nodes:
            level = i + j - 2 * bisect_right(rows[i], j)
            levels += [level, self.n - level]
        return levels

    def admits(self, array: Rows) -> bool:
        return all(map(le, self._levels(array), self.bounds))

    def blocks(self, is_backward: bool = False, start: Rows | None = None) -> Iterator[Interlacing]:
        # On the way to the first matrix, the level of an orbit is narrowed about n / 6 times.
        size = _UNDO_BYTES * self.n**3 // (6 * len(self.group) + 6)
        require_memory(size, "listing symmetric matrices of this size", "lower the size")
        bounds, tighten = [*self.bounds], self.orbits.tighten
        wanted = None if start is None else self._levels(start)
        undo: list[Cell] = []
        choices: list[tuple[int, int]] = []  # a term whose other level is untried, and its undo
        term, fits = 0, True
        while True:
            if fits and (first := next(self._open_terms(bounds, term & ~1), None)) is not None:
                term = first + is_backward
                choices.append((term, len(undo)))
                is_passed = wanted is not None and wanted[term] == bounds[term]
                fits = not is_passed and tighten(bounds, term, bounds[term] - 2, undo)
                continue
            if fits:
                array, wanted = self._triangle(bounds), None
                yield Interlacing(array, array)
            if not choices:
                return
            term, mark = choices.pop()
            while len(undo) > mark:
                changed, bound = undo.pop()
                bounds[changed] = bound
            fits = tighten(bounds, term ^ 1, bounds[term ^ 1] - 2, undo)
