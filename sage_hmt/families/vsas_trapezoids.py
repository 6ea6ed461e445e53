r"""Vertically symmetric alternating sign trapezoids (Section 2)."""

from __future__ import annotations

from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer_ring import ZZ

from .. import _input
from .._input import written
from .._public import public
from ..engine.arrays import Row
from .base.element import read_array
from .halved_trees import HalvedTrees
from .hexagon_tilings import SymmetricHexagonTilings
from .shapes.sign_arrays import base_length
from .shapes.symmetric_trapezoids import SymmetricTrapezoidFamily
from .shapes.trapezoids import TrapezoidArray


@public
class VSASTrapezoid(TrapezoidArray):
    r"""
    A vertically symmetric alternating sign trapezoid.

    The call is ``VSASTrapezoid(rows)``.

    INPUT:

    - ``rows`` -- the full rows, top row first; they may be padded with zeros to a rectangle

    EXAMPLES::

        sage: from sage_hmt import *
        sage: x = VSASTrapezoid([[0, 0, 0, 0, 1, 0, 0, 0, 0],
        ....:                       [0, 0, 1,-1, 1, 0, 0],
        ....:                          [1,-1, 1,-1, 1],
        ....:                             [1,-1, 1]])
        sage: x.parent(), x.weight()
        (Vertically symmetric (4, 3)-alternating sign trapezoids, Q)
    """

    _noun = "vertically symmetric alternating sign trapezoid"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        return read_array(
            rows, lambda read: VSASTrapezoids(len(read), base_length(read))._checked(read)
        )

    def p_statistic(self) -> Any:
        r"""
        Return the number of 10-columns among the `n - 1` leftmost columns.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [x.p_statistic() for x in VSASTrapezoids(4, 3)]
            [0, 1, 0]
        """
        return ZZ(len(self.ten_columns()))

    @combinatorial_map(name="to halved tree")
    def to_halved_tree(self) -> Any:
        r"""
        Return the halved tree of Proposition 2.6, which has the same `P`- and `Q`-weight.

        Row `i` of the tree lists the columns left of the centre that have partial sum 1 in row
        `i + 1`. For `l \ge 3` and 1-columns `c`, the tree has `n - 1` rows, shape `(-c_i - 1)`,
        bottom row `c` and bound `(l-5)/2`. For `l = 1` and even `n`, the central column is
        dropped from `c`; the tree has `n - 2` rows, shape `(-c_i - 2)` and bound `-2`. For odd
        `n`, as in a symmetric triangle, it is the tree of the `(n-1, 3)`-trapezoid above the bottom
        entry.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [x.to_halved_tree() for x in VSASTrapezoids(4, 3)]
            [[[-3], [], [-1]], [[-2], [-2], [-1]], [[-1], [-2], [-1]]]
            sage: [x.to_halved_tree() for x in VSASTrapezoids(4, 1)]
            [[[-3], []], [[-2], [-2]]]
            sage: VSASTriangles(5)[1].to_halved_tree()
            [[-2], [-2], [-1]]
        """
        n, parent = len(self), self.parent()
        if n % 2:
            return VSASTrapezoids(n - 1, 3)(self._rows[:-1]).to_halved_tree()
        array = parent._encode(self._rows)[1]
        ones = ((), *array)[-1]
        bound = parent._bound if n else max(parent._bound, -1)
        trees = HalvedTrees(len(array), tuple(len(array) - n - c for c in ones), ones, bound)
        return trees([c for c in row if c >= i - n] for i, row in enumerate(array, 1))

    @combinatorial_map(name="to vertically symmetric alternating sign triangle")
    def to_vsas_triangle(self) -> Any:
        r"""
        Return the symmetric triangle with a bottom entry 1 added, for `l = 3`. Weights are kept.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTrapezoids(2, 3)[0].to_vsas_triangle()
            [[0, 0, 1, 0, 0], [1, -1, 1], [1]]
        """
        from .vsas_triangles import VSASTriangles

        if base_length(self._rows) != 3:
            raise ValueError(f"only l = 3 gives a triangle, not l = {written(self.parent()._l)}")
        return VSASTriangles(len(self) + 1)((*self._rows, (1,)))

    @combinatorial_map(name="to alternating sign trapezoid")
    def to_alternating_sign_trapezoid(self) -> Any:
        r"""
        Return the same array as an :class:`AlternatingSignTrapezoid`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTrapezoids(2, 5)[0].to_alternating_sign_trapezoid().parent()
            (2, 5)-alternating sign trapezoids
        """
        from .alternating_sign_trapezoids import AlternatingSignTrapezoids

        return AlternatingSignTrapezoids(len(self), self.parent()._l)(self._rows)


