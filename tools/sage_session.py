"""The global names of a Sage session, under upstream Sage and passagemath alike."""

from importlib import import_module
from importlib.util import find_spec

# repl comes first: it defines Integer as Python's int, which the other parts correct.
_PARTS = ("repl", "combinat", "modules", "flint", "singular", "graphs", "groups", "pari", "plot")
_MODULES = ["sage.all"] if find_spec("sage.all") else [f"sage.all__sagemath_{p}" for p in _PARTS]

for _module in map(import_module, _MODULES):
    globals().update({name: x for name, x in vars(_module).items() if not name.startswith("_")})
