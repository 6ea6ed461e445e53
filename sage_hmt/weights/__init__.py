"""The values that a caller gives to the variables: what algorithms may assume, and the result.

An algorithm reads the ``query``, and returns terms of plain numbers. It may have used a value or
not: ``evaluate`` puts in what remains.

EXAMPLES::

    sage: from sage_hmt.weights import Weights
    sage: request = Weights(('Q', 'PQ'), P=1/2)
    sage: request.query.P, request.query.Q
    (Point(value=Fraction(1, 2), period=None), Point(value=None, period=None))
    sage: request.evaluate({(0r, 0r): 1r, (2r, 3r): 6r})
    3/2*Q^3 + 1
"""

from ._numbers import sage_number, terms_of
from ._rings import adjoined
from ._substitution import Substitution
from ._weights import FOURFOLD, Extent, Weights, projected

__all__ = [
    "FOURFOLD",
    "Extent",
    "Substitution",
    "Weights",
    "adjoined",
    "projected",
    "sage_number",
    "terms_of",
]
