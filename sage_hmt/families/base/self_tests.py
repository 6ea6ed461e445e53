"""What Sage's ``TestSuite`` checks in a family of any size."""

from __future__ import annotations

from collections import Counter
from math import sqrt
from typing import Any

from sage.misc.prandom import randrange
from sage.misc.randstate import seed

from ...algorithms import size_of

_QUICK_RANK = 1  # seconds
_SMALL_SET = 100
_DRAWS = 10  # for each element of a small set
_FALSE_ALARM_EXPONENT = 16  # a uniform sampler fails with a chance of about exp(-16)


def check_ranks(family: Any, **options: Any) -> None:
    """Check that ``rank`` inverts ``unrank``."""
    tester = family._tester(**options)
    if not family.is_empty() and family._rank_seconds() < _QUICK_RANK:
        size = family.cardinality()
        for place in {0, randrange(size), size - 1}:
            tester.assertEqual(family.rank(family.unrank(place)), place)


def check_samples(family: Any, random_seed: int = 0, **options: Any) -> None:
    """Check that samples are elements and obey the seed, and in a small set are uniform."""
    tester = family._tester(**options)
    if family.is_empty():
        return
    size = size_of(family)
    is_small = size.is_exact and size.elements <= _SMALL_SET
    with seed(random_seed):
        samples = [
            family.random_element() for _ in range(_DRAWS * size.elements if is_small else 1)
        ]
    with seed(random_seed):
        tester.assertEqual(family.random_element(), samples[0])
    tester.assertIn(samples[0].rows(), family)
    if is_small:
        seen = Counter(samples)
        chi_square = sum((seen[x] - _DRAWS) ** 2 for x in family) / _DRAWS
        # Laurent and Massart's bound for the tail of the chi-square distribution.
        k, x = size.elements - 1, _FALSE_ALARM_EXPONENT
        tester.assertLessEqual(chi_square, k + 2 * sqrt(k * x) + 2 * x)


def check_generating_function(family: Any, **options: Any) -> None:
    """Check the generating function against the weights of the elements."""
    tester = family._tester(**options)
    if size_of(family).elements <= tester._max_runs and family.cardinality() <= tester._max_runs:
        tester.assertEqual(family.generating_function(), sum(x.weight() for x in family))
