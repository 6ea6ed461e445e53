"""What symmetric trapezoids and symmetric triangles share: their arrays and their formulas."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from itertools import combinations
from math import comb
from typing import Any

from sage.rings.integer_ring import ZZ

from ... import _input
from ..._input import written
from ...algorithms import (
    Algorithm,
    SymmetricTrapezoidDeterminant,
    SymmetricTrapezoidProduct,
    TrapezoidConstantTerm,
    TrapezoidOperator,
    TrapezoidSubsets,
    WithoutTenColumns,
    inapplicable,
    tree_formulas,
)
from ...engine.arrays import (
    ELEVEN,
    SUM_ZERO,
    TEN,
    Decoder,
    Row,
    Rows,
    Space,
    halved_trapezoids,
)
from ...engine.subsets import KeyedBy
from ...engine.work import deferring_interrupts
from ...formulas import TreeData
from ...weights import Weights
from ..base.entries import Fixed, Place
from ..base.refinements import Refinement, refined
from .sign_arrays import (
    mirrored_place,
    one_positions,
    require_alternating,
    require_symmetric,
    sign_decoder,
    without_padding,
)
from .trapezoids import TrapezoidFamily

_CENTRE = -1  # the number of the central column for l = 1


class SymmetricTrapezoidFamily(TrapezoidFamily):
    """Vertically symmetric trapezoids, as the left halves of their rows."""

    _weight_names = ("PQ", "Q")
    _period = 2
    _bottom_entries: Row = (0, 1)

    def __init__(self, n: int, *others: Any) -> None:
        *_, self._one_columns, self._ten_columns = others
        self._is_never_empty = self._one_columns is None and self._ten_columns is None
        super().__init__(n, *others)

    @staticmethod
    def _read_filters(n: int, one_columns: Any, ten_columns: Any) -> tuple[Row | None, Row | None]:
        ones = _input.subset(one_columns, "one_columns", -n, -1)
        lengths = sorted({n // 2, (n + 1) // 2})
        if ones is not None and len(ones) not in lengths:
            expected = " or ".join(map(written, lengths))
            raise ValueError(
                f"one_columns must have length {expected} for n = {written(n)}, not {len(ones)}"
            )
        return ones, _input.subset(ten_columns, "ten_columns", -n, -1)

    def _filters_in_words(self) -> str:
        filters = {"1-columns": self._one_columns, "10-columns": self._ten_columns}
        given = " and ".join(f"{name} {written(c)}" for name, c in filters.items() if c is not None)
        return f" with {given}" if given else ""

    def _of_order(self, n: int) -> Any:
        ones, tens = self._one_columns, self._ten_columns
        if ones is not None:
            ones = ones[(self._n - n) // 2 :]
        if tens is not None:
            tens = tuple(c for c in tens if c > -n and (ones is None or c in ones))
        return self._family(n, *self._parameters[1:-2], ones, tens)

    def _without_filters(self) -> Any:
        return self._family(*self._parameters[:-2])

    def _impossibility(self) -> str | None:
        if self._n and self._l % 2 == 0:
            return "there is no symmetric trapezoid with even l; l must be odd"
        if self._n % 2 and self._l > 1:
            return "there is no symmetric trapezoid with odd n and l > 1; n must be even"
        return None

    @property
    def _bound(self) -> int:
        """The last column left of the centre."""
        return (self._l - 5) // 2

    def _central_ones(self, tag: int) -> Row:
        """Return the 1-columns that the array does not show. Only ``l = 1`` has one."""
        # Above the bottom entry, the central column alternates from 1.
        return (_CENTRE,) if self._has_tag and (self._n % 2 == 0 or tag == 1) else ()

    def _left_of_centre(self, columns: Row) -> Row:
        return tuple(c for c in columns if c != _CENTRE or not self._has_tag)

    def _tags(self, one_columns: Row | None) -> Row:
        """Return the tags of the elements that may have these 1-columns."""
        tags = self._bottom_entries if self._has_tag and self._n % 2 else (0,)
        if one_columns is None or not self._has_tag:
            return tags
        return tuple(t for t in tags if bool(self._central_ones(t)) == (_CENTRE in one_columns))

    def _column_vector(self, tag: int, bottom_row: Sequence[int]) -> list[int]:
        return [*bottom_row, *self._central_ones(tag)]

    def _allowed_ends(self, column: int) -> int:
        """Return the ways in which the filters let a column end."""
        ends = SUM_ZERO | ELEVEN | TEN
        if self._one_columns is not None:
            ends &= ELEVEN | TEN if column in self._one_columns else SUM_ZERO
        if self._ten_columns is not None:
            ends &= TEN if column in self._ten_columns else SUM_ZERO | ELEVEN
        return ends

    def _spaces(self) -> dict[int, Space | None]:
        order, first = max(self._encoded_rows - 1, 0), 1 - self._n
        columns = range(first, first + order)  # those that can have sum 1, the centre aside
        ones = self._left_of_centre(self._one_columns or ())
        if any(c not in columns for c in (*ones, *(self._ten_columns or ()))):
            return {}
        allowed = {column: self._allowed_ends(column) for column in columns}
        space = halved_trapezoids(order, first, self._bound, allowed)
        return dict.fromkeys(self._tags(self._one_columns), space)

    def _left_half(self, i: int) -> range:
        return range(i - self._n, self._bound + 1)

    def _decoder(self, tag: int) -> Decoder:
        self._require_width()
        spans = [self._left_half(i) for i in range(self._encoded_rows)]
        return sign_decoder(spans, mirrored=True, foot=self._foot(tag))

    def _encode(self, rows: Rows) -> tuple[int, Rows]:
        array = one_positions(rows[: self._encoded_rows], -self._n, self._bound)[1:]
        return self._tag_of(rows), array

    def _place(self, tag: int, i: int, j: int) -> Place:
        if i == self._encoded_rows:
            return Fixed(tag)
        return mirrored_place(i, j, self._left_half(i))

    def _check(self, rows: Rows) -> Rows:
        n, l = self._n, self._l
        rows = without_padding(rows, l)
        may_end_in_zero = self._has_tag and 0 in self._bottom_entries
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

    def _formula_size(self) -> tuple[int, int]:
        """Return the even ``n`` and the odd ``l`` to which the formulas are applied.

        For odd ``n`` and ``l = 1``, deleting the bottom entry leaves ``l = 3``.
        """
        return (self._n, self._l) if self._n and self._n % 2 == 0 else (self._n // 2 * 2, 3)

    def _formula_columns(self, columns: Row) -> Row:
        """Return these columns as the formulas number them."""
        return tuple(c + 1 for c in self._left_of_centre(columns)) if self._n % 2 else columns

    def _tree_data(self, one_columns: Sequence[int]) -> TreeData:
        """Return the parameters of Theorem 4.1 or 4.2."""
        tens = self._ten_columns
        return TreeData.of_trapezoids(
            self._formula_size()[1],
            self._formula_columns(tuple(one_columns)),
            None if tens is None else self._formula_columns(tens),
        )

    def _trees(self) -> Iterator[TreeData]:
        return (self._tree_data([*map(int, ones)]) for ones, _ in self._vectors())

    def _tree_formulas(self, ones: Row) -> list[Algorithm]:
        """Return Theorem 4.1 or 4.2 for these 1-columns, in its two forms."""
        half = self._n // 2
        if not {*(self._ten_columns or ())} <= {*ones} - {-1}:
            reason = "Theorem 4.1 needs ten_columns to be among one_columns, and left of column -1"
        elif len(self._formula_columns(ones)) != half:
            reason = f"Theorem 4.2 needs {half} of one_columns left of the central column"
        else:
            return tree_formulas(self._tree_data(ones), is_trapezoid=True)
        return inapplicable(reason, "constant_term", "operator")

    def _subsets(self, one_columns: Row | None) -> TrapezoidSubsets:
        """Return the sum over subsets for the elements with these 1-columns, or with any."""
        tens = self._ten_columns
        is_possible = all(c != -1 and (one_columns is None or c in one_columns) for c in tens or ())
        copies = len(self._tags(one_columns)) if is_possible else 0
        ones, tens = (None if c is None else self._formula_columns(c) for c in (one_columns, tens))
        return TrapezoidSubsets(*self._formula_size(), copies, ones, tens)

    def _own_columns(self, columns: Row) -> Row:
        """The inverse of :meth:`_formula_columns`, without the central column."""
        return tuple(c - 1 for c in columns) if self._n % 2 else self._left_of_centre(columns)

    def _refinement(
        self, keyed_by: KeyedBy, keys: int, pieces: Any, key: Callable[[int, Row], Sequence[int]]
    ) -> Refinement:
        """``key`` gives the key from a tag, and from the columns that the formulas find."""

        def named(columns: Row) -> Iterator[Any]:
            tags, own = self._tags(self._one_columns), self._own_columns(columns)
            return (tuple(map(ZZ, key(tag, own))) for tag in tags)

        if not self._parts:
            return Refinement(0, pieces, inapplicable("the set is empty", "subsets"))
        subsets = self._subsets(self._one_columns).refined(keyed_by, keys, named)
        return Refinement(keys, pieces, [subsets])

    def _by_one_columns(self) -> Refinement:
        keys = self._vector_count()
        return self._refinement(KeyedBy.PRESENCE, keys, self._vectors, self._column_vector)

    def _by_ten_columns(self) -> Refinement:
        ones, tens = self._one_columns, self._ten_columns
        columns = range(1 - self._n, -1) if ones is None else [c for c in ones if c != -1]

        def pieces() -> Iterator[tuple[Any, Space]]:
            sizes = range(self._n // 2 + 1)
            keys = (key for size in sizes for key in combinations(columns, size))
            for key in keys if tens is None else [tens]:
                for _, space in self._family(*self._parameters[:-1], key)._parts:
                    yield tuple(map(ZZ, key)), space

        # Without a filter the keys obey a ballot condition: at most every other column is in one.
        keys = comb(len(columns), len(columns) // 2) if ones is None else 2 ** len(columns)
        keys = keys if tens is None else 1
        return self._refinement(KeyedBy.EQUALITY, keys, pieces, lambda tag, own: own)

    @deferring_interrupts
    def refine_by_ten_columns(
        self,
        weights: str | None = None,
        *,
        algorithm: str | None = None,
        executor: Executor | None = None,
        **values: Any,
    ) -> dict[tuple[Any, ...], Any]:
        r"""
        Return the generating function for each value of ``ten_columns()``, without listing.

        The arguments are those of ``refine_by_one_columns``.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTrapezoids(6, 3).refine_by_ten_columns(P=1, Q=1)
            {(): 11, (-4,): 2, (-4, -2): 1, (-3,): 3, (-3, -2): 3, (-2,): 6}
        """
        return refined(self, "ten_columns", weights, algorithm, executor, values)

    def _formulas(self, request: Weights) -> list[Algorithm]:
        n, l = self._formula_size()
        subsets, copies = self._subsets(self._one_columns), len(self._tags(self._one_columns))
        filtered = inapplicable("the set is filtered", "product", "determinant")
        if self._one_columns is not None:
            return [*filtered, subsets, *self._tree_formulas(self._one_columns)]
        sums = [subsets, TrapezoidOperator(n, l, self._trees, self._vector_count)]
        if self._ten_columns is not None:
            reason = "Theorem 4.1 needs one_columns as well as ten_columns"
            at_zero = [] if self._ten_columns else [WithoutTenColumns(n, l, copies)]
            return [*filtered, *at_zero, *inapplicable(reason, "constant_term"), *sums]
        return [
            SymmetricTrapezoidProduct(n, l, copies),
            SymmetricTrapezoidDeterminant(n, l, copies),
            TrapezoidConstantTerm(n, l, copies),
            *sums,
        ]
