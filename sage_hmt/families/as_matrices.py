r"""All alternating sign matrices."""

from __future__ import annotations

from collections import Counter
from itertools import accumulate
from types import MappingProxyType
from typing import Any

from sage.rings.integer_ring import ZZ

from .. import _input
from .._public import public
from ..algorithms import Algorithm, whole_formulas
from ..display import Cell
from ..engine.arrays import Sign, Space, whole_triangles
from ..weights import Weights
from .base.entries import Place
from .descending_plane_partitions import DescendingPlanePartitions
from .shapes.matrices import MatrixFamily, SignMatrix
from .symmetry_classes import (
    DASASMatrices,
    DSASMatrices,
    HTSASMatrices,
    QTSASMatrices,
    TSASMatrices,
    VHSASMatrices,
)
from .vsas_matrices import VSASMatrices

_CLASSES = {
    "VS": VSASMatrices,
    "HTS": HTSASMatrices,
    "QTS": QTSASMatrices,
    "DS": DSASMatrices,
    "DAS": DASASMatrices,
    "VHS": VHSASMatrices,
    "TS": TSASMatrices,
}


@public
class ASMatrix(SignMatrix):
    r"""
    An alternating sign matrix.

    The call is ``ASMatrix(rows)``.

    INPUT:

    - ``rows`` -- the rows, a Sage matrix, an ``AlternatingSignMatrix``, or a ``Permutation``, whose
      value at `i` is the column of the 1 in row `i`

    EXAMPLES::

        sage: from sage_hmt import *
        sage: ASMatrix([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).weight('QXZ')
        Q*X^2*Z
        sage: ASMatrix([[1, 0], [1, 0]])
        Traceback (most recent call last):
        ...
        ValueError: entry 1 of row 2 is 1, but the signs in its column must alternate from 1
    """

    _noun = "alternating sign matrix"
    _is_symmetric = False

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        return ASMatrices._from_rows(rows)

    def _cell_letters(self) -> dict[Cell, str]:
        letters = {(0, j): "Z" for j in range(self.z_statistic())}
        above = [0] * len(self._rows)
        for i, row in enumerate(self._rows):
            for j, left in enumerate(accumulate(row[:-1], initial=0)):
                if left and above[j]:
                    letters[i, j] = "X"
                above[j] += row[j]
        return letters

    def x_statistic(self) -> Any:
        r"""
        Return the number of inversions: the cells with sum 1 both above and to the left.

        It is the sum of `A_{ij} A_{kl}` over `i < k` and `j > l`, as in Sage.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: ASMatrix(Permutation([3, 1, 4, 2])).x_statistic()
            3
        """
        return ZZ(Counter(self._cell_letters().values())["X"])

    def z_statistic(self) -> Any:
        r"""
        Return the number of zeros left of the 1 in the top row.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: ASMatrix(Permutation([3, 1, 4, 2])).z_statistic()
            2
        """
        return ZZ(self._rows[0].index(1) if self._rows else 0)


@public
class ASMatrices(MatrixFamily):
    r"""
    The `n \times n` alternating sign matrices.

    The call is ``ASMatrices(n, symmetry=None)``.

    Such a matrix has the entries `-1`, `0` and `1`. In each row and each column the nonzero entries
    alternate, and begin and end with `1`. They are listed in the order of their monotone triangles.

    The weight is `Q` to the number of `-1`. With ``weights='QX'`` or ``'QXZ'``, `X` counts the
    inversions, and `Z` the zeros left of the 1 in the top row.

    INPUT:

    - ``n`` -- the number of rows and of columns
    - ``symmetry`` -- one of ``'VS'``, ``'HTS'``, ``'QTS'``, ``'DS'``, ``'DAS'``, ``'VHS'`` and
      ``'TS'``, for that :doc:`symmetry class </symmetry>` in place of all matrices

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = ASMatrices(4)
        sage: S.cardinality(), S.generating_function()
        (42, 2*Q^2 + 16*Q + 24)
        sage: S.generating_function(Q=1, X=1, Z=polygen(ZZ, 'z'))
        7*z^3 + 14*z^2 + 14*z + 7
        sage: ASMatrices(4, symmetry='hts')
        Half-turn symmetric alternating sign matrices of size 4

    TESTS::

        sage: TestSuite(S).run()

    .. SEEALSO:: :doc:`/whole`, :class:`WholeMonotoneTriangles`, :class:`VSASMatrices`

    REFERENCES:

    - R. E. Behrend, P. Di Francesco and P. Zinn-Justin, arXiv:1103.1176, for the determinant.
    """

    Element = ASMatrix
    _weight_names = ("Q", "QX", "QXZ")
    _reductions = MappingProxyType({"QXZ": "QX", "QX": "Q"})

    @staticmethod
    def __classcall_private__(cls: Any, n: Any, symmetry: Any = None) -> Any:
        if symmetry is not None:
            return _CLASSES[_input.choice(symmetry, "symmetry", _CLASSES)](n)
        return cls.__classcall__(cls, _input.integer(n, "n", 0))

    def _repr_(self) -> str:
        return f"Alternating sign matrices of size {_input.written(self._n)}"

    @property
    def _columns(self) -> range:
        return range(1, self._n + 1)

    def _spaces(self) -> dict[int, Space | None]:
        return {0: whole_triangles(self._columns, has_z=True)}

    def _place(self, tag: int, i: int, j: int) -> Place:
        return Sign(i + 1, j + 1)

    def _formulas(self, request: Weights) -> list[Algorithm]:
        return whole_formulas(self._n, self._columns)

    def partner(self) -> Any:
        r"""
        Return the descending plane partitions of order `n`, which have the same `QXZ`-polynomial.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = ASMatrices(3)
            sage: S.partner()
            Descending plane partitions of order 3
            sage: compare_generating_functions(S, S.partner(), 'QXZ')
            The generating functions agree in all 7 terms
        """
        return DescendingPlanePartitions(self._n)
