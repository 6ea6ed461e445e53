"""Interlacing arrays, and the six-vertex grid that they become.

A :class:`Space` is a nonempty set of arrays: an :class:`Interlacing` between two bounds, or a
staircase of trapezoids, which falls into blocks of that kind. :func:`arrays` lists a
block, and ``grid()`` gives the model that the sweep counts.

EXAMPLES:

The halved triangles of order 3 with bottom row 1, 2 and bound 2::

    sage: from sage_hmt.engine.arrays import Decoder, arrays, trees
    sage: space = trees(3r, [0r, 0r], [1r, 2r], 2r)
    sage: space.lower, space.upper
    (((1,), (1,), (1, 2)), ((2,), (2,), (1, 2)))
    sage: list(arrays(space, Decoder()))
    [((1,), (1,), (1, 2)), ((2,), (1,), (1, 2)), ((2,), (2,), (1, 2))]
    sage: space.grid().heights((row, 1) for row in (1, 2, 3))
    Band(low=[0, 0, 1], high=[1, 1, 1])
"""

from . import _vertices as vertices
from ._grid import Band, Grid
from ._interlacing import Interlacing, halved_lengths
from ._listing import Decoder, arrays, first_array, last_array, walk
from ._places import Cell, Position, Row, Rows, Sign
from ._space import Space
from ._staircase import ELEVEN, SUM_ZERO, TEN, full_trapezoids, halved_trapezoids
from ._symmetric import SymmetricMatrices
from ._symmetry import GROUPS, VERTICAL, Group, first_in_orbit, is_fixed, region
from ._trees import deleted_entries, patterns, trees
from ._whole import whole_triangles
