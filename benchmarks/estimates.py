"""The estimates of ``algorithms()`` against the clock, and the memory limit against the growth."""

from pathlib import Path
from typing import NamedTuple

import sage_hmt as hmt

from grid import GRID, GridJob
from measure import at_most, in_new_process, peak_megabytes, seconds

MOST_TIME_FACTOR = 10  # for a job or an estimate of more than a second
MOST_GROWTH = 1.5
LEAST_LIMIT = 10**7  # below it, the pages of Sage's own code would be measured
LINE = "{:88}{:>11}{:>9}{:>10}{:>10}{:>7}"


class Outcome(NamedTuple):
    estimate: float
    seconds: float
    limit: float  # in megabytes, like the growth
    growth: float


def _measure(job: GridJob) -> Outcome:
    S, values = job.built()
    record = S.algorithms(**values)[job.algorithm]
    hmt.hmt_options.memory_limit = job.limit or max(record.memory, LEAST_LIMIT)
    record = S.algorithms(**values)[job.algorithm]  # the limit may leave fewer threads
    Path("/proc/self/clear_refs").write_text("5")  # Linux forgets the peak so far
    before = peak_megabytes()
    _, elapsed = seconds(lambda: S.generating_function(algorithm=job.algorithm, **values))
    limit = hmt.hmt_options.memory_limit / 10**6
    return Outcome(record.seconds, elapsed, limit, peak_megabytes() - before)


def report() -> bool:
    """Run each job under the least limit that accepts it; return whether both targets are met."""
    print(LINE.format("estimates", "estimate s", "time s", "limit MB", "grew MB", "ratio"))
    time_factor = growth = 1e-9
    for job in GRID:
        estimate, elapsed, limit, grew = in_new_process(_measure, job)
        numbers = (f"{x:.3g}" for x in (estimate, elapsed, limit, grew))
        print(LINE.format(str(job), *numbers, f"{grew / limit:.2f}"), flush=True)
        if max(estimate, elapsed) > 1:
            time_factor = max(time_factor, estimate / elapsed, elapsed / estimate)
        growth = max(growth, grew / limit)
    return all(
        [
            at_most("factor between estimate and time", time_factor, MOST_TIME_FACTOR),
            at_most("growth over the limit", growth, MOST_GROWTH),
        ]
    )
