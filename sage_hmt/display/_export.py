"""Objects as input for Sage and for other computer algebra systems."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.structure.parent import Parent

from ._numbers import exact_text

# By the name of the interface; the others write a list in square brackets.
_LIST_FORMATS = {
    **dict.fromkeys(("mathematica", "mathics", "mathics3", "macaulay2", "octave"), "{{{}}}"),
    **dict.fromkeys(("r", "singular"), "list({})"),
}


def _nested_lists(value: Any, list_format: str) -> str:
    if isinstance(value, int | Integer | Rational):
        return exact_text(value)
    members = value._exported() if isinstance(value, Exportable) else value
    return list_format.format(", ".join(_nested_lists(x, list_format) for x in members))


def _as_typed(argument: Any) -> Any:
    """Return an argument as a user would type it: with lists, and with Sage's integers."""
    if isinstance(argument, tuple):
        return [*map(_as_typed, argument)]
    return Integer(argument) if type(argument) is int else argument


@lru_cache(32)  # a builder that is asked twice imports the name twice, with two aliases
def _imported(name: str, sib: Any) -> Any:
    return sib.import_name("sage_hmt", name)


def _constructor_call(thing: Any, sib: Any) -> Any:
    """Return the call that makes the thing, as an expression of Sage's ``SageInputBuilder``."""
    make, arguments = thing.__reduce__()
    is_class = isinstance(make, type)  # or else it is the set of an element
    function = _imported(make.__name__, sib) if is_class else _constructor_call(make, sib)
    return function(*map(_as_typed, arguments))


class Exportable:
    r"""
    A public object whose ``__reduce__`` returns its class, or its set, and the arguments.

    ``sage_input`` writes that call. Other systems get the first argument as nested lists, and for
    a set the list of its elements. Sage would send them the ``repr``, which is made for people.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: x = HalvedMonotoneTriangle([[2], [1], [1, 3]], bound=5)
        sage: sage_input(x)
        from sage_hmt import HalvedMonotoneTriangles
        HalvedMonotoneTriangles(3, [1, 3], 5)([[2], [1], [1, 3]])
        sage: x._mathematica_init_()
        '{{2}, {1}, {1, 3}}'
    """

    def _exported(self) -> Any:
        return self.list() if isinstance(self, Parent) else self.__reduce__()[1][0]

    def _sage_input_(self, sib: Any, coerced: Any) -> Any:
        return _constructor_call(self, sib)

    def _interface_init_(self, interface: Any = None) -> str:
        name = "" if interface is None else interface.name().lower()
        return _nested_lists(self, _LIST_FORMATS.get(name, "[{}]"))

    def _magma_init_(self, magma: Any) -> str:
        return self._interface_init_()
