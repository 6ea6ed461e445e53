"""Counting paths that do not meet, by the lemma of Lindström, Gessel and Viennot."""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul
from typing import Any

from gmpy2 import mpz

from .. import speeds
from ..arithmetic import IntegerMatrix
from ..modular import binomial
from ..work import WorkLimitError, size_in_words

Point = tuple[int, int]

# One linear system of this length takes FLINT many seconds, and a rank needs thousands of them.
_MOST_MATRIX_BYTES = 10**7


def count_paths(start: Point, end: Point) -> Any:
    """Return the number of paths by steps to the right and down."""
    right, down = end[0] - start[0], start[1] - end[1]
    return binomial(right + down, right) if right >= 0 and down >= 0 else mpz(0)


def _matrix_bytes(size: int, height: int) -> int:
    """For ``size`` paths of up to ``size`` steps right and ``height`` steps down."""
    return size**3 * (1 + (height // max(size, 1)).bit_length()) // 8


def rank_seconds(size: int, height: int) -> float:
    length = min(_matrix_bytes(size, height), 10**100)
    return speeds.PATH_STEP_SECONDS * min(size, 10**100) ** 2 + speeds.PATH_BYTE_SECONDS * length**2


def require_small_matrix(size: int, height: int) -> None:
    if (length := _matrix_bytes(size, height)) > _MOST_MATRIX_BYTES:
        raise WorkLimitError(
            f"ranks and random elements need determinants of up to {size_in_words(length)}, but "
            f"the limit is {size_in_words(_MOST_MATRIX_BYTES)}; lower n or k"
        )


class Completions:
    """The number of ways to lead paths from where they stand to their ends, as they move on.

    It is the determinant whose entry ``(i, j)`` counts the paths from point ``i`` to end ``j``.
    That is linear in each row, so the same cofactors serve all points to which a path may move.

    EXAMPLES::

        sage: from sage_hmt.engine.paths._counting import Completions
        sage: completions = Completions([(0r, 2r), (0r, 1r)], [(2r, 0r), (1r, 0r)], count=3r)
        sage: completions.count, completions.count_from(0r, (1r, 2r))
        (mpz(3), mpz(3))
        sage: completions.move(0r, (1r, 2r))
        sage: completions.move(1r, (1r, 0r))
        sage: completions.count
        mpz(2)
    """

    def __init__(self, points: Sequence[Point], ends: Sequence[Point], count: int) -> None:
        self.ends, self.count = [*ends], mpz(count)
        self._matrix = IntegerMatrix([*map(self._row, points)])
        self._cofactors: dict[int, list[Any]] = {}

    def _row(self, point: Point) -> list[Any]:
        return [count_paths(point, end) for end in self.ends]

    def count_from(self, i: int, point: Point) -> Any:
        """Return what the count would be if path ``i`` stood at this point."""
        if i not in self._cofactors:
            self._cofactors[i] = self._matrix.cofactors(i, self.count)
        return sum(map(mul, self._cofactors[i], self._row(point)))

    def move(self, i: int, point: Point, is_forced: bool = False) -> None:
        """Move path ``i`` on. If it had no other way to go, the count stays as it is."""
        if not is_forced:
            self.count = self.count_from(i, point)
        self._matrix.set_row(i, self._row(point))
        self._cofactors = {}

    def drop_last(self) -> None:
        """Forget the last path, once all others stand to the right of its end."""
        self.ends.pop()
        self._matrix.delete(len(self.ends))
        self._cofactors = {}
