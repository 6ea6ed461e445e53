"""Determinants of polynomial cost."""

from ._pencil import determinant, require_size

__all__ = ["determinant", "require_size"]
