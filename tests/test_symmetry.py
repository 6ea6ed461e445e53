"""The symmetry classes of alternating sign matrices, beyond the shared tests."""

import re
from collections import Counter
from itertools import islice, product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, QQ, CyclotomicField, Permutation
from sage.misc.randstate import set_random_seed
from scipy.stats import chisquare

import sage_hmt
from sage_hmt import (
    ASMatrices,
    ASMatrix,
    DASASMatrices,
    DSASMatrices,
    HTSASMatrices,
    QTSASMatrices,
    VHSASMatrices,
    WorkLimitError,
    hmt_options,
)
from sage_hmt.engine.modular import FREE, Query
from sage_hmt.engine.sweep import _choice, _plan, transfer
from sage_hmt.engine.sweep._tied import tied_sum

import oracle
from cases import terms_of

NAMES = ["HTS", "QTS", "DS", "DAS", "VHS", "TS"]
BY_DETERMINANT = [("HTS", 10), ("HTS", 11), ("QTS", 16), ("QTS", 17), ("QTS", 19), ("DS", 11)]
BY_DETERMINANT += [("DS", 12), ("VHS", 21), ("VHS", 23)]


def space_of(S):
    return S._parts[0].space


@pytest.mark.parametrize("name", NAMES)
def test_the_largest_search(name):
    n = 9 if name in ("VHS", "TS") else 6
    S, truth = ASMatrices(n, symmetry=name), oracle.symmetry_class(name, n)
    assert {A.rows(): A.q_statistic() for A in S} == {rows: w["Q"] for rows, w in truth.items()}
    assert S.list() == sorted(S, key=lambda A: A.to_whole_monotone_triangle())
    assert terms_of(S.generating_function()) == oracle.terms(truth, "Q")


@pytest.mark.parametrize("n", range(7))
def test_the_rs_weight(n, backend):
    expected = oracle.terms(oracle.symmetry_class("DS", n), "RS")
    for algorithm in ("determinant", "enumeration"):
        assert terms_of(DSASMatrices(n).generating_function("RS", algorithm=algorithm)) == expected


@pytest.mark.parametrize(("name", "n"), BY_DETERMINANT)
def test_determinants_against_the_sweep(name, n, backend):
    S = ASMatrices(n, symmetry=name)
    f = S.generating_function(algorithm="transfer")
    assert S.generating_function(algorithm="determinant") == f
    values = [0, 4, -1, QQ((2, 3)), CyclotomicField(3).gen(), GF(2)(1), GF(7)(4)]
    for Q in [*values, *GF(3), *GF(5), GF(2**31 - 1)(4)]:  # small primes make pivots vanish
        assert S.generating_function(Q=Q, algorithm="determinant") == f(Q)


def test_pfaffians_whose_pivots_vanish(backend):
    S = DSASMatrices(7)
    f = S.generating_function("RS", algorithm="enumeration")
    for R in GF(5):
        for value in GF(5):
            assert S.generating_function(R=R, S=value, algorithm="determinant") == f(R, value)


@pytest.mark.parametrize(("name", "last"), [("QTS", 25), ("DS", 22), ("HTS", 14), ("VHS", 41)])
def test_each_small_size(name, last):
    for S in (ASMatrices(n, symmetry=name) for n in range(last + 1)):
        if not S.is_empty():
            f = S.generating_function(algorithm="determinant")
            assert f == S.generating_function(algorithm="transfer")


@pytest.mark.parametrize(("name", "last"), [("QTS", 201), ("HTS", 101), ("VHS", 101)])
def test_determinants_against_the_products(name, last):
    for S in (ASMatrices(n, symmetry=name) for n in range(last + 1)):
        if not S.is_empty():
            assert S.cardinality("determinant") == S.cardinality("product")


def test_the_two_pfaffians_have_the_same_count():
    field = GF(2**31 - 1)
    for S in map(DSASMatrices, (39, 40)):
        assert S.generating_function(algorithm="determinant")(1) == S.cardinality("determinant")
        assert S.generating_function(R=field(1), S=1) == S.cardinality()


