r"""Vertically symmetric alternating sign triangles (Corollary 4.5)."""

from __future__ import annotations

from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map

from .. import _input
from .._public import public
from .base.element import read_array
from .shapes.symmetric_trapezoids import SymmetricTrapezoidFamily
from .shapes.trapezoids import TrapezoidArray
from .vsas_trapezoids import VSASTrapezoid, VSASTrapezoids


@public
class VSASTriangle(TrapezoidArray):
    r"""
    A vertically symmetric alternating sign triangle.

    The call is ``VSASTriangle(rows)``.

    INPUT:

    - ``rows`` -- the full rows, top row first; they may be padded with zeros to a rectangle

    EXAMPLES::

        sage: from sage_hmt import *
        sage: VSASTriangle([[0, 0, 1, 0, 0], [1, -1, 1], [1]]).pp()
         0  0  1  0  0
            1 -1  1
               1
    """

    _noun = "vertically symmetric alternating sign triangle"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        return read_array(rows, lambda read: VSASTriangles(len(read))._checked(read))

    # A triangle is a trapezoid with l = 1.
    p_statistic = VSASTrapezoid.p_statistic
    to_halved_tree = VSASTrapezoid.to_halved_tree

    @combinatorial_map(name="to vertically symmetric alternating sign trapezoid")
    def to_vsas_trapezoid(self) -> Any:
        r"""
        Return the `(n-1, 3)`-trapezoid above the bottom entry. Weights are kept.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTriangles(3)[0].to_vsas_trapezoid()
            [[0, 0, 1, 0, 0], [1, -1, 1]]
        """
        if not self._rows:
            raise ValueError("the triangle of order 0 has no bottom entry to delete")
        return VSASTrapezoids(len(self) - 1, 3)(self._rows[:-1])


@public
class VSASTriangles(SymmetricTrapezoidFamily):
    r"""
    The vertically symmetric alternating sign triangles with `n` rows.

    The call is ``VSASTriangles(n, one_columns=None, ten_columns=None)``.

    Such a triangle has centred rows of lengths `2n-1, \dots, 3, 1` with entries `-1`, `0` and `1`,
    and equals its mirror image. Along each row and down each column the nonzero entries alternate,
    starting with `1`, and each row has sum 1. There are none for even `n > 0`.

    These are the :class:`VSASTrapezoids` with `l = 1` whose bottom entry is 1, in the same order.
    The weight is `P^p Q^q`, where `q` counts the `-1` left of the central column, and `p` the
    columns there that have sum 1 and bottom entry 0.

    INPUT:

    - ``n`` -- the number of rows
    - ``one_columns`` -- if given, exactly these of the columns `-n, \dots, -1` have sum 1. Column
      `-1` is the central one, and is always among them.
    - ``ten_columns`` -- if given, exactly these columns count for `P`

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = VSASTriangles(5)
        sage: S.generating_function(), S.generating_function(algorithm='constant_term')
        (P + Q + 1, P + Q + 1)
        sage: VSASTriangles(5, one_columns=[-3, -2, -1]).generating_function()
        P + Q

    .. SEEALSO::

        The triangles are a part of the :class:`~sage_hmt.VSASTrapezoids`, and are as many as the
        :class:`~sage_hmt.VSASMatrices`.

    REFERENCES:

    - See Corollary 4.5 of H. Höngesberg, *Refined Enumeration of Halved Monotone Triangles and
      Applications to Vertically Symmetric Alternating Sign Trapezoids*, arXiv:1907.13250.

    TESTS::

        sage: TestSuite(S).run()
    """

    Element = VSASTriangle
    _l = 1
    _bottom_entries = (1,)

    @staticmethod
    def __classcall_private__(
        cls: Any, n: Any, one_columns: Any = None, ten_columns: Any = None
    ) -> Any:
        n = _input.integer(n, "n", 0)
        return cls.__classcall__(cls, n, *cls._read_filters(n, one_columns, ten_columns))

    def _repr_(self) -> str:
        order, filters = _input.written(self._n), self._filters_in_words()
        return f"Vertically symmetric alternating sign triangles of order {order}{filters}"

    def _impossibility(self) -> str | None:
        if self._n and self._n % 2 == 0:
            return "there is no symmetric triangle of even order; n must be odd"
        has_centre = self._tags(self._one_columns)
        return None if has_centre else "the central column -1 must be among one_columns"

    def partner(self) -> Any:
        r"""
        Return the symmetric tilings that have the same polynomial, for a set without filters.

        They are the partner of the `(n-1, 3)`-trapezoids. See :doc:`/bijection`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTriangles(7).partner()
            Symmetric tilings of the hexagon with sides 6 and 8
        """
        if self._without_filters() is not self:
            raise ValueError("no partner is known for a set with a filter")
        return VSASTrapezoids(max(self._n - 1, 0), 3).partner()
