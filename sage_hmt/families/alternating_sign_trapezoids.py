r"""Alternating sign trapezoids (Definition 2.1)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer_ring import ZZ

from .. import _input
from .._public import public
from ..algorithms import Algorithm, FourfoldDeterminant, TrapezoidDeterminant, TrapezoidProduct
from ..display import MIXED
from ..engine.arrays import Decoder, Rows, Sign, Space, full_trapezoids
from ..engine.modular import Terms
from ..weights import FOURFOLD, Weights
from .base.element import read_array
from .base.entries import Fixed, Place
from .shapes.fourfold import fourfold_generating_function, fourfold_terms
from .shapes.sign_arrays import (
    base_length,
    one_positions,
    require_alternating,
    sign_decoder,
    without_padding,
)
from .shapes.trapezoids import TrapezoidArray, TrapezoidFamily
from .shifted_plane_partitions import ColumnStrictShiftedPlanePartitions
from .vsas_trapezoids import VSASTrapezoids


@public
class AlternatingSignTrapezoid(TrapezoidArray):
    r"""
    An alternating sign trapezoid.

    The call is ``AlternatingSignTrapezoid(rows)``.

    INPUT:

    - ``rows`` -- the rows, top row first; they may be padded with zeros to a rectangle

    EXAMPLES::

        sage: from sage_hmt import *
        sage: x = AlternatingSignTrapezoid([[0, 0, 0, 0, 0, 1, 0], [1, 0, 0, 0, 0]])
        sage: x.one_columns(), x.ten_columns(), x.eleven_columns()
        ((-1, 1), (1,), (-1,))
    """

    _noun = "alternating sign trapezoid"
    _is_symmetric = False

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        return read_array(
            rows,
            lambda read: AlternatingSignTrapezoids(len(read), base_length(read))._checked(read),
        )

    def fourfold_weight(self, *, Q: Any = None, R: Any = None, S: Any = None, T: Any = None) -> Any:
        r"""
        Return Höngesberg's weight `Q^q R^r S^s T^t`, or its value.

        Here `q` counts the entries `-1`. Among the `n` leftmost columns, `r` counts the 1-columns
        and `s` the 10-columns; `t` counts the 10-columns among the `n` rightmost.

        For `l = 1` the central column counts for `R` if its sum is 1, and never for `S` or `T`. If
        it is a 10-column, the weight has the further factor `S + T - Q`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = AlternatingSignTrapezoid([[0, 0, 0, 0, 0, 1, 0], [1, 0, 0, 0, 0]])
            sage: x.fourfold_weight(), x.fourfold_weight(T=5)
            (R*T, 5*R)
            sage: AlternatingSignTrapezoid([[0, 1, 0], [0]]).fourfold_weight()
            -Q*R + R*S + R*T
        """
        return self.weight(FOURFOLD, Q=Q, R=R, S=S, T=T)

    def _column_letters(self) -> dict[int, str]:
        n, has_centre = len(self._rows), self.parent()._l == 1
        letters = {}
        for place, bottom in self._ends().items():
            ten = MIXED if has_centre and place == n - 1 else "S" if place < n else "T"
            letters[place] = "R" * (place < n) + ten * (bottom == 0)
        return letters

    def _counts(self) -> Counter[str]:
        return Counter("".join(self._column_letters().values()))

    def r_statistic(self) -> Any:
        r"""
        Return the number of 1-columns among the `n` leftmost columns.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [x.r_statistic() for x in AlternatingSignTrapezoids(2, 3)]
            [2, 1, 1, 0, 1, 1, 1]
        """
        return ZZ(self._counts()["R"])

    def s_statistic(self) -> Any:
        r"""
        Return the number of 10-columns among the `n` leftmost. A central one does not count.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [x.s_statistic() for x in AlternatingSignTrapezoids(2, 3)]
            [0, 0, 0, 0, 1, 0, 0]
        """
        return ZZ(self._counts()["S"])

    def t_statistic(self) -> Any:
        r"""
        Return the number of 10-columns among the `n` rightmost. A central one does not count.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [x.t_statistic() for x in AlternatingSignTrapezoids(2, 3)]
            [0, 0, 0, 0, 0, 0, 1]
        """
        return ZZ(self._counts()["T"])

    def _terms(self, variables: Sequence[str]) -> Terms:
        q = int(self.q_statistic())
        if variables != FOURFOLD:
            return {(q,) * len(variables): 1}
        counts = self._counts()
        return fourfold_terms(q, counts["R"], counts["S"], counts["T"], bool(counts[MIXED]))

    @combinatorial_map(order=2, name="reflection")
    def reflection(self) -> Any:
        r"""
        Return the mirror image in the vertical axis.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: AlternatingSignTrapezoid([[1, 0, 0, 0], [0, 1]]).reflection()
            [[0, 0, 0, 1], [1, 0]]
        """
        return type(self)(self.parent(), tuple(row[::-1] for row in self._rows))

    def is_vertically_symmetric(self) -> bool:
        r"""
        Return whether the trapezoid equals its reflection.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: sum(x.is_vertically_symmetric() for x in AlternatingSignTrapezoids(4, 3))
            3
        """
        return all(row == row[::-1] for row in self._rows)

    @combinatorial_map(name="to vertically symmetric alternating sign trapezoid")
    def to_vsas_trapezoid(self) -> Any:
        r"""
        Return the same array as a :class:`VSASTrapezoid`, if it is symmetric.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = AlternatingSignTrapezoid([[0, 0, 1, 0, 0], [1, -1, 1]])
            sage: x.to_vsas_trapezoid().parent()
            Vertically symmetric (2, 3)-alternating sign trapezoids
        """
        return VSASTrapezoids(len(self), self.parent()._l)(self._rows)


@public
class AlternatingSignTrapezoids(TrapezoidFamily):
    r"""
    The `(n, l)`-alternating sign trapezoids.

    The call is ``AlternatingSignTrapezoids(n, l)``.

    They have `n` centred rows of lengths `2n+l-2, \dots, l+2, l` with entries `-1`, `0` and `1`.
    Along each row and down each column the nonzero entries alternate, starting with `1`. Each row
    has sum 1, and each of the `l - 2` central columns has sum 0. For `l = 1` the bottom entry may
    be 0 or 1. The weight is `Q` to the number of all `-1`.

    They are listed by their bottom entry if `l = 1`; then by their 1-columns, decided in the
    order `-n, n, -n+1, n-1, \dots` with sum 1 first; then lexicographically by the columns that
    have partial sum 1 in each row.

    INPUT:

    - ``n`` -- the number of rows
    - ``l`` -- the length of the bottom row

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = AlternatingSignTrapezoids(2, 5)
        sage: S.generating_function()
        3*Q + 6
        sage: [AlternatingSignTrapezoids(n, 3).cardinality() for n in (1..5)]
        [2, 7, 42, 429, 7436]
        sage: [AlternatingSignTrapezoids(n, 1).cardinality() for n in (1..5)]
        [2, 5, 20, 132, 1452]

    .. SEEALSO::

        The symmetric ones are the :class:`~sage_hmt.VSASTrapezoids`. The
        :class:`~sage_hmt.ColumnStrictShiftedPlanePartitions` of class `l - 1` are as many.

    REFERENCES:

    - The trapezoids are those of Definition 2.1 of H. Höngesberg, *Refined Enumeration of Halved
      Monotone Triangles and Applications to Vertically Symmetric Alternating Sign Trapezoids*,
      arXiv:1907.13250.
    - The fourfold weight is the subject of H. Höngesberg, *A fourfold refined enumeration of
      alternating sign trapezoids*, arXiv:2006.13388.

    TESTS::

        sage: TestSuite(S).run()
    """

    Element = AlternatingSignTrapezoid
    _weight_names = ("Q", FOURFOLD)
    _swept = "Q"
    _is_never_empty = True

    @staticmethod
    def __classcall_private__(cls: Any, n: Any, l: Any) -> Any:
        return cls.__classcall__(cls, _input.integer(n, "n", 0), _input.integer(l, "l", 1))

    def __init__(self, n: int, l: int) -> None:
        self._l, self._width = l, 2 * n + l - 2
        self._reductions = {FOURFOLD: "Q"} if l > 1 else {}  # for l = 1, S + T - Q is not 1
        super().__init__(n, l)

    def _repr_(self) -> str:
        return f"({_input.written(self._n)}, {_input.written(self._l)})-alternating sign trapezoids"

    def _spaces(self) -> dict[int, Space | None]:
        if not self._has_tag:
            return {0: full_trapezoids(self._n, self._l)}
        return {tag: full_trapezoids(self._n - 1, 3, open_middle=not tag) for tag in (0, 1)}

    def _decoder(self, tag: int) -> Decoder:
        self._require_width()
        spans = [range(i, self._width - i) for i in range(self._encoded_rows)]
        return sign_decoder(spans, mirrored=False, foot=self._foot(tag))

    def _encode(self, rows: Rows) -> tuple[int, Rows]:
        return self._tag_of(rows), one_positions(rows[: self._encoded_rows], 0, self._width)

    def _column_vector(self, tag: int, bottom_row: Sequence[int]) -> list[int]:
        n = self._n
        places = sorted([*bottom_row, n - 1]) if tag else bottom_row
        return [place - n if place < n else place - self._width + n + 1 for place in places]

    def _place(self, tag: int, i: int, j: int) -> Place:
        return Fixed(tag) if i == self._encoded_rows else Sign(i + 1, i + j)

    def _check(self, rows: Rows) -> Rows:
        rows = without_padding(rows, self._l)
        require_alternating(rows, range(self._n, self._width - self._n), self._has_tag)
        return rows

    def _formulas(self, request: Weights) -> list[Algorithm]:
        determinant = FourfoldDeterminant if request.variables == FOURFOLD else TrapezoidDeterminant
        return [TrapezoidProduct(self._n, self._l), determinant(self._n, self._l)]

    fourfold_generating_function = fourfold_generating_function

    def partner(self) -> Any:
        r"""
        Return the plane partitions of class `l - 1`, which have the same fourfold polynomial.

        Their `Q`-polynomial is the same too, unless `l = 1`. See :doc:`/bijection`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: AlternatingSignTrapezoids(4, 3).partner()
            Column strict shifted plane partitions of class 2 with at most 4 parts in the top row
        """
        return ColumnStrictShiftedPlanePartitions(self._n, self._l - 1)
