"""The operator calculus, and the lemmas of Section 5 written in it."""

from itertools import combinations, pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.matrix.constructor import matrix
from sage.misc.latex import latex
from sage.misc.misc_c import prod
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_hmt import calculus as op

R = PolynomialRing(QQ, "l1,l2,l3,k1,k2,k3,k4,b,Q")
L, K, (b, Q) = R.gens()[:3], R.gens()[3:7], R.gens()[7:]
x, y = L[:2]

polynomials = st.lists(
    st.tuples(st.integers(-3, 3), st.integers(0, 3), st.integers(0, 2), st.integers(0, 1)),
    max_size=4,
).map(lambda terms: R(sum(c * x**i * y**j * Q**k for c, i, j, k in terms)))


def moved(f, dx, dy):
    return f(x + dx, y + dy, *R.gens()[2:])


@given(polynomials)
def test_table_2(f):
    assert op.Id(x)(f) == f
    assert op.E(x)(f) == moved(f, 1, 0)
    assert op.Delta(x)(f) == moved(f, 1, 0) - f
    assert op.delta(x)(f) == f - moved(f, -1, 0)
    assert op.Strict(x, y)(f) == moved(f, -1, 0) + moved(f, 0, 1) - moved(f, -1, 1)
    assert op.QId(x)(f) == (Q - 1) * moved(f, 1, 0) + f
    assert op.QE(x)(f) == (Q - 1) * f + moved(f, 1, 0)
    assert op.QStrict(x, y)(f) == moved(f, -1, 0) + moved(f, 0, 1) - (2 - Q) * moved(f, -1, 1)
    assert op.QStrictBar(x, y)(f) == moved(f, 1, 0) + moved(f, 0, 1) - (2 - Q) * moved(f, 1, 1)
    series = sum((1 / Q - 1) ** i * (op.Delta(x) ** (i + 1))(f) for i in range(4)) / Q
    assert op.QDelta(x)(f) == series
    assert op.QDelta(x, Q=1)(f) == op.Delta(x)(f)


INVERTIBLE = [op.E(x), op.QId(x), op.QE(y), op.QStrict(x, y), 1 + op.QDelta(y), 3 - op.delta(x)]
operators = st.sampled_from([*INVERTIBLE, op.Delta(x), op.QDelta(y), 0 * op.E(x)])


@given(operators, operators, polynomials)
def test_sums_and_products(A, B, f):
    assert (A + B)(f) == A(f) + B(f) and (A - B)(f) == A(f) - B(f)
    assert (A * B)(f) == A(B(f)) and (A**2)(f) == A(A(f))
    assert ((2 - Q) * A + Q)(f) == (2 - Q) * A(f) + Q * f
    assert (A / Q)(f) == A(f) / Q
    assert (A + B) * (A - B) == A**2 - B**2
    point = {x: 2, y: QQ((1, 2)), Q: 5}
    assert (A * B)(f, at=point) == A(B(f)).subs(point)


@given(st.sampled_from(INVERTIBLE), polynomials)
def test_negative_powers(A, f):
    assert (A**2)((A**-2)(f)) == f


def test_other_rings():
    for ring in (ZZ["Q"]["t"], QQ["Q"]["t,u"], QQ["Q"].fraction_field()["t"], GF(5)["t,Q"]):
        t, q = ring("t"), ring.gens_dict_recursive()["Q"]
        image = op.QId(t)(t**2)
        assert image == (q - 1) * (t + 1) ** 2 + t**2 and image.parent() is ring
        assert (op.QId(t) ** -1)(image) == t**2
    assert op.E(x)(3) == 3 and (op.E(x) ** 10**30)(x) == x + 10**30
    assert (op.QE(x, 2) ** 10**4)(x) == 2 ** (10**4 - 1) * (2 * x + 10**4)
    assert op.QSum(x / Q, [x], [1, 4]) == 5 + 5 / Q
    assert op.E(x)(x * y, at={x: y, y: x}) == (y + 1) * x
    assert latex(op.E(QQ["t"].gen()) ** -2) == r"\left(E_{t}\right)^{-2}"


