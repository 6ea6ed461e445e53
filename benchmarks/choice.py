"""The default algorithm against the best named one, on small and large, narrow and wide sets."""

import gc
import signal
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import product
from typing import Any

import sage_hmt as hmt
from sage_hmt.algorithms import ALGORITHM_NAMES

from measure import check, seconds

VALUES: list[dict[str, Any]] = [{}, {"weights": "Q", "Q": 1}, {"weights": "Q", "Q": 2}]
GRACE = 0.005  # seconds that do not count


def _cases() -> Iterator[tuple[Any, dict[str, Any]]]:
    sets = []
    for n in (2, 3, 4, 6, 8, 10, 12):
        for gap in (1, 4, 10**6, 10**30, 10**100, 10**300):
            row = [gap * j for j in range((n + 1) // 2)]
            if n * len(str(gap)) < 2500:
                sets.append(hmt.HalvedMonotoneTriangles(n, row, row[-1] + gap))
                if n > 3:
                    sets.append(hmt.HalvedTrees(n, [2, 1], row, row[-1] + gap))
    for n in (2, 4, 6, 10, 20):
        for l in (1, 3, 101, 10**30 + 1, 10**300 + 1):
            sets.append(hmt.VSASTrapezoids(n, l))
            if n < 20:
                sets.append(hmt.VSASTrapezoids(n, l, one_columns=range(-n // 2, 0)))
    for n in (16, 20, 26):  # where the transfer matrix and the sum over subsets compete
        sets += [hmt.HalvedMonotoneTriangles(n, range(n // 2), n // 2 + extra) for extra in (0, 3)]
        sets += [hmt.VSASTrapezoids(n, 3, ten_columns=tens) for tens in ([], [-2], [3 - n, -3])]
        sets.append(hmt.VSASTrapezoids(n, 5, one_columns=[*range(2 - n, 0, 2), -1]))
    sets += [family(n) for family in (hmt.VSASMatrices, hmt.VSASTriangles) for n in (3, 9, 27)]
    sets += [hmt.AlternatingSignTrapezoids(n, l) for n in (2, 8) for l in (1, 4, 10**6)]
    return product(sets, VALUES)


class _TooSlow(BaseException):
    """Not an Exception, which Sage's coercion would swallow."""


def _give_up(*signal_and_frame: object) -> None:
    raise _TooSlow


def _run_within(work: Any, patience: float) -> tuple[Any, float]:
    signal.signal(signal.SIGALRM, _give_up)
    gc.disable()  # a full collection can outlast the patience
    try:
        # The alarm repeats, as Python drops an exception raised in a finalizer.
        signal.setitimer(signal.ITIMER_REAL, patience, patience)
        return seconds(work)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        gc.enable()


def _best_time(work: Any, patience: float) -> tuple[Any, float] | None:
    """Return the result and the best of three times; ``None`` if it is refused or too slow."""
    runs = []
    for _ in range(3):
        with suppress(ValueError, _TooSlow):
            runs.append(_run_within(work, patience))
    return min(runs, key=lambda run: run[1], default=None)


def _named_times(work: Any, expected: Any, patience: float) -> dict[str, float]:
    """Time the named algorithms. The default is one of them, so only a stall can stop them all."""
    for limit in (patience, 10 * patience):
        times = {}
        for name in ALGORITHM_NAMES:
            if run := _best_time(partial(work, algorithm=name), limit):
                check(run[0], expected)
                times[name] = run[1]
        if times:
            return times
    raise RuntimeError(f"no named algorithm finished {work}")


def _warm_up() -> None:
    """Let Sage build its rings and categories, which it does once and must not be stopped in."""
    for S in (hmt.HalvedMonotoneTriangles(4, [0, 1], 2), hmt.VSASTrapezoids(4, 3)):
        for name, values in product(ALGORITHM_NAMES, VALUES):
            with suppress(ValueError):
                S.generating_function(algorithm=name, **values)


def report() -> bool:
    """Print the worst cases, and return whether the default is within twice the best."""
    _warm_up()
    found = []
    for S, values in _cases():
        work = partial(S.generating_function, **values)
        expected, default = _best_time(work, 600) or (None, 600.0)
        times = _named_times(work, expected, 2 * default + 0.02)
        best = min(times, key=times.__getitem__)
        found.append((max(default - GRACE, 0) / times[best], default, times[best], best, S, values))
    found.sort(key=lambda case: -case[0])
    print(f"The default against the best named algorithm, less {GRACE} s: {len(found)} cases")
    for ratio, default, time, best, S, values in found[:3]:
        print(f"  {ratio:.2f}: {default:.4f} s against {time:.4f} s by {best}; {S!s:.70} {values}")
    print("  target: at most 2;", "met" if found[0][0] <= 2 else "MISSED")
    return bool(found[0][0] <= 2)
