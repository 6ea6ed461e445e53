"""The algorithms that follow from Theorems 3.1 to 3.4, for one set of halved trees."""

from __future__ import annotations

from ..formulas import TreeData
from ._algorithm import Algorithm
from ._constant_term import TreeConstantTerm
from ._operator import TreeOperator
from ._subsets import TreeSubsets


def tree_formulas(tree: TreeData, is_trapezoid: bool = False) -> list[Algorithm]:
    formulas = [kind(tree, is_trapezoid) for kind in (TreeConstantTerm, TreeOperator)]
    return [*formulas] if is_trapezoid else [TreeSubsets(tree), *formulas]
