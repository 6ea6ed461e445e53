"""Letting Ctrl-C stop a long computation without harming Sage.

Sage's own handler jumps out of whatever C routine is running. Among millions of small operations
it sooner or later leaves an integer half reallocated, and the session crashes afterwards. Our
loops take short steps, so Python's handler, which waits for the step to end, is prompt enough.
"""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from cysignals.pysignals import changesignal
from cysignals.signals import AlarmInterrupt, python_check_interrupt


def _ring_alarm(*signal_and_frame: object) -> None:
    raise AlarmInterrupt


@contextmanager
def safely_interruptible() -> Iterator[None]:
    """Defer Ctrl-C and Sage's ``alarm`` to the end of a step. A user's own handlers are kept."""
    with ExitStack() as stack:
        if (
            threading.current_thread() is threading.main_thread()
            and signal.getsignal(signal.SIGINT) is python_check_interrupt
        ):
            stack.enter_context(changesignal(signal.SIGINT, signal.default_int_handler))
            if signal.getsignal(signal.SIGALRM) == signal.SIG_DFL:
                stack.enter_context(changesignal(signal.SIGALRM, _ring_alarm))
        yield
