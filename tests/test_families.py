"""Every family against exhaustive search, and against the faults that such classes tend to have."""

import inspect
from itertools import islice

import pytest
from hypothesis import given
from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as SageSuite
from sage.rings.integer import Integer

import sage_hmt
from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangles,
    HalvedTree,
    HalvedTrees,
    VSASMatrices,
    VSASTrapezoids,
    VSASTriangles,
    WeightedFiniteSets,
)

from cases import (
    ONE_OF_EACH,
    SMALL,
    WEIGHTED,
    Case,
    over,
    subsets,
    terms_of,
    tree_cases,
)
from registry import FAMILIES


def test_every_public_family_is_registered():
    public = {name for name in sage_hmt.__all__ if hasattr(getattr(sage_hmt, name), "Element")}
    assert public == FAMILIES.keys()


def assert_true_elements(case):
    listed = [x.rows() for x in case.parent]
    assert sorted(listed) == sorted(case.truth)  # none twice, none missing
    assert case.parent.cardinality() == len(listed)
    assert case.parent.is_empty() == (not listed)
    assert all(rows in case.parent for rows in listed)


@over(SMALL)
def test_iteration_lists_exactly_the_elements(case):
    assert_true_elements(case)
    assert isinstance(case.parent.cardinality(), Integer)


@given(tree_cases())
def test_trees_with_any_bottom_row(case):
    assert_true_elements(case)
    assert [x.rows() for x in case.parent] == sorted(case.truth)


