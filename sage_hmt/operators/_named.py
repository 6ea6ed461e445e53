r"""The operators of the paper's Table 2."""

from __future__ import annotations

from typing import Any

from ._algebra import Operator
from ._rings import variable_name, weight_variable


def E(x: Any) -> Operator:
    r"""
    Return the shift operator `E_x f(x) = f(x+1)`.

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<x> = QQ[]
        sage: op.E(x)(x^2), (op.E(x)^-3)(x^2)
        (x^2 + 2*x + 1, x^2 - 6*x + 9)
    """
    name = variable_name(x)
    return Operator(x.parent(), [(x, 1)], [name])


def Id(x: Any) -> Operator:
    r"""
    Return the identity operator. In a sum or a product, ``1`` does as well.

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<x> = QQ[]
        sage: op.Id(x)(x^2)
        x^2
    """
    return E(x) ** 0


def Delta(x: Any) -> Operator:
    r"""
    Return the forward difference `\Delta_x = E_x - \mathrm{id}`.

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<x> = QQ[]
        sage: op.Delta(x)(x^2)
        2*x + 1
    """
    return E(x) - 1


def delta(x: Any) -> Operator:
    r"""
    Return the backward difference `\delta_x = \mathrm{id} - E_x^{-1}`.

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<x> = QQ[]
        sage: op.delta(x)(x^2)
        2*x - 1
    """
    return 1 - E(x) ** -1


def Strict(x: Any, y: Any) -> Operator:
    r"""
    Return the strict operator `E_x^{-1} + E_y - E_x^{-1} E_y`.

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<x, y> = QQ[]
        sage: op.Strict(x, y)(x*y)
        x*y + 1
    """
    return QStrict(x, y, 1)


def QId(x: Any, Q: Any = None) -> Operator:
    r"""
    Return the `Q`-identity `(Q-1) E_x + \mathrm{id}`.

    Here and below, ``Q`` defaults to the variable of that name in the ring of ``x``.

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<x, Q> = QQ[]
        sage: op.QId(x)(x), op.QId(x, Q=3)(x)
        (x*Q + Q - 1, 3*x + 2)
    """
    return E(x) * (weight_variable(x, Q) - 1) + 1


def QE(x: Any, Q: Any = None) -> Operator:
    r"""
    Return the `Q`-shift `(Q-1) \mathrm{id} + E_x`.

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<x, Q> = QQ[]
        sage: op.QE(x)(x)
        x*Q + 1
    """
    return E(x) + (weight_variable(x, Q) - 1)


def QDelta(x: Any, Q: Any = None) -> Operator:
    r"""
    Return the `Q`-forward difference `\Delta_x (\mathrm{id} - (1-Q) E_x)^{-1}`, for `Q \neq 0`.

    EXAMPLES:

    Its images can have powers of `Q` as denominators::

        sage: from sage_hmt import calculus as op
        sage: R.<x, Q> = QQ[]
        sage: op.QDelta(x)(x^2)
        (2*x*Q - Q + 2)/Q^2
    """
    return Delta(x) / QId(x, Q)


def QStrict(x: Any, y: Any, Q: Any = None) -> Operator:
    r"""
    Return the `Q`-strict operator `E_x^{-1} + E_y - (2-Q) E_x^{-1} E_y`.

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<x, y, Q> = QQ[]
        sage: op.QStrict(x, y)(y) == op.QId(y)(y)
        True
    """
    return E(x) ** -1 + E(y) - E(x) ** -1 * E(y) * (2 - weight_variable(x, Q))


def QStrictBar(x: Any, y: Any, Q: Any = None) -> Operator:
    r"""
    Return the modified `Q`-strict operator `E_x + E_y - (2-Q) E_x E_y`.

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<x, y, Q> = QQ[]
        sage: op.QStrictBar(x, y) == op.QStrictBar(y, x)
        True
    """
    return E(x) + E(y) - E(x) * E(y) * (2 - weight_variable(x, Q))
