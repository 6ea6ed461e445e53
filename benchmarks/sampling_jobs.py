"""Exact samples of large order, against the release."""

from collections.abc import Callable
from functools import partial
from math import log, sqrt
from typing import Any

import sage_hmt as hmt

# isort: split
from sage.misc.randstate import set_random_seed
from sage.rings.rational_field import QQ

from measure import NO_SLOWER, Row, check, peak_megabytes, seconds
from release import release_seconds

STEP = QQ((33, 32))


def _mean_and_variance(total_at: Callable[[Any], Any], value: int) -> tuple[float, float]:
    """Return those of a weight's exponent, as differences of the logarithm of the total weight."""
    below, middle, above = (total_at(value * STEP**k) for k in (-1, 0, 1))
    rise, fall = (float(QQ(ratio).n(100).log()) for ratio in (above / middle, middle / below))
    return (rise + fall) / (2 * log(STEP)), (rise - fall) / log(STEP) ** 2


def _check_statistic(values: list[int], total_at: Callable[[Any], Any], value: int) -> None:
    mean, variance = _mean_and_variance(total_at, value)
    check(abs(sum(values) / len(values) - mean) < 4 * sqrt(variance / len(values)), True)


def sample(
    family: str, *arguments: int, seeds: int = 5, P: int = 1, Q: int = 1, **targets: float
) -> Row:
    """Return the longest time for any of the seeds. The first also builds the set and its chain.

    The release is timed for the first seed alone.
    """
    name = f"{family}({', '.join(map(str, arguments))})"
    S = getattr(hmt, family)(*arguments)
    samples, longest = [], 0.0
    for seed in range(seeds):
        set_random_seed(seed)
        x, elapsed = seconds(lambda: S.random_element(Q, P=P))
        samples.append(x)
        longest = max(longest, elapsed)
    weights = [f"{letter} = {value}" for letter, value in (("P", P), ("Q", Q)) if value != 1]
    row = Row(", ".join([f"sample of {name}", *weights]), longest, peak_megabytes(), **targets)

    check(all(x.rows() in S for x in samples), True)
    others = {"weights": "Q"} if P == 1 else {"P": P}
    minus_ones = [int(x.q_statistic()) for x in samples]
    _check_statistic(minus_ones, lambda q: S.generating_function(Q=q, **others), Q)
    if P != 1:
        tens = [int(x.p_statistic()) for x in samples]
        _check_statistic(tens, lambda p: S.generating_function(P=p, Q=Q), P)
    if row.least_ratio:
        setup = f"from sage.misc.randstate import set_random_seed; S = {name}; set_random_seed"
        times = (release_seconds(f"{setup}({k})", f"S.random_element({Q})") for k in range(seeds))
        row = row._replace(baseline=max(times))
    return row


JOBS: list[Callable[[], Row]] = [
    partial(sample, "VSASMatrices", 201, least_ratio=NO_SLOWER),
    partial(sample, "VSASMatrices", 201, Q=3, least_ratio=NO_SLOWER),
    partial(sample, "VSASTrapezoids", 200, 3, least_ratio=NO_SLOWER),
    partial(sample, "VSASTrapezoids", 200, 3, Q=3, least_ratio=NO_SLOWER),
    partial(sample, "VSASTrapezoids", 100, 3, P=2),
    partial(sample, "AlternatingSignTrapezoids", 100, 50),
    partial(sample, "VSASMatrices", 501, seeds=3, most_seconds=120),
]
