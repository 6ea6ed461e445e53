"""Operators, sums, constant terms and characters at sizes where Singular or GMP would fail."""

from fractions import Fraction
from math import comb, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.all import (
    GF,
    QQ,
    RDF,
    ZZ,
    CyclotomicField,
    LaurentPolynomialRing,
    PolynomialRing,
    QuadraticField,
    latex,
)

from sage_hmt import (
    HalvedGelfandTsetlinPatterns,
    Integrand,
    WorkLimitError,
    constant_term,
    formulas,
    hmt_options,
    trapezoid_polynomial,
    tree_polynomial,
)
from sage_hmt.calculus import ASym, Delta, E, Id, QId, QSum, QSumAlt, Strict, Sym

R = QQ["x,y,b,Q"]  # holds exponents up to 65535
x, y, b, Q = R.gens()
HIGH = QQ["x,y"].gen() ** 70000
w = QQ["w"].gen()
u = LaurentPolynomialRing(ZZ, "u").gen()
HUGE = 10**5000


@pytest.mark.parametrize("n", [65535, 65536, 100000, -100000, 10**30])
def test_high_powers_of_operators(n):
    assert (Strict(x, y) ** n)(x * y) == x * y + n
    assert ((-E(x)) ** n)(x) == (-1) ** (n % 2) * (x + n)
    assert ((2 * E(x) - 1) ** n)(x) == x + 2 * n
    assert Strict(x, y) ** n == Strict(x, y) ** (n - 1) * Strict(x, y) != Strict(x, y) ** (n + 1)
    assert (E(x) ** 2 - 4) ** n == ((E(x) - 2) * (E(x) + 2)) ** n
    assert ((2 - E(x)) ** n == (E(x) - 2) ** n) == (n % 2 == 0)
    assert ((E(x) + 1) / (E(x) + 2)) ** n != 1
    assert (Id(x) * -1) ** n + E(x) == E(x) + (-1) ** (n % 2)


def test_high_powers_that_fit():
    assert ((2 * E(x)) ** 100000)(x) == 2**100000 * (x + 100000)
    assert ((E(x) + 1) ** 100000)(x) == 2**100000 * (x + 50000)
    assert (2 * Id(x)) ** 100000 == 2**100000
    assert (E(w) ** 10**6 + 1)(w) == 2 * w + 10**6
    assert ((2 * E(w)) ** 10**18)(0) == 0
    z = GF(7)["z"].gen()
    assert ((3 * E(z)) ** 10**18)(z) == pow(3, 10**18, 7) * (z + 10**18)
    root = CyclotomicField(3).gen()
    assert ((E(w) * root) ** 10**18)(w) == root * (w + 10**18)
    assert Id(x)(x**30000 * y, at={x: b**2}) == b**60000 * y
    wide = QQ["x,y"]
    assert Id(wide.gen())(HIGH + 1, at={wide.gen(): 2}) == 2**70000 + 1


def test_high_powers_in_constant_terms():
    for base in (R, ZZ["x,y,b,Q"]):
        v = LaurentPolynomialRing(base, "v").gen()
        assert constant_term((v, -1), (2 + v, 100000)) == 100000 * 2**99999
        assert constant_term((2 * v, 100000), (v, -100000)) == 2**100000
    assert constant_term((u, 3), (2 + u, 10**18)) == 0
    assert constant_term((u, -3), (u - 1, 10**18)) == -comb(10**18, 3)
    hmt_options.memory_limit = "50 MB"
    assert constant_term((u, -30001), (1 + u + u**2, -1)) == -1


