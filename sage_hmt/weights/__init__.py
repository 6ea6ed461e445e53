"""Arithmetic at the values that a user gives: it is right, or is refused before it starts.

An algorithm returns terms of plain numbers. It may have used a value or not: a
:class:`Substitution` puts in what remains, in the user's ring. Floats are read as fractions, and
the result is rounded once. The operators and the formulas share that reading, and the limits.

EXAMPLES::

    sage: from sage_hmt.weights import Substitution
    sage: values = Substitution({'P': 1/2, 'Q': None})
    sage: values.points
    {'P': Point(value=Fraction(1, 2), period=None), 'Q': Point(value=None, period=None)}
    sage: values.evaluate({(0r, 0r): 1r, (2r, 3r): 6r})
    3/2*Q^3 + 1
"""

from ._floats import exact, exact_ring, rounded
from ._growth import Footprint, Growth, footprint, growth, numbers_of
from ._limits import (
    checked_power,
    converted,
    multiplied_out,
    power,
    require_footprint,
    require_product,
    substituted,
    within_exponent_limit,
)
from ._substitution import Substitution
from ._terms import adjoined, exponent_tuple, plain_number, polynomial, terms_of
from ._weights import FOURFOLD, KNOWN_WEIGHTS, Extent, Weights, projected, weight_named
