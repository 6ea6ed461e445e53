"""What a set inherits from Sage works by counting, or is refused at once."""

import gc
import tracemalloc
from itertools import islice, product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.matrix.constructor import matrix
from sage.misc.randstate import set_random_seed
from sage.misc.sage_unittest import TestSuite as SageSuite
from sage.misc.sage_unittest import TestSuiteFailure as SuiteFailure
from sage.rings.integer_ring import ZZ

from sage_hmt import (
    AlternatingSignTrapezoids,
    ColumnStrictShiftedPlanePartitions,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangles,
    HalvedTrees,
    SymmetricHexagonTilings,
    VSASMatrices,
    VSASTrapezoids,
    VSASTriangles,
    WorkLimitError,
    hmt_options,
)
from sage_hmt.families.base import walking

from cases import ONE_OF_EACH, SMALL, over, tree_cases
from registry import FAMILIES

BOUND = st.none() | st.integers(-150, 150)


@given(
    BOUND,
    BOUND,
    st.none() | st.integers(-9, 9).filter(bool),
)
def test_ranges_are_slices(start, stop, step):
    S = VSASTrapezoids(6, 9)
    expected = S.list()[start:stop:step]
    assert S.unrank_range(start, stop, step) == expected == [*S.iterator_range(start, stop, step)]


@over(SMALL)
def test_next_and_reversed(case):
    S, listed = case.parent, case.parent.list()
    assert [*reversed(S)] == listed[::-1]
    assert [S.next(x) for x in listed[:-1]] == listed[1:]
    for x in listed[-1:]:
        with pytest.raises(StopIteration):
            S.next(x)


@given(tree_cases())
def test_next_in_any_tree(case):
    listed = sorted(case.truth)
    assert [case.parent.next(x).rows() for x in listed[:-1]] == listed[1:]


@pytest.mark.parametrize(
    "S", [VSASMatrices(61), VSASTrapezoids(61, 1), AlternatingSignTrapezoids(40, 4)], ids=str
)
def test_next_in_the_middle_of_a_set_too_large_to_rank(S):
    set_random_seed(0)
    x = S.random_element()
    following = S.next(x)
    assert following in S and following != x and following[:5] == x[:5]


@pytest.mark.parametrize("step", [-1001, -2, -1, 1, 3, 1001])
def test_ranges_far_from_the_start(step):
    S, start = VSASMatrices(13), 10**6
    places = range(start, start + 4 * step, step)
    assert [S.rank(x) for x in S[start : places.stop : step]] == [*places]


def test_positions_far_into_a_large_set():
    S = VSASMatrices(21)
    assert S.unrank_range(5, 8) == [*S.iterator_range(5, 8)] == [*islice(S, 5, 8)]
    assert S.rank(S.next(S[10**9])) == 10**9 + 1
    assert [S.rank(x) for x in islice(reversed(S), 2)] == [S.cardinality() - k for k in (1, 2)]
    assert [S.rank(x) for x in S[10**19 : 3 * 10**19 : 10**19]] == [10**19, 2 * 10**19]
    assert S.map(tuple).cardinality() == S.cardinality()
    assert S.cartesian_product(S).cardinality() == S.cardinality() ** 2
    assert len([*S.some_elements()]) == 100


def test_the_ends_of_a_set_too_large_to_rank():
    S = VSASMatrices(101)
    assert S.next(S.first()) == S[1] and next(reversed(S)) == S.last()
    assert next(S.iterator_range(3)) == S[3]
    with pytest.raises(WorkLimitError, match="transfer matrix"):
        S.iterator_range(10**9).__next__()


@pytest.mark.parametrize("S", [VSASMatrices(21), HalvedTrees(4, [1], [0, 10**30], 10**40)], ids=str)
def test_sage_test_suite_on_large_sets(S):
    SageSuite(S).run(raise_on_failure=True, max_runs=200)


def test_the_suite_notices_a_biased_sampler(monkeypatch):
    S = VSASMatrices(7)
    fair = S.random_element
    monkeypatch.setattr(S, "random_element", lambda: fair(Q=5))
    with pytest.raises(SuiteFailure):
        SageSuite(S).run(raise_on_failure=True, catch=True, skip=["_test_pickling"])


TOO_LONG = [
    VSASMatrices(21),
    VSASMatrices(10**5 + 1),
    VSASTrapezoids(10**4, 3),
    VSASTrapezoids(60, 3, None, [-2]),
    AlternatingSignTrapezoids(10**4, 2),
    HalvedMonotoneTriangles(52, range(26), 26),
    HalvedGelfandTsetlinPatterns(6000, range(3000), 3000),
]


@pytest.mark.parametrize("S", TOO_LONG, ids=range(len(TOO_LONG)))
def test_too_many_for_len_and_list(S):
    with pytest.raises(OverflowError, match=r"too many.*cardinality\(\)"):
        len(S)
    for attempt in (list, sorted, lambda S: S.list(), lambda S: S.tuple(), lambda S: S[:]):
        with pytest.raises(WorkLimitError, match=r"cardinality\(\)"):
            attempt(S)
    with pytest.raises(WorkLimitError, match="smaller set"):
        S.lattice()


def test_len_works_where_a_list_would_not_fit():
    S = VSASMatrices(17)
    iterator = iter(S)
    assert len(S) == S.cardinality() > 10**12 and next(iterator) == S.first()
    assert [f(S) for f in (iter, len)][1] == len(S)
    for attempt in (lambda S: S.list(), lambda S: S.tuple(), lambda S: S[1:], lambda S: S[::2]):
        with pytest.raises(WorkLimitError, match=r"memory.*cardinality\(\)"):
            attempt(S)


