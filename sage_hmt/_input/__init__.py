"""Turning what people type into plain integers and tuples, or saying why it cannot be done."""

from __future__ import annotations

import reprlib
from collections.abc import Collection, Iterator, Mapping, Set
from concurrent.futures import Executor
from fractions import Fraction
from itertools import accumulate
from math import prod
from operator import index, length_hint
from typing import Any

from sage.categories.sets_cat import Sets
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.sets.family import AbstractFamily
from sage.sets.finite_enumerated_set import FiniteEnumeratedSet
from sage.sets.integer_range import IntegerRange
from sage.structure.element import Element, Matrix, RingElement
from sage.structure.parent import Parent

from .._sage import is_symbolic_ring
from ..engine.arrays import Row, Rows
from .numbers import (
    ENCLOSURES,
    FLOATS,
    as_element,
    fraction,
    fraction_bits,
    is_finite,
    midpoint,
    parts,
    precision,
    require_float_range,
)

_LONGEST = 10**7  # entries of a list; this also stops an endless iterator
_LARGEST = 10**8  # entries of an array; reading them takes minutes
_LONGEST_FLOAT = 10**8  # bits, when it is written as a fraction
_UNORDERED: tuple[type, ...] = (Set, type(iter(set())), Parent)
_ORDERED_PARENTS = (IntegerRange, FiniteEnumeratedSet, AbstractFamily)  # in the order of the user


class _Abbreviation(reprlib.Repr):
    """Python refuses to print an integer of more than 4300 digits; Sage does not."""

    def repr_int(self, number: int, level: int) -> str:
        return self.repr_instance(Integer(number), level)

    def repr_Fraction(self, number: Fraction, level: int) -> str:
        return self.repr_instance(as_element(number), level)


def shown(value: Any) -> str:
    """Return anything as a short text for a message.

    EXAMPLES::

        sage: from sage_hmt._input import shown
        sage: shown(['a', 10r**5000r])
        "['a', 1000000000000...00000000000000]"
    """
    return _Abbreviation().repr(value)


def described(value: Any) -> str:
    """Return an argument of the wrong kind for a message, with its kind unless that shows.

    EXAMPLES::

        sage: from sage_hmt._input import described
        sage: described(Mod(5, 7)), described(5/7)
        ('5, which lies in Ring of integers modulo 7', '5/7')
    """
    text = shown(value)
    if isinstance(value, str | bytes):
        hint = "type it without quotes, or convert it with sage_eval(text)"
        if isinstance(value, str) and "\n" in value.strip() and "," not in value:
            hint = "use [map(ZZ, row.strip('[ ]').split()) for row in text.splitlines()]"
        return f"{text}, which is a string; {hint}"
    if type(value).__module__ == "builtins" or precision(value) or isinstance(value, Fraction):
        return text
    if not isinstance(value, Element):
        return f"{text}, which is of type {type(value).__name__}"
    return text if value.parent() in (ZZ, QQ) else f"{text}, which lies in {value.parent()}"


def written(value: Any) -> str:
    """Return an integer, or nested lists of them, as text; ``str`` stops at 4300 digits."""
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(written, value))}]"
    return str(Integer(value))


def _unwrapped(value: Any) -> Any:
    """Return the number inside a symbolic expression or a constant polynomial."""
    if isinstance(value, Polynomial | MPolynomial) and value.is_constant():
        return _unwrapped(value.constant_coefficient())
    is_symbolic = isinstance(value, Element) and is_symbolic_ring(value.parent())
    return value.pyobject() if is_symbolic and value.is_numeric() else value


def _as_rational(value: Any) -> Any:
    """Return the number in ``QQ``, or ``None``. A float is the fraction that it is in binary."""
    if isinstance(value, str | bytes | bool):
        return None
    try:
        if not isinstance(value, Element) and hasattr(value, "__index__"):
            return QQ(index(value))
        number = as_element(value)
        if not isinstance(number, RingElement) or number.parent().characteristic() != 0:
            return None
        if isinstance(number.parent(), ENCLOSURES) and number.is_exact():
            require_float_range(number, "the number")
            number = midpoint(number)
        if isinstance(number.parent(), FLOATS):
            real, *imaginary = parts(number)
            if is_finite(number) and not any(imaginary) and fraction_bits(real) < _LONGEST_FLOAT:
                return fraction(real)
        elif number.parent().is_exact() or is_symbolic_ring(number.parent()):
            return QQ(number)
    except (TypeError, ValueError, ArithmeticError, NotImplementedError):
        pass
    return None


def integer(value: Any, name: str, least: int | None = None) -> int:
    """Return an integer however it is written. A float must be too short to have been rounded.

    EXAMPLES::

        sage: from sage_hmt._input import integer
        sage: integer(10/2, 'n'), integer(RealField(10)(1001), 'n')
        (5, 1001)
        sage: integer(RealField(10)(5001), 'n')
        Traceback (most recent call last):
        ...
        TypeError: n must be an exact integer, but 5000. may have been rounded
    """
    if type(value) not in (int, Integer):
        inner = _unwrapped(value)
        number = _as_rational(inner)
        if number is None or number.denominator() != 1:
            raise TypeError(f"{name} must be an integer, not {described(value)}")
        bits = precision(inner)
        if bits and number.numerator().nbits() > bits:
            raise TypeError(
                f"{name} must be an exact integer, but {shown(value)} may have been rounded"
            )
        value = number
    if least is not None and value < least:
        raise ValueError(f"{name} must be at least {least}, not {shown(value)}")
    return int(value)


