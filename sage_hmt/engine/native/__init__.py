"""Access to the compiled kernel."""

from ._compiled import LANES, VECTOR_BYTES, kernel

__all__ = ["LANES", "VECTOR_BYTES", "kernel"]
