"""The table of algorithms, the choice among them, and what a refusal says."""

import pickle
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.structure.element import Element
from sage.structure.parent import Parent

from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangles,
    HalvedTrees,
    SymmetricHexagonTilings,
    VSASMatrices,
    VSASTrapezoids,
    VSASTriangles,
    WeightedFiniteSets,
    WorkLimitError,
    hmt_options,
)
from sage_hmt.algorithms import ALGORITHM_NAMES, Choice, _sizes, counting

from cases import SMALL, WEIGHTED, over, tree_cases


@over(SMALL)
def test_the_table_says_what_a_named_algorithm_does(case):
    S = case.parent
    for values in [{}, {"Q": 1}, {"Q": 2}] if case.weights else [{}]:
        table = S.algorithms(**values)
        assert set(table) == (
            {*ALGORITHM_NAMES} if case.weights else {"determinant", "enumeration"}
        )
        times = [record.seconds for record in table.values() if record.applies]
        assert times == sorted(times) and 0 <= times[0] < 1
        for name, record in table.items():
            if record.applies:
                assert record.reason is None and record.limit is None and record.memory >= 0
            else:
                with pytest.raises(ValueError, match=re.escape(record.reason)):
                    S.generating_function(algorithm=name, **values)
    assert pickle.loads(pickle.dumps(table)) == table


def test_listing_an_impossible_set_is_quick_before_it_is_counted():
    S = SymmetricHexagonTilings(1001, 1003)  # no other test counts it
    assert S.algorithms()["enumeration"].seconds < 1


HUGE = [
    VSASMatrices(20001),
    VSASTriangles(10**9 + 1),
    VSASTrapezoids(10**400, 10**5000 + 1),
    VSASTrapezoids(300, 3, None, [-2]),
    VSASTrapezoids(100, 3, range(-50, 0)),
    AlternatingSignTrapezoids(10**6, 1),
    HalvedTrees(600, [3, 1], range(300), 400),
    HalvedMonotoneTriangles(60, [10**20 * j for j in range(30)], 10**30),
    HalvedGelfandTsetlinPatterns(200, range(100), 10**6),
]


@pytest.mark.parametrize("S", HUGE, ids=range(len(HUGE)))
def test_hopeless_sets_have_a_table_and_are_refused(S):
    table = S.algorithms()
    assert len(repr(table).splitlines()) == len(table) + 1
    assert all(r.limit or r.seconds > 10**8 for r in table.values() if r.applies)
    with pytest.raises(WorkLimitError):
        S.generating_function()


@pytest.mark.parametrize(
    "S, values, name",
    [
        (VSASMatrices(41), {}, "determinant"),
        (VSASMatrices(401), {"Q": 2}, "product"),
        (HalvedMonotoneTriangles(40, range(20), 19), {}, "determinant"),
        (HalvedMonotoneTriangles(28, range(14), 14), {"P": 2}, "transfer"),
        (HalvedMonotoneTriangles(20, range(0, 20, 2), 20), {}, "subsets"),
        (AlternatingSignTrapezoids(30, 1), {}, "determinant"),
        (VSASTrapezoids(20, 3, None, [-2]), {}, "subsets"),
        (VSASTrapezoids(20, 3, None, []), {}, "determinant"),
    ],
)
def test_the_default_is_the_first_of_the_table(S, values, name):
    request = S._request(None, None, **values)
    assert Choice(S._algorithms(request), request).cheapest().algorithm.name == name
    assert next(iter(S.algorithms(**values))) == name


def test_the_default_gives_way_to_one_that_fits():
    S = VSASTrapezoids(6, 10**40 + 1, ten_columns=[-2])
    table, expected = S.algorithms(), S.generating_function()
    fastest, other = (table[name] for name in ("transfer", "operator"))
    assert fastest.seconds < other.seconds and fastest.memory > other.memory
    hmt_options.memory_limit = other.memory
    assert S.algorithms()["transfer"].limit and S.generating_function() == expected


def refusal(job):
    with pytest.raises(WorkLimitError) as caught:
        job()
    return str(caught.value)


def test_a_refusal_speaks_of_the_set_itself():
    hmt_options.memory_limit = "2 GB"
    S = AlternatingSignTrapezoids(30, 3)
    message = refusal(lambda: S.generating_function(algorithm="transfer"))
    assert "bottom row" not in message and "by 'determinant'" in message
    n = int(re.search(r"reaches about n = (\d+)", message)[1])
    within, beyond = (AlternatingSignTrapezoids(k, 3).algorithms()["transfer"] for k in (n, n + 2))
    assert not within.limit and (beyond.limit or beyond.seconds > 86400)


def test_a_refusal_names_the_values_that_work():
    S = HalvedMonotoneTriangles(80, range(0, 80, 2), 80)
    assert re.search("Q=2 takes about .* by 'product'", refusal(S.generating_function))
    assert "cardinality() takes" in refusal(VSASMatrices(5001).generating_function)


def test_the_default_starts_no_job_of_years():
    hmt_options.memory_limit = 10**30
    message = refusal(HalvedMonotoneTriangles(120, range(60), 61).generating_function)
    assert "years, so it runs only as algorithm='transfer'" in message


def assert_lower_bounds(case):
    algorithms = Choice(case.parent._algorithms(counting()), counting()).applicable
    assert all(algorithm.least_count() <= len(case.truth) for algorithm in algorithms)
    if case.entry.coordinates:
        assert (case.parent._transfer().least_count() > 0) == bool(case.truth)


@over(SMALL)
def test_lower_bounds_hold(case):
    assert_lower_bounds(case)


@given(tree_cases())
def test_lower_bounds_hold_for_any_tree(case):
    assert_lower_bounds(case)


@given(st.integers(1, 60), st.sampled_from([1, 3, 5, 101, 10**13 + 1, 10**40 + 1]))
def test_estimated_bits_of_the_counts(m, l):
    for S, bits in (
        (VSASTrapezoids(2 * m, l), _sizes.symmetric_trapezoid_bits(2 * m, l)),
        (AlternatingSignTrapezoids(m, l), _sizes.trapezoid_bits(m, l)),
    ):
        count = S.cardinality()
        assert _sizes.certain_count(bits) <= count
        assert 0.95 * bits - 3 <= count.nbits() <= _sizes.with_margin(bits)


@over([case for case in WEIGHTED if case.parent._n > 3])
def test_each_set_has_a_smaller_relative(case):
    n = case.parent._n - case.parent._period
    assert case.parent._of_order(n)._n == n


def test_a_set_of_the_users_own_in_the_category():
    class Power(Element):
        def __init__(self, parent, k):
            super().__init__(parent)
            self.k = k

        def q_statistic(self):
            return self.k

    class Powers(Parent):
        Element = Power

        def __iter__(self):
            return (self.element_class(self, k) for k in range(3))

    S = Powers(category=WeightedFiniteSets())
    assert S.generating_function().list() == [1, 1, 1] and S.cardinality() == 3
    assert next(iter(S.algorithms())) == "enumeration"
