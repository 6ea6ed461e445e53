"""Whole triangles, all matrices and descending plane partitions, beyond the shared tests."""

from collections import Counter
from itertools import combinations, permutations
from math import comb, factorial, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import GF, QQ, ZZ, Permutation, matrix
from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices, MonotoneTriangles

from sage_hmt import (
    ASMatrices,
    ASMatrix,
    DescendingPlanePartition,
    DescendingPlanePartitions,
    HalvedMonotoneTriangles,
    VSASMatrices,
    WholeMonotoneTriangle,
    WholeMonotoneTriangles,
    WorkLimitError,
)

import oracle
import partner_oracle
from cases import Case, assert_true_polynomials, terms_of

ROWS = st.lists(st.integers(-3, 5), max_size=5, unique=True).map(sorted).map(tuple)


def matrix_count(n):
    return prod(QQ((factorial(3 * i + 1), factorial(n + i))) for i in range(n))


@given(ROWS)
def test_any_row_against_the_search(row):
    assert_true_polynomials(Case("WholeMonotoneTriangles", (row,)))


def test_the_determinant_against_both_searches(backend):
    found = terms_of(ASMatrices(5).generating_function("QXZ", algorithm="determinant"))
    assert found == oracle.terms(oracle.matrices(5), "QXZ")
    found = terms_of(DescendingPlanePartitions(6).generating_function("QXZ"))
    assert found == oracle.terms(partner_oracle.weighted_descending_plane_partitions(6), "QXZ")


def test_a_row_with_gaps_on_every_backend(backend):
    assert_true_polynomials(Case("WholeMonotoneTriangles", ((0, 1, 4, 6, 7),)))


def test_three_algorithms_agree_beyond_the_search():
    S = ASMatrices(10)
    f = S.generating_function("QXZ", algorithm="determinant")
    assert f == S.generating_function("QXZ", algorithm="transfer")
    assert f(Z=1) == S.generating_function("QXZ", Z=1, algorithm="subsets")


@pytest.mark.parametrize("row", [[0, 3, 10**30, 10**30 + 1, 10**31], [j * j for j in range(7)]])
def test_wide_rows_by_two_algorithms(row):
    S = WholeMonotoneTriangles(row)
    f = S.generating_function("QX", algorithm="subsets")
    assert f == S.generating_function("QX", algorithm="transfer")


@pytest.mark.parametrize("row", [[j * j for j in range(12)], [10 ** (3 * j) for j in range(9)]])
def test_the_two_enumeration(row):
    pairs = combinations(range(len(row)), 2)
    expected = prod(QQ((2 * (row[j] - row[i]), j - i)) for i, j in pairs)
    S = WholeMonotoneTriangles(row)
    assert S.generating_function(algorithm="subsets")(2) == expected
    assert S.generating_function(Q=2, algorithm="product") == expected


@pytest.mark.parametrize("n", [2, 13, 40])
def test_the_refined_count_by_the_top_row(n):
    f = ASMatrices(n).generating_function("QXZ", Q=1, X=1, Z=ZZ["z"].gen())
    shares = [comb(n + k - 1, k) * comb(2 * n - k - 2, n - k - 1) for k in range(n)]
    assert f.list() == [matrix_count(n) * share / sum(shares) for share in shares]


def test_the_permutations_give_the_q_factorial():
    x = ZZ["x"].gen()
    f = ASMatrices(15).generating_function(Q=0, X=x)
    assert f == prod(sum(x**i for i in range(k)) for k in range(1, 16))


@pytest.mark.parametrize("prime", [2, 3, 7, 2**31 - 1])
def test_values_in_a_finite_field(prime):
    S, values = ASMatrices(8), dict(zip("QXZ", map(GF(prime), (5, 4, 3)), strict=True))
    expected = S.generating_function("QXZ", algorithm="transfer")(**values)
    assert S.generating_function(algorithm="determinant", **values) == expected


def test_sage_has_the_same_matrices_statistics_and_triangles():
    S, T = ASMatrices(5), WholeMonotoneTriangles(5)
    theirs = AlternatingSignMatrices(5)
    assert {S(A) for A in theirs} == {*S}
    assert {T(G) for G in MonotoneTriangles(5)} == {*T}
    for A, x in zip(S, T, strict=True):
        B = A.to_alternating_sign_matrix()
        inversions = getattr(B, "number_of_inversions", None) or B.inversion_number
        assert (A.q_statistic(), A.x_statistic()) == (B.to_matrix().list().count(-1), inversions())
        assert A.to_whole_monotone_triangle() == x and x.to_as_matrix() == A
        assert x.weight("QX") == A.weight("QX")
        assert x.to_gelfand_tsetlin_pattern() == B.to_monotone_triangle()
        assert ASMatrix(B) == ASMatrix(matrix(A.rows())) == A


