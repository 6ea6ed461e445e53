"""Random elements: their distribution, the seed, the choice of method, refusals and progress."""

from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from sage.misc.randstate import set_random_seed
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR
from scipy.stats import chisquare

from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangles,
    HalvedTrees,
    VSASMatrices,
    VSASTrapezoids,
    VSASTriangles,
    WorkLimitError,
    hmt_options,
)
from sage_hmt.engine import native
from sage_hmt.engine.modular import Query
from sage_hmt.engine.sampling import _coupling, _draw, _ranking
from sage_hmt.engine.sampling._chain import Chain

from cases import SMALL, Case, over

SAMPLED = [
    Case("HalvedMonotoneTriangles", (4, (0, 2), 2)),
    Case("HalvedTrees", (4, (2,), (1, 0), 3)),
    Case("HalvedTrees", (5, (2, 1), (-3, -2, -1), 1, (2,))),
    Case("HalvedGelfandTsetlinPatterns", (4, (0, 1), 2)),
    Case("VSASTrapezoids", (6, 3)),
    Case("VSASTrapezoids", (4, 9)),
    Case("VSASTrapezoids", (5, 1)),
    Case("VSASTrapezoids", (6, 1)),
    Case("VSASTrapezoids", (6, 5, (-3, -2, -1))),
    Case("VSASTrapezoids", (6, 5, (-3, -2, -1), (-2,))),
    Case("VSASTriangles", (7,)),
    Case("VSASMatrices", (7,)),
    Case("AlternatingSignTrapezoids", (3, 1)),
    Case("AlternatingSignTrapezoids", (3, 2)),
    Case("AlternatingSignTrapezoids", (2, 6)),
    Case("AlternatingSignTrapezoids", (2, 9)),
]


def fit(case, algorithm, P=1, Q=1, each=30):
    """Return the p-value of the samples against the weights at ``P`` and ``Q``."""
    set_random_seed(2024)
    weights = {rows: float(case.weight(rows, P=P, Q=Q)) for rows in case.truth}
    size = each * len(weights)
    S = case.parent
    seen = Counter(S.random_element(Q, P=P, algorithm=algorithm).rows() for _ in range(size))
    assert seen.keys() <= weights.keys()
    expected = [size * weight / sum(weights.values()) for weight in weights.values()]
    return chisquare([seen[rows] for rows in weights], expected).pvalue


@pytest.mark.parametrize("algorithm", ["counting", "coupling"])
@over(SAMPLED)
def test_distribution_of_samples(case, algorithm):
    other = Fraction(2, 3) if algorithm == "counting" else Fraction(3, 2)
    weights = [(1, 1)]
    if "PQ" in case.weights:
        weights += [(2, 1), (Fraction(2, 3), other)]
    elif case.weights:
        weights += [(1, other)]
    for P, Q in weights:
        assert fit(case, algorithm, P, Q, each=15 if algorithm == "counting" else 30) > 1e-4


@pytest.mark.parametrize("wrong", ["P", "Q"])
def test_the_chi_square_notices_a_wrong_weight(wrong):
    case, weights = Case("VSASTrapezoids", (6, 3)), {"P": 1, "Q": 1, wrong: Fraction(3, 2)}
    set_random_seed(2024)
    seen = Counter(case.parent.random_element(**weights).rows() for _ in range(30 * 26))
    assert chisquare([seen[rows] for rows in case.truth]).pvalue < 1e-4


@pytest.mark.parametrize(
    "case, Q, size",
    [
        (Case("HalvedMonotoneTriangles", (2, (0,), 4)), 1, 2000),
        (Case("HalvedMonotoneTriangles", (6, (1, 2, 3), 3)), 2, 1300),
    ],
)
def test_samples_stay_exact_when_most_attempts_fail(case, Q, size):
    space, random_below = case.parent._parts[0].space, Random(0).randrange
    chain, hasty = (
        Chain(space.grid()),
        _coupling.forecast(space, Query.of(Q=Q))._replace(sweeps=1),
    )
    seen = Counter(_coupling.couple(chain, hasty, random_below) for _ in range(size))
    weights = {rows: case.weight(rows, Q=Q) for rows in case.truth}
    expected = [size * weight / sum(weights.values()) for weight in weights.values()]
    assert chisquare([seen[rows] for rows in weights], expected).pvalue > 1e-4


