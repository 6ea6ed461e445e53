"""The integrand of the constant term algorithm, for the families that have one."""

from __future__ import annotations

from typing import Any

from ...weights import Weights
from .family import ArrayFamily


class WithIntegrand(ArrayFamily):
    """A family with a constant term formula."""

    def constant_term_integrand(self, weights: str | None = None) -> Any:
        r"""
        Return the :class:`~sage_hmt.Integrand` whose constant term is the generating function.

        It is that of Theorem 3.3 or 3.4 for halved triangles, trees and matrices, of Theorem 4.1,
        4.2 or 4.3 for trapezoids, and of Corollary 4.4 or 4.5 for an odd number of rows. Outside
        the :ref:`domain <domains>` of the theorem a ``ValueError`` says why.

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
        formula: Any = next(a for a in self._algorithms() if a.name == "constant_term")
        if reason := formula.reason(request):
            raise ValueError(f"there is no constant term formula: {reason}")
        return formula.integrand(request)
