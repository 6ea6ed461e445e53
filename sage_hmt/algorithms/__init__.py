"""The algorithms as objects, one file for each name, and the choice among them.

A family lists its algorithms. Each says why it does not apply to a request, or what it would
cost; a :class:`Job` takes the named one or the cheapest that fits, and refuses with advice.

EXAMPLES::

    sage: from sage_hmt import VSASMatrices
    sage: from sage_hmt.algorithms import Job, cheapest
    sage: from sage_hmt.weights import Weights
    sage: S, request = VSASMatrices(41), Weights(('Q',))
    sage: offer = cheapest(S._algorithms(), request)
    sage: offer.algorithm, offer.limit
    (MatrixDeterminant(m=20), None)
    sage: Job(S, request).run().degree()
    190
"""

from ._algorithm import Algorithm, Inapplicable, counting, inapplicable
from ._character import CharacterByListing, JacobiTrudi
from ._choice import cheapest, complete, named, size_of
from ._constant_term import TrapezoidConstantTerm, TreeConstantTerm
from ._determinant import (
    MatrixDeterminant,
    PathDeterminant,
    SymmetricTrapezoidDeterminant,
    TrapezoidDeterminant,
)
from ._enumeration import Enumeration, listed
from ._fourfold import fourfold
from ._job import Job
from ._operator import TrapezoidOperator, TreeOperator
from ._product import (
    HalvedTriangleProduct,
    PatternProduct,
    SymmetricTrapezoidProduct,
    TrapezoidProduct,
)
from ._table import AlgorithmTable, table_of
from ._transfer import Transfer

__all__ = [
    "Algorithm",
    "AlgorithmTable",
    "CharacterByListing",
    "Enumeration",
    "HalvedTriangleProduct",
    "Inapplicable",
    "JacobiTrudi",
    "Job",
    "MatrixDeterminant",
    "PathDeterminant",
    "PatternProduct",
    "SymmetricTrapezoidDeterminant",
    "SymmetricTrapezoidProduct",
    "Transfer",
    "TrapezoidConstantTerm",
    "TrapezoidDeterminant",
    "TrapezoidOperator",
    "TrapezoidProduct",
    "TreeConstantTerm",
    "TreeOperator",
    "cheapest",
    "complete",
    "counting",
    "fourfold",
    "inapplicable",
    "listed",
    "named",
    "size_of",
    "table_of",
]
