"""Polynomials in the parameters, against numeric results."""

from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.rings.rational_field import QQ

from sage_hmt import (
    HalvedMonotoneTriangles,
    VSASTrapezoids,
    trapezoid_polynomial,
    tree_polynomial,
    triangle_polynomial,
)

from cases import tree_cases, value_of

P, Q = QQ["P,Q"].gens()
trees, triangles = cache(tree_polynomial), cache(triangle_polynomial)


@given(tree_cases(increasing=True), st.booleans())
def test_trees_agree_with_search(case, with_p):
    n, shape, bottom_row, bound, equal = case.arguments
    if (with_p or equal is not None) and len(set(shape)) < len(shape):
        with pytest.raises(ValueError, match="strictly decreasing"):
            trees(n, shape, "PQ" if with_p else "Q", equal)
    else:
        f = trees(n, shape, "PQ" if with_p else "Q", equal)
        value = Q.parent()(f(*bottom_row, bound, *[P] * with_p, Q))
        assert value == value_of(case.terms("PQ"), P if with_p else 1, Q)


@given(st.integers(0, 7), st.lists(st.integers(-(10**9), 10**9), min_size=5, unique=True))
def test_triangles_agree_with_transfer(n, entries):
    *row, bound = sorted(entries[: (n + 1) // 2 + 1])
    expected = HalvedMonotoneTriangles(n, row, bound).generating_function(algorithm="transfer")
    assert triangles(n)(*map(QQ, row), QQ(bound), QQ["Q"].gen()) == expected


@pytest.mark.parametrize("n", [0, 2, 4, 8, 12])
def test_trapezoids_agree_with_transfer(n):
    f = trapezoid_polynomial(n)
    for l in (1, 3, 5, 41, 1001):
        assert f(l, P, Q) == VSASTrapezoids(n, l).generating_function(algorithm="transfer")


def test_names_of_the_variables():
    assert triangle_polynomial(3).parent().variable_names() == ("k1", "k2", "b", "Q")
    assert tree_polynomial(3, [1], "PQ").parent().variable_names() == ("k1", "k2", "b", "P", "Q")
    assert trapezoid_polynomial(2).parent().variable_names() == ("l", "P", "Q")
    with pytest.raises(ValueError, match="n must be even"):
        trapezoid_polynomial(3)


def test_the_polynomials_are_wrong_outside_their_domain():
    assert triangle_polynomial(3)(0, 0, 3, 7) == -110
    assert tree_polynomial(4, [1])(0, 0, 3, 7) == 2382
