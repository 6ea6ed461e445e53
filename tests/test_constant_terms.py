"""The evaluator on integrands of a user's own, against expanding them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.misc.misc_c import prod
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.rational_field import QQ

from sage_hmt import Integrand, VSASTrapezoids, constant_term

from cases import WEIGHTED, interlacing, over

L = LaurentPolynomialRing(ZZ, "x,y,z")
x, y, z = L.gens()


def sums(exponents):
    term = st.tuples(st.integers(-3, 3), exponents, exponents, exponents)
    return st.lists(term, min_size=1, max_size=3).map(
        lambda terms: L(sum(c * x**i * y**j * z**k for c, i, j, k in terms))
    )


@given(st.lists(st.tuples(sums(st.integers(-1, 1)), st.integers(0, 5)), max_size=4))
def test_laurent_polynomials(factors):
    expected = prod((f**e for f, e in factors), L.one()).constant_coefficient()
    assert Integrand(factors, L).constant_term() == expected


@given(
    st.lists(
        st.tuples(st.sampled_from([1, -1, 2, 6]), sums(st.integers(0, 1)), st.integers(-5, 5)),
        min_size=1,
        max_size=3,
    ),
    st.tuples(*[st.integers(0, 2)] * 3),
)
def test_power_series(parts, target):
    R = QQ["x,y,z"]
    box = [g**3 for g in R.gens()]
    factors, expanded = [L.monomial(*(-t for t in target))], R.one()
    for c, f, exponent in parts:
        tail = f - f.constant_coefficient()
        factors.append((c + tail, exponent))
        tail = R({tuple(e): a for e, a in tail.dict().items()})
        series = c + tail if exponent > 0 else sum((-tail / c) ** k for k in range(7)) / c
        for _ in range(abs(exponent)):
            expanded = (expanded * series.reduce(box)).reduce(box)
    assert constant_term(*factors) == expanded[target]


def test_other_rings_and_ways_to_type_it():
    t = QQ["t"].gen()
    u = LaurentPolynomialRing(GF(7), "u").gen()
    q = ZZ["q"].gen()
    v = LaurentPolynomialRing(ZZ["q"], "v").gen()
    assert constant_term(1 / (1 - t - t**2), (t, -10)) == 89
    assert constant_term([1 / (1 - x - y), (x * y, -3)]) == 20
    assert constant_term((u + u**-1, 4)) == GF(7)(6)
    assert constant_term((2 + u, -1), u**-1) == -(GF(7)(4) ** 2)
    assert constant_term((q + v, -2), (1 + q - v, -1), v**-1) == (-q - 2) / (q**3 * (1 + q) ** 2)
    assert constant_term((1 - x, -(10**30)), x**-1) == 10**30
    assert constant_term((x - 1, 10**30 + 1)) == -1
    assert constant_term(x - x, y) == 0
    assert constant_term((2 + x, 10**6), x**-1) == 10**6 * 2 ** (10**6 - 1)


def test_misuse():
    for factors, error, cause in [
        ([(x - y, -1)], ValueError, "no power series"),
        ([(x - x, -1)], ZeroDivisionError, "zero"),
        ([(x, 0.5)], TypeError, "exponent"),
        (["x"], TypeError, "Laurent polynomial"),
        ([3], TypeError, "polynomials"),
        ([1 / (1 - QQ[["s"]].gen())], TypeError, "not in Power Series Ring"),
    ]:
        with pytest.raises(error, match=cause):
            Integrand(factors)


@over([case for case in interlacing(WEIGHTED) if case.truth])
def test_the_integrand_that_is_shown_is_the_one_that_counts(case):
    if "constant_term" not in case.algorithms(case.parent._weight_names[0]):
        cause = "needs one_columns" if case.has_statistic("ten_columns") else "no constant term"
        with pytest.raises(ValueError, match=cause):
            case.parent.constant_term_integrand()
    else:
        shown = case.parent.constant_term_integrand()
        again = Integrand(shown.factors(), shown.ring())
        assert again.constant_term() == case.parent.generating_function()


def test_the_integrand_of_theorem_4_3_as_printed():
    integrand = VSASTrapezoids(2, 9).constant_term_integrand()
    (x1,), (P, Q) = integrand.ring().gens(), integrand.ring().base_ring().gens()
    assert integrand.factors() == (
        (Q + (Q - P) * x1, 1),
        (1 + x1, -3),
        (Q * (1 + x1) ** 2 - x1**2, -1),
    )
