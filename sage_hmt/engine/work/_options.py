r"""The settings that govern long computations."""

from __future__ import annotations

import os
import re
from operator import index
from pathlib import Path
from typing import Any

_UNITS = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9, "t": 10**12}
_UNITS |= {"ki": 2**10, "mi": 2**20, "gi": 2**30, "ti": 2**40}
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


class WorkLimitError(MemoryError, ValueError):
    r"""
    Raised before any work is done, for a job that is too large.

    EXAMPLES::

        sage: from sage_hmt import VSASMatrices
        sage: VSASMatrices(201).generating_function()
        Traceback (most recent call last):
        ...
        WorkLimitError: the transfer matrix needs at least 1.3e+31 bytes of memory...
    """

    __module__ = "sage_hmt"


def _machine_memory() -> int:
    sizes = [os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")]
    for path in map(Path, _CONTAINER_LIMITS):
        if os.access(path, os.R_OK) and (text := path.read_text().strip()).isdigit():
            sizes.append(int(text))
    return min(sizes)


def _machine_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _positive(value: Any, name: str) -> int:
    try:
        number = index(value)
    except TypeError:
        raise TypeError(f"{name} must be a positive integer or None, not {value!r}") from None
    if number < 1:
        raise ValueError(f"{name} must be positive, not {number}")
    return number


class Options:
    r"""
    The class of ``hmt_options``. Assign ``None`` to a setting to restore its default.

    EXAMPLES::

        sage: from sage_hmt import hmt_options
        sage: hmt_options
        hmt_options(memory_limit=..., threads=..., progress=None, display='list')
        sage: hmt_options.memory = 5
        Traceback (most recent call last):
        ...
        AttributeError: 'Options' object has no attribute 'memory'...
    """

    __slots__ = ("_display", "_memory_limit", "_progress", "_threads")

    def __init__(self) -> None:
        self.memory_limit = self.threads = None
        self.progress = self.display = None

    def __repr__(self) -> str:
        return (
            f"hmt_options(memory_limit={self.memory_limit}, threads={self.threads}, "
            f"progress={self.progress}, display={self.display!r})"
        )

    @property
    def memory_limit(self) -> int:
        r"""
        The bytes that one job may use; by default half of the machine's memory.

        EXAMPLES::

            sage: from sage_hmt import hmt_options
            sage: hmt_options.memory_limit = '1.5 GB'
            sage: hmt_options.memory_limit
            1500000000
            sage: hmt_options.memory_limit = None
        """
        return self._memory_limit

    @memory_limit.setter
    def memory_limit(self, value: int | str | None) -> None:
        if value is None:
            value = _machine_memory() // 2
        elif isinstance(value, str):
            match = re.fullmatch(r"(\d+(?:\.\d+)?) *([kmgt]i?|)b?", value.strip().lower())
            if not match:
                raise ValueError(f"memory_limit must be a size such as '8 GB', not {value!r}")
            value = round(float(match[1]) * _UNITS[match[2]])
        self._memory_limit: int = _positive(value, "memory_limit")

    @property
    def threads(self) -> int:
        r"""
        The number of threads that the kernel may use; by default one for each core.

        EXAMPLES::

            sage: from sage_hmt import hmt_options
            sage: hmt_options.threads = 1
            sage: hmt_options.threads
            1
            sage: hmt_options.threads = None
        """
        return self._threads

    @threads.setter
    def threads(self, value: int | None) -> None:
        self._threads: int = _machine_cores() if value is None else _positive(value, "threads")

    @property
    def progress(self) -> bool | None:
        r"""
        Whether work of more than a few seconds shows a progress bar.

        The default ``None`` shows one at a prompt and in a notebook, but not in a script.

        EXAMPLES::

            sage: from sage_hmt import hmt_options
            sage: hmt_options.progress = False
            sage: hmt_options.progress
            False
            sage: hmt_options.progress = None
        """
        return self._progress

    @progress.setter
    def progress(self, value: bool | None) -> None:
        if value not in (None, True, False):
            raise TypeError(f"progress must be True, False or None, not {value!r}")
        self._progress: bool | None = None if value is None else bool(value)

    @property
    def display(self) -> str:
        r"""
        How elements print: as a ``'list'`` of rows, the default, or as a ``'grid'``.

        EXAMPLES::

            sage: from sage_hmt import hmt_options
            sage: hmt_options.display = 'grid'
            sage: hmt_options.display
            'grid'
            sage: hmt_options.display = None
        """
        return self._display

    @display.setter
    def display(self, value: str | None) -> None:
        word = "list" if value is None else str(value).strip().lower()
        if word not in ("list", "grid"):
            raise ValueError(f"display must be 'list' or 'grid', not {value!r}")
        self._display: str = word


hmt_options = Options()
