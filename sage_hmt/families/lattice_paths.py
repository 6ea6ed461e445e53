r"""The nonintersecting lattice paths of Appendix B."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map

from .. import _input
from .._public import public
from ..display import Figure, Palette, paths_figure, paths_latex, switch
from ..engine.arrays import Row, Rows
from ..engine.work import require_memory
from .halved_patterns import HalvedGelfandTsetlinPatterns
from .shapes.pattern_image import PatternImage

_POINT_BYTES = 300


def _written(point: Row) -> str:
    return f"({', '.join(map(_input.written, point))})"


def _diagonal(path: Rows, i: int, end: tuple[int, int]) -> list[int]:
    """Return diagonal ``i`` from 0 of the pattern, bottom entry first."""
    if not path or any(len(point) != 2 for point in path):
        raise ValueError(f"path {i + 1} must be a nonempty list of points (x, y)")
    if path[0][0] != 0 or path[-1] != end:
        raise ValueError(f"path {i + 1} must run from x = 0 to {_written(end)}")
    heights = [path[0][1]]
    for (x, y), following in pairwise(path):
        if following == (x + 1, y):
            heights.append(y)
        elif following != (x, y + 1):
            raise ValueError(
                f"path {i + 1} must step right or up from {_written((x, y))}, "
                f"not to {_written(following)}"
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

    ``latex`` lists the steps, the highest path first; ``tikz`` gives the picture::

        sage: latex(paths)
        \begin{array}{rcl}
        (0, 3) &  & (0, 3) \\
        (0, 1) & {\rightarrow}{\uparrow}{\rightarrow} & (2, 2)
        \end{array}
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
                raise ValueError(f"two paths meet at {_written(min(common))}")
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

    def _sort_key(self) -> Any:
        return self._pattern._rows, self._paths

    def _repr_(self) -> str:
        paths = (f"[{', '.join(map(_written, path))}]" for path in self._paths)
        return f"[{', '.join(paths)}]"

    def _latex_(self) -> str:
        return paths_latex(self._paths)

    def _figure(self, palette: Palette, labels: Any = None, indices: Any = False) -> Figure:
        has_names, has_indices = switch(labels, "labels"), switch(indices, "indices")
        return paths_figure(self._paths, palette, has_names, has_indices)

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

    def plot(self, labels: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of the paths on their grid.

        INPUT:

        - ``labels`` -- whether to name the ends `S_i` and `E_i`, as is the default for small grids
        - ``indices`` -- whether to write the coordinates along the grid
        - ``options`` -- ``style='bw'``, ``color``, ``thickness``, ``figsize`` and the others that
          ``tikz`` lists, and those of Sage's ``show``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedGelfandTsetlinPatterns(6, [1, 2, 2], 3)[30].to_lattice_paths().plot()
            Graphics object consisting of 1 graphics primitive
        """
        return self._plot(labels=labels, **options)
