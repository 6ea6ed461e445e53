"""Powers, substitutions and conversions that give the right value or are refused.

Singular keeps an exponent in as few as 16 bits. Sage checks its products, but a substitution or a
change of ring wraps around, and a power of a constant becomes 0, all in silence. And GMP and FLINT
end the process if they are asked for a number that is too long, or run out of memory.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import starmap
from math import prod
from typing import Any

from sage.misc.misc_c import balanced_sum
from sage.rings.fraction_field_element import FractionFieldElement

from ..engine.work import WorkLimitError, memory_obstacle
from ._growth import POLYNOMIALS, Footprint, Growth, footprint, growth

_SAFE_EXPONENT = 2**16 - 1  # every ring holds it
_LARGEST_EXPONENT = 2**31 - 1  # beyond it Sage misreads exponents even where Singular holds them
_LONGEST_NUMBER = 2**36  # bits; GMP gives up at twice that
_TELLING_BITS = 1000  # a power of this length shows how fast the later ones grow


def _high_exponent(what: str) -> str:
    return (
        f"{what} needs an exponent that Sage's polynomial ring cannot hold; "
        f"in several variables the limit can be as low as {_SAFE_EXPONENT}"
    )


def ring_obstacle(size: Footprint, what: str) -> str | None:
    """Return why none of Sage's rings holds something, however much memory there is."""
    if size.degree > _LARGEST_EXPONENT:
        return _high_exponent(what)
    if size.bits > _LONGEST_NUMBER:
        return f"{what} needs a longer number than Sage can hold"
    return None


def require_footprint(size: Footprint, what: str, advice: str) -> None:
    if obstacle := ring_obstacle(size, what) or memory_obstacle(size.working_memory, what):
        raise WorkLimitError(f"{obstacle}; {advice}")


@contextmanager
def within_exponent_limit(what: str) -> Iterator[None]:
    """Turn Sage's terse complaint about an exponent into a refusal.

    EXAMPLES::

        sage: from sage_hmt.weights import within_exponent_limit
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
        raise WorkLimitError(_high_exponent(what)) from error


def power(base: Any, exponent: int) -> Any:
    """Return a power with a nonnegative exponent, by products alone.

    EXAMPLES::

        sage: from sage_hmt.weights import power
        sage: power(QQ['a,b,c,d'](-1), 10^30 + 1)
        -1
    """
    if exponent == 0:
        return base**0
    result = base
    for digit in f"{int(exponent):b}"[1:]:
        result = result * result
        if digit == "1":
            result = result * base
    return result


def _growth_of_power(base: Any, exponent: int) -> Growth:
    """An algebraic number may be a root of unity, or grow from short digits: square it to see."""
    own = growth(base)
    if own.degrees or exponent <= 1:
        return own
    bits, reached = own.bits, 1
    while 2 * reached <= min(exponent, _LONGEST_NUMBER) and bits < _TELLING_BITS:
        base, reached = base * base, 2 * reached
        bits = growth(base).bits
    return replace(own, bits=bits / reached if bits >= _TELLING_BITS else 0.0)


def require_product(powers: Sequence[tuple[Any, int]], what: str, copies: int = 1) -> None:
    """Refuse a product of powers if so many copies of it cannot be computed.

    EXAMPLES::

        sage: from sage_hmt.weights import require_product
        sage: require_product([(CyclotomicField(3).gen(), 10r**18r)], 'the power')
        sage: require_product([(2, 10r**18r)], 'the power')
        Traceback (most recent call last):
        ...
        WorkLimitError: the power needs a longer number than Sage can hold; ...
    """
    if sum(exponent for _, exponent in powers) > 1:
        size = footprint((_growth_of_power(base, exponent), exponent) for base, exponent in powers)
        size = size._replace(terms=copies * size.terms)
        require_footprint(size, what, "use fewer factors or lower exponents")


def multiplied_out(powers: Sequence[tuple[Any, int]], ring: Any, what: str) -> tuple[Any, Any]:
    """Return the numerator and the denominator of a product of powers, or refuse to begin.

    EXAMPLES::

        sage: from sage_hmt.weights import multiplied_out
        sage: R.<x, y> = QQ[]
        sage: multiplied_out([(x + 1, 2r), (y, -3r)], R, 'the product')
        (x^2 + 2*x + 1, y^3)
    """
    halves = [[(base, sign * e) for base, e in powers if sign * e > 0] for sign in (1, -1)]
    for half in halves:
        require_product(half, what)
    with within_exponent_limit(what):
        top, bottom = (prod(starmap(power, half), start=ring.one()) for half in halves)
    return top, bottom


def checked_power(base: Any, exponent: int, what: str) -> Any:
    return multiplied_out([(base, exponent)], base.parent(), what)[0]


def converted(ring: Any, value: Any) -> Any:
    """Return ``ring(value)``, unless an exponent does not fit.

    EXAMPLES::

        sage: from sage_hmt.weights import converted
        sage: converted(QQ['a,b,c,d'], QQ['a,b'].gen()^70000)
        Traceback (most recent call last):
        ...
        WorkLimitError: the common ring needs an exponent that Sage's polynomial ring ...
    """
    if not hasattr(value, "parent") or value.parent() is ring:
        return ring(value)
    with within_exponent_limit("the common ring"):
        result = ring(value)
    if isinstance(result, (*POLYNOMIALS, FractionFieldElement)):
        high = {x: e for x, e in growth(value).degrees.items() if e > _SAFE_EXPONENT}
        if any(growth(result).degrees.get(x, 0) < e for x, e in high.items()):  # it wrapped around
            raise WorkLimitError(_high_exponent("the common ring"))
    return result


def substituted(f: Any, values: Mapping[Any, Any]) -> Any:
    """Put elements of a multivariate ring for some of its variables, all at the same time.

    EXAMPLES::

        sage: from sage_hmt.weights import substituted
        sage: R.<a, b, c, d> = QQ[]
        sage: substituted(a^2 * b, {a: b + 1, b: a})
        a*b^2 + 2*a*b + a
        sage: substituted(a^40000, {a: b^2})
        Traceback (most recent call last):
        ...
        WorkLimitError: the substitution needs an exponent that Sage's polynomial ring ...
    """
    ring, what = f.parent(), "the substitution"
    arguments = [values.get(x, x) for x in ring.gens()]
    powers = [(growth(x), max(int(e), 0)) for x, e in zip(arguments, f.degrees(), strict=True)]
    size = footprint(powers, f.number_of_terms())
    require_footprint(size, what, "use smaller values")
    with within_exponent_limit(what):
        if max(size.degree, *(e for _, e in powers)) <= _SAFE_EXPONENT:
            return ring(f(*arguments))
        terms = []
        for exponents, c in f.dict().items():
            term = ring(c)
            for x, exponent in zip(arguments, exponents, strict=True):
                term *= power(x, exponent)
            terms.append(term)
        return balanced_sum(terms, ring.zero())
