"""The timed jobs. Each builds its set inside the timing, and checks its result outside it."""

import os
import signal
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

import sage_hmt as hmt

# isort: split
from sage.misc.randstate import set_random_seed
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from baseline import halved_monotone_triangles as baseline
from determinant_jobs import PRIME, plain_symmetric_determinant
from measure import Row, check, seconds, timed

IRREGULAR = [1, 2, 5, 7, 8, 11, 14, 15, 18, 20]
SPREAD = [-(10**30), -7, 10**10, 10**20 + 3, 10**29, 7 * 10**29]


def by_transfer(n: int, row: Sequence[int], bound: int, **values: int) -> Callable[[], Any]:
    return lambda: hmt.HalvedMonotoneTriangles(n, row, bound).generating_function(
        algorithm="transfer", **values
    )


def count_against_baseline() -> Row:
    count, row = timed("order 32, 1..16, Q = 1", by_transfer(32, range(1, 17), 16, Q=1))
    expected, elapsed = seconds(lambda: baseline(32, range(1, 17), 16, 1))
    check(count, expected)
    return row._replace(baseline=elapsed, least_ratio=60)


def polynomial_against_baseline(job: str, n: int, bottom_row: Sequence[int]) -> Row:
    f, row = timed(job, by_transfer(n, bottom_row, bottom_row[-1]))
    base = 1 << baseline(n, bottom_row, bottom_row[-1], 1).bit_length()
    packed, elapsed = seconds(lambda: baseline(n, bottom_row, bottom_row[-1], base))
    check(f.list(), ZZ(packed).digits(base))
    return row._replace(baseline=elapsed, least_ratio=25)


def triangles(job: str, n: int, bottom_row: Sequence[int], bound: int, **targets: float) -> Row:
    make = partial(hmt.HalvedMonotoneTriangles, n, bottom_row, bound)
    f, row = timed(job, lambda: make().generating_function(algorithm="transfer"), **targets)
    check(f(2), make().generating_function(Q=2, algorithm="product"))
    if n <= 12:
        check(f(3), make().generating_function(Q=3, algorithm="constant_term"))
    else:
        check(f(1), make().cardinality("product"))
    return row


def trapezoid_count() -> Row:
    work = lambda: hmt.VSASTrapezoids(2000, 3).cardinality()
    count, row = timed("VSASTrapezoids(2000, 3), cardinality", work, most_seconds=2)
    check(count, hmt.VSASMatrices(2001).cardinality())  # another product with the same value
    return row


def iteration(family: str, *arguments: Any) -> Row:
    """Return the times for a million elements."""
    from sage.combinat.gelfand_tsetlin_patterns import GelfandTsetlinPatterns

    S = getattr(hmt, family)(*arguments)
    size, row = timed(f"iterate {family}, per 10^6", lambda: sum(1 for _ in S), least_ratio=2)
    check(size, S.cardinality())
    patterns = GelfandTsetlinPatterns(top_row=[6, 5, 4, 3, 2, 1], strict=True)
    runs = [seconds(lambda: sum(1 for _ in patterns)) for _ in range(5)]
    fastest = min(elapsed / count for count, elapsed in runs)
    return row._replace(seconds=10**6 * row.seconds / size, baseline=10**6 * fastest)


def constant_term(n: int, **targets: float) -> Row:
    S = hmt.HalvedMonotoneTriangles(n, range(0, n, 2), n)
    work = partial(S.generating_function, algorithm="constant_term")
    f, row = timed(f"constant term, order {n}", work, **targets)
    check(f, S.generating_function(algorithm="transfer"))
    if row.least_ratio:
        expanded, elapsed = seconds(lambda: _expanded(S.constant_term_integrand(), n))
        check(f, expanded)
        row = row._replace(baseline=elapsed)
    return row