def rational(value: Any, name: str) -> Fraction:
    """Return a rational number however it is written.

    EXAMPLES::

        sage: from sage_hmt._input import rational
        sage: rational(1/10, 'Q'), rational(0.25, 'Q'), rational(0.1, 'Q')
        (Fraction(1, 10), Fraction(1, 4), Fraction(3602879701896397, 36028797018963968))
    """
    number = _as_rational(_unwrapped(value))
    if number is None:
        raise TypeError(f"{name} must be a rational number, not {described(value)}")
    return Fraction(int(number.numerator()), int(number.denominator()))


def positive_rational(value: Any, name: str) -> Fraction:
    number = rational(value, name)
    if number <= 0:
        raise ValueError(f"{name} must be positive, not {shown(value)}")
    return number


def require_executor(value: Any) -> None:
    if value is not None and not isinstance(value, Executor):
        raise TypeError(
            f"executor must be a concurrent.futures.Executor, not {shown(value)}; "
            "for a Dask client, pass client.get_executor()"
        )


def _has_floats(array: Any) -> bool:
    """Return whether ``tolist`` would hide the precision of the entries of a NumPy array."""
    return getattr(getattr(array, "dtype", None), "kind", None) in ("f", "c")


def _is_unordered(value: Any) -> bool:
    is_set = isinstance(value, _UNORDERED) or hasattr(value, "issubset")
    return is_set and not isinstance(value, _ORDERED_PARENTS)


def _dimensions(value: Any) -> tuple[int, ...]:
    """Return the dimensions of a matrix or a list, as far as they are known without reading it."""
    shape = value.dimensions() if isinstance(value, Matrix) else getattr(value, "shape", None)
    if isinstance(shape, tuple):
        return shape
    try:
        return (0 if isinstance(value, Parent) else length_hint(value),)
    except OverflowError:
        return (_LARGEST,)


def _require_readable(value: Any, name: str) -> None:
    """Refuse a huge list or array at once. It may be cheap to make, as a range or a sparse one."""
    dimensions = _dimensions(value)
    if max(dimensions, default=0) > _LONGEST:
        raise ValueError(f"{name} has more than {_LONGEST} entries")
    is_nested = isinstance(value, list | tuple) and value and hasattr(value[0], "__len__")
    sizes = map(_dimensions, value) if is_nested else [dimensions]
    if any(total > _LARGEST for total in accumulate(map(prod, sizes))):
        raise ValueError(f"{name} has more than {_LARGEST} entries")


def items(value: Any, name: str, what: str, ordered: bool = True) -> Iterator[Any]:
    """Yield the items of any finite collection, which a message describes as ``what``.

    EXAMPLES::

        sage: from sage_hmt._input import items
        sage: list(items(Set([1, 8]), 'the row', 'a list'))
        Traceback (most recent call last):
        ...
        TypeError: the row must be a list in order, not a set; sorted() or list() gives an order
    """
    is_endless = isinstance(value, Parent) and value not in Sets().Finite()
    if ordered and not is_endless and _is_unordered(value):
        raise TypeError(
            f"{name} must be {what} in order, not a set; sorted() or list() gives an order"
        )
    try:
        if is_endless or isinstance(value, str | bytes | Mapping | RingElement):
            raise TypeError
        _require_readable(value, name)
        is_array = hasattr(value, "tolist") and not _has_floats(value)
        iterator = iter(value.tolist() if is_array else value)
    except TypeError:
        raise TypeError(f"{name} must be {what}, not {described(value)}") from None
    for count, item in enumerate(iterator):
        if count == _LONGEST:
            raise ValueError(f"{name} has more than {_LONGEST} entries")
        yield item


def flattened(value: Any) -> Any:
    """Return a matrix with one row or column as a list, and anything else as it is."""
    if isinstance(value, Matrix) and 1 in value.dimensions():
        _require_readable(value, "the matrix")
        return value.list()
    return value.flat if getattr(value, "ndim", None) == 2 and 1 in value.shape else value


def integers(value: Any, name: str, ordered: bool = True) -> Row:
    entries = items(flattened(value), name, "a list of integers", ordered)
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
            limits = f"{shown(first)} and {shown(last)}"
            raise ValueError(f"{name} must lie between {limits}, but has {shown(member)}")
        if j and member == members[j - 1]:
            raise ValueError(f"{name} has {shown(member)} twice")
    return members


def bottom_row(value: Any, n: int) -> Row:
    row = integers(value, "bottom_row")
    if len(row) != (n + 1) // 2:
        length = shown((n + 1) // 2)
        raise ValueError(f"bottom_row must have length {length} for n = {shown(n)}, not {len(row)}")
    return row


def shape(value: Any, n: int) -> Row:
    """Return the shape of a tree of order ``n``, without trailing zeros."""
    cuts = integers(value, "shape")
    if any(part < 0 for part in cuts):
        raise ValueError(f"shape must have no negative part, but is {written(cuts)}")
    if list(cuts) != sorted(cuts, reverse=True):
        raise ValueError(f"shape must be weakly decreasing, but is {written(cuts)}")
    cuts = tuple(part for part in cuts if part)
    if len(cuts) > (n + 1) // 2:
        raise ValueError(f"shape has {len(cuts)} parts, but there are {(n + 1) // 2} diagonals")
    for j, part in enumerate(cuts, 1):
        if part > n - 2 * j + 1:
            most = shown(n - 2 * j + 1)
            raise ValueError(
                f"shape cuts away all of diagonal {j}: part {j} must be at most {most}"
            )
    return cuts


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
