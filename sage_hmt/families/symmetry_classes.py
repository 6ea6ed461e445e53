r"""The symmetry classes of alternating sign matrices, other than vertical symmetry alone."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ

from .. import _input
from .._public import public
from ..algorithms import (
    Algorithm,
    ClassDeterminant,
    ClassProduct,
    half_turn_determinant,
    middle_mirrors_determinant,
)
from ..display import Cell
from ..engine.arrays import GROUPS
from ..engine.determinants import diagonal_problem, diagonal_q_problem, quarter_turn_problem
from ..formulas import (
    diagonal_mirrors_count,
    half_turn_count,
    matrix_count,
    middle_mirrors_count,
    quarter_turn_count,
    with_diagonal_bound,
)
from ..weights import Weights
from .shapes.symmetric_matrices import ClassMatrix, SymmetryClass


@public
class HTSASMatrix(ClassMatrix):
    r"""
    An element of :class:`HTSASMatrices`. The call is ``HTSASMatrix(rows)``, as for ``ASMatrix``.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: HTSASMatrix(Permutation([1, 3, 2, 4])).symmetries()
        ('HTS', 'DS', 'DAS')
    """

    _noun = "half-turn symmetric alternating sign matrix"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        return HTSASMatrices._from_rows(rows)


@public
class HTSASMatrices(SymmetryClass):
    r"""
    The `n \times n` alternating sign matrices that a half turn fixes.

    The call is ``HTSASMatrices(n)``. The weight is `Q` to the number of orbits of entries `-1`.
    The count is a product, and the polynomial comes from determinants.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = HTSASMatrices(7)
        sage: S.cardinality(), S.generating_function()
        (588, Q^5 + 14*Q^4 + 81*Q^3 + 232*Q^2 + 212*Q + 48)

    TESTS::

        sage: TestSuite(S).run()

    .. SEEALSO:: :doc:`/symmetry`, :class:`ASMatrices`

    REFERENCES:

    - G. Kuperberg, arXiv:math/0008184, for even sizes.
    - A. V. Razumov and Yu. G. Stroganov, arXiv:math-ph/0504022, for odd sizes.
    """

    Element = HTSASMatrix
    _group = GROUPS["HTS"]
    _count_bound = staticmethod(half_turn_count)

    @staticmethod
    def __classcall_private__(cls: Any, n: Any) -> Any:
        return cls.__classcall__(cls, _input.integer(n, "n", 0))

    def _formulas(self, request: Weights) -> list[Algorithm]:
        return [ClassProduct(self._size), half_turn_determinant(self._size)]


@public
class QTSASMatrix(ClassMatrix):
    r"""
    An element of :class:`QTSASMatrices`. The call is ``QTSASMatrix(rows)``, as for ``ASMatrix``.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: QTSASMatrix(Permutation([2, 4, 1, 3])).symmetries()
        ('HTS', 'QTS')
    """

    _noun = "quarter-turn symmetric alternating sign matrix"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        return QTSASMatrices._from_rows(rows)


@public
class QTSASMatrices(SymmetryClass):
    r"""
    The `n \times n` alternating sign matrices that a quarter turn fixes.

    The call is ``QTSASMatrices(n)``. The weight is `Q` to the number of orbits of entries `-1`,
    leaving out the centre.
    There are none if `n` is 2 modulo 4. The count is a product, and the polynomial is a product of
    two determinants.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = QTSASMatrices(8)
        sage: S.cardinality(), S.generating_function()
        (40, 6*Q^2 + 22*Q + 12)

    TESTS::

        sage: TestSuite(S).run()

    .. SEEALSO:: :doc:`/symmetry`, :class:`ASMatrices`

    REFERENCES:

    - G. Kuperberg, arXiv:math/0008184, for even sizes.
    - A. V. Razumov and Yu. G. Stroganov, arXiv:math-ph/0507003, for odd sizes.
    """

    Element = QTSASMatrix
    _group = GROUPS["QTS"]
    _count_bound = staticmethod(quarter_turn_count)
    _period = 4

    @staticmethod
    def __classcall_private__(cls: Any, n: Any) -> Any:
        return cls.__classcall__(cls, _input.integer(n, "n", 0))

    def _impossibility(self) -> str | None:
        return "there is no such matrix if n is 2 modulo 4" if self._n % 4 == 2 else None

    def _formulas(self, request: Weights) -> list[Algorithm]:
        return [ClassProduct(self._size), ClassDeterminant(self._size, quarter_turn_problem)]


@public
class DSASMatrix(ClassMatrix):
    r"""
    An element of :class:`DSASMatrices`. The call is ``DSASMatrix(rows)``, as for ``ASMatrix``.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: DSASMatrix(Permutation([2, 1, 3])).symmetries()
        ('DS',)
    """

    _noun = "diagonally symmetric alternating sign matrix"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        return DSASMatrices._from_rows(rows)

    def _cell_letters(self) -> dict[Cell, str]:
        cells = ((i, j) for i, row in enumerate(self._rows) for j in range(i, len(row)) if row[j])
        return {(i, j): "S" if i == j else "R" for i, j in cells}

    def r_statistic(self) -> Any:
        r"""
        Return the number of nonzero entries above the diagonal.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: DSASMatrix([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).r_statistic()
            2
        """
        return ZZ([*self._cell_letters().values()].count("R"))

    def s_statistic(self) -> Any:
        r"""
        Return the number of nonzero entries on the diagonal.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: DSASMatrix([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).s_statistic()
            1
        """
        return ZZ([*self._cell_letters().values()].count("S"))


@public
class DSASMatrices(SymmetryClass):
    r"""
    The `n \times n` alternating sign matrices that equal their transpose.

    The call is ``DSASMatrices(n)``. The weight is `Q` to the number of orbits of entries `-1`.
    With ``weights='RS'``, `R` counts the nonzero entries above the diagonal, and `S` those on it.
    Both polynomials and the count come from Pfaffians, under the name ``'determinant'``.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = DSASMatrices(5)
        sage: S.cardinality(), S.generating_function()
        (67, Q^3 + 9*Q^2 + 31*Q + 26)
        sage: DSASMatrices(4).generating_function('RS')
        2*R^3*S^2 + 4*R^2*S^2 + S^4 + 6*R*S^2 + 3*R^2

    TESTS::

        sage: TestSuite(S).run()

    .. SEEALSO:: :doc:`/symmetry`, :class:`ASMatrices`

    REFERENCES:

    - R. E. Behrend, I. Fischer and C. Koutschan, arXiv:2309.08446, for the Pfaffian in `R` and `S`.
    """

    Element = DSASMatrix
    _group = GROUPS["DS"]
    _weight_names = ("Q", "RS")
    _count_bound = staticmethod(lambda n: with_diagonal_bound(matrix_count(n), n))

    @staticmethod
    def __classcall_private__(cls: Any, n: Any) -> Any:
        return cls.__classcall__(cls, _input.integer(n, "n", 0))

    def _formulas(self, request: Weights) -> list[Algorithm]:
        if "Q" in request.query.weighing:
            return [ClassDeterminant(self._size, diagonal_q_problem)]
        return [ClassDeterminant(self._size, diagonal_problem)]


@public
class DASASMatrix(ClassMatrix):
    r"""
    An element of :class:`DASASMatrices`. The call is ``DASASMatrix(rows)``, as for ``ASMatrix``.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: DASASMatrix(Permutation([2, 1, 4, 3])).symmetries()
        ('HTS', 'DS', 'DAS')
    """

    _noun = "diagonally and antidiagonally symmetric alternating sign matrix"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        return DASASMatrices._from_rows(rows)


@public
class DASASMatrices(SymmetryClass):
    r"""
    The `n \times n` alternating sign matrices that both diagonal mirrors fix.

    The call is ``DASASMatrices(n)``. The weight is `Q` to the number of orbits of entries `-1`.
    The count is a product for odd `n`. All else comes from the transfer matrix.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = DASASMatrices(6)
        sage: S.cardinality(), S.generating_function()
        (52, 6*Q^2 + 26*Q + 20)

    TESTS::

        sage: TestSuite(S).run()

    .. SEEALSO:: :doc:`/symmetry`, :class:`ASMatrices`

    REFERENCES:

    - R. E. Behrend, I. Fischer and M. Konvalinka, arXiv:1512.06030, for the product.
    """

    Element = DASASMatrix
    _group = GROUPS["DAS"]
    _count_bound = staticmethod(diagonal_mirrors_count)
    _period = 2

    @staticmethod
    def __classcall_private__(cls: Any, n: Any) -> Any:
        return cls.__classcall__(cls, _input.integer(n, "n", 0))

    def _formulas(self, request: Weights) -> list[Algorithm]:
        return [ClassProduct(self._size)] if self._n % 2 else []


@public
class VHSASMatrix(ClassMatrix):
    r"""
    An element of :class:`VHSASMatrices`. The call is ``VHSASMatrix(rows)``, as for ``ASMatrix``.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: VHSASMatrix([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).symmetries()
        ('VS', 'HTS', 'QTS', 'DS', 'DAS', 'VHS', 'TS')
    """

    _noun = "vertically and horizontally symmetric alternating sign matrix"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        return VHSASMatrices._from_rows(rows)


@public
class VHSASMatrices(SymmetryClass):
    r"""
    The `n \times n` alternating sign matrices that both middle mirrors fix.

    The call is ``VHSASMatrices(n)``. The weight is `Q` to the number of orbits of entries `-1`,
    leaving out the middle row and column.
    There are none for even `n > 0`. The count is a product, and the polynomial is a product of two
    determinants.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = VHSASMatrices(9)
        sage: S.cardinality(), S.generating_function()
        (6, Q^2 + 3*Q + 2)

    TESTS::

        sage: TestSuite(S).run()

    .. SEEALSO:: :doc:`/symmetry`, :class:`ASMatrices`

    REFERENCES:

    - G. Kuperberg, arXiv:math/0008184, for the factorisation.
    - S. Okada, arXiv:math/0408234, for the count.
    """

    Element = VHSASMatrix
    _group = GROUPS["VHS"]
    _count_bound = staticmethod(middle_mirrors_count)
    _period = 2

    @staticmethod
    def __classcall_private__(cls: Any, n: Any) -> Any:
        return cls.__classcall__(cls, _input.integer(n, "n", 0))

    def _formulas(self, request: Weights) -> list[Algorithm]:
        return [ClassProduct(self._size), middle_mirrors_determinant(self._size)]


@public
class TSASMatrix(ClassMatrix):
    r"""
    An element of :class:`TSASMatrices`. The call is ``TSASMatrix(rows)``, as for ``ASMatrix``.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: TSASMatrix([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).symmetries()
        ('VS', 'HTS', 'QTS', 'DS', 'DAS', 'VHS', 'TS')
    """

    _noun = "totally symmetric alternating sign matrix"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        return TSASMatrices._from_rows(rows)


@public
class TSASMatrices(SymmetryClass):
    r"""
    The `n \times n` alternating sign matrices that all eight symmetries of the square fix.

    The call is ``TSASMatrices(n)``. The weight is `Q` to the number of orbits of entries `-1`,
    leaving out the middle row and column.
    There are none for even `n > 0`. The count and the polynomial come from the transfer matrix.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = TSASMatrices(11)
        sage: S.cardinality(), S.generating_function()
        (13, Q^3 + 4*Q^2 + 6*Q + 2)

    TESTS::

        sage: TestSuite(S).run()

    .. SEEALSO:: :doc:`/symmetry`, :class:`ASMatrices`

    REFERENCES:

    - The On-Line Encyclopedia of Integer Sequences, A005164, for the published counts.
    """

    Element = TSASMatrix
    _group = GROUPS["TS"]
    _count_bound = staticmethod(lambda n: with_diagonal_bound(middle_mirrors_count(n), n // 2))
    _period = 2

    @staticmethod
    def __classcall_private__(cls: Any, n: Any) -> Any:
        return cls.__classcall__(cls, _input.integer(n, "n", 0))
