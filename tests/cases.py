"""The small sets that the tests share, and how to read a result as the oracle writes it."""

from itertools import combinations
from math import prod
from typing import NamedTuple

import pytest
from hypothesis import strategies as st

import sage_hmt
from sage_hmt.algorithms import ALGORITHM_NAMES

import oracle
from registry import FAMILIES


class Case(NamedTuple):
    family: str
    arguments: tuple

    def __str__(self):
        return f"{self.family}{self.arguments}".replace(" ", "")

    @property
    def entry(self):
        return FAMILIES[self.family]

    @property
    def parent(self):
        return getattr(sage_hmt, self.family)(*self.arguments)

    @property
    def truth(self):
        return self.entry.search(*self.arguments)

    @property
    def weights(self):
        return self.entry.weights

    @property
    def variables(self):
        """Those of the largest weight that the sweep knows."""
        return self.weights[-1] if self.weights else ""

    def algorithms(self, weight):
        return self.entry.algorithms(weight, *self.arguments)

    def has_statistic(self, name):
        return any(statistic.__name__ == name for statistic in self.entry.statistics)

    def terms(self, variables):
        return oracle.terms(self.truth, variables)

    def known(self, **values):
        """Return the values of those variables that the family has."""
        return {name: value for name, value in values.items() if name in self.variables}

    def weight(self, rows, **values):
        return prod(value ** self.truth[rows][x] for x, value in self.known(**values).items())


SMALL = [Case(family, arguments) for family, e in FAMILIES.items() for arguments in e.small]
WEIGHTED = [case for case in SMALL if case.weights]
ONE_OF_EACH = [Case(family, entry.sample) for family, entry in FAMILIES.items()]


def interlacing(cases):
    """Keep the sets that have the sweep, the entry tables, weighted samples and a lattice."""
    return [case for case in cases if case.entry.coordinates]


def over(cases):
    return pytest.mark.parametrize("case", cases, ids=str)


def subsets(items):
    return [chosen for size in range(len(items) + 1) for chosen in combinations(items, size)]


def terms_of(polynomial):
    if polynomial.parent().ngens() == 1:
        return {(j,): c for j, c in polynomial.dict().items()}
    return {tuple(exponents): c for exponents, c in polynomial.dict().items()}


def value_of(terms, *values):
    return sum(c * prod(map(pow, values, exponents)) for exponents, c in terms.items())


def results(parent, *arguments, **options):
    """Return the generating function by the default and by each algorithm that does not refuse."""
    found = {None: parent.generating_function(*arguments, **options)}
    for algorithm in ALGORITHM_NAMES:
        try:
            found[algorithm] = parent.generating_function(
                *arguments, algorithm=algorithm, **options
            )
        except ValueError as error:
            assert f"algorithm '{algorithm}' does not apply" in str(error)
    return found


def results_of(case, weight, **values):
    """Return :func:`results`, where a refusal that the registry does not foresee is a failure."""
    found = results(case.parent, weight, **values)
    applying, expected = found.keys() - {None}, case.algorithms(weight)
    assert applying >= expected if values else applying == expected, (case, weight)
    return found


def assert_true_polynomials(case):
    for weight in case.weights:
        for algorithm, result in results_of(case, weight).items():
            assert terms_of(result) == case.terms(weight), (case, weight, algorithm)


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
