"""Input as people type it, and what they are told when it is wrong."""

from fractions import Fraction
from itertools import count

import numpy
import pytest
from sage.all import (
    RBF,
    RIF,
    SR,
    ComplexField,
    Family,
    FiniteEnumeratedSet,
    FrozenBitset,
    IntegerRange,
    Mod,
    Poset,
    Set,
    Subsets,
    set_random_seed,
)
from sage.combinat.partition import Partition
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField

from sage_hmt import (
    AlternatingSignTrapezoid,
    AlternatingSignTrapezoids,
    HalvedGelfandTsetlinPattern,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangle,
    HalvedMonotoneTriangles,
    HalvedTree,
    HalvedTrees,
    VSASMatrices,
    VSASMatrix,
    VSASTrapezoid,
    VSASTrapezoids,
    VSASTriangle,
    VSASTriangles,
    _input,
    compare_generating_functions,
    hmt_options,
)

from cases import ONE_OF_EACH, over

RR = RealField()
NUMBERS = [ZZ, numpy.int8, numpy.int64, Fraction, float, RR, lambda k: ZZ(2 * k) / 2]
STORED_LISTS = [
    list,
    vector,
    numpy.array,
    lambda entries: vector(QQ, entries),
    lambda entries: numpy.array(entries, dtype=float),
    lambda entries: matrix([entries]),
    lambda entries: numpy.array([entries]),
]
LISTS = [*STORED_LISTS, iter, lambda entries: (ZZ(k) for k in entries)]


@over(ONE_OF_EACH)
def test_every_spelling_gives_the_same_parent(case):
    for number in NUMBERS:
        for sequence in LISTS:
            typed = [sequence(a) if isinstance(a, tuple) else number(a) for a in case.arguments]
            assert case._replace(arguments=typed).parent is case.parent


def test_shapes_and_filters():
    S = HalvedTrees(5, [2, 1], range(-3, 0), 2, [1, 2])
    for shape in (Partition([2, 1]), (2, 1, 0), [2, 1, 0, 0, 0], range(2, 0, -1)):
        assert HalvedTrees(5, shape, [-3, -2, -1], 2, equal_diagonals={2, 1}) is S
    assert HalvedTrees(5, [2, 1], [-3, -2, -1], 2, []) is not HalvedTrees(
        5, [2, 1], [-3, -2, -1], 2
    )
    assert VSASTrapezoids(4, 3, [-1, -2], {-2}) is VSASTrapezoids(4, 3, (-2, -1), [-2])
    assert S.generating_function(" pq", algorithm="Constant term") == S.generating_function("PQ")


@over(ONE_OF_EACH)
def test_every_spelling_gives_an_equal_element(case):
    x = case.parent.last()
    spellings = [[[number(int(k)) for k in row] for row in x] for number in NUMBERS]
    spellings += [[sequence([int(k) for k in row]) for row in x] for sequence in STORED_LISTS]
    if hasattr(x, "to_matrix"):
        padded = x.to_matrix()
        spellings += [padded, padded.change_ring(QQ), numpy.array(padded.rows()), padded.rows()]
    for rows in spellings:
        assert rows in case.parent
        assert case.parent(rows) == case.parent.Element(rows) == x
    assert case.parent(iter(row) for row in x) == case.parent.Element(iter(row) for row in x) == x


class Hostile:
    def __iter__(self):
        raise RuntimeError


@over(ONE_OF_EACH)
def test_junk_is_not_a_member(case):
    n = case.parent._n
    junk = [None, 0, 2.5, "abc", b"ab", {}, {1: 2}, [], [[]] * n, [1] * n, ["1"] * n, [[None]] * n]
    junk += [ZZ, [ZZ] * n, count(), [range(10**12)] * n, object(), Hostile(), case.parent]
    junk += [QQ["x"].gen(), matrix(GF(3), n, n), numpy.zeros((n, n, n)), [[float("nan")]] * n]
    for thing in junk:
        assert (thing in case.parent) is (
            isinstance(thing, list) and not any(thing) and () in case.truth
        )


