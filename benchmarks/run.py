"""Print benchmark tables: ``run.py [TABLE ...]``. The exit status is 1 if a target is missed."""

import argparse
import sys
from collections.abc import Callable
from functools import partial

from sage_hmt import hmt_options

import choice
import class_jobs
import determinant_jobs
import entry_jobs
import estimates
import jobs
import machines
import partner_jobs
import reach
import regressions
import sampling_jobs
import subset_jobs
import whole_jobs
from measure import Row, in_new_process

TABLES: dict[str, list[Callable[[], Row]]] = {
    "targets": [
        jobs.count_against_baseline,
        partial(jobs.polynomial_against_baseline, "order 32, 1..16, polynomial", 32, range(1, 17)),
        partial(
            jobs.polynomial_against_baseline, "order 20, irregular, polynomial", 20, jobs.IRREGULAR
        ),
        partial(
            jobs.triangles,
            "order 40, 1..20, polynomial",
            40,
            range(1, 21),
            20,
            most_seconds=20,
            most_megabytes=2000,
        ),
        partial(
            jobs.triangles,
            "order 12, up to 10^30, polynomial",
            12,
            jobs.SPREAD,
            10**30,
            most_seconds=10,
        ),
        jobs.trapezoid_count,
        partial(jobs.iteration, "HalvedMonotoneTriangles", 8, [1, 3, 4, 6], 6),
        partial(jobs.iteration, "HalvedTrees", 9, [3, 1], range(5), 5),
        partial(jobs.iteration, "HalvedGelfandTsetlinPatterns", 8, range(4), 4),
        partial(jobs.iteration, "VSASTrapezoids", 10, 5),
        partial(jobs.iteration, "VSASTriangles", 11),
        partial(jobs.iteration, "VSASMatrices", 11),
        partial(jobs.iteration, "AlternatingSignTrapezoids", 6, 3),
    ],
    "determinants": determinant_jobs.JOBS,
    "subsets": subset_jobs.JOBS,
    "pq": subset_jobs.PQ_JOBS,
    "partners": partner_jobs.JOBS,
    "whole": whole_jobs.JOBS,
    "classes": class_jobs.JOBS,
    "totals": class_jobs.TOTALS,
    "sampling": sampling_jobs.JOBS,
    "entries": entry_jobs.JOBS,
    "formulas": [
        partial(jobs.constant_term, 9, least_ratio=40),
        partial(jobs.constant_term, 11, most_seconds=60),
        jobs.symbolic_triangles,
        jobs.symbolic_trapezoids,
    ],
    "exploring": [
        jobs.middle_element,
        partial(jobs.sample, "VSASMatrices", 41, least_ratio=10),
        partial(jobs.sample, "VSASMatrices", 101, most_seconds=60),
        partial(jobs.sample, "VSASTrapezoids", 100, 3, most_seconds=60),
    ],
    "stopping": [jobs.refusal, *(partial(jobs.interruption, name) for name in jobs.INTERRUPTED)],
    "long": [*determinant_jobs.LONG_JOBS, *entry_jobs.LONG_JOBS],
    "agreement": determinant_jobs.AGREEMENT_JOBS,
}
REPORTS = {
    "choice": choice.report,
    "estimates": estimates.report,
    "machines": machines.report,
    "reach": reach.report,
    "regressions": regressions.report,
}
DEFAULT = [
    "targets",
    "determinants",
    "subsets",
    "partners",
    "sampling",
    "entries",
    "estimates",
    "choice",
]
LINE = "{:56}{:>11}{:>10}{:>8}{:>9}  {:18}{}"


def _verdict(row: Row) -> tuple[str, bool]:
    targets, is_met = [], True
    if row.least_ratio and row.baseline:
        targets.append(f"{row.least_ratio}x")
        is_met &= row.baseline / row.seconds >= row.least_ratio
    for most, value, unit in (
        (row.most_seconds, row.seconds, "s"),
        (row.most_megabytes, row.megabytes, "MB"),
    ):
        if most:
            targets.append(f"{most} {unit}")
            is_met &= value <= most
    return ", ".join(targets), is_met


def report(table: str) -> bool:
    print(LINE.format(table, "baseline s", "time s", "ratio", "peak MB", "target", ""))
    all_met = True
    for job in TABLES[table]:
        row = in_new_process(job)
        target, is_met = _verdict(row)
        all_met &= is_met
        against = (
            (f"{row.baseline:.3g}", f"{row.baseline / row.seconds:.1f}")
            if row.baseline
            else ("", "")
        )
        verdict = target and ("met" if is_met else "MISSED")
        cells = (row.job, against[0], f"{row.seconds:.3g}", against[1], f"{row.megabytes:.0f}")
        print(LINE.format(*cells, target, verdict), flush=True)
    return all_met


def main() -> int:
    known = [*TABLES, *REPORTS]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"any of {', '.join(known)}")
    tables = parser.parse_args().tables or DEFAULT
    if unknown := set(tables) - set(known):
        parser.error(f"no table is called {min(unknown)}; choose from {', '.join(known)}")
    print(hmt_options, "Every timed result is checked.", sep="\n")
    verdicts = []
    for table in tables:
        print()
        verdicts.append(REPORTS[table]() if table in REPORTS else report(table))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
