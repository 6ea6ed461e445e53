"""Start Sage, whose modules cannot be imported in arbitrary order."""

from importlib import import_module
from importlib.util import find_spec

_MISSING = (
    "sage_hmt needs SageMath. If you have Sage, run 'sage -pip install .' in the sage_hmt "
    "folder and use it from Sage. If not, run 'pip install \".[passagemath]\"' there, which "
    "installs Sage's modules as wheels."
)


def _start() -> None:
    if find_spec("sage") is None:
        raise ImportError(_MISSING)
    if find_spec("sage.all") is not None:
        import_module("sage.all")
        return
    for part in ("combinat", "modules", "flint", "singular"):
        if find_spec(f"sage.all__sagemath_{part}") is None:
            raise ImportError(f"{_MISSING} (passagemath-{part} is missing.)")
        import_module(f"sage.all__sagemath_{part}")


_start()
