"""Which direction to sweep in, and which sweeps are beyond any machine."""

from __future__ import annotations

from functools import lru_cache

from ..arrays import Grid, Space
from ..modular import Query
from ..native import VECTOR_BYTES
from ..work import WorkLimitError, hmt_options, magnitude, require_memory
from ._plan import SweepPlan, directions

LABEL = "transfer matrix"
_LARGEST_ORDER = 500  # beyond it, the estimate itself would take more than a second
_HOPELESS_RATIO = 30  # a direction with this many times the states is not planned in full
_FEW_STATES = 300  # such a sweep takes less time than planning the other direction


def order_obstacle(order: int) -> str | None:
    if order <= _LARGEST_ORDER:
        return None
    return f"the {LABEL} takes orders up to {_LARGEST_ORDER}, not {magnitude(order)}"


def require_order(order: int) -> None:
    """Refuse an order for which even the plan of a sweep is too much work."""
    if obstacle := order_obstacle(order):
        raise WorkLimitError(obstacle)


@lru_cache(4)  # an estimate and its run share the grid, and with it the plans
def _grid(space: Space, variables: frozenset[str]) -> Grid:
    return space.grid().keeping(variables)


def grid_of(space: Space, query: Query) -> Grid:
    """Return the grid without the variables that are 1."""
    return _grid(space, query.weighing)


def _candidates(grid: Grid) -> list[SweepPlan]:
    """Return the directions that are worth comparing."""
    plans = directions(grid)
    return plans[-1:] if plans[-1].sampled_states <= _FEW_STATES else plans


def sampled_states(grid: Grid) -> int:
    """Return a lower bound on the states of :func:`best_plan`."""
    return min(plan.sampled_states for plan in _candidates(grid))


def require_states(states: int, state_bytes: int = VECTOR_BYTES) -> None:
    """Refuse a sweep that has at least this many states, if they do not fit."""
    require_memory(2 * states * state_bytes, f"the {LABEL}", qualifier="at least")


def best_plan(grid: Grid, state_bytes: int) -> SweepPlan:
    """Return the cheaper direction among those that fit in memory, or else the smaller."""
    most = _HOPELESS_RATIO * sampled_states(grid)
    plans = [plan for plan in _candidates(grid) if plan.sampled_states <= most]
    sizes = {plan: plan.buffers * plan.states * state_bytes for plan in plans}
    fitting = [plan for plan in plans if sizes[plan] <= hmt_options.memory_limit]
    if not fitting:
        return min(plans, key=sizes.__getitem__)
    return min(fitting, key=lambda plan: plan.work)


def choose_plan(grid: Grid, state_bytes: int = VECTOR_BYTES) -> SweepPlan:
    """Return :func:`best_plan`, or refuse if its states do not fit."""
    require_states(sampled_states(grid), state_bytes)
    plan = best_plan(grid, state_bytes)
    require_memory(plan.buffers * plan.states * state_bytes, f"the {LABEL}")
    return plan
