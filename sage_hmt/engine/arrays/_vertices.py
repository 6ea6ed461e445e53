"""The six vertices, and the weights that a cell gives them.

An edge carries the partial sum of its row or column, 0 or 1. The weights of a cell are packed
into one integer with two bits for each vertex, the form that the kernel reads.

EXAMPLES::

    sage: from sage_hmt.engine.arrays import vertices
    sage: vertices.MINUS, vertices.MINUS.bottom
    (Vertex(top=1, left=1, entry=-1), 0)
    sage: def show(code):
    ....:     return ['01QP'[vertices.weight(code, vertex)] for vertex in vertices.VERTICES]
    sage: show(vertices.ORDINARY)
    ['1', '1', '1', '1', '1', 'Q']
    sage: show(vertices.restricted(vertices.ORDINARY, 'bottom', 0))
    ['1', '1', '0', '0', '0', 'Q']
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import NamedTuple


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
ZERO, ONE, Q, P = range(4)


def weight(code: int, vertex: Vertex) -> int:
    """Return which of ``ZERO``, ``ONE``, ``Q`` and ``P`` the cell gives to ``vertex``."""
    return code >> 2 * VERTICES.index(vertex) & 3


def encode(weight_of: Callable[[Vertex], int]) -> int:
    return sum(weight_of(vertex) << 2 * place for place, vertex in enumerate(VERTICES))


@cache
def reweighted(code: int, vertex: Vertex, new: int) -> int:
    return encode(lambda other: new if other == vertex else weight(code, other))


@cache
def restricted(code: int, edge: str, value: int) -> int:
    """Forbid the vertices that do not carry ``value`` on the named edge, or as their entry."""
    return encode(lambda vertex: weight(code, vertex) if getattr(vertex, edge) == value else ZERO)


def without_p(code: int) -> int:
    return reweighted(code, DOWN, ONE) if weight(code, DOWN) == P else code


@cache
def transposed(code: int) -> int:
    """Return the weights with rows and columns exchanged."""
    return encode(lambda vertex: weight(code, Vertex(vertex.left, vertex.top, vertex.entry)))


ORDINARY = encode(lambda vertex: Q if vertex == MINUS else ONE)
