"""Parameters near the ends of the machine's integers, where libraries change their methods."""

from collections import Counter
from functools import cache
from math import comb

import pytest

from cases import Case, terms_of

EDGES = [2**bits + step for bits in (31, 32, 63, 64) for step in (-1, 1, 4)]

# For N >= 2 each coefficient is a polynomial in N. These are the arguments, and its degree at most.
SETS = {
    "HalvedMonotoneTriangles": (lambda N: (4, (-N, 0), 1), 4),
    "HalvedTrees": (lambda N: (4, (1,), (0, 1), N), 4),
    "WholeMonotoneTriangles": (lambda N: ((0, 1, N),), 3),
    "VSASTrapezoids": (lambda N: (4, 2 * N + 1), 2),
    "AlternatingSignTrapezoids": (lambda N: (3, N), 3),
    "ColumnStrictShiftedPlanePartitions": (lambda N: (3, N), 3),
    "SymmetricHexagonTilings": (lambda N: (4, 2 * N), 2),
}


def case_of(family, N):
    return Case(family, SETS[family][0](N))


@cache
def true_terms(family, N):
    """Return those of the exhaustive search for small N, and else continue them by Lagrange."""
    first, last = 2, 2 + SETS[family][1]
    if first <= N <= last:
        case = case_of(family, N)
        return case.terms(case.variables)
    terms = Counter()
    for M in range(first, last + 1):
        factor = (-1) ** (last - M) * comb(N - first, M - first) * comb(N - M - 1, last - M)
        terms.update({key: factor * c for key, c in true_terms(family, M).items()})
    return {key: c for key, c in terms.items() if c}


@pytest.mark.parametrize("family", SETS)
def test_every_algorithm_gives_the_true_polynomial(family, backend):
    for N in EDGES:
        case = case_of(family, N)
        for algorithm in case.algorithms(case.variables) - {"enumeration"}:
            f = case.parent.generating_function(case.variables, algorithm=algorithm)
            assert terms_of(f) == true_terms(family, N), (N, algorithm)


# A trapezoid of such a width does not fit in memory.
@pytest.mark.parametrize("family", [family for family in SETS if "Trapezoids" not in family])
def test_ranks_follow_the_order_of_the_listing(family):
    for N in EDGES:
        S, size = case_of(family, N).parent, sum(true_terms(family, N).values())
        assert S.rank(S.last()) == size - 1
        assert S.rank(S.next(S.unrank(size // 2))) == size // 2 + 1
