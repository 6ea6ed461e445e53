"""Telling ``list(S)`` from ``len(S)``.

Both call ``S.__len__``, and only the first must be refused for a set that does not fit in memory.
Like ``tuple`` and ``sorted``, it makes an iterator and then asks for the length before the caller
has moved on to its next instruction.
"""

from __future__ import annotations

import inspect
import threading
import weakref
from collections.abc import Generator
from types import FrameType
from typing import Any

_latest = threading.local()


def _call(family: Any, caller: FrameType) -> tuple[int, int, int]:
    return id(family), id(caller), caller.f_lasti


def note_iterator(family: Any, iterator: Generator[Any, None, None], caller: FrameType) -> None:
    _latest.call, _latest.iterator = _call(family, caller), weakref.ref(iterator)


def is_about_to_list(family: Any, caller: FrameType) -> bool:
    if getattr(_latest, "call", None) != _call(family, caller):
        return False
    iterator = _latest.iterator()
    return iterator is not None and inspect.getgeneratorstate(iterator) == inspect.GEN_CREATED
