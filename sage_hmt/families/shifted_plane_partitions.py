r"""Column strict shifted plane partitions, which are as many as alternating sign trapezoids."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer_ring import ZZ

from .. import _input
from .._input import written
from .._public import public
from ..algorithms import (
    Algorithm,
    FourfoldDeterminant,
    TrapezoidDeterminant,
    TrapezoidProduct,
)
from ..display import MIXED, Figure, Palette, Variables, shifted_figure
from ..engine.arrays import Rows
from ..engine.determinants import class_zero_problem
from ..engine.modular import Problem, Query, Terms
from ..engine.paths import ShiftedPartitions, reflected
from ..engine.work import require_memory
from ..formulas import trapezoid_count
from ..weights import FOURFOLD, Weights
from .base.element import read_array
from .shapes.fourfold import fourfold_generating_function, fourfold_terms
from .shapes.shifted_arrays import (
    ShiftedArray,
    ShiftedFamily,
    class_of,
    descending,
    lowered,
    raised,
    without_zeros,
    zero_padded,
)


class _ClassZeroDeterminant(TrapezoidDeterminant):
    """For the Q-weight in class 0, whose sum is not that of the trapezoids with ``l = 1``."""

    def problem(self, query: Query) -> Problem:
        return class_zero_problem(self.n)


def _cyclic_heights(rows: Rows) -> list[list[int]]:
    """Return the stacks of the cubes of a plane partition of class 0, with their rotations."""
    side = len(rows[0]) if rows else 0
    heights = [[0] * side for _ in range(side)]
    for i, row in enumerate(rows):
        for j, part in enumerate(row, i):
            for l in range(i, i + part):
                for a, b, c in ((i, j, l), (j, l, i), (l, i, j)):
                    heights[a][b] = max(heights[a][b], c + 1)
    return [[*filter(None, row)] for row in heights]


@public
class ColumnStrictShiftedPlanePartition(ShiftedArray):
    r"""
    A column strict shifted plane partition of some class `k`.

    The call is ``ColumnStrictShiftedPlanePartition(rows)``. Its parent is the smallest set that
    holds it; for the empty array that has `n = k = 0`.

    INPUT:

    - ``rows`` -- the rows, top row first; they may be padded with zeros to a rectangle, or be a
      ``SkewTableau``

    EXAMPLES::

        sage: from sage_hmt import *
        sage: x = ColumnStrictShiftedPlanePartition([[7, 6, 6, 3, 1], [5, 5, 2], [3]])
        sage: x.parent()
        Column strict shifted plane partitions of class 2 with at most 5 parts in the top row
        sage: x.weight(), x.fourfold_weight()
        (Q^2, Q^2*R^3*T)
    """

    _noun = "column strict shifted plane partition"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        def build(read: Rows) -> Any:
            bare = without_zeros(read)
            n = len(bare[0]) if bare else 0
            return ColumnStrictShiftedPlanePartitions(n, class_of(bare))._checked(read)

        return read_array(zero_padded(rows), build)

    def _variables(self, d: Any) -> Variables:
        """Return the variable that each part counts for, if any. A first part counts for R."""
        k = self.parent()._k
        d = k if d is None else _input.integer(d, "d")
        if not min(k, 1) <= d <= k:
            allowed = f"lie between 1 and the class {written(k)}" if k else "be 0 in class 0"
            raise ValueError(f"d must {allowed}, not {written(d)}")
        found = {}
        for i, row in enumerate(self._rows):
            for p, part in enumerate(row):
                if p == 0:
                    found[i, p] = "R"
                elif part == p + d:
                    found[i, p] = MIXED if part == 1 else "S"
                elif part <= p + k:
                    found[i, p] = "T" if part == 1 else "Q"
        return found

    def _counts(self, d: Any = None) -> Counter[str]:
        return Counter(self._variables(d).values())

    def _terms(self, variables: Sequence[str], d: Any = None) -> Terms:
        counts = self._counts(d)
        if variables != FOURFOLD:
            return {tuple(counts[name] for name in variables): 1}
        q, r, s, t = (counts[variable] for variable in FOURFOLD)
        # The factor S + T - Q occurs at most once, since the parts at one place differ.
        return fourfold_terms(q, r, s, t, bool(counts[MIXED]))

    def q_statistic(self, d: Any = None) -> Any:
        r"""
        Return the number of parts `v` at a place `p` with `2 \le v \le p + k` and `v \ne p + d`.

        Places count from 0 in each row, and ``d`` is as in :meth:`fourfold_weight`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = ColumnStrictShiftedPlanePartition([[5, 3, 1]])
            sage: x.q_statistic(), x.q_statistic(d=1)
            (0, 1)
        """
        return ZZ(self._counts(d)["Q"])

    def r_statistic(self) -> Any:
        r"""
        Return the number of rows.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: ColumnStrictShiftedPlanePartition([[5, 5, 1], [3]]).r_statistic()
            2
        """
        return ZZ(len(self._rows))

    def s_statistic(self, d: Any = None) -> Any:
        r"""
        Return the number of parts `p + d` at a place `p`. In class 0, a part 1 does not count.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = ColumnStrictShiftedPlanePartition([[5, 3, 1]])
            sage: x.s_statistic(), x.s_statistic(d=1)
            (1, 0)
        """
        return ZZ(self._counts(d)["S"])

    def t_statistic(self) -> Any:
        r"""
        Return the number of parts 1. In class 0, those at the places 0 and 1 do not count.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: ColumnStrictShiftedPlanePartition([[5, 1, 1]]).t_statistic()
            2
            sage: ColumnStrictShiftedPlanePartition([[3, 1, 1]]).t_statistic()
            1
        """
        return ZZ(self._counts()["T"])

    def fourfold_weight(
        self, d: Any = None, *, Q: Any = None, R: Any = None, S: Any = None, T: Any = None
    ) -> Any:
        r"""
        Return the weight `Q^q R^r S^s T^t` of the four statistics, or its value.

        In class 0, a part 1 at place 1 gives the further factor `S + T - Q`.

        INPUT:

        - ``d`` -- one of `1, \dots, k`, and by default `k`; in class 0 it is 0. Each gives
          another weight, but the same sum over a whole set.
        - ``Q``, ``R``, ``S``, ``T`` -- values or variables from a commutative ring

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = ColumnStrictShiftedPlanePartition([[5, 3, 1]])
            sage: x.fourfold_weight(), x.fourfold_weight(d=1), x.fourfold_weight(T=5)
            (R*S*T, Q*R*T, 5*R*S)
            sage: ColumnStrictShiftedPlanePartition([[2, 1]]).fourfold_weight()
            -Q*R + R*S + R*T
        """
        request = self.parent()._request(FOURFOLD, None, Q=Q, R=R, S=S, T=T)
        return request.evaluate(self._terms(request.variables, d))

    @combinatorial_map(name="to lozenge tiling")
    def to_lozenge_tiling(self) -> Any:
        r"""
        Return the :class:`~sage_hmt.CyclicallySymmetricTiling` of these rows.

        The size of the hexagon is that of the parent.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: ColumnStrictShiftedPlanePartitions(3, 2)([[4, 1]]).to_lozenge_tiling()
            Cyclically symmetric tiling [[4, 1]] of the hexagon with sides 3 and 5
        """
        from .hexagon_tilings import CyclicallySymmetricTiling

        return CyclicallySymmetricTiling(self._rows, *self.parent()._parameters)

    @combinatorial_map(order=2, name="reflection")
    def reflection(self) -> Any:
        r"""
        Return the plane partition whose tiling is the mirror image. It depends on the parent's `n`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = ColumnStrictShiftedPlanePartitions(2, 2)
            sage: [S.rank(x.reflection()) for x in S]
            [6, 5, 4, 3, 2, 1, 0]
        """
        n, k = self.parent()._parameters
        require_memory(100 * n * n, "the reflection", "lower n")
        return type(self)(self.parent(), reflected(self._rows, n, k))

    @combinatorial_map(name="to plane partition")
    def to_plane_partition(self) -> Any:
        r"""
        Return Sage's cyclically symmetric ``PlanePartition`` in the cube of side `n`, for class 0.

        Row `i`, from 0, lists the heights above `i` of its row `i`, from the diagonal on. The set
        converts it back.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = ColumnStrictShiftedPlanePartitions(3, 0)
            sage: S([[3, 2, 1], [1]]).to_plane_partition()
            Plane partition [[3, 2, 1], [2, 2], [1]]
            sage: S(_)
            [[3, 2, 1], [1]]
        """
        from sage.combinat.plane_partition import PlanePartition

        n, k = self.parent()._parameters
        if k:
            raise ValueError(f"only class 0 gives a plane partition in a cube, not {written(k)}")
        return PlanePartition(_cyclic_heights(self._rows), box_size=(n, n, n))

    @combinatorial_map(name="to descending plane partition")
    def to_descending_plane_partition(self) -> tuple[tuple[Any, ...], ...]:
        r"""
        Return the rows of the descending plane partition of order `n + 1`, for class 2.

        Every part is lowered by 1, and the zeros are dropped. The parts that count for `Q` become
        the special parts: those that are at most their place.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = ColumnStrictShiftedPlanePartition([[7, 6, 6, 3, 1], [5, 5, 2], [3]])
            sage: x.to_descending_plane_partition()
            ((6, 5, 5, 2), (4, 4, 1), (2,))
        """
        if self._rows:  # the empty array does not show its class
            self.parent()._require_class_two()
        return tuple(tuple(map(ZZ, row)) for row in lowered(self._rows))

    def _figure(
        self, palette: Palette, labels: Any = None, marks: Any = None, d: Any = None
    ) -> Figure:
        variables = self._marked(self._variables(d), marks)
        return shifted_figure(self._layout(), variables, palette, labels)

    def plot(self, labels: Any = None, marks: Any = None, d: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of the shifted array, with the parts marked that count for a variable.

        INPUT:

        - ``labels`` -- whether to write the parts, as is the default for small arrays; otherwise
          they are coloured cells
        - ``marks`` -- the variables to mark, such as ``'QS'``; ``True`` for all four, and by
          default `Q`. A star stands for the factor `S + T - Q` of class 0.
        - ``d`` -- as for :meth:`fourfold_weight`
        - ``options`` -- ``style='bw'``, ``colors``, ``figsize`` and the others that ``tikz``
          lists, and those of Sage's ``show``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: ColumnStrictShiftedPlanePartition([[6, 6, 4, 2], [5, 2, 1]]).plot(marks=True)
            Graphics object consisting of 1 graphics primitive
        """
        return self._plot(labels=labels, marks=marks, d=d, **options)


