"""Exact random elements of a family."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ

from ... import _input
from ...engine.sampling import ALGORITHMS, Weight, draw


def _random_below(bound: int) -> int:
    # Not Sage's randrange, whose generator gets only 128 bits of the random state.
    return int(ZZ.random_element(bound))


class RandomElements:
    """The method that samples a set."""

    def random_element(self: Any, Q: Any = 1, *, P: Any = 1, algorithm: str | None = None) -> Any:
        r"""
        Return a uniform element, or one with probability proportional to its weight.

        The distribution is exact, up to the quality of the pseudorandom generator. The result
        obeys ``set_random_seed``.

        INPUT:

        - ``Q``, ``P`` -- positive rational numbers, for a family that has these weights; a decimal
          such as ``1.1`` is read as ``11/10``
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

        A large `P` favours 10-columns::

            sage: T = VSASTrapezoids(100, 3)
            sage: T.random_element(P=1/10).p_statistic() < T.random_element(P=10).p_statistic()
            True
            sage: S.random_element(P=2)
            Traceback (most recent call last):
            ...
            ValueError: this family has no P-weight, so P must be left out
        """
        weight = Weight(P=_input.positive_rational(P, "P"), Q=_input.positive_rational(Q, "Q"))
        if not self._weight_names and weight != Weight():
            raise ValueError("this family has no P- or Q-weight, so both must be left out")
        if "PQ" not in self._weight_names and weight.P != 1:
            raise ValueError("this family has no P-weight, so P must be left out")
        if algorithm is not None:
            algorithm = _input.choice(algorithm, "algorithm", ALGORITHMS)
        self._require_element()
        spaces = [part.space for part in self._parts]
        index, array = draw(spaces, weight, algorithm, _random_below)
        return self._element(self._parts[index].tag, array)
