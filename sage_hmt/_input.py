"""Turning what people type into plain integers and tuples, or saying why it cannot be done."""

from __future__ import annotations

import reprlib
from collections.abc import Collection, Iterator, Mapping, Set
from fractions import Fraction
from math import isfinite
from numbers import Real
from operator import index
from typing import Any

from sage.categories.sets_cat import Sets
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, Matrix, RingElement
from sage.structure.parent import Parent

from .engine.arrays import Row, Rows

_LONGEST = 10**7  # stops an endless iterator
_EXACT_FLOATS = 2**53


def shown(value: Any) -> str:
    return reprlib.repr(value)


def written(value: Any) -> str:
    """Return an integer, or nested lists of them, as text; ``str`` stops at 4300 digits."""
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(written, value))}]"
    return str(Integer(value))


def _is_inexact(value: Any) -> bool:
    if isinstance(value, Element):
        return not value.parent().is_exact()
    return isinstance(value, Real) and not hasattr(value, "denominator")


def _as_rational(value: Any) -> Any:
    """Return the number in ``QQ``, reading 0.1 as 1/10, or ``None``."""
    if isinstance(value, str | bytes | bool):
        return None
    try:
        if isinstance(value, Fraction):
            return QQ((value.numerator, value.denominator))
        if not isinstance(value, Element) and hasattr(value, "__index__"):
            return QQ(index(value))
        if _is_inexact(value) and not isfinite(value):
            return None
        number = py_scalar_to_element(value)
        if isinstance(number, RingElement) and number.parent().characteristic() == 0:
            return QQ(number)
    except (TypeError, ValueError, ArithmeticError, NotImplementedError):
        pass
    return None


def integer(value: Any, name: str, least: int | None = None) -> int:
    if type(value) not in (int, Integer):
        number = _as_rational(value)
        if number is None or number.denominator() != 1:
            raise TypeError(f"{name} must be an integer, not {shown(value)}")
        if _is_inexact(value) and abs(number) >= _EXACT_FLOATS:
            raise TypeError(f"{name} must be an exact integer, but {value} may have been rounded")
        value = number
    if least is not None and value < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    return int(value)


def positive_rational(value: Any, name: str) -> Fraction:
    number = _as_rational(value)
    if number is None:
        raise TypeError(f"{name} must be a rational number, not {shown(value)}")
    if number <= 0:
        raise ValueError(f"{name} must be positive, not {value}")
    return Fraction(int(number.numerator()), int(number.denominator()))


def items(value: Any, name: str, what: str, ordered: bool = True) -> Iterator[Any]:
    if ordered and isinstance(value, Set):
        raise TypeError(f"{name} must be {what} in order, not a set")
    is_endless = isinstance(value, Parent) and value not in Sets().Finite()
    try:
        if is_endless or isinstance(value, str | bytes | Mapping | RingElement):
            raise TypeError
        iterator = iter(value.tolist() if hasattr(value, "tolist") else value)
    except TypeError:
        raise TypeError(f"{name} must be {what}, not {shown(value)}") from None
    for count, item in enumerate(iterator):
        if count == _LONGEST or (isinstance(value, range) and value[_LONGEST:]):
            raise ValueError(f"{name} has more than {_LONGEST} entries")
        yield item


def integers(value: Any, name: str, ordered: bool = True) -> Row:
    if isinstance(value, Matrix) and 1 in value.dimensions():
        value = value.list()
    elif getattr(value, "ndim", None) == 2 and 1 in value.shape:
        value = value.flat
    entries = items(value, name, "a list of integers", ordered)
    return tuple(
        entry if type(entry) is int else integer(entry, f"entry {j} of {name}")
        for j, entry in enumerate(entries, 1)
    )


def rows(value: Any, name: str = "the array") -> Rows:
    if hasattr(value, "to_monotone_triangle"):  # Sage's AlternatingSignMatrix
        value = value.to_matrix()
    return tuple(
        integers(row, f"row {i}") for i, row in enumerate(items(value, name, "a list of rows"), 1)
    )


def subset(value: Any, name: str, first: int, last: int) -> Row | None:
    """Return distinct integers of ``first..last`` in increasing order; ``None`` is no filter."""
    if value is None:
        return None
    members = tuple(sorted(integers(value, name, ordered=False)))
    for j, member in enumerate(members):
        if not first <= member <= last:
            raise ValueError(f"{name} must lie between {first} and {last}, but has {member}")
        if j and member == members[j - 1]:
            raise ValueError(f"{name} has {member} twice")
    return members


def bottom_row(value: Any, n: int) -> Row:
    row = integers(value, "bottom_row")
    if len(row) != (n + 1) // 2:
        raise ValueError(f"bottom_row must have length {(n + 1) // 2} for n = {n}, not {len(row)}")
    return row


def shape(value: Any, n: int) -> Row:
    """Return the shape of a tree of order ``n``, without trailing zeros."""
    parts = integers(value, "shape")
    if any(part < 0 for part in parts):
        raise ValueError(f"shape must have no negative part, but is {list(parts)}")
    if list(parts) != sorted(parts, reverse=True):
        raise ValueError(f"shape must be weakly decreasing, but is {list(parts)}")
    parts = tuple(part for part in parts if part)
    if len(parts) > (n + 1) // 2:
        raise ValueError(f"shape has {len(parts)} parts, but there are {(n + 1) // 2} diagonals")
    for j, part in enumerate(parts, 1):
        if part > n - 2 * j + 1:
            raise ValueError(
                f"shape cuts away all of diagonal {j}: part {j} must be at most {n - 2 * j + 1}"
            )
    return parts


def choice(value: Any, name: str, allowed: Collection[str]) -> str:
    """Return the allowed word that was meant, whatever its case and separators."""

    def bare(word: str) -> str:
        return "".join(filter(str.isalnum, word.lower()))

    listed = ", ".join(map(repr, allowed))
    if not isinstance(value, str):
        raise TypeError(f"{name} must be one of the strings {listed}, not {shown(value)}")
    for word in allowed:
        if bare(word) == bare(value):
            return word
    raise ValueError(f"{name} must be one of {listed}, not {value!r}")
