"""The small sets that the tests share, and how to read a result as the oracle writes it."""

from itertools import combinations
from typing import NamedTuple

import pytest
from hypothesis import strategies as st

import sage_hmt

import oracle

ALGORITHMS = (
    "product",
    "determinant",
    "transfer",
    "subsets",
    "constant_term",
    "operator",
    "enumeration",
)


class Case(NamedTuple):
    family: str
    arguments: tuple

    def __str__(self):
        return f"{self.family}{self.arguments}".replace(" ", "")

    @property
    def parent(self):
        return getattr(sage_hmt, self.family)(*self.arguments)

    @property
    def truth(self):
        return oracle.FAMILIES[self.family].search(*self.arguments)

    @property
    def weights(self):
        return oracle.FAMILIES[self.family].weights


def _cases(family, *arguments):
    return [Case(family, a) for a in arguments]


_STAGGERED = [
    (0, (), 0),
    (1, (3,), 3),
    (1, (4,), 3),
    (2, (1,), 4),
    (3, (0, 0), 3),
    (3, (1, 0), 3),
    (3, (0, 7), 9),
    (4, (-2, 1), 2),
    (5, (0, 1, 3), 3),
    (6, (1, 2, 3), 3),
]
SMALL = [
    *_cases("HalvedMonotoneTriangles", *_STAGGERED),
    *_cases("HalvedGelfandTsetlinPatterns", *_STAGGERED[:7], (4, (0, 1), 2), (6, (1, 2, 2), 3)),
    *_cases(
        "HalvedTrees",
        (0, (), (), 0),
        (2, (1,), (0,), 2),
        (4, (2,), (1, 0), 3),
        (4, (1,), (0, 0), 3),
        (4, (1, 1), (0, 1), 3),
        (4, (), (0, 1), 3, ()),
        (5, (2, 1), (-3, -2, -1), 2),
        (5, (2, 1), (-3, -2, -1), 2, (2,)),
        (5, (2, 1), (-3, -2, -1), 2, (3,)),
        (5, (2, 2), (0, 1, 0), 2),
        (5, (2, 2), (0, 1, -1), 2),
        (6, (2, 2), (0, 1, 3), 3, (2, 3)),
    ),
    *_cases(
        "VSASTrapezoids",
        *[(n, 1) for n in range(8)],
        *[(0, 2), (0, 5), (2, 5), (3, 3), (4, 4), (4, 7), (6, 3), (6, 5)],
        (6, 5, (-4, -2, -1)),
        (6, 5, (-3, -2, -1), (-2,)),
        (6, 3, (-6, -2, -1)),
        (6, 5, None, (-2,)),
        (8, 3, None, (-3,)),
        (6, 1, (-3, -2, -1)),
        (7, 1, (-4, -3, -2)),
        (7, 1, (-4, -3, -2, -1), (-3,)),
        (7, 1, None, ()),
    ),
    *_cases("VSASTriangles", *[(n,) for n in (0, 1, 2, 3, 5, 7)]),
    *_cases("VSASMatrices", *[(n,) for n in (0, 1, 2, 3, 5, 7)]),
    *_cases(
        "AlternatingSignTrapezoids",
        *[(0, 1), (0, 4), (1, 1), (1, 2), (1, 5), (2, 1), (2, 2), (2, 5), (2, 9)],
        *[(3, 1), (3, 2), (3, 3), (3, 4), (4, 1)],
    ),
]
WEIGHTED = [case for case in SMALL if case.weights]
ONE_OF_EACH = [
    Case("HalvedMonotoneTriangles", (4, (-2, 1), 2)),
    Case("HalvedTrees", (5, (2, 1), (-3, -2, -1), 2, (2,))),
    Case("HalvedGelfandTsetlinPatterns", (4, (0, 1), 2)),
    Case("VSASTrapezoids", (6, 5, (-3, -2, -1), (-2,))),
    Case("VSASTriangles", (7,)),
    Case("VSASMatrices", (7,)),
    Case("AlternatingSignTrapezoids", (3, 2)),
]


def over(cases):
    return pytest.mark.parametrize("case", cases, ids=str)


def subsets(items):
    return [chosen for size in range(len(items) + 1) for chosen in combinations(items, size)]


def terms_of(polynomial):
    if polynomial.parent().ngens() == 1:
        return {(0, j): c for j, c in polynomial.dict().items()}
    return {tuple(exponents): c for exponents, c in polynomial.dict().items()}


def value_of(terms, P, Q):
    return sum(c * P**i * Q**j for (i, j), c in terms.items())


def results(parent, *arguments, **options):
    """Return the generating function by the default and by each algorithm that applies."""
    found = {None: parent.generating_function(*arguments, **options)}
    for algorithm in ALGORITHMS:
        try:
            found[algorithm] = parent.generating_function(
                *arguments, algorithm=algorithm, **options
            )
        except ValueError as error:
            assert f"algorithm '{algorithm}' does not apply" in str(error)
    assert {"transfer", "enumeration"} <= found.keys()
    return found


def assert_true_polynomials(case):
    for weights in case.weights:
        expected = oracle.terms(case.truth, weights == "PQ")
        for algorithm, result in results(case.parent, weights).items():
            assert terms_of(result) == expected, (case, weights, algorithm)


@st.composite
def tree_cases(draw, increasing=False):
    n = draw(st.integers(1, 6))
    m = (n + 1) // 2
    shape = []
    for j in range(1, m + 1):
        shape.append(draw(st.integers(0, min([n - 2 * j + 1, *shape]))))
    entries = st.lists(st.integers(-1, 2), min_size=m, max_size=m, unique=increasing)
    bottom_row = sorted(draw(entries)) if increasing else draw(entries)
    bound = max(bottom_row) + draw(st.integers(0, 1))
    equal = draw(st.none() | st.sampled_from(subsets(range(1, m + 1))))
    return Case("HalvedTrees", (n, tuple(shape), tuple(bottom_row), bound, equal))
