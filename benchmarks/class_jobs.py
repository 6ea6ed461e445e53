"""The symmetry classes of alternating sign matrices."""

from collections.abc import Callable
from functools import partial

import sage_hmt as hmt

# isort: split
from sage.misc.randstate import set_random_seed

from measure import Row, check, timed
from outward_sweep import MODULUS, totally_symmetric_residue

# OEIS A005162, as extended in the repository guillochon/oeis-results
PUBLISHED_DAS_50 = 96190451781136098415755892177047153203366497438626802163398142906617993716992


def polynomial(name: str, n: int, algorithm: str, **targets: float) -> Row:
    S = hmt.ASMatrices(n, symmetry=name)
    work = partial(S.generating_function, algorithm=algorithm)
    f, row = timed(f"{name} of size {n}, polynomial by {algorithm}", work, **targets)
    check(f(1), S.cardinality())
    return row


def doubly_diagonal_count() -> Row:
    number, row = timed("DAS of size 50, count", hmt.DASASMatrices(50).cardinality, most_seconds=15)
    check(number, PUBLISHED_DAS_50)
    return row


def totally_symmetric_count(n: int, **targets: float) -> Row:
    number, row = timed(f"TS of size {n}, count", hmt.TSASMatrices(n).cardinality, **targets)
    check(number % MODULUS, totally_symmetric_residue(n))
    print(f"TS({n}) = {number}", flush=True)
    return row


def sample(name: str, n: int) -> Row:
    set_random_seed(0)
    S = hmt.ASMatrices(n, symmetry=name)
    work = partial(S.random_element, algorithm="coupling")
    A, row = timed(f"sample of {name} of size {n}", work, most_seconds=5)
    check(A.rows() in S, True)
    return row


JOBS: list[Callable[[], Row]] = [
    partial(polynomial, "VHS", 201, "determinant", most_seconds=2),
    partial(polynomial, "HTS", 201, "determinant", most_seconds=30),
    partial(polynomial, "QTS", 201, "determinant", most_seconds=30),
    partial(polynomial, "DS", 100, "determinant", most_seconds=60),
    doubly_diagonal_count,
    partial(totally_symmetric_count, 91, most_seconds=30),
    partial(polynomial, "TS", 61, "transfer", most_seconds=3),
    partial(polynomial, "HTS", 20, "transfer"),
    partial(polynomial, "QTS", 33, "transfer"),
    *(partial(sample, name, 201) for name in ("DS", "DAS", "VHS", "TS")),
]
TOTALS: list[Callable[[], Row]] = [
    *(partial(totally_symmetric_count, n) for n in range(51, 101, 2)),
    partial(totally_symmetric_count, 101, most_seconds=600),
]
