"""Values of P and Q from every kind of ring: exact, rounded once, or enclosed."""

import itertools
import math
from contextlib import nullcontext
from fractions import Fraction

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage import all as sage
from sage.all import CBF, CC, CDF, CIF, GF, QQ, RBF, RDF, RIF, RR, SR, ZZ, RealField

from sage_hmt import VSASMatrices, VSASTrapezoids, WorkLimitError, hmt_options
from sage_hmt.weights import Substitution

from cases import Case

SMALL = Case("VSASTrapezoids", (6, 5))
LARGE = VSASTrapezoids(24, 3)
GAUSSIAN = sage.QuadraticField(-1, "i")
FLOATS = st.floats(-1e6, 1e6)


@pytest.fixture(scope="module")
def small_terms():
    return SMALL.terms("PQ")


@pytest.fixture(scope="module")
def polynomial():
    return LARGE.generating_function()


def fraction(x):
    if isinstance(x, numpy.floating | float):
        return QQ(tuple(map(int, x.as_integer_ratio())))
    return RealField(x.parent().prec())(x).exact_rational()


def gaussian(z):
    return GAUSSIAN([fraction(z.real()), fraction(z.imag())])


def test_cancellation_does_not_spoil_a_float():
    assert VSASMatrices(21).generating_function(Q=-1.0) == 3840385
    assert VSASMatrices(33).generating_function(Q=-1.0) == float(-84205082112987318560)


@given(P=FLOATS, Q=FLOATS)
def test_python_floats_are_rounded_once(small_terms, P, Q):
    truth = sum(c * Fraction(P) ** i * Fraction(Q) ** j for (i, j), c in small_terms.items())
    for algorithm in ("determinant", "enumeration"):
        assert SMALL.parent.generating_function(P=P, Q=Q, algorithm=algorithm) == float(truth)


@pytest.mark.parametrize("algorithm", ["transfer", "constant_term", "operator"])
def test_every_algorithm_rounds_alike(small_terms, algorithm):
    P, Q = -0.7, -1.1
    truth = sum(c * Fraction(P) ** i * Fraction(Q) ** j for (i, j), c in small_terms.items())
    assert SMALL.parent.generating_function(P=P, Q=Q, algorithm=algorithm) == float(truth)


REAL_FIELDS = [RR, RDF, RealField(2), RealField(10), RealField(200)]
REAL_FIELDS += [RealField(20, rnd=mode) for mode in ("RNDU", "RNDD", "RNDZ")]


@pytest.mark.parametrize("field", REAL_FIELDS, ids=str)
def test_real_fields(polynomial, field):
    P, Q = field(QQ((-3, 7))), field(QQ((-11, 10)))
    result = LARGE.generating_function(P=P, Q=Q)
    assert result.parent() is field and result == field(polynomial(fraction(P), fraction(Q)))
    third = QQ((1, 3))  # an exact partner is not rounded either
    assert LARGE.generating_function(P=third, Q=Q) == field(polynomial(third, fraction(Q)))
    in_p = polynomial(QQ["P"].gen(), fraction(Q))
    assert LARGE.generating_function(Q=Q).list() == [field(c) for c in in_p]
    in_q = polynomial(fraction(P), QQ["Q"].gen())
    assert LARGE.generating_function(P=P).list() == [field(c) for c in in_q]


@pytest.mark.parametrize(
    "field", [CC, CDF, sage.ComplexField(300), sage.MPComplexField(30, rnd="RNDUD")], ids=str
)
@pytest.mark.parametrize("point", [(-1.1, 0.3), (-1, 0), (0, 1), (0, -0.7), (-0.5, 1e-30)])
def test_complex_fields_round_each_part(polynomial, field, point):
    Q = field(*point)
    result, truth = LARGE.generating_function(P=-1, Q=Q), polynomial(GAUSSIAN(-1), gaussian(Q))
    assert result.parent() is field
    assert result.real() == result.real().parent()(truth[0])
    assert result.imag() == result.imag().parent()(truth[1])


def test_a_float_that_is_too_long_for_the_algorithms(small_terms):
    field = RealField(6000)
    Q = field(QQ((-11, 10)))
    assert Substitution({"Q": Q}).points["Q"].value is None
    truth = sum(c * fraction(Q) ** j for (_, j), c in small_terms.items())
    assert SMALL.parent.generating_function("Q", Q=Q) == field(truth)


def test_floats_of_other_libraries(polynomial):
    for kind in (numpy.float16, numpy.float32, numpy.float64, numpy.longdouble):
        Q = kind(-11) / kind(10)
        result = LARGE.generating_function("Q", Q=Q)
        assert result == result.parent()(polynomial(1, fraction(Q)))
    for kind in (complex, numpy.complex64, numpy.complex128, numpy.clongdouble):
        truth = polynomial(GAUSSIAN(1), GAUSSIAN([-1, QQ((1, 4))]))
        result = LARGE.generating_function("Q", Q=kind(-1 + 0.25j))
        reals = result.real().parent()
        assert (result.real(), result.imag()) == (reals(truth[0]), reals(truth[1]))


