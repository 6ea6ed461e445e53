"""The estimates of the formulas: a job keeps to its memory, and no size makes an estimate fail."""

import subprocess
import sys

import pytest

from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangles,
    HalvedTrees,
    VSASTrapezoids,
    WorkLimitError,
    hmt_options,
)

HUGE = 10**5000
LEAST_LIMIT = 10**7  # the manual's bound on the growth of the process holds from here on

# Each job runs in a forked process, whose peak starts at its own size.
MEASURE = """
import os, re, sys
from pathlib import Path
from sage_hmt import *

def kilobytes(field):
    return int(re.search(field + r":\\s*(\\d+)", Path("/proc/self/status").read_text())[1])

for job in sys.argv[2:]:
    if os.fork():
        os.wait()
        continue
    S, name, values = eval(job)
    S._of_order(2).generating_function(algorithm=name, **values)  # loads the libraries
    hmt_options.memory_limit = max(S.algorithms(**values)[name].memory, int(sys.argv[1]))
    before = kilobytes("VmRSS")
    S.generating_function(algorithm=name, **values)
    print(1024 * (kilobytes("VmHWM") - before) / hmt_options.memory_limit, flush=True)
    os._exit(0)
"""
JOBS = [
    "HalvedMonotoneTriangles(10, range(0, 10, 2), 10), 'constant_term', {}",
    "HalvedTrees(6, [2, 1], [0, 10**300, 10**301], 10**302), 'constant_term', {'weights': 'PQ'}",
    "VSASTrapezoids(10, 5), 'constant_term', {}",
    "HalvedMonotoneTriangles(8, range(4), 5), 'operator', {'Q': 3}",
    "VSASTrapezoids(3000, 3), 'product', {'P': 1, 'Q': 1}",
    "HalvedGelfandTsetlinPatterns(8, [0, 1, 2, 4], 7), 'determinant', {}",
]


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_a_job_whose_estimate_is_the_limit_keeps_to_it(tmp_path):
    command = [sys.executable, "-c", MEASURE, str(LEAST_LIMIT), *JOBS]
    growths = subprocess.check_output(command, cwd=tmp_path, text=True).split()
    assert len(growths) == len(JOBS)
    assert all(float(growth) <= 1.5 for growth in growths), growths


@pytest.mark.parametrize("name", ["constant_term", "operator"])
@pytest.mark.parametrize("values", [{}, {"weights": "PQ"}, {"Q": 0}, {"P": 0.25, "Q": 10**40}])
def test_a_job_is_refused_exactly_beyond_its_estimate(name, values):
    for S in (HalvedTrees(6, [2, 1], [0, 10**30, 10**31], 10**32), VSASTrapezoids(6, 5)):
        hmt_options.memory_limit = None
        expected = S.generating_function(**values)
        hmt_options.memory_limit = needed = S.algorithms(**values)[name].memory
        assert S.generating_function(algorithm=name, **values) == expected
        hmt_options.memory_limit = needed - 1
        with pytest.raises(WorkLimitError):
            S.generating_function(algorithm=name, **values)


@pytest.mark.parametrize("n", [60, 62, 400, 5000])
def test_hopeless_jobs_have_hopeless_estimates(n):
    row = [HUGE * j for j in range(n // 2)]
    for S, values, names in (
        (HalvedMonotoneTriangles(n, row, HUGE * n), {"Q": HUGE}, ("constant_term", "operator")),
        (VSASTrapezoids(n, HUGE + 1), {"Q": HUGE}, ("constant_term", "operator")),
        (VSASTrapezoids(HUGE, 3), {}, ("constant_term", "operator")),
        (AlternatingSignTrapezoids(HUGE, HUGE), {"Q": 1}, ("product",)),
        (HalvedGelfandTsetlinPatterns(n, row, HUGE * n), {}, ("determinant",)),
    ):
        table = S.algorithms(**values)
        for record in map(table.get, names):
            assert record.limit and record.seconds > 10**9
            assert isinstance(record.memory, int) and record.memory > 10**15
