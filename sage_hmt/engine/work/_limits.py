"""Refusing work that cannot fit, and showing the progress of work that is long."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any, TypeVar

from ._options import WorkLimitError, hmt_options

T = TypeVar("T")

BAR_DELAY = 2.0  # seconds


def _size(count: int) -> str:
    for unit, scale in (("bytes", 1), ("kB", 10**3), ("MB", 10**6), ("GB", 10**9), ("TB", 10**12)):
        if count < 999 * scale:
            return f"{count / scale:.3g} {unit}"
    return f"{Decimal(count):.1e} bytes"


def require_memory(needed: int, job: str, advice: str, qualifier: str = "about") -> None:
    if needed > hmt_options.memory_limit:
        raise WorkLimitError(
            f"{job} needs {qualifier} {_size(needed)} of memory, but hmt_options.memory_limit is "
            f"{_size(hmt_options.memory_limit)}; {advice}"
        )


def _bars_wanted() -> bool:
    if hmt_options.progress is not None:
        return hmt_options.progress
    ipython = sys.modules.get("IPython")
    return hasattr(sys, "ps1") or bool(ipython and ipython.get_ipython())


class Progress:
    """A bar that is made only once the work has lasted, so that short work pays nothing."""

    def __init__(self, label: str, total: int | None) -> None:
        self._label, self._total = label, total
        self._due = time.monotonic() + BAR_DELAY if _bars_wanted() else None
        self._done = 0
        self._bar: Any = None

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *error: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def advance(self, steps: int = 1) -> None:
        if self._bar is not None:
            self._bar.update(steps)
            return
        self._done += steps
        if self._due is not None and time.monotonic() >= self._due:
            from tqdm.auto import tqdm

            self._bar = tqdm(
                desc=self._label, total=self._total, initial=self._done, leave=False, miniters=0
            )


def track(items: Iterable[T], label: str, total: int | None = None) -> Iterator[T]:
    with Progress(label, total) as progress:
        for item in items:
            yield item
            progress.advance()