def test_a_float_beside_an_irrational_number(polynomial):
    root, Q = sage.AA(2).sqrt(), RR(-1.1)
    truth = polynomial(RealField(2000)(2).sqrt(), RealField(2000)(fraction(Q)))
    assert LARGE.generating_function(P=root, Q=Q) == RR(truth)
    truth = polynomial(RealField(2000).pi(), RealField(2000)(fraction(Q)))
    assert LARGE.generating_function(P=sage.RLF(sage.pi), Q=Q) == RR(truth)


@given(st.lists(st.integers(-(2**70), 2**70), min_size=1, max_size=40), FLOATS)
def test_intervals_find_the_same_rounding_as_fractions(coefficients, Q):
    terms = {(25 * j,): c for j, c in enumerate(coefficients)}
    Q = RR(Q)
    truth = sum(c * fraction(Q) ** j for (j,), c in terms.items())
    assert Substitution({"Q": Q}).evaluate(terms) == RR(truth)


def test_a_tie_and_a_zero_are_decided_exactly():
    Q = 1 + RR(2) ** -52
    vanishing = {(900,): -(2**52 + 1), (901,): 2**52}
    assert Substitution({"Q": Q}).evaluate(vanishing) == 0
    assert Substitution({"Q": Q}).evaluate({**vanishing, (0,): 2**53 + 1}) == 2**53
    assert Substitution({"Q": Q}).evaluate({**vanishing, (0,): 2**53 + 3}) == 2**53 + 4


def test_floats_of_extreme_size():
    S, huge = VSASMatrices(7), RR(2) ** 10**8  # Q^3 + 6 Q^2 + 13 Q + 6
    assert S.generating_function(Q=huge) == huge**3
    assert S.generating_function(Q=-1 / huge) == 6
    assert S.generating_function(Q=-1e300) == -math.inf
    assert S.generating_function(Q=5e-324) == 6


@pytest.mark.parametrize(
    "value",
    [math.nan, math.inf, RR("-inf"), complex(1, math.nan), sage.oo, SR(sage.oo), sage.NaN],
    ids=str,
)
def test_a_value_must_be_finite(value):
    with pytest.raises(ValueError, match="P must be finite"):
        LARGE.generating_function(P=value)


def test_floats_as_coefficients(polynomial):
    t = QQ["t"].gen()
    truth = [RR(c) for c in polynomial(1, t / 4 - 1)]

    def value(Q):
        result = LARGE.generating_function("Q", Q=Q)
        assert result.parent() is Q.parent()
        return result

    assert value(RR["t"]([-1, 0.25])).list() == truth
    assert value(CDF["t"]([-1, 0.25])).list() == truth
    series = value(sage.PowerSeriesRing(RR, "t")([-1, 0.25], 3))
    assert (series.list(), series.prec()) == (truth[:3], 3)
    laurent = value(sage.LaurentSeriesRing(RR, "t")([0.25, -1]).shift(-1))
    assert laurent.coefficients() == truth[::-1]
    several = value(RR["t,u"].gen(1) / 4 - 1)
    assert several.coefficients() == truth[::-1]
    x = SR.var("x")
    symbolic = value(RR(0.25) * x - 1)
    assert [c.pyobject() for c in symbolic.coefficients(x, sparse=False)] == truth
    assert value(SR(RR(-1))).pyobject() == truth[0]
    quotient = RR["t"].quotient(t**2)
    with pytest.raises(TypeError, match="use an exact base ring"):
        value(quotient.gen())


def test_a_quotient_with_floats_is_right_or_refused():
    S, tenth = VSASTrapezoids(14, 3), RDF(0.1)
    with pytest.raises(TypeError, match="exact base ring"):
        S.generating_function("Q", Q=1 / (tenth * SR.var("x") + 1))
    for x in (SR.var("x"), QQ["x"].gen(), QQ["x,y"].gen()):
        with pytest.raises(TypeError, match="exact base ring"):
            S.generating_function(P=tenth, Q=1 / (x + 10**30))
        for small in (QQ((1, 10)), RR(0.1)):
            f = S.generating_function("Q", Q=1 / (small * x + 1))
            assert abs(RR(f(x=0)) / 5382618660 - 1) < 1e-14
    f = S.generating_function("Q", Q=1 / (tenth * RDF["x"].gen() + 1))
    assert abs(f(x=0) / 5382618660 - 1) < 1e-14


