r"""The nonintersecting lattice paths of Appendix B."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map

from .. import _input
from .._public import public
from ..engine.arrays import Rows
from ..engine.work import require_memory
from .base.pattern_image import PatternImage
from .halved_patterns import HalvedGelfandTsetlinPatterns

_POINT_BYTES = 300


def _diagonal(path: Rows, i: int, end: tuple[int, int]) -> list[int]:
    """Return diagonal ``i`` from 0 of the pattern, bottom entry first."""
    if not path or any(len(point) != 2 for point in path):
        raise ValueError(f"path {i + 1} must be a nonempty list of points (x, y)")
    if path[0][0] != 0 or path[-1] != end:
        raise ValueError(f"path {i + 1} must run from x = 0 to {end}")
    heights = [path[0][1]]
    for (x, y), following in pairwise(path):
        if following == (x + 1, y):
            heights.append(y)
        elif following != (x, y + 1):
            raise ValueError(
                f"path {i + 1} must step right or up from {(x, y)}, not to {following}"
            )
    return [height - i for height in heights]


@public
class NonintersectingPaths(PatternImage):
    r"""
    Lattice paths without a common point, with unit steps right and up.

    Path `i` runs from `(0, k_i + i - 1)` to `(n + 1 - 2i, b + i - 1)`. The paths can be iterated
    over and indexed.

    INPUT:

    - ``paths`` -- for each path, the list of its points

    EXAMPLES::

        sage: from sage_hmt import *
        sage: paths = NonintersectingPaths([[(0, 1), (1, 1), (1, 2), (2, 2)], [(0, 3)]])
        sage: len(paths), paths[1]
        (2, ((0, 3),))
    """

    def __init__(self, paths: Any) -> None:
        read = tuple(_input.rows(p, "a path") for p in _input.items(paths, "paths", "a list"))
        self._paths, self._arguments = read, (read,)
        last_x, bound = read[0][-1] if read and read[0] and len(read[0][-1]) == 2 else (-1, 0)
        diagonals = [_diagonal(path, i, (last_x - 2 * i, bound + i)) for i, path in enumerate(read)]
        n = last_x + 1
        if len(read) != (n + 1) // 2:
            raise ValueError(
                f"there must be {(n + 1) // 2} paths, as the first ends at x = {last_x}"
            )
        seen: set[tuple[int, ...]] = set()
        for path in read:
            if common := seen.intersection(path):
                raise ValueError(f"two paths meet at {min(common)}")
            seen.update(path)
        rows = [[d[n - i] for d in diagonals[: (i + 1) // 2]] for i in range(1, n + 1)]
        self._pattern = HalvedGelfandTsetlinPatterns._from_rows(rows, bound)

    @staticmethod
    def _of(pattern: Any) -> NonintersectingPaths:
        rows, bound = pattern._rows, pattern.parent()._bound
        points = sum(bound - k + len(rows) for k in pattern.parent()._bottom_row)
        require_memory(points * _POINT_BYTES, "listing the points", "use to_symplectic_pattern()")
        paths = []
        for j in range((len(rows) + 1) // 2):
            heights = [*(row[j] for row in reversed(rows[2 * j :])), bound]
            climbs = enumerate(pairwise(heights))
            paths.append([(x, y + j) for x, (low, high) in climbs for y in range(low, high + 1)])
        return NonintersectingPaths(paths)

    def _repr_(self) -> str:
        return str([list(path) for path in self._paths])

    def __len__(self) -> int:
        return len(self._paths)

    def __iter__(self) -> Iterator[Rows]:
        return iter(self._paths)

    def __getitem__(self, index: Any) -> Any:
        return self._paths[index]

    @combinatorial_map(name="to halved Gelfand-Tsetlin pattern")
    def to_halved_gelfand_tsetlin_pattern(self) -> Any:
        r"""
        Return the pattern of these paths; the end of the first path gives its bound.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: paths = NonintersectingPaths([[(0, 1), (1, 1), (1, 2), (2, 2)], [(0, 3)]])
            sage: paths.to_halved_gelfand_tsetlin_pattern()
            [[2], [1], [1, 2]]
        """
        return self._pattern

    def plot(self) -> Any:
        r"""
        Return a picture of the paths on their grid.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedGelfandTsetlinPatterns(6, [1, 2, 2], 3)[30].to_lattice_paths().plot()
            Graphics object consisting of ... graphics primitives
        """
        from ..display._pattern_plots import plot_paths

        return plot_paths(self._paths)