@pytest.mark.parametrize(
    "family, arguments, error, cause",
    [
        (VSASMatrices, (2.5,), TypeError, "n must be an integer, not 2.5"),
        (VSASMatrices, ("5",), TypeError, "n must be an integer, not '5'"),
        (VSASMatrices, (GF(7)(5),), TypeError, "n must be an integer"),
        (VSASMatrices, (True,), TypeError, "n must be an integer"),
        (VSASTriangles, (-1,), ValueError, "n must be at least 0"),
        (AlternatingSignTrapezoids, (2, 0), ValueError, "l must be at least 1"),
        (HalvedMonotoneTriangles, (3, [1], 4), ValueError, "bottom_row must have length 2"),
        (HalvedMonotoneTriangles, (3, [1, QQ((5, 2))], 4), TypeError, "entry 2 of bottom_row"),
        (HalvedMonotoneTriangles, (3, "12", 4), TypeError, "bottom_row must be a list"),
        (HalvedMonotoneTriangles, (3, {1, 2}, 4), TypeError, "bottom_row .* not a set"),
        (HalvedMonotoneTriangles, (1, 1, 4), TypeError, "bottom_row must be a list"),
        (HalvedMonotoneTriangles, (1, [1], 1e30), TypeError, "bound .* may have been rounded"),
        (HalvedMonotoneTriangles, (1, [1], RR(10) ** 30), TypeError, "may have been rounded"),
        (HalvedGelfandTsetlinPatterns, (1, [1], None), TypeError, "bound must be an integer"),
        (HalvedTrees, (4, [0, 1], [0, 1], 2), ValueError, "shape must be weakly decreasing"),
        (HalvedTrees, (4, [-1], [0, 1], 2), ValueError, "shape must have no negative"),
        (HalvedTrees, (4, [2, 2], [0, 1], 2), ValueError, "shape cuts away all of diagonal 2"),
        (HalvedTrees, (4, [1, 1, 1], [0, 1], 2), ValueError, "shape has 3 parts"),
        (HalvedTrees, (4, [], [0, 1], 2, [0]), ValueError, "equal_diagonals must lie between 1"),
        (VSASTrapezoids, (4, 3, [-1]), ValueError, "one_columns must have length 2"),
        (VSASTrapezoids, (4, 3, [1, 2]), ValueError, "one_columns must lie between -4 and -1"),
        (VSASTrapezoids, (4, 3, None, [-2, -2]), ValueError, "ten_columns has -2 twice"),
        (HalvedMonotoneTriangle, ([[1], [1, 2]],), ValueError, "row 2 must have length 1, not 2"),
        (HalvedMonotoneTriangle, ([[1], [1.5]],), TypeError, "entry 1 of row 2 must be an integer"),
        (HalvedMonotoneTriangle, ([1, 1],), TypeError, "row 1 must be a list"),
        (HalvedMonotoneTriangle, ("[[1]]",), TypeError, "must be a list of rows"),
        (HalvedMonotoneTriangle, ([[3], [1]], 2), ValueError, "row 1 is 3.*at most the bound 2"),
        (HalvedMonotoneTriangle, ([[1], [1], [1, 1]],), ValueError, "row 3.*below its right"),
        (HalvedMonotoneTriangle, ([[3], [3], [1, 2]],), ValueError, "row 2.*lower right neighbour"),
        (HalvedGelfandTsetlinPattern, ([[1], [2]],), ValueError, "row 1.*lower left neighbour"),
        (HalvedTree, ([[1], [], [1, 2]],), ValueError, "row 3 must have a length from 1 to 1"),
        (HalvedTree, ([[]],), ValueError, "row 1 must have a length from 1"),
        (VSASMatrix, ([[0, 1, 0], [1, -1], [0, 1, 0]],), ValueError, "row 2 must have length 3"),
        (VSASMatrix, ([[2]],), ValueError, "entry 1 of row 1 is 2, but must be -1, 0 or 1"),
        (VSASMatrix, ([[0, 1, 0]] * 3,), ValueError, "entry 2 of row 2 .* column must alternate"),
        (VSASTriangle, ([[1, 0, 1], [1]],), ValueError, "entry 3 of row 1 .* row must alternate"),
        (VSASTriangle, ([[0, 0, 1, 0, 0], [1, -1, 1], [0]],), ValueError, "row 3 must have sum 1"),
        (VSASTrapezoid, ([[0, 1, 0]],), ValueError, "central column 2 .* sum 0"),
        (VSASTrapezoid, ([[1], [1]],), ValueError, "row 1 must have length 3 or more"),
        (AlternatingSignTrapezoid, ([[0, 1, 0, 0], [1, 0, 0, 0]],), ValueError, "row 2 .* outside"),
    ],
)
def test_errors_name_their_cause(family, arguments, error, cause):
    with pytest.raises(error, match=cause):
        family(*arguments)


