r"""Proctor's symplectic patterns (Appendix B)."""

from __future__ import annotations

from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map

from .. import _input
from .._public import public
from ..display import Figure, Layout, Marks, Palette, halved_figure
from .base.indexing import RowSequence
from .halved_patterns import HalvedGelfandTsetlinPatterns
from .shapes.pattern_image import PatternImage


@public
class SymplecticPattern(RowSequence, PatternImage):
    r"""
    A symplectic pattern: interlacing partitions, row `i` from the bottom with
    `\lceil i/2 \rceil` parts, which may be zero.

    INPUT:

    - ``rows`` -- the rows, longest first

    EXAMPLES::

        sage: from sage_hmt import *
        sage: pattern = SymplecticPattern([[2, 1], [2], [1]])
        sage: len(pattern), pattern[0], pattern[0, 1]
        (3, (2, 1), 1)
        sage: pattern.pp()
        2 1
         2
          1
    """

    def __init__(self, rows: Any) -> None:
        self._rows = _input.rows(rows)
        self._arguments = (self._rows,)
        try:
            self.to_halved_gelfand_tsetlin_pattern()
        except ValueError as error:
            raise ValueError(
                f"not a symplectic pattern; negated and upside down, {error}"
            ) from None

    def _sort_key(self) -> Any:
        return [[-entry for entry in row] for row in reversed(self._rows)]

    def _layout(self) -> Layout:
        return Layout(self._rows, is_staggered=True, is_upside_down=True)

    def _figure(self, palette: Palette, labels: Any = None) -> Figure:
        return halved_figure(self._layout(), Marks, palette, labels)

    @combinatorial_map(name="to halved Gelfand-Tsetlin pattern")
    def to_halved_gelfand_tsetlin_pattern(self, bound: Any = 0) -> Any:
        r"""
        Return the halved pattern with the given bound whose distances from it these are.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: SymplecticPattern([[2, 1], [2], [1]]).to_halved_gelfand_tsetlin_pattern(bound=3)
            [[2], [1], [1, 2]]
        """
        bound = _input.integer(bound, "bound")
        rows = [[bound - part for part in row] for row in reversed(self._rows)]
        return HalvedGelfandTsetlinPatterns._from_rows(rows, bound)

    def plot(self, labels: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of the pattern: that of its halved pattern, upside down.

        INPUT:

        - ``labels`` -- whether to write the parts, as is the default up to 20 rows, or to colour
          the cells
        - ``options`` -- ``style='bw'``, ``color``, ``fontsize``, ``figsize`` and the others that
          ``tikz`` lists, and those of Sage's ``show``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: SymplecticPattern([[2, 1], [2], [1]]).plot()
            Graphics object consisting of 1 graphics primitive
        """
        return self._plot(labels=labels, **options)
