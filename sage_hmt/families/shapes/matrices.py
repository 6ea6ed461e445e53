"""What all sets of alternating sign matrices share, whatever their symmetry."""

from __future__ import annotations

from itertools import compress, count
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer_ring import ZZ

from ...display import Layout
from ...engine.arrays import GROUPS, Decoder, Group, Rows
from ...engine.work import require_memory
from ..base.element import read_array, require_lengths
from ..base.interlacing import InterlacingFamily
from .sign_arrays import SignArray, one_positions, require_alternating, sign_decoder


def _as_rows(value: Any) -> Any:
    """Return the matrix of Sage's ``Permutation``, and anything else as it is."""
    if not hasattr(value, "to_cycles"):
        return value
    require_memory(20 * len(value) ** 2, "the matrix of this permutation")
    return [[int(j == image) for j in range(1, len(value) + 1)] for image in map(int, value)]


def _asymmetry(rows: Rows, group: Group) -> str | None:
    """Return two cells that the group asks to be equal, and that are not."""
    cells = [(i, j) for i, row in enumerate(rows) for j in compress(count(), row)]
    for g in group:
        for i, j in cells:
            k, l = g.image(i, j, len(rows) - 1)
            if rows[i][j] != rows[k][l]:
                return (
                    f"the matrix is not symmetric under {g.words}: entry {j + 1} of row {i + 1} is "
                    f"{rows[i][j]}, but entry {l + 1} of row {k + 1} is {rows[k][l]}"
                )
    return None


class SignMatrix(SignArray):
    r"""
    An alternating sign matrix, of any set.

    All matrices are of one kind: those with the same rows are equal. The weight belongs to the set,
    since a symmetry class counts the orbits of `-1`. So do not cache weights by the matrix alone.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: A = VSASMatrices(7)[4]
        sage: B = ASMatrices(7)(A)
        sage: A == B and VSASMatrices(7)(B) == A
        True
        sage: B.q_statistic() - 2 * A.q_statistic()  # the central column
        3
    """

    def _layout(self) -> Layout:
        return Layout(self._rows, is_matrix=True)

    def symmetries(self) -> tuple[str, ...]:
        r"""
        Return the names of the :doc:`symmetry classes </symmetry>` that the matrix belongs to.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: ASMatrix(identity_matrix(3)).symmetries()
            ('HTS', 'DS', 'DAS')
            sage: ASMatrix(Permutation([2, 3, 1])).symmetries()
            ()
        """
        return tuple(name for name, group in GROUPS.items() if not _asymmetry(self._rows, group))

    @combinatorial_map(name="to whole monotone triangle")
    def to_whole_monotone_triangle(self) -> Any:
        r"""
        Return the triangle whose row `i` lists the columns with sum 1 in the first `i` rows.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: ASMatrix([[0, 1, 0], [1, -1, 1], [0, 1, 0]]).to_whole_monotone_triangle()
            [[2], [1, 3], [1, 2, 3]]
        """
        from ..whole_monotone_triangles import WholeMonotoneTriangles

        n = len(self._rows)
        return WholeMonotoneTriangles((*range(1, n + 1),))._element(
            0, one_positions(self._rows, 1, n)
        )

    @combinatorial_map(name="to permutation")
    def to_permutation(self) -> Any:
        r"""
        Return the ``Permutation`` that takes each row to the column of its 1, if there is no `-1`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: A = ASMatrix(Permutation([2, 3, 1])); A
            [[0, 1, 0], [0, 0, 1], [1, 0, 0]]
            sage: A.to_permutation()
            [2, 3, 1]
        """
        from sage.combinat.permutation import Permutation

        for i, row in enumerate(self._rows, 1):
            if -1 in row:
                place = f"entry {row.index(-1) + 1} of row {i}"
                raise ValueError(f"{place} is -1, so the matrix is not that of a permutation")
        return Permutation([ZZ(row.index(1) + 1) for row in self._rows])

    @combinatorial_map(name="to alternating sign matrix")
    def to_alternating_sign_matrix(self) -> Any:
        r"""
        Return Sage's ``AlternatingSignMatrix``; every set of matrices converts it back.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: A = VSASMatrices(5)[0].to_alternating_sign_matrix()
            sage: A.to_monotone_triangle()
            [[5, 4, 3, 2, 1], [5, 4, 2, 1], [5, 3, 1], [5, 1], [3]]
            sage: len(A.gyration_orbit())
            10
        """
        return self.parent()._in_sage()(self.to_matrix())


class MatrixFamily(InterlacingFamily):
    r"""
    A set of alternating sign matrices of one size.

    It converts rows, a Sage matrix, an ``AlternatingSignMatrix``, a ``Permutation``, and the
    elements of any other set of matrices.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: sum(A in VSASMatrices(5) for A in ASMatrices(5))
        3
    """

    _kind = SignMatrix
    _group: Group = ()
    _is_never_empty = True

    @classmethod
    def _from_rows(cls, rows: Any) -> Any:
        return read_array(_as_rows(rows), lambda read: cls(len(read))._checked(read))

    def _element_constructor_(self, x: Any) -> Any:
        return super()._element_constructor_(_as_rows(x))

    def _check(self, rows: Rows) -> Rows:
        require_lengths(rows, self._row_lengths())
        require_alternating(rows, range(0))  # n rows of sum 1 leave no column with sum 0
        if fault := _asymmetry(rows, self._group):
            raise ValueError(fault)
        return rows

    def _decoder(self, tag: int) -> Decoder:
        return sign_decoder([range(1, self._n + 1)] * self._n, mirrored=False)

    def _encode(self, rows: Rows) -> tuple[int, Rows]:
        return 0, one_positions(rows, 1, self._n)

    def _row_lengths(self) -> list[int]:
        return [self._n] * self._n

    def _entries(self) -> int:
        return self._n**2

    def _in_sage(self) -> Any:
        from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices

        return AlternatingSignMatrices(ZZ(self._n))

    def size(self) -> Any:
        r"""
        Return the number of rows of the matrices.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASMatrices(7).size()
            7
        """
        return ZZ(self._n)

    def matrix_space(self) -> Any:
        r"""
        Return the space of integer matrices of this size.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASMatrices(3).matrix_space()
            Full MatrixSpace of 3 by 3 dense matrices over Integer Ring
        """
        return self._in_sage().matrix_space()

    def from_monotone_triangle(self, triangle: Any) -> Any:
        r"""
        Return the matrix of a whole monotone triangle, written as Sage writes it.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASMatrices(3).from_monotone_triangle([[3, 2, 1], [3, 1], [2]])
            [[0, 1, 0], [1, -1, 1], [0, 1, 0]]
        """
        return self(self._in_sage().from_monotone_triangle(triangle))

    def from_corner_sum(self, corner: Any) -> Any:
        r"""
        Return the matrix with the given corner sum matrix.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASMatrices(5)
            sage: S.from_corner_sum(S[1].to_alternating_sign_matrix().corner_sum_matrix()) == S[1]
            True
        """
        return self(self._in_sage().from_corner_sum(corner))

    def from_height_function(self, height: Any) -> Any:
        r"""
        Return the matrix with the given height function.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASMatrices(5)
            sage: height = S[1].to_alternating_sign_matrix().height_function()
            sage: S.from_height_function(height) == S[1]
            True
        """
        return self(self._in_sage().from_height_function(height))
