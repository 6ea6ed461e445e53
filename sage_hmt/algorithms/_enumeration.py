"""The algorithm 'enumeration': list the set, and add up the weights."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import inf
from typing import Any

from ..engine import speeds
from ..engine.modular import Terms, add_terms
from ..engine.work import Cost, WorkLimitError, track
from ..weights import Weights
from ._algorithm import Algorithm, capped, counting
from ._choice import YEAR, counting_seconds, duration, size_of

_CACHED_ROWS, _ROW_BYTES = 1 << 14, 300  # that the iterator keeps, besides their entries
_ENTRY_BYTES = 200  # of the element that is being weighed


def listed(family: Any) -> Iterator[Any]:
    """Yield the elements under a progress bar."""
    return track(family, "listing", lambda: size_of(family).elements)


@dataclass(frozen=True)
class Enumeration(Algorithm):
    """For any set whose elements have about this many ``rows`` and ``entries``."""

    family: Any
    rows: int
    entries: int

    name, title = "enumeration", "listing"

    def least_seconds(self, request: Weights) -> float:
        # The cost is known only from the count, which must be a small part of the job.
        return max(0.02, 10 * counting_seconds(self.family))

    @property
    def element_seconds(self) -> float:
        return speeds.LISTED_ELEMENT_SECONDS + speeds.LISTED_ENTRY_SECONDS * capped(self.entries)

    def _seconds(self, elements: int) -> float:
        setup = speeds.SETUP_SECONDS + speeds.ENTRY_SECONDS * capped(self.entries)
        return setup + elements * self.element_seconds if elements < 10**200 else inf

    def cost(self, request: Weights) -> Cost:
        size, rows = size_of(self.family), max(self.rows, 1)
        seconds = self._seconds(size.elements) if size.is_exact or size.elements > 1 else inf
        cached = min(size.elements * rows, _CACHED_ROWS) * (_ROW_BYTES + 8 * self.entries // rows)
        return Cost(seconds, cached + _ENTRY_BYTES * self.entries, is_lower_bound=not size.is_exact)

    def require_end(self, advice: str) -> None:
        """Refuse a listing that is known to take more than a year."""
        if self._seconds(size_of(self.family).elements) > YEAR:
            raise WorkLimitError(f"listing would take {duration(self.cost(counting()))}; {advice}")

    def run(self, request: Weights) -> Terms:
        if request.is_count:
            return request.query.constant(sum(1 for _ in listed(self.family)))
        total: Terms = {}
        for x in listed(self.family):
            add_terms(total, x._terms(request.variables))
        return total

    def refined(self, statistic: Callable[[Any], Any], request: Weights) -> dict[Any, Terms]:
        """Return the terms for each value of a statistic."""
        table: dict[Any, Terms] = defaultdict(dict)
        for x in listed(self.family):
            value = statistic(x)
            key = tuple(value) if isinstance(value, list) else value
            add_terms(table[key], x._terms(request.variables) if request.variables else {(): 1})
        return table
