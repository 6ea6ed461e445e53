"""The six vertices, and the weights that a cell gives them.

An edge carries the partial sum of its row or column, 0 or 1. A weight is zero or a monomial,
which is written as the letters of its variables.

EXAMPLES::

    sage: from sage_hmt.engine.arrays import vertices
    sage: vertices.MINUS, vertices.MINUS.bottom
    (Vertex(top=1, left=1, entry=-1), 0)
    sage: vertices.ORDINARY
    ('', '', '', '', '', 'Q')
    sage: vertices.restricted(vertices.ORDINARY, 'bottom', 0)
    ('', '', None, None, None, 'Q')
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

Monomial = str | None
CellWeights = tuple[Monomial, ...]  # for each of the VERTICES


class Vertex(NamedTuple):
    top: int
    left: int
    entry: int

    @property
    def bottom(self) -> int:
        return self.top + self.entry

    @property
    def right(self) -> int:
        return self.left + self.entry


VERTICES = EMPTY, ACROSS, DOWN, BOTH, PLUS, MINUS = (
    Vertex(0, 0, 0),
    Vertex(0, 1, 0),
    Vertex(1, 0, 0),
    Vertex(1, 1, 0),
    Vertex(0, 0, 1),
    Vertex(1, 1, -1),
)
ZERO, ONE = None, ""


def weight(cell: CellWeights, vertex: Vertex) -> Monomial:
    return cell[VERTICES.index(vertex)]


def weighing(weight_of: Callable[[Vertex], Monomial]) -> CellWeights:
    return tuple(map(weight_of, VERTICES))


@cache
def reweighted(cell: CellWeights, vertex: Vertex, new: Monomial) -> CellWeights:
    return weighing(lambda other: new if other == vertex else weight(cell, other))


@cache
def restricted(cell: CellWeights, edge: str, value: int) -> CellWeights:
    """Forbid the vertices that do not carry ``value`` on the named edge, or as their entry."""
    return weighing(lambda vertex: weight(cell, vertex) if getattr(vertex, edge) == value else ZERO)


@cache
def keeping(cell: CellWeights, variables: frozenset[str]) -> CellWeights:
    """Put all other variables to 1."""
    return tuple(monomial and "".join(x for x in monomial if x in variables) for monomial in cell)


@cache
def transposed(cell: CellWeights) -> CellWeights:
    """Return the weights with rows and columns exchanged."""
    return weighing(lambda vertex: weight(cell, Vertex(vertex.left, vertex.top, vertex.entry)))


ORDINARY = weighing(lambda vertex: "Q" if vertex == MINUS else ONE)
