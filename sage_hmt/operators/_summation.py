r"""The summation operators of the paper's Section 5.1."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import prod
from typing import Any

from sage.rings.rational_field import QQ

from .._input import items
from .._input.numbers import as_element
from ..engine.work import Progress, deferring_interrupts
from ..weights import Footprint, converted, require_footprint, substituted, within_exponent_limit
from ._named import Delta, QStrict
from ._rings import (
    as_fraction,
    common_ring,
    flat_ring,
    require_variables,
    variable_name,
    weight_variable,
)

_SPLIT_TERMS = 10  # for each term of a sum, while the strict operator acts


def _sum_over(f: Any, x: Any, first: Any, last: Any) -> Any:
    """Sum Newton's series of ``f`` term by term."""
    ring, difference = f.parent(), Delta(x)
    antidifference, binomial, j = ring.zero(), x, 1
    while f:
        antidifference += f.subs({x: 0}) * binomial
        f, binomial, j = difference(f), binomial * (x - j) / (j + 1), j + 1
    return ring(antidifference.subs({x: last + 1}) - antidifference.subs({x: first}))


def _require_sum(f: Any, l: Sequence[Any]) -> None:
    """Each sum turns a power ``e`` of its variable into about ``2 e + 3`` terms in the limits."""
    degree = max(0, *(int(f.degree(x)) for x in l))
    terms = max(degree, prod(2 * max(int(f.lm().degree(x)), 0) + 3 for x in l))
    size = Footprint(_SPLIT_TERMS * terms, degree * degree.bit_length())
    require_footprint(size, "the sum", "use fewer variables or a lower degree")


@deferring_interrupts
@within_exponent_limit("the sum")
def _summation(f: Any, l: Sequence[Any], k: Sequence[Any], Q: Any, is_closed: bool) -> Any:
    l = list(items(l, "l", "a list of variables"))
    k = [as_element(limit) for limit in items(k, "k", "a list of limits")]
    names = [variable_name(x) for x in l]
    if len(k) != len(names) + 1:
        raise ValueError(f"k must have {len(names) + 1} entries, one more than l, not {len(k)}")
    if len(set(names)) < len(names):
        raise ValueError("the variables l must be distinct")
    if not names:
        return f
    Q = as_element(weight_variable(l[0], Q))
    f, denominator = as_fraction(f, "f")
    if denominator != 1:
        if any(Delta(x)(denominator) for x in l):
            raise ValueError("f must be a polynomial in the variables of summation")
        numerator = _summation(f, l, k, Q, is_closed)
        ring = common_ring(numerator, denominator)
        return converted(ring, numerator) / converted(ring, denominator)
    ring = common_ring(QQ, f, Q, *l, *k)
    require_variables(flat_ring(ring), names)
    # The limits are variables until the end, and so is Q, since we divide by it. While the
    # strict operator acts on a limit, its part as a lower limit has a variable of its own.
    spare = [f"summation{i}" for i in range(len(k) + 2)]
    wide = flat_ring(ring, tuple(spare))
    lower, weight, *limits = map(wide, spare)
    total, l = converted(wide, converted(ring, f)), [wide(name) for name in names]
    _require_sum(total, l)
    with Progress("sums", len(l)) as progress:
        for x, (first, last) in zip(l, pairwise(limits), strict=True):
            total = QStrict(first, lower, weight)(_sum_over(total, x, lower, last))
            total = total.subs({lower: first})
            progress.advance()
    if is_closed:
        total = QStrict(limits[-1], lower, weight)(total) // weight
    values = [converted(wide, converted(ring, value)) for value in (Q, *k)]
    point = dict(zip([weight, *limits], values, strict=True))
    flat = flat_ring(ring)
    terms = substituted(total, point).dict().items()
    return converted(ring, flat({tuple(key)[: flat.ngens()]: c for key, c in terms}))


def QSum(f: Any, l: Sequence[Any], k: Sequence[Any], Q: Any = None) -> Any:
    r"""
    Apply the summation operator to a polynomial.

    It sums `f` over `l_1 < \dots < l_{n-1}` with `k_i \le l_i \le k_{i+1}`, with a factor `Q` for
    each `k_i < l_i < k_{i+1}`. The result is the polynomial in the limits that equals this sum
    whenever they are strictly increasing integers.

    INPUT:

    - ``f`` -- a polynomial
    - ``l`` -- the `n-1` variables of summation
    - ``k`` -- the `n` limits: numbers or polynomials
    - ``Q`` -- by default the variable of that name

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<l, k1, k2, Q> = QQ[]
        sage: op.QSum(1, [l], [k1, k2])
        -k1*Q + k2*Q - Q + 2
        sage: op.QSum(l^2, [l], [1, 4])
        13*Q + 17
    """
    return _summation(f, l, k, Q, True)


def QSumAlt(f: Any, l: Sequence[Any], k: Sequence[Any], Q: Any = None) -> Any:
    r"""
    Apply the alternative summation operator to a polynomial.

    It differs from :func:`QSum` in that the last limit is a bound: `l_{n-1} = k_n` brings a
    factor `Q` too, and `k_{n-1} = k_n` is allowed.

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<l, k, b, Q> = QQ[]
        sage: op.QSumAlt(1, [l], [k, b])
        -k*Q + b*Q + 1
    """
    return _summation(f, l, k, Q, False)
