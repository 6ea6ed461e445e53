"""Finding an array by its rank or by chance."""

from . import _ranking as ranking
from ._draw import draw

__all__ = ["draw", "ranking"]
