"""Sizes and times as a message states them."""

from __future__ import annotations

from math import inf, log10

_BYTE_UNITS = (("bytes", 1), ("kB", 10**3), ("MB", 10**6), ("GB", 10**9), ("TB", 10**12))
_YEAR = 31557600
# Each unit with its seconds, and the seconds up to which it is used.
_TIME_UNITS = (
    ("ms", 1e-3, 0.1),
    ("s", 1, 99),
    ("minutes", 60, 5900),
    ("hours", 3600, 172800),
    ("days", 86400, 99 * 86400),
    ("years", _YEAR, inf),
)


def magnitude(number: int) -> str:
    """Return a natural number of any size, rounded if it is long.

    EXAMPLES::

        sage: from sage_hmt.engine.work import magnitude
        sage: magnitude(int(1234)), magnitude(int(3^100000))
        ('1234', '1.3e+47712')
    """
    if number < 10**15:
        return str(number)
    exponent, fraction = divmod(log10(number), 1)
    mantissa, _, carry = f"{10**fraction:.1e}".partition("e")
    return f"{mantissa}e+{int(exponent) + int(carry)}"


def size_in_words(count: int) -> str:
    """Return a number of bytes with its unit."""
    for unit, scale in _BYTE_UNITS:
        if count < 999 * scale:
            return f"{count / scale:.3g} {unit}"
    return f"{magnitude(max(count, 10**15))} bytes"


def time_in_words(seconds: float) -> str:
    """Return a time to two digits.

    EXAMPLES::

        sage: from sage_hmt.engine.work import time_in_words
        sage: [time_in_words(float(t)) for t in (0.0123, 45, 18000)]
        ['12 ms', '45 s', '5 hours']
    """
    for unit, scale, limit in _TIME_UNITS:
        if seconds < limit:
            return f"{float(f'{seconds / scale:.2g}'):g} {unit}"
    return "for ever"
