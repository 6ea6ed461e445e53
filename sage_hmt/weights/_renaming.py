"""Values that are single terms of a polynomial ring, as in ``Q=q``: only the exponents move."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial
from typing import Any, NamedTuple

from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial

from ..rings import exponent_tuple, power
from ._numbers import Monomials, sage_number
from ._rings import polynomial


class Term(NamedTuple):
    coefficient: Any
    exponents: tuple[int, ...]


def as_term(value: Any) -> Term | None:
    """Return a polynomial with one term. A constant counts only if its powers do not grow."""
    if not isinstance(value, Polynomial | MPolynomial) or not hasattr(value, "dict"):
        return None
    if not value.parent().is_exact() or len(terms := value.dict()) != 1:
        return None
    [(key, coefficient)] = terms.items()
    term = Term(coefficient, exponent_tuple(key))
    return term if any(term.exponents) or coefficient in (1, -1) else None


def renamed(terms: Monomials, values: Sequence[Term | None], ring: Any) -> Any:
    """Return the value of the terms. ``None`` stands for a variable that does not occur in them.

    EXAMPLES::

        sage: from sage_hmt.weights._renaming import as_term, renamed
        sage: R.<t> = ZZ[]
        sage: renamed({(1r, 0r): 5r, (0r, 2r): 1r}, [as_term(t^2), as_term(-3 * t)], R)
        14*t^2
    """
    used = [
        (place, term, cache(partial(power, term.coefficient)), term.coefficient != 1)
        for place, term in enumerate(values)
        if term is not None
    ]
    result: dict[tuple[int, ...], Any] = {}
    origin = (0,) * ring.ngens()
    for key, plain in terms.items():
        c, exponents = sage_number(plain), origin
        for place, term, scale, is_scaled in used:
            degree = key[place]
            exponents = tuple(
                [a + degree * b for a, b in zip(exponents, term.exponents, strict=True)]
            )
            if is_scaled:
                c = c * scale(degree)
        result[exponents] = result[exponents] + c if exponents in result else c
    return polynomial(ring, result)
