"""The generating function for each value of a statistic, without listing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from operator import methodcaller
from typing import Any, NamedTuple

from ...algorithms import Algorithm, Job, Refined, evaluated
from ...engine.arrays import Space
from ...engine.modular import Terms, add_terms
from ...engine.sweep import transfer
from ...engine.work import Progress
from ...weights import Weights
from .interlacing import InterlacingFamily

_PIECE_FACTOR = 0.2  # the time of the sweep for one key, over that for the whole set


class Refinement(NamedTuple):
    """How a set falls into the parts on which a statistic is constant."""

    keys: int  # a bound on their number
    pieces: Callable[[], Iterable[tuple[Any, Space]]]  # each key with the spaces that it has
    formulas: list[Algorithm]  # that find all parts at once


def refined(
    family: InterlacingFamily,
    statistic: str,
    weights: str | None,
    algorithm: str | None,
    executor: Executor | None,
    values: dict[str, Any],
) -> dict[tuple[Any, ...], Any]:
    """Refine by a method of the elements. The family's method ``_by_<statistic>`` says how."""

    def offered(family: InterlacingFamily, request: Weights) -> list[Algorithm]:
        family._countable_parts()
        keys, pieces, formulas = getattr(family, f"_by_{statistic}")()

        def by_sweeping(request: Weights) -> dict[Any, Any]:
            table: dict[Any, Terms] = defaultdict(dict)
            with Progress(statistic.replace("_", " "), keys) as progress:
                done = 0
                for done, (key, space) in enumerate(pieces(), 1):
                    add_terms(table[key], transfer(space, request.query))
                    progress.advance(done <= keys)
                progress.advance(max(keys - done, 0))
            return evaluated(table, request)

        def by_listing(request: Weights) -> dict[Any, Any]:
            return evaluated(listing.refined(methodcaller(statistic), request), request)

        listing, factor = family._enumeration(), 1 + _PIECE_FACTOR * min(keys, 10**100)
        sweep = Refined(family._transfer(), by_sweeping, factor, keys)
        return [*formulas, sweep, Refined(listing, by_listing, keys=keys)]

    request = family._request(weights, executor, **values)
    advice = f"a filter such as {statistic}=... counts a single key"
    table: dict[tuple[Any, ...], Any] = Job(family, request, algorithm, offered, advice).run()
    return table