def test_the_sweep_against_the_product():
    for S in map(DASASMatrices, range(1, 34, 2)):
        assert S.cardinality("transfer") == S.cardinality("product")


@pytest.mark.parametrize(
    ("name", "n", "count"),
    [
        # OEIS A005164
        ("TS", 17, 1516),
        ("TS", 31, 1259111024288),
        ("TS", 47, 125253905685915522767942493032),
        ("TS", 49, 52893528399758443649956432899616),
        # Bousquet-Mélou and Habsieger
        ("DAS", 20, 55203533023856),
        ("DAS", 22, 23322499520009200),
        ("DAS", 24, 16623477112752060736),
        # OEIS A005162, as extended in the repository guillochon/oeis-results
        ("DAS", 30, 138844899597490901146947621952),
        ("DAS", 36, 128532921750058723666501611754567274901632),
    ],
)
def test_published_counts_that_have_no_formula(name, n, count):
    assert ASMatrices(n, symmetry=name).cardinality() == count


@pytest.mark.parametrize(
    ("name", "n"), [("DS", 11), ("DAS", 16), ("DAS", 17), ("VHS", 21), ("TS", 29), ("TS", 31)]
)
def test_both_directions_against_the_sweep_of_orbits(name, n, backend, monkeypatch):
    space, query = space_of(ASMatrices(n, symmetry=name)), Query.of(Q=FREE)
    expected = tied_sum(space, query)
    for direction in (_plan.ByRows, _plan.ByColumns):
        monkeypatch.setattr(_choice, "_candidates", lambda grid, make=direction: [make(grid)])
        assert transfer(space, query) == expected


@pytest.mark.parametrize("name", NAMES)
def test_the_bounds_hold(name):
    for S in (ASMatrices(n, symmetry=name) for n in range(2, 14)):
        if not S.is_empty():
            space = space_of(S)
            terms = tied_sum(space, Query.of(Q=FREE))
            assert sum(terms.values()) <= space.count_bound
            assert not space.has_mirrors or max(terms)[0] <= space.grid().degree("Q")


@given(st.sampled_from([("HTS", 7), ("QTS", 9), ("DS", 6), ("DAS", 8), ("TS", 13)]), st.data())
def test_ranks_and_steps_follow_the_listing(parameters, data):
    S = ASMatrices(parameters[1], symmetry=parameters[0])
    k = data.draw(st.integers(0, int(S.cardinality()) - 2))
    A, B = islice(S, k, k + 2)
    assert S.rank(A) == k and S._unrank(k) == A.rows() and S.next(A) == B
    assert next(S._walk(B._rows, is_backward=True)) == A.rows()


@pytest.mark.parametrize(
    ("name", "n", "algorithm"),
    [
        *[(name, 5, "counting") for name in ("HTS", "QTS", "DAS")],
        *[("DS", 4, "coupling"), ("DAS", 4, "coupling"), ("DAS", 5, "coupling")],
        *[("VHS", 9, "coupling"), ("TS", 9, "coupling")],
    ],
)
def test_weighted_samples(name, n, algorithm):
    set_random_seed(0)
    S, truth = ASMatrices(n, symmetry=name), oracle.symmetry_class(name, n)
    weights, size = [2 ** w["Q"] for w in truth.values()], 30 * len(truth)
    seen = Counter(S.random_element(2, algorithm=algorithm).rows() for _ in range(size))
    expected = [size * weight / sum(weights) for weight in weights]
    assert chisquare([seen[rows] for rows in truth], expected).pvalue > 1e-4


@pytest.mark.parametrize(("name", "n"), [("DS", 40), ("DAS", 40), ("DAS", 41), ("TS", 61)])
def test_a_seed_gives_the_same_large_sample_without_the_kernel(name, n, backend, monkeypatch):
    S = ASMatrices(n, symmetry=name)
    set_random_seed(1)
    A = S.random_element(3, algorithm="coupling")
    monkeypatch.setattr(sage_hmt.engine.native, "kernel", lambda: None)
    set_random_seed(1)
    assert S.random_element(3, algorithm="coupling") == A and A.rows() in S


