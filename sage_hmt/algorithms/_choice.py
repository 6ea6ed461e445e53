"""Choosing among the algorithms of a set: the one that is named, or the cheapest that fits."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import inf
from typing import Any, NamedTuple

from .. import _input
from ..engine.work import Cost, memory_obstacle, time_in_words
from ..weights import Weights
from ._algorithm import Algorithm, counting

YEAR = 3.2e7  # seconds; what takes longer starts only if its algorithm is named
_FAST_ENOUGH = 1e-3  # seconds: estimating the others would cost more than it can save
_QUICK_COUNT = 0.5


def _qualifier(cost: Cost) -> str:
    return "at least" if cost.is_lower_bound else "about"


def duration(cost: Cost) -> str:
    """Return the time of a job as a message states it."""
    words = time_in_words(cost.seconds)
    return words if cost.seconds == inf else f"{_qualifier(cost)} {words}"


class Offer(NamedTuple):
    """An algorithm that applies, with its cost and the limit that it would pass."""

    algorithm: Algorithm
    cost: Cost
    limit: str | None


class Choice:
    """The algorithms of a set, for one request.

    EXAMPLES::

        sage: from sage_hmt.algorithms import Choice, MatrixDeterminant
        sage: from sage_hmt.weights import Weights
        sage: offer = Choice([MatrixDeterminant(20r)], Weights(('Q',))).cheapest()
        sage: offer.algorithm, offer.cost.seconds < 1, offer.limit
        (MatrixDeterminant(n=20), True, None)
    """

    def __init__(self, algorithms: Sequence[Algorithm], request: Weights) -> None:
        self.algorithms, self._request = algorithms, request
        self.applicable = [a for a in algorithms if not self.reason_against(a)]
        # Listing comes last, since its estimate counts the set by the others.
        self.applicable.sort(key=lambda algorithm: algorithm.name == "enumeration")

    def reason_against(self, algorithm: Algorithm) -> str | None:
        for variable in () if self._request.is_count else self._request.variables:
            if algorithm.variables is not None and variable not in algorithm.variables:
                return f"it has no {variable}-weight"
        if reason := algorithm.reason(self._request):
            return reason
        if self._request.executor is not None and not algorithm.has_tasks:
            return "it has no tasks to give to an executor"
        return None

    def _offer(self, algorithm: Algorithm) -> Offer:
        cost = algorithm.cost(self._request)
        limit = memory_obstacle(cost.memory, algorithm.title, _qualifier(cost))
        return Offer(algorithm, cost, limit or cost.obstacle)

    @cached_property
    def _evaluation(self) -> Cost:
        """The cost of putting in the values and building the result, after any algorithm."""
        extents = (algorithm.extent(self._request) for algorithm in self.applicable)
        extent = None if self._request.is_count else next(filter(None, extents), None)
        return self._request.cost(extent) if extent else Cost()

    def _with_evaluation(self, offer: Offer) -> Offer:
        if offer.limit or offer.cost.seconds > YEAR:  # bounds for such a set may be slow to find
            return offer
        return Offer(offer.algorithm, offer.cost + self._evaluation, self._evaluation.obstacle)

    def named(self, name: Any) -> Offer:
        """Return the algorithm of this name, or say why it does not apply."""
        by_name = {algorithm.name: algorithm for algorithm in self.algorithms}
        algorithm = by_name[_input.choice(name, "algorithm", by_name)]
        if reason := self.reason_against(algorithm):
            others = ", ".join(repr(other.name) for other in self.applicable)
            raise ValueError(
                f"algorithm {algorithm.name!r} does not apply: {reason}; those that do are {others}"
            )
        return self._with_evaluation(self._offer(algorithm))

    def cheapest(self, fast_enough: float = _FAST_ENOUGH) -> Offer:
        """Return the fastest offer that fits, or if there is none, the fastest with its limit.

        The search ends early with an offer that is ``fast_enough``, and with a product.
        """
        if not self.applicable:
            raise ValueError("no algorithm of this set has tasks to give to an executor")
        offers: list[Offer] = []
        best = inf
        for algorithm in self.applicable:
            if not offers or algorithm.least_seconds(self._request) < best:
                offers.append(self._offer(algorithm))
                if not offers[-1].limit:
                    best = min(best, offers[-1].cost.seconds)
                    if best < fast_enough or algorithm.name == "product":
                        break
        # A set that can only be counted by listing has no estimate, so it is listed.
        is_unknown = len(self.applicable) == 1 and offers[0].cost.is_lower_bound and best == inf
        if best <= YEAR or is_unknown:
            fastest = min(offers, key=lambda offer: (bool(offer.limit), offer.cost.seconds))
            return self._with_evaluation(fastest)
        # Estimates beyond a year mean little, and the order of the names is then the better guide.
        fastest = min(offers, key=lambda offer: min(offer.cost.seconds, YEAR))
        slowness = (
            f"{fastest.algorithm.title} would take {duration(fastest.cost)}, so it runs only as "
            f"algorithm={fastest.algorithm.name!r}"
        )
        return fastest._replace(limit=fastest.limit or slowness)


def _counters(family: Any) -> Choice:
    """Return the ways to count the set without listing it."""
    request = counting()
    return Choice([a for a in family._algorithms(request) if a.name != "enumeration"], request)


def counting_seconds(family: Any) -> float:
    """Return the time to count the set without listing it."""
    counters = _counters(family)
    offer = counters.cheapest() if counters.applicable else None
    return inf if offer is None or offer.limit else offer.cost.seconds


class Count(NamedTuple):
    elements: int
    is_exact: bool  # or else a lower bound


def size_of(family: Any) -> Count:
    """Return the cardinality if it is at hand in a moment, and else a lower bound."""
    if family._impossibility():
        return Count(0, True)
    if family._cardinality is not None or counting_seconds(family) < _QUICK_COUNT:
        return Count(int(family.cardinality()), True)
    bounds = (algorithm.least_count() for algorithm in _counters(family).applicable)
    return Count(next(filter(None, bounds), 0), False)
