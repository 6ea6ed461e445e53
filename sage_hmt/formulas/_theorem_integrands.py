"""The integrands of the paper's constant term formulas. ``P`` and ``Q`` lie in one ring."""

from __future__ import annotations

from itertools import combinations
from math import factorial
from typing import Any

from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing

from .._input import shown
from ..engine.work import WorkLimitError
from ._integrand import Integrand
from ._tree_data import TreeData

MOST_VARIABLES = 30


def _variables(m: int, Q: Any) -> tuple[Any, Any]:
    if m > MOST_VARIABLES:
        raise WorkLimitError(
            f"integrands are built in up to {MOST_VARIABLES} variables, not {shown(m)}"
        )
    # Sage has no Laurent polynomials in zero variables.
    ring = LaurentPolynomialRing(Q.parent(), [f"x{r}" for r in range(1, max(m, 1) + 1)])
    return ring, ring.gens()[:m]


def tree_integrand(tree: TreeData, P: Any, Q: Any) -> Integrand:
    """Theorems 3.3 and 3.4, within ``tree.obstacle``; for trapezoids, Theorems 4.1 and 4.2."""
    n, m = tree.order, len(tree.bottom_row)
    ring, variables = _variables(m, Q)
    factors: list[Any] = [(-1, 1)] if n % 4 == 2 else []
    for r, (x, k, s) in enumerate(zip(variables, tree.bottom_row, tree.shape, strict=True), 1):
        unit = Q - (1 - Q) * x  # the operator Q-Delta becomes x / unit
        factors.append((x, 1 - n))
        if n % 2 == 0:
            factors.append(unit)
        factors += [(1 + x, k - tree.bound - m), (-x, s), (unit, -s)]
        if tree.equal_diagonals is not None:
            factors += [-P * x if r in tree.equal_diagonals else Q * (1 + x), (unit, -1)]
        elif P != 1:
            factors += [Q - (P - Q) * x, (unit, -1)]
    for x_s, x_t in combinations(variables, 2):
        factors += [
            x_t - x_s,
            x_s + x_t + x_s * x_t,
            Q + (Q - 1) * x_s + x_t + x_s * x_t,
            Q + (Q - 1) * x_s + (Q - 1) * x_t + (Q - 2) * x_s * x_t,
        ]
    return Integrand(factors, ring)


def trapezoid_integrand(n: int, l: int, P: Any, Q: Any, copies: int = 1) -> Integrand:
    """Theorem 4.3, for even ``n`` and odd ``l``. Corollaries 4.4 and 4.5 have ``l = 3``."""
    m = n // 2
    ring, variables = _variables(m, Q)
    factors: list[Any] = [copies, (factorial(m), -1)]
    for x in variables:
        factors += [
            Q + (Q - P) * x,
            (x, 2 - n),
            (1 + x, -((l - 5) // 2 + m)),
            (Q * (1 + x) ** 2 - x**2, -1),
        ]
    for x_s, x_t in combinations(variables, 2):
        factors += [
            (x_t - x_s, 2),
            x_s + x_t + x_s * x_t,
            Q + (Q - 1) * x_s + (Q - 1) * x_t + (Q - 2) * x_s * x_t,
            Q - x_s * x_t,
            (Q * (1 + x_s) * (1 + x_t) - x_s * x_t, -1),
        ]
    return Integrand(factors, ring)
