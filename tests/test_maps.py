"""The bijections, their inverses, and the weights they keep."""

from collections import Counter

import pytest
from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices

from sage_hmt import (
    AlternatingSignTrapezoid,
    AlternatingSignTrapezoids,
    HalvedMonotoneTriangle,
    HalvedTree,
    VSASMatrices,
    VSASMatrix,
    VSASTrapezoid,
    VSASTrapezoids,
    VSASTriangles,
)

import oracle
from cases import Case, over

PAPER_TRAPEZOID = [
    [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0],
    [0, 0, 0, 0, 0, 0, 0, 1, -1, 1, 0, 0, 0, 0, 0, 0, 0],
    [0, 1, 0, 0, 0, 0, -1, 1, -1, 0, 0, 0, 0, 1, 0],
    [0, 0, 0, 1, 0, 0, -1, 0, 0, 1, 0, 0, 0],
    [1, 0, -1, 0, 0, 1, 0, 0, -1, 0, 1],
    [1, 0, 0, 0, -1, 0, 0, 0, 1],
]


def test_the_example_of_the_paper():
    trapezoid, tree = VSASTrapezoid(PAPER_TRAPEZOID), HalvedTree([[2], [-3], [-3, 0], [-2], [-1]])
    assert trapezoid.to_halved_tree() == tree and tree.to_vsas_trapezoid() == trapezoid
    assert str(trapezoid.weight()) == str(tree.weight("PQ")) == "P*Q^2"
    whole = trapezoid.to_alternating_sign_trapezoid()
    assert (whole.ten_columns(), whole.eleven_columns()) == ((-3, 3), (-2, -1, 1, 2))


