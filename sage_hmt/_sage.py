"""Start Sage, whose modules cannot be imported in arbitrary order."""

import ctypes
import sys
import threading
import warnings
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from ._signals import in_main_thread, keeping_handlers

_MISSING = (
    "sage_hmt needs SageMath. If you have Sage, run 'sage -pip install .' in the sage_hmt "
    "folder and use it from Sage. If not, run 'pip install \".[passagemath]\"' there, which "
    "installs Sage as wheels."
)
_IN_A_THREAD = (
    "sage_hmt started Sage outside the main thread. Sage's PARI library, which factor() and "
    "number fields use, crashes in every thread but the one that started it; to use it in the "
    "main thread, import sage_hmt there first."
)
_PARTS = ("combinat", "modules", "flint", "singular")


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
    modules = _entry_modules()
    if not in_main_thread() and "sage.libs.pari" not in sys.modules:
        warnings.warn(_IN_A_THREAD, RuntimeWarning, stacklevel=1)
        _load_blas_for_good()
    with keeping_handlers():
        for module in modules:
            import_module(module)


_start()
