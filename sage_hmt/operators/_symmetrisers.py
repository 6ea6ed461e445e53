r"""The symmetriser and the antisymmetriser of the paper's Definition 5.7."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations, permutations
from math import factorial
from typing import Any

from sage.structure.element import get_coercion_model

from .._input import items, shown
from .._input.numbers import FLOATS, as_element
from ..engine.work import WorkLimitError, deferring_interrupts, track
from ..weights import converted, exact, numbers_of, rounded, within_exponent_limit

_MOST_VARIABLES = 12  # their permutations take hours, and those of 13 days


@deferring_interrupts
@within_exponent_limit("the sum over permutations")
def _signed_sum(f: Any, variables: Iterable[Any], sign: int) -> Any:
    variables = list(items(variables, "variables", "a list of variables", ordered=False))
    if len(variables) > _MOST_VARIABLES:
        raise WorkLimitError(
            f"a sum over permutations takes up to {_MOST_VARIABLES} variables, not {len(variables)}"
        )
    f = as_element(f)
    ring = get_coercion_model().common_parent(f, *variables)
    f, generators = converted(ring, f), list(ring.gens())
    for x in variables:
        if x not in generators or variables.count(x) > 1:
            raise ValueError(f"{shown(x)} must be a variable of {ring}, and be listed once")
    if not variables:
        return f
    places = [generators.index(x) for x in variables]
    if isinstance(numbers_of(ring), FLOATS):
        return rounded(_sum_over_places(exact(f), places, sign), ring)
    return _sum_over_places(f, places, sign)


def _sum_over_places(f: Any, places: Sequence[int], sign: int) -> Any:
    generators, total = f.parent().gens(), f.parent().zero()
    for images in track(permutations(range(len(places))), "permutations", factorial(len(places))):
        arguments = list(generators)
        for place, image in zip(places, images, strict=True):
            arguments[place] = generators[places[image]]
        inversions = sum(a > b for a, b in combinations(images, 2))
        total += sign**inversions * f(*arguments)
    return total


def Sym(f: Any, variables: Iterable[Any]) -> Any:
    r"""
    Return the sum of `f` over all permutations of the variables.

    Here `f` is a polynomial, a Laurent polynomial or a rational function. At most 12 variables
    are permuted.

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<x, y, Q> = QQ[]
        sage: op.Sym(Q * x / y, [x, y])
        (x^2*Q + y^2*Q)/(x*y)
    """
    return _signed_sum(f, variables, 1)


def ASym(f: Any, variables: Iterable[Any]) -> Any:
    r"""
    Return the sum of `f` over all permutations of the variables, each with its sign.

    The arguments are as for :func:`Sym`.

    EXAMPLES::

        sage: from sage_hmt import calculus as op
        sage: R.<x, y, z> = QQ[]
        sage: op.ASym(y * z^2, [x, y, z]) == (y - x) * (z - x) * (z - y)
        True
    """
    return _signed_sum(f, variables, -1)
