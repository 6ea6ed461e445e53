"""Limits, Ctrl-C, progress bars and executors."""

import gc
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import CancelledError, Executor, ProcessPoolExecutor, ThreadPoolExecutor
from importlib import import_module
from types import SimpleNamespace

import pytest
from distributed import Client, LocalCluster

from sage_hmt import (
    AlternatingSignTrapezoids,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangles,
    VSASMatrices,
    VSASTrapezoids,
    WorkLimitError,
    hmt_options,
    trapezoid_polynomial,
    triangle_polynomial,
)
from sage_hmt.engine.work import Progress, track


@pytest.mark.parametrize(
    "job, advice",
    [
        (
            lambda: VSASMatrices(201).generating_function(algorithm="transfer"),
            r"e\+3\d bytes.*algorithm=None.*'determinant'.*reaches about n = 5\d",
        ),
        (
            lambda: VSASMatrices(20001).generating_function(),
            "the determinant.*the same job reaches",
        ),
        (lambda: VSASMatrices(20001).cardinality("transfer"), "orders up to 500"),
        (
            lambda: VSASTrapezoids(200, 3).generating_function(algorithm="transfer"),
            "algorithm=None",
        ),
        (lambda: VSASTrapezoids(200, 3, None, [-2]).generating_function(), "without filters"),
        (lambda: VSASTrapezoids(2000, 3).generating_function(), "a value such as P=1, Q=3"),
        (lambda: VSASTrapezoids(10**7, 3).cardinality(), "the product needs.*the same job reaches"),
        (lambda: VSASTrapezoids(10**7, 3).first(), "lower the order"),
        (lambda: VSASTrapezoids(4, 10**20 + 1).first(), "can still be counted"),
        (lambda: VSASTrapezoids(200, 3)[10**9], "transfer matrix"),
        (lambda: VSASTrapezoids(100, 3).refine_by_one_columns(), "one_columns="),
        (lambda: VSASMatrices(31).generating_function(algorithm="constant_term"), "algorithm=None"),
        (lambda: VSASMatrices(201).constant_term_integrand(), "30 variables"),
        (lambda: VSASMatrices(31).generating_function(algorithm="operator"), "algorithm=None"),
        (lambda: VSASMatrices(21).list(), "iterate"),
        (lambda: VSASMatrices(21)[:], "iterate"),
        (lambda: VSASMatrices(10**9 + 1).cardinality(), "lower the order$"),
        (lambda: HalvedGelfandTsetlinPatterns(2, [0], 10**12).first().weight(), "exponents"),
        (lambda: HalvedGelfandTsetlinPatterns(2, [0], 10**12)[0].to_king_tableau(), "symplectic"),
        (lambda: VSASMatrices(13).lattice(), "smaller set"),
        (
            lambda: HalvedMonotoneTriangles(2, [0], 10**9).random_element(algorithm="coupling"),
            "counting",
        ),
        (lambda: HalvedGelfandTsetlinPatterns(30, range(15), 99).character(), "cardinality"),
        (lambda: triangle_polynomial(30), "lower the order"),
        (lambda: trapezoid_polynomial(1000), "lower n"),
    ],
)
def test_hopeless_jobs_are_refused_with_advice(job, advice):
    hmt_options.memory_limit = "2 GB"
    with pytest.raises(WorkLimitError, match=advice):
        job()


def test_the_limit_can_be_changed():
    hmt_options.memory_limit = "20 kB"
    with pytest.raises(MemoryError, match="memory_limit is 20 kB"):
        VSASMatrices(25).generating_function(Q=3, algorithm="transfer")
    hmt_options.memory_limit = "1 MiB"
    assert VSASMatrices(25).cardinality("transfer") == VSASMatrices(25).cardinality("product")


