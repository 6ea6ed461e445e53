"""Ctrl-C and alarms, at any moment."""

import ctypes
import gc
import multiprocessing
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import suppress
from pathlib import Path

import pytest
from cysignals import signals
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from distributed import Client, LocalCluster
from sage.all import ZZ

from sage_hmt import VSASMatrices, hmt_options
from sage_hmt.engine.work import _interrupts, deferring_interrupts, interruptible_at_once, track

STRESS = Path(__file__).parents[1] / "tools" / "interrupts.py"
THREE, SHORT, ENDLESS = ZZ(3), ZZ(2**16000 + 1), ZZ(2**10**6 + 1)


class stopped_by_alarm:
    # A generator that caught the interrupt would stay in a cycle with it on Python 3.12. While an
    # interrupt lives, cysignals 1.11 collects all garbage for each integer that Sage frees.
    def __init__(self, seconds):
        self.seconds = seconds

    def __enter__(self):
        # Sage keeps its last interrupt, and can crash if it frees that one's integers in C code.
        with suppress(AlarmInterrupt):
            signal.raise_signal(signal.SIGALRM)
        alarm(self.seconds)

    def __exit__(self, kind, error, traceback):
        cancel_alarm()
        assert kind, "the alarm stopped nothing"
        return kind is AlarmInterrupt


def one_operation(modulus):
    """Spend about 0.5 s on SHORT, or hours on ENDLESS, in one call of GMP."""
    return THREE.powermod(modulus, modulus)


def test_interrupts_at_random_moments():
    jobs = ["default", "constant_term", "operator", "values", "transfer-large", "partitions"]
    jobs.append("partitions-largest")
    child = subprocess.run([sys.executable, STRESS, "60", *jobs], capture_output=True, text=True)
    assert child.stdout.splitlines() == [f"{job}: sound" for job in jobs], child.stderr


@pytest.mark.parametrize("then", ["return", "operation", "bar"])
def test_a_deferred_alarm_rings_once_the_operation_has_ended(then):
    steps = []

    @deferring_interrupts
    def job():
        steps.append(one_operation(SHORT))
        if then == "return":
            return
        if then == "operation":
            one_operation(ENDLESS)
        for _ in track(range(2), "steps"):
            pass
        steps.append("too far")

    with stopped_by_alarm(0.08):
        job()
    assert len(steps) == 1


@pytest.mark.parametrize("job", [lambda: None, lambda: 1 / 0])
def test_sage_can_be_stopped_after_a_job(job):
    with suppress(ZeroDivisionError):
        deferring_interrupts(deferring_interrupts(job))()
    with stopped_by_alarm(0.03):
        one_operation(ENDLESS)


def test_a_long_operation_within_a_job_can_be_stopped():
    with stopped_by_alarm(0.03):
        deferring_interrupts(interruptible_at_once(one_operation))(ENDLESS)


def test_an_interrupted_job_leaves_no_thread_for_the_main_one_to_free():
    def threads():
        return sum(type(thing) is threading.Thread for thing in gc.get_objects())

    hmt_options.threads = 2
    gc.collect()
    gc.disable()
    try:
        before, running = threads(), set(threading.enumerate())
        with stopped_by_alarm(0.5):
            VSASMatrices(45).generating_function(algorithm="transfer")
        while set(threading.enumerate()) - running:
            time.sleep(0.05)
        time.sleep(0.05)
        assert threads() <= before
    finally:
        gc.enable()


def test_dask_takes_an_interrupted_job_again():
    S = VSASMatrices(29)
    expected = S.generating_function(algorithm="determinant")

    class Interrupted(Executor):
        is_first = True

        def submit(self, *task):
            if self.is_first:
                self.is_first = False
                alarm(0.01)
            return executor.submit(*task)

    cluster = LocalCluster(
        n_workers=1, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster) as client:
        executor = client.get_executor()
        for _ in range(6):
            with stopped_by_alarm(60):
                S.generating_function(algorithm="transfer", executor=Interrupted())
            assert S.generating_function(algorithm="transfer", executor=executor) == expected


def use_pari_and_an_alarm():
    with stopped_by_alarm(0.03):
        one_operation(ZZ(2**100000 + 1))
    return int(ZZ(10**29).next_prime())


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")  # Python's, about threads
@pytest.mark.parametrize("method", ["fork", "forkserver"])
def test_a_fresh_process_pool_is_left_sound(method):
    S = VSASMatrices(21)
    with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
        assert S.generating_function(executor=pool) == S.generating_function()
        assert pool.submit(use_pari_and_an_alarm).result(60) == 10**29 + 319


HEADER = Path(signals.__file__).parent / "struct_signals.h"


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace(" block_sigint;", " other; int block_sigint;"),
        lambda text: text.replace(" sig_on_count;", " sig_on_count[2];"),
        lambda text: text.replace("} cysigs_t;", "} other_t;"),
        None,
    ],
)
def test_an_unknown_struct_of_cysignals_is_left_alone(change, tmp_path, monkeypatch):
    address = ctypes.addressof(_interrupts._cysigs)
    assert ctypes.addressof(_interrupts._find_cysigs()) == address
    if change:
        (tmp_path / HEADER.name).write_text(change(HEADER.read_text()))
    monkeypatch.setattr(signals, "__file__", str(tmp_path / "signals.so"))
    monkeypatch.setattr(_interrupts, "_cysigs", _interrupts._find_cysigs())
    assert ctypes.addressof(_interrupts._cysigs) != address
    assert VSASMatrices(7).generating_function()(1) == 26
    with stopped_by_alarm(0.03):
        deferring_interrupts(one_operation)(ZZ(2**100000 + 1))
