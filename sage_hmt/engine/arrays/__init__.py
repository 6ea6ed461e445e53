"""Interlacing arrays, and the six-vertex grid that they become."""

from . import _vertices as vertices
from ._grid import Cell, Grid, Row, Rows
from ._interlacing import Interlacing, halved_lengths
from ._listing import Decoder, arrays
from ._staircase import (
    ELEVEN,
    SUM_ZERO,
    TEN,
    Space,
    block_count,
    blocks,
    fewest_states,
    full_trapezoids,
    halved_trapezoids,
)
from ._trees import deleted_entries, patterns, trees

__all__ = [
    "ELEVEN",
    "SUM_ZERO",
    "TEN",
    "Cell",
    "Decoder",
    "Grid",
    "Interlacing",
    "Row",
    "Rows",
    "Space",
    "arrays",
    "block_count",
    "blocks",
    "deleted_entries",
    "fewest_states",
    "full_trapezoids",
    "halved_lengths",
    "halved_trapezoids",
    "patterns",
    "trees",
    "vertices",
]
