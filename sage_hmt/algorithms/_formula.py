"""What the constant term and the operator formula share, as they both compute in Sage's rings.

Their times are a fixed part plus a count of terms, times what the digits add, with constants that
are fitted to processor times. Their memory is at least what the formula asks for when it starts.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..engine.arithmetic import sage_number
from ..engine.modular import Query
from ..formulas import TreeData
from ..weights import Weights, adjoined
from ._algorithm import Algorithm


@dataclass(frozen=True)
class TreeFormula(Algorithm):
    """For halved triangles and trees, and for the symmetric trapezoids of one 1-column vector."""

    tree: TreeData
    is_trapezoid: bool = False  # Theorems 4.1 and 4.2 hold for every vector

    def reason(self, request: Weights) -> str | None:
        return None if self.is_trapezoid else self.tree.obstacle("P" in request.variables)


def p_and_q(query: Query) -> tuple[Any, Any]:
    """Return P and Q in one ring, as numbers where the formulas allow it.

    The formulas divide by Q, so Q = 0 stays a variable.

    EXAMPLES::

        sage: from sage_hmt.algorithms._formula import p_and_q
        sage: from sage_hmt.weights import Weights
        sage: p_and_q(Weights(('PQ',), values={'P': 0.5, 'Q': 0}).query)
        (1/2, Q)
    """
    known = {"P": query["P"].value, "Q": query["Q"].value or None}
    ring = adjoined(QQ if has_fraction(query) else ZZ, [x for x in known if known[x] is None])
    P, Q = (ring(x if value is None else sage_number(value)) for x, value in known.items())
    return P, Q


def free_variables(query: Query) -> int:
    """Return how many of P and Q stay variables in :func:`p_and_q`."""
    return [query["P"].value, query["Q"].value or None].count(None)


def value_bits(query: Query) -> int:
    values = [point.value for point in (query["P"], query["Q"]) if point.value]
    return sum((value.numerator * value.denominator).bit_length() - 1 for value in values)


def has_fraction(query: Query) -> bool:
    return any(point.value and point.value.denominator > 1 for point in (query["P"], query["Q"]))


def gap_bits(tree: TreeData) -> int:
    """Return the mean length of the distances from the bottom entries to the bound."""
    lengths = [(tree.bound - k).bit_length() for k in tree.bottom_row]
    return sum(lengths) // max(len(lengths), 1)
