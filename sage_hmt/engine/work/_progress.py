"""Progress bars, each with a total and a time left."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Sized
from typing import Any, TypeVar, cast
from weakref import ref

from ..._sage import has_old_widgets
from ._interrupts import raise_deferred_interrupt
from ._options import hmt_options
from ._words import magnitude

T = TypeVar("T")
Total = int | Callable[[], int]  # a function is called only when the bar appears

BAR_DELAY = 2.0  # seconds
_ENDLESS = 10**15  # steps: years at any speed, and soon too many for tqdm's floats
# tqdm's own lock is one of multiprocessing, and making it would fix the start method.
_LOCK = threading.RLock()


class _Open(threading.local):
    outermost: ref[Progress] | None = None  # weak, since an interrupt can skip __exit__


_open = _Open()
os.register_at_fork(after_in_child=lambda: setattr(_open, "outermost", None))  # not its job


def _bars_wanted() -> bool:
    if hmt_options.progress is not None:
        return hmt_options.progress
    ipython = sys.modules.get("IPython")
    return hasattr(sys, "ps1") or bool(ipython and ipython.get_ipython())


def _bar_class() -> Any:
    if has_old_widgets():
        from tqdm import tqdm
    else:
        from tqdm.auto import tqdm

    return type("Bar", (tqdm,), {"_lock": _LOCK, "monitor_interval": 0})


class Progress:
    """A bar that is made only once the work has lasted, so that short work pays nothing.

    One job has one bar: inside the ``with`` block of a ``Progress``, others only keep its clock
    running.
    """

    def __init__(self, label: str, total: Total) -> None:
        self._label, self._total = label, total
        self._done = 0
        self._due: float | None = None
        self._outer: Progress | None = None
        self._bar: Any = None

    def _start(self) -> None:
        self._outer = _open.outermost() if _open.outermost else None
        if self._outer is None and _bars_wanted():
            self._due = time.monotonic() + BAR_DELAY

    def __enter__(self) -> Progress:
        self._start()
        if self._due is not None:
            _open.outermost = ref(self)
        return self

    def __exit__(self, *error: object) -> None:
        if self._outer is None:
            _open.outermost = None
        self._due = None
        if self._bar is not None:
            self._bar.close()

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
    """Yield the items under a bar. The total may be left out if they have a length.

    A long job within the loop gets a second bar. A generator cannot tell when its loop has been
    left, so if it hid other bars, it would go on hiding them after Ctrl-C.
    """
    progress = Progress(label, len(cast(Sized, items)) if total is None else total)
    progress._start()
    try:
        for item in items:
            yield item
            progress.advance()
    finally:
        # This may run in the garbage collector, where any call could swallow an interrupt.
        if progress._bar is not None:
            progress._bar.close()
