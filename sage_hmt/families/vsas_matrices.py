r"""Vertically symmetric alternating sign matrices (Section 2)."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map

from .. import _input
from .._public import public
from ..category import Algorithms
from ..display._layout import Layout
from ..engine._grid import Rows
from ..engine._listing import Decoder
from ..engine._staircase import Space
from ..formulas._weights import Weights
from ._halved_arrays import require_lengths
from ._sign_arrays import (
    SignArray,
    one_positions,
    require_alternating,
    require_symmetric,
    sign_decoder,
)
from ._with_integrand import WithIntegrand
from .halved_monotone_triangles import HalvedMonotoneTriangles

_EVEN_SIZE = "there is no symmetric matrix of even size"


@public
class VSASMatrix(SignArray):
    r"""
    A vertically symmetric alternating sign matrix.

    INPUT:

    - ``rows`` -- the full rows, a Sage matrix or an ``AlternatingSignMatrix``

    EXAMPLES::

        sage: from sage_hmt import *
        sage: VSASMatrix(AlternatingSignMatrix([[0, 1, 0], [1, -1, 1], [0, 1, 0]]))
        [[0, 1, 0], [1, -1, 1], [0, 1, 0]]
        sage: VSASMatrix(identity_matrix(3))
        Traceback (most recent call last):
        ...
        ValueError: row 1 is not symmetric
    """

    _noun = "vertically symmetric alternating sign matrix"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        read = _input.rows(rows)
        return VSASMatrices(len(read))(read)

    def _layout(self) -> Layout:
        return replace(super()._layout(), is_matrix=True)

    @combinatorial_map(name="to halved monotone triangle")
    def to_halved_monotone_triangle(self) -> Any:
        r"""
        Return the triangle of the columns left of the centre that have partial sum 1.

        It has the same `Q`-weight, and no row for the top row of the matrix.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASMatrices(5)[0].to_halved_monotone_triangle()
            [[1], [1], [1, 2], [1, 2]]
        """
        if not self._rows:
            raise ValueError("the matrix of size 0 has no top row, and so no halved triangle")
        parent = self.parent()
        return parent._triangles._element(*parent._encode(self._rows))

    @combinatorial_map(name="to alternating sign matrix")
    def to_alternating_sign_matrix(self) -> Any:
        r"""
        Return Sage's ``AlternatingSignMatrix``; :class:`VSASMatrix` is the inverse.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: A = VSASMatrices(5)[0].to_alternating_sign_matrix()
            sage: A.to_monotone_triangle()
            [[5, 4, 3, 2, 1], [5, 4, 2, 1], [5, 3, 1], [5, 1], [3]]
            sage: len(A.gyration_orbit())
            10
        """
        from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices

        return AlternatingSignMatrices(len(self))(self.to_matrix())


@public
class VSASMatrices(WithIntegrand):
    r"""
    The `n \times n` alternating sign matrices that equal their mirror image.

    There are none for even `n > 0`. The weight is `Q` to the number of `-1` left of the central
    column. The order and the algorithms are those of their halved monotone triangles; nothing
    is taken from :class:`VSASTriangles`, which are only conjectured to agree.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = VSASMatrices(7)
        sage: S.cardinality(), S.generating_function()
        (26, Q^3 + 6*Q^2 + 13*Q + 6)

    TESTS::

        sage: TestSuite(S).run()
    """

    Element = VSASMatrix
    _weight_names = ("Q",)
    _within_reach = "cardinality() and the value at Q=2 have product formulas"

    @staticmethod
    def __classcall_private__(cls: Any, n: Any) -> Any:
        return cls.__classcall__(cls, _input.integer(n, "n", 0))

    def _repr_(self) -> str:
        return f"Vertically symmetric alternating sign matrices of size {self._n}"

    @property
    def _is_impossible(self) -> bool:
        return self._n > 0 and self._n % 2 == 0

    @cached_property
    def _triangles(self) -> Any:
        m = self._n // 2
        return HalvedMonotoneTriangles(2 * m, tuple(range(1, m + 1)), m)

    def _spaces(self) -> dict[int, Space | None]:
        return {} if self._is_impossible else dict(self._triangles._parts)

    def _decoder(self, tag: int) -> Decoder:
        return sign_decoder([range(1, self._n // 2 + 1)] * self._n, mirrored=True)

    def _encode(self, rows: Rows) -> tuple[int, Rows]:
        return 0, one_positions(rows, 1, self._n // 2)[1:]

    def _check(self, rows: Rows) -> Rows:
        require_lengths(rows, [self._n] * self._n)
        require_alternating(rows, range(0))  # n rows of sum 1 leave no column with sum 0
        require_symmetric(rows)
        return rows

    def _integrand_obstacle(self, has_p: bool) -> str | None:
        return _EVEN_SIZE if self._is_impossible else None

    def _integrand(self, P: Any, Q: Any) -> Any:
        return self._triangles._integrand(P, Q)

    def _algorithms(self, weights: Weights) -> Algorithms:
        offered: Algorithms = self._triangles._algorithms(weights)
        if self._is_impossible:
            return {**dict.fromkeys(offered, _EVEN_SIZE), "transfer": dict}
        return offered
