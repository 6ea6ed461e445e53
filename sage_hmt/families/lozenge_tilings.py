r"""The lozenge tilings of quartered hexagons of Appendix B."""

from __future__ import annotations

from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map

from .. import _input
from .._public import public
from ..display import Figure, Layout, Palette, require_few_shapes, switch, tiling_figure
from ..engine.work import require_memory
from .halved_patterns import HalvedGelfandTsetlinPatterns
from .shapes.pattern_image import PatternImage

_LOZENGE_BYTES = 600


@public
class QuarteredHexagonTiling(PatternImage):
    r"""
    A lozenge tiling of the quartered hexagon `H_{s,t}(d_1, d_2, \dots)` with `d_1 = 1`.

    The horizontal line `i` steps below the top side has the unit segments
    `1, \dots, t + \lceil i/2 \rceil`. The upright lozenges determine the tiling.

    INPUT:

    - ``positions`` -- for the lines `1, \dots, s-1`, the segments that are covered by an upright
      lozenge; then the dents `d_1, d_2, \dots` of the bottom side
    - ``width`` -- the length `t` of the top side

    EXAMPLES::

        sage: from sage_hmt import *
        sage: QuarteredHexagonTiling([[2], [1], [1, 3]], 1)
        Lozenge tiling of the quartered hexagon H_{3,1}(1, 3)

    ``latex`` names the region and lists the positions; ``tikz`` gives the picture::

        sage: latex(QuarteredHexagonTiling([[2], [1]], 1))
        H_{2,1}(1)\colon \begin{array}{cc}
         & 2 \\
        1 &
        \end{array}
    """

    def __init__(self, positions: Any, width: Any) -> None:
        self._positions = _input.rows(positions, "positions")
        self._width = _input.integer(width, "width", 0)
        self._arguments = self._positions, self._width
        try:
            self.to_halved_gelfand_tsetlin_pattern()
        except ValueError as error:
            raise ValueError(f"no tiling has these positions, for in its pattern {error}") from None
        if self._positions and self._positions[-1][0] != 1:
            first = _input.written(self._positions[-1][0])
            raise ValueError(f"the first dent must be at 1, not at {first}")

    def _region(self) -> str:
        dents = ", ".join(map(_input.written, self._positions[-1] if self._positions else ()))
        return f"H_{{{len(self._positions)},{_input.written(self._width)}}}({dents})"

    def _repr_(self) -> str:
        return f"Lozenge tiling of the quartered hexagon {self._region()}"

    def _latex_(self) -> str:
        return rf"{self._region()}\colon {Layout(self._positions, is_staggered=True).latex()}"

    def _figure(self, palette: Palette, labels: Any = None) -> Figure:
        count = sum(self._width + len(row) for row in self._positions)
        require_few_shapes(count, "the picture of this tiling", "take a smaller pattern")
        has_numbers = switch(labels, "labels")
        return tiling_figure(self.lozenges(), self._positions, self._width, palette, has_numbers)

    @combinatorial_map(name="to halved Gelfand-Tsetlin pattern")
    def to_halved_gelfand_tsetlin_pattern(self, bound: Any = None) -> Any:
        r"""
        Return the pattern of this tiling.

        A tiling does not show a shift of all entries, so ``bound`` sets the pattern's bound. By
        default the bottom row starts with 1.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: tiling = QuarteredHexagonTiling([[2], [1], [1, 3]], 1)
            sage: tiling.to_halved_gelfand_tsetlin_pattern()
            [[2], [1], [1, 2]]
            sage: tiling.to_halved_gelfand_tsetlin_pattern(bound=0)
            [[0], [-1], [-1, 0]]
        """
        bound = self._width + 1 if bound is None else _input.integer(bound, "bound")
        first = bound - self._width
        rows = [[x - j + first for j, x in enumerate(row, 1)] for row in self._positions]
        return HalvedGelfandTsetlinPatterns._from_rows(rows, bound)

    def lozenges(self) -> tuple[tuple[str, tuple[tuple[int, int], ...]], ...]:
        r"""
        Return the lozenges, each as its kind and its four corners.

        The corner `(i, p)` is on line `i`, `p` units from the left side. The kind is
        ``'upright'``, or ``'right'`` or ``'left'`` for the way the lozenge leans.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: QuarteredHexagonTiling([[2], [1]], 1).lozenges()
            (('right', ((0, 0), (0, 1), (1, 1), (1, 0))),
             ('upright', ((0, 1), (1, 2), (2, 2), (1, 1))),
             ('left', ((1, 0), (1, 1), (2, 2), (2, 1))))
        """
        lines = ((), *self._positions)
        size = len(lines) * (self._width + len(lines))
        require_memory(size * _LOZENGE_BYTES, "listing the lozenges", "take a narrower pattern")
        free = [sorted({*range(1, self._width + len(row) + 1)} - {*row}) for row in lines]
        result = []
        for i in range(1, len(lines)):
            for p in lines[i - 1]:
                result.append(("upright", ((i - 2, p - 1), (i - 1, p), (i, p), (i - 1, p - 1))))
            for top, bottom in zip(free[i - 1], free[i], strict=True):
                corners = ((i - 1, top - 1), (i - 1, top), (i, bottom), (i, bottom - 1))
                result.append(("right" if top == bottom else "left", corners))
        return tuple(result)

    def plot(self, labels: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of the tiling, with one colour for each kind of lozenge.

        INPUT:

        - ``labels`` -- whether to write the positions of the upright lozenges and of the dents,
          as is the default for small regions
        - ``options`` -- ``style='bw'``, ``colors``, ``thickness``, ``figsize`` and the others that
          ``tikz`` lists, and those of Sage's ``show``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: tiling = HalvedGelfandTsetlinPatterns(6, [1, 2, 2], 3)[30].to_lozenge_tiling()
            sage: tiling.plot(colors={'left': 'white', 'right': 'white', 'upright': 'gold'})
            Graphics object consisting of 1 graphics primitive
        """
        return self._plot(labels=labels, **options)
