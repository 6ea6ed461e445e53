"""Running independent tasks on threads or on the user's executor, so that Ctrl-C stops them.

Ctrl-C can strike the main thread while it holds the lock of a future, which then stays locked
for good, and Python drops an interrupt that strikes while a ``Thread`` is being freed. So a
supervising thread handles all such objects, and the main thread only reads a queue.
"""

from __future__ import annotations

import signal
from _thread import start_new_thread
from collections.abc import Callable, Sequence
from concurrent.futures import (
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
)
from contextlib import nullcontext, suppress
from functools import partial
from queue import Empty, SimpleQueue
from threading import Lock, Thread
from typing import Any, TypeVar
from uuid import UUID, uuid4

from ..native import set_stop_flag
from ._interrupts import interruptible_at_once
from ._progress import Progress

T = TypeVar("T")
R = TypeVar("R")

_POLL_SECONDS = 0.1
_FAREWELL_SECONDS = 0.7  # for stopped tasks to free their memory


def split_range(count: int, length: int) -> list[range]:
    """Cut ``range(count)`` into pieces of this length, which is at least 1."""
    places, length = range(count), max(length, 1)
    return [places[start : start + length] for start in places[::length]]


def _leave_signals_to_main_thread() -> None:
    # Sage's handler jumps out of the computation that it interrupts, on the current stack.
    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGALRM})


def _task(ticket: UUID, work: Callable[[T, bytearray], R], task: T, stop: bytearray) -> R:
    """Do one task. Without the ticket, Dask would take it for an equal one that was cancelled."""
    return work(task, stop)


@interruptible_at_once
def _start_workers(pool: ProcessPoolExecutor) -> None:
    """Let a pool fork its workers now, from the user's thread and with interrupts allowed.

    A worker inherits both. Forked by the supervisor it would lack PARI's stack, and crash.
    """
    pool.submit(int)


def _supervise(
    executor: Executor,
    work: Callable[[T, bytearray], R],
    tasks: Sequence[T],
    news: SimpleQueue[tuple[int, R] | BaseException],
    dismissal: SimpleQueue[None],
) -> None:
    """Submit the tasks and report on each. When dismissed, stop those that are left."""
    stop = bytearray(1)
    waiting: dict[int, Future[R]] = {}

    def report(index: int, future: Future[R]) -> None:
        del waiting[index]
        if future.cancelled():
            news.put(CancelledError("the executor cancelled a task, or was shut down"))
        elif not stop[0]:  # the error of a stopped task would carry its thread to the main one
            news.put(future.exception() or (index, future.result()))

    try:
        for index, task in enumerate(tasks):
            if dismissal.empty():
                waiting[index] = executor.submit(partial(_task, uuid4(), work), task, stop)
                waiting[index].add_done_callback(partial(report, index))
        dismissal.get()
    finally:
        set_stop_flag(stop)
        for future in list(waiting.values()):
            future.cancel()


def run_each(
    work: Callable[[T, bytearray], R],
    tasks: Sequence[T],
    workers: Executor | int,
    receive: Callable[[int, R], None],
    progress: Progress,
) -> None:
    """Run ``work(task, stop)`` for each task, on an executor or on that many threads.

    The calling thread gets ``receive(index, result)`` as each task ends, and the bar gets a step.
    Work in this process should return early once ``stop[0]`` is set.
    """
    news: SimpleQueue[tuple[int, R] | BaseException] = SimpleQueue()
    dismissal: SimpleQueue[None] = SimpleQueue()
    supervising = Lock()

    def supervise() -> None:
        try:
            with (
                ThreadPoolExecutor(workers, initializer=_leave_signals_to_main_thread)
                if isinstance(workers, int)
                else nullcontext(workers)
            ) as executor:
                _supervise(executor, work, tasks, news, dismissal)
        except BaseException as error:
            news.put(error)
        supervising.release()

    def start_supervisor() -> None:
        try:
            Thread(target=supervise, daemon=True).start()
        except RuntimeError as error:  # the system allows no more threads
            news.put(error)

    if isinstance(workers, ProcessPoolExecutor):
        _start_workers(workers)
    supervising.acquire()
    try:
        start_new_thread(start_supervisor, ())
        for _ in tasks:
            message = None
            while message is None:
                progress.advance(0)
                with suppress(Empty):
                    message = news.get(timeout=_POLL_SECONDS)
            if isinstance(message, BaseException):
                raise message
            receive(*message)
            progress.advance()
    finally:
        dismissal.put(None)
        supervising.acquire(timeout=_FAREWELL_SECONDS)


def run(
    work: Callable[[T, bytearray], R], tasks: Sequence[T], workers: Executor | int, label: str
) -> list[R]:
    """Return the results of :func:`run_each` in the order of the tasks, under a bar of their own.

    EXAMPLES::

        sage: from sage_hmt.engine.work import run
        sage: run(lambda task, stop: len(task), ['a', 'bcd'], int(2), 'lengths')
        [1, 3]
    """
    results: list[Any] = [None] * len(tasks)
    with Progress(label, len(tasks)) as progress:
        run_each(work, tasks, workers, results.__setitem__, progress)
    return results