@pytest.mark.parametrize(
    "n, l", [(1, 1), (2, 1), (4, 3), (5, 1), (6, 1), (6, 5), (7, 1), (8, 1), (8, 3)]
)
def test_every_filter_of_trapezoids(n, l):
    every = subsets(range(-n, 0))
    vectors = [c for c in every if len(c) in (n // 2, (n + 1) // 2)]
    filters = [(None, tens) for tens in every]
    filters += [(ones, tens) for ones in vectors for tens in [None, (-n,), *subsets(ones)]]
    for chosen in filters:
        assert_true_elements(Case("VSASTrapezoids", (n, l, *chosen)))


@pytest.mark.parametrize("n", [0, 1, 2, 3, 5, 7])
def test_every_filter_of_symmetric_triangles(n):
    every = subsets(range(-n, 0))
    vectors = [c for c in every if len(c) in (n // 2, (n + 1) // 2)]
    filters = [(None, tens) for tens in every if len(tens) <= 3]
    filters += [(ones, tens) for ones in vectors for tens in [None, (), ones[1:2]]]
    for chosen in filters:
        case = Case("VSASTriangles", (n, *chosen))
        assert_true_elements(case)
        assert terms_of(case.parent.generating_function()) == case.terms("PQ")
        assert loads(dumps(case.parent)) is case.parent


@over(SMALL)
def test_sage_test_suite(case):
    assert case.parent in WeightedFiniteSets()
    assert case.parent in FiniteEnumeratedSets()
    SageSuite(case.parent).run(raise_on_failure=True)


@over(WEIGHTED)
def test_statistics(case):
    for x in case.parent:
        for name, exponent in case.truth[x.rows()].items():
            assert getattr(x, f"{name.lower()}_statistic")() == exponent
        for statistic in case.entry.statistics:
            assert getattr(x, statistic.__name__)() == statistic(x.rows())


def _neighbours(rows):
    """Yield arrays that differ in one entry, in a mirrored pair, or by a move within a row."""
    for i, row in enumerate(rows):
        for j in range(len(row)):
            for step in (-1, 1):
                for changes in (
                    {j: step},
                    {j: step, len(row) - 1 - j: step},
                    {j: step, j - 1: -step},
                ):
                    changed = tuple(x + changes.get(k, 0) for k, x in enumerate(row))
                    yield (*rows[:i], changed, *rows[i + 1 :])


@over(SMALL)
def test_membership_of_near_misses(case):
    for rows in sorted(case.truth)[:: max(1, len(case.truth) // 6)]:
        for other in _neighbours(rows):
            if case.entry.coordinates or 0 not in sum(other, ()):  # zeros pad a shifted array
                assert (other in case.parent) == (other in case.truth), other


@over(SMALL)
def test_membership_of_elements_of_other_sets(case):
    members = set(case.parent)
    for other in SMALL:
        if other.parent._n == case.parent._n:
            for x in islice(other.parent, 40):
                assert (x in case.parent) == (x in members), (x, other)


def test_a_tree_must_come_from_a_triangle():
    # Row 4 is cut away, but its entry would lie between the 0 of row 3 and the bottom entry.
    assert HalvedTree([[0], [0], [0, 1], [], [0]]).rows()[-1] == (0,)
    with pytest.raises(ValueError, match="entry 1 of row 5 is -1, but must be at least 0"):
        HalvedTree([[0], [0], [0, 1], [], [-1]])


@over(ONE_OF_EACH)
def test_equality_and_hash_ignore_the_parent(case):
    singular = case.parent.Element
    for x in case.parent:
        again = singular(x.rows())
        assert isinstance(again, singular)
        assert (again == x, again != x) == (True, False) and hash(again) == hash(x)
        assert x != x.rows()
    assert sorted(case.parent) == [case.parent(rows) for rows in sorted(case.truth)]


def test_kinds_differ_even_with_equal_rows():
    rows = [[1], [1], [1, 2]]
    kinds = [sage_hmt.HalvedMonotoneTriangle, HalvedTree, sage_hmt.HalvedGelfandTsetlinPattern]
    assert len({kind(rows) for kind in kinds}) == 3


@over(ONE_OF_EACH)
def test_elements_are_immutable_and_lists_are_copies(case):
    x = case.parent.first()
    with pytest.raises(TypeError):
        x[0] = (1,)
    case.parent.list().clear()
    assert len(case.parent.list()) == case.parent.cardinality("enumeration") == len(case.truth)


@over(ONE_OF_EACH)
def test_no_keyword_is_ignored(case):
    S, family = case.parent, getattr(sage_hmt, case.family)
    names = list(inspect.signature(family.__classcall_private__).parameters)[1:]
    assert family(**dict(zip(names, case.arguments, strict=False))) is S
    with pytest.raises(TypeError):
        family(*case.arguments, strict=True)
    for method in (S.generating_function, S.cardinality, S.random_element):
        with pytest.raises(TypeError):
            method(q=2)
        with pytest.raises(ValueError, match="algorithm must be one of"):
            method(algorithm="magic")


@over([case for case in SMALL if not case.truth])
def test_empty_sets(case):
    S = case.parent
    assert S.list() == [] and S.generating_function() == 0 and not S
    assert not case.entry.coordinates or S.lattice().cardinality() == 0
    for method in (S.first, S.last, S.an_element, S.random_element):
        with pytest.raises(EmptySetError):
            method()


@pytest.mark.parametrize(
    "S, cause",
    [
        (VSASTrapezoids(7, 3), "n must be even"),
        (VSASTrapezoids(6, 4), "l must be odd"),
        (VSASTriangles(6), "n must be odd"),
        (VSASTriangles(5, [-3, -2]), "central column"),
        (VSASMatrices(6), "n must be odd"),
        (HalvedMonotoneTriangles(3, [2, 2], 3), "not strictly increasing"),
        (HalvedTrees(3, [1], [2, 4], 3), "exceeds the bound"),
        (HalvedGelfandTsetlinPatterns(3, [2, 1], 3), "does not increase"),
    ],
)
def test_an_empty_set_says_why(S, cause):
    for method in (S.first, S.last, S.random_element):
        with pytest.raises(EmptySetError, match=cause):
            method()


@over([case for case in ONE_OF_EACH if len(case.parent[-1][0]) != len(case.parent[-1][-1])])
def test_rows_given_bottom_first_get_a_hint(case):
    rows = case.parent.last().rows()
    for build in (case.parent, case.parent.Element):
        with pytest.raises(ValueError, match="top row first"):
            build(rows[::-1])
        with pytest.raises(ValueError) as caught:
            build([*rows[:-1], [99] * 50])
        assert "top row first" not in str(caught.value)
    assert rows[::-1] not in case.parent


@pytest.mark.parametrize("family", FAMILIES)
def test_huge_sets_are_neither_listed_nor_counted_by_listing(family):
    S = FAMILIES[family].huge()
    first = list(islice(S, 3))
    assert len(set(first)) == 3 and all(x in S for x in [*first, S.last()])
    assert S.cardinality() > 10**100


def test_iteration_has_no_dead_ends_under_a_filter():
    tens = (-60, -59, -31, -3, -2)
    assert VSASTrapezoids(100, 3, ten_columns=tens).first().ten_columns() == tens
    assert VSASTrapezoids(100, 3, ten_columns=range(-52, -1)).is_empty()


def test_documented_orders():
    for S in (HalvedMonotoneTriangles(5, [0, 2, 3], 4), HalvedGelfandTsetlinPatterns(4, [0, 0], 3)):
        assert S.list() == sorted(S)
    for S in (VSASTrapezoids(6, 5), VSASTrapezoids(7, 1), VSASTrapezoids(8, 3, ten_columns=[-3])):
        keys = [(x[-1] if len(x[-1]) == 1 else 0, x.one_columns(), x.to_halved_tree()) for x in S]
        assert keys == sorted(keys)
    triangles = [x.to_halved_monotone_triangle() for x in VSASMatrices(7)]
    assert triangles == sorted(triangles)
    keys = [
        [c not in x.one_columns() for c in (-3, 3, -2, 2, -1, 1)]
        for x in AlternatingSignTrapezoids(3, 3)
    ]
    assert keys == sorted(keys)


def test_plainly_empty_sets_of_any_order():
    for S in (
        VSASTrapezoids(10**9 + 1, 3),
        VSASTrapezoids(502, 4),
        VSASTriangles(10**9),
        VSASMatrices(10**9),
        sage_hmt.SymmetricHexagonTilings(10**9 + 1, 3),
        HalvedMonotoneTriangles(502, [0] * 251, 0),
        HalvedTrees(502, [1], range(251), 0),
    ):
        assert S.generating_function() == 0 and S.list() == []


def test_the_ends_of_a_set_need_no_counting():
    S = VSASMatrices(101)
    assert [S[0], S[1]] == S[:2] == list(islice(S, 2)) and S[-1] == S.last()
