"""Comparing a set with a table as a paper prints it."""

import pickle

import numpy
import pytest
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization
from sage.symbolic.ring import SR

from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedTrees,
    VSASMatrices,
    VSASTrapezoids,
    WorkLimitError,
    compare_generating_functions,
)

COEFFICIENTS = [6, 13, 6, 1]
x = SR.var("x")
IN_Q = [COEFFICIENTS, (*COEFFICIENTS, 0), vector(COEFFICIENTS), numpy.array(COEFFICIENTS, float)]
IN_Q += [matrix([COEFFICIENTS]), x * (x + 3) ** 2 + 4 * x + 6, ZZ["t"](COEFFICIENTS).factor()]
IN_Q += [ring(COEFFICIENTS) for ring in (ZZ["Q"], QQ["tau"], ZZ["X"], ZZ["T"])]
IN_Q += [ZZ["y"](COEFFICIENTS)(QQ["a,b,c"].gen(1))]


@pytest.mark.parametrize("table", IN_Q, ids=range(len(IN_Q)))
def test_a_polynomial_in_one_variable(table):
    for S in (VSASMatrices(7), VSASTrapezoids(6, 3)):
        result = compare_generating_functions(table, S)
        assert result and result.left.parent() is ZZ["Q"]
    wrong = compare_generating_functions(VSASMatrices(5), table)
    assert wrong.first_difference() == (1, 2, 6)


def in_two_variables():
    yield [[1, 3], [1]]
    yield matrix([[1, 3], [1, 0]])
    yield 1 + SR.var("p") + 3 * SR.var("q")
    for P, Q in (
        ZZ["P,Q"].gens(),
        ZZ["q,p"].gens()[::-1],
        ZZ["s,t"].gens(),
        ZZ["q,t"].gens()[::-1],
    ):
        yield 1 + P + 3 * Q
    yield ZZ["P"]["Q"]([ZZ["P"]([1, 1]), 3])


@pytest.mark.parametrize("table", [*in_two_variables()], ids=str)
def test_a_polynomial_in_two_variables(table):
    result = compare_generating_functions(VSASTrapezoids(4, 7), table)
    assert result and result.right.parent() is ZZ["P,Q"]
    assert compare_generating_functions(HalvedTrees(3, [1], [0, 2], 3), table).left.degree() == 1
    assert compare_generating_functions(table, [2, 3])
    assert compare_generating_functions(VSASTrapezoids(4, 7), table, "Q").right.list() == [2, 3]


def test_fourfold_polynomials():
    S, other = AlternatingSignTrapezoids(3, 3), AlternatingSignTrapezoids(3, 4)
    f = S.fourfold_generating_function(algorithm="enumeration")
    Q, R, _, _ = f.parent().gens()
    for name in ("QRST", "fourfold", "Fourfold", "qrst"):
        assert compare_generating_functions(S, S.partner(), name).right == f
    for typed in (f, SR(f), ZZ["T,S,R,Q"](f), ZZ["q,r,s,t"](f.dict())):
        assert compare_generating_functions(S, typed).right == f
        assert compare_generating_functions(typed, S, "Q").left == S.generating_function()
    assert compare_generating_functions(f + Q * R, f).first_difference()[0] == Q * R
    assert not compare_generating_functions(S, other, "fourfold")
    assert compare_generating_functions(S, other).left.parent() is ZZ["Q"]
    with pytest.raises(ValueError, match="no R-weight"):
        compare_generating_functions(S, VSASMatrices(5), "fourfold")


def test_numbers_and_fractions():
    assert compare_generating_functions(VSASMatrices(3), 1)
    assert compare_generating_functions(VSASMatrices(4), [])
    result = compare_generating_functions(VSASMatrices(5), [2, QQ((1, 2))])
    assert result.first_difference()[1:] == (1, QQ((1, 2)))


@pytest.mark.parametrize(
    "table, error, cause",
    [
        ("x + 2", TypeError, "right must be a set with a Q-weight, a polynomial or a list"),
        ([1, 2.5], TypeError, "a coefficient of right must be an integer"),
        (x.sin(), TypeError, "right must be a polynomial"),
        (sum(ZZ["a,b,c"].gens()), ValueError, "one or two variables, not 3"),
    ],
)
def test_bad_tables(table, error, cause):
    with pytest.raises(error, match=cause):
        compare_generating_functions(VSASMatrices(5), table)


def test_both_sides_are_checked_before_either_starts(monkeypatch):
    monkeypatch.delattr("sage_hmt.algorithms._determinant.solve")
    with pytest.raises(WorkLimitError, match="on the right, the transfer matrix"):
        compare_generating_functions(VSASMatrices(9), VSASTrapezoids(200, 3, None, [-2]))
    with pytest.raises(ValueError, match="no P-weight"):
        compare_generating_functions(VSASTrapezoids(8, 3), VSASMatrices(9), "PQ")


