"""Arithmetic in the user's rings that is right, or is refused before it starts.

Floats are fractions in disguise: work with ``exact`` values, and return one that is ``rounded``.
The ``growth`` of an element says how large its powers are, so that what cannot be held is refused.

EXAMPLES::

    sage: from sage_hmt.rings import exact, growth, rounded
    sage: x = exact(RDF(0.1)); x
    3602879701896397/36028797018963968
    sage: rounded(10 * x - 1, RDF, RDF)
    5.551115123125783e-17
    sage: growth(1024 * polygen(ZZ)^3)
    Growth(bits=10.0, terms=1, degrees={'x': 3}, dense=True)
"""

from ._exact import exact, exact_bits, exact_ring, floats_in, mantissa_and_exponent, rounded
from ._floats import (
    ENCLOSURES,
    FLOATS,
    REAL_FLOATS,
    as_element,
    is_finite,
    numbers_of,
    parts,
    precision,
    tower,
)
from ._growth import Growth, Size, exponent_tuple, growth, size_of_sum
from ._limits import (
    checked_power,
    converted,
    power,
    require_exponent,
    require_power,
    require_size,
    substituted,
    within_exponent_limit,
    working_memory,
)

__all__ = [
    "ENCLOSURES",
    "FLOATS",
    "REAL_FLOATS",
    "Growth",
    "Size",
    "as_element",
    "checked_power",
    "converted",
    "exact",
    "exact_bits",
    "exact_ring",
    "exponent_tuple",
    "floats_in",
    "growth",
    "is_finite",
    "mantissa_and_exponent",
    "numbers_of",
    "parts",
    "power",
    "precision",
    "require_exponent",
    "require_power",
    "require_size",
    "rounded",
    "size_of_sum",
    "substituted",
    "tower",
    "within_exponent_limit",
    "working_memory",
]
