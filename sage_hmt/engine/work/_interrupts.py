"""Letting Ctrl-C and ``alarm`` stop a computation without harming Sage.

Sage's signal handler jumps out of whatever C routine is running. Among many small operations it
soon strikes one that is allocating memory, and the session hangs or crashes afterwards. The
library behind that handler, cysignals, has a remedy: while C code has called ``sig_block()``, the
handler only notes the signal, and the next operation raises it. Python has no such call, so we set
the same counter ourselves. No handler changes.
"""

from __future__ import annotations

import ctypes
from collections.abc import Callable
from functools import wraps
from threading import current_thread, main_thread
from typing import ParamSpec, TypeVar

from cysignals import signals

P = ParamSpec("P")
R = TypeVar("R")


class _Cysigs(ctypes.Structure):
    """The start of ``cysigs_t`` in struct_signals.h, against which all of Sage is compiled."""

    _fields_ = (
        ("sig_on_count", ctypes.c_int),
        ("interrupt_received", ctypes.c_int),
        ("inside_signal_handler", ctypes.c_int),
        ("block_sigint", ctypes.c_int),
    )


_address_in = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
    ("PyCapsule_GetPointer", ctypes.pythonapi)
)
_cysigs = _Cysigs.from_address(_address_in(signals.__pyx_capi__["cysigs"], b"cysigs_t"))


def raise_deferred_interrupt() -> None:
    """Raise an interrupt that Sage has noted. Python code would not hear of it otherwise."""
    if _cysigs.interrupt_received and current_thread() is main_thread():
        signals.python_check_interrupt(_cysigs.interrupt_received, None)


def _with_block(block: int, function: Callable[P, R]) -> Callable[P, R]:
    # This is no context manager, since an interrupt can strike at the start of ``__exit__``.
    # Python looks for one only at calls and in loops, so none can skip the assignment below.
    @wraps(function)
    def call(*arguments: P.args, **options: P.kwargs) -> R:
        before = _cysigs.block_sigint
        if before == block or current_thread() is not main_thread():
            return function(*arguments, **options)
        try:
            _cysigs.block_sigint = block
            return function(*arguments, **options)
        finally:
            _cysigs.block_sigint = before
            raise_deferred_interrupt()

    return call


def deferring_interrupts(function: Callable[P, R]) -> Callable[P, R]:
    """Make Ctrl-C and ``alarm`` wait for the end of each of Sage's operations in this function.

    It is meant for the public functions that compute with Sage's polynomials. Python code and the
    kernel stop as promptly as ever.
    """
    return _with_block(1, function)


def interruptible_at_once(function: Callable[P, R]) -> Callable[P, R]:
    """Undo :func:`deferring_interrupts` for a function whose single operations may take long."""
    return _with_block(0, function)
