"""How large a set is, roughly but at once, where counting it would take long."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from math import lgamma, log, log2

from ..engine.arrays import Interlacing, Rows, Space

_SAMPLES = 16
_LARGEST_SUMMED = 10**9
_MOST_BITS = 1000  # a lower bound beyond this says nothing new


def _progression_bits(first: int, length: int, step: int = 1) -> float:
    if first > 10**12:
        return length * log2(first)
    return length * log2(step) + (lgamma(first / step + length) - lgamma(first / step)) / log(2)


def _even_factor_bits(j: int, l: int) -> float:
    """Return the bits of factor ``2j`` of Andrews's product, halved."""
    top = _progression_bits(l + 2 * j + 1, j) + _progression_bits(l + 4 * j + 2, j - 1, 2)
    return top - _progression_bits(j, j) - _progression_bits(l + 2 * j + 2, j - 1, 2) - 1


def _odd_factor_bits(j: int, l: int) -> float:
    """Return the bits of factor ``2j - 1`` of Andrews's product."""
    top = _progression_bits(l + 2 * j - 1, j - 1) + _progression_bits(l + 4 * j, j, 2)
    return top - _progression_bits(j, j) - _progression_bits(l + 2 * j, j - 1, 2) - 1


def _product_bits(factor_bits: Callable[[int, int], float], factors: int, l: int) -> int:
    if factors > _LARGEST_SUMMED:
        return factors * factors * 3 // 4
    if factors <= 2 * _SAMPLES:
        return 1 + int(sum(factor_bits(j, l) for j in range(1, factors + 1)))
    places = [1 + (2 * k + 1) * factors // (2 * _SAMPLES) for k in range(_SAMPLES)]
    return int(sum(factor_bits(j, l) for j in places) * factors / _SAMPLES)


def symmetric_trapezoid_bits(n: int, l: int) -> int:
    """Return the bits of the number of symmetric trapezoids, to a few per cent.

    EXAMPLES::

        sage: from sage_hmt import VSASTrapezoids
        sage: from sage_hmt.algorithms._sizes import symmetric_trapezoid_bits
        sage: symmetric_trapezoid_bits(200r, 3r), VSASTrapezoids(200, 3).cardinality().nbits()
        (7486, 7487)
    """
    return _product_bits(_even_factor_bits, n // 2 - 1, l)


def trapezoid_bits(n: int, l: int) -> int:
    """Return the bits of the number of all trapezoids, to a few per cent."""
    evens = (n + 1) // 2
    return (
        evens + symmetric_trapezoid_bits(2 * evens, l) + _product_bits(_odd_factor_bits, n // 2, l)
    )


def with_margin(bits: int) -> int:
    """Return estimated bits with a margin, so that an accepted job stays accepted."""
    return bits + bits // 30 + 4


def certain_count(bits: int) -> int:
    """Return a number that is well below any count whose bits were estimated so."""
    return 1 << min(bits // 2 - 8, _MOST_BITS) if bits >= 16 else 0


def least_pattern_count(partition: Sequence[int]) -> int:
    """Bound the patterns by the permutations of their highest weight, and by its first part."""
    repeats = Counter(partition).values()
    bits = (lgamma(len(partition) + 1) - sum(lgamma(r + 1) for r in repeats)) / log(2)
    return max(certain_count(int(bits)), *partition[:1], 1)


def _spread_array(space: Interlacing) -> Rows:
    """Return an array whose rows spread evenly between the bounds, as far as they can."""
    rows: list[tuple[int, ...]] = [()]
    for lows, highs in zip(space.lower, space.upper, strict=True):
        above, row = rows[-1], list[int]()
        for j, (low, high) in enumerate(zip(lows, highs, strict=True)):
            wanted = low + (high - low) * (j + 1) // (len(lows) + 1)
            if j:
                wanted = max(wanted, row[-1] + 1, above[j - 1] + space.gap)
            row.append(min([wanted, *above[j : j + 1]]))
        rows.append(tuple(row))
    return tuple(rows[1:])


def least_array_count(space: Space) -> int:
    """Bound the arrays by the ways to move entries of one of them, no two of which are neighbours.

    EXAMPLES::

        sage: from sage_hmt.algorithms._sizes import least_array_count
        sage: from sage_hmt.engine.arrays import trees
        sage: least_array_count(trees(40r, [0r] * 20, range(20), 19r)) > 10^12
        True
    """
    space = next(space.blocks(is_backward=True))
    # The last block's 1-columns lie furthest in, which leaves the most freedom.
    rows, count = ((), *_spread_array(space), ()), 1
    for i in range(1, len(rows) - 1, 2):
        above, row, below = rows[i - 1 : i + 2]
        for j in range(0, len(row), 2):
            lows = [space.lower[i - 1][j], *below[j : j + 1]]
            if j:
                lows += [row[j - 1] + 1, above[j - 1] + space.gap]
            highs = [space.upper[i - 1][j], *above[j : j + 1]]
            highs += [entry - 1 for entry in row[j + 1 : j + 2]]
            highs += [entry - space.gap for entry in below[j + 1 : j + 2]]
            count *= min(highs) - max(lows) + 1
        if count.bit_length() > _MOST_BITS:
            break
    return count
