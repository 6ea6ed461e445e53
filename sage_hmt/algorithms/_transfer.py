"""The algorithm 'transfer': the six-vertex sweep, for every family and filter."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from math import inf

from ..engine import speeds
from ..engine.arrays import Space
from ..engine.modular import Terms, add_terms
from ..engine.sweep import grid_of, require_order, transfer, transfer_cost
from ..engine.work import Cost, WorkLimitError
from ..weights import Extent, Weights
from ._algorithm import Algorithm
from ._sizes import least_array_count


@dataclass(frozen=True)
class Transfer(Algorithm):
    """For the union of some spaces of arrays, which are built only if they are needed."""

    order: int
    spaces: Callable[[], list[Space]]
    variables: str  # that their grids know

    name, title, has_tasks = "transfer", "the transfer matrix", True
    rows_per_doubling = 2  # of the states

    def _copies(self) -> Counter[Space]:
        require_order(self.order)
        return Counter(self.spaces())

    def least_seconds(self, request: Weights) -> float:
        # The only earlier rivals are products and determinants. Sets that have one have no
        # filter, and their states keep doubling as the order grows.
        doublings = self.order // self.rows_per_doubling
        steps = self.order**2 * (1 << doublings) if self.order < 1000 else inf
        return speeds.PLAN_SECONDS + speeds.LEAST_STATE_SECONDS * steps

    def cost(self, request: Weights) -> Cost:
        try:
            spaces = self._copies()
        except WorkLimitError as refusal:
            return Cost(inf, 0, str(refusal))
        return sum(
            (transfer_cost(space, request.query) for space in spaces), Cost(speeds.TRIVIAL_SECONDS)
        )

    def extent(self, request: Weights) -> Extent | None:
        try:
            grids = [grid_of(space, request.query) for space in self._copies() if space.lengths]
        except WorkLimitError:
            return None
        if not grids:
            return Extent({}, 1)
        grid = grids[0]  # the first space contains the others
        degrees = {name: grid.degree(name) for name in request.variables}
        return Extent(degrees, grid.count_bound().bit_length() + 1)

    def run(self, request: Weights) -> Terms:
        total: Terms = {}
        for space, copies in self._copies().items():
            add_terms(total, transfer(space, request.query), copies)
        return total

    def least_count(self) -> int:
        try:
            return sum(map(least_array_count, self._copies().elements()))
        except WorkLimitError:
            return 0