def test_an_array_is_told_why_it_is_not_in_this_parent():
    trapezoid, tree = VSASTrapezoids(4, 3).last(), HalvedTree([[1], [0]])
    for S, x, error, cause in [
        (
            HalvedTrees(2, [], [1], 3),
            tree,
            ValueError,
            "row 2 is 0, but must be 1, the bottom entry",
        ),
        (HalvedTrees(2, [], [0], 3, [1]), tree, ValueError, r"diagonals are \[\], not \[1\]"),
        (HalvedTrees(3, [], [0, 1], 3), tree, ValueError, "must have 3 rows, not 2"),
        (HalvedMonotoneTriangles(2, [0], 3), tree, TypeError, "kind 'halved tree'"),
        (VSASTrapezoids(4, 3, [-3, -1]), trapezoid, ValueError, r"1-columns are \[-2, -1\]"),
        (VSASTrapezoids(4, 3, None, [-2]), trapezoid, ValueError, r"10-columns are \[\]"),
    ]:
        for attempt in (S, S.rank):
            with pytest.raises(error, match=cause):
                attempt(x)


def test_bad_arguments_of_generating_function():
    S = VSASTrapezoids(4, 3)
    for attempt, error, cause in [
        (lambda: S.generating_function("P"), ValueError, "weights must be one of 'PQ', 'Q'"),
        (lambda: S.generating_function(2), TypeError, "weights must be one of the strings"),
        (lambda: S.generating_function("Q", P=2), ValueError, "P is given"),
        (lambda: S.generating_function(Q="q"), TypeError, "Q must belong to a commutative ring"),
        (lambda: S.generating_function(Q=matrix(2)), TypeError, "commutative ring"),
        (lambda: S.generating_function(P=GF(3)(1), Q=GF(5)(1)), TypeError, "common ring"),
        (lambda: S.generating_function(executor=4), TypeError, "concurrent.futures.Executor"),
        (lambda: VSASMatrices(3).generating_function(P=1), ValueError, "no P-weight"),
        (lambda: S.distribution(3), TypeError, "statistic must be a function"),
        (lambda: compare_generating_functions(S, ZZ), TypeError, "right must be a set"),
    ]:
        with pytest.raises(error, match=cause):
            attempt()


@pytest.mark.parametrize(
    "name, value",
    [("memory_limit", "lots"), ("memory_limit", 0), ("threads", 1.5), ("progress", "no")],
)
def test_a_bad_setting_changes_nothing(name, value):
    before = getattr(hmt_options, name)
    with pytest.raises((TypeError, ValueError), match=name):
        setattr(hmt_options, name, value)
    assert getattr(hmt_options, name) == before


