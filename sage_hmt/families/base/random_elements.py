"""Exact random elements of a family."""

from __future__ import annotations

from typing import Any

from sage.misc.prandom import randrange

from ... import _input
from ...engine.sampling import draw
from ...weights import Weights


class RandomElements:
    """The method that samples a set."""

    def random_element(self: Any, Q: Any = 1, *, algorithm: str | None = None) -> Any:
        r"""
        Return an exactly uniform element, or one with probability proportional to its `Q`-weight.

        The result obeys ``set_random_seed``.

        INPUT:

        - ``Q`` -- a positive rational number; a decimal such as ``1.1`` is read as ``11/10``
        - ``algorithm`` -- ``'counting'``, or ``'coupling'`` for coupling from the past, which
          needs `Q \ge 1`; by default the cheaper one

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASMatrices(21)
            sage: set_random_seed(1); A = S.random_element()
            sage: set_random_seed(1); A == S.random_element() and A in S
            True
            sage: S.random_element(Q=1/10^9).q_statistic()
            0
        """
        weight = _input.positive_rational(Q, "Q")
        if weight != 1:
            Weights(self._weight_names, "Q")
        if algorithm is not None:
            algorithm = _input.choice(algorithm, "algorithm", ("counting", "coupling"))
        self._require_element()
        spaces = [part.space for part in self._parts]
        index, array = draw(spaces, weight, algorithm, randrange)
        return self._element(self._parts[index].tag, array)
