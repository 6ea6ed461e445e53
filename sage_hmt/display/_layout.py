"""Arrays as text: on a grid, as LaTeX, and as input for Sage and for other systems."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.structure.parent import Parent

from .._input import written
from ..engine.work import require_memory

# By the name of the interface; the others write a list in square brackets.
_LIST_FORMATS = {
    **dict.fromkeys(("mathematica", "mathics", "mathics3", "macaulay2", "octave"), "{{{}}}"),
    **dict.fromkeys(("r", "singular"), "list({})"),
}

Cell = tuple[int, int]  # row from 0, and column


def exact_text(number: Any) -> str:
    """Return an integer or a Sage rational as text; Python's ``str`` stops at 4300 digits."""
    return written(number) if isinstance(number, int) else str(number)


def latex_array(alignment: str, rows: Sequence[Sequence[str]]) -> str:
    body = " \\\\\n".join(map(" & ".join, rows))
    return f"\\begin{{array}}{{{alignment}}}\n{body}\n\\end{{array}}" if any(rows) else r"\emptyset"


def decimal_text(number: Any, places: int) -> str:
    """Return a Sage rational, rounded once to this many decimal places.

    EXAMPLES::

        sage: from sage_hmt.display import decimal_text
        sage: decimal_text(-2/3, 2), decimal_text(-1/1000, 2), decimal_text(7/2, 0)
        ('-0.67', '0.00', '4')
    """
    require_memory(10 * places, "a number with so many digits", "ask for fewer")
    scaled = (number * 10**places).round("even")
    digits = str(abs(scaled)).rjust(places + 1, "0")
    sign = "-" if scaled < 0 else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}" if places else sign + digits


@dataclass(frozen=True)
class Layout:
    """Rows of numbers, centred under the first unless they are staggered.

    Staggered rows use every other column, and short ones have lost their first entries.

    EXAMPLES::

        sage: from sage_hmt.display._layout import Layout
        sage: Layout([[7], [5], [9]], is_staggered=True).cells
        {(0, 1): 7, (1, 0): 5, (2, 1): 9}
        sage: Layout([[1, 2, 3], [4]]).lines()
        ['1 2 3', '  4']
    """

    rows: Sequence[Sequence[Any]]
    is_staggered: bool = False
    is_matrix: bool = False
    is_upside_down: bool = False  # of staggered rows: the longest is on top

    @cached_property
    def size(self) -> int:
        return sum(map(len, self.rows))

    def columns_of(self, i: int) -> range:
        """Return the columns of the entries of row ``i``."""
        length = len(self.rows[i])
        if self.is_staggered:
            depth = len(self.rows) - 1 - i if self.is_upside_down else i
            return range(3 - depth % 2 - 2 * length, 2, 2)
        start = (len(self.rows[0]) - length) // 2
        return range(start, start + length)

    @cached_property
    def columns(self) -> range:
        spans = [span for span in map(self.columns_of, range(len(self.rows))) if span]
        if not spans:
            return range(0)
        return range(min(span[0] for span in spans), max(span[-1] for span in spans) + 1)

    @cached_property
    def cells(self) -> Mapping[Cell, Any]:
        return {
            (i, column): entry
            for i, row in enumerate(self.rows)
            for column, entry in zip(self.columns_of(i), row, strict=True)
        }

    def _table(self, write: Callable[[Any], str]) -> list[list[str]]:
        words = {cell: write(entry) for cell, entry in self.cells.items()}
        return [[words.get((i, c), "") for c in self.columns] for i in range(len(self.rows))]

    def lines(self, write: Callable[[Any], str] = exact_text) -> list[str]:
        table = self._table(write)
        width = max((len(word) for row in table for word in row), default=0)
        size = 3 * width * len(self.rows) * len(self.columns)
        require_memory(size, "the array as aligned text", "print its rows() instead")
        gap = "" if self.is_staggered else " "
        return [gap.join(word.rjust(width) for word in row).rstrip() for row in table]

    def latex(self) -> str:
        array = latex_array("c" * len(self.columns), self._table(lambda x: Rational(x)._latex_()))
        return rf"\left({array}\right)" if self.is_matrix and self.size else array


@dataclass(frozen=True)
class TriangleLayout(Layout):
    """Rows that each have one entry more than the row above, at either side of its entries."""

    is_staggered: bool = True

    def columns_of(self, i: int) -> range:
        return range(-i, i + 1, 2)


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