def test_misuse():
    t, over_field = QQ["t"].gen(), QQ["l1"].fraction_field()["u"]
    for attempt, error, cause in [
        (lambda: op.E(x + 1), ValueError, "variable"),
        (lambda: op.E(3), TypeError, "variable"),
        (lambda: op.QId(t), ValueError, "no variable Q"),
        (lambda: x * op.E(x), ValueError, "l1 is shifted"),
        (lambda: op.E(x) ** 0.5, TypeError, "exponent"),
        (lambda: op.QDelta(x, Q=0), ZeroDivisionError, "no inverse"),
        (lambda: op.E(x)(1 / x), ValueError, "polynomial in l1"),
        (lambda: op.E(x)("x"), TypeError, "operand"),
        (lambda: op.QSum(x, [x], [1]), ValueError, "2 entries"),
        (lambda: op.Sym(x, [x, x]), ValueError, "once"),
        (lambda: op.Sym(x, x), TypeError, "list of variables"),
        (lambda: op.QSum(x, x, [1, 4]), TypeError, "list of variables"),
        (lambda: op.QSum(1 / x, [x], [1, 4]), ValueError, "must be a polynomial"),
        (lambda: op.E(x)(QQ[["l1"]].gen()), TypeError, "not in Power Series Ring"),
        (
            lambda: op.E(QQ["l1"].gen())(over_field.gen() * QQ["l1"].gen()),
            TypeError,
            "polynomial variable",
        ),
        (
            lambda: op.E(over_field.gen())(1, at={QQ["l1"].gen(): 2}),
            TypeError,
            "polynomial variable",
        ),
        (lambda: op.Delta(x) + 0.5, TypeError, "exact integral domain"),
    ]:
        with pytest.raises(error, match=cause):
            attempt()


def direct_sum(f, limits, weight, last_is_bound=False):
    total = R.zero()
    for l in product(*(range(low, high + 1) for low, high in pairwise(limits))):
        if all(p < q for p, q in pairwise(l)):
            inside = [limits[i] < l[i] < limits[i + 1] for i in range(len(l))]
            if last_is_bound:
                inside[-1] = limits[-2] < l[-1]
            total += weight ** sum(inside) * f.subs(dict(zip(L, l, strict=False)))
    return total


limits = st.lists(st.integers(-3, 4), min_size=3, max_size=3, unique=True).map(sorted)


@given(polynomials, limits, st.sampled_from([Q, 0, 3]))
def test_summation_operators_are_the_sums_that_define_them(f, k, weight):
    assert op.QSum(f, [x, y], k, weight) == direct_sum(f, k, weight)
    assert op.QSumAlt(f, [x, y], k, weight) == direct_sum(f, k, weight, True)
    tight = [*k[:2], k[1]]
    assert op.QSumAlt(f, [x, y], tight, weight) == direct_sum(f, tight, weight, True)


def binomial(top, k):
    return prod((top - i for i in range(k)), R.one()) / ZZ(k).factorial()


def det(n, entry):
    return R(matrix(R, n, n, lambda i, j: entry(i + 1, j + 1)).det())


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_lemma_5_1(n):
    pairs = list(combinations(range(1, n + 1), 2))
    top = prod((K[j - 1] ** 2 - K[i - 1] ** 2 for i, j in pairs), R.one())
    even = top / prod(j * j - i * i for i, j in pairs) * prod(K[:n]) / ZZ(n).factorial()
    assert det(n, lambda i, j: binomial(K[i - 1] + j - 1, 2 * j - 1)) == even
    odd = top / prod((j - i) * (j + i - 1) for i, j in pairs)
    assert det(n, lambda i, j: binomial(K[i - 1] + j - QQ((3, 2)), 2 * j - 2)) == odd


