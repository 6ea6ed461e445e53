"""Access to the compiled kernel, which an installation may lack.

Each subpackage keeps its C and its ``bridge.pxi`` beside its Python; ``_kernel.pyx`` joins the
bridges into one module. The C is compiled for several instruction sets, and the best is chosen at
run time.

EXAMPLES::

    sage: from sage_hmt.engine import native
    sage: native.kernel().INSTRUCTION_SETS
    ('portable', 'AVX2', 'AVX-512')
    sage: native.instruction_set() in native.kernel().INSTRUCTION_SETS
    True
"""

from ._compiled import LANES, VECTOR_BYTES, kernel, set_stop_flag


def instruction_set() -> str | None:
    """Return the name of the instruction set in use, or ``None`` without the kernel."""
    compiled = kernel()
    return compiled.selected() if compiled else None