# Each runs far longer than the test waits before it presses Ctrl-C.
ENDLESS = {
    "transfer": lambda: VSASMatrices(49).generating_function(algorithm="transfer"),
    "hankel": lambda: VSASMatrices(401).generating_function(),
    "all trapezoids": lambda: AlternatingSignTrapezoids(150, 1).generating_function(),
    "determinant": lambda: VSASTrapezoids(180, 3).generating_function(),
    "constant term": lambda: VSASTrapezoids(12, 3).generating_function(algorithm="constant_term"),
    "operator": lambda: VSASMatrices(11).generating_function(algorithm="operator"),
    "listing": lambda: AlternatingSignTrapezoids(12, 3).cardinality("enumeration"),
    "coupling": lambda: VSASMatrices(801).random_element(Q=1000),
}


@pytest.mark.parametrize("name", ENDLESS)
def test_ctrl_c_leaves_the_session_sound(name):
    # Python drops an interrupt that strikes a callback of the garbage collector.
    gc.disable()
    timer = threading.Timer(0.7, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            ENDLESS[name]()
    finally:
        timer.cancel()
        gc.enable()
    for thread in threading.enumerate():  # a job that went on would keep its threads
        if thread.name.startswith("ThreadPoolExecutor"):
            thread.join()
    assert VSASMatrices(25).generating_function()(1) == VSASTrapezoids(24, 3).cardinality()


@pytest.mark.parametrize(
    "setting, at_prompt, shown",
    [(None, True, True), (None, False, False), (False, True, False), (True, False, True)],
)
def test_progress_bar(setting, at_prompt, shown, bars, monkeypatch, capsys):
    if at_prompt:
        monkeypatch.setattr(sys, "ps1", "sage: ", raising=False)
    hmt_options.progress = setting
    VSASMatrices(29).generating_function(algorithm="transfer")
    assert ("transfer matrix:" in capsys.readouterr().err) == shown


def test_short_work_shows_no_bar(monkeypatch, capsys):
    monkeypatch.setattr(time, "monotonic", lambda: 0)
    hmt_options.progress = True
    VSASMatrices(29).generating_function(algorithm="transfer")
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    "job",
    [
        lambda: VSASMatrices(9).distribution(len),
        lambda: VSASMatrices(9).cardinality("enumeration"),
        lambda: VSASMatrices(9).list(),
        lambda: VSASMatrices(61).generating_function(),
        lambda: VSASTrapezoids(6, 3).generating_function(algorithm="operator"),
        lambda: VSASTrapezoids(6, 3).generating_function(algorithm="constant_term"),
        lambda: VSASTrapezoids(8, 3).refine_by_one_columns(),
        lambda: VSASMatrices(7).cover_relations(),
        lambda: HalvedGelfandTsetlinPatterns(6, [0, 1, 2], 3).character("enumeration"),
        lambda: HalvedGelfandTsetlinPatterns(6, [0, 1, 2], 3).character("determinant"),
        lambda: HalvedGelfandTsetlinPatterns(6, [0, 1, 2], 3).cardinality("product"),
    ],
)
def test_every_bar_has_a_total_and_reaches_it(job, bars):
    job()
    assert bars and all(bar.n == bar.total for bar in bars)


def test_a_job_of_many_counts_has_one_bar(bars):
    VSASTrapezoids(8, 5).refine_by_one_columns(algorithm="transfer")
    assert [bar.desc for bar in bars] == ["one columns", "polynomials"]


@pytest.mark.parametrize(
    "job",
    [
        lambda S: S.generating_function(algorithm="enumeration"),
        lambda S: S.distribution(S.Element.q_statistic),
        lambda S: [x.q_statistic() for x in track(S.list(), "elements")],
    ],
)
def test_bars_return_after_an_interrupted_job(job, bars, monkeypatch):
    def interrupted(x):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt) as last_traceback:
        patch.setattr(VSASMatrices.Element, "q_statistic", interrupted)
        job(VSASMatrices(7))
    VSASMatrices(9).list()
    assert last_traceback.tb and bars[-1].n == bars[-1].total == 646


