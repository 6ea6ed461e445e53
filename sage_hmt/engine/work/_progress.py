"""Progress bars, each with a total and a time left."""

from __future__ import annotations

import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sized
from functools import cache
from inspect import CO_GENERATOR
from types import FrameType
from typing import Any, TypeVar, cast

from ._interrupts import raise_deferred_interrupt
from ._options import hmt_options
from ._words import magnitude

T = TypeVar("T")
Total = int | Callable[[], int]  # a function is called only when the bar appears

BAR_DELAY = 2.0  # seconds
_ENDLESS = 10**15  # steps: years at any speed, and soon too many for tqdm's floats


class _Open(threading.local):
    outermost: Progress | None = None


_open = _Open()


def _callers() -> Iterator[FrameType]:
    """Yield the frames of the running functions other than generators, the innermost first."""
    frame: FrameType | None = sys._getframe()
    while frame is not None:
        if not frame.f_code.co_flags & CO_GENERATOR:
            yield frame
        frame = frame.f_back


def _bars_wanted() -> bool:
    if hmt_options.progress is not None:
        return hmt_options.progress
    ipython = sys.modules.get("IPython")
    return hasattr(sys, "ps1") or bool(ipython and ipython.get_ipython())


@cache
def _bar_class() -> Any:
    widgets = sys.modules.get("ipywidgets")
    # Debian's Sage has version 6, with which tqdm's widget fails.
    if widgets and int(widgets.__version__.partition(".")[0]) < 7:
        from tqdm import tqdm
    else:
        from tqdm.auto import tqdm

    # tqdm's own lock is one of multiprocessing, and making it would fix the start method.
    return type("Bar", (tqdm,), {"_lock": threading.RLock(), "monitor_interval": 0})


class Progress:
    """A bar that is made only once the work has lasted, so that short work pays nothing.

    One job has one bar: inside an open ``Progress``, others only keep its clock running.
    """

    def __init__(self, label: str, total: Total, loop: FrameType | None = None) -> None:
        self._label, self._total, self._loop = label, total, loop
        self._done = 0
        self._due: float | None = None
        self._outer: Progress | None = None
        self._bar: Any = None

    def __enter__(self) -> Progress:
        if _open.outermost is not None and _open.outermost._is_abandoned():
            _open.outermost.__exit__()
        self._outer = _open.outermost
        if self._outer is None and _bars_wanted():
            self._due = time.monotonic() + BAR_DELAY
            _open.outermost = self
        return self

    def __exit__(self, *error: object) -> None:
        if _open.outermost is self:
            _open.outermost = None
        self._due = self._loop = None
        if self._bar is not None:
            self._bar.close()

    def _is_abandoned(self) -> bool:
        """Return whether the loop over :func:`track` has been left.

        After Ctrl-C, the session's last traceback may keep that generator open for good.
        """
        return self._loop is not None and all(frame is not self._loop for frame in _callers())

    def advance(self, steps: int = 1) -> None:
        raise_deferred_interrupt()
        if self._outer is not None:
            self._outer.advance(0)
        elif self._bar is not None:
            self._bar.update(steps)
        else:
            self._done += steps
            if self._due is not None and time.monotonic() >= self._due:
                self._due = None  # finding the total may advance inner bars
                self._show()

    def _show(self) -> None:
        total = int(self._total() if callable(self._total) else self._total)
        options: dict[str, Any] = {"total": total}
        if total >= _ENDLESS:
            options = {"bar_format": f"{{desc}}: {{n}}/{magnitude(total)} [{{elapsed}}<years]"}
        self._bar = _bar_class()(
            desc=self._label, initial=self._done, leave=False, miniters=0, smoothing=0, **options
        )


def track(items: Iterable[T], label: str, total: Total | None = None) -> Iterator[T]:
    """Yield the items under a bar. The total may be left out if they have a length."""
    if total is None:
        total = len(cast(Sized, items))
    with Progress(label, total, loop=next(_callers(), None)) as progress:
        for item in items:
            yield item
            progress.advance()
