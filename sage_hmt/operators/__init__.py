"""The operator calculus."""

from ._algebra import Operator
from ._named import QE, Delta, E, Id, QDelta, QId, QStrict, QStrictBar, Strict, delta
from ._rings import is_polynomial_ring
from ._summation import QSum, QSumAlt
from ._symmetrisers import ASym, Sym

__all__ = [
    "QE",
    "ASym",
    "Delta",
    "E",
    "Id",
    "Operator",
    "QDelta",
    "QId",
    "QStrict",
    "QStrictBar",
    "QSum",
    "QSumAlt",
    "Strict",
    "Sym",
    "delta",
    "is_polynomial_ring",
]
