r"""Whole monotone triangles over any bottom row."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from numbers import Number
from types import MappingProxyType
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer_ring import ZZ
from sage.structure.element import RingElement

from .. import _input
from .._input import written
from .._public import public
from ..algorithms import Algorithm, whole_formulas
from ..display import Cell, Figure, Layout, Marks, Palette, TriangleLayout, halved_figure, switch
from ..engine.arrays import Row, Rows, Space, whole_triangles
from ..engine.work import require_memory
from ..weights import Weights
from .base.element import Array, read_array, require_lengths
from .base.interlacing import InterlacingFamily


def _as_rows(value: Any) -> Any:
    """Return Sage's ``GelfandTsetlinPattern`` turned round, and anything else as it is."""
    if hasattr(value, "boxed_entries"):
        return [[*row][::-1] for row in value][::-1]
    return value


@public
class WholeMonotoneTriangle(Array):
    r"""
    A whole monotone triangle.

    The call is ``WholeMonotoneTriangle(rows)``.

    INPUT:

    - ``rows`` -- the increasing rows, top row first; or a ``GelfandTsetlinPattern``, such as an
      element of Sage's ``MonotoneTriangles``

    EXAMPLES::

        sage: from sage_hmt import *
        sage: x = WholeMonotoneTriangle([[2], [1, 5], [0, 2, 5]])
        sage: x.pp()
          2
         1 5
        0 2 5
        sage: x.weight('QX')
        Q^2*X^3
        sage: WholeMonotoneTriangle([[4], [1, 3]])
        Traceback (most recent call last):
        ...
        ValueError: entry 1 of row 1 is 4, but must be at most its lower right neighbour 3
    """

    _noun = "whole monotone triangle"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any) -> Any:
        def build(read: Rows) -> Any:
            require_lengths(read, range(1, len(read) + 1))
            return WholeMonotoneTriangles(read[-1] if read else ())._checked(read)

        return read_array(_as_rows(rows), build)

    def _layout(self) -> Layout:
        return TriangleLayout(self._rows)

    def _inversions(self) -> Iterator[tuple[Cell, bool]]:
        """Yield the cell of each inversion, and whether its entry is special."""
        for i, (row, below) in enumerate(pairwise(self._rows)):
            for j, entry in enumerate(row):
                if entry > below[j]:
                    yield (i, 2 * j - i), entry < below[j + 1]

    def q_statistic(self) -> Any:
        r"""
        Return the number of *special* entries: those strictly between their lower neighbours.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: WholeMonotoneTriangle([[3], [1, 3], [0, 2, 3]]).q_statistic()
            1
        """
        return ZZ(sum(is_special for _, is_special in self._inversions()))

    def x_statistic(self) -> Any:
        r"""
        Return the number of *inversions*: the entries greater than their lower left neighbour.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: WholeMonotoneTriangle([[3], [1, 3], [0, 2, 3]]).x_statistic()
            3
        """
        return ZZ(sum(1 for _ in self._inversions()))

    @combinatorial_map(name="to alternating sign matrix")
    def to_as_matrix(self) -> Any:
        r"""
        Return the :class:`ASMatrix` whose first `i` rows have sum 1 in the columns of row `i`.

        The bottom row must be `1, \dots, n`. The matrix has the same `QX`-weight.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: WholeMonotoneTriangle([[2], [1, 3], [1, 2, 3]]).to_as_matrix()
            [[0, 1, 0], [1, -1, 1], [0, 1, 0]]
        """
        from .as_matrices import ASMatrices

        row = self.parent()._bottom_row
        if row != tuple(range(1, len(row) + 1)):
            raise ValueError(f"a matrix needs the bottom row 1, ..., n, not {written(row)}")
        return ASMatrices(len(row))._element(0, self._rows)

    @combinatorial_map(name="to Gelfand-Tsetlin pattern")
    def to_gelfand_tsetlin_pattern(self) -> Any:
        r"""
        Return Sage's ``GelfandTsetlinPattern``, whose rows decrease, with the longest first.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = WholeMonotoneTriangle([[2], [1, 5], [0, 2, 5]])
            sage: G = x.to_gelfand_tsetlin_pattern(); G
            [[5, 2, 0], [5, 1], [2]]
            sage: WholeMonotoneTriangle(G) == x
            True
        """
        from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPattern

        return GelfandTsetlinPattern([[*reversed(row)] for row in reversed(self.rows())])

    def _figure(
        self, palette: Palette, labels: Any = None, marks: Any = None, indices: Any = False
    ) -> Figure:
        weights, has_indices = self._weights_to_mark(marks), switch(indices, "indices")

        def find_marks() -> Marks:
            cells = dict(self._inversions())
            return Marks(
                circled=[cell for cell in cells if cells[cell]] if "Q" in weights else (),
                filled=dict.fromkeys(cells, "X") if "X" in weights else {},
                numbers_diagonals=bool(has_indices),
            )

        return halved_figure(self._layout(), find_marks, palette, labels)

    def plot(self, labels: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of the triangle, with the special entries circled.

        With ``marks='QX'`` the inversions are filled too. The other options are those of
        :meth:`halved triangles <sage_hmt.families.shapes.halved_arrays.HalvedArray.plot>`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: WholeMonotoneTriangle([[2], [1, 5], [0, 2, 5]]).plot(marks='QX')
            Graphics object consisting of 1 graphics primitive
        """
        return self._plot(labels=labels, **options)


@public
class WholeMonotoneTriangles(InterlacingFamily):
    r"""
    The monotone triangles with a given bottom row.

    The call is ``WholeMonotoneTriangles(bottom_row)``.

    Row `i` has `i` strictly increasing integers, and each entry lies weakly between its two lower
    neighbours. So there are none unless the bottom row increases strictly. They are listed in the
    lexicographic order of their rows, top row first.

    The weight is `Q` to the number of entries that lie strictly between their lower neighbours.
    With ``weights='QX'``, `X` counts those that are greater than the lower left one.

    INPUT:

    - ``bottom_row`` -- a list of integers; a single integer `n` stands for `1, \dots, n`

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = WholeMonotoneTriangles([0, 2, 5])
        sage: S.generating_function(Q=7, X=3)
        40519
        sage: [WholeMonotoneTriangles(n).cardinality() for n in range(7)]
        [1, 1, 2, 7, 42, 429, 7436]

    TESTS::

        sage: TestSuite(S).run()

    .. SEEALSO:: :doc:`/whole`, :class:`ASMatrices`, :class:`HalvedMonotoneTriangles`

    REFERENCES:

    - I. Fischer, arXiv:1804.07054, for the constant term.
    """

    Element = WholeMonotoneTriangle
    _weight_names = ("Q", "QX")
    _reductions = MappingProxyType({"QX": "Q"})
    _is_never_empty = True

    @staticmethod
    def __classcall_private__(cls: Any, bottom_row: Any) -> Any:
        if isinstance(bottom_row, Number | RingElement):
            n = _input.integer(bottom_row, "n", 0)
            require_memory(100 * n, "a bottom row this long", "ASMatrices(n) needs none")
            return cls.__classcall__(cls, tuple(range(1, n + 1)))
        return cls.__classcall__(cls, _input.integers(bottom_row, "bottom_row"))

    def __init__(self, bottom_row: Row) -> None:
        self._bottom_row, self._n = bottom_row, len(bottom_row)
        super().__init__(bottom_row)

    def _repr_(self) -> str:
        return f"Whole monotone triangles with bottom row {written(self._bottom_row)}"

    def _impossibility(self) -> str | None:
        increases = all(a < b for a, b in pairwise(self._bottom_row))
        return None if increases else "the bottom row does not increase strictly"

    def _of_order(self, n: int) -> Any:
        return self._family(self._bottom_row[:n])

    def _spaces(self) -> dict[int, Space | None]:
        return {0: whole_triangles(self._bottom_row)}

    def _row_lengths(self) -> list[int]:
        return [*range(1, self._n + 1)]

    def _element_constructor_(self, x: Any) -> Any:
        return super()._element_constructor_(_as_rows(x))

    def _check(self, rows: Rows) -> Rows:
        require_lengths(rows, self._row_lengths())
        for i, (row, below) in enumerate(pairwise((*rows, ())), 1):
            for j, entry in enumerate(row):
                if not below and entry != self._bottom_row[j]:
                    failure = f"{written(self._bottom_row[j])}, as in the bottom row"
                elif j + 1 < i and entry >= row[j + 1]:
                    failure = f"below its right neighbour {written(row[j + 1])}"
                elif below and entry < below[j]:
                    failure = f"at least its lower left neighbour {written(below[j])}"
                elif below and entry > below[j + 1]:
                    failure = f"at most its lower right neighbour {written(below[j + 1])}"
                else:
                    continue
                place = f"entry {j + 1} of row {i}"
                raise ValueError(f"{place} is {written(entry)}, but must be {failure}")
        return rows

    def _formulas(self, request: Weights) -> list[Algorithm]:
        return whole_formulas(self._n, self._bottom_row)

    def bottom_row(self) -> tuple[Any, ...]:
        r"""
        Return the bottom row.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: WholeMonotoneTriangles(3).bottom_row()
            (1, 2, 3)
        """
        return tuple(map(ZZ, self._bottom_row))
