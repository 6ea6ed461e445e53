"""The Markov chain on the height functions of a grid.

A height exceeds those to its north and west by 0 or 1, so the parities of the heights determine
them, and one bit for each node is enough however large they are. A node is flippable if its
western neighbour is as high as its northern one, and the other two are one higher. It can then take
either of these two heights. Nodes where the least and the greatest array agree never move, and
that alone keeps the others within their bounds.

Along the side of a trapezoid the corner cell of each row has a fixed outer edge. Its outer
corner is left out, and the next nodes of the side take its place as diagonal neighbours.

In the fundamental region of a symmetric matrix, a node moves with its whole orbit. On a diagonal
mirror its neighbours outside the region are images of those inside. Beside such a mirror, the cell
on the mirror has the node's own image as its far corner.

Two runs with the same random bits keep their order. For Q >= 1, a higher diagonal neighbour only
makes the higher position more likely. The exponent of P is a sum of heights with signs, so P
acts alike in both runs, whatever its value.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import reduce
from itertools import pairwise
from operator import or_, xor
from typing import NamedTuple

from ..arrays import Grid, Rows, vertices
from ._bit_layout import BitLayout, Words


class Rules(NamedTuple):
    """Bitmaps that say how each node moves."""

    moving: Words  # the nodes that move one by one
    left_edge: Words  # the nodes on the left side of a trapezoid, or on a mirror there
    right_edge: Words
    q_north_west: Words  # a -1 in the cell on this side of the node has the weight Q
    q_north_east: Words
    q_south_west: Words
    q_south_east: Words
    p_gain: Words  # raising the node multiplies the weight by P
    p_loss: Words  # raising the node divides the weight by P
    own_south_west: Words  # the neighbour on this side is the node's mirror image
    own_south_east: Words


class BottomSite(NamedTuple):
    """Nodes of the bottom row that move as one, since the columns between them have sum 0."""

    row: int
    first: int
    last: int
    at_left_edge: bool
    at_right_edge: bool


def _span(start: int, stop: int) -> int:
    """Return the number whose bits ``start`` to ``stop - 1`` are set."""
    return (1 << stop) - (1 << start)


def _set_bits(number: int) -> Iterator[int]:
    while number:
        rest = number & number - 1
        yield (number ^ rest).bit_length() - 1
        number = rest


def _has_weight(
    weights: vertices.CellWeights, vertex: vertices.Vertex, weight: vertices.Monomial
) -> bool:
    return vertices.weight(weights, vertex) == weight


def _forces(weights: vertices.CellWeights, edge: str, value: int) -> bool:
    return vertices.restricted(weights, edge, value) == weights


class Chain:
    r"""The moves on a grid, with the parities of its least and its greatest height function.

    Column 0 of the nodes is the left border of the grid, and a cell has the place of the node at
    its lower right.

    EXAMPLES:

    The trapezoids with three rows and `l = 4`. The nodes marked ``\`` and ``/`` are on the edges,
    and the three in the bottom row move as one::

        sage: from sage_hmt.engine.arrays import full_trapezoids
        sage: from sage_hmt.engine.sampling._chain import Chain
        sage: chain = Chain(full_trapezoids(3r, 4r).grid())
        sage: print(chain.picture())
        #########
        #\ooooo/#
        ##\ooo/##
        ###===###
        sage: chain.bottom_sites
        [BottomSite(row=3, first=3, last=5, at_left_edge=True, at_right_edge=True)]

    The lowest heights belong to the array whose entries are furthest right::

        sage: chain.array_of(chain.lowest), chain.array_of(chain.highest)
        (((7,), (6, 7), (5, 6, 7)), ((0,), (0, 1), (0, 1, 2)))
    """

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._origin = grid.first - 1
        self.layout = BitLayout(grid.order + 1, grid.width + 1)
        self.is_pattern = _has_weight(grid.ordinary, vertices.BOTH, vertices.ZERO)
        self._has_left_edge = _forces(grid.weights(1, grid.first), "left", 0)
        self._has_right_edge = _forces(grid.weights(1, grid.last), "right", 1)
        self.has_mirrors = bool(grid.region and grid.region.has_diagonal)
        self.has_edges = self._has_left_edge or self._has_right_edge or self.has_mirrors
        self._cells = [range(0)]  # of each row
        for row in range(1, grid.order + 1):
            columns = grid.columns(row)
            self._cells.append(range(columns.start - self._origin, columns.stop - self._origin))

        free = [0, *map(self._free_nodes, range(1, grid.order + 1))]
        lowest, highest = self._parities(grid.upper), self._parities(grid.lower)
        # Nodes outside a trapezoid must not tell the two runs apart.
        highest = [a ^ (a ^ b) & nodes for a, b, nodes in zip(lowest, highest, free, strict=True)]
        self.lowest, self.highest = self.layout.packed(lowest), self.layout.packed(highest)
        self.bottom_sites = [] if grid.region else self._bottom_sites(free[-1])
        self.rules = self._rules(free if grid.region else [*free[:-1], 0])

    def _parities(self, array: Rows) -> list[int]:
        """Return the rows of parities. The heights rise at each entry."""
        everything = _span(0, self.layout.columns)
        steps = ((-1 << entry - self._origin for entry in row) for row in array)
        return [0, *(reduce(xor, row, 0) & everything for row in steps)]

    def _free_nodes(self, row: int) -> int:
        """Return the nodes of a row that some entry can pass."""
        bounds = zip(self._grid.lower[row - 1], self._grid.upper[row - 1], strict=True)
        passed = (_span(low - self._origin, high - self._origin) for low, high in bounds)
        cells = self._cells[row]
        return reduce(or_, passed, 0) & _span(cells.start, cells.stop - 1)

    def _bottom_sites(self, free: int) -> list[BottomSite]:
        """Return the free sites of the bottom row. Only a full trapezoid has any."""
        row, cells = self._grid.order, self._cells[-1]
        if not free:
            return []
        open_cells = [
            cell
            for cell in cells
            if not _forces(self._grid.weights(row, cell + self._origin), "bottom", 0)
        ]
        return [
            BottomSite(row, left, right - 1, left == cells[0], right == cells[-1])
            for left, right in pairwise(open_cells)
        ]

    def _q_cells(self) -> list[int]:
        """Return the cells of each row that give a -1 the weight Q."""
        rows = [0] * self.layout.rows
        if _has_weight(self._grid.ordinary, vertices.MINUS, "Q"):
            rows = [_span(cells.start, cells.stop) for cells in self._cells]
        for (row, column), weights in self._grid.special.items():
            if not _has_weight(weights, vertices.MINUS, "Q"):
                rows[row] &= ~(1 << column - self._origin)
        return rows

    def _p_nodes(self) -> tuple[list[int], list[int]]:
        """Return the nodes whose heights the exponent of P adds, and those that it subtracts.

        On an edge, a cell weighs P if its top rises. Elsewhere its lower corners are fixed, and
        it weighs P if its upper right corner is high.
        """
        gain, loss = [0] * self.layout.rows, [0] * self.layout.rows
        for (row, column), weights in self._grid.special.items():
            if _has_weight(weights, vertices.DOWN, "P"):
                gain[row - 1] |= 1 << column - self._origin
                if self._has_left_edge:
                    loss[row - 1] |= 1 << column - self._origin - 1
        return gain, loss

    def _rules(self, moving: list[int]) -> Rules:
        packed = self.layout.packed
        inner = self._cells[1:]
        above = self._q_cells()
        below = [*above[1:], 0]
        gain, loss = self._p_nodes()
        left, right = [0, *(1 << c[0] for c in inner)], [0, *(1 << c[-1] - 1 for c in inner)]
        has_antidiagonal = self._grid.region and self._grid.region.has_antidiagonal
        return Rules(
            moving=packed(moving),
            left_edge=packed(left if self._has_left_edge or self.has_mirrors else []),
            right_edge=packed(right if self._has_right_edge or has_antidiagonal else []),
            q_north_west=packed(above),
            q_north_east=packed([cells >> 1 for cells in above]),
            q_south_west=packed(below),
            q_south_east=packed([cells >> 1 for cells in below]),
            p_gain=packed(gain),
            p_loss=packed(loss),
            own_south_west=packed([x << 1 for x in left[:-1]] if self.has_mirrors else []),
            own_south_east=packed([x >> 1 for x in right] if has_antidiagonal else []),
        )

    def array_of(self, run: Words) -> Rows:
        """Return the array with these parities. A column that has ended keeps its sum."""
        parities = self.layout.unpacked(run)
        if self._grid.region:
            return self._grid.region.unfolded(parities)
        ones = 0
        rows = []
        for above, nodes, cells in zip(parities, parities[1:], self._cells[1:], strict=False):
            # The outer corner of an edge follows from the node above it.
            if self._has_left_edge:
                nodes ^= (nodes ^ above) & 1 << cells[0] - 1
            if self._has_right_edge:
                nodes ^= (nodes ^ ~above) & 1 << cells[-1]
            reached = _span(cells.start, cells.stop)
            ones = ones & ~reached | (nodes ^ nodes << 1) & reached
            rows.append(tuple(cell + self._origin for cell in _set_bits(ones)))
        return tuple(rows)

    def picture(self) -> str:
        """Return the nodes as text, with ``#`` for each node that never moves."""
        marks = [["#"] * self.layout.columns for _ in range(self.layout.rows)]
        moving = self.layout.unpacked(self.rules.moving)
        kinds = {"o": self.rules.moving, "\\": self.rules.left_edge, "/": self.rules.right_edge}
        for mark, bitmap in kinds.items():
            for row, nodes in enumerate(self.layout.unpacked(bitmap)):
                for column in _set_bits(nodes & moving[row]):
                    marks[row][column] = mark
        for site in self.bottom_sites:
            marks[site.row][site.first : site.last + 1] = "=" * (site.last + 1 - site.first)
        return "\n".join(map("".join, marks))
