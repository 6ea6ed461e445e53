"""The fourfold weight, which all trapezoids and the plane partitions share."""

from concurrent.futures import Executor
from typing import Any

from ...engine.modular import Terms
from ...weights import FOURFOLD
from ..base.family import WeightedFamily


def fourfold_terms(q: int, r: int, s: int, t: int, is_mixed: bool) -> Terms:
    """Return the monomial with these exponents, times ``S + T - Q`` if it ``is_mixed``."""
    if is_mixed:
        return {(q, r, s + 1, t): 1, (q, r, s, t + 1): 1, (q + 1, r, s, t): -1}
    return {(q, r, s, t): 1}


def fourfold_generating_function(
    self: WeightedFamily,
    *,
    Q: Any = None,
    R: Any = None,
    S: Any = None,
    T: Any = None,
    algorithm: str | None = None,
    executor: Executor | None = None,
) -> Any:
    r"""
    Return the sum of ``fourfold_weight()`` over the set; for plane partitions, with any `d`.

    It is a :ref:`determinant <all-trapezoids>` of size `n`. Trapezoids and plane partitions use the
    same code for it, so only ``algorithm='enumeration'`` is an independent check that they agree.

    At `R = S = T = 1` it is ``generating_function()``, except for `l = 1` and for class 0, where
    the factor `S + T - Q` of the fourfold weight becomes `2 - Q`.

    INPUT:

    - ``Q``, ``R``, ``S``, ``T`` -- values or variables from a commutative ring
    - ``algorithm`` -- ``'determinant'`` or ``'enumeration'``
    - ``executor`` -- as for ``generating_function``

    OUTPUT: a polynomial in ``ZZ['Q,R,S,T']``, or its value

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = AlternatingSignTrapezoids(2, 4)
        sage: S.fourfold_generating_function()
        2*Q*R + R^2 + R*S + R*T + 2*R + 1
        sage: S.partner().fourfold_generating_function(Q=1, S=1, T=1, algorithm='enumeration')
        R^2 + 6*R + 1
    """
    values = {"Q": Q, "R": R, "S": S, "T": T}
    return self.generating_function(FOURFOLD, algorithm=algorithm, executor=executor, **values)
