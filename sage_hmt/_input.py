"""Turning what people type into plain integers and tuples, or saying why it cannot be done."""

from __future__ import annotations

import reprlib
from collections.abc import Collection, Iterator, Mapping, Set
from concurrent.futures import Executor
from fractions import Fraction
from operator import index
from typing import Any

from sage.categories.sets_cat import Sets
from sage.rings.abc import SymbolicRing
from sage.rings.integer import Integer
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RealField
from sage.structure.element import Element, Matrix, RingElement
from sage.structure.parent import Parent

from .engine.arrays import Row, Rows
from .rings import ENCLOSURES, as_element, exact_bits, is_finite, parts, precision

_LONGEST = 10**7  # stops an endless iterator
_LONGEST_FLOAT = 10**8  # bits, when it is written as a fraction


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


def written(value: Any) -> str:
    """Return an integer, or nested lists of them, as text; ``str`` stops at 4300 digits."""
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(written, value))}]"
    return str(Integer(value))


def _unwrapped(value: Any) -> Any:
    """Return the number inside a symbolic expression or a constant polynomial."""
    if isinstance(value, Polynomial | MPolynomial) and value.is_constant():
        return _unwrapped(value.constant_coefficient())
    is_symbolic = isinstance(value, Element) and isinstance(value.parent(), SymbolicRing)
    return value.pyobject() if is_symbolic and value.is_numeric() else value


def _real_float(value: Any) -> Any:
    """Return a finite float with no imaginary part in a field of its own precision, or ``None``."""
    number = as_element(value)
    real, *imaginary = parts(number)
    if any(imaginary) or not is_finite(number):
        return None
    return RealField(precision(value))(real)


def _as_rational(value: Any) -> Any:
    """Return the number in ``QQ``, reading 0.1 as 1/10, or ``None``."""
    if isinstance(value, str | bytes | bool):
        return None
    try:
        if not isinstance(value, Element) and hasattr(value, "__index__"):
            return QQ(index(value))
        if precision(value):
            real = _real_float(value)
            if real is None:
                return None
            return QQ(real) if exact_bits(real) < _LONGEST_FLOAT else None
        number = as_element(value)
        if not isinstance(number, RingElement) or number.parent().characteristic() != 0:
            return None
        if isinstance(number.parent(), ENCLOSURES):
            ends = {end.exact_rational() for end in parts(number)[0].endpoints()}
            return ends.pop() if len(ends) == 1 and not any(parts(number)[1:]) else None
        if number.parent().is_exact() or isinstance(number.parent(), SymbolicRing):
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
            raise TypeError(f"{name} must be an integer, not {shown(value)}")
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
    number = _as_rational(value)
    if number is None:
        raise TypeError(f"{name} must be a rational number, not {shown(value)}")
    return Fraction(int(number.numerator()), int(number.denominator()))


def positive_rational(value: Any, name: str) -> Fraction:
    number = rational(_unwrapped(value), name)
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


def items(value: Any, name: str, what: str, ordered: bool = True) -> Iterator[Any]:
    if ordered and isinstance(value, Set):
        raise TypeError(f"{name} must be {what} in order, not a set")
    is_endless = isinstance(value, Parent) and value not in Sets().Finite()
    try:
        if is_endless or isinstance(value, str | bytes | Mapping | RingElement):
            raise TypeError
        is_array = hasattr(value, "tolist") and not _has_floats(value)
        iterator = iter(value.tolist() if is_array else value)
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
