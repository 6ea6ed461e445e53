"""One progress bar for a job whose sweeps report from several threads."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from typing import Self, TypeVar

from ..work import Progress

T = TypeVar("T")

_STEPS = 1000
_PIECE = 256  # items between two looks at the bar


class Meter(Progress):
    """A bar for fractions of a job. They may come from any thread; the bar's own shows them."""

    def __init__(self, label: str) -> None:
        super().__init__(label, _STEPS)
        self.news: deque[float] = deque()
        self._fraction, self._shown = 0.0, 0

    def __enter__(self) -> Self:
        super().__enter__()
        return self

    def advance(self, steps: int = 0) -> None:
        while self.news:
            self._fraction += self.news.popleft()
        shown, self._shown = self._shown, min(round(self._fraction * _STEPS), _STEPS)
        super().advance(self._shown - shown)


class Share:
    """The part of a meter that belongs to one piece of the job.

    EXAMPLES::

        sage: from sage_hmt.engine.sweep._progress import Meter, Share
        sage: meter = Meter('job')
        sage: half = Share(meter).take(0.5r)
        sage: half.report(0.25r); half.report(7r); list(meter.news)
        [0.125, 0.375]
    """

    def __init__(self, meter: Meter, size: float = 1.0) -> None:
        self._meter, self._size, self._left = meter, size, size

    def _spend(self, fraction: float) -> float:
        amount = max(min(fraction * self._size, self._left), 0.0)
        self._left -= amount
        return amount

    def take(self, fraction: float) -> Share:
        """Give a fraction of this share to a smaller piece."""
        return Share(self._meter, self._spend(fraction))

    def rest(self) -> Share:
        return self.take(1)

    def report(self, fraction: float) -> None:
        """Note that a further fraction is done, from any thread."""
        self._meter.news.append(self._spend(fraction))

    def advance(self, fraction: float) -> None:
        """Note it and show it, from the thread that opened the meter."""
        self.report(fraction)
        self._meter.advance()

    def track(self, items: Sequence[T]) -> Iterator[T]:
        """Yield the items, which make up this share in equal parts."""
        for start in range(0, len(items), _PIECE):
            yield from items[start : start + _PIECE]
            self.advance(_PIECE / len(items))
        self.advance(1)
