"""What each formula will take, known before any ring is built.

A time is a fixed part plus a count of terms, times what their digits add. The constants are fitted
to processor times. A memory is at least what the formula itself asks for when it starts.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import inf, log2, prod

from ..engine.modular import Query
from ..engine.work import Cost
from ._characters import (
    MOST_CHARACTER_VARIABLES,
    character_memory,
    complete_terms,
    path_determinant_memory,
    weights_within,
)
from ._operator_formulas import HOPELESS_ORDER, operand_degree, operand_memory
from ._products import product_memory
from ._series import TERM_BYTES
from ._theorem_integrands import MOST_VARIABLES
from ._tree_data import TreeData

_FACTORS_OF_A_PAIR = 4  # in the integrand of a tree, each of degree 1 in both variables
_BEYOND_ANY_LIMIT = Cost(inf, 10**30)  # for more variables than a formula takes


def _real(count: int) -> float:
    """Return a float that can be raised to a small power, cutting off what is endless anyway."""
    return float(min(count, 10**100))


def _free_variables(query: Query) -> int:
    """Return how many of P and Q stay variables in a formula. Q = 0 does, as they divide by Q."""
    return [query.P.value, query.Q.value or None].count(None)


def _value_bits(query: Query) -> int:
    values = [point.value for point in (query.P, query.Q) if point.value]
    return sum((value.numerator * value.denominator).bit_length() - 1 for value in values)


def _has_fraction(query: Query) -> bool:
    return any(point.value and point.value.denominator > 1 for point in (query.P, query.Q))


def _gap_bits(tree: TreeData) -> int:
    """Return the mean length of the distances from the bottom entries to the bound."""
    lengths = [(tree.bound - k).bit_length() for k in tree.bottom_row]
    return sum(lengths) // max(len(lengths), 1)


def _constant_term_cost(m: int, terms: int, steps: float, bits: int, query: Query) -> Cost:
    """Return the cost of ``steps`` operations on series of at most ``terms`` terms.

    Each power of a variable adds ``bits`` to a coefficient.
    """
    setup = (2e-4 * m + 1e-4 * m * m) * max(1, _free_variables(query))
    size = _real(bits)
    slowdown = 1 + (size * m / 4500) ** 1.15
    if _has_fraction(query):
        slowdown *= 2.3
    if free := _free_variables(query):
        slowdown = 1.4**free * (slowdown + size**0.8 * m**4 / 22000)
    digits = terms * m * m * bits // 16
    if free:  # each coefficient is a polynomial
        digits *= m * m // 2 + 1
    setup += 1e-11 * m * (m * size) ** 1.585  # the binomial coefficients, in Python's integers
    return Cost(setup + 4e-7 * steps * slowdown, max(terms * TERM_BYTES, digits))


def _tree_series_terms(target: Sequence[int]) -> int:
    """Bound the terms of the series while each variable of a tree's integrand is eliminated."""
    most = 1
    for r, own in enumerate(target):
        reach = _FACTORS_OF_A_PAIR * (r + 1)
        others = prod(min(degree, reach) + 1 for degree in target[r + 1 :])
        most = max(most, (own + 1) * others)
    return most


def tree_constant_term_cost(tree: TreeData, query: Query) -> Cost:
    """Return the cost of the constant term of ``tree_integrand``.

    EXAMPLES::

        sage: from sage_hmt.engine.modular import Query
        sage: from sage_hmt.formulas import TreeData, tree_constant_term_cost
        sage: tree = TreeData(9r, (0r,) * 5, tuple(range(5)), 4r)
        sage: tree_constant_term_cost(tree, Query())
        Cost(seconds=0.1..., memory=6561000)
    """
    m = len(tree.bottom_row)
    if m > MOST_VARIABLES:
        return _BEYOND_ANY_LIMIT
    equal = tree.equal_diagonals or ()
    target = [tree.order - 1 - cut for cut in tree.shape]
    for r in equal:
        target[r - 1] -= 1
    slack = sum(target) - m * (m - 1)
    bits = _gap_bits(tree) + m * _value_bits(query)
    if min(slack, *target, 0) < 0:
        return _constant_term_cost(m, 0, 0, bits, query)
    terms = _tree_series_terms(target)
    # With little degree to spare, most of those terms are dropped.
    share = min(1, (slack + 1) / (2 * m + 1))
    return _constant_term_cost(m, terms, m * m * _real(terms) * share, bits, query)


