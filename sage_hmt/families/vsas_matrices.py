r"""Vertically symmetric alternating sign matrices (Section 2)."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map

from .. import _input
from .._public import public
from ..algorithms import Algorithm
from ..engine.arrays import GROUPS, Decoder, Rows, Space
from ..engine.work import require_memory
from ..weights import Weights
from .base.entries import Place
from .halved_monotone_triangles import HalvedMonotoneTriangles
from .hexagon_tilings import SymmetricHexagonTilings
from .shapes.matrices import MatrixFamily, SignMatrix
from .shapes.sign_arrays import (
    mirrored_place,
    one_positions,
    sign_decoder,
)


@public
class VSASMatrix(SignMatrix):
    r"""
    A vertically symmetric alternating sign matrix.

    The call is ``VSASMatrix(rows)``.

    INPUT:

    - ``rows`` -- the full rows, a Sage matrix or an ``AlternatingSignMatrix``

    EXAMPLES::

        sage: from sage_hmt import *
        sage: VSASMatrix(AlternatingSignMatrix([[0, 1, 0], [1, -1, 1], [0, 1, 0]]))
        [[0, 1, 0], [1, -1, 1], [0, 1, 0]]
        sage: VSASMatrix(identity_matrix(3))
        Traceback (most recent call last):
        ...
        ValueError: the matrix is not symmetric under the vertical mirror: entry 1 of row 1 is 1,
        but entry 3 of row 1 is 0
    """

    _noun = "vertically symmetric alternating sign matrix"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        return VSASMatrices._from_rows(rows)

    @combinatorial_map(order=2, name="flip")
    def flip(self) -> Any:
        r"""
        Return the matrix upside down, which has the same weight.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASMatrices(5)
            sage: [S.rank(A.flip()) for A in S]
            [2, 1, 0]
        """
        return type(self)(self.parent(), self._rows[::-1])

    @combinatorial_map(name="to halved monotone triangle")
    def to_halved_monotone_triangle(self) -> Any:
        r"""
        Return the halved triangle of the columns left of the centre that have partial sum 1.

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


@public
class VSASMatrices(MatrixFamily):
    r"""
    The `n \times n` alternating sign matrices that equal their mirror image.

    The call is ``VSASMatrices(n)``.

    Such a matrix has the entries `-1`, `0` and `1`. In each row and each column the nonzero entries
    alternate, and begin and end with `1`. There are none for even `n > 0`. They are listed in the
    order of their halved monotone triangles.

    The weight is `Q` to the number of `-1` left of the central column. The generating function
    :ref:`equals <equinumerosity>` that of :class:`VSASTriangles`, but each has its own formula, so
    that comparing them is a check.

    INPUT:

    - ``n`` -- the number of rows and of columns

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = VSASMatrices(7)
        sage: S.cardinality(), S.generating_function()
        (26, Q^3 + 6*Q^2 + 13*Q + 6)

    .. SEEALSO::

        The matrices match a set of :class:`~sage_hmt.HalvedMonotoneTriangles`, and are as many as
        the :class:`~sage_hmt.VSASTriangles`.

    REFERENCES:

    - See Section 2 of H. Höngesberg, *Refined Enumeration of Halved Monotone Triangles and
      Applications to Vertically Symmetric Alternating Sign Trapezoids*, arXiv:1907.13250.

    TESTS::

        sage: TestSuite(S).run()
    """

    Element = VSASMatrix
    _weight_names = ("Q",)
    _group = GROUPS["VS"]
    _period = 2

    @staticmethod
    def __classcall_private__(cls: Any, n: Any) -> Any:
        return cls.__classcall__(cls, _input.integer(n, "n", 0))

    def _repr_(self) -> str:
        return f"Vertically symmetric alternating sign matrices of size {_input.written(self._n)}"

    def _impossibility(self) -> str | None:
        is_possible = self._n % 2 or not self._n
        return None if is_possible else "there is no symmetric matrix of even size; n must be odd"

    @cached_property
    def _triangles(self) -> Any:
        m = self._n // 2
        require_memory(m * m // 10, "even the number of these matrices", "lower the order")
        return HalvedMonotoneTriangles(2 * m, tuple(range(1, m + 1)), m)

    def _spaces(self) -> dict[int, Space | None]:
        return dict(self._triangles._parts)

    def _decoder(self, tag: int) -> Decoder:
        return sign_decoder([range(1, self._n // 2 + 1)] * self._n, mirrored=True)

    def _encode(self, rows: Rows) -> tuple[int, Rows]:
        return 0, one_positions(rows, 1, self._n // 2)[1:]

    def _place(self, tag: int, i: int, j: int) -> Place:
        return mirrored_place(i, j, range(1, self._n // 2 + 1))

    def _formulas(self, request: Weights) -> list[Algorithm]:
        formulas: list[Algorithm] = self._triangles._formulas(request)
        return formulas

    def partner(self) -> Any:
        r"""
        Return the symmetric tilings that have the same `Q`-polynomial; see :doc:`/bijection`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASMatrices(7)
            sage: S.partner()
            Symmetric tilings of the hexagon with sides 6 and 8
            sage: compare_generating_functions(S, S.partner())
            The generating functions agree in all 4 terms
        """
        return SymmetricHexagonTilings(max(self._n - 1, 0), 2)
