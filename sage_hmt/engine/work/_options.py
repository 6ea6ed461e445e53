r"""The settings that govern long computations."""

from __future__ import annotations

import os
import re
from operator import index
from pathlib import Path
from typing import Any

from ._machine import usable_cores, usable_memory

_UNITS = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9, "t": 10**12}
_UNITS |= {"ki": 2**10, "mi": 2**20, "gi": 2**30, "ti": 2**40}


def _positive(value: Any, name: str) -> int:
    try:
        number = index(value)
    except TypeError:
        raise TypeError(f"{name} must be a positive integer or None, not {value!r}") from None
    if number < 1:
        raise ValueError(f"{name} must be positive, not {number}")
    return number


def _default_threads() -> int:
    # Sage's launcher exports the value 1 by itself, so that is nobody's wish.
    wish = os.environ.get("SAGE_NUM_THREADS", "").strip()
    return int(wish) if wish.isdecimal() and int(wish) > 1 else usable_cores()


class Options:
    r"""
    The class of ``hmt_options``. Assign ``None`` to a setting to restore its default.

    There is only one such object, so ``load`` and ``load_session`` return it too. They assign the
    settings that were saved with a value of their own, and leave the others as they are. (Version
    1.0 saved its ``memory_limit`` and ``threads`` even if they were the defaults.)

    EXAMPLES::

        sage: from sage_hmt import hmt_options
        sage: hmt_options
        hmt_options(memory_limit=..., threads=..., progress=None, display='list')
        sage: loads(dumps(hmt_options)) is hmt_options
        True
        sage: hmt_options.memory = 5
        Traceback (most recent call last):
        ...
        AttributeError: 'Options' object has no attribute 'memory'...
    """

    __slots__ = ("_checkpoints", "_display", "_memory_limit", "_progress", "_threads")

    def __new__(cls) -> Options:
        return hmt_options

    def __setstate__(self, state: tuple[None, dict[str, Any]]) -> None:
        for name, value in state[1].items():
            if value not in (None, "list"):  # the defaults
                setattr(self, name, value)

    def __repr__(self) -> str:
        folder = f", checkpoints={self._checkpoints!r}" if self._checkpoints else ""
        return (
            f"hmt_options(memory_limit={self.memory_limit}, threads={self.threads}, "
            f"progress={self.progress}, display={self.display!r}{folder})"
        )

    @property
    def memory_limit(self) -> int:
        r"""
        The bytes that one job may use; by default half of what the process may have.

        That is the least of the machine's memory, the limit of the process's cgroup (as Slurm,
        systemd and containers set it), and the memory that ``ulimit -v`` leaves.

        EXAMPLES::

            sage: from sage_hmt import hmt_options
            sage: hmt_options.memory_limit = '1.5 GB'
            sage: hmt_options.memory_limit
            1500000000
            sage: hmt_options.memory_limit = None
        """
        return self._memory_limit or max(1, usable_memory() // 2)

    @memory_limit.setter
    def memory_limit(self, value: int | str | None) -> None:
        if isinstance(value, str):
            match = re.fullmatch(r"(\d+(?:\.\d+)?) *([kmgt]i?|)b?", value.strip().lower())
            if not match:
                raise ValueError(f"memory_limit must be a size such as '8 GB', not {value!r}")
            value = round(float(match[1]) * _UNITS[match[2]])
        self._memory_limit = None if value is None else _positive(value, "memory_limit")

    @property
    def threads(self) -> int:
        r"""
        The number of threads that the kernel may use; by default one for each core.

        Only the cores that the process may run on count, up to the CPU quota of its cgroup. If
        the environment variable ``SAGE_NUM_THREADS`` is above 1, it gives the default instead.

        EXAMPLES::

            sage: from sage_hmt import hmt_options
            sage: hmt_options.threads = 1
            sage: hmt_options.threads
            1
            sage: hmt_options.threads = None
        """
        return self._threads or _default_threads()

    @threads.setter
    def threads(self, value: int | None) -> None:
        self._threads = None if value is None else _positive(value, "threads")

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
    def checkpoints(self) -> Path | None:
        r"""
        The folder in which long jobs keep their finished work, or ``None``, the default.

        The same call then resumes where it was stopped; see :ref:`checkpoints`.

        EXAMPLES::

            sage: from sage_hmt import VSASMatrices, hmt_options
            sage: hmt_options.checkpoints = tmp_dir()
            sage: VSASMatrices(21).generating_function().degree()
            45
            sage: list(hmt_options.checkpoints.iterdir())  # the job was small
            []
            sage: hmt_options.checkpoints = None
        """
        return Path(self._checkpoints) if self._checkpoints else None

    @checkpoints.setter
    def checkpoints(self, value: str | os.PathLike[str] | None) -> None:
        if not isinstance(value, str | os.PathLike | None):
            raise TypeError(f"checkpoints must be the path of a folder, or None, not {value!r}")
        path = None if value is None else os.fsdecode(value)
        if path is not None and (not path.strip() or "\0" in path):
            raise ValueError(f"checkpoints must be the path of a folder, or None, not {value!r}")
        # Absolute, so that it stays the same if the working directory changes.
        self._checkpoints: str | None = path and os.path.abspath(os.path.expanduser(path))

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


hmt_options = object.__new__(Options)
hmt_options.memory_limit = hmt_options.threads = None
hmt_options.progress = hmt_options.display = hmt_options.checkpoints = None
