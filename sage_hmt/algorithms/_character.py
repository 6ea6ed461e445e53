"""The generating function of a set of patterns, which is a character, and its two algorithms."""

from __future__ import annotations

from concurrent.futures import Executor
from dataclasses import dataclass
from math import comb
from typing import Any

from ..engine import speeds
from ..engine.modular import Terms
from ..engine.work import Cost, WorkLimitError
from ..formulas import character_of_weights, jacobi_trudi, require_character_ring
from ..weights import Weights
from ._algorithm import Algorithm, capped
from ._choice import size_of
from ._enumeration import Enumeration

_TERM_BYTES, _LISTED_TERM_BYTES = 100, 500
_HOPELESS = 60  # with so many rows, or powers of so many variables, no estimate needs to be sharp


class Character(Weights):
    """The request for the weight of patterns of order ``n``, a Laurent polynomial.

    EXAMPLES::

        sage: from sage_hmt.algorithms import Character
        sage: request = Character(3r)
        sage: request.variables, request.evaluate({(1r, -2r): 5r})
        (('x1', 'x2'), 5*x1*x2^-2)
    """

    def __init__(self, n: int, executor: Executor | None = None) -> None:
        super().__init__([""], executor=executor)
        self._n, self.is_count = n, False
        self.variables = tuple(f"x{i + 1}" for i in range(max(1, (n + 1) // 2)))

    def evaluate(self, terms: Terms) -> Any:
        return character_of_weights(self._n, terms)


def _weights_within(m: int, total: int, largest: int) -> int:
    """Bound the integer vectors of length ``m`` by the sum and the largest of their sizes."""
    total, largest = min(total, 2**_HOPELESS), min(largest, 2**_HOPELESS)
    nonzero = range(min(m, total, _HOPELESS) + 1)
    in_ball = sum(2**i * comb(m, i) * comb(total, i) for i in nonzero)
    if m > _HOPELESS:
        return int(in_ball)
    return int(min(in_ball, (2 * largest + 1) ** m))


def _complete_terms(m: int, degree: int) -> int:
    """Estimate the terms of the complete symmetric functions up to this degree, all together."""
    return _weights_within(m, degree, degree) * (degree + m + 1) // (2 * m + 2)


@dataclass(frozen=True)
class JacobiTrudi(Algorithm):
    """Proctor's determinant of complete symmetric polynomials."""

    n: int
    partition: tuple[int, ...]

    name, title = "determinant", "the character"

    def cost(self, request: Weights) -> Cost:
        n, m, parts = self.n, (self.n + 1) // 2, [part for part in self.partition if part]
        try:
            require_character_ring(n)
        except WorkLimitError as refusal:
            return Cost(obstacle=str(refusal), is_lower_bound=True)
        if not parts or n == 1:
            return Cost(speeds.SETUP_SECONDS)
        size, few = len(parts), min(len(parts), _HOPELESS)
        complete = _complete_terms(m, parts[0] + size - 1)
        terms = capped(_weights_within(m, sum(parts), parts[0]))
        one_product = 2 * speeds.TRIVIAL_SECONDS + speeds.CHARACTER_PRODUCT_SECONDS * terms
        seconds = speeds.SETUP_SECONDS + speeds.TRIVIAL_SECONDS * capped(n * (parts[0] + size))
        seconds += speeds.COMPLETE_TERM_SECONDS * capped(n * complete)
        seconds += capped(size * 2 ** (size - 1)) * one_product
        minors = _weights_within(m, sum(parts), parts[0] + few) * comb(few, few // 2)
        return Cost(seconds, (minors + complete) * (_TERM_BYTES + 2 * m))

    def result(self, request: Weights) -> Any:
        return jacobi_trudi(self.n, self.partition)


@dataclass(frozen=True)
class CharacterByListing(Enumeration):
    """The sum of the weights of the patterns, which has no more terms than the ``determinant``."""

    determinant: JacobiTrudi

    def least_seconds(self, request: Weights) -> float:
        return 0.0  # a product counts them

    def cost(self, request: Weights) -> Cost:
        listing, whole = super().cost(request), self.determinant.cost(request)
        terms = min(size_of(self.family).elements * _LISTED_TERM_BYTES, 3 * whole.memory)
        return listing + Cost(0, listing.memory + terms, whole.obstacle)
