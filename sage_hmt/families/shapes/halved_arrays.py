"""What halved triangles, trees and patterns share: the staggered shape and its inequalities."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from itertools import combinations
from typing import Any

from sage.rings.integer_ring import ZZ

from ... import _input
from ..._input import written
from ...algorithms import TreeSubsets
from ...display import Figure, Layout, Marks, Palette, halved_figure, switch
from ...engine.arrays import Row, Rows, Space, halved_lengths, trees
from ...engine.subsets import KeyedBy
from ...engine.work import deferring_interrupts
from ...formulas import TreeData
from ..base.element import Array, read_array, require_lengths
from ..base.interlacing import InterlacingFamily
from ..base.refinements import Refinement, refined

Entries = Mapping[tuple[int, int], int]  # the paper's a[i, j]


def entries(rows: Rows) -> Entries:
    """Return the entries by row and diagonal. Short rows have lost their first entries."""
    return {
        (i, j): entry
        for i, row in enumerate(rows, 1)
        for j, entry in enumerate(row, (i + 1) // 2 - len(row) + 1)
    }


def largest_entry(rows: Rows, bound: Any) -> Any:
    """Return the bound of a singular constructor."""
    return max((max(row) for row in rows if row), default=0) if bound is None else bound


class HalvedFamily(InterlacingFamily):
    r"""
    A set of staggered arrays with a given bottom row and bound.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = HalvedMonotoneTriangles(3, [1, 3], 4)
        sage: S.bottom_row(), S.bound()
        ((1, 3), 4)
    """

    _period = 2
    _bottom_row: Row
    _bound: int

    def __init__(self, *parameters: Any) -> None:
        _, self._bottom_row, self._bound = parameters
        super().__init__(*parameters)

    @staticmethod
    def _read(n: Any, bottom_row: Any, bound: Any) -> tuple[int, Row, int]:
        order = _input.integer(n, "n", 0)
        return order, _input.bottom_row(bottom_row, order), _input.integer(bound, "bound")

    @classmethod
    def _from_rows(cls, rows: Any, bound: Any) -> Any:
        """Return the element with these full rows, in the parent that they show."""

        def build(read: Rows) -> Any:
            require_lengths(read, halved_lengths(len(read)))
            last = read[-1] if read else ()
            return cls(len(read), last, largest_entry(read, bound))._checked(read)

        return read_array(rows, build)

    def _impossibility(self) -> str | None:
        exceeds = any(entry > self._bound for entry in self._bottom_row)
        return "the bottom row exceeds the bound" if exceeds else None

    def _of_order(self, n: int) -> Any:
        return self._family(n, self._bottom_row[(self._n - n) // 2 :], self._bound)

    def _row_lengths(self) -> list[int]:
        return [*halved_lengths(self._n)]

    def _description(self) -> str:
        return f"bottom row {written(self._bottom_row)} and bound {written(self._bound)}"

    def _check_entries(self, rows: Rows, strict: bool) -> None:
        a = entries(rows)
        for (i, j), entry in a.items():
            failure = None
            if entry > self._bound:
                failure = f"at most the bound {written(self._bound)}"
            elif (i + 1, j) not in a and entry != self._bottom_row[j - 1]:
                failure = f"{written(self._bottom_row[j - 1])}, the bottom entry of diagonal {j}"
            elif entry < a.get((i + 1, j), entry):
                failure = f"at least its lower left neighbour {written(a[i + 1, j])}"
            elif entry > a.get((i + 1, j + 1), entry):
                failure = f"at most its lower right neighbour {written(a[i + 1, j + 1])}"
            elif (i, j + 1) in a and entry + strict > a[i, j + 1]:
                relation = "below" if strict else "at most"
                failure = f"{relation} its right neighbour {written(a[i, j + 1])}"
            if failure:
                place = j - (i + 1) // 2 + len(rows[i - 1])
                raise ValueError(
                    f"entry {place} of row {i} is {written(entry)}, but must be {failure}"
                )

    def bottom_row(self) -> tuple[Any, ...]:
        r"""
        Return the last entry of each diagonal.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).parent().bottom_row()
            (-3, -2, -1)
        """
        return tuple(map(ZZ, self._bottom_row))

    def bound(self) -> Any:
        r"""
        Return the bound on the entries.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangle([[4], [1]]).parent().bound()
            4
        """
        return ZZ(self._bound)


class MonotoneFamily(HalvedFamily):
    r"""
    A set of halved triangles or trees.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: HalvedMonotoneTriangles(2, [0], 3).generating_function('PQ')
        P + 3*Q
    """

    _tree: TreeData

    def _arrays(self, equal: Collection[int] | None) -> Space | None:
        return trees(self._n, self._tree.shape, self._bottom_row, self._bound, equal)

    def _spaces(self) -> dict[int, Space | None]:
        return {0: self._arrays(self._tree.equal_diagonals)}

    def _by_equal_diagonals(self) -> Refinement:
        own, diagonals = self._tree.equal_diagonals, range(1, len(self._bottom_row) + 1)

        def pieces() -> Iterator[tuple[Any, Space]]:
            sizes = range(len(diagonals) + 1)
            keys = (key for size in sizes for key in combinations(diagonals, size))
            for key in keys if own is None else [(*own,)]:
                if space := self._arrays(key):
                    yield tuple(map(ZZ, key)), space

        def named(entries: Row) -> list[Any]:
            return [tuple(ZZ(self._bottom_row.index(entry) + 1) for entry in entries)]

        keys = 2 ** len(diagonals) if own is None else 1
        subsets = TreeSubsets(self._tree).refined(KeyedBy.EQUALITY, keys, named)
        return Refinement(keys, pieces, [subsets])

    @deferring_interrupts
    def refine_by_equal_diagonals(
        self,
        weights: str | None = None,
        *,
        algorithm: str | None = None,
        executor: Executor | None = None,
        **values: Any,
    ) -> dict[tuple[Any, ...], Any]:
        r"""
        Return the generating function for each value of ``equal_diagonals()``, without listing.

        The arguments are those of ``generating_function``, and the algorithms are ``'subsets'``,
        ``'transfer'`` and ``'enumeration'``. A result with too many keys for the memory is refused
        at once.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangles(3, [0, 2], 3).refine_by_equal_diagonals()
            {(): 2*Q^2 + 2*Q + 1, (1,): 3*Q + 1}
        """
        return refined(self, "equal_diagonals", weights, algorithm, executor, values)


class HalvedArray(Array):
    r"""
    A staggered array: row `i` has up to `\lceil i/2 \rceil` entries `a_{i,j}`.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: ascii_art(HalvedMonotoneTriangle([[2], [1], [1, 3]]))
          2
         1
        1 3
    """

    def _layout(self) -> Layout:
        return Layout(self._rows, is_staggered=True)

    def _marked(self) -> tuple[Sequence[tuple[int, int]], Sequence[tuple[int, int]]]:
        """Return the entries that count for Q, and the pairs for P, each from the top."""
        return (), ()

    def _figure(
        self, palette: Palette, labels: Any = None, marks: Any = None, indices: Any = False
    ) -> Figure:
        weights, has_indices = self._weights_to_mark(marks), switch(indices, "indices")

        def find_marks() -> Marks:
            special, equal = ([(i - 1, 2 * j - i) for i, j in cells] for cells in self._marked())
            return Marks(
                circled=special if "Q" in weights else (),
                bands=[*zip(equal[1::2], equal[::2], strict=True)] if "P" in weights else (),
                numbers_diagonals=bool(has_indices),
            )

        return halved_figure(self._layout(), find_marks, palette, labels)

    def plot(self, labels: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of the array.

        In a halved triangle or tree, each special entry counts for `Q` and is circled. With
        ``marks='PQ'``, a band joins the two lowest entries of a diagonal if they are equal, which
        counts for `P`.

        INPUT:

        - ``labels`` -- ``True`` writes the entries, and is the default up to order 20. ``False``
          gives coloured cells: light for an entry that equals its lower left neighbour, blue for
          the lower right one, and red for neither, so that a frozen region has one colour.
        - ``marks`` -- ``'Q'``, which is the default as for ``weight``; ``'P'``; ``'PQ'`` or
          ``True`` for both; or ``False``
        - ``indices`` -- whether to draw and number the diagonals
        - ``options`` -- ``style='bw'``, ``colors``, ``fontsize``, ``figsize`` and the others that
          ``tikz`` lists, and those of Sage's ``show``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).plot(marks='PQ', fontsize=20)
            Graphics object consisting of 1 graphics primitive
        """
        return self._plot(labels=labels, **options)


