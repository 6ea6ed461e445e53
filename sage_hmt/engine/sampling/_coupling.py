"""Exact sampling by Propp and Wilson's coupling from the past."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache

from .. import native
from ..arrays import Rows, Space
from ..work import require_memory, track
from ._chain import Chain, advance_in_python, odds
from ._ranking import RandomBelow

_BLOCK_WORDS = 10**7  # of the chain read between two chances for Ctrl-C: some 10 ms
_NODE_BYTES = 3000  # while the chain is built


def obstacle(space: Space, Q: Fraction) -> str | None:
    """Return why the chain cannot be used, if so."""
    if Q < 1:
        return "the chain is monotone only for Q >= 1"
    if space.has_ten_filter:
        return "with ten_columns but no one_columns, its moves do not connect the set"
    if odds(Q) is None:
        return "the numerator of Q must be below about 1.6 million"
    return None


@lru_cache(4)
def _chain(space: Space, weighted: bool) -> Chain:
    grid = space.grid()
    require_memory(
        grid.order * grid.width * _NODE_BYTES,
        "coupling from the past",
        "it stores every column, so wide sets of low order need algorithm='counting'",
    )
    return Chain(grid, weighted)


def sample(space: Space, Q: Fraction, random_below: RandomBelow) -> Rows:
    """Return an array with probability proportional to its Q-weight."""
    if not space.lengths:
        return ()
    chain, thresholds = _chain(space, Q != 1), odds(Q)
    assert thresholds
    kernel = native.kernel()
    advance = kernel.advance if kernel else advance_in_python
    most_sweeps = max(1, _BLOCK_WORDS // max(1, len(chain.sites)))
    # Blocks of sweeps with their seeds, the latest first. They are reused in every attempt.
    past: list[tuple[int, int]] = []
    reached, goal = 0, len(space.lengths) ** 2
    heights = chain.extremes
    while heights[::2] != heights[1::2]:
        while reached < goal:
            past.append((random_below(1 << 64), min(most_sweeps, goal - reached)))
            reached += past[-1][1]
        heights = chain.extremes[:]
        for seed, sweeps in track(reversed(past), "coupling from the past", len(past)):
            advance(chain.sites, heights, thresholds, seed, sweeps)
        goal *= 2
    return chain.array_of(heights)
