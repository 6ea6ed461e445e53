"""Distributions, probabilities and means of entries, against exhaustive search."""

import gc
import random
from collections import Counter, defaultdict
from fractions import Fraction
from itertools import accumulate

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from sage.categories.sets_cat import EmptySetError
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR
from sweeps import each_direction  # noqa: F401

from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangles,
    HalvedTrees,
    VSASMatrices,
    VSASTrapezoids,
    WorkLimitError,
    hmt_options,
)
from sage_hmt.engine.arrays import Sign
from sage_hmt.engine.modular import Query
from sage_hmt.engine.sweep import _transfer
from sage_hmt.families.base.entries import Fixed

from cases import ONE_OF_EACH, SMALL, Case, interlacing, over, terms_of, tree_cases, value_of

WITH_RUNS = [
    Case("HalvedMonotoneTriangles", (4, (0, 9), 15)),
    Case("HalvedTrees", (4, (2,), (9, 0), 16)),
    Case("HalvedGelfandTsetlinPatterns", (3, (0, 12), 20)),
    Case("VSASTrapezoids", (4, 15)),
    Case("AlternatingSignTrapezoids", (2, 10)),
]
NONEMPTY = [case for case in interlacing(SMALL) + WITH_RUNS if case.truth]


def cells_of(case):
    rows = next(iter(case.truth))
    return [(i, j) for i, row in enumerate(rows) for j in range(len(row))]


def exponents(case, rows):
    return tuple(case.truth[rows][name] for name in case.variables)


def true_distribution(case, cells):
    table = defaultdict(Counter)
    for rows in case.truth:
        key = tuple(rows[i][j] for i, j in cells)
        table[key if len(cells) > 1 else key[0]][exponents(case, rows)] += 1
    return sorted(table.items())


def assert_distribution(case, cells, P=-1, Q=0):
    S, truth = case.parent, true_distribution(case, cells)
    counts = S.entry_distribution(*cells)
    assert [*counts.items()] == [(key, terms.total()) for key, terms in truth], (case, cells)
    if case.weights:
        polynomials = S.entry_distribution(*cells, weights=case.weights[-1])
        assert [(key, terms_of(f)) for key, f in polynomials.items()] == truth, (case, cells)
        values = case.known(P=P, Q=Q, X=P)
        found = S.entry_distribution(*cells, **values)
        assert [*found.items()] == [
            (key, value_of(terms, *values.values())) for key, terms in truth
        ]


def assert_tables(case, values, P=1, Q=1):
    S = case.parent
    at = case.known(P=QQ(P), Q=QQ(Q), X=QQ(P))
    weights = {rows: QQ(case.weight(rows, **at)) for rows in case.truth}
    total = sum(weights.values())
    if total == 0:
        with pytest.raises(ValueError, match="add up to 0"):
            S.mean_entries(**at)
        return

    def mean(function):
        return [
            [
                sum(w * function(rows[i][j]) for rows, w in weights.items()) / total
                for j in range(len(row))
            ]
            for i, row in enumerate(next(iter(weights)))
        ]

    assert S.mean_entries(**at) == mean(int), case
    for value in values:
        assert S.entry_probabilities(value, **at) == mean(lambda x, v=value: int(x == v)), case


def test_tables_agree_with_search(backend, direction):
    for case in NONEMPTY:
        assert_tables(case, [1], QQ((-2, 3)), QQ((5, 7)))


@over(NONEMPTY)
def test_every_cell_agrees_with_search(case):
    for cell in cells_of(case):
        assert_distribution(case, [cell])
    assert_tables(case, (-1, 0, 1, 5))


def test_joint_distributions_agree_with_search(backend, direction):
    chance = random.Random(1)
    for case in [*interlacing(ONE_OF_EACH), *WITH_RUNS[1:], Case("VSASTrapezoids", (5, 1))]:
        for size in (1, 3):
            assert_distribution(case, chance.choices(cells_of(case), k=size), QQ((1, 2)), 3)


@over([case for case in NONEMPTY if cells_of(case) and len(case.truth) < 20])
def test_all_cells_together_list_the_set(case):
    assert_distribution(case, cells_of(case))


