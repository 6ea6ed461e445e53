"""The algorithm 'enumeration': list the set, and add up the weights."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from typing import Any

from ..engine.work import Cost, track
from ..weights import Weights
from ._algorithm import Algorithm
from ._choice import counting_seconds, size_of

_ELEMENT_SECONDS, _ENTRY_SECONDS = 3e-6, 1.5e-7
_CACHED_ROWS, _ROW_BYTES = 1 << 14, 300  # that the iterator keeps, besides their entries
_ENTRY_BYTES = 200  # of the element that is being weighed


def listed(family: Any) -> Iterator[Any]:
    """Yield the elements under a progress bar."""
    return track(family, "listing", lambda: size_of(family).elements)


@dataclass(frozen=True)
class Enumeration(Algorithm):
    """For any set whose elements have about this many ``entries``."""

    family: Any
    entries: int

    name, title = "enumeration", "listing"

    def least_seconds(self, request: Weights) -> float:
        # The cost is known only from the count, which must be a small part of the job.
        return max(0.02, 10 * counting_seconds(self.family))

    def cost(self, request: Weights) -> Cost:
        size = size_of(self.family)
        entries = min(self.entries, 10**100)
        each = _ELEMENT_SECONDS + _ENTRY_SECONDS * entries
        is_known = (size.is_exact or size.elements > 1) and size.elements < 10**200
        seconds = 1e-4 + 1e-6 * entries + size.elements * each if is_known else inf
        rows = self.family._order() or 1
        cached = min(size.elements * rows, _CACHED_ROWS) * (_ROW_BYTES + 8 * self.entries // rows)
        return Cost(seconds, cached + _ENTRY_BYTES * self.entries)

    def run(self, request: Weights) -> Any:
        if request.query.is_count:
            return {(0, 0): sum(1 for _ in listed(self.family))}
        return dict(Counter(x._exponents(request.has_p) for x in listed(self.family)))
