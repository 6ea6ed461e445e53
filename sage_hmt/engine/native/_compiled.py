"""Access to the compiled kernel, which an installation may lack."""

from __future__ import annotations

import sys
import warnings
from functools import cache
from importlib import import_module
from typing import Any

LANES = 8  # with AVX2, for which memory is planned; speeds.py has those of each instruction set
VECTOR_BYTES = 4 * LANES


@cache
def kernel() -> Any:
    """Return the compiled module, or ``None`` with one warning."""
    try:
        return import_module("._kernel", __package__)
    except ImportError:
        warnings.warn(
            "sage_hmt has no compiled kernel and runs on the Python sweep: the results are the "
            "same, but large orders are slow. Reinstall it with a C compiler, and start Sage "
            "outside the checkout, to get the kernel.",
            RuntimeWarning,
            stacklevel=2,
        )
        return None


def set_stop_flag(stop: bytearray) -> None:
    """End the tasks that watch ``stop``. The kernel reads it without the GIL, so atomically."""
    if compiled := sys.modules.get(f"{__package__}._kernel"):
        compiled.stop(stop)
    else:
        stop[0] = 1
