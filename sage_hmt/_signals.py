"""Starting Sage without taking away the signal handlers of the program that imports us.

Sage sets its handlers when it starts, over whatever was there. This package sets none, and gives
back those that the program had chosen. The other signals stay with Sage, as after
``import sage.all``: Sage starts only once, and without them ``alarm`` would kill the process and
Ctrl-C could not stop ``factor``.
"""

from __future__ import annotations

import ctypes
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

# Sage also takes SIGABRT, and must keep it: every error in PARI reaches Python by that signal.
_SIGNALS = (
    signal.SIGINT, signal.SIGALRM, signal.SIGHUP, signal.SIGQUIT,
    signal.SIGILL, signal.SIGFPE, signal.SIGBUS, signal.SIGSEGV,
)  # fmt: skip
_SIGACTION_WORDS = 64  # more than struct sigaction has on any system

_libc = ctypes.CDLL(None)


class _Handler(NamedTuple):
    """A signal's handler as Python knows it, and as the system does, which may be C code."""

    number: int
    python: Any
    action: ctypes.Array[ctypes.c_void_p]

    @classmethod
    def of(cls, number: int) -> _Handler:
        action = (ctypes.c_void_p * _SIGACTION_WORDS)()
        _libc.sigaction(number, None, action)
        return cls(number, signal.getsignal(number), action)

    def is_default(self) -> bool:
        if self.number == signal.SIGINT:
            return self.python is signal.default_int_handler
        return self.action[0] is None  # the struct begins with the handler, and SIG_DFL is null

    def restore(self) -> None:
        if signal.getsignal(self.number) is not self.python:
            if not in_main_thread():
                return  # the main thread has chosen another handler meanwhile
            signal.signal(self.number, self.python)
        _libc.sigaction(self.number, self.action, None)


def in_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


@contextmanager
def _skipping_impossible_changes() -> Iterator[None]:
    """Make ``signal.signal`` do nothing where cysignals would otherwise fail to load.

    Python can set no handler outside the main thread, and cannot put back one that was there
    before it started, as under ``-X faulthandler``.
    """
    original, importer = signal.signal, threading.current_thread()

    def change(number: int, handler: Any) -> Any:
        present = signal.getsignal(number)
        if threading.current_thread() is importer and (present is None or not in_main_thread()):
            return present
        return original(number, handler)

    signal.signal = change  # type: ignore[assignment]
    try:
        yield
    finally:
        signal.signal = original


def _ring_alarm(*signal_and_frame: object) -> None:
    from cysignals.signals import AlarmInterrupt

    raise AlarmInterrupt


@contextmanager
def keeping_handlers() -> Iterator[None]:
    """Let Sage start, in any thread, and then restore the handlers that were not the default."""
    before = {number: _Handler.of(number) for number in _SIGNALS}
    kept = {number for number, handler in before.items() if not handler.is_default()}
    if signal.SIGINT in kept or not in_main_thread():
        # Sage delivers all three through Python's handler of Ctrl-C, which will not be Sage's.
        kept |= {signal.SIGINT, signal.SIGALRM, signal.SIGHUP}
    try:
        with _skipping_impossible_changes():
            yield
    finally:
        had_alarm = not _Handler.of(signal.SIGALRM).is_default()
        for number in kept:
            before[number].restore()
    if had_alarm and _Handler.of(signal.SIGALRM).is_default() and in_main_thread():
        signal.signal(signal.SIGALRM, _ring_alarm)  # or Sage's alarm() would kill the process
