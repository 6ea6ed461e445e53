"""Long jobs keep their finished work, and resume from it."""

import errno
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from sage.rings.finite_rings.finite_field_constructor import GF

from sage_hmt import (
    AlternatingSignTrapezoids,
    ColumnStrictShiftedPlanePartitions,
    HalvedMonotoneTriangles,
    HalvedTrees,
    VSASMatrices,
    VSASTrapezoids,
    hmt_options,
)
from sage_hmt.engine.modular import _checkpoints, _schedule, _solve

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.fixture
def lanes(tmp_path, monkeypatch):
    """Let every job seem long, and every task be saved. Count the lanes that are evaluated."""
    monkeypatch.setattr(_schedule, "LEAST_WORK", 0)
    monkeypatch.setattr(_schedule, "_INLINE_WORK", -1)
    monkeypatch.setattr(_checkpoints, "_SAVE_SECONDS", 0)
    counts, evaluate = [], _solve._evaluate_task

    def counting(function, mesh, task, stop):
        counts.append(len(task.span))
        return evaluate(function, mesh, task, stop)

    monkeypatch.setattr(_solve, "_evaluate_task", counting)
    hmt_options.checkpoints = tmp_path
    return counts


def files():
    return sorted(hmt_options.checkpoints.glob("*/*.hmt"))


def job():
    return VSASTrapezoids(16, 3).generating_function(algorithm="determinant")


JOBS = [
    (S, {"algorithm": algorithm, **values})
    for S, algorithms in [
        (VSASTrapezoids(10, 3), ["determinant", "subsets", "transfer"]),
        (VSASTrapezoids(10, 5), ["determinant", "subsets", "transfer"]),
        (VSASTrapezoids(10, 5, None, []), ["determinant", "subsets", "transfer"]),
        (VSASMatrices(11), ["determinant"]),
        (AlternatingSignTrapezoids(5, 1), ["determinant", "transfer"]),
        (ColumnStrictShiftedPlanePartitions(5, 0), ["determinant"]),
        (HalvedMonotoneTriangles(4, [0, 10**5000], 10**5001), ["subsets"]),
        (HalvedTrees(6, [1], [0, 2, 5], 7), ["subsets", "transfer"]),
        (HalvedTrees(6, [1], [0, 2, 5], 7, [2]), ["subsets", "transfer"]),
    ]
    for algorithm in algorithms
    for values in ({}, {"Q": 0}, {"Q": 1}, {"Q": 3}, {"weights": "Q", "Q": GF(101)(3)})
]


def test_similar_jobs_share_a_folder_and_each_resumes_its_own(lanes, tmp_path):
    hmt_options.checkpoints = None
    expected = [S.generating_function(**options) for S, options in JOBS]
    hmt_options.checkpoints = tmp_path
    assert [S.generating_function(**options) for S, options in JOBS] == expected
    lanes.clear()
    assert [S.generating_function(**options) for S, options in JOBS] == expected and not lanes


def test_other_threads_executors_and_machines_fill_the_gaps(lanes, backend, monkeypatch):
    expected, whole = job(), sum(lanes)
    for path in files()[::2]:
        path.unlink()
    lanes.clear()
    hmt_options.threads = 5
    monkeypatch.setattr(_schedule, "_TASK_WORK", 1)
    with ThreadPoolExecutor(3) as pool:
        assert VSASTrapezoids(16, 3).generating_function(executor=pool) == expected
    assert 0 < sum(lanes) < whole


def flipped(content):
    return content[:70] + bytes([content[70] ^ 1]) + content[71:]


@pytest.mark.parametrize(
    "damage",
    [flipped, lambda content: content[:-5], lambda content: b"", lambda content: b"x" + content],
)
def test_a_damaged_file_is_computed_again(lanes, damage):
    expected, path = job(), files()[0]
    path.write_bytes(damage(path.read_bytes()))
    lanes.clear()
    with pytest.warns(RuntimeWarning, match=f"{path.name} is not used"):
        assert job() == expected
    assert lanes


def test_a_file_of_another_job_is_not_taken(lanes):
    expected, own = job(), files()
    VSASTrapezoids(16, 5).generating_function()
    own[0].write_bytes(min({*files()} - {*own}).read_bytes())
    with pytest.warns(RuntimeWarning, match="does not belong to this job"):
        assert job() == expected


def test_a_full_disk_costs_one_warning(lanes, monkeypatch):
    def fail(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.warns(RuntimeWarning, match="No space left") as caught:
        assert job()(1, 1) == VSASTrapezoids(16, 3).cardinality("product")
    assert len(caught) == 1 and not [*hmt_options.checkpoints.glob("*/*")]


def test_a_folder_that_cannot_be_written_is_refused_before_the_work(lanes, tmp_path):
    (tmp_path / "file").touch()
    hmt_options.checkpoints = tmp_path / "file" / "folder"
    with pytest.raises(OSError, match=r"hmt_options\.checkpoints .* cannot be written"):
        job()
    assert not lanes


@pytest.mark.parametrize("value", [True, 5, b"folder", ["folder"], "", "a\0b"])
def test_a_value_that_is_no_path(value):
    with pytest.raises((TypeError, ValueError), match="path of a folder"):
        hmt_options.checkpoints = value
    assert hmt_options.checkpoints is None


def test_small_jobs_write_nothing(tmp_path):
    hmt_options.checkpoints = tmp_path / "new"
    job()
    assert not [*tmp_path.iterdir()]


def test_the_estimate_and_the_bar_allow_for_what_is_stored(lanes, bars):
    S = HalvedMonotoneTriangles(24, range(2, 25, 2), 24)
    before = S.algorithms()["subsets"].seconds
    S.generating_function()
    assert S.algorithms()["subsets"].seconds < before / 2
    max(files(), key=lambda path: len([*path.parent.iterdir()])).unlink()
    bars.clear()
    S.generating_function()
    bar = next(bar for bar in bars if bar.desc == "sum over subsets")
    assert bar.initial > bar.total / 2 and bar.n == bar.total


CHILD = """
import sys
from sage_hmt import *
from sage_hmt.engine.modular import _checkpoints
_checkpoints._SAVE_SECONDS = 0.1
hmt_options.checkpoints, hmt_options.threads = sys.argv[1], 1
HalvedMonotoneTriangles(34, range(2, 35, 2), 34).generating_function(algorithm="subsets")
"""


def test_two_processes_are_killed_and_a_third_finishes_their_job(tmp_path, monkeypatch):
    hmt_options.checkpoints = tmp_path
    children = [subprocess.Popen([sys.executable, "-c", CHILD, tmp_path]) for _ in range(2)]
    try:
        while len(files()) < 6:
            assert all(child.poll() is None for child in children)
            time.sleep(0.02)
    finally:
        for child in children:
            child.kill()
            child.wait()
    missing, spans = [], _schedule.Schedule.spans

    def watched(schedule, gaps):
        missing.append(sum(map(len, gaps)) / schedule.lanes)
        return spans(schedule, gaps)

    monkeypatch.setattr(_schedule.Schedule, "spans", watched)
    factors = VSASMatrices(35), VSASTrapezoids(34, 5, ten_columns=[])
    first, second = (S.generating_function("Q", algorithm="determinant") for S in factors)
    assert HalvedMonotoneTriangles(34, range(2, 35, 2), 34).generating_function() == first * second
    assert 0 < missing[-1] < 1