@settings(max_examples=12)
@given(tree_cases(), st.randoms(), st.fractions(-3, 3, max_denominator=3), st.integers(-2, 2))
def test_random_trees(backend, direction, case, chance, P, Q):
    P = QQ((P.numerator, P.denominator))
    if case.truth:
        assert_tables(case, [chance.randint(-1, 3)], P, Q)
        assert_distribution(case, chance.choices(cells_of(case), k=2), P, Q)
    else:
        assert case.parent.entry_distribution((0, 0)) == {}


@over(interlacing(ONE_OF_EACH))
def test_the_result_is_that_of_distribution(case):
    S = case.parent
    for weights in (None, *case.weights):
        listed = S.distribution(lambda x: (x[-1][0], x[1][-1]), weights)
        found = S.entry_distribution((-1, 0), (1, -1), weights=weights)
        assert [*found.items()] == [*listed.items()]
        assert [f.parent() for f in found.values()] == [f.parent() for f in listed.values()]
    assert all(type(entry) is Integer for key in found for entry in key)


def test_the_first_column_of_a_matrix():
    S, expected = VSASMatrices(9), [26, 78, 138, 162, 138, 78, 26]
    assert [S.entry_distribution((i, 0))[1] for i in range(1, 8)] == expected
    assert [646 * row[0] for row in S.entry_probabilities(1)] == [0, *expected, 0]
    assert [*S.entry_distribution([(i, 0) for i in range(9)]).values()] == expected


def test_values_in_other_rings():
    S, cell = VSASTrapezoids(8, 3), (3, 2)
    whole = S.entry_distribution(cell, weights="PQ")
    for P, Q in [(GF(7)(3), GF(7)(6)), (2, CyclotomicField(3).gen()), (10**300, -(10**200))]:
        assert S.entry_distribution(cell, P=P, Q=Q) == {key: f(P, Q) for key, f in whole.items()}
    assert S.entry_distribution(cell, P=-1.0, Q=0.5) == {
        key: RR(f(-1, QQ((1, 2)))) for key, f in whole.items()
    }
    assert S.entry_distribution(cell, P=3) == {key: f.subs(P=3) for key, f in whole.items()}


@pytest.mark.parametrize(
    "P, Q",
    [
        (QQ((1, 2**31 - 1)), QQ((-1, 2**31 - 19))),  # the first two primes of the kernel
        (2**31 - 1, 2**31),
        (0, 0),
        (QQ((10**90, 7)), QQ((-3, 10**200))),
    ],
)
def test_awkward_values(backend, P, Q):
    assert_tables(Case("VSASTrapezoids", (6, 5)), [-1], P, Q)


def test_weights_that_add_up_to_a_prime_of_the_kernel():
    Q = 2**31 - 3  # the total is Q + 2
    assert VSASMatrices(5).entry_probabilities(-1, Q=Q)[2, 1] == QQ((Q, Q + 2))


