"""What symmetric trapezoids and symmetric triangles share: their arrays and their formulas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sage.rings.integer_ring import ZZ

from ...category import Algorithms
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
from ...engine.determinants import determinant
from ...engine.modular import Query, Terms
from ...engine.work import track
from ...formulas import (
    TreeData,
    sum_of_trees,
    symmetric_trapezoid_count,
    trapezoid_integrand,
    tree_integrand,
)
from ...weights import Weights, terms_of
from .places import Fixed, Place, mirrored_place
from .sign_arrays import (
    one_positions,
    require_alternating,
    require_symmetric,
    sign_decoder,
    without_padding,
)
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
    """Vertically symmetric trapezoids. For ``l = 1`` the tag of an array is the bottom entry.

    The formulas are for an even number of rows. An odd number needs ``l = 1``; deleting the
    bottom entry then leaves ``l = 3``, with every column number one higher.
    """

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

    @property
    def _mirrored_rows(self) -> int:
        return max(self._n - (self._l == 1), 0)

    def _tags(self) -> list[int]:
        if self._impossibility():
            return []
        ones = self._one_columns
        if self._l > 1 or self._n == 0:
            return [0]
        tags = self._bottom_entries if self._n % 2 else (0,)
        return [tag for tag in tags if ones is None or (-1 in ones) == self._is_centre_one(tag)]

    def _is_plainly_empty(self) -> bool:
        return not self._tags()

    def _is_centre_one(self, tag: int) -> bool:
        return self._l == 1 and self._n > 0 and (self._n % 2 == 0 or tag == 1)

    def _column_vector(self, tag: int, bottom_row: Sequence[int]) -> list[int]:
        return [*bottom_row, *[-1] * self._is_centre_one(tag)]

    def _spaces(self) -> dict[int, Space | None]:
        order, first = max(self._mirrored_rows - 1, 0), 1 - self._n
        columns = range(first, first + order)  # those that can have sum 1, the centre aside
        ones, tens = self._one_columns, self._ten_columns
        if any(c not in columns for c in tens or ()) or any(
            c not in columns and (c, self._l) != (-1, 1) for c in ones or ()
        ):
            return {}

        def ends(column: int) -> int:
            as_one = TEN | ELEVEN if tens is None else TEN if column in tens else ELEVEN
            may_be_zero = as_one != TEN and (ones is None or column not in ones)
            return as_one * (ones is None or column in ones) | SUM_ZERO * may_be_zero

        allowed = {column: ends(column) for column in columns}
        return dict.fromkeys(self._tags(), halved_trapezoids(order, first, self._bound, allowed))

    def _decoder(self, tag: int) -> Decoder:
        self._require_width()
        spans = [range(i - self._n, self._bound + 1) for i in range(self._mirrored_rows)]
        return sign_decoder(spans, mirrored=True, foot=((tag,),) * (self._n - len(spans)))

    def _encode(self, rows: Rows) -> tuple[int, Rows]:
        array = one_positions(rows[: self._mirrored_rows], -self._n, self._bound)[1:]
        return (rows[-1][0] if self._mirrored_rows < self._n else 0), array

    def _place(self, tag: int, i: int, j: int) -> Place:
        if i == self._mirrored_rows:
            return Fixed(tag)
        return mirrored_place(i, j, range(i - self._n, self._bound + 1))

    def _check(self, rows: Rows) -> Rows:
        n, l = self._n, self._l
        rows = without_padding(rows, l)
        require_alternating(rows, range(n, n + l - 2), l == 1 and 0 in self._bottom_entries)
        require_symmetric(rows)
        element = self.element_class(self, rows)
        for name, wanted, find in (
            ("1-columns", self._one_columns, element.one_columns),
            ("10-columns", self._ten_columns, element.ten_columns),
        ):
            if wanted is not None and find() != wanted:
                raise ValueError(f"the {name} are {list(find())}, not {list(wanted)}")
        return rows

    @property
    def _even_size(self) -> tuple[int, int]:
        return (self._n - 1, 3) if self._n % 2 else (self._n, self._l if self._n else 3)

    def _tree_data(self, one_columns: Sequence[int]) -> TreeData:
        odd = self._n % 2
        ones = tuple(c + odd for c in one_columns if c + odd < 0)
        tens = None if self._ten_columns is None else [c + odd for c in self._ten_columns]
        return TreeData.of_trapezoids(self._even_size[1], ones, tens)

    def _operator_obstacle(self) -> str | None:
        ones, tens = self._one_columns, self._ten_columns
        if ones is not None and tens is not None and not {*tens} <= {*ones} - {-1}:
            return "Theorem 4.1 needs ten_columns to be among one_columns, and left of column -1"
        if ones is not None and self._n % 2 and len({*ones} - {-1}) != self._n // 2:
            return f"Theorem 4.2 needs {self._n // 2} of one_columns left of the central column"
        return self._impossibility()

    def _integrand_obstacle(self, has_p: bool) -> str | None:
        if self._one_columns is None and self._ten_columns is not None:
            return "Theorem 4.1 needs one_columns as well as ten_columns"
        return self._operator_obstacle()

    def _integrand(self, P: Any, Q: Any) -> Any:
        if self._one_columns is None:
            return trapezoid_integrand(*self._even_size, P, Q, len(self._tags()))
        return tree_integrand(self._tree_data(self._one_columns), P, Q)

    def _gap_bits(self) -> int:
        # Without a filter the rival is the determinant, which holds out three times as long.
        return self._l.bit_length() // (3 if self._one_columns is None else 1)

    def _trees(self) -> Iterator[TreeData]:
        """Yield the parameters of Theorem 4.1 or 4.2 for each 1-column vector."""
        if self._one_columns is not None:
            yield self._tree_data(self._one_columns)
            return
        for tag, space in self._parts:
            for block in track(blocks(space), "1-column vectors"):
                yield self._tree_data(self._column_vector(tag, ((), *block.lower)[-1]))

    def _terms_by_determinant(self, query: Query) -> Terms:
        n, l = self._even_size
        terms = determinant(n // 2, (l - 1) // 2, symmetric_trapezoid_count(n, l), query)
        copies = len(self._tags())
        return terms if copies == 1 else {key: copies * c for key, c in terms.items()}

    def _algorithms(self, weights: Weights) -> Algorithms:
        n, l = self._even_size
        is_filtered = self._one_columns is not None or self._ten_columns is not None
        obstacle = self._impossibility() or ("the set is filtered" if is_filtered else None)
        order = max(n - 1, 0)
        return {
            **super()._algorithms(weights),
            "operator": self._operator_obstacle()
            or (lambda: terms_of(sum_of_trees(order, self._trees(), *weights.for_formulas()))),
            "determinant": obstacle or (lambda: self._terms_by_determinant(weights.query)),
            "product": obstacle
            or (None if weights.query.is_count else "it needs P = Q = 1")
            or (lambda: {(0, 0): len(self._tags()) * symmetric_trapezoid_count(n, l)}),
        }
