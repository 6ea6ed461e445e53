"""Timing a job and checking its result."""

import multiprocessing
import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

NO_SLOWER = 0.7  # the least ratio to the last release, which allows for noise


class Row(NamedTuple):
    """One line of a table. A target is a least ratio to the baseline, or a most time."""

    job: str
    seconds: float
    megabytes: float
    baseline: float | None = None
    least_ratio: float | None = None
    most_seconds: float | None = None
    most_megabytes: float | None = None


def seconds(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    result = work()
    return result, time.perf_counter() - start


def peak_megabytes() -> float:
    """Return the peak resident memory of this process so far, Sage included."""
    status = Path("/proc/self/status")
    if not status.exists():  # macOS; on Linux this number is inherited from the parent process
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 10**6
    return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 10**6


def timed(job: str, work: Callable[[], Any], **targets: float) -> tuple[Any, Row]:
    result, elapsed = seconds(work)
    return result, Row(job, elapsed, peak_megabytes(), **targets)


def in_new_process(job: Callable[..., Any], *arguments: Any) -> Any:
    """Run a job where nothing is cached, and the peak memory is its own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(job, *arguments).result()


def check(found: Any, expected: Any) -> None:
    if found != expected:
        raise AssertionError("the timed result is wrong")


def at_most(what: str, worst: float, most: float) -> bool:
    """Print the verdict on a target, and return whether it is met."""
    print(f"  worst {what}: {worst:.2f}; at most {most}:", "met" if worst <= most else "MISSED")
    return worst <= most
