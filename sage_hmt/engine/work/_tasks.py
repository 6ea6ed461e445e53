"""Running independent tasks on threads or on the user's executor, so that Ctrl-C stops them.

Ctrl-C can strike the main thread while it holds the lock of a future, which then stays locked
for good. So a supervising thread handles the futures, and the main thread only reads a queue.
"""

from __future__ import annotations

import signal
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from contextlib import nullcontext, suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Any, TypeVar

from ._limits import Progress

T = TypeVar("T")
R = TypeVar("R")

_POLL_SECONDS = 0.1
_FAREWELL_SECONDS = 0.7  # for stopped tasks to free their memory


def _leave_signals_to_main_thread() -> None:
    # Sage's handler jumps out of the computation that it interrupts, on the current stack.
    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGALRM})


def _gather(
    executor: Executor,
    work: Callable[[T, bytearray], R],
    tasks: Sequence[T],
    stop: bytearray,
    report: Callable[[int], None],
) -> list[R]:
    futures: list[Future[R]] = []
    try:
        futures.extend(executor.submit(work, task, stop) for task in tasks if not stop[0])
        waiting = set(futures)
        while waiting and not stop[0]:
            done, waiting = wait(waiting, _POLL_SECONDS, FIRST_COMPLETED)
            for future in done:
                future.result()
            report(len(done))
        return [] if stop[0] else [future.result() for future in futures]
    finally:
        stop[0] = 1
        for future in futures:
            if not future.done():
                future.cancel()


def run(
    work: Callable[[T, bytearray], R], tasks: Sequence[T], workers: Executor | int, label: str
) -> list[R]:
    """Return ``work(task, stop)`` for each task, from an executor or that many threads.

    Work in this process should return early once ``stop[0]`` is set.
    """
    stop = bytearray(1)
    news: SimpleQueue[Any] = SimpleQueue()  # numbers of finished tasks, then the outcome

    def supervise() -> None:
        try:
            with (
                ThreadPoolExecutor(workers, initializer=_leave_signals_to_main_thread)
                if isinstance(workers, int)
                else nullcontext(workers)
            ) as executor:
                results = _gather(executor, work, tasks, stop, news.put)
            news.put(results)
        except BaseException as error:
            news.put(error)

    supervisor = Thread(target=supervise, daemon=True)
    try:
        supervisor.start()
        with Progress(label, len(tasks)) as progress:
            while True:
                message: Any = 0
                with suppress(Empty):
                    message = news.get(timeout=_POLL_SECONDS)
                if isinstance(message, BaseException):
                    raise message
                if isinstance(message, list):
                    return message
                progress.advance(message)
    finally:
        stop[0] = 1
        if supervisor.is_alive():
            supervisor.join(_FAREWELL_SECONDS)
