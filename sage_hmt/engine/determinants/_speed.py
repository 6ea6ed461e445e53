"""How many determinants the kernel evaluates at once on this processor, and how fast."""

from __future__ import annotations

from typing import NamedTuple

from .. import native


class Speed(NamedTuple):
    lanes: int
    picoseconds: int  # for one term of a scalar product, in all lanes

    def nanoseconds(self, products: int) -> int:
        return products * self.picoseconds // 1000 + 1


_SPEEDS = {"AVX-512": Speed(16, 700), "AVX2": Speed(8, 600), "portable": Speed(8, 2200)}


def kernel_speed() -> Speed | None:
    """Return the speed of the instruction set in use, or ``None`` without the kernel."""
    return _SPEEDS.get(native.instruction_set() or "")