def test_a_start_further_back_gives_the_same_sample():
    space, random_below = VSASTrapezoids(30, 3)._parts[0].space, Random(0).randrange
    chain, expected = (
        Chain(space.grid()),
        _coupling.forecast(space, Query.of(P=3, Q=2)),
    )
    earlier, later = (
        _coupling._Stretch(sweeps, _coupling._fresh_generators(random_below))
        for sweeps in (50, 4 * expected.sweeps)
    )
    end = _coupling._common_end(chain, expected, [later])
    assert end is not None and end == _coupling._common_end(chain, expected, [earlier, later])


@over([case for case in SMALL if case.truth])
def test_every_small_set_is_sampled(case):
    set_random_seed(0)
    Q = 2 if case.weights and case.entry.coordinates else 1
    for algorithm in (None, "counting"):
        assert case.parent.random_element(Q, algorithm=algorithm).rows() in case.truth


def test_ten_columns_alone_are_sampled_by_counting():
    case = Case("VSASTrapezoids", (8, 3, None, (-4, -3)))
    assert fit(case, None, P=2, each=15) > 1e-4
    with pytest.raises(ValueError, match="do not connect"):
        case.parent.random_element(algorithm="coupling")


def assert_exact_mean(values, weights):
    """Compare samples of a statistic with its exact distribution, to four standard deviations."""
    total = sum(weights.values())
    mean = sum(k * weight for k, weight in weights.items()) / total
    variance = sum((k - mean) ** 2 * weight for k, weight in weights.items()) / total
    assert (sum(values) - len(values) * mean) ** 2 < 4**2 * len(values) * variance


@pytest.mark.parametrize(
    "make, P, Q",
    [
        (lambda: VSASTrapezoids(50, 5), 1, 1),
        (lambda: VSASTrapezoids(50, 3), 3, 2),
        (lambda: VSASTriangles(51), QQ(1 / 4), QQ(11 / 10)),
        (lambda: HalvedMonotoneTriangles(10, [0, 3, 20, 21, 60], 70), 5, 3),
        (lambda: HalvedTrees(14, [6, 4, 3, 1], range(0, 14, 2), 16), QQ(1 / 3), 5),
    ],
)
def test_exact_means_of_both_statistics_beyond_search(make, P, Q):
    S = make()
    set_random_seed(1)
    samples = [S.random_element(Q, P=P, algorithm="coupling") for _ in range(150)]
    in_p, in_q = S.generating_function("PQ", Q=Q), S.generating_function("PQ", P=P)
    assert_exact_mean(
        [x.p_statistic() for x in samples], {i: c * P**i for i, c in in_p.dict().items()}
    )
    assert_exact_mean(
        [x.q_statistic() for x in samples], {j: c * Q**j for j, c in in_q.dict().items()}
    )


@pytest.mark.parametrize(
    "make, Q",
    [
        (lambda: VSASMatrices(33), 3),
        (lambda: AlternatingSignTrapezoids(12, 1), 2),
        (lambda: AlternatingSignTrapezoids(12, 4), 1),
        (lambda: AlternatingSignTrapezoids(8, 40), 3),
    ],
)
def test_exact_mean_number_of_minus_ones_beyond_search(make, Q):
    S = make()
    set_random_seed(1)
    values = [S.random_element(Q, algorithm="coupling").q_statistic() for _ in range(300)]
    assert_exact_mean(values, {j: c * Q**j for j, c in S.generating_function().dict().items()})


