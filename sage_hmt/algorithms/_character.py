"""The two algorithms for the character of a set of patterns. They return it, not its terms."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import Any

from ..engine.work import Cost
from ..formulas import character_cost, character_of_weights, jacobi_trudi
from ..weights import Weights
from ._algorithm import Algorithm
from ._choice import size_of
from ._enumeration import Enumeration, listed

_TERM_BYTES = 500


@dataclass(frozen=True)
class JacobiTrudi(Algorithm):
    """Proctor's determinant of complete symmetric polynomials."""

    n: int
    partition: tuple[int, ...]

    name, title = "determinant", "the character"

    def cost(self, request: Weights) -> Cost:
        return character_cost(self.n, self.partition)

    def run(self, request: Weights) -> Any:
        return jacobi_trudi(self.n, self.partition)


class CharacterByListing(Enumeration):
    """The sum of the weights of the patterns."""

    def least_seconds(self, request: Weights) -> float:
        return 0.0  # a product counts them

    def cost(self, request: Weights) -> Cost:
        family, listing = self.family, super().cost(request)
        whole = character_cost(family._n, [family._bound - k for k in family._bottom_row])
        terms = min(size_of(family).elements * _TERM_BYTES, 3 * whole.memory)
        return Cost(listing.seconds, listing.memory + terms)

    def run(self, request: Weights) -> Any:
        counts = Counter(x._weight_exponents() for x in listed(self.family))
        return character_of_weights(self.family._n, counts)
