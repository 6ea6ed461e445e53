"""Choosing among the algorithms of a set: the one that is named, or the cheapest that fits."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import Any, NamedTuple

from .. import _input
from ..engine.work import Cost, time_in_words
from ..weights import Weights
from ._algorithm import NAMES, Algorithm, Inapplicable, counting

_FAST_ENOUGH = 1e-3  # seconds: estimating the others would cost more than it can save
_YEAR = 3.2e7
_QUICK_COUNT = 0.5


class Offer(NamedTuple):
    """An algorithm that applies, with its cost and the limit that it would pass."""

    algorithm: Algorithm
    cost: Cost
    limit: str | None

    @classmethod
    def of(cls, algorithm: Algorithm, request: Weights) -> Offer:
        cost = algorithm.cost(request)
        return cls(algorithm, cost, algorithm.limit(cost))


def complete(algorithms: Sequence[Algorithm]) -> list[Algorithm]:
    """Return an algorithm for every name, in the order in which they are tried."""
    by_name = {algorithm.name: algorithm for algorithm in algorithms}
    unknown = "no such formula is known for this family"
    return [by_name.get(name) or Inapplicable(name, unknown) for name in NAMES]


def reason_against(algorithm: Algorithm, request: Weights) -> str | None:
    reason = algorithm.reason(request)
    if reason is None and request.query.executor is not None and not algorithm.has_tasks:
        return "it has no tasks to give to an executor"
    return reason


def _applicable(algorithms: Sequence[Algorithm], request: Weights) -> list[Algorithm]:
    return [algorithm for algorithm in algorithms if not reason_against(algorithm, request)]


def named(algorithms: Sequence[Algorithm], request: Weights, name: Any) -> Offer:
    """Return the algorithm of this name, or say why it does not apply."""
    by_name = {algorithm.name: algorithm for algorithm in algorithms}
    algorithm = by_name[_input.choice(name, "algorithm", by_name)]
    if reason := reason_against(algorithm, request):
        others = ", ".join(repr(other.name) for other in _applicable(algorithms, request))
        raise ValueError(
            f"algorithm {algorithm.name!r} does not apply: {reason}; those that do are {others}"
        )
    return Offer.of(algorithm, request)


def cheapest(
    algorithms: Sequence[Algorithm], request: Weights, fast_enough: float = _FAST_ENOUGH
) -> Offer:
    """Return the fastest offer that fits, or if there is none, the fastest with its limit.

    The search ends early with an offer that is ``fast_enough``, and with a product.
    """
    candidates = _applicable(algorithms, request)
    if not candidates:
        raise ValueError("no algorithm of this set has tasks to give to an executor")
    offers: list[Offer] = []
    best = inf
    for algorithm in candidates:
        if not offers or algorithm.least_seconds(request) < best:
            offers.append(Offer.of(algorithm, request))
            if not offers[-1].limit:
                best = min(best, offers[-1].cost.seconds)
                if best < fast_enough or algorithm.name == "product":
                    break
    if best <= _YEAR or len(candidates) == 1:
        return min(offers, key=lambda offer: (bool(offer.limit), offer.cost.seconds))
    # Estimates beyond a year mean little, and the order of the names is then the better guide.
    fastest = min(offers, key=lambda offer: min(offer.cost.seconds, _YEAR))
    slowness = (
        f"{fastest.algorithm.title} would take about {time_in_words(fastest.cost.seconds)}, so it "
        f"runs only as algorithm={fastest.algorithm.name!r}"
    )
    return fastest._replace(limit=fastest.limit or slowness)


def _counter(family: Any) -> Offer | None:
    """Return the best way to count the set without listing it."""
    request = counting()
    others = [algorithm for algorithm in family._algorithms() if algorithm.name != "enumeration"]
    return cheapest(others, request) if _applicable(others, request) else None


def counting_seconds(family: Any) -> float:
    """Return the time to count the set without listing it."""
    offer = _counter(family)
    return inf if offer is None or offer.limit else offer.cost.seconds


class Size(NamedTuple):
    elements: int
    is_exact: bool  # or else a lower bound


def size_of(family: Any) -> Size:
    """Return the cardinality if it is at hand in a moment, and else a lower bound."""
    if "_cardinality" in vars(family):
        return Size(int(family._cardinality), True)
    offer = _counter(family)
    if offer is None:
        return Size(0, False)
    if not offer.limit and offer.cost.seconds < _QUICK_COUNT:
        return Size(int(family.cardinality()), True)
    bounds = (
        algorithm.least_count() for algorithm in _applicable(family._algorithms(), counting())
    )
    return Size(next(filter(None, bounds), 0), False)