@public
class ColumnStrictShiftedPlanePartitions(ShiftedFamily):
    r"""
    The column strict shifted plane partitions of class `k` with at most `n` parts in the top row.

    The call is ``ColumnStrictShiftedPlanePartitions(n, k)``.

    Each is an array of positive integers, its *parts*, in which a row starts one column to the
    right of the row above, and is shorter. Rows decrease weakly, and columns strictly. *Class* `k`
    means that the first part of each row is its length plus `k`. The empty array counts. The weight
    is `Q` to the :meth:`~ColumnStrictShiftedPlanePartition.q_statistic`.

    They are listed lexicographically by the lengths of the rows; then by the second parts of all
    rows from the top, then by the third parts, and so on.

    INPUT:

    - ``n`` -- the most parts in the top row
    - ``k`` -- the class

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = ColumnStrictShiftedPlanePartitions(2, 2)
        sage: S.list()
        [[], [[3]], [[4, 1]], [[4, 2]], [[4, 3]], [[4, 4]], [[4, 4], [3]]]
        sage: S.generating_function()
        Q + 6
        sage: ColumnStrictShiftedPlanePartitions(2, 10^20).generating_function()
        99999999999999999999*Q + 6

    .. SEEALSO::

        The :class:`~sage_hmt.AlternatingSignTrapezoids` with `l = k + 1` are as many. Each plane
        partition matches a :class:`~sage_hmt.CyclicallySymmetricTiling`, and the symmetric ones are
        the :class:`~sage_hmt.SymmetricHexagonTilings`.

    REFERENCES:

    - The fourfold weight is the subject of H. Höngesberg, *A fourfold refined enumeration of
      alternating sign trapezoids*, arXiv:2006.13388.

    TESTS::

        sage: TestSuite(S).run()
    """

    Element = ColumnStrictShiftedPlanePartition
    _weight_names = ("Q", FOURFOLD)

    @staticmethod
    def __classcall_private__(cls: Any, n: Any, k: Any) -> Any:
        return cls.__classcall__(cls, _input.integer(n, "n", 0), _input.integer(k, "k", 0))

    def __init__(self, n: int, k: int) -> None:
        self._paths = ShiftedPartitions(n, k, lambda size: trapezoid_count(size, k + 1))
        self._reductions = {FOURFOLD: "Q"} if k else {}  # in class 0, S + T - Q is not 1
        super().__init__(n, k)

    def _repr_(self) -> str:
        return (
            f"Column strict shifted plane partitions of class {written(self._k)} with at most "
            f"{written(self._n)} part{'' if self._n == 1 else 's'} in the top row"
        )

    def _element_constructor_(self, x: Any) -> Any:
        if self._k or not hasattr(x, "is_CSPP"):  # Sage's PlanePartition
            return super()._element_constructor_(x)
        cubes = {(*cube,) for cube in x.cells()}
        if cubes != {(j, l, i) for i, j, l in cubes}:
            raise ValueError("the plane partition is not cyclically symmetric")
        return self([[h - i for h in row[i:] if h > i] for i, row in enumerate(x)])

    def _formulas(self, request: Weights) -> list[Algorithm]:
        plain = TrapezoidDeterminant if self._k else _ClassZeroDeterminant
        determinant = FourfoldDeterminant if request.variables == FOURFOLD else plain
        return [TrapezoidProduct(self._n, self._k + 1), determinant(self._n, self._k + 1)]

    def partner(self) -> Any:
        r"""
        Return the `(n, k+1)`-alternating sign trapezoids, which have the same fourfold polynomial.

        Their `Q`-polynomial is the same too, unless `k = 0`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = ColumnStrictShiftedPlanePartitions(3, 0)
            sage: S.partner()
            (3, 1)-alternating sign trapezoids
            sage: S.generating_function(), S.partner().generating_function()
            (20, 2*Q + 18)
        """
        from .alternating_sign_trapezoids import AlternatingSignTrapezoids

        return AlternatingSignTrapezoids(self._n, self._k + 1)

    fourfold_generating_function = fourfold_generating_function

    def _require_class_two(self) -> None:
        if self._k != 2:
            raise ValueError(
                f"descending plane partitions are those of class 2, not {written(self._k)}"
            )

    def from_descending_plane_partition(self, rows: Any) -> Any:
        r"""
        Return the element with this descending plane partition of order `n + 1`, for class 2.

        Its rows decrease weakly, and its columns strictly. The first part of a row exceeds the
        length of that row, and is at most the length of the row above, or at most `n + 1` on top.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = ColumnStrictShiftedPlanePartitions(5, 2)
            sage: S.from_descending_plane_partition([[6, 5, 5, 2], [4, 4, 1], [2]])
            [[7, 6, 6, 3, 1], [5, 5, 2], [3]]
            sage: S.from_descending_plane_partition([[6, 5], [3]])
            Traceback (most recent call last):
            ...
            ValueError: row 2 starts with 3, but its first part must be at most the length of
            row 1, which is 2
        """
        self._require_class_two()

        def build(read: Rows) -> Any:
            return self._checked(raised(descending(read, self._n + 1, "the order n + 1")))

        return read_array(zero_padded(rows), build)
