"""Letting Ctrl-C and ``alarm`` stop a computation without harming Sage.

Sage's signal handler jumps out of whatever C routine is running. Among many small operations it
soon strikes one that is allocating memory, and the session hangs or crashes afterwards. The
library behind that handler, cysignals, has a remedy: while C code has called ``sig_block()``, the
handler only notes the signal, and the next operation raises it. Python has no such call, so we set
the same counter ourselves. No handler changes.

With a cysignals whose struct is laid out otherwise, nothing is written and nothing is deferred.
"""

from __future__ import annotations

import ctypes
import re
from collections.abc import Callable
from functools import wraps
from pathlib import Path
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


def _has_known_layout(header: Path) -> bool:
    """Return whether this struct_signals.h begins ``cysigs_t`` with the fields above."""
    try:
        source = re.sub(r"(?s)/\*.*?\*/", "", header.read_text(errors="replace"))
    except OSError:
        return False
    fields = "".join(
        rf"\s*(cy_atomic_int|volatile sig_atomic_t) {field[0]};" for field in _Cysigs._fields_
    )
    return re.search(rf"typedef struct\s*{{{fields}[^{{}}]*}}\s*cysigs_t;", source) is not None


def _find_cysigs() -> _Cysigs:
    """Return the struct of cysignals, or an idle one of our own if we do not know its layout."""
    capsule = getattr(signals, "__pyx_capi__", {}).get("cysigs")
    if capsule is None or not _has_known_layout(Path(signals.__file__).parent / "struct_signals.h"):
        return _Cysigs()
    address_in = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
        ("PyCapsule_GetPointer", ctypes.pythonapi)
    )
    return _Cysigs.from_address(address_in(capsule, b"cysigs_t"))


_cysigs = _find_cysigs()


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
