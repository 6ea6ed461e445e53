r"""Lozenge tilings of a hexagon with a hole; the symmetric ones match symmetric trapezoids."""

from __future__ import annotations

from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer_ring import ZZ

from .. import _input
from .._input import written
from .._public import public
from ..algorithms import Algorithm, SymmetricTrapezoidDeterminant, SymmetricTrapezoidProduct
from ..display import Figure, Hexagon, Palette, Variables, hexagon_figure, switch
from ..engine.arrays import Rows
from ..engine.paths import Lozenge, SymmetricPartitions, lozenges
from ..engine.work import require_memory
from ..weights import Weights
from .base.element import read_array, require_lengths
from .shapes.pattern_image import PatternImage
from .shapes.shifted_arrays import ShiftedArray, ShiftedFamily, class_of, without_zeros, zero_padded
from .shifted_plane_partitions import (
    ColumnStrictShiftedPlanePartition,
    ColumnStrictShiftedPlanePartitions,
)

_LOZENGE_BYTES = 600


def _hexagon_in_words(n: int, k: int) -> str:
    return f"the hexagon with sides {written(n)} and {written(n + k)}"


def _tiling_figure(
    x: ShiftedArray, variables: Variables, palette: Palette, labels: Any, marks: Any
) -> Figure:
    parent = x.parent()
    hexagon = Hexagon(x._rows, parent._n, parent._k, isinstance(x, SymmetricHexagonTiling))
    has_parts = hexagon.shows_parts(switch(labels, "labels"))
    marked = x._marked(variables, marks) if has_parts or marks is not None else {}
    return hexagon_figure(hexagon, marked, palette, has_parts)


