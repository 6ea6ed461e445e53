"""What the elements of all families share."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element

from ... import _input
from ...display import Drawable, Printable, switch
from ...engine.arrays import Rows
from .indexing import look_up


class Array(Printable, Drawable, Element, metaclass=InheritComparisonClasscallMetaclass):
    r"""
    An immutable array of integers. ``x[i]`` is a row and ``x[i, j]`` is ``x[i][j]``, from 0.

    Equality and hash depend on the kind and the rows, not on the parent. ``<`` compares the rows
    lexicographically, for sorting; the entrywise order is that of the parent's ``lattice()``.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: x = HalvedMonotoneTriangle([[2], [1], [1, 3]])
        sage: x == HalvedMonotoneTriangles(3, [1, 3], 100)(x), x == HalvedTree(x.rows())
        (True, False)
        sage: len(x), x[-1], x[2, 1]
        (3, (1, 3), 3)

    The option ``display`` chooses how arrays print, in lists too::

        sage: hmt_options.display = 'grid'
        sage: HalvedMonotoneTriangles(3, [1, 2], 2).list()
        [
          1    2    2
         1    1    2
        1 2, 1 2, 1 2
        ]
        sage: hmt_options.display = 'list'
    """

    _noun: str  # the kind, as messages name it
    _small_labels: Any = True  # the form of the picture that suits a node of a diagram

    def __init__(self, parent: Any, rows: Rows) -> None:
        Element.__init__(self, parent)
        self._rows = rows

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (self._rows,)

    def _is_same_kind(self, other: Any) -> bool:
        return isinstance(other, Array) and other._noun == self._noun

    def __eq__(self, other: Any) -> bool:
        return self._is_same_kind(other) and self._rows == other._rows

    def __ne__(self, other: Any) -> bool:
        return not self == other

    def __lt__(self, other: Any) -> Any:
        return self._rows < other._rows if self._is_same_kind(other) else NotImplemented

    def __le__(self, other: Any) -> Any:
        return self._rows <= other._rows if self._is_same_kind(other) else NotImplemented

    def __gt__(self, other: Any) -> Any:
        return other < self if self._is_same_kind(other) else NotImplemented

    def __ge__(self, other: Any) -> Any:
        return other <= self if self._is_same_kind(other) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._rows)

    def __bool__(self) -> bool:
        return True

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return iter(self.rows())

    def __getitem__(self, index: Any) -> Any:
        return look_up(self._rows, index, ZZ)

    def _markable_weights(self) -> str:
        return "PQ"

    def _weights_to_mark(self, marks: Any) -> str:
        """Return the letters of the weights that the option ``marks`` asks for."""
        letters = self._markable_weights()
        if not isinstance(marks, str):
            return letters if switch(marks, "marks") else ""
        return _input.choice(marks, "marks", dict.fromkeys([letters, *letters]))

    def rows(self) -> tuple[tuple[Any, ...], ...]:
        r"""
        Return the rows, top row first, as tuples of Sage integers.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).rows()
            ((2,), (-3,), (-3, 0), (-2,), (-1,))
        """
        return tuple(tuple(map(ZZ, row)) for row in self._rows)

    def row_sums(self) -> tuple[Any, ...]:
        r"""
        Return the sum of each row.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangle([[2], [1], [1, 3]]).row_sums()
            (2, 1, 4)
        """
        return tuple(ZZ(sum(row)) for row in self._rows)

    def pp(self) -> None:
        r"""
        Print the array in the paper's layout, which ``ascii_art`` and ``latex`` use too.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangle([[10], [-1], [-3, 12], [-3, 0]]).pp()
                  10
                -1
              -3  12
            -3   0
        """
        print("\n".join(self._layout().lines()))
