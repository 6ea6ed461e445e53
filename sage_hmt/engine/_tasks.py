"""Running independent tasks on threads or on the user's executor, so that Ctrl-C stops them."""

from __future__ import annotations

import signal
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from queue import Empty, SimpleQueue
from typing import TypeVar

from ._limits import Progress

T = TypeVar("T")
R = TypeVar("R")

_POLL_SECONDS = 0.1


def _leave_signals_to_main_thread() -> None:
    # Sage's handler jumps out of the computation that it interrupts, on the current stack.
    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGALRM})


def run_on(
    executor: Executor, work: Callable[[T, bytearray], R], tasks: Sequence[T], label: str
) -> list[R]:
    """Return ``work(task, stop)`` for each task. Work in this process sees ``stop[0]`` set."""
    stop = bytearray(1)
    futures: list[Future[R]] = []
    finished: SimpleQueue[Future[R]] = SimpleQueue()
    try:
        for task in tasks:
            futures.append(executor.submit(work, task, stop))
            futures[-1].add_done_callback(finished.put)
        with Progress(label, len(tasks)) as progress:
            for _ in futures:
                while True:
                    try:
                        future = finished.get(timeout=_POLL_SECONDS)
                        break
                    except Empty:
                        progress.advance(0)
                future.result()
                progress.advance()
        return [future.result() for future in futures]
    except BaseException:
        stop[0] = 1
        for future in futures:
            future.cancel()
        raise


def run_on_threads(
    threads: int, work: Callable[[T, bytearray], R], tasks: Sequence[T], label: str
) -> list[R]:
    with ThreadPoolExecutor(threads, initializer=_leave_signals_to_main_thread) as pool:
        return run_on(pool, work, tasks, label)
