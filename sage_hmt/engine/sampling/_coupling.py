"""Exact sampling by Propp and Wilson's coupling from the past.

Two runs start from the least and the greatest array at some time in the past, and every other
run stays between them. If they have met by the present, then so has a run that started infinitely
long ago, and its state is an exact sample. If not, they start twice as far back, and use the same
random bits again for the times that they have seen.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from math import log, sqrt
from random import Random
from typing import NamedTuple

from .. import native, speeds
from ..arrays import Grid, Rows, Space, first_array
from ..modular import Query
from ..work import Progress, WorkLimitError, memory_obstacle, time_in_words
from ._bit_layout import BLOCK_WORDS, COLOURS, BitLayout, Words, words_of
from ._chain import Chain
from ._chance import RandomBelow, weighted_index
from ._odds import Odds, p_odds, q_odds
from ._python_moves import Mover
from ._sides import has_long_base, side_weights, slowdown, with_left_columns

_LABEL = "coupling from the past"
_VARIABLES = "PQ"  # that the chain knows
_NODE_BYTES = 8  # the bitmaps, their copies in the kernel, and the text that makes one
_ENTRY_BYTES = 150
_LONGEST_SECONDS = 10**7
_STEP_SECONDS = 0.01  # between two chances for Ctrl-C
_COMPARISONS = 16  # of the two runs in an attempt; once they have met, one of them is enough
_SHORT_STEP = 100  # sweeps; fewer are not worth a call
_MARGIN = 1.4  # the first attempt over the usual time to meet; nine in ten then succeed


def obstacle(space: Space, weight: Query) -> str | None:
    """Return why the chain cannot be used, if so."""
    if weight.value("Q") < 1:
        return "the chain is monotone only for Q >= 1"
    if others := weight.weighing - {*_VARIABLES}:
        return f"the chain has no {min(others)}-weight"
    return space.coupling_obstacle()


def _capped(number: int | Fraction) -> float:
    """Return a number for an estimate, which must not overflow."""
    return float(number) if number < 10**50 else 1e50


def _usual_sweeps(grid: Grid, weight: Query) -> float:
    """Return about when the two runs meet. The constants are measured, and affect only the time.

    Heights diffuse: the time goes with the area that can move, or with the square of the longest
    way that an entry can go, times a logarithm.
    """
    area = volume = longest = 0
    for row, (lower, upper) in enumerate(zip(grid.lower, grid.upper, strict=True), 1):
        if not lower:
            continue
        ways = [high - low for low, high in zip(lower, upper, strict=True)]
        columns = grid.columns(row)
        area += min(sum(ways), upper[-1] - lower[0], columns.stop - columns.start)
        volume += sum(ways)
        longest = max(longest, *ways)
    area_factor = (0.1 if grid.depths else 0.08) / sqrt(min(_capped(weight.value("Q")), 4))
    diffusion = area_factor * _capped(area) + 0.03 * _capped(longest) ** 2
    sweeps = 8 + diffusion * log(volume + 2)
    if grid.depths:  # a 1-column moves through a state with one factor P more or less
        sweeps *= (6 + _capped(max(weight.value("P"), 1 / weight.value("P")))) / 7
    return sweeps


def _build_slowdown() -> float:
    """Return how much longer the moves take in this build than a forecast says."""
    return speeds.kernel_speeds().coupling / 1e12 / speeds.COUPLING_SECONDS


class Forecast(NamedTuple):
    """What a sample is expected to take."""

    odds: Odds
    sweeps: int  # of the first attempt; a sweep offers each node one move
    sweep_seconds: float
    seconds: float
    memory: int

    def refusal(self, slowdown: float = 1) -> str | None:
        """Return why the job is out of reach, if it is."""
        if lack := memory_obstacle(self.memory, _LABEL):
            return f"{lack}; it stores every column, so wide sets need algorithm='counting'"
        if (seconds := self.seconds * slowdown) > _LONGEST_SECONDS:
            return (
                f"{_LABEL} would take {time_in_words(seconds)}, as it slows down with the "
                "width and with a P far from 1; at low orders, algorithm='counting' serves"
            )
        return None


@lru_cache(16)
def forecast(space: Space, weight: Query) -> Forecast:
    """Return the forecast for a set with at least one row, without building its chain."""
    grid = space.grid()
    layout, odds = (
        BitLayout(grid.order + 1, grid.width + 1),
        Odds(p_odds(weight.value("P")), q_odds(weight.value("Q"))),
    )
    sweeps = _MARGIN * slowdown(space) * _usual_sweeps(grid, weight)
    blocks = _capped(COLOURS * layout.plane_blocks)
    sweep_seconds = blocks * (1 + odds.draws) * speeds.COUPLING_SECONDS
    entries = sum(space.lengths)
    seconds = (
        speeds.SAMPLE_SECONDS + entries * speeds.SAMPLED_ENTRY_SECONDS + sweeps * sweep_seconds
    )
    memory = _NODE_BYTES * layout.rows * layout.columns + _ENTRY_BYTES * entries
    return Forecast(odds, int(sweeps), sweep_seconds, seconds, memory)


@lru_cache(8)
def _chain(space: Space, left_columns: int | None) -> Chain:
    grid = space.grid().keeping(_VARIABLES)
    return Chain(grid if left_columns is None else with_left_columns(grid, left_columns))


class _Stretch(NamedTuple):
    """An interval of time, with the state of the generators at its start."""

    sweeps: int
    generators: Words


def _fresh_generators(random_below: RandomBelow) -> Words:
    """Return the states of eight xoshiro256++ generators, each uniform among the nonzero ones."""
    generators = words_of(0, 4 * BLOCK_WORDS)
    for lane in range(BLOCK_WORDS):
        generators[lane::BLOCK_WORDS] = words_of(1 + random_below(2**256 - 1), 4)
    return generators


def _pieces(total: int, size: int) -> Iterator[int]:
    return (min(size, total - done) for done in range(0, total, size))


def _common_end(chain: Chain, expected: Forecast, stretches: list[_Stretch]) -> Words | None:
    """Return where both runs are after these stretches, or ``None`` if they have not met."""
    kernel = native.kernel()
    mover = (kernel.Mover if kernel else Mover)(chain, expected.odds)
    sweep_seconds = expected.sweep_seconds * _build_slowdown()
    between_comparisons = max(expected.sweeps // _COMPARISONS, _SHORT_STEP)
    step = 1 + min(int(_STEP_SECONDS / sweep_seconds), between_comparisons)
    lower: Words = chain.lowest[:]
    upper: Words | None = chain.highest[:]
    with Progress(_LABEL, sum(stretch.sweeps for stretch in stretches)) as progress:
        for stretch in stretches:
            generators = stretch.generators[:]
            for sweeps in _pieces(stretch.sweeps, step):
                mover.advance(generators, lower, upper, sweeps)
                if upper == lower:
                    upper = None
                progress.advance(sweeps)
    return lower if upper is None else None


def _random_chain(space: Space, weight: Query, random_below: RandomBelow) -> Chain:
    if has_long_base(space):
        return _chain(space, weighted_index(side_weights(space, weight.value("Q")), random_below))
    return _chain(space, None)


def meets_in_time(space: Space, weight: Query) -> bool:
    """Return whether the runs meet in a trial, which has its own fixed random bits.

    Giving up on a sample that is slow to come would favour some arrays; a trial does not.
    """
    random_below = Random(0).randrange
    expected = forecast(space, weight)
    chain = _random_chain(space, weight, random_below)
    trials = (_Stretch(k * expected.sweeps, _fresh_generators(random_below)) for k in (1, 4, 16))
    return any(_common_end(chain, expected, [trial]) for trial in trials)


def couple(chain: Chain, expected: Forecast, random_below: RandomBelow) -> Rows:
    """Return an exact sample of the chain, starting ever further back until the runs meet."""
    past = [_Stretch(expected.sweeps, _fresh_generators(random_below))]  # the earliest first
    while (end := _common_end(chain, expected, past)) is None:
        reached = sum(stretch.sweeps for stretch in past)
        past.insert(0, _Stretch(reached, _fresh_generators(random_below)))
    return chain.array_of(end)


def sample(space: Space, weight: Query, random_below: RandomBelow) -> Rows:
    """Return an array with probability proportional to its weight."""
    if not space.lengths:
        return first_array(space)
    expected = forecast(space, weight)
    if refusal := expected.refusal(_build_slowdown()):
        raise WorkLimitError(refusal)
    return couple(_random_chain(space, weight, random_below), expected, random_below)
