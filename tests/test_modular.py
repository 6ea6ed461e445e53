"""Polynomials from their values modulo primes."""

from array import array
from fractions import Fraction
from itertools import combinations, permutations
from math import isqrt, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_hmt import VSASMatrices, VSASTrapezoids, WorkLimitError, hmt_options
from sage_hmt.engine.modular import (
    FREE,
    UNIT,
    Point,
    Problem,
    Query,
    _schedule,
    determinant_modulo,
    primes_beyond,
    series_product,
    solve,
    through_values,
)
from sage_hmt.engine.modular._primes import _is_prime

DEGREES = (2, 18, 3)
TERMS = st.dictionaries(
    st.tuples(*(st.integers(0, d) for d in DEGREES)), st.integers(-(10**50), 10**50).filter(bool)
)
POINTS = st.sampled_from(
    [FREE, Point(period=2), Point(period=17)]
    + [Point(Fraction(x)) for x in (0, -1, "5/3", 2**31 - 1, Fraction(1, 2**31 - 1), 10**300)]
)


def problem_of(terms):
    def evaluate(lanes, stop):
        values = array("I")
        for prime, *point in lanes.rows("ABC"):
            monomials = (c * prod(map(pow, point, e, [prime] * 3)) for e, c in terms.items())
            values.append(sum(monomials) % prime)
        return values

    return Problem("test", evaluate, dict(zip("ABC", DEGREES, strict=True)), 1000, 1000)


def reduced(terms, points):
    result = {}
    for exponents, c in terms.items():
        key = []
        for e, point in zip(exponents, points, strict=True):
            c *= 1 if point.value is None else point.value**e
            key.append(0 if point.value is not None else e % point.period if point.period else e)
        result[tuple(key)] = result.get(tuple(key), 0) + c
    return {key: c for key, c in result.items() if c}


@given(TERMS, st.tuples(POINTS, POINTS, POINTS))
def test_a_polynomial_is_recovered(terms, points):
    query = Query(tuple(zip("ABC", points, strict=True)))
    found = solve(problem_of(terms), sum(map(abs, terms.values())), query)
    assert reduced(found, points) == reduced(terms, points)


def test_tasks_that_end_within_a_prime(backend, monkeypatch):
    monkeypatch.setattr(_schedule, "_INLINE_WORK", 0)
    monkeypatch.setattr(_schedule, "_TASK_WORK", 7000)
    terms = {(2, 18, 3): 10**40, (0, 0, 0): -(10**40), (1, 7, 0): 1}
    assert solve(problem_of(terms), 10**41, Query.of(A=FREE, B=FREE, C=FREE)) == terms


@pytest.mark.parametrize("bits", [7600, 7950, 8000, 30000])
def test_more_primes_than_one_block_of_the_kernel(backend, bits):
    terms = {(0, j, 0): (-3) ** (bits * 5 // 8) // (j + 1) for j in (0, 5, 18)}
    assert solve(problem_of(terms), 1 << bits, Query.of(A=UNIT, B=FREE, C=UNIT)) == terms


@given(st.integers(1, 10**200), st.integers(1, 5000))
def test_the_primes_suffice(bound, period):
    primes = primes_beyond(bound, period, 2**31 - 1)
    assert prod(primes) > bound and len(set(primes)) == len(primes) and 2**31 - 1 not in primes
    assert all(prime % period == 1 % period for prime in primes)


def test_the_primes_can_run_out():
    hmt_options.memory_limit = "1000 TB"
    with pytest.raises(WorkLimitError, match="primes below 2\\^31"):
        VSASTrapezoids(1400, 3).generating_function("Q")
    with pytest.raises(WorkLimitError, match="primes below 2\\^31"):
        primes_beyond(1 << 10**4, 10**7, 1)


def test_a_value_of_a_million_digits():
    S, Q = VSASMatrices(11), 10 ** (10**6)
    assert S.generating_function(Q=Q) == S.generating_function()(Q)


PRIMES = st.sampled_from([7, 101, 2**31 - 1])
RESIDUES = st.lists(st.sampled_from([0, -1]) | st.integers(), min_size=1, max_size=6)


def test_primes_against_trial_division():
    # The last three are strong pseudoprimes to the base 2 without a small factor.
    for odd in [*range(1, 50000, 2), 2**31 - 1, 1373653, 25326001, 1157839381]:
        assert _is_prime(odd) == (odd > 1 and all(odd % d for d in range(3, isqrt(odd) + 1)))


@given(RESIDUES, RESIDUES, st.integers(1, 12), PRIMES)
def test_products_of_series(a, b, length, prime):
    expected = [
        sum(x * y for i, x in enumerate(a) for j, y in enumerate(b) if i + j == k) % prime
        for k in range(length)
    ]
    assert series_product([x % prime for x in a], [y % prime for y in b], length, prime) == expected


@given(st.lists(RESIDUES, max_size=5), PRIMES)
def test_determinants_against_leibniz(rows, prime):
    n = len(rows)
    rows = [[x % prime for x in (row * n)[:n]] for row in rows]
    expected = sum(
        (-1) ** sum(a > b for a, b in combinations(p, 2)) * prod(map(list.__getitem__, rows, p))
        for p in permutations(range(n))
    )
    assert determinant_modulo(rows, prime) == expected % prime


@given(RESIDUES, PRIMES)
def test_a_polynomial_through_its_values(coefficients, prime):
    values = [sum(c * x**k for k, c in enumerate(coefficients)) for x in range(len(coefficients))]
    assert through_values([v % prime for v in values], prime) == [c % prime for c in coefficients]
