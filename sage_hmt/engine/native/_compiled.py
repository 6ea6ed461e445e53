"""Access to the compiled kernel, which an installation may lack."""

from __future__ import annotations

import warnings
from array import array
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from typing import Any

LANES = 8  # HMT_LANES in kernel/kernel.h
VECTOR_BYTES = 4 * LANES


@cache
def kernel() -> Any:
    """Return the compiled module, or ``None`` with one warning."""
    try:
        return import_module("._kernel", __package__)
    except ImportError:
        warnings.warn(
            "sage_hmt has no compiled kernel and runs on the Python sweep: the results are the "
            "same, but large orders are slow. Reinstall it with a C compiler to get the kernel.",
            RuntimeWarning,
            stacklevel=2,
        )
        return None


def pack(lanes: Sequence[Sequence[int]]) -> tuple[array[int], int]:
    """Interleave the inputs of the lanes; return them with the number of groups."""
    padded = [*lanes, *[lanes[-1]] * (-len(lanes) % LANES)]
    words = array("I")
    for start in range(0, len(padded), LANES):
        for vector in zip(*padded[start : start + LANES], strict=True):
            words.extend(vector)
    return words, len(padded) // LANES


def unpack(words: array[int], lanes: int, outputs: int) -> array[int]:
    """Return the ``outputs`` results of each lane in turn."""
    result = array("I")
    for lane in range(lanes):
        group, place = divmod(lane, LANES)
        start = group * outputs * LANES
        result += words[start + place : start + outputs * LANES : LANES]
    return result
