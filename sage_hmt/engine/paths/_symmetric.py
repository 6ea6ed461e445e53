"""The plane partitions whose tilings have a mirror symmetry, as systems of shorter paths."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from gmpy2 import mpz

from ..arrays import Rows
from ..work import require_memory
from ._counting import rank_seconds, require_small_matrix
from ._lozenges import rows_of
from ._system import Heights, PathSystems


@dataclass(frozen=True)
class SymmetricPartitions:
    """Those of even class ``k`` in the hexagon with ``n = 2 m``. They have ``m`` rows.

    Two mirrors cross each row. Between them lies its *middle*: in row ``i``, counted from 0 at the
    bottom, the parts at the places ``i + 1`` to ``2 i``. The middles are any paths from
    ``(i, 2 i + k + 1)`` to ``(2 i, i + k/2 + 1)`` that do not meet, and the rest is their image.

    EXAMPLES::

        sage: from sage_hmt.engine.paths import SymmetricPartitions
        sage: list(SymmetricPartitions(2r, 2r, count=lambda: 3r))
        [((6, 6, 3, 3), (5, 2, 2)), ((6, 6, 4, 3), (5, 2, 1)), ((6, 6, 5, 3), (4, 2))]
    """

    m: int
    k: int
    count: Callable[[], int]  # gives their number

    @cached_property
    def _systems(self) -> PathSystems:
        require_memory(400 * self.m**2, "a tiling of this order", "lower n")
        indices = range(self.m)[::-1]
        starts = [(i, 2 * i + self.k + 1) for i in indices]
        return PathSystems(starts, [(2 * i, i + self.k // 2 + 1) for i in indices])

    def _middles(self, rows: Rows) -> Heights:
        numbered = zip(range(self.m)[::-1], rows, strict=True)
        return [(2 * i + self.k + 1, *row[i + 1 : 2 * i + 1]) for i, row in numbered]

    def _whole(self, middles: Heights) -> Rows:
        m, k = self.m, self.k
        at_place: list[list[int]] = [[] for _ in range(2 * m)]
        # Left of the first mirror, the steps at place p are the images of the points (x, y) with
        # y - x = p + k + 1 that no middle visits.
        unvisited = [set(range(p, 2 * m - p)) for p in range(m)]
        for i, (_, *parts) in zip(range(m)[::-1], middles, strict=True):
            x = i
            for p in range(i, -1, -1):
                if x < 2 * i and parts[x - i] - x > p + k + 1:
                    x += 1
                unvisited[p].remove(x)
            for p, part in enumerate(parts, i + 1):
                at_place[p].append(part)
                if part <= p + k:
                    at_place[p].append(p + k + 1 - part)  # its image in the second mirror
            at_place[2 * i + 1].append(i + k // 2 + 1)  # on that mirror
        for p, points in enumerate(unvisited):
            at_place[p] += [x + p + k + 1 for x in points]
        return rows_of(at_place)

    def with_middles(self, parts: Rows) -> Rows:
        """Return the rows with these middle parts, of the right lengths, or say why none has."""
        numbered = zip(range(self.m)[::-1], parts, strict=True)
        middles = [(2 * i + self.k + 1, *row) for i, row in numbered]
        if fault := self._systems.fault(middles):
            (_, row, place, _), lowest, highest = fault
            is_low = middles[row][place] < lowest
            bound = f"at least {mpz(lowest)}" if is_low else f"at most {mpz(highest)}"
            reason = "its path meets the next one or a mirror" if is_low else "its row increases"
            raise ValueError(f"middle part {place} of row {row + 1} must be {bound}, or {reason}")
        return self._whole(middles)

    def __contains__(self, rows: Rows) -> bool:
        """Return whether a plane partition of class ``k`` is one of these."""
        crosses_mirrors = len(rows) == self.m and all(
            len(row) > 2 * i + 1
            and row[i] > 2 * i + self.k + 1 >= row[i + 1]
            and row[2 * i + 1] == i + self.k // 2 + 1
            for i, row in enumerate(reversed(rows))
        )
        return crosses_mirrors and self._whole(self._middles(rows)) == rows

    def __iter__(self) -> Iterator[Rows]:
        return map(self._whole, self._systems.walk(None, is_backward=False))

    def walk(self, start: Rows, is_backward: bool) -> Iterator[Rows]:
        """Yield the plane partitions after this one, or those before it in reverse."""
        return map(self._whole, self._systems.walk(self._middles(start), is_backward))

    def last(self) -> Rows:
        return self._whole(self._systems.last())

    def require_ranks(self) -> None:
        """Refuse if a typical rank is out of reach."""
        require_small_matrix(self.m, self.m + self.k // 2)

    def rank_seconds(self) -> float:
        return rank_seconds(self.m, self.m + self.k // 2)

    def rank(self, rows: Rows) -> int:
        self.require_ranks()
        return self._systems.rank(self._middles(rows), self.count())

    def unrank(self, rank: int) -> Rows:
        self.require_ranks()
        return self._whole(self._systems.unrank(rank, self.count()))
