"""Results that are more than one generating function, as algorithms that a ``Job`` can choose."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ..engine.modular import Terms
from ..engine.work import Cost, track
from ..weights import Weights
from ._algorithm import Algorithm, capped

_KEY_BYTES = 1500  # for a key and its polynomial, besides the terms


def in_order(table: Mapping[Any, Any]) -> list[Any]:
    """Return the keys, sorted if they can be."""
    try:
        return sorted(table)
    except TypeError:
        return [*table]


def evaluated(table: Mapping[Any, Terms], request: Weights) -> dict[Any, Any]:
    """Return the generating function for each key."""
    return {key: request.evaluate(table[key]) for key in track(in_order(table), "polynomials")}


class Refined(Algorithm):
    """Finds a ``result`` with so many ``keys``, in ``factor`` times the time of a ``plain`` one.

    EXAMPLES::

        sage: from sage_hmt.algorithms import Refined, TrapezoidProduct, counting
        sage: plain = TrapezoidProduct(3r, 3r)
        sage: twice = Refined(plain, lambda request: [plain.result(request)] * 2, factor=2r)
        sage: twice.name, twice.result(counting())
        ('product', [42, 42])
    """

    def __init__(
        self, plain: Algorithm, result: Callable[[Weights], Any], factor: float = 1, keys: int = 0
    ) -> None:
        self._plain, self._result, self._factor, self._keys = plain, result, factor, keys
        self.name, self.title = plain.name, plain.title
        self.variables, self.has_tasks = plain.variables, plain.has_tasks

    def reason(self, request: Weights) -> str | None:
        return self._plain.reason(request)

    def least_seconds(self, request: Weights) -> float:
        return self._plain.least_seconds(request)

    def cost(self, request: Weights) -> Cost:
        cost = self._plain.cost(request)
        memory = cost.memory + self._keys * _KEY_BYTES
        extent = self._keys and not request.is_count and self._plain.extent(request)
        if extent:  # a key has a small part of all the terms
            memory += self._keys * request.cost(extent).memory // 4
        return replace(cost, seconds=cost.seconds * capped(self._factor), memory=memory)

    def result(self, request: Weights) -> Any:
        return self._result(request)
