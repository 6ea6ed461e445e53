r"""Text, LaTeX and pictures.

A ``Layout`` puts rows of numbers on a grid, and writes them as text or as a LaTeX array. A
``Figure`` describes a picture once, as a list of shapes; a ``Drawable`` draws its figure as Sage
graphics or as TikZ. An ``Exportable`` writes itself as input for Sage and for other systems.

EXAMPLES::

    sage: from sage_hmt.display import Layout, Marks, Palette, halved_figure
    sage: layout = Layout([[2], [1], [1, 3]], is_staggered=True)
    sage: layout.lines()
    ['  2', ' 1', '1 3']
    sage: figure = halved_figure(layout, lambda: Marks(circled=[(0, 1)]), Palette())
    sage: [type(shape).__name__ for shape in figure.shapes]
    ['Blob', 'Labels']
    sage: figure.shapes[1].texts[0]
    ((0.8, 0), '2')
"""

from ._arrays import MIXED, Marks, halved_figure, sign_figure
from ._drawable import Drawable, is_drawing_option, switch
from ._figure import Figure, require_few_shapes
from ._hasse import hasse_figure
from ._layout import Cell, Exportable, Layout, TriangleLayout, decimal_text
from ._palette import Palette
from ._paths import paths_figure, paths_latex
from ._shifted import ShiftedLayout, Variables, shifted_figure
from ._tables import table_figure
from ._tilings import Hexagon, hexagon_figure, tiling_figure
from .heat_map import coefficient_heat_map
