"""Arrays on a grid, as text and as LaTeX."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from ..engine.work import hmt_options, require_memory
from ._export import Exportable
from ._numbers import exact_latex, exact_text, nested_text

Cell = tuple[int, int]  # row from 0, and column


@dataclass(frozen=True)
class Layout:
    """Rows of numbers, centred under the first unless they are staggered.

    Staggered rows use every other column, and short ones have lost their first entries.

    EXAMPLES::

        sage: from sage_hmt.display._layout import Layout
        sage: Layout([[7], [5], [9]], is_staggered=True).cells
        {(0, 1): 7, (1, 0): 5, (2, 1): 9}
        sage: Layout([[1, 2, 3], [4]]).lines()
        ['1 2 3', '  4']
    """

    rows: Sequence[Sequence[Any]]
    is_staggered: bool = False
    is_matrix: bool = False
    is_upside_down: bool = False  # of staggered rows: the longest is on top

    @cached_property
    def size(self) -> int:
        return sum(map(len, self.rows))

    def columns_of(self, i: int) -> range:
        """Return the columns of the entries of row ``i``."""
        length = len(self.rows[i])
        if self.is_staggered:
            depth = len(self.rows) - 1 - i if self.is_upside_down else i
            return range(3 - depth % 2 - 2 * length, 2, 2)
        start = (len(self.rows[0]) - length) // 2
        return range(start, start + length)

    @cached_property
    def columns(self) -> range:
        spans = [span for span in map(self.columns_of, range(len(self.rows))) if span]
        if not spans:
            return range(0)
        return range(min(span[0] for span in spans), max(span[-1] for span in spans) + 1)

    @cached_property
    def cells(self) -> Mapping[Cell, Any]:
        return {
            (i, column): entry
            for i, row in enumerate(self.rows)
            for column, entry in zip(self.columns_of(i), row, strict=True)
        }

    def _table(self, write: Callable[[Any], str]) -> list[list[str]]:
        words = {cell: write(entry) for cell, entry in self.cells.items()}
        return [[words.get((i, c), "") for c in self.columns] for i in range(len(self.rows))]

    def lines(self, write: Callable[[Any], str] = exact_text) -> list[str]:
        table = self._table(write)
        width = max((len(word) for row in table for word in row), default=0)
        size = 3 * width * len(self.rows) * len(self.columns)
        require_memory(size, "the array as aligned text", "print its rows() instead")
        gap = "" if self.is_staggered else " "
        return [gap.join(word.rjust(width) for word in row).rstrip() for row in table]

    def latex(self) -> str:
        if not self.columns:
            return r"\emptyset"
        body = " \\\\\n".join(" & ".join(row) for row in self._table(exact_latex))
        array = f"\\begin{{array}}{{{'c' * len(self.columns)}}}\n{body}\n\\end{{array}}"
        return rf"\left({array}\right)" if self.is_matrix else array


class Printable(Exportable):
    """Rows of numbers that Sage prints and typesets in their layout."""

    def _layout(self) -> Layout:
        raise NotImplementedError

    def _repr_(self) -> str:
        layout = self._layout()
        if hmt_options.display == "grid" and layout.size:
            return "\n".join(layout.lines())
        return nested_text(layout.rows)

    def _repr_option(self, key: str) -> bool:
        """Make Sage print the members of a list side by side, if they take several lines."""
        return key == "ascii_art" and hmt_options.display == "grid"

    def _ascii_art_(self) -> Any:
        return AsciiArt(self._layout().lines())

    def _unicode_art_(self) -> Any:
        return UnicodeArt([line.replace("-", "\N{MINUS SIGN}") for line in self._layout().lines()])

    def _latex_(self) -> str:
        return self._layout().latex()