def test_huge_gaps_are_crossed(backend):
    N = 10**30
    # The second entry is any k from 0 to N, and the top entry is any of k to N.
    S = HalvedMonotoneTriangles(3, [0, N], N)
    assert S.mean_entries() == [[QQ((2 * N, 3))], [QQ((N, 3))], [0, N]]
    count = (N + 1) * (N + 2) // 2
    assert S.entry_probabilities(N // 7)[0, 0] == QQ((N // 7 + 1, count))
    T = HalvedGelfandTsetlinPatterns(3, [0, 2], N)
    assert T.entry_distribution((1, 0)) == {k: N + 1 - k for k in range(3)}
    # The 1 of the first row is in any of N + 2 columns.
    wide = AlternatingSignTrapezoids(2, N)
    assert wide.entry_distribution((1, N // 3))[-1] == 1
    assert sum(wide.entry_distribution((0, 5), (1, -1)).values()) == wide.cardinality()


def test_many_values_come_from_few_columns():
    found = HalvedMonotoneTriangles(3, [0, 5000], 5000).entry_distribution((0, 0))
    assert found == {k: k + 1 for k in range(5001)}


def test_a_mean_across_gaps_is_the_mean_of_the_distribution():
    S = HalvedMonotoneTriangles(7, [0, 40, 41, 150], 230)
    means = S.mean_entries(P=2, Q=-3)
    for cell in [(0, 0), (2, 1), (4, 0), (5, 2)]:
        found = S.entry_distribution(cell, P=2, Q=-3)
        assert sum(found.values()) == S.generating_function(P=2, Q=-3)
        assert sum(k * w for k, w in found.items()) == means[cell] * sum(found.values())


@pytest.mark.parametrize(
    "S, mirrored",
    [
        (VSASMatrices(33), True),
        (VSASTrapezoids(26, 3), True),
        (AlternatingSignTrapezoids(14, 3), False),
    ],
    ids=["matrices", "symmetric", "trapezoids"],
)
def test_long_lines_have_as_many_minus_ones_as_the_polynomial_says(S, mirrored):
    Q = QQ((-7, 2))
    f = S.generating_function("Q")
    table = S.entry_probabilities(-1, Q=Q)
    counted = [row[: len(row) // 2] if mirrored else row for row in table]
    assert sum(map(sum, counted)) == Q * f.derivative()(Q) / f(Q)


def test_threads_and_memory_do_not_change_the_result():
    S = VSASMatrices(31)
    expected = S.entry_probabilities(1, Q=1000)
    for hmt_options.threads, hmt_options.memory_limit in [(1, None), (5, None), (2, "5.5 MB")]:
        assert S.entry_probabilities(1, Q=1000) == expected


def test_tables_have_the_shape_of_an_element():
    for case in interlacing(ONE_OF_EACH):
        table, x = case.parent.mean_entries(), case.parent.first()
        assert table._layout().cells.keys() == x._layout().cells.keys()
        assert table._layout().is_matrix == x._layout().is_matrix


def test_cells_and_values_as_people_type_them():
    S = VSASMatrices(7)
    expected = S.entry_distribution((3, 1))
    for cell in [([3, 1],), (3, 1), (ZZ(3), 1.0), ((-4, -6),), ((ZZ**2)([3, 1]),)]:
        assert S.entry_distribution(*cell) == expected
    assert S.entry_distribution([(3, 1)]) == {(key,): count for key, count in expected.items()}
    assert S.entry_distribution((3, j) for j in (1, 5)) == S.entry_distribution((3, 1), (3, 5))
    assert S.mean_entries(Q=0.1) == S.mean_entries(Q=Fraction(0.1)) != S.mean_entries()


MATRICES, PATTERNS = VSASMatrices(5), HalvedGelfandTsetlinPatterns(2, [0], 3)


@pytest.mark.parametrize(
    "call, error, message",
    [
        (lambda: MATRICES.entry_distribution((5, 0)), IndexError, "row index 5 .* 0 to 4"),
        (lambda: PATTERNS.entry_distribution((1, -2)), IndexError, "row 1 has 0 to 0"),
        (lambda: MATRICES.entry_distribution(), TypeError, "at least one cell"),
        (lambda: MATRICES.entry_distribution(3), TypeError, "pair"),
        (lambda: MATRICES.entry_distribution((1, 2, 3)), TypeError, "pair"),
        (lambda: MATRICES.entry_distribution((1, 0.5)), TypeError, "integer"),
        (lambda: MATRICES.entry_distribution((1, 2), "Q"), TypeError, "weights='Q'"),
        (lambda: MATRICES.entry_distribution((1, 2), P=2), ValueError, "no P-weight"),
        (lambda: MATRICES.mean_entries(P=2), ValueError, "no P-weight"),
        (lambda: PATTERNS.mean_entries(Q=2), ValueError, "no P- or Q-weight"),
        (lambda: PATTERNS.entry_distribution((0, 0), weights="Q"), ValueError, "no P- or Q-weight"),
        (lambda: MATRICES.mean_entries(Q=ZZ["x"].gen()), TypeError, "Q must be a rational"),
        (lambda: MATRICES.entry_probabilities("1"), TypeError, "value must be an integer"),
        (lambda: MATRICES.entry_probabilities(1, Q=-2), ValueError, "add up to 0"),
        (lambda: VSASMatrices(4).mean_entries(), EmptySetError, "no mean"),
        (lambda: VSASMatrices(10**9).entry_probabilities(1), EmptySetError, "no mean"),
    ],
)
def test_bad_input_is_named(call, error, message):
    with pytest.raises(error, match=message):
        call()


def triangles(gap):
    return HalvedMonotoneTriangles(3, [0, gap], gap)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: triangles(10**30).entry_distribution((0, 0)), "values.*mean_entries"),
        (lambda: triangles(10**5).entry_distribution((0, 0), (1, 0)), "values"),
        (lambda: VSASTrapezoids(4, 10**30 + 1).mean_entries(), "table.*entry_distribution"),
        (lambda: VSASMatrices(41).mean_entries(Q=1 << 10**6), "fraction|TB"),
        (lambda: VSASMatrices(55).entry_probabilities(1), "transfer matrix needs"),
        (lambda: VSASMatrices(201).entry_distribution((9, 9)), "at least"),
        (lambda: VSASTrapezoids(300, 3).mean_entries(), "at least"),
        (lambda: VSASMatrices(10**9 + 1).mean_entries(), "orders up to"),
    ],
)
def test_hopeless_jobs_are_refused(backend, call, message):
    hmt_options.memory_limit = "1 GB"
    with pytest.raises(WorkLimitError, match=message):
        call()


@st.composite
def middle_sized_sets(draw):
    n = draw(st.integers(7, 10))
    steps = st.lists(st.sampled_from([1, 1, 2, 3]), min_size=(n + 3) // 2, max_size=(n + 3) // 2)
    *row, bound = accumulate(draw(steps))
    tens = draw(st.none() | st.sets(st.integers(-6, -2), max_size=2))
    return draw(
        st.sampled_from(
            [
                HalvedMonotoneTriangles(n, row, bound),
                HalvedTrees(n, [4, 2, 1], row, bound),
                HalvedGelfandTsetlinPatterns(n, row, bound),
                VSASTrapezoids(2 * n, 5, None, tens),
                VSASMatrices(2 * n + 5),
                AlternatingSignTrapezoids(n, 4),
            ]
        )
    )


@settings(max_examples=25)
@given(middle_sized_sets(), st.data())
def test_the_way_back_agrees_with_a_forward_sweep(direction, S, data):
    assume(S)
    lengths = S._row_lengths()
    i = data.draw(st.sampled_from([i for i, length in enumerate(lengths) if length]))
    j = data.draw(st.integers(0, lengths[i] - 1))
    space, place = S._parts[0].space, S._place(0, i, j)
    assume(not isinstance(place, Fixed))
    found = S.entry_distribution((i, j))
    assert sum(found.values()) == S.cardinality()
    for value, count in found.items():
        if isinstance(place, Sign):
            grid = space.grid().with_sign(place, int(value))
        else:
            grid = space.with_entry(place, int(value)).grid()
        assert _transfer._in_kernel(grid, Query()).run() == {(): count}


@pytest.mark.parametrize(
    "job",
    [
        lambda: VSASMatrices(21).entry_probabilities(1, Q=5),
        lambda: AlternatingSignTrapezoids(7, 1).mean_entries(),
        lambda: VSASTrapezoids(12, 3).entry_distribution((3, 5), (5, 2), weights="Q"),
        lambda: HalvedMonotoneTriangles(4, [0, 5], 6).entry_distribution((0, 0), (2, 1)),
    ],
)
def test_one_bar_runs_to_its_total(backend, job, bars):
    job()  # so that the set knows its size
    bars.clear()
    job()
    (bar,) = bars
    assert bar.n == bar.total


def test_an_interrupt_ends_the_pass(backend):
    gc.disable()  # Python drops an interrupt that strikes Hypothesis's callback of the collector
    alarm(0.3)
    try:
        with pytest.raises(AlarmInterrupt):
            VSASMatrices(35).entry_distribution([(17, j) for j in range(17)], Q=10**20)
    finally:
        cancel_alarm()
        gc.enable()
    assert VSASMatrices(9).entry_distribution((1, 0))[1] == 26