@pytest.mark.parametrize("exponent", [-(2**63), 2**63, -(2**100)])
def test_a_ball_beyond_the_range_of_floats_is_refused(exponent):
    extreme = RBF(2) ** exponent
    for Q in (extreme, -extreme / 3, CBF(1, extreme)):
        with pytest.raises(ValueError, match="exponent"):
            VSASMatrices(5).generating_function(Q=Q)
    with pytest.raises(TypeError, match="must be an integer"):
        VSASMatrices(extreme)


def test_a_tiny_ball_is_not_taken_for_zero():
    tiny = RBF(2) ** -(2**60)
    assert Substitution({"Q": tiny}).evaluate({(1,): 1}) == tiny
    assert not VSASMatrices(5).generating_function(Q=tiny).is_exact()


def test_a_long_modulus_is_not_proved_prime(small_terms):
    ring = sage.Zmod(10**999 + 7)  # a prime, whose proof would hold up the whole suite
    value = ring(3)
    in_p = SMALL.parent.generating_function(Q=value)
    truth = sum(c * 3 ** (i + j) for (i, j), c in small_terms.items())
    assert in_p(value) == SMALL.parent.generating_function(P=value, Q=value) == truth
    assert sage.proof.arithmetic()


@pytest.mark.parametrize("field", [RIF, RBF, CIF, CBF], ids=str)
def test_enclosures_hold_the_value_and_are_tight(field):
    S = VSASMatrices(25)
    f = S.generating_function()
    for Q in (QQ(-1), QQ((-4, 3))):
        result = sage.ComplexIntervalField(200)(S.generating_function(Q=field(Q)))
        lower, upper = (end.exact_rational() for end in result.real().endpoints())
        assert lower <= f(Q) <= upper and 0 in result.imag()
        assert upper - lower <= (abs(f(Q)) + abs(f.derivative()(Q))) / 2**48


@given(st.lists(st.fractions(-3, 3, max_denominator=50), min_size=6, max_size=6))
def test_wide_intervals_enclose_every_value(small_terms, numbers):
    ps, qs = ([QQ((x.numerator, x.denominator)) for x in sorted(numbers[i::2])] for i in (0, 1))
    for field in (RIF, RBF):
        P, Q = field(RIF(ps[0], ps[2])), field(RIF(qs[0], qs[2]))
        lower, upper = SMALL.parent.generating_function(P=P, Q=Q).endpoints()
        for p in ps:
            for q in qs:
                truth = sum(c * p**i * q**j for (i, j), c in small_terms.items())
                assert lower.exact_rational() <= truth <= upper.exact_rational()


def same(left, right):
    if left.parent() is SR:  # its own comparison would start Maxima
        return (left - right).expand().is_trivial_zero()
    return left == right


def exact_values():
    t = QQ["t"].gen()
    yield sage.LazyLaurentSeriesRing(QQ, "w").gen() + 1
    if sage.LazyPowerSeriesRing(QQ, "w") in sage.CommutativeRings():  # not in Sage 9.5
        yield sage.LazyPowerSeriesRing(QQ, "w").gen()
    yield sage.SymmetricFunctions(QQ).s()[1]
    yield sage.QuasiSymmetricFunctions(QQ).M()[1]
    yield sage.UniversalCyclotomicField().gen(7)
    yield sage.InfinitePolynomialRing(QQ, "x").gen()[3] + 1
    yield sage.InfinitePolynomialRing(QQ, "P").gen()[3]
    yield from (SR.var("z"), sage.pi, sage.sqrt(2), sage.QQbar.zeta(3), sage.Zp(5, 9)(7))
    yield from (1 / (1 - t), QQ["t"].quotient(t**2, "e").gen() + 1, QQ["a,b"].gen() + 2)
    yield from (sum(QQ["a,b,c"].gens()), t, -3 * t**2, GF(5)["t"].gen() * 2, t - t)
    yield sage.LaurentPolynomialRing(ZZ, "a,b").gen() ** -1 + 1
    yield sage.PuiseuxSeriesRing(QQ, "t").gen() ** QQ((1, 2))
    yield sage.BooleanPolynomialRing(2, "a").gen()
    yield sage.cartesian_product([ZZ, GF(5)])((2, 3))


@pytest.mark.parametrize("value", [*exact_values()], ids=lambda value: str(value.parent())[:40])
def test_any_commutative_ring(small_terms, value):
    S, one = SMALL.parent, value.parent().one()

    def total(pairs):
        return sum((ZZ(c) * (one * value**e) for e, c in pairs), one - one)

    both = S.generating_function(P=value, Q=value)
    assert both.parent() is value.parent()
    assert same(both, total((i + j, c) for (i, j), c in small_terms.items()))
    in_p, in_q = S.generating_function(Q=value), S.generating_function(P=value)
    assert in_p.parent().base_ring() is in_q.parent().base_ring() is value.parent()
    if value.parent().has_coerce_map_from(ZZ):
        for P, Q in ((value, 2), (2, value)):
            truth = sum(ZZ(c) * P**i * Q**j for (i, j), c in small_terms.items())
            assert same(S.generating_function(P=P, Q=Q, algorithm="enumeration"), truth)
    for k in range(4):
        assert same(in_p[k], total((j, c) for (i, j), c in small_terms.items() if i == k))
        assert same(in_q[k], total((i, c) for (i, j), c in small_terms.items() if j == k))


