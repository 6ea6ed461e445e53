"""What every algorithm knows: its name, its domain, its cost, and how to run."""

from __future__ import annotations

from functools import cache
from typing import Any

from ..engine.work import Cost, memory_obstacle
from ..weights import Weights

NAMES = ("product", "determinant", "transfer", "constant_term", "operator", "enumeration")


class Algorithm:
    """A way to the generating function of one set, from that set's plain parameters.

    ``cost`` and ``run`` are called only where ``reason`` is ``None``.

    EXAMPLES::

        sage: from sage_hmt.algorithms import TrapezoidProduct
        sage: from sage_hmt.weights import Weights
        sage: algorithm = TrapezoidProduct(3r, 3r)
        sage: algorithm.name, algorithm.reason(Weights(('Q',)))
        ('product', 'it needs Q = 1')
        sage: count = Weights(('Q',), Q=1)
        sage: algorithm.cost(count).seconds < 1, algorithm.run(count)
        (True, {(0, 0): 42})
    """

    name: str
    title: str  # the subject of a sentence
    has_tasks = False  # for an executor

    def reason(self, request: Weights) -> str | None:
        """Return why the algorithm does not apply, or ``None`` if it does."""
        return None

    def cost(self, request: Weights) -> Cost:
        """Return what ``run`` will take, quickly and whatever the size."""
        raise NotImplementedError

    def run(self, request: Weights) -> Any:
        """Return the terms, for ``request.evaluate``."""
        raise NotImplementedError

    def least_seconds(self, request: Weights) -> float:
        """Return a time that this cannot beat, so that the choice may skip a slow ``cost``."""
        return 0.0

    def least_count(self) -> int:
        """Return a number of elements that the set certainly has, at once."""
        return 0

    def limit(self, cost: Cost) -> str | None:
        """Return the limit that a job of this cost would pass, if any."""
        return memory_obstacle(cost.memory, self.title) or cost.obstacle


class Inapplicable(Algorithm):
    """An algorithm that the parameters of a set rule out, whatever is asked."""

    def __init__(self, name: str, reason: str) -> None:
        self.name, self._reason = name, reason

    def reason(self, request: Weights) -> str:
        return self._reason


def inapplicable(reason: str, *names: str) -> list[Algorithm]:
    return [Inapplicable(name, reason) for name in names]


@cache
def counting() -> Weights:
    """Return the request for the number of elements."""
    return Weights(("Q",), Q=1)
