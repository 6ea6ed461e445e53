"""Rank and the lattice."""

from itertools import product

import pytest
from hypothesis import given
from sage.combinat.posets.lattices import FiniteLatticePoset, LatticePoset

from sage_hmt import AlternatingSignTrapezoids, HalvedTrees, VSASMatrices, VSASTrapezoids

from cases import SMALL, interlacing, over, subsets, tree_cases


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


NOT_DISTRIBUTIVE = [AlternatingSignTrapezoids(n, 1) for n in (2, 3)]


@over([case for case in interlacing(SMALL) if 0 < len(case.truth) <= 70])
def test_the_lattice_is_the_entrywise_order(case):
    L = case.parent.lattice()
    points = {x: case.entry.coordinates(x.rows()) for x in case.parent}
    assert set(L) == points.keys()
    for x, y in product(points, repeat=2):
        assert L.is_lequal(x, y) == all(a <= b for a, b in zip(points[x], points[y], strict=True))
    assert sorted(map(tuple, L.cover_relations())) == sorted(case.parent.cover_relations())
    assert isinstance(L, FiniteLatticePoset)
    assert is_distributive(case.parent) or case.parent in NOT_DISTRIBUTIVE


def is_distributive(S):
    # Sage checks here that the covers give a lattice at all.
    return LatticePoset((S.list(), S.cover_relations())).is_distributive()


@pytest.mark.parametrize("n, l", [(6, 5), (7, 1), (8, 1), (8, 3)])
def test_no_filter_breaks_the_lattice(n, l):
    for tens in subsets(range(-n, 0)):
        assert is_distributive(VSASTrapezoids(n, l, ten_columns=tens))


def test_a_lattice_is_built_under_one_bar(bars):
    VSASMatrices(7).lattice()
    (bar,) = bars
    assert bar.n == bar.total
