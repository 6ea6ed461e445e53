"""The constant term algorithm, for the families that have an integrand."""

from __future__ import annotations

from math import inf
from typing import Any

from ...category import Algorithms
from ...weights import Weights, terms_of
from .family import ArrayFamily

# With few variables and numbers of very many digits, the constant term beats the methods that
# need a prime for every 30 bits. The measured crossovers, in bits of all gaps together, for each
# number of variables from 0:
_CROSSOVER_FOR_VALUES = (inf, 100, 100, 200, 450, 1900, 12000)
_CROSSOVER_FOR_POLYNOMIALS = (inf, 100, 100, 250, 550, 5000, 50000)


class WithIntegrand(ArrayFamily):
    """A family with a constant term formula."""

    def _integrand_obstacle(self, has_p: bool) -> str | None:
        """Return why these parameters are outside the domain of the formula, if they are."""
        raise NotImplementedError

    def _integrand(self, P: Any, Q: Any) -> Any:
        raise NotImplementedError

    def _gap_bits(self) -> int:
        """Return the bits of the gaps between the bottom entries and the bound."""
        return 0

    def _favourite(self, weights: Weights) -> str | None:
        is_value = weights.query.Q.value is not None
        crossovers = _CROSSOVER_FOR_VALUES if is_value else _CROSSOVER_FOR_POLYNOMIALS
        m = (self._n + 1) // 2
        return "constant_term" if m < len(crossovers) and self._gap_bits() > crossovers[m] else None

    def _algorithms(self, weights: Weights) -> Algorithms:
        return {
            **super()._algorithms(weights),
            "constant_term": self._integrand_obstacle(weights.has_p)
            or (lambda: terms_of(self._integrand(*weights.for_formulas()).constant_term())),
        }

    def constant_term_integrand(self, weights: str | None = None) -> Any:
        r"""
        Return the :class:`~sage_hmt.Integrand` whose constant term is the generating function.

        It is that of Theorem 3.3 or 3.4 for triangles, trees and matrices, of Theorem 4.1, 4.2 or
        4.3 for trapezoids, and of Corollary 4.4 or 4.5 for an odd number of rows. Outside the
        :ref:`domain <domains>` of the theorem a ``ValueError`` says why.

        INPUT:

        - ``weights`` -- ``'Q'`` or ``'PQ'``, with the default of ``generating_function``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: F = HalvedMonotoneTriangles(2, [0], 5).constant_term_integrand(); F
            (-1) * x1^-1 * (Q + (Q - 1)*x1) * (1 + x1)^-6
            sage: F.constant_term()
            5*Q + 1
        """
        request = Weights(self._weight_names, weights)
        if reason := self._integrand_obstacle(request.has_p):
            raise ValueError(f"there is no constant term formula: {reason}")
        return self._integrand(*request.for_formulas())
