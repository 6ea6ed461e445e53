"""What the other forms of a halved Gelfand-Tsetlin pattern share."""

from __future__ import annotations

from typing import Any

from sage.structure.sage_object import SageObject

from ...display import Drawable, Exportable


class PatternImage(Exportable, Drawable, SageObject):
    """An immutable value that is determined by the arguments of its constructor."""

    _arguments: tuple[Any, ...]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PatternImage) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self._arguments)