v4 = LaurentPolynomialRing(R, "v").gen()
BEYOND_THE_EXPONENTS = {
    "power of a parameter": lambda: (QId(x) ** 100000)(x),
    "inverse power": lambda: (QId(x) ** -100000)(x),
    "sum of operators": lambda: E(x) ** 100000 + 1,
    "sum in one variable": lambda: E(w) ** 2**31 + 1,
    "coefficient": lambda: E(y) * HIGH,
    "operand": lambda: E(y)(HIGH),
    "denominator": lambda: E(y)(1 / HIGH),
    "last variable": lambda: E(y)(QQ["x,y,Q"].gen(2) ** 65536),
    "value": lambda: E(y)(y, at={y: HIGH}),
    "substitution": lambda: Id(x)(x**40000, at={x: y**2}),
    "summand": lambda: QSum(HIGH, [y], [0, b]),
    "limit": lambda: QSum(y**2, [y], [0, b**30000]),
    "weight of a sum": lambda: QSum(1, [y], [0, b], HIGH),
    "symmetriser": lambda: Sym(HIGH, [x, b]),
    "Laurent symmetriser": lambda: ASym(
        (L := LaurentPolynomialRing(ZZ, "a,b,c,d")).monomial(-70000, 0, 0, 0), L.gens()
    ),
    "factor": lambda: constant_term(HIGH, LaurentPolynomialRing(QQ, "x,y,b,Q").gen()),
    "parameter of a factor": lambda: constant_term((v4, -1), (Q + v4, 100000)),
    "parameter of a denominator": lambda: constant_term((v4, -2), (1 - Q**40000 * v4, -1)),
    "character": lambda: HalvedGelfandTsetlinPatterns(1, [0], 10**20).character(),
    "weights": lambda: formulas.character_of_weights(8, {(70000, 0, 0, 0): 1, (0,) * 4: 1}),
}


@pytest.mark.parametrize("name", BEYOND_THE_EXPONENTS)
def test_an_exponent_that_does_not_fit_is_refused(name):
    with pytest.raises(WorkLimitError, match="exponent"):
        BEYOND_THE_EXPONENTS[name]()


GOLDEN = (1 + QuadraticField(5).gen()) / 2
s, t = LaurentPolynomialRing(ZZ, "s,t").gens()
MANY = PolynomialRing(QQ, "v", 81).gens()
TOO_LARGE = {
    "product in FLINT": lambda: Strict(x, y) ** 1000 + 1,
    "denominator in FLINT": lambda: Strict(x, y) ** -1000 + 1,
    "product of powers": lambda: Strict(x, y) ** 200 * Strict(y, b) ** 200 + 1,
    "many factors": lambda: prod(E(v) + 1 for v in MANY[:40]) + 1,
    "coefficient of an image": lambda: ((Id(x) * (y + b + 1)) ** 1000)(x),
    "many shifts": lambda: prod(map(E, MANY[:40]))(prod(MANY[:40])),
    "three shifts": lambda: (E(x) * E(y) * E(b))((x * y * b) ** 2000),
    "symmetriser": lambda: Sym(MANY[0], MANY[:30]),
    "antisymmetriser": lambda: ASym(MANY[0], MANY[:13]),
    "many sums": lambda: QSum(1, MANY[:40], MANY[40:], 2),
    "many alternative sums": lambda: QSumAlt(1, MANY[:40], range(41), 2),
    "multiple": lambda: ((2 * E(w)) ** 10**18)(w),
    "inverse": lambda: ((E(w) + 1) ** -(10**18))(w),
    "unit": lambda: ((E(w) * GOLDEN) ** 10**18)(w),
    "sum": lambda: (2 * Id(w)) ** 10**18 + 1,
    "expansion": lambda: Delta(w) ** 10**8 + 1,
    "shift": lambda: (E(w) ** 10**100000)(w**10000),
    "value": lambda: Id(w)(w**60000, at={w: ZZ(10) ** 10**6}),
    "summation": lambda: QSum(x**60000, [x], [0, 5]),
    "binomial": lambda: constant_term((u, -3), (2 + u, 10**18)),
    "scalar": lambda: constant_term((2 * u, 10**18), (u, -(10**18))),
    "denominator": lambda: constant_term((u, -3), (2 + u, -(10**18))),
    "long binomials": lambda: constant_term((u, -(10**5)), (1 + u, HUGE)),
    "long powers": lambda: constant_term((u, -(10**5)), (1 - ZZ(HUGE) * u, -1)),
    "Fibonacci": lambda: constant_term((u, -400000), (1 - u - u**2, -1)),
    "two variables": lambda: constant_term((s * t, -300), (1 + s + t, 10**1000)),
    "long character": lambda: HalvedGelfandTsetlinPatterns(2, [0], 10**10).character(),
    "many variables": lambda: HalvedGelfandTsetlinPatterns(70000, [0] * 35000, 0).character(),
    "polynomial": lambda: tree_polynomial(HUGE, []),
    "polynomial in l": lambda: trapezoid_polynomial(HUGE),
}