def _expanded(integrand: Any, n: int) -> Any:
    """Multiply out a triangle's integrand in all variables at once, up to the power ``n - 1``."""
    ring = PolynomialRing(ZZ, [*integrand.ring().variable_names(), "Q"])
    *variables, Q = ring.gens()
    whole = ring.one()
    for factor, exponent in reversed(integrand.factors()):
        f = ring(str(factor))
        if f in variables:  # x^(1 - n), which only moves the wanted coefficient
            continue
        if exponent > 0:
            whole *= f**exponent
        else:
            whole *= sum(ZZ(exponent).binomial(k) * (f - 1) ** k for k in range(n))
        for x in variables:
            if whole.degree(x) >= n:
                whole = whole.truncate(x, n)
    return whole.coefficient(dict.fromkeys(variables, n - 1)).polynomial(Q).change_ring(ZZ)


def symbolic_triangles() -> Row:
    f, row = timed("triangle_polynomial(7)", lambda: hmt.triangle_polynomial(7), most_seconds=60)
    check(f(0, 2, 3, 9, 11, 5), by_transfer(7, [0, 2, 3, 9], 11, Q=5)())
    return row


def symbolic_trapezoids() -> Row:
    f, row = timed(
        "trapezoid_polynomial(20)", lambda: hmt.trapezoid_polynomial(20), most_seconds=60
    )
    check(f(1001, 2, 3).numerator() % PRIME, plain_symmetric_determinant(20, 1001, 2, 3))
    return row


def middle_element() -> Row:
    S = hmt.VSASTrapezoids(16, 3)
    x, row = timed("middle of VSASTrapezoids(16, 3)", lambda: S[len(S) // 2], most_seconds=1)
    check(S.rank(x), len(S) // 2)
    return row


def sample(family: str, *arguments: int, **targets: float) -> Row:
    set_random_seed(0)
    S = getattr(hmt, family)(*arguments)
    name = f"{family}({', '.join(map(str, arguments))})"
    x, row = timed(f"sample of {name}", S.random_element, **targets)
    check(x.rows() in S, True)
    if row.least_ratio:
        from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices

        row = row._replace(baseline=seconds(AlternatingSignMatrices(*arguments).random_element)[1])
    return row


def refusal() -> Row:
    def attempt() -> bool:
        with suppress(hmt.WorkLimitError):
            by_transfer(200, range(1, 101), 100)()
            return False
        return True

    is_refused, row = timed("refusal of a transfer at order 200", attempt, most_seconds=1)
    check(is_refused, True)
    return row


INTERRUPTED: dict[str, Callable[[], Any]] = {
    "transfer": by_transfer(50, range(1, 26), 25),
    "subsets": lambda: hmt.HalvedMonotoneTriangles(50, range(2, 51, 2), 50).cardinality(),
    "determinant": lambda: hmt.VSASTrapezoids(200, 3).generating_function(),
    "Hankel determinant": lambda: hmt.VSASMatrices(401).generating_function(),
    "substitution": lambda: hmt.VSASTrapezoids(100, 3).generating_function(P=1, Q=10**600000),
    "constant term": lambda: hmt.VSASTrapezoids(12, 3).constant_term_integrand().constant_term(),
    "operator": lambda: hmt.triangle_polynomial(9),
    "coupling": lambda: hmt.VSASMatrices(1601).random_element(),
}


def interruption(name: str) -> Row:
    """Return the longest wait after Ctrl-C, pressed at three different moments."""
    waits = []
    for delay in (0.3, 1.7, 4.1):
        threading.Timer(delay, os.kill, (os.getpid(), signal.SIGINT)).start()
        due = time.perf_counter() + delay
        with suppress(KeyboardInterrupt):
            INTERRUPTED[name]()
            raise AssertionError("the job ended before Ctrl-C")
        waits.append(time.perf_counter() - due)
    count, row = timed(f"Ctrl-C in {name}", by_transfer(8, range(1, 5), 4, Q=1), most_seconds=1)
    check(count, 646)
    return row._replace(seconds=max(waits))
