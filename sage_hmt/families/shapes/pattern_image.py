"""What the other forms of a halved Gelfand-Tsetlin pattern share."""

from __future__ import annotations

from functools import total_ordering
from typing import Any

from sage.structure.sage_object import SageObject

from ...display import Drawable, Exportable


@total_ordering
class PatternImage(Exportable, Drawable, SageObject):
    """An immutable value that is determined by the arguments of its constructor.

    Those of one set sort as the elements that they come from.
    """

    _arguments: tuple[Any, ...]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PatternImage) and self.__reduce__() == other.__reduce__()

    def _sort_key(self) -> Any:
        return self._arguments

    def __lt__(self, other: Any) -> Any:
        return self._sort_key() < other._sort_key() if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._arguments)
