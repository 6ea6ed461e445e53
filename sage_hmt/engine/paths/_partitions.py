"""Column strict shifted plane partitions, as systems of paths."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, count

from ..arithmetic import IntegerMatrix
from ..arrays import Rows
from ..work import require_memory, track
from ._counting import count_paths, rank_seconds, require_small_matrix
from ._system import PathSystems


@dataclass(frozen=True)
class ShiftedPartitions:
    """Those of class ``k`` with at most ``n`` parts in a row, first ordered by their shape.

    A row with ``a + 1`` parts is a path from ``(0, a + k + 1)`` to ``(a, 1)``, and the parts are
    its heights. Shapes are in lexicographic order, which is that of the numbers whose binary digit
    ``a`` says whether there is such a row.

    EXAMPLES::

        sage: from sage_hmt.engine.paths import ShiftedPartitions
        sage: list(ShiftedPartitions(2r, 0r, count=None))
        [(), ((1,),), ((2, 1),), ((2, 2),), ((2, 2), (1,))]
    """

    n: int
    k: int
    count: Callable[[int], int]  # gives their number for any n

    def _start(self, a: int) -> tuple[int, int]:
        return 0, a + self.k + 1

    def _of_shape(self, shape: int) -> PathSystems:
        widths = _digits(shape)
        return PathSystems([*map(self._start, widths)], [(a, 1) for a in widths])

    def walk(self, start: Rows, is_backward: bool) -> Iterator[Rows]:
        """Yield the plane partitions after this one, or those before it in reverse."""
        own, step = _shape(start), -1 if is_backward else 1
        yield from self._of_shape(own).walk(start, is_backward)
        for shape in count(own + step, step):
            if shape < 0 or shape.bit_length() > self.n:
                return
            yield from self._of_shape(shape).walk(None, is_backward)

    def __iter__(self) -> Iterator[Rows]:
        return chain([()], self.walk((), is_backward=False))

    def last(self) -> Rows:
        require_memory(5 * self.n**2, "the last plane partition", "lower n")
        return tuple((length + self.k,) * length for length in range(self.n, 0, -1))

    def require_ranks(self) -> None:
        """Refuse if a typical rank is out of reach."""
        require_small_matrix(self.n, self.n + self.k)

    def rank_seconds(self) -> float:
        return rank_seconds(self.n, self.n + self.k)

    def _choose_shape(self, size: int, has_row: Callable[[int, int], bool]) -> tuple[int, int, int]:
        """Ask for each ``a < size`` from the top whether there is a row of ``a + 1`` parts.

        The function also gets the rank of the first candidate that has one. Return the shape, the
        rank of its first plane partition, and their number.
        """
        replace(self, n=size).require_ranks()
        # With 1 added to a diagonal entry, the determinant counts with and without that row.
        starts = track([*enumerate(map(self._start, range(size)))], "path counts")
        matrix = IntegerMatrix(
            [[count_paths(start, (b, 1)) + (a == b) for b in range(size)] for a, start in starts]
        )
        shape, before, total = 0, 0, self.count(size)
        for a in track(range(size)[::-1], "shape"):
            without = int(matrix.cofactors(a, total)[a])
            if has_row(a, before + without):
                matrix.add_to_diagonal(a, -1)
                shape, before, total = shape + (1 << a), before + without, total - without
            else:
                matrix.delete(a)
                total = without
        return shape, before, total

    def rank(self, rows: Rows) -> int:
        shape = _shape(rows)
        _, before, total = self._choose_shape(shape.bit_length(), lambda a, _: bool(shape >> a & 1))
        return before + self._of_shape(shape).rank(rows, total)

    def unrank(self, rank: int) -> Rows:
        size = min(self.n, rank.bit_length())  # every shape has a plane partition
        shape, before, total = self._choose_shape(size, lambda _, first: rank >= first)
        return self._of_shape(shape).unrank(rank - before, total)


def _shape(rows: Rows) -> int:
    return sum(1 << (len(row) - 1) for row in rows)


def _digits(shape: int) -> list[int]:
    """Return the places of the binary digits 1, the highest first."""
    return [a for a in reversed(range(shape.bit_length())) if shape >> a & 1]
