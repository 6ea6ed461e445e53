"""Finding an array by its place or by chance, by counting the halves of a set."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache

from ..arrays import Rows, Space, first_array
from ..modular import Query
from ..sweep import transfer
from ..work import Progress
from ._chance import RandomBelow, weighted_index

_COUNT = Query()


@lru_cache(2048)
def total_weight(space: Space | None, query: Query = _COUNT) -> Fraction:
    """Return the sum of the weights of the arrays at given values; by default their number.

    EXAMPLES::

        sage: from fractions import Fraction
        sage: from sage_hmt.engine.arrays import trees
        sage: from sage_hmt.engine.modular import Query
        sage: from sage_hmt.engine.sampling import ranking
        sage: space = trees(3r, [0r, 0r], [0r, 2r], 2r)
        sage: ranking.total_weight(space), ranking.total_weight(space, Query.of(P=Fraction(1r, 2r)))
        (Fraction(6, 1), Fraction(9, 2))
    """
    return Fraction(query.evaluate(transfer(space, query)) if space else 0)


def _descend(
    space: Space,
    is_earlier: Callable[[Space], bool],
    progress: Progress,
    towards: Rows | None = None,
) -> Rows:
    """Return the array that is left when ``is_earlier`` picks a half of each cut."""
    left = space.cuts_left()
    while halves := space.split(towards):
        earlier, later = halves
        chosen = earlier if earlier and (not later or is_earlier(earlier)) else later
        assert chosen
        space = chosen
        before, left = left, space.cuts_left()
        progress.advance(before - left)
    return first_array(space)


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

    with Progress("ranking", space.cuts_left()) as progress:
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

    with Progress("unranking", space.cuts_left()) as progress:
        return _descend(space, is_earlier, progress)


def sample(spaces: Sequence[Space], weight: Query, random_below: RandomBelow) -> tuple[int, Rows]:
    """Return the index of a space and an array of it, with a chance proportional to its weight."""
    total: Fraction  # of the arrays that are left

    def weight_of(space: Space) -> Fraction:
        return total_weight(space, weight)

    def is_earlier(half: Space) -> bool:
        nonlocal total
        weights = [weight_of(half), total - weight_of(half)]
        chosen = weighted_index(weights, random_below)
        total = weights[chosen]
        return chosen == 0

    with Progress("sampling by counting", spaces[0].cuts_left()) as progress:
        index = weighted_index(list(map(weight_of, spaces)), random_below)
        total = weight_of(spaces[index])
        progress.advance(spaces[0].cuts_left() - spaces[index].cuts_left())
        return index, _descend(spaces[index], is_earlier, progress)
