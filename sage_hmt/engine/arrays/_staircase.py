"""Trapezoids as interlacing arrays whose outer columns end early.

Row ``i`` of the array lists the columns with partial sum 1. A column that ends with sum 1 keeps
its entry in all later rows, so the bottom row is the 1-column vector. Once that is chosen, the
arrays form an :class:`Interlacing`; the order runs through those choices from the outside in.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from math import comb
from typing import NamedTuple

from . import _vertices as vertices
from ._grid import Grid
from ._interlacing import Interlacing, halved_lengths
from ._places import Cell, Row, Rows
from ._space import Space
from ._trees import require_equality

# How a column may end; combine with |.
SUM_ZERO, ELEVEN, TEN = 1, 2, 4
SUM_ONE = ELEVEN | TEN
ANY_END = SUM_ZERO | SUM_ONE


class _Exit(NamedTuple):
    """A column that may have sum 1."""

    column: int
    depth: int  # its last row
    on_right: bool
    ends: int

    @property
    def may_be_zero(self) -> bool:
        return bool(self.ends & SUM_ZERO)

    @property
    def may_be_one(self) -> bool:
        return bool(self.ends & SUM_ONE)


def _end_of(vertex: vertices.Vertex) -> int:
    """Return how a column ends if this is its last vertex."""
    if not vertex.bottom:
        return SUM_ZERO
    return ELEVEN if vertex.entry else TEN


@dataclass(frozen=True)
class Staircase(Space):
    """A nonempty set of trapezoids for which some 1-column is still open.

    EXAMPLES:

    The trapezoids with two rows on the columns 0 to 4. Any two of the outer four columns can have
    sum 1, but for those that end in the first row::

        sage: from sage_hmt.engine.arrays import full_trapezoids
        sage: space = full_trapezoids(2r, 3r)
        sage: [(column.column, column.depth) for column in space.exits]
        [(0, 1), (4, 1), (1, 2), (3, 2)]
        sage: space.block_count(), [block.lower[-1] for block in space.blocks()]
        (5, [(0, 1), (0, 3), (1, 4), (3, 4), (1, 3)])
    """

    lengths: Row
    first: int
    last: int
    exits: tuple[_Exit, ...]
    halved: bool

    def coupling_obstacle(self) -> str | None:
        if any(column.ends & SUM_ONE in (TEN, ELEVEN) for column in self.exits):
            return "with ten_columns but no one_columns, its moves do not connect the set"
        return None

    def base_length(self) -> int:
        return 0 if self.halved else self.last - 2 * len(self.lengths) + 3

    def cuts_left(self) -> int:
        open_columns = sum(column.may_be_zero and column.may_be_one for column in self.exits)
        return open_columns + sum(self.lengths) * (self.last - self.first).bit_length()

    def fewest_states(self) -> int:
        # Row 2k of a trapezoid has k entries or more, anywhere in the columns that go on.
        k = len(self.lengths) // 5
        return comb(len(self.lengths) - 2 * k, k)

    def normalised(self) -> Space | None:
        """Return ``None`` if no choice of 1-columns is left, and the arrays if one is made."""
        if not self._has_choice():
            return None
        if self._open_exit() is not None:
            return self
        return self._block([column for column in self.exits if column.may_be_one])

    def _has_choice(self) -> bool:
        """Return whether :meth:`block_count` is positive, with a bit in place of each count."""
        totals = 1  # bit k: some choice so far has k 1-columns
        for column in self.exits:
            allowed = (2 << self._most_ones(column)) - 1
            taken = (totals << 1) & allowed
            totals = taken | totals if column.may_be_zero else taken
        wanted = self.lengths[-1] if self.lengths else 0
        return bool(totals & 1 << wanted)

    def _most_ones(self, column: _Exit) -> int:
        """Return how many 1-columns there can be up to this one, if it is one of them."""
        is_cornered = self.halved and column.column == self.last and column.depth % 2 == 0
        if is_cornered and not column.ends & TEN:
            return 0  # its entry could arrive only from beyond the last column
        row = column.depth if column.ends & ELEVEN else column.depth - 1
        return self.lengths[row - 1] if row and column.may_be_one else 0

    def block_count(self) -> int:
        """Return the number of 1-column vectors."""
        ways = [1] + [0] * self.lengths[-1]  # by the number of 1-columns so far
        for column in self.exits:
            taken = [0, *ways[: self._most_ones(column)]]
            kept = ways if column.may_be_zero else [0] * len(ways)
            ways = [a + b for a, b in zip_longest(kept, taken, fillvalue=0)]
        return ways[-1]

    def _open_exit(self) -> int | None:
        undecided = (i for i, e in enumerate(self.exits) if e.may_be_zero and e.may_be_one)
        return next(undecided, None)

    def _block(self, chosen: Sequence[_Exit]) -> Interlacing | None:
        """Return the arrays in which exactly these columns have sum 1."""
        lower = [[self.first] * length for length in self.lengths]
        upper = [[self.last] * length for length in self.lengths]
        for j, (column, depth, on_right, ends) in enumerate(sorted(chosen)):
            place = j - len(chosen) if on_right else j
            for i in range(depth - 1, len(lower)):
                lower[i][place] = upper[i][place] = column
            if ends != SUM_ONE and not require_equality(
                lower, upper, depth, j, column, ends == TEN
            ):
                return None
        p_cells = tuple((e.depth, e.column) for e in chosen) if self.halved else ()
        return Interlacing(p_cells=p_cells).between(lower, upper)

    def admits(self, array: Rows) -> bool:
        """Return whether a trapezoid of this size has 1-columns that are allowed here."""
        possible = {e.column for e in self.exits if e.may_be_one}
        certain = {e.column for e in self.exits if not e.may_be_zero}
        return certain <= set(array[-1]) <= possible

    def split(self, towards: Rows | None = None) -> tuple[Space | None, Space | None]:
        """Cut into those where the outermost open column is a 1-column, and the others."""
        index = self._open_exit()
        assert index is not None
        column = self.exits[index]

        def ending(ends: int) -> Space | None:
            decided = column._replace(ends=column.ends & ends)
            exits = (*self.exits[:index], decided, *self.exits[index + 1 :])
            return replace(self, exits=exits).normalised()

        return ending(SUM_ONE), ending(SUM_ZERO)

    def blocks(self, is_backward: bool = False, start: Rows | None = None) -> Iterator[Interlacing]:
        # There is one for each 1-column vector.
        stack: list[Space | None] = [self]
        while stack:
            space = stack.pop()
            if space is None or (start is not None and not space.admits(start)):
                continue
            if isinstance(space, Staircase):
                stack += space.split()[:: 1 if is_backward else -1]
            else:
                yield from space.blocks()
                start = None

    def grid(self) -> Grid:
        """Return the model, between the least and the greatest unrestricted trapezoid."""
        columns = sorted(column._replace(ends=SUM_ONE) for column in self.exits)
        count = self.lengths[-1]
        least = self._block(columns[::2] if self.halved else columns[:count])
        greatest = self._block(columns[-count:])
        assert least and greatest
        return Grid(
            least.lower,
            greatest.upper,
            self.first,
            self.last,
            floor=vertices.restricted(vertices.ORDINARY, "bottom", 0),
            special=dict(map(self._corner, self.exits)),
            depths={column.column: column.depth for column in self.exits},
            degrees={"P": count},  # each factor uses up a 1-column
        )

    def _corner(self, column: _Exit) -> tuple[Cell, vertices.CellWeights]:
        """Return the last cell of a column, with the weights that its ends allow."""

        def weight(vertex: vertices.Vertex) -> vertices.Monomial:
            end = _end_of(vertex)
            if not column.ends & end:
                return vertices.ZERO
            if end == TEN and self.halved:
                return "P"
            return vertices.weight(vertices.ORDINARY, vertex)

        cell = vertices.weighing(weight)
        if column.column == self.first + column.depth - 1:
            cell = vertices.restricted(cell, "left", 0)
        if column.on_right:
            cell = vertices.restricted(cell, "right", 1)
        return (column.depth, column.column), cell


def halved_trapezoids(order: int, first: int, last: int, ends: Mapping[int, int]) -> Space | None:
    """Return the left halves of symmetric trapezoids; column ``first`` ends in row 1."""
    exits = tuple(
        _Exit(first + i, i + 1, False, ends.get(first + i, ANY_END)) for i in range(order)
    )
    return Staircase(halved_lengths(order), first, last, exits, True).normalised()


def _outer_exits(order: int, last: int) -> list[_Exit]:
    exits = []
    for i in range(order):
        exits += [_Exit(i, i + 1, False, ANY_END), _Exit(last - i, i + 1, True, ANY_END)]
    return exits


def full_trapezoids(order: int, l: int, open_middle: bool = False) -> Space | None:
    """Return the trapezoids on the columns from 0, for ``l > 1``.

    For ``l = 1``, remove the bottom entry. If it is 1, what is left is a trapezoid for ``l = 3``.
    If it is 0, the central column may have sum 1 as well, which ``open_middle`` allows.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import full_trapezoids
        sage: [block.lower for block in full_trapezoids(1r, 3r).blocks()]
        [((0,),), ((2,),)]
        sage: [block.lower for block in full_trapezoids(1r, 3r, open_middle=True).blocks()]
        [((0,),), ((2,),), ((1,),)]
    """
    last = 2 * order + l - 3
    exits = _outer_exits(order, last)
    if open_middle and order:
        exits.append(_Exit(order, order, False, ANY_END))
    return Staircase(tuple(range(1, order + 1)), 0, last, tuple(exits), False).normalised()
