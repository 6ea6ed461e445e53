"""Rank, random elements and the lattice."""

from collections import Counter
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from sage.combinat.posets.lattices import FiniteLatticePoset, LatticePoset
from sage.misc.randstate import set_random_seed
from scipy.stats import chisquare

from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangles,
    HalvedTrees,
    VSASMatrices,
    VSASTrapezoids,
)
from sage_hmt.engine import native

import oracle
from cases import SMALL, Case, over, subsets, tree_cases


def assert_ranks(case):
    S = case.parent
    listed = list(S)
    for index, x in enumerate(listed):
        assert S.rank(x) == index and S.unrank(index) == x
    if listed:
        assert (S.first(), S.last(), S[-1]) == (listed[0], listed[-1], listed[-1])
    for part in (slice(1, 7, 2), slice(-3, None), slice(4, 1, -1), slice(98, 103), slice(-2, 0)):
        assert S[part] == listed[part]
    assert [S[i] for i in range(-len(listed), 0)[-3:]] == listed[-3:]
    with pytest.raises(IndexError):
        S[len(listed)]
    with pytest.raises(ValueError, match="below the cardinality"):
        S.unrank(len(listed))


@over(SMALL)
def test_rank_follows_iteration(case):
    assert_ranks(case)


@given(tree_cases().filter(lambda case: len(case.truth) < 100))
def test_rank_in_random_trees(case):
    assert_ranks(case)


def test_rank_in_sets_too_large_to_walk():
    for S in (VSASTrapezoids(16, 3), HalvedTrees(4, [1], [5, 10**12], 10**13)):
        middle = S.cardinality() // 2
        assert S[middle] in S and [S.rank(x) for x in S[middle : middle + 2]] == [
            middle,
            middle + 1,
        ]


SAMPLED = [
    Case("HalvedMonotoneTriangles", (4, (0, 2), 2)),
    Case("HalvedTrees", (4, (2,), (1, 0), 3)),
    Case("HalvedTrees", (5, (2, 1), (-3, -2, -1), 1, (2,))),
    Case("HalvedGelfandTsetlinPatterns", (4, (0, 1), 2)),
    Case("VSASTrapezoids", (6, 3)),
    Case("VSASTrapezoids", (4, 9)),
    Case("VSASTrapezoids", (5, 1)),
    Case("VSASTrapezoids", (6, 1)),
    Case("VSASTrapezoids", (6, 5, (-3, -2, -1), (-2,))),
    Case("VSASTriangles", (7,)),
    Case("VSASMatrices", (7,)),
    Case("AlternatingSignTrapezoids", (3, 1)),
    Case("AlternatingSignTrapezoids", (3, 2)),
    Case("AlternatingSignTrapezoids", (2, 6)),
]


def fit(case, Q, drawn_with, algorithm):
    """Return the p-value of the samples against the weights at ``Q``."""
    set_random_seed(2024)
    weights = {rows: float(Q) ** q for rows, (_, q) in case.truth.items()}
    size = 40 * len(weights)
    S = case.parent
    seen = Counter(S.random_element(drawn_with, algorithm=algorithm).rows() for _ in range(size))
    assert seen.keys() <= weights.keys()
    expected = [size * weight / sum(weights.values()) for weight in weights.values()]
    return chisquare([seen[rows] for rows in weights], expected).pvalue


@pytest.mark.parametrize("algorithm", ["counting", "coupling"])
@over(SAMPLED)
def test_distribution_of_samples(case, algorithm):
    others = [Fraction(3, 2), Fraction(2, 3) if algorithm == "counting" else 2]
    for Q in [1, *others] if case.weights else [1]:
        assert fit(case, Q, Q, algorithm) > 1e-4


def test_the_chi_square_notices_a_wrong_weight():
    assert fit(Case("VSASMatrices", (7,)), 1, Fraction(3, 2), "coupling") < 1e-4


