r"""Generating functions as polynomials in the parameters of a family."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .. import _input
from ..engine.determinants import symmetric_trapezoid_problem
from ..engine.modular import FREE, Query, solve
from ..engine.work import Progress, deferring_interrupts, require_memory, track
from ._operator_formulas import operand_memory, tree_operator
from ._products import pattern_polynomial, symmetric_trapezoid_count
from ._tree_data import padded, shape_obstacle


@deferring_interrupts
def tree_polynomial(
    n: int,
    shape: Iterable[int],
    weights: str | None = None,
    equal_diagonals: Iterable[int] | None = None,
) -> Any:
    r"""
    Return the generating function of halved trees, as a polynomial in bottom row and bound.

    This is Theorem 3.2, or Theorem 3.4 with the `P`-weight or ``equal_diagonals``; those need a
    shape that is strictly decreasing once padded with zeros. The value is the generating
    function at integers `k_1 < \dots < k_m \le b`, where `m = \lceil n/2 \rceil`.

    INPUT:

    - ``n``, ``shape``, ``equal_diagonals`` -- as for :class:`HalvedTrees`
    - ``weights`` -- ``'Q'`` (default) or ``'PQ'``

    OUTPUT: a polynomial over `\mathbb{Q}` in ``k1``, ..., ``km``, ``b``, (``P``) and ``Q``

    EXAMPLES::

        sage: from sage_hmt import *
        sage: f = tree_polynomial(3, [1], 'PQ'); f
        -k1*Q + b*Q + P
        sage: g = tree_polynomial(5, [2, 1])
        sage: g(k1=-3, k2=-2, k3=-1, b=2)
        30*Q^3 + 36*Q^2 + 17*Q + 2
        sage: HalvedTrees(5, [2, 1], [-3, -2, -1], 2).generating_function()
        30*Q^3 + 36*Q^2 + 17*Q + 2
    """
    n = _input.integer(n, "n", 0)
    require_memory(operand_memory(n, 1), "the polynomial", "lower the order", "up to")
    m, cuts = (n + 1) // 2, padded(_input.shape(shape, n), n)
    equal = _input.subset(equal_diagonals, "equal_diagonals", 1, m)
    has_p = weights is not None and _input.choice(weights, "weights", ("Q", "PQ", "QP")) != "Q"
    if (has_p or equal is not None) and (reason := shape_obstacle(cuts)):
        raise ValueError(reason)
    parameters = ["b", "P", "Q"] if has_p else ["b", "Q"]
    ring = PolynomialRing(QQ, [f"k{i}" for i in range(1, m + 1)] + parameters)
    if not m:
        return ring.one()
    k, b = ring.gens()[:m], ring("b")
    # Only the differences k_i - b matter, so work with b = 0 and translate at the end.
    operator = tree_operator(n, cuts, equal, k, ring("P" if has_p else 1), ring("Q"))
    result = operator(pattern_polynomial(n, k, ring.zero()))
    derivative, order = result, 0
    while derivative:  # Taylor's formula
        order += 1
        derivative = sum(derivative.derivative(k_i) for k_i in k) * (-b / order)
        result += derivative
    return result


def triangle_polynomial(n: int) -> Any:
    r"""
    Return the `Q`-generating function of halved monotone triangles, in bottom row and bound.

    This is Theorem 3.1. The variables and the domain are those of :func:`tree_polynomial`.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: triangle_polynomial(2)
        -k1*Q + b*Q + 1
        sage: k1, k2, b, Q = triangle_polynomial(3).parent().gens()
        sage: triangle_polynomial(3)(Q=2) == 2 * (k2 - k1) * (2*b + 1 - k1 - k2)
        True
    """
    return tree_polynomial(n, ())


@deferring_interrupts
def trapezoid_polynomial(n: int) -> Any:
    r"""
    Return the `PQ`-generating function of :class:`VSASTrapezoids` as a polynomial in `l`.

    INPUT:

    - ``n`` -- an even number of rows

    OUTPUT: a polynomial over `\mathbb{Q}` in ``l``, ``P`` and ``Q``, valid for every odd `l \ge 1`

    EXAMPLES::

        sage: from sage_hmt import *
        sage: trapezoid_polynomial(4)
        1/2*l*Q + P - 1/2*Q + 1
        sage: trapezoid_polynomial(6)(P=1, Q=1).factor()
        (1/24) * (l + 3) * (l + 5) * (l + 10)
    """
    n = _input.integer(n, "n", 0)
    if n % 2:
        rows = _input.shown(n)
        raise ValueError(
            f"n must be even, since there are trapezoids with {rows} rows only for l = 1"
        )
    m = n // 2
    degree = m * (m - 1) // 2  # in l: entry (i, j) of the determinant has degree at most 2j - i
    require_memory((m + 1) * (degree + 1) ** 2 * (100 + 5 * degree), "the polynomial", "lower n")
    ring = PolynomialRing(QQ, "l,P,Q")
    if n == 0:
        return ring.one()
    differences, query = [], Query.of(P=FREE, Q=FREE)
    with Progress("values of l", degree + 1) as progress:
        for mu in range(degree + 1):
            l = 2 * mu + 1
            problem = symmetric_trapezoid_problem(n, l, query)
            terms = solve(problem, symmetric_trapezoid_count(n, l), query)
            differences.append(ring({(0, *exponents): c for exponents, c in terms.items()}))
            progress.advance()
    result, binomial = ring.zero(), ring.one()
    for k in track(range(degree + 1), "interpolation", degree + 1):  # Newton's series in mu
        result += differences[0] * binomial
        differences = [after - before for before, after in pairwise(differences)]
        binomial *= ((ring("l") - 1) / 2 - k) / (k + 1)
    return result
