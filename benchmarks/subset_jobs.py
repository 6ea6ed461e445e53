"""The timed jobs of the sum over subsets, each by the default and checked by other methods."""

from collections.abc import Callable, Sequence
from functools import partial
from math import prod
from tempfile import TemporaryDirectory
from typing import Any

import sage_hmt as hmt

# isort: split
from sage.all import GF, QQ, matrix

from measure import NO_SLOWER, Row, check, seconds, timed
from release import release_seconds

FIELD = GF(2**31 - 1)  # no job takes this prime, and a value in it is a single lane


def _default(
    job: str, parent: str, method: str, arguments: str = "", **targets: float
) -> tuple[Any, Any, Row]:
    """Time a method of a set, which is given as it is typed so that the release can build it."""
    call = f"{parent}.{method}({arguments})"
    result, row = timed(job, lambda: eval(call, {**vars(hmt)}), **targets)
    if row.least_ratio:
        row = row._replace(baseline=release_seconds("", call))
    return eval(parent, {**vars(hmt)}), result, row


def _check_by_transfer(S: Any, f: Any) -> None:
    """Compare with the transfer matrix at one point modulo a prime."""
    point = {name: FIELD(12345 + i) for i, name in enumerate(f.parent().variable_names())}
    check(f(*point.values()), S.generating_function(algorithm="transfer", **point))


def _observed_product(n: int, **values: int) -> Any:
    """The two determinants that doc/subsets.rst observes for the row 2, 4, ..., n and even n."""
    factors = hmt.VSASMatrices(n + 1), hmt.VSASTrapezoids(n, 5, ten_columns=[])
    return prod(S.generating_function("Q", algorithm="determinant", **values) for S in factors)


def even_row(n: int, **targets: float) -> Row:
    parent = f"HalvedMonotoneTriangles({n}, range(2, {n + 1}, 2), {n})"
    S, f, row = _default(f"order {n}, 2, 4, ..., {n}", parent, "generating_function", **targets)
    check(f(2), S.generating_function(Q=2, algorithm="product"))
    check(f, _observed_product(n))
    return row


def even_row_count(n: int, **targets: float) -> Row:
    parent = f"HalvedMonotoneTriangles({n}, range(2, {n + 1}, 2), {n})"
    _, count, row = _default(f"order {n}, 2, 4, ..., {n}, count", parent, "cardinality", **targets)
    check(count, _observed_product(n, Q=1))
    return row


def huge_gaps(n: int, **targets: float) -> Row:
    bound = f"{n // 2} * 10**30"
    parent = f"HalvedMonotoneTriangles({n}, range(0, {bound}, 10**30), {bound})"
    S, f, row = _default(f"order {n}, gaps of 10^30", parent, "generating_function", **targets)
    check(f(2), S.generating_function(Q=2, algorithm="product"))
    _check_by_transfer(S, f)
    return row


def _trees_at_two(n: int, shape: Sequence[int], bottom_row: Sequence[int], bound: int) -> Any:
    """The operator formula for trees of even order, at Q = 2.

    Theorem A.1 is a constant times the determinant of ``(2b + 1 - 2k_r)^(2j + 1)``, and the
    operator of each cut, ``-Delta / (2 + Delta)``, acts on one row of it.
    """
    k, m = QQ["k"].gen(), n // 2

    def cut(f: Any) -> Any:
        total = 0
        while f := (f - f(k + 1)) / 2:
            total += f
        return total

    def determinant(cuts: Sequence[int]) -> Any:
        rows = []
        for entry, times in zip(bottom_row, [*cuts, *[0] * m], strict=False):
            powers = [(2 * bound + 1 - 2 * k) ** (2 * j + 1) for j in range(m)]
            for _ in range(times):
                powers = [k.parent()(cut(f)) for f in powers]
            rows.append([f(entry) for f in powers])
        return matrix(rows).det()

    triangles = hmt.HalvedMonotoneTriangles(n, bottom_row, bound)
    uncut = triangles.generating_function(Q=2, algorithm="product")
    return uncut * determinant(shape) / determinant(())


def trees(**targets: float) -> Row:
    arguments = 32, (5, 3, 1), [i * i for i in range(16)], 256
    job, parent = "trees of order 32 over the squares", f"HalvedTrees{arguments}"
    _, f, row = _default(job, parent, "generating_function", **targets)
    check(f(2), _trees_at_two(*arguments))
    return row


