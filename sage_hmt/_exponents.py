"""Staying within the exponents that Sage's polynomials in several variables can hold.

Singular keeps an exponent in as few as 16 bits. Sage checks products, but a substitution wraps
around, and a power of a constant becomes 0, in silence. So we build both from products.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .engine.work import WorkLimitError

SAFE_EXPONENT = 2**16 - 1  # every ring holds it
LARGEST_EXPONENT = 2**31 - 1  # beyond it Sage misreads exponents even where Singular holds them


def too_large(what: str) -> WorkLimitError:
    return WorkLimitError(
        f"{what} needs an exponent that Sage's polynomial ring cannot hold; "
        f"in several variables the limit can be as low as {SAFE_EXPONENT}"
    )


@contextmanager
def within_exponent_limit(what: str) -> Iterator[None]:
    """Turn Sage's terse complaint about an exponent into a refusal.

    EXAMPLES::

        sage: from sage_hmt._exponents import within_exponent_limit
        sage: R.<a, b, c, d> = ZZ[]
        sage: with within_exponent_limit('the square'):
        ....:     (a^40000)^2
        Traceback (most recent call last):
        ...
        WorkLimitError: the square needs an exponent that Sage's polynomial ring cannot hold; ...
    """
    try:
        yield
    except OverflowError as error:
        raise too_large(what) from error


def power(base: Any, exponent: int) -> Any:
    """Return a power with a nonnegative exponent, by products alone.

    EXAMPLES::

        sage: from sage_hmt._exponents import power
        sage: power(QQ['a,b,c,d'](-1), 10^30 + 1)
        -1
    """
    if exponent == 0:
        return base.parent().one()
    result = base
    for digit in f"{int(exponent):b}"[1:]:
        result = result * result
        if digit == "1":
            result = result * base
    return result
