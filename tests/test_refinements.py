"""The generating function for each value of a statistic, against the exhaustive searches."""

from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from sage.rings.finite_rings.finite_field_constructor import GF

from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedMonotoneTriangles,
    HalvedTrees,
    VSASTrapezoids,
    VSASTriangles,
    WorkLimitError,
    hmt_options,
)

import oracle
from cases import WEIGHTED, over, terms_of, tree_cases, value_of


def assert_refinements(case):
    S, weight = case.parent, case.variables
    for statistic in case.entry.statistics:
        parts = defaultdict(dict)
        for rows, powers in case.truth.items():
            parts[statistic(rows)][rows] = powers
        truth = [(key, oracle.terms(parts[key], weight)) for key in sorted(parts)]
        refine = getattr(S, f"refine_by_{statistic.__name__}")
        assert refine(weight) == S.distribution(lambda x, f=statistic: f(x.rows()), weight)
        assert sum(refine().values()) == S.generating_function()
        names = case.algorithms(weight) & {"subsets", "transfer", "enumeration"}
        for algorithm in (None, *(names if case.truth else ())):
            found = refine(weight, algorithm=algorithm)
            assert [(key, terms_of(f)) for key, f in found.items()] == truth, algorithm
            # A key stays where its weights cancel.
            for values in (case.known(P=0, Q=-1), case.known(P=3, Q=GF(101)(5))):
                expected = {key: value_of(terms, *values.values()) for key, terms in truth}
                assert refine(weight, algorithm=algorithm, **values) == expected


@over([case for case in WEIGHTED if case.entry.statistics])
def test_refinements_agree_with_search(case):
    assert_refinements(case)


@given(tree_cases(increasing=True))
def test_random_trees(case):
    assert_refinements(case)


@pytest.mark.parametrize(
    "refine",
    [
        VSASTrapezoids(10, 5).refine_by_one_columns,
        VSASTrapezoids(10, 1).refine_by_ten_columns,
        VSASTrapezoids(11, 1, None, [-4]).refine_by_one_columns,
        VSASTrapezoids(11, 1, [-7, -5, -4, -3, -2]).refine_by_ten_columns,
        VSASTriangles(11).refine_by_ten_columns,
        HalvedTrees(9, [2, 2, 1], [0, 1, 5, 6, 9], 10).refine_by_equal_diagonals,
    ],
    ids=lambda method: f"{method.__self__} {method.__name__}",
)
def test_shared_steps_agree_with_one_sweep_for_each_key(refine, backend):
    expected = refine(P=2, Q=3, algorithm="transfer")
    assert len(expected) > 3 and refine(P=2, Q=3, algorithm="subsets") == expected
    with ThreadPoolExecutor(2) as pool:
        assert refine(P=2, Q=3, executor=pool) == expected


def test_only_listing_has_the_fourfold_weight():
    S = AlternatingSignTrapezoids(3, 2)
    assert sum(S.refine_by_one_columns("fourfold").values()) == S.fourfold_generating_function()
    with pytest.raises(ValueError, match="it has no R-weight; those that do are 'enumeration'"):
        S.refine_by_one_columns("fourfold", algorithm="transfer")


@pytest.mark.parametrize(
    "refine",
    [
        VSASTrapezoids(60, 3).refine_by_one_columns,
        VSASTrapezoids(60, 3).refine_by_ten_columns,
        HalvedMonotoneTriangles(70, range(35), 40).refine_by_equal_diagonals,
        AlternatingSignTrapezoids(30, 3).refine_by_one_columns,
    ],
)
def test_too_many_keys_are_refused(refine):
    with pytest.raises(WorkLimitError, match=r"memory.*single key.*reaches"):
        refine()
    hmt_options.memory_limit = 10**40
    with pytest.raises(WorkLimitError, match="years"):
        refine()
