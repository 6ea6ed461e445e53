"""Drawing an array from several sets at once, by the cheaper of two exact methods."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import inf

from .. import speeds
from ..arrays import Rows, Space
from ..modular import Query
from ..sweep import choose_plan, require_order, transfer_cost
from ..work import WorkLimitError, hmt_options
from . import _coupling, _ranking
from ._chance import RandomBelow

ALGORITHMS = ("counting", "coupling")

_LARGEST_COUNTED_ORDER = 60
_DISORDERED_Q = 4  # beyond it the model is antiferroelectric, and the chain may stick in a phase
_PRIME_BITS = 240  # of a count, for one pass of the transfer


def _counting_seconds(space: Space, weight: Query) -> float:
    """Return a rough time that is the same for every build, as the choice must be."""
    if len(space.lengths) > _LARGEST_COUNTED_ORDER:
        return inf
    cost = transfer_cost(space, weight)
    if cost.obstacle or cost.memory > hmt_options.memory_limit:
        return inf
    grid = space.grid()
    work = choose_plan(grid).work
    bits = grid.count_bound().bit_length()
    for name in weight.variables:
        x = weight.value(name)
        bits += (x.numerator * x.denominator - 1).bit_length() * grid.degree(name)
    sweep = min(work * (1 + bits // _PRIME_BITS), 10**100) * speeds.COUNTED_OPERATION_SECONDS
    return space.cuts_left() * (grid.order * speeds.COUNTED_LINE_SECONDS + sweep)


@lru_cache(16)
def _is_counting_faster(space: Space, weight: Query, memory_limit: int) -> bool:
    """Compare the two methods. The limit is an argument so that the cache tells limits apart."""
    expected = _coupling.forecast(space, weight)
    coupling = inf if expected.refusal() else expected.seconds
    may_stick = weight.value("Q") > _DISORDERED_Q
    if not may_stick and coupling < space.cuts_left() * speeds.COUNTED_LINE_SECONDS:
        return False  # without planning the counts, which would take longer
    counting = _counting_seconds(space, weight)
    if counting == inf:
        return False
    return counting < coupling or (may_stick and not _coupling.meets_in_time(space, weight))


def default_algorithm(space: Space, weight: Query) -> str:
    """Return the method that applies and is expected to be faster.

    EXAMPLES:

    Coupling walks across a gap, while counting jumps over it::

        sage: from sage_hmt.engine.arrays import trees
        sage: from sage_hmt.engine.modular import Query
        sage: from sage_hmt.engine.sampling._draw import default_algorithm
        sage: [default_algorithm(trees(4r, [0r, 0r], [0r, b], b), Query()) for b in (9r, 9999r)]
        ['coupling', 'counting']
    """
    if not space.lengths or _coupling.obstacle(space, weight):
        return "counting"
    is_faster = _is_counting_faster(space, weight, hmt_options.memory_limit)
    return "counting" if is_faster else "coupling"


def _by_coupling(
    spaces: Sequence[Space], weight: Query, random_below: RandomBelow
) -> tuple[int, Rows]:
    if reason := _coupling.obstacle(spaces[0], weight):
        raise ValueError(f"algorithm 'coupling' does not apply: {reason}; 'counting' does")
    while True:
        index, array = random_below(len(spaces)), _coupling.sample(spaces[0], weight, random_below)
        if index == 0 or spaces[index].admits(array):
            return index, array


def _by_counting(
    spaces: Sequence[Space], weight: Query, random_below: RandomBelow
) -> tuple[int, Rows]:
    try:
        require_order(len(spaces[0].lengths))
        return _ranking.sample(spaces, weight, random_below)
    except WorkLimitError as refusal:
        if reason := _coupling.obstacle(spaces[0], weight):
            other = f"algorithm 'coupling' does not apply: {reason}"
        else:
            other = "algorithm='coupling' reaches higher orders, unless the set is very wide"
        raise WorkLimitError(f"sampling by counting is out of reach: {refusal}; {other}") from None


def draw(
    spaces: Sequence[Space], weight: Query, algorithm: str | None, random_below: RandomBelow
) -> tuple[int, Rows]:
    """Return the index of a space and an array of it, with a chance proportional to its weight.

    The first space contains the others.
    """
    if (algorithm or default_algorithm(spaces[0], weight)) == "counting":
        return _by_counting(spaces, weight, random_below)
    return _by_coupling(spaces, weight, random_below)
