"""Drawing an array from several sets at once, by the cheaper of two exact methods."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from ..arrays import Rows, Space
from ..sweep import choose_plan, require_order
from ..work import WorkLimitError
from . import _coupling, _ranking
from ._ranking import RandomBelow

_SMALL_SET = 1000
_LARGEST_COUNTED_ORDER = 60
_FAST_MIXING_Q = 4  # beyond it the model is antiferroelectric, and the chain slows down
_PATIENCE_NS = 60 * 10**9


@lru_cache(16)
def _is_counting_cheaper(space: Space, is_mixing_slow: bool) -> bool:
    if not 0 < len(space.lengths) <= _LARGEST_COUNTED_ORDER:
        return False
    grid = space.grid()
    if grid.count_bound() <= _SMALL_SET:
        return True
    try:
        work = choose_plan(grid).work * (1 + grid.count_bound().bit_length() // 240)
    except WorkLimitError:
        return False
    # Rough times in nanoseconds.
    counting = sum(space.lengths) * grid.width.bit_length() * (10**6 + work) // 2
    coupling = 30 * grid.order * grid.width * (grid.order + grid.width) ** 2
    return counting < (max(coupling, _PATIENCE_NS) if is_mixing_slow else coupling)


def draw(
    spaces: Sequence[Space], Q: Fraction, algorithm: str | None, random_below: RandomBelow
) -> tuple[int, Rows]:
    """Return the index of a space and an array of it, weighted by Q.

    The first space contains the others.
    """
    obstacle = _coupling.obstacle(spaces[0], Q)
    if algorithm == "coupling" and obstacle:
        raise ValueError(f"algorithm 'coupling' does not apply: {obstacle}; 'counting' does")
    if algorithm is None and (obstacle or _is_counting_cheaper(spaces[0], Q > _FAST_MIXING_Q)):
        algorithm = "counting"
    if algorithm == "counting":
        require_order(len(spaces[0].lengths))
    sample = _ranking.sample if algorithm == "counting" else _coupling.sample
    while True:
        index, array = random_below(len(spaces)), sample(spaces[0], Q, random_below)
        if spaces[index].admits(array):
            return index, array
