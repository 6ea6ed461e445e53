r"""
Halved monotone triangles, halved trees and vertically symmetric alternating sign trapezoids.

The names in ``__all__`` are the public interface. Import them from here: saved sessions keep the
modules that define them in place, but everything else in those modules is private.

EXAMPLES::

    sage: from sage_hmt import *
    sage: VSASTrapezoids(4, 7).generating_function()
    P + 3*Q + 1
"""

from . import _sage, calculus  # noqa: F401  (_sage must come first)
from ._public import _restore  # noqa: F401  (pickles name it)
from .algorithms import AlgorithmTable
from .category import WeightedFiniteSets
from .comparison import Comparison, compare_generating_functions
from .display.heat_map import coefficient_heat_map
from .engine.work import WorkLimitError, hmt_options
from .families.alternating_sign_trapezoids import (
    AlternatingSignTrapezoid,
    AlternatingSignTrapezoids,
)
from .families.as_matrices import ASMatrices, ASMatrix
from .families.base.entry_table import EntryTable
from .families.descending_plane_partitions import (
    DescendingPlanePartition,
    DescendingPlanePartitions,
)
from .families.halved_monotone_triangles import HalvedMonotoneTriangle, HalvedMonotoneTriangles
from .families.halved_patterns import HalvedGelfandTsetlinPattern, HalvedGelfandTsetlinPatterns
from .families.halved_trees import HalvedTree, HalvedTrees
from .families.hexagon_tilings import (
    CyclicallySymmetricTiling,
    SymmetricHexagonTiling,
    SymmetricHexagonTilings,
)
from .families.lattice_paths import NonintersectingPaths
from .families.lozenge_tilings import QuarteredHexagonTiling
from .families.shifted_plane_partitions import (
    ColumnStrictShiftedPlanePartition,
    ColumnStrictShiftedPlanePartitions,
)
from .families.symmetry_classes import (
    DASASMatrices,
    DASASMatrix,
    DSASMatrices,
    DSASMatrix,
    HTSASMatrices,
    HTSASMatrix,
    QTSASMatrices,
    QTSASMatrix,
    TSASMatrices,
    TSASMatrix,
    VHSASMatrices,
    VHSASMatrix,
)
from .families.symplectic_patterns import SymplecticPattern
from .families.vsas_matrices import VSASMatrices, VSASMatrix
from .families.vsas_trapezoids import VSASTrapezoid, VSASTrapezoids
from .families.vsas_triangles import VSASTriangle, VSASTriangles
from .families.whole_monotone_triangles import WholeMonotoneTriangle, WholeMonotoneTriangles
from .formulas import (
    Integrand,
    constant_term,
    trapezoid_polynomial,
    tree_polynomial,
    triangle_polynomial,
)

__version__ = "1.3.0"

__all__ = [
    "ASMatrices",
    "ASMatrix",
    "AlgorithmTable",
    "AlternatingSignTrapezoid",
    "AlternatingSignTrapezoids",
    "ColumnStrictShiftedPlanePartition",
    "ColumnStrictShiftedPlanePartitions",
    "Comparison",
    "CyclicallySymmetricTiling",
    "DASASMatrices",
    "DASASMatrix",
    "DSASMatrices",
    "DSASMatrix",
    "DescendingPlanePartition",
    "DescendingPlanePartitions",
    "EntryTable",
    "HTSASMatrices",
    "HTSASMatrix",
    "HalvedGelfandTsetlinPattern",
    "HalvedGelfandTsetlinPatterns",
    "HalvedMonotoneTriangle",
    "HalvedMonotoneTriangles",
    "HalvedTree",
    "HalvedTrees",
    "Integrand",
    "NonintersectingPaths",
    "QTSASMatrices",
    "QTSASMatrix",
    "QuarteredHexagonTiling",
    "SymmetricHexagonTiling",
    "SymmetricHexagonTilings",
    "SymplecticPattern",
    "TSASMatrices",
    "TSASMatrix",
    "VHSASMatrices",
    "VHSASMatrix",
    "VSASMatrices",
    "VSASMatrix",
    "VSASTrapezoid",
    "VSASTrapezoids",
    "VSASTriangle",
    "VSASTriangles",
    "WeightedFiniteSets",
    "WholeMonotoneTriangle",
    "WholeMonotoneTriangles",
    "WorkLimitError",
    "calculus",
    "coefficient_heat_map",
    "compare_generating_functions",
    "constant_term",
    "hmt_options",
    "trapezoid_polynomial",
    "tree_polynomial",
    "triangle_polynomial",
]
