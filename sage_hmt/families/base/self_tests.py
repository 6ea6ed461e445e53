"""The checks of Sage's ``TestSuite`` that, as inherited, overflow or fail by chance."""

from __future__ import annotations

from collections import Counter
from math import sqrt
from typing import Any

from sage.misc.prandom import randrange
from sage.misc.randstate import seed

from ...algorithms import Transfer, counting, size_of

_SMALL_SET = 100
_DRAWS = 10  # for each element of a small set
_FALSE_ALARM_EXPONENT = 16  # a uniform sampler fails with a chance of about exp(-16)
_QUICK_RANK = 5  # seconds


class SelfTests:
    """Checks of ranks and samples that suit a set of any size."""

    def _is_ranked_quickly(self: Any) -> bool:
        count = Transfer(self._n, self._arrays).cost(counting())
        return bool(self._n**2 * count.seconds < _QUICK_RANK)

    def _test_rank(self: Any, **options: Any) -> None:
        """Check that ``rank`` inverts ``unrank``."""
        tester = self._tester(**options)
        if not self.is_empty() and self._is_ranked_quickly():
            size = self.cardinality()
            for place in {0, randrange(size), size - 1}:
                tester.assertEqual(self.rank(self.unrank(place)), place)

    def _test_random(self: Any, random_seed: int = 0, **options: Any) -> None:
        """Check that samples are elements and obey the seed, and in a small set are uniform."""
        tester = self._tester(**options)
        if self.is_empty():
            return
        size = size_of(self)
        is_small = size.is_exact and size.elements <= _SMALL_SET
        with seed(random_seed):
            samples = [
                self.random_element() for _ in range(_DRAWS * size.elements if is_small else 1)
            ]
        with seed(random_seed):
            tester.assertEqual(self.random_element(), samples[0])
        tester.assertIn(samples[0].rows(), self)
        if is_small:
            seen = Counter(samples)
            chi_square = sum((seen[x] - _DRAWS) ** 2 for x in self) / _DRAWS
            # Laurent and Massart's bound for the tail of the chi-square distribution.
            k, x = size.elements - 1, _FALSE_ALARM_EXPONENT
            tester.assertLessEqual(chi_square, k + 2 * sqrt(k * x) + 2 * x)
