"""The three determinants, against exhaustive search and the transfer matrix, on every backend."""

from concurrent.futures import ThreadPoolExecutor
from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedMonotoneTriangles,
    VSASMatrices,
    VSASTrapezoids,
    WorkLimitError,
)
from sage_hmt.engine.determinants import _hankel, _symmetric, _trapezoids, class_zero_problem
from sage_hmt.engine.modular import FREE, Lanes, Query, solve

import oracle
from cases import terms_of, value_of

SMALL_TRAPEZOIDS = [(n, l) for n in range(5) for l in (1, 2, 3, 4)] + [(5, 1), (3, 5), (2, 9)]
AWKWARD = [0, 4, 2, -2, -1, 1, QQ((-7, 3)), 10**40]
AWKWARD += [CyclotomicField(k).gen() for k in (3, 4, 17)]
AWKWARD += [*GF(2), *GF(3), *GF(5), GF(4, "a").gen(), GF(37)(2), GF(101)(-2)]


def by_determinant(S, **values):
    return S.generating_function(algorithm="determinant", **values)


@pytest.mark.parametrize("l", [1, 3, 7])
def test_symmetric_trapezoids_agree_with_search(backend, l):
    for n in (0, 2, 4, 6):
        S, terms = VSASTrapezoids(n, l), oracle.terms(oracle.symmetric_trapezoids(n, l), "PQ")
        assert terms_of(by_determinant(S)) == terms
        for P, Q in [(0, 0), (-1, 0), (QQ((1, 2)), -3)]:
            assert by_determinant(S, P=P, Q=Q) == value_of(terms, P, Q)


def test_singular_matrices_and_small_primes(backend):
    # At Q = -1 the part without P is singular; modulo a small prime, many pivots vanish.
    for n in (4, 8, 12):
        S = VSASTrapezoids(n, 3)
        whole = S.generating_function(algorithm="transfer")
        for Q in (-1, 0, -2):
            assert by_determinant(S, Q=Q) == whole.subs(Q=Q)
        for P in GF(5):
            for Q in GF(5):
                assert by_determinant(S, P=P, Q=Q) == whole(P, Q)
    assert VSASTrapezoids(4, 3).generating_function(P=0, Q=-1) == 0


def test_matrices_agree_with_search(backend):
    for m in range(5):
        terms = oracle.terms(oracle.symmetric_matrices(2 * m + 1), "Q")
        assert terms_of(by_determinant(VSASMatrices(2 * m + 1))) == terms
        shifted = HalvedMonotoneTriangles(2 * m, range(-9, m - 9), m - 10)
        assert terms_of(by_determinant(shifted)) == terms


def test_all_trapezoids_agree_with_search(backend):
    for n, l in SMALL_TRAPEZOIDS:
        terms = oracle.terms(oracle.trapezoids(n, l), "Q")
        assert terms_of(by_determinant(AlternatingSignTrapezoids(n, l))) == terms


BEYOND_SEARCH = [VSASMatrices(n) for n in (5, 7, 15, 23)]
BEYOND_SEARCH += [AlternatingSignTrapezoids(n, l) for n in (1, 2, 8, 9) for l in (1, 2, 3, 6)]
BEYOND_SEARCH += [AlternatingSignTrapezoids(5, 10**30)]


@pytest.fixture(scope="module")
def by_transfer():
    return {S: S.generating_function(algorithm="transfer") for S in BEYOND_SEARCH}


def test_awkward_values_agree_with_transfer(by_transfer, backend):
    for S, whole in by_transfer.items():
        assert by_determinant(S) == whole
        for Q in AWKWARD:
            assert by_determinant(S, Q=Q) == whole(Q), (S, Q)


@pytest.mark.parametrize("l", [1, 2, 3, 4, 10**20])
def test_large_counts_agree_with_the_product(l):
    S = AlternatingSignTrapezoids(40, l)
    assert S.cardinality("determinant") == S.cardinality("product")


def test_large_matrices_agree_with_the_products():
    S = VSASMatrices(201)
    assert S.cardinality("determinant") == S.cardinality("product")
    assert by_determinant(S, Q=2) == 2 ** (100 * 99)


@cache
def plain_hankel(even_size, odd_size, Q):
    moments = [ZZ(1)]
    for k in range(1, 2 * max(even_size, odd_size)):
        steps = range(1, k + 1)
        binomial = ZZ(2 * k).binomial
        moments.append(
            2 * sum(binomial(2 * j) * (Q - 4) ** (j - 1) * moments[k - j] for j in steps)
        )
    result = QQ(1)
    for offset, size in enumerate((even_size, odd_size)):
        result *= matrix(ZZ, size, size, lambda i, j: moments[i + j + offset]).det()  # noqa: B023
        for i in range(size):
            result /= ZZ(2 * i + offset).factorial() ** 2
    return result


@pytest.mark.parametrize("sizes", [(0, 1), (1, 0), (0, 6), (6, 0), (7, 7)])
def test_lanes_whose_minors_vanish_in_different_places(backend, sizes):
    lanes = [(prime, 1, Q) for prime in (29, 31, 37, 41) for Q in range(prime)]
    found = _hankel.HankelProduct(*sizes)(Lanes.of("PQ", lanes), bytearray(1))
    assert list(found) == [GF(prime)(plain_hankel(*sizes, Q)) for prime, _, Q in lanes]


