"""Starting Sage, and the allowances for its versions. All of them stand here.

Sage's modules cannot be imported in arbitrary order, and Sage sets its signal handlers when it
starts, over whatever was there. We give back those that the program had chosen. The other signals
stay with Sage, as after ``import sage.all``: Sage starts only once, and without them ``alarm``
would kill the process and Ctrl-C could not stop ``factor``.
"""

from __future__ import annotations

import ctypes
import signal
import sys
import threading
import warnings
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

_MISSING = (
    "sage_hmt needs SageMath. If you have Sage, install sage_hmt with the Python that Sage runs "
    "on; README.rst has the command for each kind of Sage. If not, run "
    "'pip install \".[passagemath]\"' in the sage_hmt folder, which installs Sage as wheels."
)
_IN_A_THREAD = (
    "sage_hmt started Sage outside the main thread. Sage's PARI library, which factor() and "
    "number fields use, crashes in every thread but the one that started it; to use it in the "
    "main thread, import sage_hmt there first."
)
_PARTS = ("combinat", "modules", "flint", "singular")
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
            if not _in_main_thread():
                return  # the main thread has chosen another handler meanwhile
            signal.signal(self.number, self.python)
        _libc.sigaction(self.number, self.action, None)


def _in_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def _import_in_any_thread(modules: list[str]) -> None:
    """Import them, while ``signal.signal`` does nothing where cysignals would fail to load.

    Python can set no handler outside the main thread, and cannot put back one that was there
    before it started, as under ``-X faulthandler``.
    """
    original, importer = signal.signal, threading.current_thread()

    def change(number: int, handler: Any) -> Any:
        present = signal.getsignal(number)
        if threading.current_thread() is importer and (present is None or not _in_main_thread()):
            return present
        return original(number, handler)

    signal.signal = change  # type: ignore[assignment]
    try:
        for module in modules:
            import_module(module)
    finally:
        signal.signal = original


def _ring_alarm(*signal_and_frame: object) -> None:
    raise import_module("cysignals").AlarmInterrupt


def _entry_modules() -> list[str]:
    """Return the modules that start a whole Sage, or else the parts of passagemath that we need."""
    if find_spec("sage") is None:
        raise ImportError(_MISSING)
    if find_spec("sage.all") is not None:
        return ["sage.all"]
    for part in _PARTS:
        if find_spec(f"sage.all__sagemath_{part}") is None:
            raise ImportError(f"{_MISSING} (passagemath-{part} is missing.)")
    return [f"sage.all__sagemath_{part}" for part in _PARTS]


def _load_blas_for_good() -> None:
    """Load passagemath's OpenBLAS in a thread that never ends.

    It frees its buffers when the thread that loaded it ends, and then crashes Python's exit.
    """
    libraries = [
        library
        for folder in import_module("sage").__path__
        for library in Path(folder).parent.glob("passagemath_modules.libs/libopenblas*")
    ]
    loaded = threading.Event()

    def hold() -> None:
        try:
            ctypes.CDLL(str(libraries[0]))
        finally:
            loaded.set()
        threading.Event().wait()

    if libraries:
        threading.Thread(target=hold, name="OpenBLAS", daemon=True).start()
        loaded.wait()


def _start() -> None:
    """Start Sage, and then restore the handlers that were not the default."""
    modules = _entry_modules()
    if not _in_main_thread() and "sage.libs.pari" not in sys.modules:
        warnings.warn(_IN_A_THREAD, RuntimeWarning, stacklevel=1)
        _load_blas_for_good()
    before = {number: _Handler.of(number) for number in _SIGNALS}
    kept = {number for number, handler in before.items() if not handler.is_default()}
    if signal.SIGINT in kept or not _in_main_thread():
        # Sage delivers all three through Python's handler of Ctrl-C, which will not be Sage's.
        kept |= {signal.SIGINT, signal.SIGALRM, signal.SIGHUP}
    try:
        _import_in_any_thread(modules)
    finally:
        had_alarm = not _Handler.of(signal.SIGALRM).is_default()
        for number in kept:
            before[number].restore()
    if had_alarm and _Handler.of(signal.SIGALRM).is_default() and _in_main_thread():
        signal.signal(signal.SIGALRM, _ring_alarm)  # or Sage's alarm() would kill the process


def has_old_widgets() -> bool:
    """Return whether ipywidgets is too old for tqdm's bar, as version 6 in Debian's Sage is."""
    widgets = sys.modules.get("ipywidgets")
    return widgets is not None and int(widgets.__version__.partition(".")[0]) < 7


class InterruptibleTerms(dict[Any, Any]):
    """Sage reads this through Python, which gives Ctrl-C a chance after each term."""

    def items(self) -> Any:
        for item in super().items():  # noqa: UP028
            yield item

    iteritems = items  # as Sage 9.5 calls it


def is_symbolic_ring(ring: Any) -> bool:
    """Return whether this is ``SR`` or a ring like it.

    Sage 10.9 has no abstract class for them, and passagemath may lack the module of the true one.
    """
    module = sys.modules.get("sage.symbolic.ring")
    return module is not None and isinstance(ring, module.SymbolicRing)


def tikz_picture_class() -> Any:
    """Return Sage's ``TikzPicture``, or ``None`` in Sage 9.5, which has none."""
    try:
        return import_module("sage.misc.latex_standalone").TikzPicture
    except ImportError:
        return None


_start()