def trapezoid_constant_term_cost(n: int, l: int, query: Query) -> Cost:
    """Return the cost of the constant term of ``trapezoid_integrand``.

    EXAMPLES::

        sage: from sage_hmt.engine.modular import Query
        sage: from sage_hmt.formulas import trapezoid_constant_term_cost
        sage: trapezoid_constant_term_cost(8r, 3r, Query())
        Cost(seconds=0.01..., memory=2401000)
    """
    m = n // 2
    if m > MOST_VARIABLES:
        return _BEYOND_ANY_LIMIT
    terms = (n - 1) ** m
    # The degree in l is low, so its digits matter less than those of a tree's gaps.
    bits = l.bit_length() // 5 + m * _value_bits(query)
    cost = _constant_term_cost(m, terms, 0.35 * m * m * _real(terms), bits, query)
    # Few of the terms are alive at once.
    return Cost(cost.seconds, max(terms * TERM_BYTES, cost.memory // 4))


def operator_cost(tree: TreeData, query: Query, trees: int = 1) -> Cost:
    """Return the cost of ``sum_of_trees``, for this many trees like the given one.

    EXAMPLES::

        sage: from sage_hmt.engine.modular import Query
        sage: from sage_hmt.formulas import TreeData, operator_cost
        sage: tree = TreeData(7r, (0r,) * 4, tuple(range(4)), 3r)
        sage: operator_cost(tree, Query())
        Cost(seconds=0.3..., memory=9464000)
    """
    n = min(tree.order, HOPELESS_ORDER)
    m, degree = (n + 1) // 2, operand_degree(n)
    bits = _gap_bits(tree) + _value_bits(query)
    # The differences of the shape come first, and lower the degree.
    share = max(0.07, 1 - _real(sum(tree.shape)) / (degree + 1))
    slowdown = 1 + (_real(bits) / 1200) ** 1.1
    if _free_variables(query):
        slowdown *= max(2, (degree * share) ** 2 / 30)
    core = 2.5e-6 * _real(n**m * degree) * share * slowdown
    memory = operand_memory(n)
    memory = max(memory, memory * degree * bits // 7000)
    return Cost(_real(trees) * (5e-4 + 1.1e-3 * m * m + core), memory)


def product_cost(n: int, largest: int) -> Cost:
    """Return the cost of a product formula of order ``n``, with ``l`` or the width ``largest``.

    EXAMPLES::

        sage: from sage_hmt.formulas import product_cost
        sage: product_cost(1000r, 3r)
        Cost(seconds=0.0..., memory=3333333)
    """
    memory = product_memory(n, largest)
    return Cost(1e-5 + 4e-6 * _real(n) + 6e-10 * _real(memory) ** 1.25, memory)


def path_determinant_cost(n: int, k: Sequence[int], b: int) -> Cost:
    """Return the cost of ``path_determinant``.

    EXAMPLES::

        sage: from sage_hmt.formulas import path_determinant_cost
        sage: path_determinant_cost(128r, range(64), 64r)
        Cost(seconds=0.0..., memory=2097152)
    """
    m, width = len(k), max(b - min(k, default=b), 0)
    minor_bits = m * m * (log2(n + width + 1) - log2(n + 1))
    step = 4e-7 + 8e-12 * minor_bits**1.4
    return Cost(2e-5 + 1e-6 * m * m + m**3 / 3 * step, path_determinant_memory(n, k, b))


def character_cost(n: int, partition: Sequence[int]) -> Cost:
    """Return the cost of ``jacobi_trudi``.

    EXAMPLES::

        sage: from sage_hmt.formulas import character_cost
        sage: character_cost(8r, [4r, 4r, 4r, 4r])
        Cost(seconds=0.1..., memory=...)
    """
    m, parts = (n + 1) // 2, [part for part in partition if part]
    if m > MOST_CHARACTER_VARIABLES:
        return _BEYOND_ANY_LIMIT
    if not parts or n == 1:
        return Cost(1e-4, 0)
    size = len(parts)
    complete = 2e-7 * _real(n * complete_terms(m, parts[0] + size - 1))
    products = size * 2 ** (size - 1)
    minors = _real(products) * (2e-5 + 7.5e-7 * _real(weights_within(m, sum(parts), parts[0])))
    setup = 1e-4 + 1e-5 * _real(n * (parts[0] + size))
    return Cost(setup + complete + minors, character_memory(n, parts))
