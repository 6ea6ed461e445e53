"""Finding an array by its place or by chance, by counting the halves of a set."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache

from ..arrays import SUM_ZERO, Interlacing, Rows, Space, last_block
from ..modular import Point, Query
from ..sweep import transfer
from ..work import Progress
from ._chance import RandomBelow, Weight, weighted_index


@lru_cache(2048)
def total_weight(
    space: Space | None, Q: Fraction = Fraction(1), P: Fraction = Fraction(1)
) -> Fraction:
    """Return the sum of the weights of the arrays; by default their number.

    EXAMPLES::

        sage: from fractions import Fraction
        sage: from sage_hmt.engine.arrays import trees
        sage: from sage_hmt.engine.sampling import ranking
        sage: space = trees(3r, [0r, 0r], [0r, 2r], 2r)
        sage: ranking.total_weight(space), ranking.total_weight(space, P=Fraction(1r, 2r))
        (Fraction(6, 1), Fraction(9, 2))
    """
    if space is None:
        return Fraction(0)
    terms = transfer(space, Query(Point(P), Point(Q)))
    return sum((c * P**i * Q**j for (i, j), c in terms.items()), Fraction(0))


def cuts_left(space: Space) -> int:
    """Return about how many more times a set is cut in two before one array is left.

    That is once for each open 1-column, and once for each binary digit of an entry's range. The
    number falls with every cut, so it measures progress.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import trees
        sage: from sage_hmt.engine.sampling._ranking import cuts_left
        sage: space = trees(2r, [0r], [0r], 1000r)
        sage: space.lower, space.upper, cuts_left(space), cuts_left(space.split()[0])
        (((0,), (0,)), ((1000,), (0,)), 10, 9)
    """
    if isinstance(space, Interlacing):
        bounds = zip(space.lower, space.upper, strict=True)
        return sum(
            (high - low).bit_length() for rows in bounds for low, high in zip(*rows, strict=True)
        )
    open_columns = sum(1 for e in space.exits if e.ends & SUM_ZERO and e.ends != SUM_ZERO)
    return open_columns + sum(space.lengths) * (space.last - space.first).bit_length()


def _descend(
    space: Space,
    is_earlier: Callable[[Space], bool],
    progress: Progress,
    towards: Rows | None = None,
) -> Rows:
    """Return the array that is left when ``is_earlier`` picks a half of each cut."""
    left = cuts_left(space)
    while halves := space.split(towards):
        earlier, later = halves
        chosen = earlier if earlier and (not later or is_earlier(earlier)) else later
        assert chosen
        space = chosen
        before, left = left, cuts_left(space)
        progress.advance(before - left)
    assert isinstance(space, Interlacing)
    return space.lower


def rank(space: Space, array: Rows) -> int:
    """Return the number of arrays before this one.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import trees
        sage: from sage_hmt.engine.sampling import ranking
        sage: ranking.rank(trees(3r, [0r, 0r], [0r, 2r], 2r), ((2r,), (1r,), (0r, 2r)))
        4
    """
    passed = 0

    def is_earlier(half: Space) -> bool:
        nonlocal passed
        if half.admits(array):
            return True
        passed += int(total_weight(half))
        return False

    with Progress("ranking", cuts_left(space)) as progress:
        _descend(space, is_earlier, progress, array)
    return passed


def unrank(space: Space, index: int) -> Rows:
    """Return the array that has ``index`` arrays before it.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import trees
        sage: from sage_hmt.engine.sampling import ranking
        sage: ranking.unrank(trees(3r, [0r, 0r], [0r, 2r], 2r), 4r)
        ((2,), (1,), (0, 2))
    """

    def is_earlier(half: Space) -> bool:
        nonlocal index
        size = int(total_weight(half))
        if index < size:
            return True
        index -= size
        return False

    with Progress("unranking", cuts_left(space)) as progress:
        return _descend(space, is_earlier, progress)


def sample(spaces: Sequence[Space], weight: Weight, random_below: RandomBelow) -> tuple[int, Rows]:
    """Return the index of a space and an array of it, with a chance proportional to its weight."""
    total: Fraction  # of the arrays that are left

    def weight_of(space: Space) -> Fraction:
        return total_weight(space, weight.Q, weight.P)

    def is_earlier(half: Space) -> bool:
        nonlocal total
        weights = [weight_of(half), total - weight_of(half)]
        chosen = weighted_index(weights, random_below)
        total = weights[chosen]
        return chosen == 0

    with Progress("sampling by counting", cuts_left(spaces[0])) as progress:
        index = weighted_index(list(map(weight_of, spaces)), random_below)
        total = weight_of(spaces[index])
        progress.advance(cuts_left(spaces[0]) - cuts_left(spaces[index]))
        return index, _descend(spaces[index], is_earlier, progress)


def last(space: Space) -> Rows:
    """Return the last array, without counting.

    EXAMPLES::

        sage: from sage_hmt.engine.arrays import full_trapezoids
        sage: from sage_hmt.engine.sampling import ranking
        sage: ranking.last(full_trapezoids(2r, 3r))
        ((3,), (1, 3))
    """
    return last_block(space).upper
