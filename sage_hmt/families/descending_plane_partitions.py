r"""Descending plane partitions, which are as many as alternating sign matrices."""

from __future__ import annotations

from collections.abc import Iterator
from types import MappingProxyType
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer_ring import ZZ

from .. import _input
from .._public import public
from ..algorithms import Algorithm, whole_formulas
from ..display import Figure, Palette, shifted_figure
from ..engine.arrays import Rows
from ..weights import Weights
from .base.element import read_array
from .base.family import WeightedFamily
from .shapes.shifted_arrays import ShiftedArray, descending, lowered, raised, zero_padded
from .shifted_plane_partitions import ColumnStrictShiftedPlanePartitions


@public
class DescendingPlanePartition(ShiftedArray):
    r"""
    A descending plane partition.

    The call is ``DescendingPlanePartition(rows)``. The order of its parent is its largest part.
    The exponent of `Z` depends on that order, but equality does not; so do not cache weights by
    the plane partition alone.

    INPUT:

    - ``rows`` -- the rows, top row first; they may be padded with zeros to a rectangle, or be a
      ``SkewTableau``

    EXAMPLES::

        sage: from sage_hmt import *
        sage: x = DescendingPlanePartition([[4, 4, 1], [2]])
        sage: x.weight('QXZ'), DescendingPlanePartitions(5)(x).weight('QXZ')
        (Q*X^4*Z^2, Q*X^4)
        sage: DescendingPlanePartition([[3, 2, 1]])
        Traceback (most recent call last):
        ...
        ValueError: row 1 starts with 3, but its first part must exceed its length 3
    """

    _noun = "descending plane partition"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        def build(read: Rows) -> Any:
            order = max([0, *(part for row in read for part in row)])
            return DescendingPlanePartitions(order)._checked(read)

        return read_array(zero_padded(rows), build)

    def _special(self) -> list[tuple[int, int]]:
        return [(i, p) for i, row in enumerate(self._rows) for p, v in enumerate(row) if v <= p]

    def q_statistic(self) -> Any:
        r"""
        Return the number of *special* parts: those that are at most their place, counted from 0.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: DescendingPlanePartition([[5, 5, 2, 1], [3, 1]]).q_statistic()
            3
        """
        return ZZ(len(self._special()))

    def x_statistic(self) -> Any:
        r"""
        Return the number of parts.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: DescendingPlanePartition([[5, 5, 2, 1], [3, 1]]).x_statistic()
            6
        """
        return ZZ(sum(map(len, self._rows)))

    def z_statistic(self) -> Any:
        r"""
        Return the number of parts that equal the order of the parent.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: DescendingPlanePartition([[5, 5, 2, 1], [3, 1]]).z_statistic()
            2
        """
        return ZZ(sum(row.count(self.parent()._n) for row in self._rows))

    @combinatorial_map(name="to column strict shifted plane partition")
    def to_shifted_plane_partition(self) -> Any:
        r"""
        Return the :class:`ColumnStrictShiftedPlanePartition` of class 2, with the same `Q`-weight.

        Every part is raised by 1, and parts 1 fill each row to the length that the class asks for.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: y = DescendingPlanePartition([[4, 3], [2]]).to_shifted_plane_partition(); y
            [[5, 4, 1], [3]]
            sage: DescendingPlanePartition(y.to_descending_plane_partition())
            [[4, 3], [2]]
        """
        return self.parent()._shifted._checked(raised(self._rows))

    def _figure(self, palette: Palette, labels: Any = None, marks: Any = None) -> Figure:
        cells = {
            "X": [(i, p) for i, row in enumerate(self._rows) for p in range(len(row))],
            "Z": [(0, p) for p in range(self.z_statistic())],
            "Q": self._special(),
        }
        wanted = self._weights_to_mark(marks)
        variables = {cell: name for name in cells if name in wanted for cell in cells[name]}
        return shifted_figure(self._layout(), variables, palette, labels)

    def plot(self, labels: Any = None, marks: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of the shifted array, with the special parts circled.

        INPUT:

        - ``labels`` -- whether to write the parts, as is the default for small arrays; otherwise
          they are coloured cells
        - ``marks`` -- the variables to mark, such as ``'QZ'``; ``True`` for all three, and by
          default `Q`. Every part counts for `X`, so that mark gives way to the other two.
        - ``options`` -- ``style='bw'``, ``colors``, ``figsize`` and the others that ``tikz``
          lists, and those of Sage's ``show``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: DescendingPlanePartition([[5, 5, 2, 1], [3, 1]]).plot(marks='QZ')
            Graphics object consisting of 1 graphics primitive
        """
        return self._plot(labels=labels, marks=marks, **options)


@public
class DescendingPlanePartitions(WeightedFamily):
    r"""
    The descending plane partitions of order `n`.

    The call is ``DescendingPlanePartitions(n)``.

    Each is an array of *parts* from 1 to `n`, in which a row starts one column to the right of the
    row above. Rows decrease weakly, and columns strictly. The first part of a row exceeds the
    length of that row, and is at most the length of the row above. The empty array counts. They
    are listed in the order of ``ColumnStrictShiftedPlanePartitions(n - 1, 2)``.

    The weight is `Q` to the number of special parts. With ``weights='QX'`` or ``'QXZ'``, `X`
    counts all parts, and `Z` the parts `n`.

    INPUT:

    - ``n`` -- the order

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = DescendingPlanePartitions(3)
        sage: sorted(S)
        [[], [[2]], [[3]], [[3, 1]], [[3, 2]], [[3, 3]], [[3, 3], [2]]]
        sage: S.generating_function('QX')
        Q*X^2 + X^3 + 2*X^2 + 2*X + 1

    TESTS::

        sage: TestSuite(S).run()

    .. SEEALSO:: :doc:`/whole`, :class:`ASMatrices`, :class:`ColumnStrictShiftedPlanePartitions`

    REFERENCES:

    - R. E. Behrend, P. Di Francesco and P. Zinn-Justin, arXiv:1103.1176, for the determinant.
    """

    Element = DescendingPlanePartition
    _weight_names = ("Q", "QX", "QXZ")
    _reductions = MappingProxyType({"QXZ": "QX", "QX": "Q"})
    _is_never_empty = True

    @staticmethod
    def __classcall_private__(cls: Any, n: Any) -> Any:
        return cls.__classcall__(cls, _input.integer(n, "n", 0))

    def __init__(self, n: int) -> None:
        self._shifted = ColumnStrictShiftedPlanePartitions(max(n - 1, 0), 2)
        super().__init__(n)

    def _repr_(self) -> str:
        return f"Descending plane partitions of order {_input.written(self._n)}"

    def _element_constructor_(self, x: Any) -> Any:
        return super()._element_constructor_(zero_padded(x))

    def _check(self, rows: Rows) -> Rows:
        return descending(rows, self._n)

    def _listing(self) -> Iterator[Rows]:
        return map(lowered, self._shifted._listing())

    def _walk(self, rows: Rows, is_backward: bool) -> Iterator[Rows]:
        return map(lowered, self._shifted._walk(raised(rows), is_backward))

    def _last(self) -> Rows:
        return lowered(self._shifted._last())

    def _rank(self, rows: Rows) -> int:
        return self._shifted._rank(raised(rows))

    def _unrank(self, place: int) -> Rows:
        return lowered(self._shifted._unrank(place))

    def _rank_seconds(self) -> float:
        return self._shifted._rank_seconds()

    def _require_ranks(self) -> None:
        self._shifted._require_ranks()

    def _formulas(self, request: Weights) -> list[Algorithm]:
        formulas = whole_formulas(self._n, range(1, self._n + 1))
        return [formula for formula in formulas if formula.name in ("product", "determinant")]

    def partner(self) -> Any:
        r"""
        Return the alternating sign matrices of size `n`, which have the same `QXZ`-polynomial.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: DescendingPlanePartitions(3).partner()
            Alternating sign matrices of size 3
        """
        from .as_matrices import ASMatrices

        return ASMatrices(self._n)