def filtered(parent: str, **targets: float) -> Row:
    S, f, row = _default(parent, parent, "generating_function", **targets)
    _check_by_transfer(S, f)
    return row


def ten_column_count(n: int, **targets: float) -> Row:
    """No other method reaches this count. Its residue is found again, which checks the bound and
    the remaindering; and the same steps without a 10-column must give the determinant.
    """
    parent = f"VSASTrapezoids({n}, 3, ten_columns=[-5, -2])"
    S, count, row = _default(f"{parent}, count", parent, "cardinality", **targets)
    check(FIELD(count), S.generating_function(P=1, Q=FIELD(1), algorithm="subsets"))
    at_three = partial(
        hmt.VSASTrapezoids(n, 3, ten_columns=[]).generating_function, "Q", Q=FIELD(3)
    )
    check(at_three(algorithm="subsets"), at_three(algorithm="determinant"))
    return row


def refinement(n: int, **targets: float) -> Row:
    parent = f"VSASTrapezoids({n}, 3)"
    S, table, row = _default(f"{parent}, by 1-columns", parent, "refine_by_one_columns", **targets)
    check(sum(table.values()), S.generating_function(algorithm="determinant"))
    return row


def both_weights(name: str, n: int, step: str, **targets: float) -> Row:
    bound = f"{n // 2} * {step}"
    parent = f"HalvedMonotoneTriangles({n}, range({step}, {bound} + 1, {step}), {bound})"
    job = f"order {n}, {name}, PQ"
    S, f, row = _default(job, parent, "generating_function", "'PQ'", **targets)
    check(f(1, 2), S.generating_function(Q=2, algorithm="product"))
    if n <= 20:
        _check_by_transfer(S, f)
    else:  # too large for the sweep
        check(f.subs(P=1), _observed_product(n))
    return row


def value_with_p(n: int) -> Row:
    S = hmt.HalvedMonotoneTriangles(n, range(2, n + 1, 2), n)
    plain, baseline = seconds(lambda: S.generating_function(Q=7))
    check(plain, _observed_product(n, Q=7))
    work = lambda: S.generating_function(P=5, Q=7)
    value, row = timed(f"order {n} at P = 5, Q = 7, against Q = 7", work, least_ratio=0.25)
    check(FIELD(value), S.generating_function(P=FIELD(5), Q=FIELD(7)))
    return row._replace(baseline=baseline)


def checkpoints(n: int) -> Row:
    """Take the best of two runs each way, since the difference is less than the noise."""
    work = hmt.HalvedMonotoneTriangles(n, range(2, n + 1, 2), n).generating_function
    plain, rows = [], []
    for _ in range(2):
        hmt.hmt_options.checkpoints = None
        plain.append(seconds(work)[1])
        with TemporaryDirectory() as folder:
            hmt.hmt_options.checkpoints = folder
            f, row = timed(f"order {n} with checkpoints, against none", work, least_ratio=0.97)
        check(f, _observed_product(n))
        rows.append(row)
    return min(rows)._replace(baseline=min(plain))


PQ_JOBS: list[Callable[[], Row]] = [
    partial(both_weights, "2, 4, ..., 20", 20, "2", least_ratio=30),
    partial(both_weights, "2, 4, ..., 28", 28, "2", most_seconds=20),
    partial(both_weights, "2, 4, ..., 32", 32, "2", most_seconds=180, most_megabytes=1000),
    partial(value_with_p, 40),
    partial(both_weights, "gaps of 10^30", 16, "10**30", least_ratio=30),
    partial(refinement, 16, least_ratio=5),
    partial(checkpoints, 34),
]
JOBS: list[Callable[[], Row]] = [
    partial(even_row, 24, least_ratio=NO_SLOWER),
    partial(even_row, 36, most_seconds=15),
    partial(even_row, 40, most_seconds=120, most_megabytes=2000),
    partial(even_row_count, 48, most_seconds=30, most_megabytes=4000),
    partial(trees, most_seconds=10),
    partial(huge_gaps, 16, least_ratio=NO_SLOWER),
    partial(huge_gaps, 20, most_seconds=3),
    partial(filtered, "VSASTrapezoids(40, 3, ten_columns=[-5, -2])", most_seconds=5),
    partial(ten_column_count, 60, most_seconds=60),
    partial(filtered, "VSASTrapezoids(40, 21, one_columns=range(-20, 0))", most_seconds=60),
]
