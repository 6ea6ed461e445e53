"""The algorithm 'subsets' against the exhaustive searches and the transfer matrix."""

import multiprocessing
import random
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import combinations

import pytest
from hypothesis import given
from tqdm import tqdm

from sage_hmt import (
    HalvedMonotoneTriangles,
    HalvedTrees,
    VSASMatrices,
    VSASTrapezoids,
    VSASTriangles,
    WorkLimitError,
    hmt_options,
)
from sage_hmt.engine.modular import Lanes
from sage_hmt.engine.subsets import Diagonal, HalvedSum, subset_problem

# isort: split
from sage.all import GF, QQ, CyclotomicField

import oracle
from cases import subsets, terms_of, tree_cases

LARGEST_PRIME = 2**31 - 1


def by_subsets(S, *weights, **values):
    return S.generating_function(*weights, algorithm="subsets", **values)


def assert_as_transfer(S, *weights, **values):
    found = by_subsets(S, *weights, **values)
    assert found == S.generating_function(*weights, algorithm="transfer", **values), (S, values)


def wide_triangles(n):
    return HalvedMonotoneTriangles(n, range(2, n + 2, 2), n + 1)


def triangle_plan(n):
    diagonals = tuple(Diagonal(entry, 0) for entry in range(2, n + 2, 2))
    return HalvedSum(n, n + 1, diagonals).plan(has_p=False)[0]


@given(tree_cases(increasing=True))
def test_trees_agree_with_the_search(case):
    for weights in ("Q", "PQ"):
        assert terms_of(by_subsets(case.parent, weights)) == case.terms(weights)


