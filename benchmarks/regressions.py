"""The same statements on this version and on 1.2, with the kernel and without it."""

from measure import NO_SLOWER
from release import present_seconds, release_seconds

COMPILED = [
    "VSASMatrices(161).generating_function()",
    "VSASMatrices(1001).generating_function(Q=3, algorithm='determinant')",
    "VSASTrapezoids(100, 3).generating_function()",
    "VSASTrapezoids(24, 10**300 + 1).generating_function()",
    "AlternatingSignTrapezoids(70, 4).generating_function()",
    "HalvedMonotoneTriangles(34, range(1, 18), 17).generating_function(algorithm='transfer')",
    "HalvedMonotoneTriangles(4, [0, 10**30000], 10**30001).generating_function()",
    "HalvedMonotoneTriangles(30, range(2, 31, 2), 30).generating_function()",
    "VSASMatrices(39).entry_probabilities(1)",
    "VSASMatrices(21).entry_distribution([(5, 5), (8, 9)])",
    "[VSASMatrices(301).random_element() for _ in range(5)]",
    "[ColumnStrictShiftedPlanePartitions(20, 2).unrank(10**40 + k) for k in range(5)]",
]
IN_PYTHON = [
    "VSASMatrices(41).generating_function()",
    "VSASTrapezoids(24, 3).generating_function()",
    "AlternatingSignTrapezoids(24, 4).generating_function()",
    "HalvedMonotoneTriangles(24, range(1, 13), 12).generating_function(algorithm='transfer')",
    "HalvedMonotoneTriangles(14, range(2, 15, 2), 14).generating_function(algorithm='subsets')",
    "VSASTrapezoids(10, 3).generating_function(algorithm='constant_term')",
]
_NO_KERNEL = "sage_hmt.engine.native.kernel = lambda: None"
_RUNS = 2
LINE = "{:92}{:>9}{:>9}{:>8}"


def _speedups(title: str, setup: str, statements: list[str]) -> list[float]:
    print(LINE.format(title, "1.2, s", "now, s", "ratio"))
    ratios = []
    for statement in statements:
        before = min(release_seconds(setup, statement) for _ in range(_RUNS))
        now = min(present_seconds(setup, statement) for _ in range(_RUNS))
        ratios.append(before / now)
        print(
            LINE.format(statement, f"{before:.3g}", f"{now:.3g}", f"{before / now:.2f}"), flush=True
        )
    return ratios


def report() -> bool:
    """Return whether no job is slower with the kernel. Those without it have no target."""
    least = min(_speedups("with the kernel", "", COMPILED))
    _speedups("without the kernel", _NO_KERNEL, IN_PYTHON)
    verdict = "met" if least >= NO_SLOWER else "MISSED"
    print(f"  least ratio with the kernel: {least:.2f}; at least {NO_SLOWER}: {verdict}")
    return least >= NO_SLOWER