class MonotoneArray(HalvedArray):
    r"""
    A staggered array with strictly increasing rows, and its `P`- and `Q`-weight.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: HalvedMonotoneTriangle([[2], [1], [1, 3]]).weight('PQ')
        P*Q
    """

    def special_entries(self) -> tuple[tuple[Any, Any], ...]:
        r"""
        Return the places `(i, j)` of the special entries: row and diagonal, both from 1.

        An entry is special if it has a lower left neighbour and lies strictly between its lower
        neighbours. These are the paper's indices; ``x[i, j]`` counts rows and places from 0.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).special_entries()
            ((1, 1), (3, 2))
        """
        a = entries(self._rows)
        return tuple(
            (ZZ(i), ZZ(j))
            for (i, j), entry in a.items()
            if a.get((i + 1, j), entry) < entry < a.get((i + 1, j + 1), entry + 1)
        )

    def _equal_ends(self) -> list[tuple[int, int]]:
        a = entries(self._rows)
        return [(i, j) for (i, j), x in a.items() if (i + 1, j) not in a and a.get((i - 1, j)) == x]

    def equal_diagonals(self) -> tuple[Any, ...]:
        r"""
        Return the diagonals, from 1, whose two lowest entries are equal.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).equal_diagonals()
            (1,)
        """
        return tuple(ZZ(j) for _, j in self._equal_ends())

    def q_statistic(self) -> Any:
        r"""
        Return the number of special entries.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).q_statistic()
            2
        """
        return ZZ(len(self.special_entries()))

    def p_statistic(self) -> Any:
        r"""
        Return the number of diagonals whose two lowest entries are equal.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).p_statistic()
            1
        """
        return ZZ(len(self._equal_ends()))

    def _marked(self) -> tuple[Sequence[tuple[int, int]], Sequence[tuple[int, int]]]:
        pairs = [(row, j) for i, j in self._equal_ends() for row in (i - 1, i)]
        return [(int(i), int(j)) for i, j in self.special_entries()], pairs
