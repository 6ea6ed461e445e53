"""Refusing work that cannot fit."""

from __future__ import annotations

from ._options import hmt_options
from ._words import size_in_words


class WorkLimitError(MemoryError, ValueError):
    r"""
    Raised before any work is done, for a job that is too large.

    EXAMPLES::

        sage: from sage_hmt import VSASMatrices
        sage: VSASMatrices(201).generating_function(algorithm='transfer')
        Traceback (most recent call last):
        ...
        WorkLimitError: ... of memory, but hmt_options.memory_limit is ...
    """

    __module__ = "sage_hmt"


def memory_obstacle(needed: int, job: str, qualifier: str = "about") -> str | None:
    """Return why a job that needs this many bytes cannot run, if it cannot."""
    limit = hmt_options.memory_limit
    if needed <= limit:
        return None
    return (
        f"{job} needs {qualifier} {size_in_words(needed)} of memory, but "
        f"hmt_options.memory_limit is {size_in_words(limit)}"
    )


def require_memory(needed: int, job: str, advice: str = "", qualifier: str = "about") -> None:
    if obstacle := memory_obstacle(needed, job, qualifier):
        raise WorkLimitError(f"{obstacle}; {advice}" if advice else obstacle)
