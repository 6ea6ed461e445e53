"""The heat-bath Markov chain on the height functions of a grid.

The weights of the cells bound the difference of neighbouring heights. Nodes at a fixed
difference, as along the side of a trapezoid, move together as one site. For Q >= 1 the weight is
log-supermodular, so two runs with the same random numbers keep their order.

``sites`` holds for each site that can move: its index, its least and greatest height, and its
numbers of neighbours and of cells; then ``(index, least, greatest difference)`` for each
neighbour; then the four corners and a constant for each cell that weighs a -1. Heights of the
lower run are at even indices, with those of the upper run after them.
"""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Iterator, MutableSequence, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations

from ..arrays import Cell, Grid, Rows, vertices

_WORD = 1 << 64
_CORNERS = ((-1, -1), (-1, 0), (0, -1), (0, 0))  # relative to the node of the cell


@cache
def _differences(code: int) -> list[tuple[int, int, int, int]]:
    """Return ``(a, b, least, greatest)`` for the heights at corner ``b`` less those at ``a``."""
    heights = [
        (0, v.top, v.left, v.left + v.bottom) for v in vertices.VERTICES if vertices.weight(code, v)
    ]
    implied = {(0, 3): (0, 2), (1, 2): (-1, 1)}  # by the four sides
    spans = {
        (a, b): (min(h[b] - h[a] for h in heights), max(h[b] - h[a] for h in heights))
        for a, b in combinations(range(4), 2)
    }
    return [(*pair, *span) for pair, span in spans.items() if span != implied.get(pair)]


def odds(Q: Fraction) -> array[int] | None:
    """Return the thresholds on a random word for a move that gains -2..2 entries -1.

    The last number is the largest word that is used; the rest are drawn again, which makes the
    chances exact. ``None`` if 64 bits cannot do that.
    """
    a, b = Q.numerator, Q.denominator
    denominator = (a + b) * (a * a + b * b)
    if denominator >= _WORD:
        return None
    words = _WORD // denominator * denominator
    chances = [Q**gain / (1 + Q**gain) for gain in range(-2, 3)]
    return array("Q", [*(int(chance * words) for chance in chances), words - 1])


class Chain:
    def __init__(self, grid: Grid, weighted: bool) -> None:
        self._grid = grid
        cells = [(row, c) for row in range(1, grid.order + 1) for c in grid.columns(row)]
        corners = {(row, c): [(row + i, c + j) for i, j in _CORNERS] for row, c in cells}
        nodes = sorted({node for four in corners.values() for node in four})
        links = [
            (four[a], four[b], least, greatest)
            for cell, four in corners.items()
            for a, b, least, greatest in _differences(grid.weights(*cell))
        ]
        self._places = _merge(nodes, links)
        self.extremes = array("i", [0]) * (2 + max(site for site, _ in self._places.values()))
        for node, low, high in zip(nodes, *grid.heights(nodes), strict=True):
            site, offset = self._places[node]
            self.extremes[site : site + 2] = array("i", [low - offset, high - offset])

        neighbours = self._neighbours(links)
        touching: dict[int, list[list[int]]] = defaultdict(list)
        for cell, four in corners.items():
            if weighted and vertices.weight(grid.weights(*cell), vertices.MINUS) == vertices.Q:
                sites, (nw, ne, sw, se) = zip(*map(self._places.get, four), strict=True)
                for site in set(sites):
                    touching[site].append([*sites, nw - ne - sw + se])
        self.sites = array("i")
        # Checkerboard order: consecutive updates do not wait for each other.
        for site in dict.fromkeys(self._places[n][0] for n in sorted(nodes, key=_colour)):
            low, high = self.extremes[site : site + 2]
            if low < high:
                self.sites.extend([site, low, high, len(neighbours[site]), len(touching[site])])
                for other, span in neighbours[site].items():
                    self.sites.extend([other, *span])
                for corner_sites in touching[site]:
                    self.sites.extend(corner_sites)

    def _neighbours(
        self, links: Sequence[tuple[Cell, Cell, int, int]]
    ) -> dict[int, dict[int, tuple[int, int]]]:
        neighbours: dict[int, dict[int, tuple[int, int]]] = defaultdict(dict)
        for a, b, least, greatest in links:
            (u, u_offset), (v, v_offset) = self._places[a], self._places[b]
            low, high = least + u_offset - v_offset, greatest + u_offset - v_offset
            if u != v:
                old_low, old_high = neighbours[v].get(u, (low, high))
                low, high = max(low, old_low), min(high, old_high)
                neighbours[v][u], neighbours[u][v] = (low, high), (-high, -low)
        return neighbours

    def array_of(self, heights: Sequence[int]) -> Rows:
        """Return the array of the lower run. A column that has ended keeps its sum."""
        ones: set[int] = set()
        rows = []
        for row in range(1, self._grid.order + 1):
            for column in self._grid.columns(row):
                left, right = (self._places[row, c] for c in (column - 1, column))
                rises = heights[right[0]] + right[1] > heights[left[0]] + left[1]
                (ones.add if rises else ones.discard)(column)
            rows.append(tuple(sorted(ones)))
        return tuple(rows)


def _colour(node: Cell) -> int:
    return sum(node) % 2


def _merge(
    nodes: Sequence[Cell], links: Sequence[tuple[Cell, Cell, int, int]]
) -> dict[Cell, tuple[int, int]]:
    """Return for each node its site and its height above that site."""
    rigid = defaultdict(list)
    for a, b, least, greatest in links:
        if least == greatest:
            rigid[a].append((b, least))
            rigid[b].append((a, -least))
    places: dict[Cell, tuple[int, int]] = {}
    site = 0
    for root in nodes:
        if root in places:
            continue
        pending = [(root, 0)]
        while pending:
            node, offset = pending.pop()
            if node not in places:
                places[node] = site, offset
                pending += [(other, offset + step) for other, step in rigid[node]]
        site += 2
    return places


def _split_mix(state: int) -> Iterator[int]:
    while True:
        z = state = (state + 0x9E3779B97F4A7C15) % _WORD
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % _WORD
        z = (z ^ z >> 27) * 0x94D049BB133111EB % _WORD
        yield z ^ z >> 31


def advance_in_python(
    sites: Sequence[int], heights: MutableSequence[int], odds: Sequence[int], seed: int, sweeps: int
) -> None:
    """Make the moves of kernel/coupling.c."""
    words = (word for word in _split_mix(seed) if word <= odds[5])

    def minus_ones(cells: range, run: int) -> int:
        total = 0
        for k in cells:
            nw, ne, sw, se = (heights[corner + run] for corner in sites[k : k + 4])
            total += nw - ne - sw + se + sites[k + 4] < 0
        return total

    for _ in range(sweeps):
        position = 0
        while position < len(sites):
            site, least, greatest, degree, touching = sites[position : position + 5]
            neighbours = range(position + 5, position + 5 + 3 * degree, 3)
            cells = range(neighbours.stop, neighbours.stop + 5 * touching, 5)
            position, word = cells.stop, next(words)
            for run in (0, 1):
                low = max(least, *(heights[sites[k] + run] + sites[k + 1] for k in neighbours))
                high = min(greatest, *(heights[sites[k] + run] + sites[k + 2] for k in neighbours))
                heights[site + run] = high
                gain = minus_ones(cells, run)
                heights[site + run] = low
                if word < odds[gain - minus_ones(cells, run) + 2]:
                    heights[site + run] = high
