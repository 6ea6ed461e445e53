"""What matrices, symmetric triangles and trapezoids of alternating signs share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from sage.rings.integer_ring import ZZ

from ..._input import written
from ...display import Cell, Figure, Marks, Palette, sign_figure, switch
from ...engine.arrays import Decoder, Row, Rows, Sign
from ..base.element import Array, require_lengths
from ..base.entries import Fixed, Place

_CACHED_ROWS = 1 << 14


def centred(rows: Rows) -> Iterator[tuple[int, int, int]]:
    """Yield row, column and entry, from 0; the top row spans all columns."""
    for i, row in enumerate(rows):
        for column, entry in enumerate(row, (len(rows[0]) - len(row)) // 2):
            yield i, column, entry


def without_padding(rows: Rows, l: int) -> Rows:
    """Return the rows of a trapezoid, which may be given as a rectangle padded with zeros."""
    width = 2 * len(rows) + l - 2
    if len(rows) > 1 and all(len(row) == width for row in rows):
        for i, row in enumerate(rows):
            if any(row[:i] + row[width - i :]):
                raise ValueError(f"row {i + 1} has a nonzero entry outside the trapezoid")
        return tuple(row[i : width - i] for i, row in enumerate(rows))
    require_lengths(rows, range(width, l - 1, -2))
    return rows


def base_length(rows: Rows) -> int:
    """Return the ``l`` of a trapezoid, padded or not."""
    l = len(rows[0]) - 2 * len(rows) + 2 if rows else 3
    if l < 1:
        raise ValueError(f"row 1 must have length {2 * len(rows) - 1} or more, not {len(rows[0])}")
    return l


def require_alternating(rows: Rows, zero_columns: range, last_row_free: bool = False) -> None:
    """Check the signs along rows and columns, the row sums, and the columns with sum 0."""
    sums = [0] * (len(rows[0]) if rows else 0)
    for i, row in enumerate(rows, 1):
        running, offset = 0, (len(sums) - len(row)) // 2
        for j, entry in enumerate(row):
            if not entry:
                continue
            running += entry
            sums[offset + j] += entry
            place = f"entry {j + 1} of row {i} is {entry if entry in (1, -1) else written(entry)}"
            if entry not in (1, -1):
                raise ValueError(f"{place}, but must be -1, 0 or 1")
            for line, total in (("row", running), ("column", sums[offset + j])):
                if total not in (0, 1):
                    raise ValueError(f"{place}, but the signs in its {line} must alternate from 1")
        if running != 1 and not (last_row_free and i == len(rows)):
            raise ValueError(f"row {i} must have sum 1, not 0")
    for column in zero_columns if rows else ():
        if sums[column]:
            raise ValueError(f"the central column {column + 1} (from the left) must have sum 0")


def require_symmetric(rows: Rows) -> None:
    for i, row in enumerate(rows, 1):
        if row != row[::-1]:
            raise ValueError(f"row {i} is not symmetric")


def one_positions(rows: Rows, first: int, last: int) -> Rows:
    """Return the columns up to ``last`` with partial sum 1 after each row, from ``first``."""
    ones: set[int] = set()
    result = []
    for row in rows:
        start = first + (len(rows[0]) - len(row)) // 2
        ones ^= {column for column, entry in enumerate(row, start) if entry and column <= last}
        result.append(tuple(sorted(ones)))
    return tuple(result)


def sign_decoder(spans: Sequence[range], mirrored: bool, foot: Rows = ()) -> Decoder:
    """Return the inverse of :func:`one_positions`, for rows with these columns.

    A mirrored array has a top row that is zero in its left half, and so not in the array; its
    central column alternates.
    """

    @lru_cache(_CACHED_ROWS)
    def signs(i: int, above: Row, row: Row) -> Row:
        span = spans[i + mirrored]
        entries = [0] * len(span)
        for column in {*above} ^ {*row}:
            entries[column - span.start] = 1 if column in row else -1
        return (*entries, 1 if i % 2 else -1, *reversed(entries)) if mirrored else tuple(entries)

    return Decoder(signs, (signs(-1, (), ()),) if mirrored and spans else (), foot)


def mirrored_place(i: int, j: int, span: range) -> Place:
    """Return the place of ``x[i][j]`` in a symmetric array whose row has ``span`` as left half.

    EXAMPLES::

        sage: from sage_hmt.families.shapes.sign_arrays import mirrored_place
        sage: [mirrored_place(1, j, range(1, 2)) for j in range(3)]
        [Sign(row=1, column=1), Fixed(value=-1), Sign(row=1, column=1)]
    """
    half = span.stop - span.start
    if j == half:
        return Fixed(-1 if i % 2 else 1)
    if i == 0:
        return Fixed(0)
    return Sign(i, span.start + min(j, 2 * half - j))


class SignArray(Array):
    r"""
    An array of centred rows with entries `-1`, `0` and `1`.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: print(latex(VSASTriangles(3)[0]))
        \begin{array}{ccccc}
        0 & 0 & 1 & 0 & 0 \\
         & 1 & -1 & 1 &  \\
         &  & 1 &  &
        \end{array}
    """

    _is_symmetric = True
    _small_labels = "signs"

    def _counted_minus_ones(self) -> list[tuple[int, int]]:
        width = len(self._rows[0]) if self._rows else 0
        limit = width // 2 if self._is_symmetric else width
        return [(i, c) for i, c, entry in centred(self._rows) if entry < 0 and c < limit]

    def _column_letters(self) -> dict[int, str]:
        """Return the variables that a column counts for, by its place from 0."""
        return {}

    def _cell_letters(self) -> dict[Cell, str]:
        """Return the variable, other than Q, that a single cell counts for."""
        return {}

    def _marked_columns(self, weights: str) -> Iterator[tuple[Cell, str]]:
        """Yield the lowest cell of each column that counts for one of these, with those."""
        for place, letters in self._column_letters().items():
            depth = min(place, len(self._rows[0]) - 1 - place, len(self._rows) - 1)
            if marked := "".join(x for x in letters if x in weights):
                yield (depth, place), marked

    def _column_names(self) -> dict[int, int]:
        return {column: column + 1 for column in range(len(self._rows))}

    def _marks(self, weights: str, has_indices: bool) -> Marks:
        return Marks(
            circled=self._counted_minus_ones() if "Q" in weights else (),
            filled={cell: x for cell, x in self._cell_letters().items() if x in weights},
            columns=dict(self._marked_columns(weights)),
            column_names=self._column_names() if has_indices else {},
        )

    def _figure(
        self, palette: Palette, labels: Any = None, marks: Any = None, indices: Any = False
    ) -> Figure:
        weights, has_indices = self._weights_to_mark(marks), bool(switch(indices, "indices"))
        return sign_figure(
            self._layout(), lambda: self._marks(weights, has_indices), palette, labels
        )

    def q_statistic(self) -> Any:
        r"""
        Return the number of entries `-1`, or of their orbits in a symmetric family.

        Those that the symmetry forces are left out, such as the ones in the central column.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: x = VSASTrapezoids(4, 3).last()
            sage: x.q_statistic(), x.to_alternating_sign_trapezoid().q_statistic()
            (1, 4)
        """
        return ZZ(len(self._counted_minus_ones()))

    def number_negative_ones(self) -> Any:
        r"""
        Return the number of all entries `-1`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: [A.number_negative_ones() for A in VSASMatrices(5)]
            [2, 4, 2]
        """
        return ZZ(sum(row.count(-1) for row in self._rows))

    def to_matrix(self) -> Any:
        r"""
        Return the array as an integer matrix, padded with zeros.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTriangles(3)[0].to_matrix()
            [ 0  0  1  0  0]
            [ 0  1 -1  1  0]
            [ 0  0  1  0  0]
        """
        from sage.matrix.constructor import matrix

        width = len(self._rows[0]) if self._rows else 0
        nonzero = {(i, c): entry for i, c, entry in centred(self._rows) if entry}
        return matrix(ZZ, len(self._rows), width, nonzero, sparse=False)

    def plot(self, labels: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of the array.

        Each `-1` that counts for `Q` is circled and each column that counts for `P` is shaded, so
        a symmetric array has marks in its left half only.

        INPUT:

        - ``labels`` -- ``True`` writes the entries, and is the default up to 20 rows and 40
          columns. ``'signs'`` draws `+` and `-` in a grid. ``False`` gives coloured cells without
          marks: `1` is dark, `-1` is red, and a zero has one of four pale colours for the partial
          sums of its row and column, so that a frozen region has one colour.
        - ``marks`` -- by default those of ``weight``; letters such as ``'P'`` or ``'QRST'``,
          ``True`` for all, or ``False``. A column that counts for `R`, `S` or `T` has the letter
          under it, and a star stands for the factor `S + T - Q`. A cell of a matrix that counts for
          another variable than `Q` is filled.
        - ``indices`` -- whether to number the columns
        - ``options`` -- ``style='bw'``, ``colors``, ``fontsize``, ``figsize`` and the others that
          ``tikz`` lists, and those of Sage's ``show``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTrapezoids(6, 9)[60].plot(indices=True, figsize=4)
            Graphics object consisting of 1 graphics primitive
            sage: VSASMatrices(31).random_element().plot(colors={'minus_one': 'orange'})
            Graphics object consisting of 1 graphics primitive
        """
        return self._plot(labels=labels, **options)
