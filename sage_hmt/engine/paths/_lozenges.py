"""The lozenge tiling that three turned copies of a plane partition's paths make.

The point ``(x, y)`` is ``x`` steps to the right and ``y`` steps up and to the left, at 120 degrees.
The hole has the corners ``(0, 0)``, ``(0, k)`` and ``(-k, 0)``. One third of the hexagon is the
parallelogram from ``(0, 0)`` to ``(n, n + k)``. Each of its cells is a point that a path may visit,
and a step of the path is a lozenge across the side between two cells.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import zip_longest

from ..arrays import Rows
from ._counting import Point

Lozenge = tuple[str, tuple[Point, ...]]  # its kind, and its corners anticlockwise

_TURNED_KIND = {"right": "left", "left": "upright", "upright": "right"}


def turned(point: Point, k: int) -> Point:
    """Return the point turned anticlockwise by 120 degrees, about the centre of the hole."""
    x, y = point
    return -y, x - y + k


def _third(rows: Rows, n: int, k: int) -> Iterator[Lozenge]:
    visited: set[Point] = set()
    for row in rows:
        for x, (part, following) in enumerate(zip(row, (*row[1:], 1), strict=True)):
            yield "right", ((x - 1, part - 1), (x, part - 1), (x + 1, part), (x, part))
            for y in range(following, part):
                yield "upright", ((x, y - 1), (x + 1, y), (x + 1, y + 1), (x, y))
            visited.update((x, y) for y in range(following - 1, part))
    for x in range(n):
        for y in range(n + k):
            if (x, y) not in visited:
                yield "left", ((x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1))


def reflected(rows: Rows, n: int, k: int) -> Rows:
    """Return the plane partition whose tiling is the mirror image.

    A part at place ``p`` that is at most ``p + k`` keeps its place. The larger parts there are the
    images of the points with ``y - x = p + k + 1`` that no path visits.

    EXAMPLES::

        sage: from sage_hmt.engine.paths import reflected
        sage: reflected((), 2r, 1r), reflected(((3r, 1r),), 2r, 1r)
        (((3, 3), (2,)), ((3, 2),))
    """
    at_place: list[list[int]] = [[] for _ in range(n)]
    visited: set[Point] = set()
    for row in rows:
        for x, (part, following) in enumerate(zip(row, (*row[1:], 1), strict=True)):
            visited.update((x, y) for y in range(max(following, x + k + 1), part + 1))
            if part <= x + k:
                at_place[x].append(x + k + 1 - part)
    for p, parts in enumerate(at_place):
        parts += [y for x, y in enumerate(range(p + k + 1, n + k + 1)) if (x, y) not in visited]
    return rows_of(at_place)


def rows_of(at_place: list[list[int]]) -> Rows:
    """Return the rows. The parts at one place belong, in decreasing order, to the top rows."""
    columns = zip_longest(*(sorted(parts, reverse=True) for parts in at_place))
    return tuple(tuple(filter(None, row)) for row in columns)


def lozenges(rows: Rows, n: int, k: int) -> Iterator[Lozenge]:
    """Yield the ``3 n (n + k)`` lozenges, each followed by its two turned copies.

    EXAMPLES::

        sage: from sage_hmt.engine.paths import lozenges
        sage: list(lozenges([[1r]], 1r, 0r))
        [('right', ((-1, 0), (0, 0), (1, 1), (0, 1))),
         ('left', ((0, -1), (0, 0), (-1, 0), (-1, -1))),
         ('upright', ((1, 1), (0, 0), (0, -1), (1, 0)))]
    """
    for kind, corners in _third(rows, n, k):
        for _ in range(3):
            yield kind, corners
            kind, corners = _TURNED_KIND[kind], tuple(turned(corner, k) for corner in corners)
