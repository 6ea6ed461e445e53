"""The weights P and Q that a caller asks for."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import Executor
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .. import _input
from ..engine.modular import UNIT, Query, Terms
from ..engine.work import Cost
from ._numbers import sage_number
from ._rings import adjoined
from ._substitution import Substitution


def _weights_name(allowed: Sequence[str], weights: Any, has_p_value: bool) -> str:
    if not allowed:
        raise ValueError("this family has no P- or Q-weight; see its character()")
    if weights is None:
        name = "PQ" if has_p_value else allowed[0]
    else:
        name = _input.choice("PQ" if weights == "QP" else weights, "weights", ("Q", "PQ"))
    if name not in allowed:
        raise ValueError("this family has no P-weight, so weights must be 'Q' and P left out")
    if has_p_value and name == "Q":
        raise ValueError("P is given, but weights='Q' has no P; use weights='PQ'")
    return name


class Weights:
    """The arguments of ``generating_function``, for a family that has the ``allowed`` weights.

    EXAMPLES::

        sage: from sage_hmt.weights import Weights
        sage: request = Weights(('Q', 'PQ'), Q=1)
        sage: request.has_p, request.query.is_count, request.ring
        (False, True, Integer Ring)
    """

    def __init__(
        self,
        allowed: Sequence[str],
        weights: Any = None,
        P: Any = None,
        Q: Any = None,
        executor: Executor | None = None,
    ) -> None:
        self.has_p = _weights_name(allowed, weights, P is not None) == "PQ"
        _input.require_executor(executor)
        self._values = Substitution({"P": P, "Q": Q} if self.has_p else {"Q": Q})
        self.ring = self._values.ring
        points = self._values.points
        self.query = Query(points.get("P", UNIT), points["Q"], self._values.prime, executor)

    def evaluate(self, terms: Terms) -> Any:
        """Return the result, putting in the values that the algorithm has not used."""
        if self.has_p:
            return self._values.evaluate(terms)
        in_q: dict[tuple[int], Any] = {}
        for (_, j), c in terms.items():
            in_q[j,] = in_q[j,] + c if (j,) in in_q else c
        return self._values.evaluate(in_q)

    def substitution_cost(self, terms: int, p_degree: int, q_degree: int, bits: int) -> Cost:
        """Return the cost of :meth:`evaluate` for so many ``terms`` from an algorithm.

        The degrees and the ``bits`` of a coefficient are those of the generating function.

        EXAMPLES::

            sage: from sage_hmt.weights import Weights
            sage: Weights(('PQ',)).substitution_cost(500000r, 100r, 4950r, 7500r)
            Cost(seconds=1..., memory=500500000)
        """
        return self._values.cost(terms, [p_degree, q_degree] if self.has_p else [q_degree], bits)

    def for_formulas(self) -> tuple[Any, Any]:
        """Return P and Q in one ring, as numbers where the formulas allow it.

        The formulas divide by Q, so Q = 0 stays a variable.

        EXAMPLES::

            sage: from sage_hmt.weights import Weights
            sage: Weights(('PQ',), P=0.5, Q=0).for_formulas()
            (1/2, Q)
        """
        known = {"P": self.query.P.value, "Q": self.query.Q.value or None}
        is_integral = all(value is None or value.denominator == 1 for value in known.values())
        ring = adjoined(ZZ if is_integral else QQ, [x for x in known if known[x] is None])
        P, Q = (ring(x if value is None else sage_number(value)) for x, value in known.items())
        return P, Q
