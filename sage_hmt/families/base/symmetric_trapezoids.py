"""What symmetric trapezoids and symmetric triangles share: their arrays and their formulas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from sage.rings.integer_ring import ZZ

from ...algorithms import (
    Algorithm,
    SymmetricTrapezoidDeterminant,
    SymmetricTrapezoidProduct,
    TrapezoidConstantTerm,
    TrapezoidOperator,
    TreeConstantTerm,
    TreeOperator,
    inapplicable,
)
from ...engine.arrays import (
    ELEVEN,
    SUM_ZERO,
    TEN,
    Decoder,
    Row,
    Rows,
    Space,
    blocks,
    halved_trapezoids,
)
from ...formulas import (
    TreeData,
)
from .places import Fixed, Place, mirrored_place
from .sign_arrays import (
    one_positions,
    require_alternating,
    require_symmetric,
    sign_decoder,
    without_padding,
)
from .symmetric_shapes import BroadShape, shape_of
from .trapezoid_arrays import TrapezoidArray
from .trapezoid_family import TrapezoidFamily
from .with_integrand import WithIntegrand


class SymmetricTrapezoidArray(TrapezoidArray):
    r"""
    A vertically symmetric trapezoid or triangle, with its `P`- and `Q`-weight.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: [x.weight() for x in VSASTriangles(5)]
        [1, P, Q]
    """

    def p_statistic(self) -> Any:
        r"""
        Return the number of 10-columns among the `n - 1` leftmost columns.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [x.p_statistic() for x in VSASTrapezoids(4, 3)]
            [0, 1, 0]
        """
        return ZZ(len(self.ten_columns()))


class SymmetricTrapezoidFamily(WithIntegrand, TrapezoidFamily):
    """Vertically symmetric trapezoids, as the left halves of their rows."""

    _weight_names = ("PQ", "Q")
    _bottom_entries: Row = (0, 1)
    _one_columns: Row | None = None
    _ten_columns: Row | None = None

    def _impossibility(self) -> str | None:
        """Return why the size alone leaves no element, if it does."""
        if self._n and self._l % 2 == 0:
            return "there is no symmetric trapezoid with even l"
        if self._n % 2 and self._l > 1:
            return "there is no symmetric trapezoid with odd n and l > 1"
        return None

    @property
    def _bound(self) -> int:
        """The last column left of the centre."""
        return (self._l - 5) // 2

    @cached_property
    def _shape(self) -> BroadShape:
        return shape_of(self._n, self._l, self._bottom_entries)

    def _tags(self) -> Row:
        return () if self._impossibility() else self._shape.tags(self._one_columns)

    def _is_plainly_empty(self) -> bool:
        return not self._tags()

    def _column_vector(self, tag: int, bottom_row: Sequence[int]) -> list[int]:
        return [*bottom_row, *self._shape.central_ones(tag)]

    def _allowed_ends(self, column: int) -> int:
        """Return the ways in which the filters let a column end."""
        ends = SUM_ZERO | ELEVEN | TEN
        if self._one_columns is not None:
            ends &= ELEVEN | TEN if column in self._one_columns else SUM_ZERO
        if self._ten_columns is not None:
            ends &= TEN if column in self._ten_columns else SUM_ZERO | ELEVEN
        return ends

    def _spaces(self) -> dict[int, Space | None]:
        order, first = max(self._shape.mirrored_rows - 1, 0), 1 - self._n
        columns = range(first, first + order)  # those that can have sum 1, the centre aside
        ones = self._shape.left_of_centre(self._one_columns or ())
        if any(c not in columns for c in (*ones, *(self._ten_columns or ()))):
            return {}
        allowed = {column: self._allowed_ends(column) for column in columns}
        return dict.fromkeys(self._tags(), halved_trapezoids(order, first, self._bound, allowed))

    def _left_half(self, i: int) -> range:
        return range(i - self._n, self._bound + 1)

    def _decoder(self, tag: int) -> Decoder:
        self._require_width()
        spans = [self._left_half(i) for i in range(self._shape.mirrored_rows)]
        return sign_decoder(spans, mirrored=True, foot=self._shape.foot(tag))

    def _encode(self, rows: Rows) -> tuple[int, Rows]:
        array = one_positions(rows[: self._shape.mirrored_rows], -self._n, self._bound)[1:]
        return self._shape.tag_of(rows), array

    def _place(self, tag: int, i: int, j: int) -> Place:
        if i == self._shape.mirrored_rows:
            return Fixed(tag)
        return mirrored_place(i, j, self._left_half(i))

    def _check(self, rows: Rows) -> Rows:
        n, l = self._n, self._l
        rows = without_padding(rows, l)
        may_end_in_zero = self._shape.mirrored_rows < n and 0 in self._bottom_entries
        require_alternating(rows, range(n, n + l - 2), may_end_in_zero)
        require_symmetric(rows)
        element = self.element_class(self, rows)
        for name, wanted, find in (
            ("1-columns", self._one_columns, element.one_columns),
            ("10-columns", self._ten_columns, element.ten_columns),
        ):
            if wanted is not None and find() != wanted:
                raise ValueError(f"the {name} are {list(find())}, not {list(wanted)}")
        return rows

    def _tree_data(self, one_columns: Sequence[int]) -> TreeData:
        """Return the parameters of Theorem 4.1 or 4.2."""
        shape, tens = self._shape, self._ten_columns
        return TreeData.of_trapezoids(
            shape.formula_size[1],
            shape.formula_columns(tuple(one_columns)),
            None if tens is None else shape.formula_columns(tens),
        )

    def _trees(self) -> Iterator[TreeData]:
        for tag, space in self._parts:
            for block in blocks(space):
                yield self._tree_data(self._column_vector(tag, ((), *block.lower)[-1]))

    def _tree_formulas(self, ones: Row) -> list[Algorithm]:
        """Return Theorem 4.1 or 4.2 for these 1-columns, in its two forms."""
        half = self._n // 2
        if not {*(self._ten_columns or ())} <= {*ones} - {-1}:
            reason = "Theorem 4.1 needs ten_columns to be among one_columns, and left of column -1"
        elif len(self._shape.formula_columns(ones)) != half:
            reason = f"Theorem 4.2 needs {half} of one_columns left of the central column"
        else:
            tree = self._tree_data(ones)
            return [
                TreeConstantTerm(tree, is_trapezoid=True),
                TreeOperator(tree, is_trapezoid=True),
            ]
        return inapplicable(reason, "constant_term", "operator")

    def _formulas(self) -> list[Algorithm]:
        if reason := self._impossibility():
            return inapplicable(reason, "product", "determinant", "constant_term", "operator")
        n, l = self._shape.formula_size
        filtered = inapplicable("the set is filtered", "product", "determinant")
        if self._one_columns is not None:
            return [*filtered, *self._tree_formulas(self._one_columns)]
        operator = TrapezoidOperator(n, l, self._trees, self._vector_count)
        if self._ten_columns is not None:
            reason = "Theorem 4.1 needs one_columns as well as ten_columns"
            return [*filtered, *inapplicable(reason, "constant_term"), operator]
        copies = len(self._tags())
        return [
            SymmetricTrapezoidProduct(n, l, copies),
            SymmetricTrapezoidDeterminant(n, l, copies),
            TrapezoidConstantTerm(n, l, copies),
            operator,
        ]