def test_a_free_variable_is_the_one_that_the_value_has():
    S = VSASTrapezoids(4, 3)  # P + Q + 1
    for P in (SR.var("P"), QQ["P"].fraction_field().gen(), RR["P"].gen(), QQ["P"]["t"]("P")):
        result = S.generating_function(Q=2 * P)
        assert result.parent() is P.parent() and result == 3 * P + 1


def test_a_long_lazy_series_is_not_too_deep():
    w = sage.LazyLaurentSeriesRing(QQ, "w").gen()
    result = Substitution({"Q": 1 / (1 - w)}).evaluate({(j,): 1 for j in range(1200)})
    assert (result[0], result[1]) == (1200, 1199 * 600)


@given(
    st.dictionaries(st.tuples(*[st.integers(0, 9)] * 4), st.integers(-50, 50), max_size=12),
    st.tuples(*[st.none() | st.fractions(-5, 5, max_denominator=4)] * 4),
)
def test_any_named_variables(terms, values):
    substitution = Substitution(dict(zip("QRST", values, strict=True)))
    ring = substitution.ring
    point = [ring(x if v is None else QQ(str(v))) for x, v in zip("QRST", values, strict=True)]
    truth = sum(c * math.prod(map(pow, point, key)) for key, c in terms.items())
    result = substitution.evaluate(terms)
    assert result.parent() is ring and result == truth
    assert [known.value for known in substitution.points.values()] == list(values)


def test_polynomial_values_beyond_the_exponents_of_their_ring():
    S, (a, _, _, _) = VSASTrapezoids(6, 3), QQ["a,b,c,d"].gens()
    assert S.generating_function("Q", Q=a**20000) == a**60000 + 6 * a**40000 + 13 * a**20000 + 6
    wide = QQ["a,b"].gen()
    for values in ({"P": 1, "Q": a**30000}, {"P": wide**70000, "Q": a}, {"Q": wide**2**30}):
        with pytest.raises(WorkLimitError, match="exponent"):
            S.generating_function(**values)


@pytest.mark.parametrize(
    "value",
    [
        ZZ(10) ** 10**5,
        1 / ZZ(10) ** 10**5,
        GAUSSIAN([1, ZZ(10) ** 10**5]),
        ZZ["t"].gen() ** 10**5,
        ZZ["t"]([ZZ(10) ** 1000, 1]),
        sum(ZZ["a,b,c"].gens()),
        SR.var("x") * ZZ(10) ** 10**5,
    ],
    ids=lambda value: str(value.parent())[:30],
)
def test_a_value_that_cannot_fit_is_refused(value):
    hmt_options.memory_limit = "100 MB"
    substitution = Substitution({"Q": value})
    assert substitution.cost(5001, [5000], 10).memory > hmt_options.memory_limit
    with pytest.raises(WorkLimitError, match="smaller value for Q"):
        substitution.evaluate({(j,): 1 for j in range(5001)})


def test_the_cost_of_a_hopeless_substitution_is_a_number():
    for Q in (None, 2, 0.5, ZZ["a,b"].gen() + 1):
        cost = Substitution({"P": None, "Q": Q}).cost(10**5000, [10**5000] * 2, 10**5000)
        assert cost.seconds > 10**9 and cost.memory > 10**15


def test_the_cost_agrees_with_the_refusal():
    hmt_options.memory_limit = "20 MB"
    t, verdicts = ZZ["t"].gen(), set()
    values = [ZZ(10) ** 10**5, t + 1, 3 * t**999, t**999, QQ["a,b"].gen() ** 2**28, RR(2) ** 10**8]
    values += [sum(ZZ["a,b,c,d,e,f"].gens()), RR["t"]([0.1, 1]), RIF(1, 2), GF(7)(3)]
    for Q, degree in itertools.product(values, (3, 3000)):
        substitution = Substitution({"Q": Q})
        cost = substitution.cost(degree + 1, [degree], 10)
        is_refused = bool(cost.obstacle) or cost.memory > hmt_options.memory_limit
        verdicts.add(is_refused)
        with pytest.raises(WorkLimitError) if is_refused else nullcontext():
            substitution.evaluate({(j,): 1000 for j in range(degree + 1)})
    assert verdicts == {False, True}