@pytest.mark.parametrize("name", TOO_LARGE)
def test_what_cannot_fit_is_refused(name):
    hmt_options.memory_limit = "500 MB"
    with pytest.raises(WorkLimitError):
        TOO_LARGE[name]()


def test_many_variables_that_fit():
    f = prod(MANY[:40])
    assert prod(1 - E(v) ** -1 for v in MANY[:40])(f) == 1
    assert prod(map(E, MANY[:40]))(f, at=dict.fromkeys(MANY[:40], 1)) == 2**40
    assert QSum(1, MANY[:6], range(7), 2) == 7


def test_a_symmetriser_takes_its_variables_in_any_order():
    assert ASym(x * x * y, {x, y, b}) == ASym(x * x * y, [b, y, x]) == (x - y) * (x - b) * (y - b)


def test_gmp_has_a_limit_of_its_own():
    hmt_options.memory_limit = 10**30
    with pytest.raises(WorkLimitError, match="longer number"):
        ((2 * E(w)) ** 10**18)(w)


def test_equal_operators_have_equal_hashes():
    other = ZZ["Q,x"].gen(1)
    for group in [
        [Delta(x), E(x) - 1, Delta(other), Delta(x) * E(y) / E(y)],
        [Delta(x) * (E(x) + 1), E(x) ** 2 - 1],
        [QId(x), QId(other)],
        [(2 * E(x) + 2) / (E(x) + 2), 2 - 2 / (E(other) + 2)],
        [Id(x), 1, (E(x) ** 2 - 4) / (E(x) - 2) / (E(x) + 2)],
        [Id(x) / 2, Id(other) / 2, QQ((1, 2))],
        [Id(x) * Q, Q, Id(other) * other.parent().gen()],
        [Id(x) / Q, 1 / Q],
        [E(x) * 0, E(y) - E(y), 0],
        [(2 * E(x)) ** 10**18, (2 * E(other)) ** 10**18],
    ]:
        assert all(group[0] == member for member in group)
        assert len(set(group)) == 1


FACTORS = [E(x), E(y), E(x) + 1, E(x) + Q, Strict(x, y), Id(x) * 2, Id(x) * Q]


@given(st.lists(st.tuples(st.sampled_from(FACTORS), st.integers(-2, 2)), max_size=4))
def test_a_hash_does_not_depend_on_the_factors(powers):
    operator = Id(x)
    for factor, exponent in powers:
        operator *= factor**exponent
    expanded = (operator + E(y)) - E(y)
    assert expanded == operator and hash(expanded) == hash(operator)
    assert operator + 1 != operator


def test_long_integers_are_printed():
    digits = "1" + "0" * 5000
    for thing in (E(x) ** HUGE, Integrand([(1 + u, HUGE)])):
        assert digits in repr(thing) and digits in latex(thing)
    for attempt, error, cause in [
        (lambda: Delta(x) ** -HUGE * 1, ZeroDivisionError, "no inverse"),
        (lambda: (Delta(x) ** HUGE) ** -1, ZeroDivisionError, "no inverse"),
        (lambda: E(HUGE), TypeError, "expected a variable"),
        (lambda: Sym(x, [HUGE]), ValueError, "must be a variable"),
        (lambda: trapezoid_polynomial(HUGE + 1), ValueError, "must be even"),
        (lambda: formulas.trapezoid_integrand(HUGE, 3, Q, Q), WorkLimitError, "30 variables"),
    ]:
        with pytest.raises(error, match=cause):
            attempt()


def test_floating_point_coefficients_are_rounded_once():
    v = LaurentPolynomialRing(RDF, "v").gen()
    result = constant_term((v, -100), (1 - 0.1 * v, 100), (1 + 0.1 * v, 100))
    assert result.parent() is RDF and result == float(comb(100, 50) * Fraction(0.1) ** 100)
    p, q, r = RDF["p,q,r"].gens()
    assert Sym(1e20 * p + q - 1e20 * r, [p, q, r]) == 2 * (p + q + r)
    assert Sym(1 / (0.5 * p + 1), [p, q])(2, 6, 0) == 0.75
    z = LaurentPolynomialRing(p.parent(), "z").gen()
    assert constant_term((z, -3), (0.5 * p + 1 - z, -1))(2, 0, 0) == 1 / 16
    with pytest.raises(TypeError, match="exact base ring"):
        constant_term((z, -30), (1e-30 * p + 1 - z, -1))
