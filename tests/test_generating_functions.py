"""Every algorithm against exhaustive search, at every kind of value."""

import json
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.rational_field import QQ

from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedMonotoneTriangles,
    HalvedTrees,
    VSASMatrices,
    VSASTrapezoids,
    VSASTriangles,
    compare_generating_functions,
)
from sage_hmt.algorithms import ALGORITHM_NAMES

import oracle
from cases import (
    SMALL,
    WEIGHTED,
    Case,
    assert_true_polynomials,
    over,
    results,
    results_of,
    subsets,
    terms_of,
    tree_cases,
    value_of,
)

RECORDED = json.loads((Path(__file__).parent / "values.json").read_text())["cases"]


@over(WEIGHTED)
def test_every_algorithm_agrees_with_search(case):
    assert_true_polynomials(case)


@pytest.mark.parametrize("record", RECORDED, ids=lambda r: f"{r['family']}{r['args']}")
def test_recorded_values(record):
    for algorithm, result in results_of(Case(record["family"], record["args"]), "PQ").items():
        assert terms_of(result) == {(p, q): c for p, q, c in record["terms"]}, algorithm


@given(tree_cases() | tree_cases(increasing=True))
def test_random_trees(case):
    assert_true_polynomials(case)


@pytest.mark.parametrize(
    "n, l", [(1, 1), (2, 1), (2, 3), (3, 1), (4, 1), (4, 5), (5, 1), (6, 1), (6, 3)]
)
def test_theorems_4_1_and_4_2_for_every_vector(n, l):
    for ones in subsets(range(-n, 0)):
        if len(ones) in (n // 2, (n + 1) // 2):
            for tens in [None, *subsets(ones)]:
                assert_true_polynomials(Case("VSASTrapezoids", (n, l, ones, tens)))


FORMULAS = {"subsets", "constant_term", "operator"}


@pytest.mark.parametrize(
    "parent, options, formulas",
    [
        (HalvedMonotoneTriangles(4, [0, 2], 3), {}, FORMULAS),
        (HalvedMonotoneTriangles(4, [0, 2], 3), {"Q": 2}, {*FORMULAS, "product"}),
        (HalvedMonotoneTriangles(4, [0, 2], 3), {"Q": 1}, FORMULAS),
        (HalvedMonotoneTriangles(4, [0, 2], 3), {"P": 2, "Q": 2}, {"subsets"}),
        (HalvedMonotoneTriangles(4, [0, 4], 3), {"Q": 2}, set()),
        (HalvedTrees(5, [2, 1], [0, 1, 2], 3, [1]), {"weights": "PQ"}, FORMULAS),
        (VSASTrapezoids(6, 1), {}, {*FORMULAS, "determinant"}),
        (VSASTrapezoids(5, 1), {"P": 1, "Q": 1}, {*FORMULAS, "determinant", "product"}),
        (VSASTrapezoids(6, 1, [-3, -2, -1], [-2]), {}, FORMULAS),
        (VSASTrapezoids(6, 3, None, [-2]), {}, {"subsets", "operator"}),
        (VSASTrapezoids(6, 3, None, []), {}, {"determinant", "subsets", "operator"}),
        (VSASTrapezoids(4, 4), {}, set()),
        (VSASTriangles(7), {}, {*FORMULAS, "determinant"}),
        (VSASMatrices(7), {"Q": 1}, {*FORMULAS, "determinant", "product"}),
        (HalvedMonotoneTriangles(4, [2, 3], 3), {}, {*FORMULAS, "determinant"}),
        (HalvedMonotoneTriangles(4, [2, 3], 3), {"P": 2}, {"subsets"}),
        (HalvedMonotoneTriangles(4, [2, 3], 4), {}, FORMULAS),
        (HalvedMonotoneTriangles(3, [2, 3], 3), {}, FORMULAS),
        (AlternatingSignTrapezoids(3, 2), {"Q": 1}, {"determinant", "product"}),
    ],
)
def test_which_formulas_apply(parent, options, formulas):
    assert results(parent, **options).keys() == {None, "transfer", "enumeration", *formulas}


@pytest.mark.parametrize(
    "parent, at_seven, reason",
    [
        (HalvedMonotoneTriangles(3, [0, 0], 3), 0, "not strictly increasing"),
        (HalvedTrees(4, [1, 0], [0, 0], 3), 2492, "not strictly increasing"),
        (HalvedTrees(4, [0, 0], [0, 1], 3, []), 665, "strictly decreasing shape"),
    ],
)
def test_counterexamples_to_the_printed_formulas(parent, at_seven, reason):
    assert parent.generating_function(Q=7) == at_seven
    for algorithm in FORMULAS - ({"subsets"} if "shape" in reason else set()):
        with pytest.raises(ValueError, match=f"{reason}.*those that do are 'transfer'"):
            parent.generating_function(Q=7, algorithm=algorithm)
    with pytest.raises(ValueError, match=reason):
        parent.constant_term_integrand()


WORKERS = {
    "product": "sage_hmt.algorithms._product.symmetric_trapezoid_count",
    "subsets": "sage_hmt.algorithms._subsets.solve_each",
    "transfer": "sage_hmt.algorithms._transfer.transfer",
    "determinant": "sage_hmt.algorithms._determinant.solve",
    "constant_term": "sage_hmt.formulas._integrand.coefficient",
    "operator": "sage_hmt.operators._algebra.apply_power",
    "enumeration": "sage_hmt.families.base.interlacing.arrays",
}


@pytest.mark.parametrize("broken", ALGORITHM_NAMES)
def test_a_named_algorithm_runs_itself_and_no_other(broken, monkeypatch):
    def fail(*arguments):
        raise LookupError

    S = VSASTrapezoids(6, 3)
    S.cardinality()  # the estimate and the bar of a listing may count the set in any way
    monkeypatch.setattr(WORKERS[broken], fail)
    for algorithm in ALGORITHM_NAMES:
        if algorithm == broken:
            with pytest.raises(LookupError):
                S.generating_function(P=1, Q=1, algorithm=algorithm)
        else:
            assert S.generating_function(P=1, Q=1, algorithm=algorithm) == 26


def test_the_default_is_the_constant_term_for_enormous_gaps_within_its_domain(monkeypatch):
    S, outside = (HalvedTrees(4, [1], [0, k], 10**300) for k in (10**299, 0))
    expected = S.generating_function(algorithm="transfer")
    assert outside.generating_function() == outside.generating_function(algorithm="transfer")
    monkeypatch.delattr(WORKERS["transfer"])
    assert S.generating_function() == expected


VALUES = [
    (1, 0),
    (0, 0),
    (0, -1),
    (-1, 2),
    (1, 2),
    (1, 1),
    (QQ((2, 3)), QQ((-5, 2))),
    (2**31 - 1, QQ((1, 2**31 - 1))),
    (10**40, -(10**60)),
    (CyclotomicField(6).gen() ** 3, CyclotomicField(6).gen() ** 2),
    (2, CyclotomicField(5).gen() + 1),
    (GF(2)(1), GF(2)(0)),
    (GF(3)(2), GF(3)(2)),
    (3, GF(101)(0)),
    (GF(2**61 - 1)(10**15), 10**17),
    (GF(4, "a").gen(), GF(4, "a").gen() + 1),
    (Zmod(12)(4), Zmod(12)(9)),
    (QQ["t"].gen() + 1, QQ["t"].gen() ** 2),
    tuple(reversed(ZZ["P,Q"].gens())),
]


@pytest.mark.parametrize("P, Q", VALUES, ids=str)
@over(
    [
        Case("HalvedMonotoneTriangles", (4, (-2, 1), 2)),
        Case("HalvedTrees", (5, (2, 1), (-3, -2, -1), 2)),
        Case("VSASTrapezoids", (6, 5)),
        Case("VSASTrapezoids", (5, 1)),
    ]
)
def test_values_give_the_value_of_the_polynomial(case, P, Q):
    terms = case.terms("PQ")
    both = ZZ.one() * P * Q
    for result in results_of(case, "PQ", P=P, Q=Q).values():
        assert result == value_of(terms, P, Q) and result.parent() is both.parent()
    for result in results_of(case, "Q", Q=Q).values():
        assert result == value_of(terms, 1, Q)
    for result in results_of(case, "PQ", P=P).values():
        assert result == value_of(terms, P, result.parent()("Q"))
    for result in results_of(case, "PQ", Q=Q).values():
        assert result == value_of(terms, result.parent()("P"), Q)


def test_rings_of_results():
    S = VSASTrapezoids(4, 4)
    assert S.generating_function().parent() is ZZ["P,Q"]
    assert S.generating_function("Q").parent() is ZZ["Q"]
    assert S.generating_function(P=1).parent() is ZZ["Q"]
    assert S.generating_function(Q=Fraction(1, 2)).parent() is QQ["P"]
    assert VSASMatrices(5).generating_function().parent() is ZZ["Q"]
    assert VSASMatrices(5).generating_function(Q=0.5) == 2.5
    root = GF(4, "P").gen()  # a number that happens to be called P is not the variable
    assert VSASTrapezoids(4, 3).generating_function(Q=root).list() == [root + 1, 1]


@pytest.mark.parametrize("l", [1, 3, 9, 10**20 + 1])
@pytest.mark.parametrize("n", [10, 14])
def test_determinant_product_and_transfer_agree_beyond_search(n, l):
    S = VSASTrapezoids(n, l)
    options = {} if l < 100 else {"P": 2}
    polynomial = S.generating_function(algorithm="determinant", **options)
    assert polynomial == S.generating_function(algorithm="transfer", **options)
    assert S.cardinality("product") == S.cardinality("determinant")


@pytest.mark.parametrize("l", [1, 2, 3, 6, 10**9])
def test_counts_of_all_trapezoids_beyond_search(l):
    for n in range(1, 8):
        S = AlternatingSignTrapezoids(n, l)
        assert S.cardinality("product") == S.cardinality("transfer")


def test_formulas_agree_with_transfer_at_order_nine():
    S = HalvedTrees(9, [5, 3, 2, 1], [-4, 0, 1, 7, 10**12], 10**13)
    expected = S.generating_function("PQ", algorithm="transfer")
    assert S.generating_function("PQ", algorithm="constant_term") == expected
    assert S.generating_function(P=2, Q=3, algorithm="operator") == expected(2, 3)
    T = VSASTrapezoids(10, 5)
    assert T.generating_function(P=3, algorithm="constant_term") == T.generating_function(P=3)


@given(st.integers(1, 10), st.lists(st.integers(-(10**20), 10**20), min_size=6, unique=True))
def test_two_enumeration_with_wide_gaps(n, entries):
    *row, bound = sorted(entries[: (n + 1) // 2 + 1])
    S = HalvedMonotoneTriangles(n, row, bound)
    product = S.generating_function(Q=2, algorithm="product")
    assert product == S.generating_function(Q=2, algorithm="transfer")


def test_symmetric_triangles_and_matrices_agree():
    for n in range(1, 24, 2):
        result = compare_generating_functions(VSASTriangles(n), VSASMatrices(n))
        assert result and result.right == VSASMatrices(n).generating_function(algorithm="transfer")
        assert VSASMatrices(n).cardinality("transfer") == VSASMatrices(n).cardinality("product")


@pytest.mark.parametrize(
    "S, other",
    [
        (VSASMatrices(9), "symmetric_trapezoid_problem"),
        (VSASTriangles(9), "symmetric_matrix_problem"),
    ],
)
def test_neither_side_uses_the_determinant_of_the_other(S, other, monkeypatch):
    monkeypatch.delattr(f"sage_hmt.algorithms._determinant.{other}")
    assert S.generating_function("Q", algorithm="determinant")(1) == 646


def test_comparison_shows_the_least_difference():
    result = compare_generating_functions(VSASTrapezoids(6, 3), VSASTrapezoids(6, 9))
    P, Q = ZZ["P,Q"].gens()
    assert not result and result.first_difference() == (Q, 5, 14)
    result = compare_generating_functions(VSASTrapezoids(4, 4), VSASMatrices(5))
    assert result.first_difference() == (1, 0, 2)
    result = compare_generating_functions(VSASTrapezoids(2, 1), VSASTrapezoids(4, 1))
    assert result.first_difference() == (P, 0, 1)


FOURFOLD = ZZ["Q,R,S,T"]


@over([case for case in SMALL if case.entry.fourfold])
def test_the_fourfold_weight(case):
    weights = {r: case.entry.fourfold(r, *case.arguments, *FOURFOLD.gens()) for r in case.truth}
    assert {x.rows(): x.weight("fourfold") for x in case.parent} == weights
    truth = FOURFOLD(sum(weights.values()))
    assert {*results_of(case, "QRST").values()} == {truth}
    for result in results_of(case, "QRST", R=1, S=1, T=1).values():
        assert result.parent() is ZZ["Q"] and result == truth(result.parent().gen(), 1, 1, 1)


@over(WEIGHTED)
def test_a_weight_at_one_has_the_algorithms_of_the_smaller_weight(case):
    for smaller, larger in pairwise(case.weights):
        if {*smaller} < {*larger}:
            found = results(case.parent, larger, **dict.fromkeys({*larger} - {*smaller}, 1))
            assert found == results(case.parent, smaller)


def test_the_fourfold_weight_at_one_is_not_always_the_q_weight():
    S, ones, Q = AlternatingSignTrapezoids(3, 1), dict.fromkeys("RST", 1), ZZ["Q"].gen()
    assert (S.generating_function(**ones), S.generating_function()) == (24 - 4 * Q, 2 * Q + 18)
    assert not S.algorithms(**ones)["transfer"].applies
    assert AlternatingSignTrapezoids(3, 2).algorithms(**ones)["transfer"].applies
    T = HalvedMonotoneTriangles(32, range(2, 33, 2), 32)
    assert T.generating_function(P=1, Q=3) == T.generating_function(Q=3)
    assert T.generating_function(P=GF(7)(1), Q=3).parent() is GF(7)


@over(WEIGHTED)
def test_distribution(case):
    expected = {q: c for (q,), c in case.terms("Q").items()}
    assert case.parent.distribution(lambda x: x.q_statistic()) == expected


@pytest.mark.parametrize("arguments", [(1, (0,), 0), (4, (-2, 1), 2), (5, (0, 1, 3), 3)])
def test_lai_weight(arguments):
    S, q = HalvedMonotoneTriangles(*arguments), ZZ["q"].gen()
    for rows, powers in oracle.triangles(*arguments).items():
        assert S(rows).lai_weight() == q ** (powers["Q"] + (len(rows) + 1) // 2)
    assert S.lai_generating_function() == sum(x.lai_weight() for x in S)
