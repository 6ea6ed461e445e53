"""The plane partitions and the symmetric tilings: ranks, samples, listing and polynomials."""

from collections.abc import Callable
from functools import partial
from typing import Any

import sage_hmt as hmt

# isort: split
from sage.misc.randstate import set_random_seed

from measure import Row, check, seconds, timed

PARTITIONS, TILINGS = "ColumnStrictShiftedPlanePartitions", "SymmetricHexagonTilings"


def _named(family: str, n: int, k: int) -> tuple[Any, str]:
    noun = "plane partitions" if family == PARTITIONS else "symmetric tilings"
    return getattr(hmt, family)(n, k), f"{noun} ({n}, {k if k < 1000 else f'{k:.0e}'})"


def rank(family: str, n: int, k: int, **targets: float) -> Row:
    S, name = _named(family, n, k)
    place = S.cardinality() // 3
    x = S.unrank(place)
    found, row = timed(f"rank in {name}", lambda: S.rank(x), **targets)
    check(found, place)
    return row


def sample(family: str, n: int, k: int, **targets: float) -> Row:
    set_random_seed(0)
    S, name = _named(family, n, k)
    x, row = timed(f"sample of {name}", S.random_element, **targets)
    check(x.rows() in S, True)
    return row


def iteration(family: str, n: int, k: int) -> Row:
    """Return the times for a million elements, against Sage's plane partitions in a box."""
    from sage.combinat.plane_partition import PlanePartitions

    S, name = _named(family, n, k)
    size, row = timed(f"iterate {name}, per 10^6", lambda: sum(1 for _ in S), least_ratio=1)
    check(size, S.cardinality())
    count, elapsed = seconds(lambda: sum(1 for _ in PlanePartitions([4, 3, 3])))
    return row._replace(seconds=10**6 * row.seconds / size, baseline=10**6 * elapsed / count)


def polynomial(family: str, n: int, k: int) -> Row:
    S, name = _named(family, n, k)
    f, row = timed(f"polynomial of {name}", S.generating_function)
    check(sum(f.coefficients()), S.cardinality("product"))
    return row


JOBS: list[Callable[[], Row]] = [
    partial(rank, PARTITIONS, 20, 2, most_seconds=2),
    partial(rank, PARTITIONS, 20, 10**30, most_seconds=2),
    partial(rank, TILINGS, 20, 2, most_seconds=2),
    partial(sample, PARTITIONS, 60, 2, most_seconds=60),
    partial(sample, TILINGS, 60, 2, most_seconds=60),
    partial(sample, TILINGS, 100, 2),
    partial(iteration, PARTITIONS, 6, 2),
    partial(iteration, TILINGS, 10, 2),
    partial(polynomial, PARTITIONS, 100, 0),
    partial(polynomial, TILINGS, 100, 2),
]
