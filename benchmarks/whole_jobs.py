"""Whole monotone triangles and all alternating sign matrices."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from math import comb

import sage_hmt as hmt

# isort: split
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import GF
from sage.combinat.alternating_sign_matrix import AlternatingSignMatrices
from sage.misc.randstate import set_random_seed

from measure import NO_SLOWER, Row, check, seconds, timed

FIELD = GF(2**31 - 1)  # no job takes this prime
PATIENCE = 30  # seconds


def _squares(n: int) -> list[int]:
    return [j * j for j in range(1, n + 1)]


def polynomial(name: str, row: Sequence[int], **targets: float) -> Row:
    S = hmt.WholeMonotoneTriangles(row)
    f, result = timed(f"whole triangles over {name}", S.generating_function, **targets)
    check(f(2), S.generating_function(Q=2, algorithm="product"))
    return result


def count(n: int, **targets: float) -> Row:
    """No other method reaches this, so it is checked with the mirrored row at a further prime."""
    S = hmt.WholeMonotoneTriangles(_squares(n))
    number, row = timed(f"whole triangles over {n} squares, count", S.cardinality, **targets)
    mirrored = hmt.WholeMonotoneTriangles(sorted(-k for k in _squares(n)))
    check(FIELD(number), mirrored.generating_function(Q=FIELD(1)))
    return row


def matrices(n: int) -> Row:
    hmt.ASMatrices(30).generating_function()  # so that neither side pays for the first call
    expected, baseline = seconds(hmt.AlternatingSignTrapezoids(n - 1, 3).generating_function)
    work = hmt.ASMatrices(n).generating_function
    f, row = timed(f"ASMatrices({n}), against trapezoids", work, least_ratio=NO_SLOWER)
    check(f, expected)
    return row._replace(baseline=baseline)


def three_variables(n: int, **targets: float) -> Row:
    S = hmt.ASMatrices(n)
    f, row = timed(f"ASMatrices({n}), QXZ", partial(S.generating_function, "QXZ"), **targets)
    by_top_row = [0] * n
    for (_, _, z), c in f.dict().items():
        by_top_row[z] += c
    shares = [comb(n + k - 1, k) * comb(2 * n - k - 2, n - k - 1) for k in range(n)]
    check(by_top_row, [S.cardinality() * share / sum(shares) for share in shares])
    Q, X, Z = map(FIELD, (12345, 12346, 12347))
    value = sum(c * Q**q * X**x * Z**z for (q, x, z), c in f.dict().items())
    check(value, S.generating_function(Q=Q, X=X, Z=Z, algorithm="transfer"))
    return row


def listing(n: int) -> Row:
    work = lambda: sum(1 for _ in hmt.ASMatrices(n))
    size, row = timed(f"list ASMatrices({n}), against Sage", work, least_ratio=10)
    expected, baseline = seconds(lambda: sum(1 for _ in AlternatingSignMatrices(n)))
    check(size, expected)
    return row._replace(baseline=baseline)


def sample(n: int) -> Row:
    """Sage's sampler is stopped after a while, so the ratio is a lower bound."""
    set_random_seed(0)
    S, theirs = hmt.ASMatrices(n), AlternatingSignMatrices(n)
    job = f"sample of ASMatrices({n}), against {PATIENCE} s of Sage"
    A, row = timed(job, S.random_element, least_ratio=100)
    check(A.to_matrix() in theirs, True)

    def their_sample() -> None:
        with suppress(AlarmInterrupt):
            alarm(PATIENCE)
            theirs.random_element()
            cancel_alarm()

    return row._replace(baseline=seconds(their_sample)[1])


JOBS: list[Callable[[], Row]] = [
    partial(polynomial, "18 squares", _squares(18), most_seconds=60),
    partial(count, 22, most_seconds=60, most_megabytes=4000),
    partial(polynomial, "12 gaps of 10^30", range(0, 13 * 10**30, 10**30)),
    partial(matrices, 121),
    partial(three_variables, 20, most_seconds=60),
    partial(listing, 7),
    partial(sample, 100),
]
