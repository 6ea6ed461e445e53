r"""Halved monotone triangles (Definition 2.3)."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._public import public
from ..category import Algorithms
from ..engine.arrays import Row, Rows, Space, halved_lengths, trees
from ..engine.modular import UNIT, Query, Terms
from ..formulas import TreeData, padded, symmetric_matrix_count, two_enumeration
from ..weights import Weights
from .base.halved_arrays import require_lengths
from .base.monotone_arrays import MonotoneArray, MonotoneFamily


@public
class HalvedMonotoneTriangle(MonotoneArray):
    r"""
    A halved monotone triangle.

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


@public
class HalvedMonotoneTriangles(MonotoneFamily):
    r"""
    The halved monotone triangles of order `n` with a given bottom row and bound.

    Row `i` has `\lceil i/2 \rceil` integers `a_{i,1} < a_{i,2} < \dots`, none above the bound, and
    `a_{i+1,j} \le a_{i,j} \le a_{i+1,j+1}`. They are listed in the lexicographic order of their
    rows, top row first. The default weight is `Q`.

    INPUT:

    - ``n`` -- the number of rows
    - ``bottom_row`` -- `\lceil n/2 \rceil` integers
    - ``bound`` -- an integer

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

    TESTS::

        sage: TestSuite(S).run()
    """

    Element = HalvedMonotoneTriangle
    _within_reach = "the value at Q=2 has a product formula"

    @staticmethod
    def __classcall_private__(cls: Any, n: Any, bottom_row: Any, bound: Any) -> Any:
        return cls.__classcall__(cls, *cls._read(n, bottom_row, bound))

    def __init__(self, n: int, bottom_row: Row, bound: int) -> None:
        self._bottom_row, self._bound = bottom_row, bound
        self._tree = TreeData(n, padded((), n), bottom_row, bound)
        super().__init__(n, bottom_row, bound)

    def _repr_(self) -> str:
        return f"Halved monotone triangles of order {self._n} with {self._description()}"

    def _is_plainly_empty(self) -> bool:
        return self._tree.obstacle(False) is not None

    def _spaces(self) -> dict[int, Space | None]:
        return {0: trees(self._n, self._tree.shape, self._bottom_row, self._bound)}

    def _check(self, rows: Rows) -> Rows:
        require_lengths(rows, halved_lengths(self._n))
        self._check_entries(rows, strict=True)
        return rows

    def _algorithms(self, weights: Weights) -> Algorithms:
        return {**super()._algorithms(weights), "product": self._product(weights.query)}

    def _product(self, query: Query) -> Callable[[], Terms] | str:
        n, k, b = self._n, self._bottom_row, self._bound
        if reason := self._tree.obstacle(False):
            return reason
        if query.P == UNIT and query.Q.value == 2:
            return lambda: {(0, 0): two_enumeration(n, k, b)}
        if query.is_count and n % 2 == 0 and k == tuple(range(b - len(k) + 1, b + 1)):
            return lambda: {(0, 0): symmetric_matrix_count(n // 2)}
        return "it needs P = 1 and Q = 2, or Q = 1 for the triangles of symmetric matrices"

    def lai_generating_function(self, *, algorithm: str | None = None) -> Any:
        r"""
        Return the sum of :meth:`~HalvedMonotoneTriangle.lai_weight` over all triangles.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangles(3, [1, 2], 2).lai_generating_function()
            q^3 + 2*q^2
        """
        q = PolynomialRing(ZZ, "q").gen()
        return q ** len(self._bottom_row) * self.generating_function(Q=q, algorithm=algorithm)