@given(polynomials, limits)
def test_proposition_5_2(f, k):
    upper, lower = K[:2]
    free = op.QSum(op.QSum(f, [x], [k[0], upper], 1), [y], [lower, k[2]], 1)
    assert op.Strict(upper, lower)(free, at={upper: k[1], lower: k[1]}) == direct_sum(f, k, 1)


def pair_operators(v):
    factors = (op.QStrict(t, s) * op.QStrictBar(s, t) for s, t in combinations(v, 2))
    return prod(factors, op.Id(x))


def each(operator, v):
    return prod(map(operator, v), op.Id(x))


def operand(v, offset):
    n = len(v)
    return det(n, lambda i, j: binomial(v[i - 1] + i + j - b - n - 2, 2 * j - offset))


def admissible(n):
    """A polynomial in l_1..l_n with the vanishing that Lemmas 5.3 and 5.4 ask for."""
    v = L[:n]
    antisymmetric = det(n, lambda i, j: (v[i - 1] + i) ** (j + (j == n)))
    g = prod((op.QStrict(t, s) for s, t in combinations(v, 2)), op.Id(x))(antisymmetric)
    assert all(op.QStrict(s, t)(g).subs({s: t + 1}) == 0 for s, t in pairwise(v))
    return g


def at(g, arguments):
    return g(*arguments, *R.gens()[len(arguments) :])


def alternating_sum(g, k, extra):
    return sum(
        (-1) ** r
        * (each(op.QId, k[:r]) * each(op.QE, k[r + 1 :]))(at(g, [*k[:r], *k[r + 1 :], *extra]))
        for r in range(len(k))
    )


@pytest.mark.parametrize("n", [2, 3, 4])
def test_lemmas_5_3_and_5_4(n):
    g, l, k = admissible(n - 1), L[: n - 1], K[:n]
    summand = each(op.Delta, l)(g)
    assert summand and op.QSum(summand, l, k) == alternating_sum(g, k, [])
    last = (-1) ** (n - 1) * each(op.QId, k[:-1])(at(g, k[:-1]))
    assert op.QSumAlt(summand, l, k) == Q * alternating_sum(g, k[:-1], [k[-1] + 1]) + last


@pytest.mark.parametrize("n", [2, 3])
def test_lemma_5_5(n):
    l, k = L[: n - 1], K[:n]
    summand = (each(op.QId, l) * pair_operators(l))(operand(l, 1))
    assert op.QSum(summand, l, k) == pair_operators(k)(operand(k, 2))


@pytest.mark.parametrize("n", [1, 2, 3])
def test_lemma_5_6(n):
    l, k = L[:n], K[:n]
    expected = (-1) ** n * (each(op.QId, k) * pair_operators(k))(operand(k, 1))
    assert op.QSumAlt(pair_operators(l)(operand(l, 2)), l, [*k, b]) == expected


def test_lemma_5_8():
    ring = LaurentPolynomialRing(QQ, "u,v,w")
    u, v, w = ring.gens()
    f = (u + 2 * v**-1 + 3 * w * v + u**-1 * w**-1) ** 4
    assert op.Sym(f, [u, v, w]).constant_coefficient() == 6 * f.constant_coefficient() != 0


@pytest.mark.parametrize("m", [1, 2, 3])
def test_lemma_5_9(m):
    v = L[:m]
    ratios = [t * (1 + t) / (Q + t) for t in v]
    argument = prod(ratios[r] ** r / (1 - prod(ratios[r:])) for r in range(m))
    argument *= prod(Q + (Q - 1) * s + t + s * t for s, t in combinations(v, 2))
    expected = prod((Q + t) / (Q - t**2) for t in v) * prod(
        (Q * (1 + s) * (1 + t) - s * t) * (t - s) / (Q - s * t) for s, t in combinations(v, 2)
    )
    assert op.ASym(argument, v) == expected