@public
class CyclicallySymmetricTiling(PatternImage):
    r"""
    A lozenge tiling of a hexagon with a triangular hole that a turn by 120 degrees preserves.

    The call is ``CyclicallySymmetricTiling(rows, n, k)``.

    The hexagon has the sides `n, n+k, n, n+k, n, n+k`, and its central hole has the side `k`. Each
    row of a column strict shifted plane partition is a path of lozenges through one third of the
    hexagon. For each part the path has a lozenge that leans right, and the part is the height of
    its upper side above the base of the hole. The path's other lozenges are upright, and those that
    lean left fill the rest of that third.

    INPUT:

    - ``rows`` -- a member of ``ColumnStrictShiftedPlanePartitions(n, k)``
    - ``n``, ``k`` -- the top side of the hexagon, and the side of the hole

    EXAMPLES::

        sage: from sage_hmt import *
        sage: tiling = CyclicallySymmetricTiling([[4, 1]], 3, 2); tiling
        Cyclically symmetric tiling [[4, 1]] of the hexagon with sides 3 and 5

    ``latex`` names the hexagon and shows the plane partition; ``tikz`` gives the picture::

        sage: latex(tiling)
        H_{3,5}\colon \begin{array}{cc}
        4 & 1
        \end{array}
    """

    def __init__(self, rows: Any, n: Any, k: Any) -> None:
        partitions = ColumnStrictShiftedPlanePartitions(n, k)
        self._partition = partitions(rows)
        self._rows, self._n, self._k = self._partition._rows, partitions._n, partitions._k
        self._arguments = self._rows, self._n, self._k

    def _repr_(self) -> str:
        hexagon = _hexagon_in_words(self._n, self._k)
        return f"Cyclically symmetric tiling {written(self._rows)} of {hexagon}"

    def _latex_(self) -> str:
        sides = f"{written(self._n)},{written(self._n + self._k)}"
        return rf"H_{{{sides}}}\colon {self._partition._latex_()}"

    @combinatorial_map(name="to column strict shifted plane partition")
    def to_column_strict_shifted_plane_partition(self) -> Any:
        r"""
        Return the plane partition of this tiling.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = ColumnStrictShiftedPlanePartitions(4, 1)[100]
            sage: x.to_lozenge_tiling().to_column_strict_shifted_plane_partition() == x
            True
        """
        return self._partition

    def is_vertically_symmetric(self) -> bool:
        r"""
        Return whether the tiling equals its mirror image in the axis through the top of the hole.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [x for x in ColumnStrictShiftedPlanePartitions(2, 4)
            ....:  if x.to_lozenge_tiling().is_vertically_symmetric()]
            [[[6, 3]]]
        """
        return self._rows in SymmetricHexagonTilings(self._n, self._k)

    @combinatorial_map(name="to symmetric hexagon tiling")
    def to_symmetric_hexagon_tiling(self) -> Any:
        r"""
        Return the same tiling as a :class:`SymmetricHexagonTiling`, if it is symmetric.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: CyclicallySymmetricTiling([[6, 3]], 2, 4).to_symmetric_hexagon_tiling().parent()
            Symmetric tilings of the hexagon with sides 2 and 6
        """
        return SymmetricHexagonTilings(self._n, self._k)(self._rows)

    def lozenges(self) -> tuple[Lozenge, ...]:
        r"""
        Return the `3n(n+k)` lozenges, each as its kind and its four corners, anticlockwise.

        The kind is ``'upright'``, or ``'right'`` or ``'left'`` for the way the lozenge leans. The
        corner `(x, y)` lies at `(x - y/2, y \sqrt{3}/2)` in the plane. The hole has the corners
        `(0, 0)`, `(0, k)` and `(-k, 0)`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: CyclicallySymmetricTiling([], 1, 0).lozenges()
            (('left', ((0, 0), (1, 0), (1, 1), (0, 1))),
             ('upright', ((0, 0), (0, 1), (-1, 0), (-1, -1))),
             ('right', ((0, 0), (-1, -1), (0, -1), (1, 0))))
        """
        count = 3 * self._n * (self._n + self._k)
        require_memory(count * _LOZENGE_BYTES, "listing the lozenges", "lower n or k")
        return tuple(lozenges(self._rows, self._n, self._k))

    def _figure(
        self, palette: Palette, labels: Any = None, marks: Any = None, d: Any = None
    ) -> Figure:
        x = self._partition
        return _tiling_figure(x, x._variables(d), palette, labels, marks)

    def plot(self, labels: Any = None, marks: Any = None, d: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of the tiling, with one colour for each kind of lozenge.

        INPUT:

        - ``labels`` -- whether to write each part on its lozenge, in the third of the hexagon
          between two blue lines, as is the default for small hexagons
        - ``marks``, ``d`` -- as for :meth:`ColumnStrictShiftedPlanePartition.plot`; without
          labels, nothing is marked by default
        - ``options`` -- ``style='bw'``, ``colors``, ``figsize`` and the others that ``tikz``
          lists, and those of Sage's ``show``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: CyclicallySymmetricTiling([[6, 6, 4, 2], [5, 2, 1]], 4, 2).plot(marks=True)
            Graphics object consisting of 1 graphics primitive
        """
        return self._plot(labels=labels, marks=marks, d=d, **options)


@public
class SymmetricHexagonTiling(ShiftedArray):
    r"""
    A :class:`CyclicallySymmetricTiling` that also equals its mirror image.

    The call is ``SymmetricHexagonTiling(rows)``. It prints as its rows, and ``plot`` draws it.

    INPUT:

    - ``rows`` -- those of its column strict shifted plane partition, top row first

    EXAMPLES::

        sage: from sage_hmt import *
        sage: x = SymmetricHexagonTiling([[6, 6, 4, 3], [5, 2, 1]])
        sage: x.parent(), x.weight()
        (Symmetric tilings of the hexagon with sides 4 and 6, P)
    """

    _noun = "symmetric hexagon tiling"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        def build(read: Rows) -> Any:
            bare = without_zeros(read)
            return SymmetricHexagonTilings(2 * len(bare), class_of(bare))._checked(read)

        return read_array(zero_padded(rows), build)

    def _variables(self) -> Variables:
        """Return the variable that each part between the two mirrors counts for, if any."""
        k, m = self.parent()._k, len(self._rows)
        return {
            (m - 1 - i, p): "P" if row[p] == p + k else "Q"
            for i, row in enumerate(reversed(self._rows))
            for p in range(i + 1, 2 * i + 1)
            if row[p] <= p + k
        }

    def middle_parts(self) -> tuple[tuple[Any, ...], ...]:
        r"""
        Return the parts of each row that lie between two mirrors, top row first.

        They determine the tiling. Row `i` from the bottom has them at the places `i+1` to `2i`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [x.middle_parts() for x in SymmetricHexagonTilings(4, 2)]
            [((3,), ()), ((4,), ()), ((5,), ())]
        """
        return tuple(row[i + 1 : 2 * i + 1] for i, row in enumerate(self.rows()[::-1]))[::-1]

    def p_statistic(self) -> Any:
        r"""
        Return the number of middle parts that equal `p + k`, where `p` is their place.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [x.p_statistic() for x in SymmetricHexagonTilings(4, 2)]
            [0, 1, 0]
        """
        return ZZ([*self._variables().values()].count("P"))

    def q_statistic(self) -> Any:
        r"""
        Return the number of middle parts that are less than `p + k`, where `p` is their place.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [x.q_statistic() for x in SymmetricHexagonTilings(4, 2)]
            [1, 0, 0]
        """
        return ZZ([*self._variables().values()].count("Q"))

    @combinatorial_map(name="to column strict shifted plane partition")
    def to_column_strict_shifted_plane_partition(self) -> Any:
        r"""
        Return the same rows as a :class:`ColumnStrictShiftedPlanePartition`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = SymmetricHexagonTiling([[6, 6, 4, 3], [5, 2, 1]])
            sage: x.to_column_strict_shifted_plane_partition().fourfold_weight()
            Q^2*R^2*S*T
        """
        return ColumnStrictShiftedPlanePartitions(*self.parent()._parameters)(self._rows)

    to_lozenge_tiling = ColumnStrictShiftedPlanePartition.to_lozenge_tiling

    def _figure(self, palette: Palette, labels: Any = None, marks: Any = None) -> Figure:
        return _tiling_figure(self, self._variables(), palette, labels, marks)

    def plot(self, labels: Any = None, marks: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of the tiling, with one colour for each kind of lozenge.

        INPUT:

        - ``labels`` -- whether to write each part on its lozenge, as is the default for small
          hexagons. The middle parts lie between the two mirrors, which are drawn in blue.
        - ``marks`` -- the variables to mark: ``'P'``, ``'Q'``, ``True`` for both, or ``False``; by
          default both if the parts are written
        - ``options`` -- ``style='bw'``, ``colors``, ``figsize`` and the others that ``tikz``
          lists, and those of Sage's ``show``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: SymmetricHexagonTilings(6, 2)[10].plot()
            Graphics object consisting of 1 graphics primitive
        """
        return self._plot(labels=labels, marks=marks, **options)


@public
class SymmetricHexagonTilings(ShiftedFamily):
    r"""
    The cyclically symmetric tilings that equal their mirror image.

    The call is ``SymmetricHexagonTilings(n, k)``.

    The hexagon has the sides `n` and `n + k` in turn, and a central triangular hole of side `k`.
    The mirror goes through a corner of the hole. For `n > 0` there are such tilings only if `n` and
    `k` are even, since each mirror must run along the long diagonals of a chain of lozenges.

    A tiling is given by the `n/2` rows of its plane partition of class `k`. Count the rows from 0
    at the bottom, and the places in a row from 0. The *middle parts* of row `i` are those at the
    places `p` with `i < p \le 2i`, and they determine the tiling. The weight has a factor `P` for
    each middle part that equals `p + k`, and a factor `Q` for each that is less.

    The tilings are listed lexicographically by their middle parts, which are read place by place,
    and at each place from the top.

    INPUT:

    - ``n`` -- the top side of the hexagon
    - ``k`` -- the side of the hole

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = SymmetricHexagonTilings(4, 2)
        sage: S.list()
        [[[6, 6, 3, 3], [5, 2, 2]], [[6, 6, 4, 3], [5, 2, 1]], [[6, 6, 5, 3], [4, 2]]]
        sage: SymmetricHexagonTilings(6, 8).generating_function()
        5*P^2*Q + 20*P*Q^2 + 30*Q^3 + 2*P^2 + 18*P*Q + 40*Q^2 + 3*P + 14*Q + 1
        sage: SymmetricHexagonTilings(4, 3).first()
        Traceback (most recent call last):
        ...
        EmptySetError: there are no Symmetric tilings of the hexagon with sides 4 and 7:
        no lozenge fits where a mirror meets a side of odd length; k must be even

    .. SEEALSO::

        The :class:`~sage_hmt.ColumnStrictShiftedPlanePartitions` match all the cyclically symmetric
        tilings. The :class:`~sage_hmt.VSASTrapezoids` with `l = k + 1` are as many as the symmetric
        ones, if `n` is even.

    REFERENCES:

    - The trapezoids that these tilings are compared with are those of H. Höngesberg, *Refined
      Enumeration of Halved Monotone Triangles and Applications to Vertically Symmetric Alternating
      Sign Trapezoids*, arXiv:1907.13250. The tilings are not in that paper; :doc:`/determinants`
      derives their generating function.

    TESTS::

        sage: TestSuite(S).run()
    """

    Element = SymmetricHexagonTiling
    _weight_names = ("PQ", "Q")
    _period = 2
    _paths: SymmetricPartitions

    @staticmethod
    def __classcall_private__(cls: Any, n: Any, k: Any) -> Any:
        return cls.__classcall__(cls, _input.integer(n, "n", 0), _input.integer(k, "k", 0))

    def __init__(self, n: int, k: int) -> None:
        self._paths = SymmetricPartitions(n // 2, k, lambda: int(self.cardinality()))
        super().__init__(n, k)

    def _repr_(self) -> str:
        return f"Symmetric tilings of {_hexagon_in_words(self._n, self._k)}"

    def _impossibility(self) -> str | None:
        odd = [name for name, side in (("n", self._n), ("k", self._k)) if side % 2]
        if not self._n or not odd:
            return None
        names = " and ".join(odd)
        return f"no lozenge fits where a mirror meets a side of odd length; {names} must be even"

    def _check(self, rows: Rows) -> Rows:
        rows = super()._check(rows)
        if reason := self._impossibility():
            raise ValueError(reason)
        if len(rows) != self._n // 2:
            raise ValueError(
                f"a symmetric tiling has n/2 = {written(self._n // 2)} rows, not {len(rows)}"
            )
        if rows not in self._paths:
            raise ValueError("the tiling of this plane partition differs from its mirror image")
        return rows

    def _entries(self) -> int:
        return 3 * self._n**2  # as measured: the rows are rebuilt from their middles each time

    def _formulas(self, request: Weights) -> list[Algorithm]:
        n, l = self._n, self._k + 1
        return [SymmetricTrapezoidProduct(n, l, 1), SymmetricTrapezoidDeterminant(n, l, 1)]

    def from_middle_parts(self, parts: Any) -> Any:
        r"""
        Return the tiling with these :meth:`~SymmetricHexagonTiling.middle_parts`.

        The bottom row has none, and may be left out.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = SymmetricHexagonTilings(6, 2)
            sage: S.from_middle_parts([[7, 7], [5]]).weight()
            1
            sage: S.from_middle_parts([[7, 6], [7], []])
            Traceback (most recent call last):
            ...
            ValueError: middle part 1 of row 2 must be at most 5, or its row increases
        """
        self._require_element()
        m, rows = self._n // 2, _input.rows(parts, "parts")
        rows += ((),) * (len(rows) == m - 1)
        if len(rows) != m:
            raise ValueError(f"there must be n/2 = {written(m)} rows of parts, not {len(rows)}")
        require_lengths(rows, range(m)[::-1])
        return self.element_class(self, self._paths.with_middles(rows))

    def partner(self) -> Any:
        r"""
        Return the symmetric `(n, k+1)`-trapezoids, which have the same polynomial in `P` and `Q`.

        For odd `n` and `k = 0` there are such trapezoids but no tilings, and so no partner.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = SymmetricHexagonTilings(6, 2)
            sage: S.partner()
            Vertically symmetric (6, 3)-alternating sign trapezoids
            sage: listed = S.generating_function(algorithm='enumeration')
            sage: listed == S.partner().generating_function()
            True
        """
        from .vsas_trapezoids import VSASTrapezoids

        if self._n % 2 and not self._k:
            raise ValueError(
                "for odd n and k = 0 there is no partner: there are symmetric trapezoids with "
                "l = 1, but no symmetric tilings"
            )
        return VSASTrapezoids(self._n, self._k + 1)
