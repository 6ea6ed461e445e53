"""What the sweep, the ranking and the samplers ask of a set of arrays."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import TYPE_CHECKING

from ._grid import Grid
from ._places import Row, Rows

if TYPE_CHECKING:
    from ._interlacing import Interlacing
    from ._symmetric import SymmetricMatrices


class Space(ABC):
    """A nonempty set of arrays, in order. It falls into *blocks*: all arrays between two bounds."""

    lengths: Row  # of the rows

    @abstractmethod
    def grid(self) -> Grid:
        """Return the model whose configurations are these arrays."""

    @abstractmethod
    def split(self, towards: Rows | None = None) -> tuple[Space | None, Space | None] | None:
        """Cut into an earlier and a later part, next to ``towards``; ``None`` for one array."""

    @abstractmethod
    def admits(self, array: Rows) -> bool:
        """Return whether an array of the set from which this one was cut belongs to it."""

    @abstractmethod
    def cuts_left(self) -> int:
        """Return about how many cuts leave one array. The number falls with every cut."""

    @abstractmethod
    def blocks(self, is_backward: bool = False, start: Rows | None = None) -> Iterator[Interlacing]:
        """Yield the blocks in order or in reverse, from the one that has the array ``start``."""

    def block_count(self) -> int:
        return 1

    def fewest_states(self) -> int:
        """Return at once a lower bound on the states of any sweep of the grid."""
        return 1

    def tied(self) -> SymmetricMatrices | None:
        """Return the set if it has no grid, because a rotation ties its distant cells together."""
        return None

    def coupling_obstacle(self) -> str | None:
        """Return why the moves of the Markov chain do not serve this set, if so."""
        return None

    def base_length(self) -> int:
        """Return the ``l`` of full trapezoids, and 0 for any other set."""
        return 0
