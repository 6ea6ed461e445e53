"""The algorithms as objects, one file for each name, and the choice among them.

A family lists its algorithms. Each says why it does not apply to a request, or what it would
cost; a :class:`Job` takes the named one or the cheapest that fits, and refuses with advice.

EXAMPLES::

    sage: from sage_hmt import VSASMatrices
    sage: from sage_hmt.algorithms import Job
    sage: from sage_hmt.weights import Weights
    sage: Job(VSASMatrices(41), Weights(('Q',)), 'determinant').run().degree()
    190
"""

from ._algorithm import ALGORITHM_NAMES, Algorithm, Inapplicable, complete, counting, inapplicable
from ._character import Character, CharacterByListing, JacobiTrudi
from ._choice import Choice, size_of
from ._classes import (
    ClassDeterminant,
    ClassProduct,
    ClassSize,
    ClassTransfer,
    half_turn_determinant,
    middle_mirrors_determinant,
)
from ._constant_term import ConstantTerm, TrapezoidConstantTerm
from ._determinant import (
    FourfoldDeterminant,
    MatrixDeterminant,
    PathDeterminant,
    SymmetricTrapezoidDeterminant,
    TrapezoidDeterminant,
    WithoutTenColumns,
)
from ._enumeration import Enumeration, listed
from ._job import Job
from ._operator import TrapezoidOperator
from ._product import (
    HalvedTriangleProduct,
    PatternProduct,
    SymmetricTrapezoidProduct,
    TrapezoidProduct,
)
from ._refined import Refined, evaluated, in_order
from ._subsets import TrapezoidSubsets, TreeSubsets
from ._table import AlgorithmTable, table_of
from ._transfer import Transfer
from ._trees import tree_formulas
from ._whole import whole_formulas