@pytest.mark.parametrize("n, l", [(2, 3), (4, 7), (6, 3), (6, 5), (2, 1), (4, 1), (6, 1), (8, 1)])
def test_proposition_2_6(n, l):
    images = {}
    for x in VSASTrapezoids(n, l):
        tree = x.to_halved_tree()
        assert tree.weight("PQ") == x.weight()
        assert tree.to_vsas_trapezoid() == x == HalvedTree(tree.rows()).to_vsas_trapezoid(l)
        images.setdefault(x.one_columns(), set()).add(tree.rows())
    for c, found in images.items():
        if l == 1:  # the central column is dropped
            trees = oracle.trees(n - 2, tuple(-k - 2 for k in c[:-1]), c[:-1], -2)
        else:
            trees = oracle.trees(n - 1, tuple(-k - 1 for k in c), c, (l - 5) // 2)
        assert found == trees.keys()


@pytest.mark.parametrize("n", [1, 3, 5, 7])
def test_odd_numbers_of_rows(n):
    images = Counter()
    for x in VSASTrapezoids(n, 1):
        tree = x.to_halved_tree()
        assert tree.weight("PQ") == x.weight()
        assert tree.to_vsas_trapezoid(bottom_entry=x[-1][0]) == x
        images[tree] += 1
    assert images == {x.to_halved_tree(): 2 for x in VSASTrapezoids(n - 1, 3)}


@pytest.mark.parametrize("l", [1, 2, 3, 7])
def test_the_empty_trapezoid(l):
    (x,) = VSASTrapezoids(0, l)
    assert x.to_halved_tree().to_vsas_trapezoid() == x
    assert len(x.to_halved_tree().to_vsas_trapezoid(l)) == (2 if l == 1 else 0)


@pytest.mark.parametrize(
    "rows, options, cause",
    [
        ([[0]], {}, "shape"),
        ([[-1]], {"l": 4}, "no trapezoid with l = 4"),
        ([[-1]], {"l": 1}, "bottom_entry"),
        ([[-1]], {"l": 3, "bottom_entry": 1}, "needs l = 1"),
        ([[-1]], {"bottom_entry": 2}, "0 or 1"),
        ([[-2], [-2]], {"l": 3}, "order 2"),
        ([[2], [-3], [-3, 0], [-2], [-1]], {"l": 7}, "exceed 1"),
        ([[-1], [-1], [-1, 0]], {}, "shape"),
    ],
)
def test_trees_without_a_trapezoid(rows, options, cause):
    with pytest.raises(ValueError, match=cause):
        HalvedTree(rows).to_vsas_trapezoid(**options)


@pytest.mark.parametrize("n", [1, 3, 5, 7])
def test_triangles_and_trapezoids(n):
    images = [x.to_vsas_trapezoid() for x in VSASTriangles(n)]
    assert {y.rows() for y in images} == oracle.symmetric_trapezoids(n - 1, 3).keys()
    for x, y in zip(VSASTriangles(n), images, strict=True):
        assert y.to_vsas_triangle() == x and y.weight() == x.weight()


@pytest.mark.parametrize("m", [0, 1, 2, 3])
def test_matrices_and_halved_triangles(m):
    S = VSASMatrices(2 * m + 1)
    images = [A.to_halved_monotone_triangle() for A in S]
    assert {x.rows() for x in images} == oracle.triangles(2 * m, tuple(range(1, m + 1)), m).keys()
    for A, x in zip(S, images, strict=True):
        assert x.to_vsas_matrix() == A and x.weight() == A.weight()


def test_sage_matrices():
    symmetric = [A for A in AlternatingSignMatrices(5) if A in VSASMatrices(5)]
    assert len(symmetric) == 3
    for A in symmetric:
        assert VSASMatrix(A).to_alternating_sign_matrix() == A
        assert VSASMatrix(A.to_matrix()).number_negative_ones() == A.number_negative_ones()


def test_maps_outside_their_domains():
    for attempt, cause in [
        (lambda: HalvedMonotoneTriangle([[1]]).to_vsas_matrix(), "even order"),
        (lambda: HalvedMonotoneTriangle([[2], [1]]).to_vsas_matrix(), "at most the bound 1"),
        (lambda: VSASTrapezoids(2, 5)[0].to_vsas_triangle(), "only l = 3"),
        (lambda: AlternatingSignTrapezoid([[1, 0, 0]]).to_vsas_trapezoid(), "not symmetric"),
        (lambda: VSASMatrices(0)[0].to_halved_monotone_triangle(), "size 0"),
        (lambda: VSASTriangles(0)[0].to_vsas_trapezoid(), "order 0"),
    ]:
        with pytest.raises(ValueError, match=cause):
            attempt()


@over(
    [Case("AlternatingSignTrapezoids", size) for size in [(2, 5), (3, 1), (3, 2), (4, 1), (4, 3)]]
)
def test_reflection_and_columns(case):
    n, l = case.arguments
    symmetric = set()
    for x in case.parent:
        mirror = x.reflection()
        assert mirror.rows() in case.truth and mirror.reflection() == x
        ends = [column[-1] for column in oracle.columns(x.rows()) if sum(column)]
        assert [int(c in x.eleven_columns()) for c in x.one_columns()] == ends
        assert [int(c not in x.ten_columns()) for c in x.one_columns()] == ends
        assert tuple(c for c in x.one_columns() if c < 0) == oracle.one_columns(x.rows())
        if l > 1:
            assert mirror.ten_columns() == tuple(-c for c in reversed(x.ten_columns()))
        if x.is_vertically_symmetric():
            assert x.to_vsas_trapezoid().to_alternating_sign_trapezoid() == x
            symmetric.add(x.to_vsas_trapezoid().rows())
    assert symmetric == oracle.symmetric_trapezoids(n, l).keys()


def test_known_numbers_of_trapezoids():
    assert len(AlternatingSignTrapezoids(2, 5).list()) == 9
    for l, counts in ((3, [2, 7, 42, 429]), (1, [2, 5, 20, 132])):
        assert [len(AlternatingSignTrapezoids(n, l).list()) for n in range(1, 5)] == counts


@pytest.mark.parametrize("n", [0, 1, 3, 5, 7])
def test_flip_is_an_involution_that_keeps_the_weight(n):
    truth = oracle.symmetric_matrices(n)
    for A in VSASMatrices(n):
        assert A.flip().rows() == A.rows()[::-1] and A.flip().flip() == A
        assert A.flip().q_statistic() == truth[A.rows()[::-1]]["Q"] == A.q_statistic()


@pytest.mark.parametrize("n", [1, 3, 5, 7])
def test_the_tree_of_a_symmetric_triangle(n):
    for x in VSASTriangles(n):
        tree = x.to_halved_tree()
        assert tree.weight("PQ") == x.weight()
        assert tree.to_vsas_trapezoid(bottom_entry=1).rows() == x.rows()