@pytest.mark.parametrize(
    "rounded",
    [
        RealField(10)(5001),
        RealField(10)(-1025),
        ComplexField(10)(5001),
        SR(RealField(10)(5001)),
        RealField(10)["t"](5001),
        numpy.float16(2049),
        numpy.float32(2**24 + 1),
        numpy.complex64(2**24 + 1),
        float(2**53 + 1),
    ],
    ids=repr,
)
def test_a_float_that_may_have_been_rounded_is_no_integer(rounded):
    with pytest.raises(TypeError, match=r"bound .* may have been rounded"):
        HalvedMonotoneTriangles(1, [0], rounded)


def test_an_array_keeps_the_precision_of_its_floats():
    row = numpy.array([0, 2**24 + 1], dtype=numpy.float32)
    with pytest.raises(TypeError, match=r"entry 2 .* may have been rounded"):
        HalvedMonotoneTriangles(3, row, 2**25)
    with pytest.raises(TypeError, match=r"entry 2 of row 1 .* may have been rounded"):
        HalvedMonotoneTriangle(numpy.array([row]))


def test_numbers_that_are_certainly_integers():
    for typed, meant in [
        (RealField(10)(1023), 1023),
        (RealField(200)(10**30 + 1), 10**30 + 1),
        (numpy.float16(2047), 2047),
        (SR(10**30 + 1), 10**30 + 1),
        (5 + 0j, 5),
        (RIF(5), 5),
        (RBF(5), 5),
    ]:
        assert HalvedMonotoneTriangles(1, [0], typed) is HalvedMonotoneTriangles(1, [0], meant)
    for vague in (RIF(4.9, 5.1), RBF(5).add_error(0.1), 5 + 1j, RR("inf"), RR(2) ** 10**9):
        with pytest.raises(TypeError, match="bound must be an integer"):
            HalvedMonotoneTriangles(1, [0], vague)


@pytest.mark.parametrize("kind", [float, RR, RealField(20), numpy.float32, SR], ids=str)
def test_a_float_is_its_binary_fraction_everywhere(kind):
    S, Q = VSASMatrices(5), kind(0.123456789)  # the generating function is Q + 2
    exact = QQ(float(Q).as_integer_ratio())
    assert S.entry_probabilities(-1, Q=Q)[2, 1] == exact / (exact + 2)
    assert S.mean_entries(Q=Q) == S.mean_entries(Q=exact)
    field = RealField(20) if kind is RealField(20) else RR
    assert field(S.generating_function(Q=Q)) == field(exact + 2)
    samples = []
    for value in (Q, exact):
        set_random_seed(1)
        samples.append([VSASMatrices(9).random_element(value) for _ in range(10)])
    assert samples[0] == samples[1]


UNORDERED = [
    set,
    frozenset,
    Set,
    FrozenBitset,
    lambda members: Subsets(members, len(members)).first(),
    lambda members: Set(members[:1]).union(Set(members[1:])),
    lambda members: dict.fromkeys(members).keys(),
    lambda members: iter(set(members)),
    lambda members: Poset((members, [])),
]


@pytest.mark.parametrize("unordered", UNORDERED)
def test_a_set_serves_only_where_order_does_not_matter(unordered):
    for attempt in (
        lambda: HalvedMonotoneTriangles(3, unordered([1, 8]), 8),
        lambda: HalvedTrees(5, unordered([2, 1]), [0, 1, 2], 2),
        lambda: HalvedMonotoneTriangle([[1], [1], unordered([1, 8])]),
        lambda: compare_generating_functions(VSASMatrices(5), unordered([2, 1])),
    ):
        with pytest.raises(TypeError, match="set"):
            attempt()
    assert [[1], [1], unordered([1, 8])] not in HalvedMonotoneTriangles(3, [1, 8], 8)