def test_exact_mean_of_a_pattern_entry_beyond_search():
    S = HalvedGelfandTsetlinPatterns(9, [0, 2, 3, 7, 8], 9)
    set_random_seed(1)
    tops = [S.random_element(algorithm="coupling")[0][0] for _ in range(400)]
    space, weights = S._parts[0].space, {}
    for top in range(10):
        lower, upper = ([list(row) for row in bound] for bound in (space.lower, space.upper))
        lower[0][0] = upper[0][0] = top
        weights[top] = _ranking.total_weight(space.between(lower, upper))
    assert sum(weights.values()) == int(S.cardinality())
    assert_exact_mean([int(top) for top in tops], weights)


def seeded_samples(seed):
    set_random_seed(seed)
    jobs = [
        (VSASTrapezoids(8, 5), {"P": 2, "Q": 1.5}),
        (AlternatingSignTrapezoids(4, 4), {"Q": 7}),
        (AlternatingSignTrapezoids(3, 9), {}),
    ]
    methods = ("counting", "coupling", None)
    _draw._is_counting_faster.cache_clear()
    return [S.random_element(algorithm=a, **weights) for S, weights in jobs for a in methods]


def test_the_seed_fixes_the_sample_on_every_backend(backend, monkeypatch):
    found = seeded_samples(5)
    monkeypatch.undo()
    native.kernel().select()
    assert found == seeded_samples(5) != seeded_samples(6)


@pytest.mark.parametrize("algorithm", ["counting", "coupling"])
def test_the_sample_of_a_named_algorithm_does_not_depend_on_the_options(algorithm):
    found = set()
    for hmt_options.memory_limit, hmt_options.threads in [(None, None), ("1 MB", 1), ("1 TB", 3)]:
        _ranking.total_weight.cache_clear()
        set_random_seed(3)
        found.add(VSASTrapezoids(10, 9).random_element(Q=2, algorithm=algorithm))
    assert len(found) == 1


def test_large_and_wide_samples():
    set_random_seed(0)
    for S in (
        VSASMatrices(151),
        VSASTrapezoids(100, 7),
        AlternatingSignTrapezoids(40, 1),
        AlternatingSignTrapezoids(30, 100),
        HalvedGelfandTsetlinPatterns(30, range(15), 20),
        HalvedMonotoneTriangles(3, [0, 10**20], 10**21),
        HalvedMonotoneTriangles(2, [0], 10**160),
        HalvedMonotoneTriangles(40, range(10**30, 10**30 + 20), 10**30 + 25),
    ):
        x, y = S.random_element(), S.random_element()
        assert x.rows() in S and x != y


def test_extreme_weights():
    set_random_seed(0)
    S = VSASTrapezoids(8, 3)
    assert S.random_element(P=10**400).p_statistic() == 3
    assert S.random_element(P=QQ(10) ** -400).p_statistic() == 0
    assert VSASMatrices(41).random_element(10**40, algorithm="coupling").q_statistic() == 190
    for algorithm in (None, "counting", "coupling"):
        assert VSASMatrices(7).random_element(10**10000, algorithm=algorithm).q_statistic() == 3
    assert VSASMatrices(41).random_element(RR.pi()) in VSASMatrices(41)


@pytest.mark.parametrize(
    "make, P, Q, expected",
    [
        (lambda: VSASMatrices(7), 1, 1, "coupling"),
        pytest.param(lambda: VSASMatrices(7), 1, 10**10000, "counting", id="long Q"),
        (lambda: VSASMatrices(31), 1, 100, "coupling"),
        (lambda: VSASMatrices(31), 1, Fraction(1, 2), "counting"),
        (lambda: VSASTrapezoids(100, 3), 2, 1, "coupling"),
        (lambda: VSASTrapezoids(10, 3), 10**7, 1, "counting"),
        (lambda: VSASTrapezoids(4, 100001), 1, 1, "counting"),
        (lambda: AlternatingSignTrapezoids(12, 3), 1, 100, "counting"),  # the chain sticks
    ],
)
def test_the_default_method(make, P, Q, expected):
    weight = Query.of(P=P, Q=Q)
    assert _draw.default_algorithm(make()._parts[0].space, weight) == expected


