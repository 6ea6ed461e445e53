"""What the elements of all families share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element

from ... import _input
from ...display import MIXED
from ...engine.arrays import Rows
from ...weights import FOURFOLD
from .indexing import RowSequence


def read_array(value: Any, build: Callable[[Rows], Any]) -> Any:
    """Return ``build`` of the rows that a user has typed. Its error says if they are upside down.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: HalvedTree([[1, 3], [1], [2]])
        Traceback (most recent call last):
        ...
        ValueError: row 1 must have a length from 1 to 1, not 2; the rows fit in the opposite
        order, so give the top row first
    """
    rows = _input.rows(value)
    try:
        return build(rows)
    except ValueError as error:
        try:
            build(rows[::-1])
        except ValueError:
            raise error from None
        hint = "the rows fit in the opposite order, so give the top row first"
        raise ValueError(f"{error}; {hint}") from None


def require_lengths(rows: Rows, lengths: Sequence[int]) -> None:
    for i, (row, length) in enumerate(zip(rows, lengths, strict=True), 1):
        if len(row) != length:
            raise ValueError(f"row {i} must have length {length}, not {len(row)}")


class Array(RowSequence, Element, metaclass=InheritComparisonClasscallMetaclass):
    r"""
    An element of a family: an immutable array of integers.

    Equality and hash depend on the kind and the rows, not on the parent. ``<`` compares the rows
    lexicographically, for sorting; it is not the order of the parent's ``lattice()``.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: x = HalvedMonotoneTriangle([[2], [1], [1, 3]])
        sage: x == HalvedMonotoneTriangles(3, [1, 3], 100)(x), x == HalvedTree(x.rows())
        (True, False)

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

    _noun: str  # as messages name it
    _small_labels: Any = True  # the form of the picture that suits a node of a diagram

    def __init__(self, parent: Any, rows: Rows) -> None:
        Element.__init__(self, parent)
        self._rows = rows

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (self._rows,)

    def _is_same_kind(self, other: Any) -> bool:
        return isinstance(other, Array) and other.parent()._kind is self.parent()._kind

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

    def _weights_to_mark(self, marks: Any) -> str:
        """Return the variables that the option ``marks`` names; by default those of ``weight``."""
        names: tuple[str, ...] = self.parent()._weight_names or ("PQ",)
        letters = "".join(dict.fromkeys("".join(names)))
        if isinstance(marks, str) and marks.strip().lower() == "fourfold":
            marks = FOURFOLD
        if isinstance(marks, str):
            marks = [*filter(str.isalnum, marks)]
        if isinstance(marks, list | tuple | set | frozenset):
            chosen = "".join(_input.choice(str(x), "each letter of marks", letters) for x in marks)
        elif marks in (None, True, False):
            chosen = {None: names[0], True: letters, False: ""}[marks]
        else:
            shown = _input.shown(marks)
            raise TypeError(f"marks must be True, False or letters of {letters!r}, not {shown}")
        return chosen + MIXED * ("S" in chosen or "T" in chosen)

    def row_sums(self) -> tuple[Any, ...]:
        r"""
        Return the sum of each row.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangle([[2], [1], [1, 3]]).row_sums()
            (2, 1, 4)
        """
        return tuple(ZZ(sum(row)) for row in self._rows)
