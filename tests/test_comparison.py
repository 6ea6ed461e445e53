"""Comparing a set with a table as a paper prints it."""

import numpy
import pytest
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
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
IN_Q += [ring(COEFFICIENTS) for ring in (ZZ["Q"], QQ["tau"], ZZ["P"])]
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
