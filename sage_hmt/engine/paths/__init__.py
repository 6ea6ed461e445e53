"""Lattice paths that do not meet: listing them, and ranking them by determinants.

The rows of a column strict shifted plane partition are such paths, with steps to the right and
down. Both sets here take and return those rows, and have the same methods.

EXAMPLES::

    sage: from sage_hmt.engine.paths import ShiftedPartitions
    sage: partitions = ShiftedPartitions(4r, 2r, count=lambda n: [1r, 2r, 7r, 42r, 429r][n])
    sage: rows = partitions.unrank(300r); rows
    ((6, 6, 6, 4), (5, 2, 2))
    sage: partitions.rank(next(partitions.walk(rows, is_backward=False)))
    301
"""

from ._lozenges import Lozenge, lozenges, reflected, turned
from ._partitions import ShiftedPartitions
from ._symmetric import SymmetricPartitions
