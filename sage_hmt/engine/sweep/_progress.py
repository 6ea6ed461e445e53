"""One progress bar for a job whose sweeps report from several threads."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from typing import Self, TypeVar

from ..work import Progress

T = TypeVar("T")

_STEPS = 1000
_PIECE = 256  # items between two looks at the bar


class FractionalProgress(Progress):
    """A bar for fractions of a job. Any thread may report them; the one that opened it draws."""

    def __init__(self, label: str) -> None:
        super().__init__(label, _STEPS)
        self.reported: deque[float] = deque()
        self._fraction, self._shown = 0.0, 0

    def __enter__(self) -> Self:
        super().__enter__()
        return self

    def advance(self, steps: int = 0) -> None:
        while self.reported:
            self._fraction += self.reported.popleft()
        shown, self._shown = self._shown, min(round(self._fraction * _STEPS), _STEPS)
        super().advance(self._shown - shown)


class ProgressPart:
    """The part of a bar that belongs to one piece of the job.

    EXAMPLES::

        sage: from sage_hmt.engine.sweep._progress import FractionalProgress, ProgressPart
        sage: bar = FractionalProgress('job')
        sage: half = ProgressPart(bar).take(0.5r)
        sage: half.report(0.25r); half.report(7r); list(bar.reported)
        [0.125, 0.375]
    """

    def __init__(self, bar: FractionalProgress, size: float = 1.0) -> None:
        self._bar, self._size, self._left = bar, size, size

    def _spend(self, fraction: float) -> float:
        amount = max(min(fraction * self._size, self._left), 0.0)
        self._left -= amount
        return amount

    def take(self, fraction: float) -> ProgressPart:
        """Give a fraction of this part to a smaller piece."""
        return ProgressPart(self._bar, self._spend(fraction))

    def rest(self) -> ProgressPart:
        return self.take(1)

    def report(self, fraction: float) -> None:
        """Note that a further fraction is done, from any thread."""
        self._bar.reported.append(self._spend(fraction))

    def advance(self, fraction: float) -> None:
        """Note it and show it, from the thread that opened the bar."""
        self.report(fraction)
        self._bar.advance()

    def track(self, items: Sequence[T]) -> Iterator[T]:
        """Yield the items, which together make up this part, and advance the bar."""
        for start in range(0, len(items), _PIECE):
            yield from items[start : start + _PIECE]
            self.advance(_PIECE / len(items))
        self.advance(1)
