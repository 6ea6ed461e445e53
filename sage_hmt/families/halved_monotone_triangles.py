r"""Halved monotone triangles (Definition 2.3)."""

from __future__ import annotations

from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._public import public
from ..algorithms import (
    Algorithm,
    HalvedTriangleProduct,
    Inapplicable,
    MatrixDeterminant,
    tree_formulas,
)
from ..engine.arrays import Row, Rows, halved_lengths
from ..formulas import TreeData, padded
from ..weights import Weights
from .base.element import require_lengths
from .shapes.halved_arrays import MonotoneArray, MonotoneFamily
from .whole_monotone_triangles import WholeMonotoneTriangles

_NO_MATRIX = "it needs an even order, and a bottom row of consecutive numbers up to the bound"


@public
class HalvedMonotoneTriangle(MonotoneArray):
    r"""
    A halved monotone triangle.

    The call is ``HalvedMonotoneTriangle(rows, bound=None)``.

    INPUT:

    - ``rows`` -- the rows, top row first
    - ``bound`` -- the bound of the parent; by default the largest entry

    EXAMPLES::

        sage: from sage_hmt import *
        sage: x = HalvedMonotoneTriangle([[1], [1], [1, 2], [1, 2]])
        sage: x.parent()
        Halved monotone triangles of order 4 with bottom row [1, 2] and bound 2
    """

    _noun = "halved monotone triangle"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any, bound: Any = None) -> Any:
        return HalvedMonotoneTriangles._from_rows(rows, bound)

    def lai_weight(self) -> Any:
        r"""
        Return Lai's weight: `q` to the number of entries that are not in the row above.

        For order `n` and `Q`-weight `Q^m` it is `q^{m + \lceil n/2 \rceil}`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangle([[2], [1], [1, 3]]).lai_weight()
            q^3
        """
        pairs = zip(((), *self._rows), self._rows, strict=False)
        return PolynomialRing(ZZ, "q").gen() ** sum(len({*row} - {*above}) for above, row in pairs)

    @combinatorial_map(name="to vertically symmetric alternating sign matrix")
    def to_vsas_matrix(self) -> Any:
        r"""
        Return the matrix of size `2m+1` whose left half has these columns with partial sum 1.

        The triangle must have order `2m`, bottom row `(1, \dots, m)` and no entry above `m`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangle([[1], [1], [1, 2], [1, 2]]).to_vsas_matrix().pp()
             0  0  1  0  0
             1  0 -1  0  1
             0  0  1  0  0
             0  1 -1  1  0
             0  0  1  0  0
        """
        from .vsas_matrices import VSASMatrices

        if len(self) % 2:
            raise ValueError(f"only triangles of even order are matrices, not of order {len(self)}")
        matrices = VSASMatrices(len(self) + 1)
        try:
            matrices._triangles(self)
        except ValueError as error:
            raise ValueError(f"this triangle is not that of a matrix: {error}") from None
        return matrices._element(0, self._rows)

    @combinatorial_map(name="to whole monotone triangle")
    def to_whole_monotone_triangle(self) -> Any:
        r"""
        Return the symmetric whole triangle, with one more row, of which this is the left half.

        Its axis is the bound of the parent plus 1.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangle([[2], [1], [1, 2]], 2).to_whole_monotone_triangle()
            [[3], [2, 4], [1, 3, 5], [1, 2, 4, 5]]
        """
        axis = self.parent()._bound + 1
        rows = [
            (*row, *[axis] * (i % 2), *(2 * axis - entry for entry in reversed(row)))
            for i, row in enumerate(((), *self._rows), 1)
        ]
        return WholeMonotoneTriangles(rows[-1])._checked(tuple(rows))


@public
class HalvedMonotoneTriangles(MonotoneFamily):
    r"""
    The halved monotone triangles of order `n` with a given bottom row and bound.

    The call is ``HalvedMonotoneTriangles(n, bottom_row, bound)``.

    Row `i` has `\lceil i/2 \rceil` integers `a_{i,1} < a_{i,2} < \dots`, none above the bound, and
    `a_{i+1,j} \le a_{i,j} \le a_{i+1,j+1}`. They are listed in the lexicographic order of their
    rows, top row first.

    The weight is `Q` to the number of *special* entries: those above the bottom row with
    `a_{i+1,j} < a_{i,j} < a_{i+1,j+1}`, where a missing lower right neighbour counts as infinite.
    With ``weights='PQ'``, the exponent of `P` is the number of `j` with `a_{n-1,j} = a_{n,j}`.

    INPUT:

    - ``n`` -- the number of rows
    - ``bottom_row`` -- `\lceil n/2 \rceil` integers
    - ``bound`` -- an integer that no entry exceeds

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = HalvedMonotoneTriangles(4, [-2, 1], 2)
        sage: S.generating_function()
        4*Q^4 + 16*Q^3 + 25*Q^2 + 15*Q + 2
        sage: S.generating_function(Q=2, algorithm='product')
        324
        sage: S.last().pp()
               2
             2
           1   2
        -2   1

    .. SEEALSO::

        :class:`~sage_hmt.HalvedTrees` have truncated diagonals, and
        :class:`~sage_hmt.HalvedGelfandTsetlinPatterns` may repeat an entry in a row. Some of the
        triangles match the :class:`~sage_hmt.VSASMatrices`.

    REFERENCES:

    - See Definition 2.3 and Theorem 3.1 of H. Höngesberg, *Refined Enumeration of Halved Monotone
      Triangles and Applications to Vertically Symmetric Alternating Sign Trapezoids*,
      arXiv:1907.13250.

    TESTS::

        sage: TestSuite(S).run()
    """

    Element = HalvedMonotoneTriangle
    _is_never_empty = True

    @staticmethod
    def __classcall_private__(cls: Any, n: Any, bottom_row: Any, bound: Any) -> Any:
        return cls.__classcall__(cls, *cls._read(n, bottom_row, bound))

    def __init__(self, n: int, bottom_row: Row, bound: int) -> None:
        self._tree = TreeData(n, padded((), n), bottom_row, bound)
        super().__init__(n, bottom_row, bound)

    def _repr_(self) -> str:
        return f"Halved monotone triangles of order {self._n} with {self._description()}"

    def _impossibility(self) -> str | None:
        return self._tree.row_obstacle()

    def _check(self, rows: Rows) -> Rows:
        require_lengths(rows, halved_lengths(self._n))
        self._check_entries(rows, strict=True)
        return rows

    def _formulas(self, request: Weights) -> list[Algorithm]:
        m = self._n // 2
        is_matrix = self._n % 2 == 0 and all(
            entry == self._bound - m + j for j, entry in enumerate(self._bottom_row, 1)
        )
        determinant: Algorithm = MatrixDeterminant(self._n)
        if not is_matrix:
            determinant = Inapplicable("determinant", _NO_MATRIX)
        product = HalvedTriangleProduct(self._tree, is_matrix)
        return [product, determinant, *tree_formulas(self._tree)]

    def lai_generating_function(self, *, algorithm: str | None = None) -> Any:
        r"""
        Return the sum of :meth:`~HalvedMonotoneTriangle.lai_weight` over the set.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangles(3, [1, 2], 2).lai_generating_function()
            q^3 + 2*q^2
        """
        q = PolynomialRing(ZZ, "q").gen()
        return q ** len(self._bottom_row) * self.generating_function(Q=q, algorithm=algorithm)
