"""Finding an array by its place or by chance, by counting the halves of a set."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from ..arrays import Interlacing, Rows, Space
from ..modular import UNIT, Point, Query
from ..sweep import transfer
from ..work import Progress

RandomBelow = Callable[[int], int]


@lru_cache(2048)
def total_weight(space: Space | None, Q: Fraction = Fraction(1)) -> Fraction:
    if space is None:
        return Fraction(0)
    terms = transfer(space, Query(UNIT, Point(Q)))
    return sum((c * Q**j for (_, j), c in terms.items()), Fraction(0))


def _descend(
    space: Space, is_earlier: Callable[[Space], bool], towards: Rows | None = None
) -> Rows:
    """Return the array that is left when ``is_earlier`` picks a half of each cut."""
    with Progress("counting", None) as progress:
        while halves := space.split(towards):
            earlier, later = halves
            chosen = earlier if earlier and (not later or is_earlier(earlier)) else later
            assert chosen
            space = chosen
            progress.advance()
    assert isinstance(space, Interlacing)
    return space.lower


def rank(space: Space, array: Rows) -> int:
    passed = 0

    def is_earlier(half: Space) -> bool:
        nonlocal passed
        if half.admits(array):
            return True
        passed += int(total_weight(half))
        return False

    _descend(space, is_earlier, array)
    return passed


def unrank(space: Space, index: int) -> Rows:
    def is_earlier(half: Space) -> bool:
        nonlocal index
        size = int(total_weight(half))
        if index < size:
            return True
        index -= size
        return False

    return _descend(space, is_earlier)


def happens(chance: Fraction, random_below: RandomBelow) -> bool:
    return random_below(chance.denominator) < chance.numerator


def sample(space: Space, Q: Fraction, random_below: RandomBelow) -> Rows:
    """Return an array with probability proportional to its Q-weight."""
    total = total_weight(space, Q)

    def is_earlier(half: Space) -> bool:
        nonlocal total
        weight = total_weight(half, Q)
        chosen = happens(weight / total, random_below)
        total = weight if chosen else total - weight
        return chosen

    return _descend(space, is_earlier)


def last(space: Space) -> Rows:
    while not isinstance(space, Interlacing):
        earlier, later = space.split()
        chosen = later or earlier
        assert chosen
        space = chosen
    return space.upper