@given(st.lists(st.sampled_from([0, 0, 0, 1, 2]), min_size=13, max_size=13), st.integers(0, 7))
def test_the_hankel_recursion_steps_over_any_zeros(moments, size):
    expected = matrix(GF(7), size, size, lambda i, j: moments[i + j]).det()
    assert int(_hankel._hankel_determinant(moments, size, 7)) == expected


def series(prime):
    return PowerSeriesRing(GF(prime), "w", default_prec=20).gen().add_bigoh(20)


def test_characteristic_polynomials_with_many_zero_pivots(backend):
    size, w = 7, series(11)
    P = GF(11)["P"].gen()
    found = _symmetric._Symmetric(size, 5, "P")(
        Lanes.of("PQ", ((11, 0, Q) for Q in range(11))), bytearray(1)
    )
    for Q in range(11):
        rows = [
            [(w + w * w) ** i * (1 + Q * w) ** (j + 1) for j in range(size)] for i in range(size)
        ]
        plain = matrix([[f[2 * j] + P * (w * f)[2 * j] for j, f in enumerate(row)] for row in rows])
        assert P.parent()(list(found[Q * (size + 1) :][: size + 1])) == plain.det()


def test_the_expansion_in_t_with_many_zero_pivots(backend):
    size, w = 6, series(7)
    z = GF(7)["z"].gen()
    points = [(7, R, Q, 3, 1) for R in range(7) for Q in range(7)]
    found = _trapezoids.AllTrapezoids(size, 2, "T")(Lanes.of("RQST", points), bytearray(1))
    for index, (_, R, Q, S, T) in enumerate(points):
        plain = matrix(z.parent(), size, size)
        for k in range(size):
            for j in range(size):
                plain[k, j] = int(k == j) - (T + z) * int(k == j + 1)
                plain[k, j] += R * ((1 + w) ** j * (1 + S * w) * (1 + Q * w) ** (k - 1))[k]
        assert z.parent()(list(found[index * (size + 1) :][: size + 1])) == plain.det()


def test_the_determinant_for_class_zero(backend):
    Q = ZZ["Q"].gen()
    w = PowerSeriesRing(Q.parent(), "w").gen().add_bigoh(10)
    for n in range(1, 8):
        plain = matrix(Q.parent(), n, n)
        for k in range(n):
            for j in range(n):
                plain[k, j] = int(k == j) - (Q if k == 1 else 1) * int(k == j + 1)
                plain[k, j] += ((1 + w) ** (j + 1) * (1 + Q * w) ** (k - 2))[k]
        terms = solve(class_zero_problem(n), 10**10, Query.of(Q=FREE))
        assert terms == {(j,): c for j, c in plain.det().dict().items()}


FOURFOLD = ZZ["Q,R,S,T"]


@cache
def true_fourfold(n, l):
    weights = (oracle.fourfold_weight(rows, *FOURFOLD.gens()) for rows in oracle.trapezoids(n, l))
    return FOURFOLD(sum(weights))


def test_the_fourfold_polynomial_agrees_with_search(backend):
    for n, l in SMALL_TRAPEZOIDS:
        found = AlternatingSignTrapezoids(n, l).fourfold_generating_function()
        assert found == true_fourfold(n, l) and found.parent() is FOURFOLD


@pytest.mark.parametrize("n, l", [(0, 1), (1, 1), (3, 1), (4, 1), (3, 2), (3, 4)])
def test_the_fourfold_weight_agrees_with_search(n, l):
    for x in AlternatingSignTrapezoids(n, l):
        assert x.fourfold_weight() == oracle.fourfold_weight(x.rows(), *FOURFOLD.gens())
        assert x.fourfold_weight(Q=2, R=3, S=5, T=7) == oracle.fourfold_weight(x.rows(), 2, 3, 5, 7)


VALUE = st.sampled_from([None, None, 0, 1, -1, 2, QQ((2, 3)), 10**30, CyclotomicField(3).gen()])


@given(st.sampled_from([(4, 1), (4, 2), (3, 5)]), st.tuples(VALUE, VALUE, VALUE, VALUE))
def test_fourfold_values(size, values):
    given_values = dict(zip("QRST", values, strict=True))
    found = AlternatingSignTrapezoids(*size).fourfold_generating_function(**given_values)
    point = [found.parent()(name if x is None else x) for name, x in given_values.items()]
    assert found == true_fourfold(*size)(*point)


@pytest.mark.parametrize("prime", [2, 3, 101])
def test_the_fourfold_value_in_a_finite_field(backend, prime):
    point = dict(zip("QRST", map(GF(prime), (2, 5, 7, 10)), strict=True))
    found = AlternatingSignTrapezoids(4, 1).fourfold_generating_function(**point)
    assert found == true_fourfold(4, 1)(**point)


def test_the_fourfold_polynomial_beyond_search():
    S = AlternatingSignTrapezoids(7, 4)
    with ThreadPoolExecutor(2) as pool:
        f = S.fourfold_generating_function(executor=pool)
    Q, R = ZZ["Q,R"].gens()
    by_columns = S.refine_by_one_columns().items()
    assert f(Q, R, 1, 1) == sum(g(Q) * R ** sum(c < 0 for c in key) for key, g in by_columns)


def test_bad_calls_of_the_fourfold_polynomial():
    S = AlternatingSignTrapezoids(3, 3)
    with pytest.raises(TypeError, match="S must belong to a commutative ring"):
        S.fourfold_generating_function(S="s")
    with pytest.raises(TypeError, match="Executor"):
        S.fourfold_generating_function(executor=2)
    with pytest.raises(WorkLimitError, match="values for some"):
        AlternatingSignTrapezoids(200, 3).fourfold_generating_function()
