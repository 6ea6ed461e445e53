r"""
The paper's operator calculus on Sage polynomials.

Its short names are kept in a module of their own, since Sage has another use for ``E``.

EXAMPLES:

Theorem 3.1 for `n = 3`::

    sage: from sage_hmt import *
    sage: from sage_hmt.calculus import E
    sage: R.<k1, k2, b, Q> = QQ[]
    sage: strict = E(k1) + E(k2)^-1 - (2-Q) * E(k1) * E(k2)^-1
    sage: modified = E(k1) + E(k2) - (2-Q) * E(k1) * E(k2)
    sage: f = (strict * modified)((k2 - k1 + 1) * (2*b + 2 - k1 - k2) / 2)
    sage: f(k1=0, k2=2, b=3)
    2*Q^2 + 5*Q + 2
    sage: HalvedMonotoneTriangles(3, [0, 2], 3).generating_function()
    2*Q^2 + 5*Q + 2
"""

from .operators import (
    QE,
    ASym,
    Delta,
    E,
    Id,
    Operator,
    QDelta,
    QId,
    QStrict,
    QStrictBar,
    QSum,
    QSumAlt,
    Strict,
    Sym,
    delta,
)

__all__ = [
    "QE",
    "ASym",
    "Delta",
    "E",
    "Id",
    "Operator",
    "QDelta",
    "QId",
    "QStrict",
    "QStrictBar",
    "QSum",
    "QSumAlt",
    "Strict",
    "Sym",
    "delta",
]
