"""A result that is about to be computed: accepted, or refused with advice."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from time import thread_time
from typing import Any

from ..engine.work import WorkLimitError, time_in_words
from ..weights import Weights
from ._algorithm import Algorithm, counting
from ._choice import Choice, Offer, duration

_PATIENCE = 86400  # seconds; what takes longer is not suggested
_SMALL_ORDER = 2
_SEARCH_SECONDS = 0.7  # of processor time, for the reach of a family


Offered = Callable[[Any, Weights], list[Algorithm]]  # for a family and a request


def _generating_functions(family: Any, request: Weights) -> list[Algorithm]:
    algorithms: list[Algorithm] = family._algorithms(request)
    return algorithms


def _offer(
    family: Any, request: Weights, name: Any, offered: Offered = _generating_functions
) -> Offer:
    """Return the named offer, or the first that is practical: advice must not take long."""
    choice = Choice(offered(family, request), request)
    return choice.cheapest(fast_enough=_PATIENCE) if name is None else choice.named(name)


def _is_practical(offer: Offer) -> bool:
    return not offer.limit and offer.cost.seconds < _PATIENCE


def _other_requests(family: Any, request: Weights) -> Iterator[tuple[str, Weights]]:
    """Yield smaller questions, the largest first."""
    if request.is_count or "Q" not in family._weight_names:
        return
    others = [name for name in request.variables if name != "Q"]
    at_one = "".join(f"{name}=1, " for name in others)
    if len(others) > 1:
        smaller = family._request(request.name, None, **dict.fromkeys(others, 1))
        yield f"giving values for some variables, as in {at_one.rstrip()}", smaller
    elif others:
        yield "weights='Q'", family._request("Q", None)
    for Q, words in ((3, f"a value such as {at_one}Q=3"), (2, f"the value at {at_one}Q=2")):
        if request.query["Q"].value != Q or others:
            yield words, family._request("Q", None, Q=Q)


def _alternatives(family: Any, request: Weights, name: Any, offered: Offered) -> Iterator[str]:
    def took(what: str, offer: Offer) -> str:
        return f"{what} takes {duration(offer.cost)} by {offer.algorithm.name!r}"

    if name is not None and _is_practical(offer := _offer(family, request, None, offered)):
        yield took("algorithm=None", offer)
        return
    if offered is not _generating_functions:
        return
    for what, smaller in _other_requests(family, request):
        if _is_practical(offer := _offer(family, smaller, None)):
            yield took(what, offer)
            break
    if not request.is_count:
        offer = _offer(family, counting(), None)
        if _is_practical(offer):
            yield took("cardinality()", offer)
    unfiltered = family._without_filters()
    if unfiltered is not family and _is_practical(offer := _offer(unfiltered, request, None)):
        yield took("the set without filters", offer)


def _reach(family: Any, request: Weights, name: Any, offered: Offered) -> str | None:
    """Say up to which order the same job is practical, with the same other parameters."""

    def offer_at(order: int) -> Offer | None:
        try:
            offer = _offer(family._of_order(order), request, name, offered)
        except ValueError:  # refused, or outside the domain of the named algorithm
            return None
        return offer if _is_practical(offer) else None

    n, period = family._n, family._period
    # Doubling first spares building the large sets.
    low, high, found = _SMALL_ORDER + (n - _SMALL_ORDER) % period, n, None
    deadline = thread_time() + _SEARCH_SECONDS
    while high - low > period and thread_time() < deadline:
        order = low + max(min(low, (high - low) // 2) // period, 1) * period
        if offer := offer_at(order):
            low, found = order, offer
        else:
            high = order
    if found is None:
        return None
    qualifier = "at least" if high - low > period else "about"
    return f"the same job reaches {qualifier} n = {low}, in {time_in_words(found.cost.seconds)}"


class Job:
    """The choice of an algorithm for a request. Making it refuses what cannot be done.

    By default the result is the generating function. For any other, pass what lists its algorithms,
    and the ``advice`` for a refusal.
    """

    def __init__(
        self,
        family: Any,
        request: Weights,
        name: Any = None,
        offered: Offered = _generating_functions,
        advice: str | None = None,
    ) -> None:
        choice = Choice(offered(family, request), request)
        offer = choice.cheapest() if name is None else choice.named(name)
        self._algorithm, self._request = offer.algorithm, request
        if offer.limit:
            sentences = [offer.limit, advice, *_alternatives(family, request, name, offered)]
            sentences.append(_reach(family, request, name, offered))
            raise WorkLimitError("; ".join(filter(None, sentences)))

    def run(self) -> Any:
        return self._algorithm.result(self._request)