def test_symmetries_and_membership():
    for A in ASMatrices(5):
        names = [name for name in oracle.GENERATORS if A.rows() in oracle.symmetry_class(name, 5)]
        assert [*A.symmetries()] == names
        assert [name for name in oracle.GENERATORS if A in ASMatrices(5, symmetry=name)] == names


@pytest.mark.parametrize("name", oracle.GENERATORS)
def test_a_missing_symmetry_names_two_cells(name):
    A = ASMatrix(Permutation([2, 3, 1, 4, 5]))
    with pytest.raises(ValueError, match="not symmetric under") as error:
        ASMatrices(5, symmetry=name)(A)
    cells = re.findall(r"entry (\d) of row (\d) is (\d)", str(error.value))
    assert [A[int(i) - 1, int(j) - 1] for j, i, _ in cells] == [int(x) for *_, x in cells] == [1, 0]


def test_the_names_of_the_classes():
    assert ASMatrices(7, symmetry="vhs") is VHSASMatrices(7)
    assert ASMatrices(7, symmetry="VS") is sage_hmt.VSASMatrices(7)
    with pytest.raises(ValueError, match="one of 'VS', 'HTS', 'QTS', 'DS', 'DAS', 'VHS', 'TS'"):
        ASMatrices(7, symmetry="OS")


@pytest.mark.parametrize("S", [QTSASMatrices(61), DSASMatrices(60)], ids=str)
def test_the_default_goes_beyond_the_sweep(S):
    assert S.generating_function()(1) == S.cardinality()


def test_a_size_beyond_the_memory_is_refused():
    with pytest.raises(WorkLimitError, match="listing symmetric matrices of this size"):
        DSASMatrices(1500).first()
    hmt_options.memory_limit = "200 MB"
    with pytest.raises(WorkLimitError, match="a symmetric matrix of this size"):
        DSASMatrices(1000).random_element()


@pytest.mark.parametrize(
    "S, values",
    [(VHSASMatrices(261), {}), (HTSASMatrices(170), {}), (HTSASMatrices(171), {"Q": 4})],
    ids=str,
)
def test_the_product_of_the_factors_counts_towards_the_memory(S, values):
    hmt_options.memory_limit = "10 MB"  # enough for each factor, and for the result
    with pytest.raises(WorkLimitError, match="the determinant needs about"):
        S.generating_function(algorithm="determinant", **values)
    assert S.generating_function(algorithm="determinant", Q=1) == S.cardinality()


def test_what_a_rotation_cannot_do():
    with pytest.raises(WorkLimitError, match="sampling by counting is out of reach"):
        HTSASMatrices(101).random_element()
    with pytest.raises(ValueError, match="a rotation ties"):
        HTSASMatrices(5).random_element(algorithm="coupling")
    with pytest.raises(ValueError, match="no lattice"):
        QTSASMatrices(5).lattice()
    with pytest.raises(ValueError, match="keeps no entries"):
        HTSASMatrices(5).mean_entries(algorithm="transfer")


def test_entries_of_a_rotation_come_from_listing():
    truth = oracle.symmetry_class("HTS", 5)
    assert HTSASMatrices(5).entry_distribution((1, 2)) == Counter(rows[1][2] for rows in truth)


@pytest.mark.parametrize("direction", [_plan.ByRows, _plan.ByColumns])
@pytest.mark.parametrize(
    ("name", "n"), [("DS", 6), ("DAS", 8), ("DAS", 7), ("VHS", 11), ("TS", 13)]
)
def test_entries_on_and_beside_the_mirrors(name, n, direction, backend, monkeypatch):
    monkeypatch.setattr(_choice, "_candidates", lambda grid: [direction(grid)])
    S = ASMatrices(n, symmetry=name)
    weights = {A.rows(): 2 ** A.q_statistic() for A in S}
    for value in (-1, 0, 1):
        table = S.entry_probabilities(value, Q=2, algorithm="transfer")
        for i, j in product(range(n), repeat=2):
            share = sum(weight for rows, weight in weights.items() if rows[i][j] == value)
            assert table[i, j] == share / sum(weights.values())
