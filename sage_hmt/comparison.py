r"""Comparing the generating functions of two sets."""

from __future__ import annotations

from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

from ._input import shown
from .category import WeightedFiniteSets
from .weights import Weights


@dataclass(frozen=True, repr=False)
class Comparison:
    r"""
    Two generating functions ``left`` and ``right``; true if they are equal.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: result = compare_generating_functions(VSASMatrices(5), VSASTriangles(5))
        sage: bool(result), result.left, result.right
        (True, Q + 2, Q + 2)
    """

    __module__ = "sage_hmt"

    left: Any
    right: Any

    def __bool__(self) -> bool:
        return bool(self.left == self.right)

    def first_difference(self) -> tuple[Any, Any, Any] | None:
        r"""
        Return the least monomial that differs and its two coefficients, or ``None``.

        Monomials are ordered by degree, then by the exponent of `P`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: result = compare_generating_functions(VSASTrapezoids(6, 3), VSASTrapezoids(6, 5))
            sage: result.first_difference()
            (Q, 5, 8)
        """
        if self:
            return None
        monomial = (self.left - self.right).monomials()[-1]
        left, right = (f.monomial_coefficient(monomial) for f in (self.left, self.right))
        return monomial, left, right

    def __repr__(self) -> str:
        if difference := self.first_difference():
            return "The coefficients of {} differ: {} on the left, {} on the right".format(
                *difference
            )
        return f"The generating functions agree in all {self.left.number_of_terms()} terms"


def compare_generating_functions(
    left: Any, right: Any, weights: str | None = None, *, executor: Executor | None = None
) -> Comparison:
    r"""
    Compare the generating functions of two sets, each computed on its own.

    INPUT:

    - ``left``, ``right`` -- sets with a `Q`-weight
    - ``weights`` -- ``'Q'`` or ``'PQ'``; by default ``'PQ'`` if that is the default of both
    - ``executor`` -- as for ``generating_function``

    EXAMPLES:

    The open conjecture on triangles and matrices, at order 21::

        sage: from sage_hmt import *
        sage: compare_generating_functions(VSASTriangles(21), VSASMatrices(21))
        The generating functions agree in all 46 terms
        sage: compare_generating_functions(VSASTrapezoids(4, 3), VSASTrapezoids(4, 7))
        The coefficients of Q differ: 1 on the left, 3 on the right
    """
    for name, side in (("left", left), ("right", right)):
        if side not in WeightedFiniteSets() or not side._weight_names:
            raise TypeError(f"{name} must be a set with a Q-weight, not {shown(side)}")
    if weights is None:
        weights = "PQ" if left._weight_names[0] == right._weight_names[0] == "PQ" else "Q"
    Weights(right._weight_names, weights)  # refuse now, not after the left side's work
    return Comparison(*(S.generating_function(weights, executor=executor) for S in (left, right)))