def test_the_variables_of_a_weight_are_matched_by_name():
    trapezoids = AlternatingSignTrapezoids(3, 4)
    g = trapezoids.fourfold_generating_function(Q=1, R=1)
    S, T = g.parent().gens()
    for weights in ("fourfold", None):
        assert compare_generating_functions(g, g + S * T - T, weights).first_difference()[0] == T
        assert compare_generating_functions(g, ZZ["T,S"](g), weights)
    assert compare_generating_functions(trapezoids, g, Q=1, R=1)
    f = VSASTrapezoids(6, 9).generating_function
    assert compare_generating_functions(f(Q=3), f()(Q=3)).left == f(Q=3) == f()(Q=3)
    assert compare_generating_functions(f(Q=3), f()(Q=3))
    assert compare_generating_functions(ZZ["P"](COEFFICIENTS), VSASMatrices(7))  # it has no P
    with pytest.raises(ValueError, match="cannot be matched"):
        compare_generating_functions(f(Q=3), f(P=3))
    with pytest.raises(ValueError, match="y of right belongs to no weight"):
        compare_generating_functions(trapezoids, sum(ZZ["S,y"].gens()))


def test_other_names_mean_the_same_on_both_sides():
    a, b = ZZ["a,b"].gens()
    assert not compare_generating_functions(a, b)
    assert compare_generating_functions(a + 2 * b, ZZ["b,a"](a + 2 * b))


def test_the_verdict_names_what_was_put_to_one():
    S = VSASTrapezoids(6, 3)
    result = compare_generating_functions(S.generating_function(), VSASMatrices(7))
    assert repr(result).endswith("4 terms, with P = 1 on the left")
    assert repr(pickle.loads(pickle.dumps(result))) == repr(result)
    assert repr(compare_generating_functions(S, VSASMatrices(7))).endswith("4 terms")


@pytest.mark.parametrize(
    "make",
    [
        lambda: (1 + x) ** (10**5),
        lambda: x ** (10**8),
        lambda: (x + SR.var("y") + 1) ** 3000 + 1,
        lambda: Factorization([(ZZ["t"]([1, 1]), 10**9)]),
        lambda: Factorization([(ZZ(3), 10**12)]),
        lambda: PolynomialRing(ZZ, "t", sparse=True)({10**15: 1}),
        lambda: {10**15: 1},
    ],
)
def test_what_would_expand_too_far_is_refused(make):
    with pytest.raises(WorkLimitError, match=r"right .*limit"):
        compare_generating_functions(VSASMatrices(7), make())
    assert not compare_generating_functions(VSASMatrices(7), (1 + x) ** 3000)


def test_dictionaries():
    S, T = VSASMatrices(7), VSASTrapezoids(6, 3)
    for family in (S, T, AlternatingSignTrapezoids(3, 2)):
        assert compare_generating_functions(family, family.generating_function().dict())
    assert compare_generating_functions(S, T.distribution(lambda x: x.q_statistic()))
    assert compare_generating_functions(
        T.generating_function().dict(), {**T.generating_function().dict(), (9, 9): 0}
    )
    assert compare_generating_functions(
        S.entry_distribution(3, 1), S.distribution(lambda A: A[3, 1])
    )
    result = compare_generating_functions(T.refine_by_ten_columns(), T.refine_by_one_columns())
    assert result.first_difference() == ((), T.generating_function(P=0), 0)
    assert repr(result).startswith("The values at () differ")
    with pytest.raises(ValueError, match="a key of left"):
        compare_generating_functions(S.entry_distribution(3, 1), S)


def test_exact_rings_values_and_algorithms():
    S, root = VSASMatrices(7), CyclotomicField(3).gen()
    assert compare_generating_functions(S, GF(5)["t"](COEFFICIENTS))
    assert compare_generating_functions(S, [6, 13, root, 1]).first_difference()[1:] == (6, root)
    assert not compare_generating_functions(S, SR(2).sqrt() * x)
    assert repr(compare_generating_functions(S, COEFFICIENTS, Q=2)) == "The values agree"
    assert compare_generating_functions(S, VSASTrapezoids(6, 3), Q=root, algorithm="transfer")
    assert compare_generating_functions(S, 65, Q=2).first_difference() == (1, 64, 65)
    with pytest.raises(ValueError, match="on the right, algorithm 'subsets' does not apply"):
        compare_generating_functions(S, S.partner(), algorithm="subsets")
    with pytest.raises(TypeError, match="common ring"):
        compare_generating_functions([QQ((1, 5))], [GF(5)(1)])


def test_an_element_is_no_table():
    with pytest.raises(TypeError, match=r"left must be .* not an element"):
        compare_generating_functions(VSASMatrices(5)[0], VSASMatrices(5))
