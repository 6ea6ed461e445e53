"""The symmetry classes of alternating sign matrices."""

from collections.abc import Callable
from functools import partial
from typing import Any

import sage_hmt as hmt
from sage_hmt.engine.modular import Query
from sage_hmt.engine.sweep._tied import tied_sum

# isort: split
from sage.all import GF
from sage.misc.randstate import set_random_seed

from measure import Row, check, timed

FIELD = GF(2**31 - 1)  # no job takes this prime
_LARGEST_BY_ORBITS = 65


def _check_by_orbits(S: Any, number: Any) -> None:
    """Count by the sweep for rotations, which shares neither the grid nor the modular work."""
    check({(): number}, tied_sum(S._parts[0].space, Query()))


def polynomial(name: str, n: int, algorithm: str, **targets: float) -> Row:
    S = hmt.ASMatrices(n, symmetry=name)
    work = partial(S.generating_function, algorithm=algorithm)
    f, row = timed(f"{name} of size {n}, polynomial", work, **targets)
    check(f(1), S.cardinality())
    return row


def count(name: str, n: int, **targets: float) -> Row:
    S = hmt.ASMatrices(n, symmetry=name)
    number, row = timed(f"{name} of size {n}, count", S.cardinality, **targets)
    check(FIELD(number), S.generating_function(Q=FIELD(1)))  # the bound and the remaindering
    if name == "TS":
        if n <= _LARGEST_BY_ORBITS:
            _check_by_orbits(S, number)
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
    partial(count, "DAS", 50, most_seconds=15),
    partial(count, "TS", 91, most_seconds=30),
    partial(polynomial, "TS", 61, "transfer", most_seconds=3),
    *(partial(sample, name, 201) for name in ("DS", "DAS", "VHS", "TS")),
]
TOTALS: list[Callable[[], Row]] = [
    *(partial(count, "TS", n) for n in range(51, 101, 2)),
    partial(count, "TS", 101, most_seconds=600),
]
