"""Publishing classes under ``sage_hmt``, so that pickles do not depend on the file layout."""

from __future__ import annotations

import inspect
import sys
from typing import TypeVar

T = TypeVar("T", bound=type)


def public(cls: T) -> T:
    """Name the class ``sage_hmt.<name>``, and keep its source within reach of ``??``."""
    home = sys.modules[cls.__module__]

    def source_lines() -> tuple[list[str], int]:
        lines = inspect.getsource(home).splitlines(keepends=True)
        start = next(i for i, line in enumerate(lines) if line.startswith(f"class {cls.__name__}("))
        return list(inspect.getblock(lines[start:])), start + 1

    setattr(cls, "_sage_src_lines_", staticmethod(source_lines))  # noqa: B010
    cls.__module__ = "sage_hmt"
    return cls