def test_a_bar_for_more_steps_than_a_float_holds(bars, capsys):
    with Progress("listing", 10**400) as progress:
        progress.advance()
    assert "1/1.0e+400" in capsys.readouterr().err


@pytest.mark.parametrize("version, is_automatic", [("6.0.0", False), ("8.1.5", True)])
def test_old_widgets_get_a_text_bar(version, is_automatic, bars, monkeypatch):
    automatic = import_module("tqdm.auto").tqdm
    monkeypatch.setitem(sys.modules, "ipywidgets", SimpleNamespace(__version__=version))
    VSASMatrices(5).list()
    assert isinstance(bars[0], automatic) == is_automatic


def test_a_bar_leaves_the_start_method_open(tmp_path):
    script = """
import multiprocessing, time
from sage_hmt import VSASMatrices, hmt_options
hmt_options.progress = True
VSASMatrices(5).distribution(lambda x: time.sleep(0.7))
multiprocessing.set_start_method("spawn")
"""
    child = subprocess.run([sys.executable, "-c", script], capture_output=True, cwd=tmp_path)
    assert child.returncode == 0 and b"/3 [" in child.stderr


class Watched(Executor):
    """Passes tasks on to a real executor, and keeps their futures."""

    def __init__(self, executor, on_submit=lambda futures: None):
        self.executor, self.on_submit, self.futures = executor, on_submit, []

    def submit(self, *task):
        self.futures.append(self.executor.submit(*task))
        self.on_submit(self.futures)
        return self.futures[-1]


def test_a_thread_pool_gets_the_tasks(backend):
    for S in (VSASMatrices(13), VSASTrapezoids(12, 3), VSASTrapezoids(12, 3, None, [-2])):
        with ThreadPoolExecutor(2) as pool:
            watched = Watched(pool)
            assert S.generating_function(executor=watched) == S.generating_function()
            assert watched.futures
            with pytest.raises(ValueError, match="no tasks to give to an executor"):
                S.generating_function(algorithm="enumeration", executor=pool)


def test_a_process_pool():
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        for S in (
            VSASMatrices(21),
            VSASTrapezoids(20, 3),
            VSASTrapezoids(12, 3, None, [-2]),
            AlternatingSignTrapezoids(12, 1),
        ):
            assert S.generating_function(executor=pool) == S.generating_function()


def test_a_failing_task_is_reported():
    class Failing(ThreadPoolExecutor):
        def submit(self, *task):
            return super().submit(divmod, 1, 0)

    with Failing(1) as pool, pytest.raises(ZeroDivisionError):
        VSASMatrices(21).generating_function(executor=pool)


def test_a_pool_that_is_shut_down_during_a_job():
    release = threading.Event()

    def shut_down(futures):
        if len(futures) == 1:
            threading.Timer(0.3, pool.shutdown, [False], {"cancel_futures": True}).start()

    pool = ThreadPoolExecutor(1)
    pool.submit(release.wait, 60)  # keeps the tasks waiting
    with pytest.raises((CancelledError, RuntimeError), match=r"shut ?down"):
        VSASMatrices(41).generating_function(executor=Watched(pool, shut_down))
    release.set()


def test_dask_survives_a_killed_worker():
    S = VSASMatrices(29)
    expected = S.generating_function(algorithm="determinant")
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        victim = min(client.run(os.getpid).values())
        executor = client.get_executor()

        def fatal_for_the_victim(work, *arguments):
            if os.getpid() == victim:
                os.kill(victim, signal.SIGKILL)
            return work(*arguments)

        class Fatal(Executor):
            def submit(self, *task):
                return executor.submit(fatal_for_the_victim, *task)

        assert S.generating_function(algorithm="transfer", executor=Fatal()) == expected
        assert victim not in client.run(os.getpid, on_error="ignore").values()
