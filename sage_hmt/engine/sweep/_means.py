"""The weighted sums of all entries of a set of arrays at once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from math import prod
from typing import Any

from gmpy2 import mpq

from ..arithmetic import polynomial, sage_number
from ..arrays import Position, Sign, Space
from ..modular import Query, Terms
from ..work import require_memory
from ._choice import grid_of
from ._marginals import Count, require_sweep
from ._progress import ProgressPart
from ._sizes import WeightSize
from ._statistics import entry, indicator, sums_in
from ._sums import WeightedSums

_PLACE_BYTES = 1400  # besides its numbers


def _value(query: Query, terms: Terms) -> Any:
    """Put in the values that the sweep has not used."""
    if not any(map(any, terms)):
        return mpq(sum(terms.values()))
    *others, last = (sage_number(query.value(name)) for name in query.variables)
    in_last: dict[tuple[int, ...], dict[int, int | Fraction]] = defaultdict(dict)
    for key, c in terms.items():
        in_last[key[:-1]][key[-1]] = c
    return mpq(sum(polynomial(f)(last) * prod(map(pow, others, key)) for key, f in in_last.items()))


def entry_sums(
    space: Space,
    places: Sequence[Sign | Position],
    value: int | None,
    query: Query,
    count: Count,
    progress: ProgressPart,
) -> tuple[Any, list[Any]]:
    """Return the total weight, and for each place the weight of the arrays with ``value`` there.

    For ``None``, sum the weight times the entry instead. The results are gmpy2's rationals.
    """
    if not space.lengths:
        return mpq(1), []
    require_sweep(space, query)
    grid = grid_of(space, query)
    place_bytes = _PLACE_BYTES + WeightSize.of(grid, query).bytes(copies=6)
    require_memory(len(places) * place_bytes, "a fraction for each entry")
    statistics = [
        entry(grid, place) if value is None else indicator(grid, place, value) for place in places
    ]
    number = partial(_value, query)
    sums = WeightedSums(grid, sums_in(statistics), query, count, number, progress.take(0.9))
    return sums.total, [statistic.weighted(sums) for statistic in progress.rest().track(statistics)]