@pytest.mark.parametrize("unordered", UNORDERED[:-1])
def test_a_filter_may_be_any_set(unordered):
    parameters = (5, [2, 1], [0, 1, 2], 2)
    assert HalvedTrees(*parameters, unordered([2, 1])) is HalvedTrees(*parameters, [1, 2])


def test_sets_of_sage_that_keep_the_order_they_were_given():
    for row in (IntegerRange(ZZ(1), ZZ(9), ZZ(7)), FiniteEnumeratedSet([1, 8]), Family([1, 8])):
        assert HalvedMonotoneTriangles(3, row, 8).cardinality() == 36


def test_an_argument_of_the_wrong_kind_is_named():
    for attempt, kind in [
        (lambda: VSASMatrices(Mod(5, 7)), "modulo 7"),
        (lambda: VSASMatrices(5).mean_entries(Q=Mod(5, 7)), "modulo 7"),
        (lambda: VSASMatrices(numpy.array([5, 7])), "ndarray"),
        (lambda: VSASMatrices("5"), "string.*quotes"),
        (lambda: VSASMatrices(5).generating_function(Q="1/2"), "string.*quotes"),
        (lambda: HalvedMonotoneTriangles(3, "[1, 8]", 8), "string.*sage_eval"),
        (lambda: VSASMatrix(["0 1 0", "1 -1 1", "0 1 0"]), "row 1.*string"),
    ]:
        with pytest.raises(TypeError, match=kind):
            attempt()


def test_the_hint_for_a_pasted_matrix_works():
    x = VSASMatrices(5).last()
    for text in (str(x.to_matrix()), "\n".join(" ".join(map(str, row)) for row in x)):
        with pytest.raises(TypeError, match="string") as error:
            VSASMatrix(text)
        hint = str(error.value).partition("use ")[2]
        assert VSASMatrix(eval(hint, {"ZZ": ZZ, "text": text})) == x


def test_a_huge_array_is_refused_unread():
    for array in (
        [range(10**6)] * 10**6,
        [[0] * 10**5] * 10**5,
        matrix(ZZ, 10**5, sparse=True),
        matrix(ZZ, 1, 10**9, sparse=True),
        numpy.broadcast_to(0, (10**6, 10**6)),
        [range(10**30)],
    ):
        with pytest.raises(ValueError, match="more than"):
            VSASMatrix(array)
        assert array not in VSASMatrices(5)
    with pytest.raises(ValueError, match="more than"):
        HalvedMonotoneTriangles(3, matrix(ZZ, 1, 10**9, sparse=True), 8)


def test_messages_survive_very_long_integers():
    huge = 10**5000
    for attempt, error, cause in [
        (lambda: VSASMatrices(-huge), ValueError, "n must be at least 0"),
        (lambda: VSASMatrices(ZZ(-huge)), ValueError, "n must be at least 0"),
        (lambda: VSASMatrices([huge]), TypeError, "n must be an integer"),
        (lambda: VSASMatrices(Fraction(1, huge)), TypeError, "n must be an integer, not 1/1000"),
        (lambda: HalvedMonotoneTriangles(huge, [0], 0), ValueError, "must have length"),
        (lambda: HalvedMonotoneTriangles(1, huge, 0), TypeError, "must be a list"),
        (lambda: HalvedTrees(3, [1, huge], [0, 1], 1), ValueError, "weakly decreasing"),
        (lambda: HalvedTrees(3, [-huge], [0, 1], 1), ValueError, "no negative part"),
        (lambda: HalvedTrees(3, [], [0, 1], 1, [huge]), ValueError, "must lie between"),
        (lambda: _input.subset([huge, huge], "s", 0, huge), ValueError, "twice"),
        (lambda: _input.shape([huge], huge), ValueError, "cuts away"),
        (lambda: VSASMatrices(3).random_element(Q=-huge), ValueError, "must be positive"),
        (lambda: VSASMatrices(3).generating_function(huge), TypeError, "one of the strings"),
    ]:
        with pytest.raises(error, match=cause):
            attempt()
