"""Each instruction set of this processor on one core: its time, and its estimate."""

import sage_hmt as hmt
from sage_hmt.engine import native

from grid import GridJob
from measure import at_most, check, seconds

JOBS = [
    GridJob("HalvedMonotoneTriangles(34, range(1, 18), 17)", "transfer"),
    GridJob("HalvedTrees(20, [5, 3, 1], range(0, 20, 2), 20)", "transfer"),
    GridJob("VSASMatrices(45)", "transfer", "Q=1"),
    GridJob("HalvedMonotoneTriangles(28, range(2, 29, 2), 28)", "subsets"),
    GridJob("HalvedMonotoneTriangles(40, range(2, 41, 2), 40)", "subsets", "Q=1"),
    GridJob("VSASTrapezoids(90, 3)", "determinant"),
    GridJob("VSASMatrices(151)", "determinant"),
    GridJob("AlternatingSignTrapezoids(70, 4)", "determinant"),
]
MOST_SLOWDOWN = 3  # of the portable code against AVX2
MOST_TIME_FACTOR = 3
LINE = "{:68}{:>10}{:>12}{:>9}{:>14}"


def report() -> bool:
    """Return whether the portable code and the estimates both meet their targets."""
    kernel, hmt.hmt_options.threads = native.kernel(), 1
    names = kernel.INSTRUCTION_SETS[: kernel.INSTRUCTION_SETS.index(kernel.selected()) + 1]
    print(LINE.format("machines", "set", "estimate s", "time s", "against AVX2"))
    slowdown = time_factor = 1.0
    for job in JOBS:
        (S, values), estimates, times, results = job.built(), {}, {}, []
        for name in names:
            kernel.select(name)
            estimates[name] = S.algorithms(**values)[job.algorithm].seconds
            work = lambda: S.generating_function(algorithm=job.algorithm, **values)  # noqa: B023
            result, times[name] = min((seconds(work) for _ in range(2)), key=lambda run: run[1])
            results.append(result)
            check(result, results[0])
        for name, elapsed in times.items():
            ratio = elapsed / times.get("AVX2", elapsed)
            slowdown = max(slowdown, ratio)
            time_factor = max(time_factor, estimates[name] / elapsed, elapsed / estimates[name])
            numbers = (f"{x:.3g}" for x in (estimates[name], elapsed, ratio))
            print(LINE.format(str(job), name, *numbers), flush=True)
    hmt.hmt_options.threads = None
    return all(
        [
            at_most("time against AVX2", slowdown, MOST_SLOWDOWN),
            at_most("factor between estimate and time", time_factor, MOST_TIME_FACTOR),
        ]
    )
