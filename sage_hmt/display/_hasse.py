"""The Hasse diagram of an order, with a figure for each element."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean

from ._figure import Box, Figure, Inset, Lines, Pen, Point, Polygons, Shape
from ._palette import Palette

Edge = tuple[int, int]  # a node, and one that covers it

_SWEEPS = 8


class Levels:
    """Nodes in rows. An edge that skips rows is led through a new node in each of them.

    The nodes must be numbered so that every edge leads to a higher number.

    EXAMPLES::

        sage: from sage_hmt.display._hasse import Levels
        sage: pentagon = Levels(5, [(0, 1), (1, 2), (2, 4), (0, 3), (3, 4)])
        sage: pentagon.rows, pentagon.routes[-1]
        ([[0], [1, 3], [2, 5], [4]], [3, 5, 4])
    """

    def __init__(self, count: int, edges: Sequence[Edge]) -> None:
        heights = [0] * count
        for lower, upper in sorted(edges):
            heights[upper] = max(heights[upper], heights[lower] + 1)
        self.routes = []
        for lower, upper in sorted(edges):
            skipped = range(heights[lower] + 1, heights[upper])
            self.routes.append([lower, *range(len(heights), len(heights) + len(skipped)), upper])
            heights += skipped
        self.rows: list[list[int]] = [[] for _ in range(max(heights) + 1)]
        for node, height in enumerate(heights):
            self.rows[height].append(node)
        self._below: list[list[int]] = [[] for _ in heights]
        self._above: list[list[int]] = [[] for _ in heights]
        for route in self.routes:
            for lower, upper in pairwise(route):
                self._below[upper].append(lower)
                self._above[lower].append(upper)
        self._untangle()

    def places(self) -> dict[int, float]:
        """Return the distance of each node from the middle of its row."""
        return {node: k - (len(row) - 1) / 2 for row in self.rows for k, node in enumerate(row)}

    def _untangle(self) -> None:
        """Sort each row by the mean place of its neighbours, going up and down in turn."""
        place = self.places()
        best = self._length(), [[*row] for row in self.rows]
        for sweep in range(_SWEEPS):
            rows, neighbours = (
                (self.rows[::-1], self._above) if sweep % 2 else (self.rows, self._below)
            )
            for row in rows:
                row.sort(
                    key=lambda node: fmean(place[other] for other in neighbours[node] or [node])
                )
                place.update((node, k - (len(row) - 1) / 2) for k, node in enumerate(row))
            best = min(best, (self._length(), [[*row] for row in self.rows]))
        self.rows = best[1]

    def _length(self) -> float:
        place = self.places()
        return sum((place[a] - place[b]) ** 2 for route in self.routes for a, b in pairwise(route))


def hasse_figure(nodes: Sequence[Figure], edges: Sequence[Edge], palette: Palette) -> Figure:
    """Return the diagram; edges run between the frames of the nodes, and never through one."""
    levels, unit = Levels(len(nodes), edges), nodes[0].unit
    margin = 0.2 / unit
    width = max(node.box.width for node in nodes) + 2 * margin
    height = max(node.box.height for node in nodes) + 2 * margin
    across = width + max(0.3 * width, 1.2 / unit)
    widest = max(map(len, levels.rows))
    # Long rows need more space between them, or the edges would lie flat.
    up = height + max(1.4 / unit, 0.4 * height, 0.03 * widest * across)
    place = levels.places()
    centres = {
        node: (place[node] * across, k * up) for k, row in enumerate(levels.rows) for node in row
    }
    routes: list[list[Point]] = []
    for route in levels.routes:
        points = [
            (x, y + side * height / 2)
            for x, y in map(centres.__getitem__, route)
            for side in (-1, 1)
        ]
        routes.append(points[1:-1])
    frames, insets = [], []
    for k, node in enumerate(nodes):
        (x, y), box = centres[k], node.box
        frames.append(Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2).corners())
        shift = x - (box.left + box.right) / 2, y - (box.bottom + box.top) / 2
        insets.append(Inset(node.shapes, shift))
    shapes: list[Shape] = [Lines(routes, Pen(palette["edge"], 0.08 / unit))]
    shapes += [Polygons(frames, palette["background"], Pen(palette["zero"], 0.06 / unit)), *insets]
    reach = ((widest - 1) * across + width) / 2
    box = Box(-reach, -height / 2, reach, (len(levels.rows) - 1) * up + height / 2)
    return Figure(shapes, box.grown(margin), unit, nodes[0].legend)
