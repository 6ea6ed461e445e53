"""The Hasse diagram of an order, with a figure for each element."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from statistics import fmean

from ._figure import Box, Figure, Inset, Lines, Pen, Polygons, Shape
from ._palette import Palette

Edge = tuple[int, int]  # a node, and one that covers it
Nodes = list[list[int]]

_SWEEPS = 9


def _levels(count: int, edges: Sequence[Edge]) -> tuple[Nodes, Nodes]:
    """Return the nodes in rows, and the route of each edge, with a new node in each row it skips.

    The nodes must be numbered so that every edge leads to a higher number.

    EXAMPLES::

        sage: from sage_hmt.display._hasse import _levels
        sage: _levels(5, [(0, 1), (1, 2), (2, 4), (0, 3), (3, 4)])
        ([[0], [1, 3], [2, 5], [4]], [[0, 1], [0, 3], [1, 2], [2, 4], [3, 5, 4]])
    """
    heights, routes = [0] * count, []
    for lower, upper in sorted(edges):
        heights[upper] = max(heights[upper], heights[lower] + 1)
    for lower, upper in sorted(edges):
        skipped = range(heights[lower] + 1, heights[upper])
        routes.append([lower, *range(len(heights), len(heights) + len(skipped)), upper])
        heights += skipped
    rows: Nodes = [[] for _ in range(max(heights) + 1)]
    for node, height in enumerate(heights):
        rows[height].append(node)
    return _untangled(rows, [link for route in routes for link in pairwise(route)]), routes


def _places(rows: Nodes) -> dict[int, float]:
    """Return the distance of each node from the middle of its row."""
    return {node: k - (len(row) - 1) / 2 for row in rows for k, node in enumerate(row)}


def _untangled(rows: Nodes, links: Sequence[Edge]) -> Nodes:
    """Sort each row by the mean place of its neighbours, going up and down in turn."""
    below, above = defaultdict(list), defaultdict(list)
    for lower, upper in links:
        below[upper].append(lower)
        above[lower].append(upper)
    place, tried = _places(rows), []
    for sweep in range(_SWEEPS):
        slant = sum((place[lower] - place[upper]) ** 2 for lower, upper in links)
        tried.append((slant, [[*row] for row in rows]))
        order, neighbours = (rows[::-1], above) if sweep % 2 else (rows, below)
        for row in order:
            row.sort(key=lambda node: fmean(place[other] for other in neighbours[node] or [node]))
            place |= _places([row])
    return min(tried)[1]


def hasse_figure(nodes: Sequence[Figure], edges: Sequence[Edge], palette: Palette) -> Figure:
    """Return the diagram; edges run between the frames of the nodes, and never through one."""
    (rows, routes), unit = _levels(len(nodes), edges), nodes[0].unit
    margin = 0.2 / unit
    width = max(node.box.width for node in nodes) + 2 * margin
    height = max(node.box.height for node in nodes) + 2 * margin
    across = width + max(0.3 * width, 1.2 / unit)
    widest = max(map(len, rows))
    # Long rows need more space between them, or the edges would lie flat.
    up = height + max(1.4 / unit, 0.4 * height, 0.03 * widest * across)
    place = _places(rows)
    centres = {node: (place[node] * across, k * up) for k, row in enumerate(rows) for node in row}
    lines = []
    for route in routes:
        stops = [centres[node] for node in route]
        lines.append([(x, y + side * height / 2) for x, y in stops for side in (-1, 1)][1:-1])
    frames, insets = [], []
    for k, node in enumerate(nodes):
        (x, y), box = centres[k], node.box
        frames.append(Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2).corners())
        shift = x - (box.left + box.right) / 2, y - (box.bottom + box.top) / 2
        insets.append(Inset(node.shapes, shift))
    shapes: list[Shape] = [Lines(lines, Pen(palette["edge"], 0.08 / unit))]
    shapes += [Polygons(frames, palette["background"], Pen(palette["zero"], 0.06 / unit)), *insets]
    reach = ((widest - 1) * across + width) / 2
    box = Box(-reach, -height / 2, reach, (len(rows) - 1) * up + height / 2)
    return Figure(shapes, box.grown(margin), unit, nodes[0].legend)
