"""The paper's operator formulas."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import combinations
from math import comb
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ..operators import Id, Operator, QDelta, QId, QStrict, QStrictBar
from ._products import pattern_polynomial
from ._tree_data import TreeData

_TERM_BYTES = 400
HOPELESS_ORDER = 400  # beyond it an estimate is slow, and says nothing new


def operand_degree(n: int) -> int:
    m = (n + 1) // 2
    return m * (m - n % 2)


def operand_memory(n: int, extra_variables: int = 0) -> int:
    """Return the bytes for a polynomial of the operand's degree over the polynomials in Q."""
    n = min(n, HOPELESS_ORDER)
    m, degree = (n + 1) // 2, operand_degree(n)
    in_box = n**m * (degree + 1) ** extra_variables
    in_simplex = comb(degree + m + extra_variables, degree)
    return int(min(in_box, in_simplex) * (degree + 1) * _TERM_BYTES)


def tree_operator(
    n: int,
    shape: Sequence[int],
    equal_diagonals: Collection[int] | None,
    k: Sequence[Any],
    P: Any,
    Q: Any,
) -> Operator:
    """The operator of Theorems 3.1, 3.2 and 3.4; for trapezoids, of Theorems 4.1 and 4.2."""
    operator = Id(k[0])
    for k_s, k_t in combinations(k, 2):
        operator *= QStrict(k_t, k_s, Q) * QStrictBar(k_s, k_t, Q)
    for r, (k_r, s_r) in enumerate(zip(k, shape, strict=True), 1):
        difference = QDelta(k_r, Q)
        if n % 2 == 0:
            operator *= QId(k_r, Q)
        operator *= (-difference) ** s_r
        if equal_diagonals is None:
            operator *= 1 - difference * (P - 1)
        elif r in equal_diagonals:
            operator *= -difference * P
        else:
            operator *= 1 + difference
    return operator


def operator_formula(tree: TreeData, P: Any, Q: Any) -> Any:
    """Return the generating function of the trees, in the ring of ``P`` and ``Q``."""
    weights, m = Q.parent(), len(tree.bottom_row)
    if not m:
        return weights.one()
    parameters = () if weights.base_ring() is weights else weights.variable_names()
    names = [*(f"k{i}" for i in range(1, m + 1)), *parameters]
    ring = PolynomialRing(QQ, len(names), names)
    k = ring.gens()[:m]
    operator = tree_operator(tree.order, tree.shape, tree.equal_diagonals, k, ring(P), ring(Q))
    operand = pattern_polynomial(tree.order, k, ring(tree.bound))
    value = operator(operand, at=dict(zip(k, tree.bottom_row, strict=True)))
    return weights(value(*[0] * m, *weights.gens()[: len(parameters)]))
