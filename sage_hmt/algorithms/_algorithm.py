"""What every algorithm knows: its name, its domain, its cost, and how to run."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from math import inf
from typing import Any

from ..engine.modular import Terms
from ..engine.work import Cost
from ..weights import Extent, Weights

# Every family answers to these names, and they are tried in this order.
ALGORITHM_NAMES = (
    "product",
    "determinant",
    "transfer",
    "subsets",
    "constant_term",
    "operator",
    "enumeration",
)

BEYOND_ANY_LIMIT = Cost(inf, 10**30, is_lower_bound=True)


class Algorithm:
    """A way to the generating function of one set, from that set's plain parameters.

    The other methods are called only where ``reason`` is ``None``.

    EXAMPLES::

        sage: from sage_hmt.algorithms import TrapezoidProduct
        sage: from sage_hmt.weights import Weights
        sage: algorithm = TrapezoidProduct(3r, 3r)
        sage: algorithm.name, algorithm.reason(Weights(('Q',)))
        ('product', 'it needs Q = 1')
        sage: count = Weights(('Q',), values={'Q': 1})
        sage: algorithm.cost(count).seconds < 1, algorithm.run(count)
        (True, {(0,): 42})
    """

    name: str
    title: str  # the subject of a sentence
    variables: str | None = None  # those that it knows, if it does not know all
    has_tasks = False  # for an executor

    def reason(self, request: Weights) -> str | None:
        """Return why the algorithm does not apply, or ``None`` if it does."""
        return None

    def cost(self, request: Weights) -> Cost:
        """Return what ``run`` will take, quickly and whatever the size."""
        raise NotImplementedError

    def run(self, request: Weights) -> Terms:
        """Return the terms in the request's variables. Values may be put in or left for later."""
        raise NotImplementedError

    def result(self, request: Weights) -> Any:
        """Return the generating function as a Sage object."""
        return request.evaluate(self.run(request))

    def extent(self, request: Weights) -> Extent | None:
        """Return bounds on the generating function if they are at hand, for all the algorithms."""
        return None

    def least_seconds(self, request: Weights) -> float:
        """Return a time that this cannot beat, so that the choice may skip a slow ``cost``."""
        return 0.0

    def least_count(self) -> int:
        """Return a number of elements that the set certainly has, at once."""
        return 0


class Inapplicable(Algorithm):
    """An algorithm that the parameters of a set rule out, whatever is asked."""

    def __init__(self, name: str, reason: str) -> None:
        self.name, self._reason = name, reason

    def reason(self, request: Weights) -> str:
        return self._reason


def inapplicable(reason: str, *names: str) -> list[Algorithm]:
    return [Inapplicable(name, reason) for name in names]


def complete(algorithms: Sequence[Algorithm], reason: str | None = None) -> list[Algorithm]:
    """Return the algorithms in order, and for each common name that they lack, the ``reason``."""
    missing = inapplicable(reason or "no such formula is known for this family", *ALGORITHM_NAMES)
    return [*{algorithm.name: algorithm for algorithm in [*missing, *algorithms]}.values()]


def capped(count: float) -> float:
    """Return a float that can be raised to a small power, cutting off what is endless anyway."""
    return float(min(count, 10**100))


@cache
def counting() -> Weights:
    """Return the request for the number of elements: a weight without variables."""
    return Weights([""])