def test_the_parameters_decide_whether_a_huge_set_is_empty():
    n = 10**6
    assert VSASMatrices(n + 1) and VSASTriangles(n + 1) and VSASTrapezoids(n, 3)
    assert AlternatingSignTrapezoids(n, 4) and not VSASMatrices(n)
    for family in (HalvedMonotoneTriangles, HalvedGelfandTsetlinPatterns):
        assert family(10**5, range(50000), 50000) and not family(10**5, range(50000), 0)


def test_a_large_sparse_matrix_is_no_member():
    for size in (9000, 10**5):
        assert matrix(ZZ, size, size, sparse=True) not in VSASMatrices(5)


def test_a_listing_of_years_is_refused():
    for S in (VSASMatrices(41), VSASTrapezoids(200, 3, ten_columns=[-2])):
        with pytest.raises(WorkLimitError, match="listing"):
            S.distribution(len)


def test_len_of_a_set_that_cannot_be_counted():
    with pytest.raises(WorkLimitError, match=r"need cardinality\(\), but .*orders up to 500"):
        len(HalvedTrees(600, [1], range(300), 300))


def test_parameters_of_thousands_of_digits_are_written_in_full():
    big = 10**5000 + 1
    for S in (
        VSASTrapezoids(4, big),
        VSASTrapezoids(big, 3, None, [-big]),
        VSASMatrices(big),
        AlternatingSignTrapezoids(2, big),
        HalvedTrees(2, [1], [0], big),
        HalvedGelfandTsetlinPatterns(1, [-big], 0),
    ):
        assert str(ZZ(big)) in repr(S)
    for attempt in (lambda S: S[big], lambda S: S.unrank(big)):
        with pytest.raises((IndexError, ValueError), match=str(ZZ(big))):
            attempt(VSASMatrices(5))


def test_a_missing_statistic_is_explained():
    pattern = HalvedGelfandTsetlinPatterns(2, [0], 1).first()
    for x in (VSASMatrices(7)[5], AlternatingSignTrapezoids(2, 3)[0], pattern):
        with pytest.raises(TypeError, match="no P-weight"):
            x.p_statistic()
    with pytest.raises(TypeError, match="no Q-weight"):
        pattern.q_statistic()


@over(ONE_OF_EACH)
def test_every_slice_of_every_family(case, monkeypatch):
    S, listed = case.parent, case.parent.list()
    monkeypatch.setattr(walking, "_SHORT_WALK", 2)
    ends = [None, 0, 1, 3, len(listed) // 2, len(listed) + 5, -1, -2, -4, -len(listed) - 5]
    for reach in (0, 3, 10**5):
        monkeypatch.setattr(walking, "_steps_for_a_rank", lambda family, reach=reach: reach)
        for start, stop, step in product(ends, ends, [1, -1, 5, -7, 10**30] if reach else [-9]):
            assert S[start:stop:step] == listed[start:stop:step]


@pytest.mark.parametrize("family", FAMILIES)
def test_both_ends_of_a_huge_set_need_no_rank(family, monkeypatch):
    S = FAMILIES[family].huge()
    for method in ("_rank", "_unrank"):
        monkeypatch.setattr(S, method, None)
    last, before = islice(reversed(S), 2)
    assert (
        S[-2:] == [before, last] == S[:-3:-1][::-1] and S[-2] == before and S.next(before) == last
    )
    assert S.unrank(3) == S[3] and S.rank(S.first()) == 0


def test_a_slice_takes_one_rank_and_its_steps_or_a_rank_for_each(monkeypatch):
    S, ranks = SymmetricHexagonTilings(40, 2), []
    unrank = S._unrank
    monkeypatch.setattr(S, "_unrank", lambda place: ranks.append(place) or unrank(place))
    for where, expected in [
        (slice(50000, 50004), [50000]),
        (slice(50004, 50000, -2), [50004]),
        (slice(10**9, 3 * 10**9, 10**9), [10**9, 2 * 10**9]),
    ]:
        ranks.clear()
        assert [*map(S.rank, S[where])] == [*range(10**10)[where]] and ranks == expected


@pytest.mark.parametrize("family", FAMILIES)
def test_the_limit_on_a_list_follows_the_size_of_its_elements(family):
    S = FAMILIES[family].huge()
    S[:2], S.cardinality()
    gc.collect()  # empties Python's lists of free tuples, whose reuse tracemalloc would miss
    tracemalloc.start()
    elements = S[:120]
    gc.collect()  # how much garbage is left depends on the version of Python
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    hmt_options.memory_limit = held // 3
    with pytest.raises(WorkLimitError, match="a list of 120 elements"):
        walking.collected(iter(elements), 120)
    hmt_options.memory_limit = 3 * held
    assert walking.collected(iter(elements), 120) == elements


def test_short_lists_of_large_and_of_tiny_elements():
    hmt_options.memory_limit = "20 MB"
    assert len(ColumnStrictShiftedPlanePartitions(10**8, 2)[:3]) == 3
    with pytest.raises(WorkLimitError, match="a list of 1900 elements"):
        SymmetricHexagonTilings(200, 10**6)[:1900]
    assert VSASMatrices(7)[30 : 90 : 10**4] == []