def test_ten_columns_alone_are_sampled_by_counting():
    case = Case("VSASTrapezoids", (8, 3, None, (-4, -3)))
    assert fit(case, 1, 1, None) > 1e-4
    with pytest.raises(ValueError, match="do not connect"):
        case.parent.random_element(algorithm="coupling")


def test_the_chain_has_the_exact_mean_beyond_search():
    S = VSASTrapezoids(14, 5)
    f = S.generating_function("Q")
    weighted = [(j, c * 2**j / f(2)) for j, c in f.dict().items()]
    mean = sum(j * p for j, p in weighted)
    variance = sum((j - mean) ** 2 * p for j, p in weighted)
    set_random_seed(1)
    total = sum(S.random_element(2, algorithm="coupling").q_statistic() for _ in range(300))
    assert (total - 300 * mean) ** 2 < 4**2 * 300 * variance


@pytest.mark.parametrize("Q", [1, 1.5])
def test_the_seed_fixes_the_sample_with_and_without_the_kernel(Q, monkeypatch):
    def samples(seed):
        set_random_seed(seed)
        sets = (VSASTrapezoids(8, 5), AlternatingSignTrapezoids(4, 4))
        return [S.random_element(Q, algorithm=a) for S in sets for a in ("counting", "coupling")]

    expected = samples(5)
    assert expected != samples(6)
    monkeypatch.setattr(native, "kernel", lambda: None)
    assert samples(5) == expected


def test_large_and_wide_samples():
    set_random_seed(0)
    for S in (
        VSASMatrices(41),
        VSASTrapezoids(40, 7),
        AlternatingSignTrapezoids(20, 1),
        HalvedGelfandTsetlinPatterns(30, range(15), 20),
        HalvedMonotoneTriangles(3, [0, 10**20], 10**21),
    ):
        x, y = S.random_element(), S.random_element()
        assert x.rows() in S and x != y


def test_bad_weights_for_sampling():
    S = VSASMatrices(7)
    for options, error, cause in [
        ({"Q": 0}, ValueError, "positive"),
        ({"Q": "2"}, TypeError, "rational"),
        ({"Q": float("inf")}, TypeError, "rational"),
        ({"Q": 0.5, "algorithm": "coupling"}, ValueError, "Q >= 1"),
        ({"Q": 10**7, "algorithm": "coupling"}, ValueError, "numerator"),
    ]:
        with pytest.raises(error, match=cause):
            S.random_element(**options)


def _coordinates(case, rows):
    if case.family.startswith("Halved"):
        return [entry for row in rows for entry in row]
    has_free_entry = bool(rows) and len(rows[-1]) == 1
    depths = range(1, len(rows) + 1 - has_free_entry)
    ones = [c for i in depths for c, column in enumerate(oracle.columns(rows[:i])) if sum(column)]
    if case.family != "AlternatingSignTrapezoids":
        ones = [c for c in ones if c < len(rows[0]) // 2]
    return [*ones, *(rows[-1] if has_free_entry else ())]


@over([case for case in SMALL if 0 < len(case.truth) <= 70])
def test_the_lattice_is_the_entrywise_order(case):
    L = case.parent.lattice()
    points = {x: _coordinates(case, x.rows()) for x in case.parent}
    assert set(L) == points.keys()
    for x, y in product(points, repeat=2):
        assert L.is_lequal(x, y) == all(a <= b for a, b in zip(points[x], points[y], strict=True))
    assert sorted(map(tuple, L.cover_relations())) == sorted(case.parent.cover_relations())
    assert isinstance(L, FiniteLatticePoset)
    assert is_distributive(case.parent) or (case.family[0], case.arguments[-1]) == ("A", 1)


def is_distributive(S):
    # Sage checks here that the covers give a lattice at all.
    return LatticePoset((S.list(), S.cover_relations())).is_distributive()


@pytest.mark.parametrize("n, l", [(6, 5), (7, 1), (8, 1), (8, 3)])
def test_no_filter_breaks_the_lattice(n, l):
    for tens in subsets(range(-n, 0)):
        assert is_distributive(VSASTrapezoids(n, l, ten_columns=tens))