@pytest.mark.parametrize("n, l", [(0, 3), (2, 5), (4, 3), (6, 3), *((n, 1) for n in range(1, 7))])
def test_every_filter_of_small_trapezoids_agrees_with_the_search(n, l):
    columns = range(-n, 0)
    vectors = {ones for size in (n // 2, (n + 1) // 2) for ones in combinations(columns, size)}
    for ones in (None, *vectors):
        # Where the 1-columns are given, one column from outside them is enough.
        for tens in (None, *subsets(columns if ones is None else sorted({*ones, *columns[-2:-1]}))):
            expected = oracle.terms(oracle.symmetric_trapezoids(n, l, ones, tens), "PQ")
            assert terms_of(by_subsets(VSASTrapezoids(n, l, ones, tens))) == expected, (ones, tens)


def random_tree(rng, largest_order):
    n = rng.randint(1, largest_order)
    m, gap = (n + 1) // 2, rng.choice([1, 2, 5, 10**12 if n < 10 else 3])
    row = [rng.randint(-9, 9)]
    while len(row) < m:
        row.append(row[-1] + rng.randint(1, gap))
    bound = row[-1] + rng.randint(0, gap)
    if rng.random() < 0.5:
        shape = sorted((rng.randint(0, n - 2 * j - 1) for j in range(m)), reverse=True)
        equal = rng.choice([None, None, [j + 1 for j in range(m) if rng.random() < 0.3]])
        return HalvedTrees(n, rng.choice([shape, ()]), row, bound, equal), rng.choice(["Q", "PQ"])
    shape = [n]
    for j in range(m):
        shape.append(rng.randint(m - 1 - j, min(shape[-1] - 1, n - 2 * j - 1)))
    equal = rng.choice([None, [j + 1 for j in range(n // 2) if rng.random() < 0.3]])
    return HalvedTrees(n, shape[1:], row, bound, equal), "PQ"


def random_trapezoids(rng, largest_order):
    """Take the filters from an element, so that the set is not empty."""
    n = rng.randint(2, largest_order)
    l = 1 if n % 2 else rng.choice([1, 3, 5, 9])
    narrow = VSASTrapezoids(n, l)
    x = narrow.unrank(rng.randrange(narrow.cardinality()))
    filters = [rng.choice([None, columns]) for columns in (x.one_columns(), x.ten_columns())]
    if x[-1] == (1,):
        return VSASTriangles(n, *filters), "PQ"
    return VSASTrapezoids(n, l + 10**9 if l == 9 and n < 10 else l, *filters), "PQ"


def test_many_trees_with_ties_and_filters():
    rng = random.Random(24)
    for _ in range(300):
        assert_as_transfer(*random_tree(rng, 11))


def test_random_sets_agree_with_the_transfer_matrix(backend):
    rng, largest = random.Random(backend), 8 if backend == "python" else 14
    for _ in range(20):
        for make in (random_tree, random_trapezoids):
            assert_as_transfer(*make(rng, largest))


@pytest.mark.parametrize(
    "values",
    [
        {"P": 0, "Q": 0},
        {"P": 1, "Q": 1},
        {"P": -3},
        {"Q": 2},
        {"P": QQ((2, 3)), "Q": QQ((-5, 7))},
        {"P": 2, "Q": CyclotomicField(3).gen()},
        *({"P": 3, "Q": GF(p)(5)} for p in (2, 7, 11, 13, 10**9 + 7, LARGEST_PRIME)),
    ],
    ids=str,
)
def test_values(values, backend):
    assert_as_transfer(HalvedTrees(8, [5, 3, 2], [0, 3, 4, 9], 11), **values)
    assert_as_transfer(HalvedTrees(8, [2, 2], [0, 3, 4, 9], 11), **values)
    assert_as_transfer(VSASTrapezoids(10, 5, ten_columns=[-4, -2]), **values)


@pytest.mark.parametrize("prime", [37, 805306357, LARGEST_PRIME])
def test_long_sums_of_products_do_not_overflow(prime, backend):
    """Order 34 has more holes than one reduction takes, and more sums than the registers hold."""
    n = 14 if backend == "python" else 34
    value = subset_problem(triangle_plan(n), {}).evaluate(Lanes.of("Q", [(prime, 2)]), bytearray(1))
    assert value[0] == wide_triangles(n).generating_function(Q=2, algorithm="product") % prime


def test_larger_orders_agree_with_the_determinants():
    for S in (VSASMatrices(25), VSASTrapezoids(24, 7), VSASTrapezoids(22, 1), VSASTriangles(23)):
        assert by_subsets(S) == S.generating_function(algorithm="determinant")


def test_the_largest_order_with_few_states():
    shape = [127 - 2 * j for j in range(60)]
    S = HalvedTrees(128, shape, range(64), 65)
    assert by_subsets(S, Q=3) == S.generating_function(Q=3, algorithm="transfer") > 1


@pytest.mark.parametrize(
    "S",
    [
        VSASTrapezoids(10, 5),
        VSASTrapezoids(10, 1),
        VSASTrapezoids(11, 1, None, [-4]),
        VSASTriangles(11),
    ],
    ids=str,
)
def test_the_refinement_by_one_columns(S):
    table, n, l = S.refine_by_one_columns(), len(S.first()), len(S.first()[-1])
    assert sum(table.values()) == S.generating_function(algorithm="transfer")
    for ones, polynomial in table.items():
        part = VSASTrapezoids(n, l, ones, S._ten_columns)
        assert polynomial == part.generating_function(algorithm="transfer")


def test_no_ten_column_is_the_determinant_at_zero():
    for n, l in ((0, 3), (1, 1), (6, 1), (7, 1), (8, 5)):
        S = VSASTrapezoids(n, l, ten_columns=[])
        for values in ({}, {"P": 5}, {"P": 1, "Q": 1}, {"P": 2, "Q": GF(101)(7)}):
            found = S.generating_function(algorithm="determinant", **values)
            assert found == S.generating_function(algorithm="transfer", **values)
    S, whole = VSASTrapezoids(200, 3, ten_columns=[]), VSASTrapezoids(200, 3)
    assert S.cardinality() == whole.generating_function(P=0, Q=1)


def test_the_default_reaches_beyond_the_transfer_matrix():
    hmt_options.memory_limit = "30 MB"
    for S in (wide_triangles(28), VSASTrapezoids(40, 3, ten_columns=[-5, -2])):
        assert S.algorithms("Q", Q=1)["transfer"].limit
        assert S.cardinality() == by_subsets(S, "Q", Q=1) > 0


@pytest.mark.parametrize("n", [100, 128, 130, 10**4])
def test_hopeless_orders_are_refused(n):
    for S in (wide_triangles(n), VSASTrapezoids(n, 3, ten_columns=[-2])):
        with pytest.raises(WorkLimitError, match="subsets"):
            by_subsets(S)


def test_a_low_memory_limit_gives_the_same_count():
    S = wide_triangles(30)
    count, hmt_options.memory_limit = by_subsets(S, Q=1), "1.2 MB"
    assert by_subsets(S, Q=1) == count
    hmt_options.memory_limit = "500 kB"
    with pytest.raises(WorkLimitError, match="memory"):
        by_subsets(S, Q=1)


def test_executors():
    S = VSASTrapezoids(16, 3, ten_columns=[-3])
    processes = ProcessPoolExecutor(1, multiprocessing.get_context("fork"))
    for executor in (processes, ThreadPoolExecutor(2)):
        with executor:
            assert by_subsets(S, executor=executor) == by_subsets(S)


def test_a_task_reports_its_progress_and_can_be_stopped(backend):
    problem, stop = subset_problem(triangle_plan(44), {}), bytearray(1)

    def stop_once_begun():
        while not problem.lanes_done():
            pass
        stop[0] = 1

    threading.Thread(target=stop_once_begun, daemon=True).start()
    with pytest.raises(InterruptedError):
        problem.evaluate(Lanes.of("Q", [(101, 1)]), stop)
    assert 0 < problem.lanes_done() < 1


def test_the_bar_moves_within_a_task(bars, monkeypatch):
    positions = set()
    monkeypatch.setattr(tqdm, "refresh", lambda bar, **options: positions.add(bar.n))
    by_subsets(wide_triangles(44), Q=GF(101)(3))  # a single lane
    (bar,) = bars
    assert bar.n == bar.total and positions - {0, bar.total}


def test_the_progress_adds_up_to_the_lanes(backend):
    problem = subset_problem(triangle_plan(8), {})
    problem.evaluate(Lanes.of("Q", ((101, Q) for Q in range(19))), bytearray(1))
    assert problem.lanes_done() == 19
