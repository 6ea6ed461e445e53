"""Loading Sage's graphics, and the frame and colours that all pictures share."""

from __future__ import annotations

from importlib import import_module
from importlib.util import find_spec
from typing import Any

RED, BLUE, DARK, SAND = "#c1272d", "#3f7cb6", "#1d2430", "#f3dfa2"

_LARGEST_INCHES = 9.0


def graphics() -> Any:
    """Return ``sage.plot.all``. It is loaded late because it is slow to import."""
    if find_spec("sage.all") is None:
        import_module("sage.all__sagemath_plot")
    return import_module("sage.plot.all")


def framed(picture: Any, width: float, height: float, inches_per_unit: float) -> Any:
    """Show the picture without axes, at a size that suits its extent."""
    width, height = max(width, 1), max(height, 1)
    scale = min(inches_per_unit, _LARGEST_INCHES / max(width, height))
    picture.set_aspect_ratio(1)
    size = [max(width * scale, 0.5), max(height * scale, 0.5)]
    picture._set_extra_kwds({**picture._extra_kwds, "axes": False, "frame": False, "figsize": size})
    return picture
