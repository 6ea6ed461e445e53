"""The algorithm 'constant_term': Theorems 3.3, 3.4 and 4.1 to 4.3, and their corollaries."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod

from ..engine import speeds
from ..engine.modular import Query, Terms
from ..engine.work import Cost
from ..formulas import MOST_VARIABLES, TERM_BYTES, Integrand, trapezoid_integrand, tree_integrand
from ..weights import Weights, terms_of
from ._algorithm import BEYOND_ANY_LIMIT, Algorithm, capped
from ._formula import TreeFormula, free_variables, gap_bits, has_fraction, p_and_q, value_bits

_FACTORS_OF_A_PAIR = 4  # in the integrand of a tree, each of degree 1 in both variables


def _series_cost(m: int, terms: int, steps: float, bits: int, query: Query) -> Cost:
    """Return the cost of ``steps`` operations on series of at most ``terms`` terms.

    Each power of a variable adds ``bits`` to a coefficient.
    """
    setup = speeds.SETUP_SECONDS * m * (m + 2) * max(1, free_variables(query))
    size = capped(bits)
    slowdown = 1 + (size * m / 4500) ** 1.15
    if has_fraction(query):
        slowdown *= 2.3
    if free := free_variables(query):
        slowdown = 1.4**free * (slowdown + size**0.8 * m**4 / 22000)
    digits = terms * m * m * bits // 16
    if free:  # each coefficient is a polynomial
        digits *= m * m // 2 + 1
    setup += speeds.BINOMIAL_BIT_SECONDS * m * (m * size) ** 1.585  # Karatsuba's exponent
    return Cost(
        setup + speeds.SERIES_STEP_SECONDS * steps * slowdown, max(terms * TERM_BYTES, digits)
    )


def _tree_series_terms(target: Sequence[int]) -> int:
    """Bound the terms of the series while each variable of a tree's integrand is eliminated."""
    most = 1
    for r, own in enumerate(target):
        reach = _FACTORS_OF_A_PAIR * (r + 1)
        others = prod(min(degree, reach) + 1 for degree in target[r + 1 :])
        most = max(most, (own + 1) * others)
    return most


class ConstantTerm(Algorithm):
    name, title = "constant_term", "the constant term"

    def integrand(self, request: Weights) -> Integrand:
        raise NotImplementedError

    def run(self, request: Weights) -> Terms:
        return terms_of(self.integrand(request).constant_term(), request.variables)


class TreeConstantTerm(ConstantTerm, TreeFormula):
    def integrand(self, request: Weights) -> Integrand:
        return tree_integrand(self.tree, *p_and_q(request.query))

    def cost(self, request: Weights) -> Cost:
        tree, query = self.tree, request.query
        m = len(tree.bottom_row)
        if m > MOST_VARIABLES:
            return BEYOND_ANY_LIMIT
        equal = tree.equal_diagonals or ()
        target = [tree.order - 1 - cut for cut in tree.shape]
        for r in equal:
            target[r - 1] -= 1
        slack = sum(target) - m * (m - 1)
        bits = gap_bits(tree) + m * value_bits(query)
        if min(slack, *target, 0) < 0:
            return _series_cost(m, 0, 0, bits, query)
        terms = _tree_series_terms(target)
        # With little degree to spare, most of those terms are dropped.
        part = min(1, (slack + 1) / (2 * m + 1))
        return _series_cost(m, terms, m * m * capped(terms) * part, bits, query)


@dataclass(frozen=True)
class TrapezoidConstantTerm(ConstantTerm):
    """For ``copies`` of the symmetric trapezoids, with even ``n`` and odd ``l``."""

    n: int
    l: int
    copies: int

    def integrand(self, request: Weights) -> Integrand:
        return trapezoid_integrand(self.n, self.l, *p_and_q(request.query), self.copies)

    def cost(self, request: Weights) -> Cost:
        n, l, query = self.n, self.l, request.query
        m = n // 2
        if m > MOST_VARIABLES:
            return BEYOND_ANY_LIMIT
        terms = (n - 1) ** m
        # The degree in l is low, so its digits matter less than those of a tree's gaps.
        bits = l.bit_length() // 5 + m * value_bits(query)
        cost = _series_cost(m, terms, 0.35 * m * m * capped(terms), bits, query)
        # Few of the terms are alive at once.
        return Cost(cost.seconds, max(terms * TERM_BYTES, cost.memory // 4))
