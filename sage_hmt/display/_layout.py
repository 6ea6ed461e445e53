"""Arrays on a grid, as text and as LaTeX."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

Place = tuple[int, int]  # row from 0, and column


@dataclass(frozen=True)
class Layout:
    height: int
    cells: Mapping[Place, int]
    staggered: bool = False  # a row uses every other column
    is_matrix: bool = False

    @property
    def columns(self) -> range:
        used = [column for _, column in self.cells]
        return range(min(used, default=0), max(used, default=-1) + 1)

    def _table(self) -> list[list[str]]:
        columns = self.columns
        return [[str(self.cells.get((i, c), "")) for c in columns] for i in range(self.height)]

    def lines(self) -> list[str]:
        width = max((len(str(entry)) for entry in self.cells.values()), default=0)
        gap = "" if self.staggered else " "
        return [gap.join(word.rjust(width) for word in row).rstrip() for row in self._table()]

    def latex(self) -> str:
        if not self.cells:
            return r"\emptyset"
        body = " \\\\\n".join(" & ".join(row) for row in self._table())
        array = f"\\begin{{array}}{{{'c' * len(self.columns)}}}\n{body}\n\\end{{array}}"
        return rf"\left({array}\right)" if self.is_matrix else array
