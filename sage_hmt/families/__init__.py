"""The families: one set and its element in each module, and in ``base`` what several share.

Saved sessions name the module of each public class, so these modules keep their names.

EXAMPLES::

    sage: from sage_hmt.families import VSASMatrices, VSASMatrix
    sage: VSASMatrices(3).first() == VSASMatrix([[0, 1, 0], [1, -1, 1], [0, 1, 0]])
    True
"""

from .alternating_sign_trapezoids import (
    AlternatingSignTrapezoid,
    AlternatingSignTrapezoids,
)
from .base.entry_table import EntryTable
from .halved_monotone_triangles import HalvedMonotoneTriangle, HalvedMonotoneTriangles
from .halved_patterns import HalvedGelfandTsetlinPattern, HalvedGelfandTsetlinPatterns
from .halved_trees import HalvedTree, HalvedTrees
from .hexagon_tilings import (
    CyclicallySymmetricTiling,
    SymmetricHexagonTiling,
    SymmetricHexagonTilings,
)
from .lattice_paths import NonintersectingPaths
from .lozenge_tilings import QuarteredHexagonTiling
from .shifted_plane_partitions import (
    ColumnStrictShiftedPlanePartition,
    ColumnStrictShiftedPlanePartitions,
)
from .symplectic_patterns import SymplecticPattern
from .vsas_matrices import VSASMatrices, VSASMatrix
from .vsas_trapezoids import VSASTrapezoid, VSASTrapezoids
from .vsas_triangles import VSASTriangle, VSASTriangles