@pytest.mark.parametrize(
    "make, options, error, cause",
    [
        (lambda: VSASMatrices(7), {"Q": 0}, ValueError, "Q must be positive"),
        (lambda: VSASMatrices(7), {"Q": "2"}, TypeError, "rational"),
        (lambda: VSASMatrices(7), {"Q": float("inf")}, TypeError, "rational"),
        (lambda: VSASMatrices(7), {"Q": 0.5, "algorithm": "coupling"}, ValueError, "Q >= 1"),
        (lambda: VSASMatrices(7), {"algorithm": "walk"}, ValueError, "counting"),
        (lambda: VSASMatrices(7), {"P": 2}, ValueError, "no P-weight"),
        (lambda: AlternatingSignTrapezoids(2, 3), {"P": 2}, ValueError, "no P-weight"),
        (lambda: HalvedGelfandTsetlinPatterns(2, [0], 1), {"P": 2}, ValueError, "no P- or Q"),
        (lambda: VSASTrapezoids(6, 3), {"P": -1}, ValueError, "P must be positive"),
        (lambda: VSASTrapezoids(100, 3), {"P": 10**20}, WorkLimitError, "P far from 1"),
        (lambda: VSASTrapezoids(100, 3), {"Q": 0.5}, WorkLimitError, "only for Q >= 1"),
        (lambda: VSASTrapezoids(100, 3, None, [-9]), {}, WorkLimitError, "do not connect"),
        (lambda: VSASMatrices(201), {"algorithm": "counting"}, WorkLimitError, "'coupling'"),
        (lambda: VSASTrapezoids(70, 10**6 + 1), {}, WorkLimitError, "would take"),
    ],
)
def test_refusals(make, options, error, cause):
    with pytest.raises(error, match=cause):
        make().random_element(**options)


def test_coupling_respects_the_memory_limit():
    S = HalvedMonotoneTriangles(2, [0], 10**5)
    hmt_options.memory_limit = "1 MB"
    with pytest.raises(WorkLimitError, match="memory_limit"):
        S.random_element(algorithm="coupling")
    assert S.random_element() in S


def test_the_default_is_coupling_where_counting_lacks_the_memory():
    S = HalvedMonotoneTriangles(2, [0], 2000)
    space = S._parts[0].space
    assert _draw.default_algorithm(space, Query()) == "counting"
    hmt_options.memory_limit = "60 kB"
    assert _draw.default_algorithm(space, Query()) == "coupling"
    assert S.random_element() in S


@pytest.mark.parametrize(
    "make",
    [
        lambda: VSASTrapezoids(12, 5),
        lambda: AlternatingSignTrapezoids(5, 1),
        lambda: HalvedMonotoneTriangles(3, [0, 10**9], 10**10),
    ],
)
def test_counting_has_one_bar_that_ends_at_its_total(make, bars):
    S = make()
    space = S._parts[0].space
    _ranking.total_weight.cache_clear()
    set_random_seed(0)
    for _ in range(4):
        S.random_element(algorithm="counting")
    _ranking.rank(space, _ranking.unrank(space, 1000))
    assert [bar.desc for bar in bars] == ["sampling by counting"] * 4 + ["unranking", "ranking"]
    assert all(bar.n == bar.total for bar in bars)


def test_coupling_has_a_bar_that_ends_at_its_total(bars):
    set_random_seed(0)
    VSASMatrices(61).random_element()
    assert bars and all(bar.n == bar.total for bar in bars)
    assert {bar.desc for bar in bars} == {"coupling from the past"}
