"""Exact random choices."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import accumulate
from math import lcm

RandomBelow = Callable[[int], int]  # a uniform integer from 0, below the argument


def weighted_index(weights: Sequence[Fraction], random_below: RandomBelow) -> int:
    """Return an index with a chance proportional to its weight.

    EXAMPLES:

    Here is the outcome for each of the five numbers that may be drawn::

        sage: from fractions import Fraction
        sage: from sage_hmt.engine.sampling._chance import weighted_index
        sage: weights = [Fraction(1r, 2r), Fraction(0r), Fraction(1r, 3r)]
        sage: [weighted_index(weights, lambda bound: drawn) for drawn in range(5)]
        [0, 0, 0, 2, 2]
    """
    scale = lcm(*(weight.denominator for weight in weights))
    sums = list(accumulate(int(weight * scale) for weight in weights))
    return bisect_right(sums, random_below(sums[-1]))
