"""Column strict shifted plane partitions, as systems of paths."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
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
        sage: list(ShiftedPartitions(2r, 0r))
        [(), ((1,),), ((2, 1),), ((2, 2),), ((2, 2), (1,))]
    """

    n: int
    k: int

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

    def _counts(self, size: int) -> IntegerMatrix:
        """Return the numbers of paths from each start to each end."""
        ShiftedPartitions(size, self.k).require_ranks()
        starts = track([*map(self._start, range(size))], "path counts")
        return IntegerMatrix(
            [[count_paths(start, (b, 1)) for b in range(size)] for start in starts]
        )

    def rank(self, rows: Rows) -> int:
        shape = _shape(rows)
        counts = self._counts(shape.bit_length())
        lengths = track([*map(len, rows)], "shape")
        before = sum(
            _count_with(counts, shape >> length << length, length - 1) for length in lengths
        )
        return before + self._of_shape(shape).rank(rows)

    def unrank(self, rank: int) -> Rows:
        size = min(self.n, rank.bit_length())  # every shape has a plane partition
        shape, counts = 0, self._counts(size)
        for a in track(range(size)[::-1], "shape"):
            if rank >= (without_row := _count_with(counts, shape, a)):
                rank -= without_row
                shape += 1 << a
        return self._of_shape(shape).unrank(rank)


def _shape(rows: Rows) -> int:
    return sum(1 << (len(row) - 1) for row in rows)


def _digits(shape: int) -> list[int]:
    """Return the places of the binary digits 1, the highest first."""
    return [a for a in reversed(range(shape.bit_length())) if shape >> a & 1]


def _count_with(counts: IntegerMatrix, shape: int, free: int) -> int:
    """Count the plane partitions with the rows of ``shape``, and any of at most ``free`` parts.

    Adding 1 to a diagonal entry sums the determinants with and without that row and column.
    """
    return int(counts.minor([*range(free), *_digits(shape)], raised=free))
