r"""Comparing two generating functions."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

from sage.structure.parent import Parent

from .._public import public
from ..algorithms import Job
from ..category import WeightedFiniteSets
from ..engine.work import WorkLimitError, deferring_interrupts
from ..weights import FOURFOLD, Weights
from ._tables import Table, read_table


@public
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

    left: Any
    right: Any

    def __reduce__(self) -> tuple[Any, ...]:
        return Comparison, (self.left, self.right)

    def __bool__(self) -> bool:
        return bool(self.left == self.right)

    def first_difference(self) -> tuple[Any, Any, Any] | None:
        r"""
        Return the least monomial that differs and its two coefficients, or ``None``.

        Monomials are ordered by degree, then as Sage orders them.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: result = compare_generating_functions(VSASTrapezoids(6, 3), VSASTrapezoids(6, 5))
            sage: result.first_difference()
            (Q, 5, 8)
        """
        if self:
            return None
        monomial = (self.left - self.right).monomials()[-1]
        ring = monomial.parent()  # a typed side may have fractions
        left, right = (ring(f).monomial_coefficient(monomial) for f in (self.left, self.right))
        return monomial, left, right

    def __repr__(self) -> str:
        if difference := self.first_difference():
            return "The coefficients of {!s} differ: {!s} on the left, {!s} on the right".format(
                *difference
            )
        return f"The generating functions agree in all {self.left.number_of_terms()} terms"


def _side(value: Any, name: str) -> Any:
    """Return a weighted set as it is, and anything else as a table."""
    if isinstance(value, Parent) and value in WeightedFiniteSets() and value._weight_names:
        return value
    return read_table(value, name)


def _weights_of(side: Any) -> tuple[str, ...]:
    return (side.variables,) if isinstance(side, Table) else side._weight_names


def _default_weights(sides: Sequence[Any]) -> str:
    """Return the default of two sets if it is the same, or a weight that a table shares, or Q."""
    left, right = map(_weights_of, sides)
    if not any(isinstance(side, Table) for side in sides):
        left, right = left[:1], right[:1]
    return next((name for name in left if name in right), "Q")


def _prepared(side: Any, name: str, weights: str, executor: Executor | None) -> Callable[[], Any]:
    """Return what computes a side, or refuse it now."""
    if isinstance(side, Table):
        return lambda: side.polynomial(weights)
    try:
        return Job(side, Weights(side._weight_names, weights, executor=executor)).run
    except WorkLimitError as refusal:
        raise WorkLimitError(f"on the {name}, {refusal}") from None


@deferring_interrupts
def compare_generating_functions(
    left: Any, right: Any, weights: str | None = None, *, executor: Executor | None = None
) -> Comparison:
    r"""
    Compare two generating functions, each computed on its own.

    If either side is too large, the comparison is refused before the other is started.

    INPUT:

    - ``left``, ``right`` -- each one of

      - a set with a `Q`-weight
      - a polynomial, whose variable stands for `Q` whatever its name. Of two variables, the first
        stands for `P`, unless the names are ``p`` or ``q`` in either case. A polynomial in
        `Q`, `R`, `S` and `T` is a fourfold one.
      - the list of the coefficients of `1, Q, Q^2, \dots`, or one such list for each power of `P`

    - ``weights`` -- ``'Q'``, ``'PQ'``, or ``'QRST'`` (also ``'fourfold'``); any other variable of a
      polynomial is put to 1. Two sets are compared in their default weight if it is the same, and
      a polynomial in its own weight if the other side has it. Otherwise the default is ``'Q'``.
    - ``executor`` -- as for ``generating_function``

    EXAMPLES:

    Symmetric triangles and matrices :ref:`agree <equinumerosity>`::

        sage: from sage_hmt import *
        sage: compare_generating_functions(VSASTriangles(21), VSASMatrices(21))
        The generating functions agree in all 46 terms
        sage: compare_generating_functions(VSASTrapezoids(4, 3), VSASTrapezoids(4, 7))
        The coefficients of Q differ: 1 on the left, 3 on the right

    A table from a paper can be checked as it is printed::

        sage: compare_generating_functions(VSASMatrices(7), 6 + 13*x + 6*x^2 + x^3)
        The generating functions agree in all 4 terms
        sage: compare_generating_functions([6, 13, 8, 1], VSASMatrices(7))
        The coefficients of Q^2 differ: 8 on the left, 6 on the right

    All trapezoids have a fourfold polynomial too::

        sage: S, T = AlternatingSignTrapezoids(2, 3), AlternatingSignTrapezoids(2, 4)
        sage: compare_generating_functions(S, T, 'fourfold')
        The coefficients of Q*R differ: 1 on the left, 2 on the right
    """
    sides = {"left": _side(left, "left"), "right": _side(right, "right")}
    if weights is None:
        weights = _default_weights([*sides.values()])
    own = [name for side in sides.values() for name in _weights_of(side)]
    weights = "".join(Weights(["Q", "PQ", FOURFOLD, *own], weights, executor).variables)
    works = [_prepared(side, name, weights, executor) for name, side in sides.items()]
    return Comparison(*(work() for work in works))
