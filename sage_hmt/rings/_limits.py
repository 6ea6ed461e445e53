"""Powers, substitutions and conversions that give the right value or are refused.

Singular keeps an exponent in as few as 16 bits. Sage checks its products, but a substitution or a
change of ring wraps around, and a power of a constant becomes 0, all in silence. And GMP ends the
process if it is asked for a number that is too long.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from sage.misc.misc_c import balanced_sum
from sage.rings.fraction_field_element import FractionFieldElement

from ..engine.work import WorkLimitError, require_memory
from ._growth import POLYNOMIALS, Growth, Size, growth, size_of_sum

_SAFE_EXPONENT = 2**16 - 1  # every ring holds it
_LARGEST_EXPONENT = 2**31 - 1  # beyond it Sage misreads exponents even where Singular holds them
_LONGEST_NUMBER = 2**36  # bits; GMP gives up at twice that
_SCRATCH = 6  # a long product needs this many times its own size
_TELLING_BITS = 1000  # a power of this length shows how fast the later ones grow


def _too_large(what: str) -> WorkLimitError:
    return WorkLimitError(
        f"{what} needs an exponent that Sage's polynomial ring cannot hold; "
        f"in several variables the limit can be as low as {_SAFE_EXPONENT}"
    )


def require_exponent(exponent: int, what: str) -> None:
    """Refuse an exponent that no ring holds."""
    if exponent > _LARGEST_EXPONENT:
        raise _too_large(what)


def working_memory(size: Size) -> int:
    """Return the bytes for computing something of this size by sums and products."""
    return 2 * size.memory + _SCRATCH * size.bits // 8


def require_size(size: Size, what: str, advice: str) -> None:
    require_memory(working_memory(size), what, advice)
    if size.bits > _LONGEST_NUMBER:
        raise WorkLimitError(f"{what} needs a longer number than Sage can hold; {advice}")


@contextmanager
def within_exponent_limit(what: str) -> Iterator[None]:
    """Turn Sage's terse complaint about an exponent into a refusal.

    EXAMPLES::

        sage: from sage_hmt.rings import within_exponent_limit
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
        raise _too_large(what) from error


def power(base: Any, exponent: int) -> Any:
    """Return a power with a nonnegative exponent, by products alone.

    EXAMPLES::

        sage: from sage_hmt.rings import power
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


def require_power(base: Any, exponent: int, what: str, copies: int = 1) -> None:
    """Refuse a power if so many copies of it cannot be stored.

    EXAMPLES::

        sage: from sage_hmt.rings import require_power
        sage: require_power(CyclotomicField(3).gen(), 10r**18r, 'the power')
        sage: require_power(2, 10r**18r, 'the power')
        Traceback (most recent call last):
        ...
        WorkLimitError: the power needs about ... of memory, ...
    """
    if exponent <= 1:
        return
    own = growth(base)
    require_exponent(own.degree * exponent, what)
    bits = own.bits
    if not own.degrees:  # an algebraic number may be a root of unity, or grow from short digits
        reached = 1
        while 2 * reached <= exponent and 2 * reached <= _LONGEST_NUMBER and bits < _TELLING_BITS:
            base, reached = base * base, 2 * reached
            bits = growth(base).bits
        bits = bits / reached if bits >= _TELLING_BITS else 0.0
    size = size_of_sum([(Growth(bits, own.terms, own.degrees, own.dense), exponent)])
    require_size(size._replace(terms=copies * size.terms), what, "use a lower exponent")


def checked_power(base: Any, exponent: int, what: str) -> Any:
    require_power(base, exponent, what)
    with within_exponent_limit(what):
        return power(base, exponent)


def _has_wrapped(before: Any, after: Any) -> bool:
    """Return whether a polynomial has lost a high exponent on its way into another ring."""
    if isinstance(after, FractionFieldElement):
        if not isinstance(before, FractionFieldElement):
            return _has_wrapped(before, after.numerator())
        in_numerator = _has_wrapped(before.numerator(), after.numerator())
        return in_numerator or _has_wrapped(before.denominator(), after.denominator())
    if not isinstance(after, POLYNOMIALS):
        return False
    high = {x: e for x, e in growth(before).degrees.items() if e > _SAFE_EXPONENT}
    return any(growth(after).degrees.get(x, 0) < e for x, e in high.items())


def converted(ring: Any, value: Any) -> Any:
    """Return ``ring(value)``, unless an exponent does not fit.

    EXAMPLES::

        sage: from sage_hmt.rings import converted
        sage: converted(QQ['a,b,c,d'], QQ['a,b'].gen()^70000)
        Traceback (most recent call last):
        ...
        WorkLimitError: the common ring needs an exponent that Sage's polynomial ring ...
    """
    if not hasattr(value, "parent") or value.parent() is ring:
        return ring(value)
    with within_exponent_limit("the common ring"):
        result = ring(value)
    if _has_wrapped(value, result):
        raise _too_large("the common ring")
    return result


def substituted(f: Any, values: Mapping[Any, Any]) -> Any:
    """Put elements of a multivariate ring for some of its variables, all at the same time.

    EXAMPLES::

        sage: from sage_hmt.rings import substituted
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
    require_size(size_of_sum(powers, f.number_of_terms()), what, "use smaller values")
    highest = sum(g.degree * e for g, e in powers)
    require_exponent(highest, what)
    with within_exponent_limit(what):
        if max(highest, *(e for _, e in powers)) <= _SAFE_EXPONENT:
            return ring(f(*arguments))
        terms = []
        for exponents, c in f.dict().items():
            term = ring(c)
            for x, exponent in zip(arguments, exponents, strict=True):
                term *= power(x, exponent)
            terms.append(term)
        return balanced_sum(terms, ring.zero())
