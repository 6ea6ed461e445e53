"""The weights that a caller asks for, and the ring of the result."""

from ._request import Weights, terms_of

__all__ = ["Weights", "terms_of"]
