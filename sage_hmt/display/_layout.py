"""Arrays on a grid, as text and as LaTeX."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from .._input import written
from ..engine.work import require_memory

Cell = tuple[int, int]  # row from 0, and column


def exact_text(number: Any) -> str:
    """Return an integer or a Sage rational as text, however long it is."""
    return written(number) if isinstance(number, int) else str(number)


def exact_latex(number: Any) -> str:
    return written(number) if isinstance(number, int) else str(number._latex_())


def decimal_text(number: Any, places: int) -> str:
    """Return a Sage rational, rounded once to this many decimal places."""
    require_memory(10 * places, "a number with so many digits", "ask for fewer")
    scaled = (number * 10**places).round("even")
    digits = str(abs(scaled)).rjust(places + 1, "0")
    sign = "-" if scaled < 0 else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}" if places else sign + digits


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

    def columns_of(self, i: int) -> range:
        """Return the columns of the entries of row ``i``."""
        length = len(self.rows[i])
        if self.is_staggered:
            return range(3 - i % 2 - 2 * length, 2, 2)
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
        gap = "" if self.is_staggered else " "
        return [gap.join(word.rjust(width) for word in row).rstrip() for row in table]

    def latex(self) -> str:
        if not self.columns:
            return r"\emptyset"
        body = " \\\\\n".join(" & ".join(row) for row in self._table(exact_latex))
        array = f"\\begin{{array}}{{{'c' * len(self.columns)}}}\n{body}\n\\end{{array}}"
        return rf"\left({array}\right)" if self.is_matrix else array
