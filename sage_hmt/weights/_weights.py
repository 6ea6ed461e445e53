"""What a caller asks of a family: one of its weights, and values for some of the variables."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from types import MappingProxyType
from typing import Any, NamedTuple

from .. import _input
from ..engine.arithmetic import sage_number
from ..engine.modular import UNIT, Query, Terms
from ..engine.work import Cost, memory_obstacle
from ._substitution import Substitution

FOURFOLD = "QRST"
# Any family understands a question about these, if only to say that it has no such weight.
KNOWN_WEIGHTS = ("Q", "PQ", FOURFOLD, "QX", "QXZ", "RS")
_NONE: Mapping[str, Any] = MappingProxyType({})


class Extent(NamedTuple):
    """Bounds on a polynomial: its degree in each variable, and the bits of a coefficient."""

    degrees: Mapping[str, int]
    bits: int


def projected(terms: Terms, variables: Sequence[str], wanted: Sequence[str]) -> Terms:
    """Return terms in ``variables`` as terms in the ``wanted`` ones, with 1 for the others.

    EXAMPLES::

        sage: from sage_hmt.weights import projected
        sage: projected({(0, 2): 5, (1, 2): 1}, 'PQ', 'QR')
        {(2, 0): 6}
    """
    if variables == wanted:
        return terms
    places = [variables.index(name) if name in variables else None for name in wanted]
    result: Terms = {}
    for exponents, c in terms.items():
        key = tuple([0 if place is None else exponents[place] for place in places])
        result[key] = result[key] + c if key in result else c
    return result


def weight_named(word: Any, allowed: Sequence[str]) -> str:
    """Return the weight that a user means, whatever the case and the order of its letters."""
    letters = sorted(filter(str.isalnum, word.upper())) if isinstance(word, str) else None
    for name in (*allowed, *KNOWN_WEIGHTS):
        if letters == sorted(name.upper()):
            return name
    if letters == sorted("FOURFOLD"):
        return FOURFOLD
    return _input.choice(word, "weights", allowed)


def _chosen(allowed: Sequence[str], weights: Any, given: Sequence[str]) -> str:
    """Return the weight that is named, or else the first that has all the given variables."""
    if not allowed:
        raise ValueError("this family has no P- or Q-weight; see its character()")
    known = "".join(allowed)
    if weights is None:
        weights = next((name for name in allowed if {*given} <= {*name}), allowed[0])
    elif weights not in allowed:
        weights = weight_named(weights, allowed)
    for name in (*given, *weights):
        if name not in known:
            raise ValueError(
                f"this family has no {name}-weight, so weights must be "
                f"{' or '.join(map(repr, allowed))} and {name} left out"
            )
        if name not in weights:
            other = next(other for other in allowed if name in other)
            raise ValueError(
                f"{name} is given, but weights={weights!r} has no {name}; use weights={other!r}"
            )
    if weights not in allowed:
        raise ValueError(f"weights must be {' or '.join(map(repr, allowed))}, not {weights!r}")
    return str(weights)


class Weights:
    """The arguments of ``generating_function``, for a family that has the ``allowed`` weights.

    The ``name`` of a weight lists its variables, one letter each. The first is the default.
    ``reductions`` maps a weight to a smaller one that it equals where its other variables are 1.
    The algorithms see only the ``variables`` of the smallest that serves.

    EXAMPLES::

        sage: from sage_hmt.weights import Weights
        sage: request = Weights(('Q', 'PQ'), values={'P': 1}, reductions={'PQ': 'Q'})
        sage: request.name, request.variables, request.is_count
        ('PQ', 'Q', False)
        sage: Weights(('t',), values={'t': 10}).evaluate({(0r,): 1r, (2r,): 3r})
        301
    """

    def __init__(
        self,
        allowed: Sequence[str],
        weights: Any = None,
        executor: Executor | None = None,
        values: Mapping[str, Any] = _NONE,
        reductions: Mapping[str, str] = _NONE,
    ) -> None:
        if unknown := sorted({*values} - {*"".join([*allowed, *KNOWN_WEIGHTS])}):
            raise TypeError(f"unexpected argument {unknown[0]!r}: no weight has this variable")
        given = [name for name, value in values.items() if value is not None]
        self.name = _chosen(allowed, weights, given)
        _input.require_executor(executor)
        self.executor, self._has_values = executor, bool(given)
        self._values = Substitution({name: values.get(name) for name in self.name})
        points, weight = self._values.points, self.name
        while weight in reductions and all(
            points[x] == UNIT for x in {*weight} - {*reductions[weight]}
        ):
            weight = reductions[weight]
        self.variables: Sequence[str] = weight
        self.query = Query((*((x, points[x]) for x in weight),), self._values.prime, executor)
        self.is_count = self.query.is_count

    def evaluate(self, terms: Terms) -> Any:
        """Return the result, putting in the values that the algorithm has not used."""
        if not self.name:
            return sage_number(sum(terms.values()))
        return self._values.evaluate(projected(terms, self.variables, self.name))

    def cost(self, extent: Extent) -> Cost:
        """Return the cost of :meth:`evaluate`, which is the same after every algorithm.

        EXAMPLES::

            sage: from sage_hmt.weights import Extent, Weights
            sage: Weights(('PQ',)).cost(Extent({'P': 99r, 'Q': 4999r}, 7500r))
            Cost(seconds=1..., memory=500500000)
        """
        if self._values.prime:
            return Cost()
        degrees, terms = [extent.degrees.get(name, 0) for name in self.name], 1
        for point, degree in zip(self._values.points.values(), degrees, strict=True):
            if point.value is None:
                terms *= min(degree + 1, point.period or degree + 1)
        cost = self._values.cost(terms, degrees, extent.bits)
        result = "the value" if self._has_values else "the polynomial"
        return Cost(obstacle=memory_obstacle(cost.memory, result)) + cost
