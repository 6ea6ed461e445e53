r"""Halved trees (Definition 2.4)."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer_ring import ZZ

from .. import _input
from .._public import public
from ..algorithms import Algorithm, tree_formulas
from ..engine.arrays import (
    Decoder,
    Position,
    Row,
    Rows,
    deleted_entries,
    halved_lengths,
)
from ..formulas import TreeData, padded
from ..weights import Weights
from .base.element import read_array, require_lengths
from .base.entries import Place
from .shapes.halved_arrays import (
    MonotoneArray,
    MonotoneFamily,
    entries,
    largest_entry,
)


def _shape_of(rows: Rows) -> Row:
    lengths = halved_lengths(len(rows))
    lost = [length - len(row) for length, row in zip(lengths, rows, strict=True)]
    for i, (count, length) in enumerate(zip(lost, lengths, strict=True)):
        most = length - (lost[i - 1] if i else 0)
        least = 1 - i % 2  # a diagonal starts in each odd row
        if not least <= length - count <= most:
            raise ValueError(
                f"row {i + 1} must have a length from {least} to {most}, not {length - count}"
            )
    return tuple(sum(count > j for count in lost) for j in range(max(lost, default=0)))


@public
class HalvedTree(MonotoneArray):
    r"""
    A halved tree. Its shape is read off the lengths of the rows.

    The call is ``HalvedTree(rows, bound=None)``.

    INPUT:

    - ``rows`` -- the entries that remain in each row, top row first; a row may be empty
    - ``bound`` -- the bound of the parent; by default the largest entry

    EXAMPLES::

        sage: from sage_hmt import *
        sage: tree = HalvedTree([[2], [-3], [-3, 0], [-2], [-1]])
        sage: tree.parent()
        Halved [2, 1]-trees of order 5 with bottom row [-3, -2, -1] and bound 2
        sage: tree.pp()
             2
          -3
        -3   0
          -2
            -1
    """

    _noun = "halved tree"

    @staticmethod
    def __classcall_private__(cls: type, rows: Any, bound: Any = None) -> Any:
        def build(read: Rows) -> Any:
            shape = _shape_of(read)
            ends = {j: entry for (_, j), entry in entries(read).items()}
            trees = HalvedTrees(len(read), shape, (*ends.values(),), largest_entry(read, bound))
            return trees._checked(read)

        return read_array(rows, build)

    @combinatorial_map(name="to vertically symmetric alternating sign trapezoid")
    def to_vsas_trapezoid(self, l: Any = None, bottom_entry: Any = None) -> Any:
        r"""
        Return the trapezoid of this tree: the inverse of :meth:`VSASTrapezoid.to_halved_tree`.

        INPUT:

        - ``l`` -- the length of its bottom row. The default is 1 for a tree of even order, and
          otherwise `2b + 5` for the bound `b` of the parent.
        - ``bottom_entry`` -- 0 or 1, to get a trapezoid with `l = 1` and an odd number of rows

        With `l = 1` the empty tree gives the trapezoid of two rows, not the empty one.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: tree = HalvedTree([[2], [-3], [-3, 0], [-2], [-1]])
            sage: tree.to_vsas_trapezoid().parent()
            Vertically symmetric (6, 9)-alternating sign trapezoids
            sage: tree.to_vsas_trapezoid(l=11).weight()
            P*Q^2
            sage: HalvedTree([[-1]]).to_vsas_trapezoid(bottom_entry=0)
            [[0, 0, 1, 0, 0], [1, -1, 1], [0]]
        """
        from .vsas_trapezoids import VSASTrapezoids

        return VSASTrapezoids._from_tree(self, l, bottom_entry)


@public
class HalvedTrees(MonotoneFamily):
    r"""
    The halved trees of order `n` with a given shape, bottom row and bound.

    The call is ``HalvedTrees(n, shape, bottom_row, bound, equal_diagonals=None)``.

    A tree is what remains of a halved monotone triangle when the `s_j` lowest entries of its
    diagonal `a_{n,j}, a_{n-1,j}, \dots, a_{2j-1,j}` are deleted, for each `j`. Trees are listed in
    the lexicographic order of their rows, top row first.

    The weight is `Q` to the number of *special* entries: those that have a lower left neighbour
    and lie strictly between the lower neighbours that they have. With ``weights='PQ'``, the
    exponent of `P` is the number of diagonals whose two lowest entries are equal.

    INPUT:

    - ``n`` -- the number of rows
    - ``shape`` -- the weakly decreasing numbers `s_j \le n - 2j + 1`; trailing zeros are optional
    - ``bottom_row`` -- the lowest remaining entry of each diagonal; it need not increase
    - ``bound`` -- an integer that no entry exceeds
    - ``equal_diagonals`` -- if given, exactly these diagonals (from 1) end in two equal entries

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = HalvedTrees(5, [2, 1], [-3, -2, -1], 2)
        sage: S.generating_function('PQ')
        5*P^2*Q + 20*P*Q^2 + 30*Q^3 + P^2 + 8*P*Q + 16*Q^2 + P + 4*Q
        sage: T = HalvedTrees(5, [2, 1], [-3, -2, -1], 2, equal_diagonals=[1, 2])
        sage: T.generating_function(algorithm='operator')
        5*Q + 1

    .. SEEALSO::

        Trees with nothing deleted are the :class:`~sage_hmt.HalvedMonotoneTriangles`. The
        :class:`~sage_hmt.VSASTrapezoids` with given 1-columns match a set of trees.

    REFERENCES:

    - See Definitions 2.4 and 2.5 and Theorems 3.2 to 3.4 of H. Höngesberg, *Refined Enumeration of
      Halved Monotone Triangles and Applications to Vertically Symmetric Alternating Sign
      Trapezoids*, arXiv:1907.13250.

    TESTS::

        sage: TestSuite(T).run()
    """

    Element = HalvedTree

    @staticmethod
    def __classcall_private__(
        cls: Any, n: Any, shape: Any, bottom_row: Any, bound: Any, equal_diagonals: Any = None
    ) -> Any:
        n, bottom_row, bound = cls._read(n, bottom_row, bound)
        equal = _input.subset(equal_diagonals, "equal_diagonals", 1, len(bottom_row))
        return cls.__classcall__(cls, n, _input.shape(shape, n), bottom_row, bound, equal)

    def __init__(
        self, n: int, shape: Row, bottom_row: Row, bound: int, equal_diagonals: Row | None = None
    ) -> None:
        super().__init__(n, bottom_row, bound)
        self._shape = shape
        self._tree = TreeData(n, padded(shape, n), bottom_row, bound, equal_diagonals)
        self._parameters = n, shape, bottom_row, bound, equal_diagonals

    def _repr_(self) -> str:
        equal = self._tree.equal_diagonals
        text = f"Halved {list(self._shape)}-trees of order {self._n} with {self._description()}"
        return text if equal is None else f"{text}, with equal diagonals {list(equal)}"

    def _of_order(self, n: int) -> Any:
        lost, equal = (self._n - n) // 2, self._tree.equal_diagonals
        if equal is not None:
            equal = tuple(j - lost for j in equal if j > lost)
        return HalvedTrees(n, self._shape[lost:], self._bottom_row[lost:], self._bound, equal)

    def _formulas(self, request: Weights) -> list[Algorithm]:
        return tree_formulas(self._tree)

    @cached_property
    def _deleted(self) -> Rows:
        return deleted_entries(self._n, self._tree.shape, self._bottom_row)

    def _decoder(self, tag: int) -> Decoder:
        return Decoder(lambda i, above, row: row[len(self._deleted[i]) :])

    def _encode(self, rows: Rows) -> tuple[int, Rows]:
        return 0, tuple(map(tuple.__add__, self._deleted, rows))

    def _row_lengths(self) -> list[int]:
        return [i // 2 + 1 - len(lost) for i, lost in enumerate(self._deleted)]

    def _place(self, tag: int, i: int, j: int) -> Place:
        return Position(i + 1, len(self._deleted[i]) + j)

    def _check(self, rows: Rows) -> Rows:
        deleted = self._deleted
        require_lengths(rows, self._row_lengths())
        self._check_entries(rows, strict=True)
        for i, (lost, row) in enumerate(zip(deleted, rows, strict=True)):
            if lost and row:
                least = max([lost[-1] + 1, *deleted[i - 1][len(lost) - 1 :]])
                if row[0] < least:
                    raise ValueError(
                        f"entry 1 of row {i + 1} is {_input.written(row[0])}, but must be at "
                        f"least {_input.written(least)}: "
                        "otherwise no triangle is cut down to this array"
                    )
        wanted = self._tree.equal_diagonals
        if wanted is not None:
            found = self.element_class(self, rows).equal_diagonals()
            if found != wanted:
                raise ValueError(f"the equal diagonals are {list(found)}, not {list(wanted)}")
        return rows

    def shape(self) -> tuple[Any, ...]:
        r"""
        Return how many entries each diagonal has lost, without trailing zeros.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).parent().shape()
            (2, 1)
        """
        return tuple(map(ZZ, self._shape))