def test_patterns_with_negative_entries():
    for x in WholeMonotoneTriangles([-2, 0, 3]):
        assert WholeMonotoneTriangle(x.to_gelfand_tsetlin_pattern()) == x


def test_permutations():
    for p in map(Permutation, permutations([1, 2, 3, 4])):
        A = ASMatrix(p)
        assert A.to_permutation() == p == A.to_alternating_sign_matrix().to_permutation()
        assert A.x_statistic() == p.number_of_inversions() and ASMatrices(4)(p) == A
    with pytest.raises(ValueError, match="entry 2 of row 2 is -1"):
        VSASMatrices(3)[0].to_permutation()


def test_all_matrices_are_of_one_kind():
    S, V = ASMatrices(7), VSASMatrices(7)
    A = V[4]
    assert A in S and S(A) == A == ASMatrix(A.rows()) and {A: 1}[S(A)] == 1
    assert V(S(A)).parent() is V and S[S.rank(A)] == A
    assert S(A).q_statistic() == 2 * A.q_statistic() + 3
    with pytest.raises(ValueError, match="entry 1 of row 1 is 1, but entry 7 of row 1 is 0"):
        V(S[0])


@pytest.mark.parametrize(("n", "row", "bound"), [(0, (), 2), (3, (0, 2), 3), (4, (-1, 1), 2)])
def test_halved_triangles_are_the_symmetric_whole_ones(n, row, bound):
    images = [x.to_whole_monotone_triangle() for x in HalvedMonotoneTriangles(n, row, bound)]
    mirrored = lambda rows: tuple(tuple(2 * bound + 2 - v for v in r[::-1]) for r in rows)
    search = oracle.whole_triangles(images[0].parent().bottom_row())
    assert sorted(x.rows() for x in images) == sorted(x for x in search if mirrored(x) == x)


def test_the_halved_triangle_of_a_matrix_gives_its_whole_one():
    for A in VSASMatrices(7):
        assert A.to_halved_monotone_triangle().to_whole_monotone_triangle().to_as_matrix() == A


def test_descending_plane_partitions_and_shifted_ones():
    for x in DescendingPlanePartitions(5):
        y = x.to_shifted_plane_partition()
        assert y.to_descending_plane_partition() == x.rows() and y.weight() == x.weight()
        assert DescendingPlanePartition(x.to_skew_tableau()) == x


def test_bijectionist_takes_the_partners():
    module = pytest.importorskip("sage.combinat.bijectionist")
    S = ASMatrices(3)
    search = module.Bijectionist(S.list(), S.partner().list())
    search.set_statistics((lambda x: x.weight("QXZ"),) * 2)
    (bijection,) = search.solutions_iterator()
    assert Counter(bijection.values()) == Counter(S.partner())


@pytest.mark.parametrize(
    ("make", "rows", "message"),
    [
        (WholeMonotoneTriangle, [[0], [1, 3]], "entry 1 of row 1 is 0, .* lower left neighbour 1"),
        (WholeMonotoneTriangle, [[2], [2, 2], [1, 2, 3]], "entry 1 of row 2 .* right neighbour 2"),
        (WholeMonotoneTriangle, [[1, 2], [1]], "give the top row first"),
        (WholeMonotoneTriangles(2), [[1], [1, 3]], "entry 2 of row 2 is 3, but must be 2"),
        (ASMatrix, [[0, 2], [1, 0]], "entry 2 of row 1 is 2"),
        (DescendingPlanePartitions(3), [[4]], "row 1 starts with 4, .* the order, which is 3"),
        (DescendingPlanePartition, [[4, 4], [3]], "row 2 starts with 3, .* the length of row 1"),
    ],
)
def test_the_entry_at_fault_is_named(make, rows, message):
    with pytest.raises(ValueError, match=message):
        make(rows)


@pytest.mark.parametrize(
    "call",
    [
        lambda: WholeMonotoneTriangles(10**12),
        lambda: WholeMonotoneTriangles(range(0, 200, 2)).cardinality(),
        lambda: WholeMonotoneTriangles(range(0, 80, 2)).generating_function("QX"),
        lambda: ASMatrices(1000).generating_function("QXZ"),
        lambda: ASMatrices(10**30).cardinality(),
        lambda: ASMatrices(10**30).first(),
        lambda: DescendingPlanePartitions(10**30).generating_function(),
        lambda: DescendingPlanePartitions(10**6).random_element(),
    ],
)
def test_too_large_a_job_is_refused(call):
    with pytest.raises(WorkLimitError):
        call()