@public
class VSASTrapezoids(SymmetricTrapezoidFamily):
    r"""
    The :class:`AlternatingSignTrapezoids` with `n` rows that equal their mirror image.

    The call is ``VSASTrapezoids(n, l, one_columns=None, ten_columns=None)``.

    They have centred rows of lengths `2n+l-2, \dots, l+2, l` with entries `-1`, `0` and `1`. Along
    each row and down each column the nonzero entries alternate, starting with `1`. Each row has sum
    1, and each of the `l - 2` central columns has sum 0; for `l = 1` the bottom entry may be 0 or
    1. There are none unless `l` is odd and `n` is even, or `l = 1`.

    The `n` leftmost columns are numbered `-n, \dots, -1`. A *1-column* has sum 1; it is a
    *10-column* if its bottom entry is 0. The weight is `P^p Q^q`, where `q` counts the `-1` left of
    the central column, and `p` the 10-columns among the `n - 1` leftmost columns.

    They are listed by their bottom entry if `l = 1`, then in the lexicographic order of
    ``one_columns()``, then in the order of their halved trees.

    INPUT:

    - ``n`` -- the number of rows
    - ``l`` -- the length of the bottom row
    - ``one_columns`` -- if given, exactly these of the columns `-n, \dots, -1` have sum 1; for
      `l = 1`, column `-1` is the central one
    - ``ten_columns`` -- if given, exactly these columns count for `P`

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = VSASTrapezoids(6, 9)
        sage: S.cardinality()
        133
        sage: S.generating_function()
        5*P^2*Q + 20*P*Q^2 + 30*Q^3 + 2*P^2 + 18*P*Q + 40*Q^2 + 3*P + 14*Q + 1
        sage: T = VSASTrapezoids(6, 9, one_columns=[-3, -2, -1], ten_columns=[-3, -2])
        sage: T.generating_function()
        5*P^2*Q + P^2
        sage: VSASTrapezoids(4, 10^20 + 1).generating_function()
        P + 50000000000000000000*Q + 1

    .. SEEALSO::

        Those with given 1-columns match a set of :class:`~sage_hmt.HalvedTrees`. The
        :class:`~sage_hmt.VSASTriangles` are a part of those with `l = 1`, and the
        :class:`~sage_hmt.SymmetricHexagonTilings` with `k = l - 1` are as many for even `n`.

    REFERENCES:

    - See Definitions 2.1 and 2.2, Theorems 4.1 to 4.3 and Corollary 4.4 of H. Höngesberg, *Refined
      Enumeration of Halved Monotone Triangles and Applications to Vertically Symmetric Alternating
      Sign Trapezoids*, arXiv:1907.13250.

    TESTS::

        sage: TestSuite(T).run()
    """

    Element = VSASTrapezoid

    @staticmethod
    def __classcall_private__(
        cls: Any, n: Any, l: Any, one_columns: Any = None, ten_columns: Any = None
    ) -> Any:
        n, l = _input.integer(n, "n", 0), _input.integer(l, "l", 1)
        return cls.__classcall__(cls, n, l, *cls._read_filters(n, one_columns, ten_columns))

    def __init__(self, n: int, l: int, *filters: Row | None) -> None:
        self._l = l
        super().__init__(n, l, *filters)

    def _repr_(self) -> str:
        size = f"({written(self._n)}, {written(self._l)})"
        return f"Vertically symmetric {size}-alternating sign trapezoids{self._filters_in_words()}"

    @staticmethod
    def _from_tree(tree: Any, l: Any, bottom_entry: Any) -> Any:
        order, trees = len(tree), tree.parent()
        l = None if l is None else _input.integer(l, "l", 1)
        if bottom_entry is not None or (l == 1 and order % 2):
            if bottom_entry is None or l not in (None, 1):
                raise ValueError("an odd number of rows needs l = 1 and bottom_entry 0 or 1")
            last = _input.integer(bottom_entry, "bottom_entry")
            if last not in (0, 1):
                raise ValueError(f"bottom_entry must be 0 or 1, not {written(last)}")
            above = VSASTrapezoids._from_tree(tree, 3, None)._rows
            return VSASTrapezoids(len(above) + 1, 1)((*above, (last,)))
        if l is None:
            l = 1 if order and order % 2 == 0 else max(2 * trees._bound + 5, 3 if order else 1)
        if order and (l % 2 == 0 or (l > 1 and order % 2 == 0)):
            raise ValueError(f"a tree of order {order} has no trapezoid with l = {written(l)}")
        n = order + 2 if l == 1 else order + order % 2
        trapezoids, ones = VSASTrapezoids(n, l), trees._bottom_row
        shape = tuple(order - n - c for c in ones)
        if shape != trees._tree.shape or len({*ones}) < len(ones):
            raise ValueError(
                f"the tree of a trapezoid has a strictly increasing bottom row and the shape "
                f"{written(shape)} that it determines, not {list(trees._tree.shape)}"
            )
        if any(entry > trapezoids._bound for row in tree._rows for entry in row):
            raise ValueError(
                f"for l = {written(l)} no entry of the tree may exceed {written(trapezoids._bound)}"
            )
        array = tuple(ones[: i // 2 + 1 - len(row)] + row for i, row in enumerate(tree._rows))
        return trapezoids._element(0, array)

    def partner(self) -> Any:
        r"""
        Return the symmetric tilings with a hole of side `l - 1`. They have the same polynomial.

        A set with a filter has no partner, and neither has one with odd `n` and `l = 1`. See
        :doc:`/bijection`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTrapezoids(6, 9).partner()
            Symmetric tilings of the hexagon with sides 6 and 14
        """
        if self._without_filters() is not self:
            raise ValueError("no partner is known for a set with a filter")
        if self._n % 2 and self._l == 1:
            raise ValueError(
                "for odd n and l = 1 there is no partner; the trapezoids with either bottom entry "
                "are as many as VSASTriangles(n), which has one"
            )
        return SymmetricHexagonTilings(self._n, self._l - 1)
