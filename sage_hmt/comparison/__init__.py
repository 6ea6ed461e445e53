r"""Comparing two generating functions."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import get_coercion_model
from sage.structure.parent import Parent

from .._public import public
from ..algorithms import Job, in_order
from ..category import WeightedFiniteSets
from ..engine.work import deferring_interrupts
from ..operators import is_polynomial_ring
from ..weights import (
    KNOWN_WEIGHTS,
    Weights,
    adjoined,
    plain_number,
    polynomial,
    projected,
    weight_named,
    within_exponent_limit,
)
from ._matching import Roles, common_variables, roles_of, variables_in_play, with_names
from ._tables import Table, read_table


@public
@dataclass(frozen=True, repr=False)
class Comparison:
    r"""
    Two generating functions ``left`` and ``right``; true if they are equal.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: result = compare_generating_functions(VSASMatrices(5), VSASTriangles(5))
        sage: bool(result), result.left, result.right
        (True, Q + 2, Q + 2)
    """

    left: Any
    right: Any
    _note: str = ""  # which variables of a typed polynomial were put to 1

    def __reduce__(self) -> tuple[Any, ...]:
        return Comparison, (self.left, self.right, *filter(None, [self._note]))

    def __bool__(self) -> bool:
        return self.first_difference() is None

    def first_difference(self) -> tuple[Any, Any, Any] | None:
        r"""
        Return the least monomial that differs and its two coefficients, or ``None``.

        Monomials are ordered by degree, then as Sage orders them. For two dictionaries, return the
        least key that differs and its two values, where a missing key has the value 0.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: result = compare_generating_functions(VSASTrapezoids(6, 3), VSASTrapezoids(6, 5))
            sage: result.first_difference()
            (Q, 5, 8)
        """
        if isinstance(self.left, Mapping):
            keys = in_order({**self.left, **self.right})
            triples = ((key, self.left.get(key, 0), self.right.get(key, 0)) for key in keys)
            return next((triple for triple in triples if triple[1] != triple[2]), None)
        if self.left == self.right:
            return None
        difference = self.left - self.right
        ring = difference.parent()  # a typed side may have other coefficients
        if not is_polynomial_ring(ring):
            return ZZ.one(), self.left, self.right
        monomial = difference.monomials()[-1]
        left, right = (ring(f).monomial_coefficient(monomial) for f in (self.left, self.right))
        return monomial, left, right

    def __repr__(self) -> str:
        difference = self.first_difference()
        if isinstance(self.left, Mapping):
            keys = len({**self.left, **self.right})
            agreement, subject = f"dictionaries agree in all {keys} keys", "values at {!s}"
        elif is_polynomial_ring(self.left.parent()):
            agreement = f"generating functions agree in all {self.left.number_of_terms()} terms"
            subject = "coefficients of {!s}"
        else:
            agreement, subject = "values agree", "values"
        if difference is None:
            return f"The {agreement}{self._note}"
        place, left, right = difference
        sides = f"{left!s} on the left, {right!s} on the right"
        return f"The {subject.format(place)} differ: {sides}{self._note}"


def _is_set(value: Any) -> bool:
    return isinstance(value, Parent) and value in WeightedFiniteSets() and bool(value._weight_names)


def _plain_keys(table: Mapping[Any, Any]) -> dict[Any, Any]:
    """The keys of a polynomial's ``dict()`` only look like tuples."""
    return {(*key,) if hasattr(key, "nonzero_values") else key: c for key, c in table.items()}


def _shared_weight(family: Any, table: Table, roles: Roles) -> str:
    """Return the weight of a set in which to compare it with a table."""
    names = sorted(family._weight_names, key=len)
    used = {roles[x] for x in table.used} & {*"".join(names)}
    fitting = [name for name in names if used <= {*name}] or names
    declared = [name for name in fitting if {*name} <= {*roles.values()}]
    return str(declared[-1] if declared else fitting[0])


def _default_weight(sets: dict[str, Any], tables: dict[str, Table], roles: dict[str, Roles]) -> str:
    if not sets:
        return common_variables(roles["left"], roles["right"])
    if not tables:
        left, right = (family._weight_names[0] for family in sets.values())
        return str(left) if left == right else "Q"
    (family,), ((side, table),) = sets.values(), tables.items()
    return _shared_weight(family, table, roles[side])


def _polynomial(table: Table, roles: Roles, request: Weights, has_values: bool) -> Any:
    """Return a table in the variables of the request, with 1 for the others."""
    variables = [roles.get(name, "") for name in table.names or ()]
    terms: dict[Any, Any] = projected(table.terms, variables, request.name)
    base = get_coercion_model().common_parent(ZZ, *{c.parent() for c in table.terms.values()})
    if has_values and base not in (ZZ, QQ):
        raise ValueError("values can be put only into a polynomial with rational coefficients")
    if has_values:
        return request.evaluate({key: plain_number(c) for key, c in terms.items()})
    if base is QQ and all(c in ZZ for c in table.terms.values()):
        base = ZZ
    with within_exponent_limit("the polynomial"):
        return polynomial(adjoined(base, request.name), {k: base(c) for k, c in terms.items()})


def _on(side: str, work: Callable[..., Any], *arguments: Any) -> Any:
    """Do something for one side, and name that side in a refusal."""
    try:
        return work(*arguments)
    except (TypeError, ValueError) as refusal:
        raise type(refusal)(f"on the {side}, {refusal}") from None


@deferring_interrupts
def compare_generating_functions(
    left: Any,
    right: Any,
    weights: str | None = None,
    *,
    algorithm: str | None = None,
    executor: Executor | None = None,
    **values: Any,
) -> Comparison:
    r"""
    Compare two generating functions, each computed on its own.

    If either side is too large, the comparison is refused before the other is started.

    INPUT:

    - ``left``, ``right`` -- each one of

      - a set with a `Q`-weight
      - a polynomial over an exact ring, which may be factored or symbolic. Its degree may be up to
        `10^6`, and a formula may expand to 100 MB.
      - the list of the coefficients of `1, Q, Q^2, \dots`, or one such list for each power of `P`
      - a dictionary. Two of them are compared key by key; against anything else, the keys are
        exponents, as in ``f.dict()``.

    - ``weights`` -- as for ``generating_function``. Two sets are compared in their default weight
      if it is the same, and otherwise in ``'Q'``. A polynomial is compared in the variables that
      the other side has too. Any other is put to 1, and the verdict says so.
    - ``algorithm``, ``executor``, and values such as ``Q=2`` -- as for ``generating_function``

    The variables of a weight are matched by name. Any other name, such as ``x`` or ``t``, stands
    for `Q`; of two, the first stands for `P`, unless one is called ``p`` or ``q``.

    EXAMPLES:

    Symmetric triangles and matrices :ref:`agree <equinumerosity>`::

        sage: from sage_hmt import *
        sage: compare_generating_functions(VSASTriangles(21), VSASMatrices(21))
        The generating functions agree in all 46 terms
        sage: compare_generating_functions(VSASTrapezoids(4, 3), VSASTrapezoids(4, 7))
        The coefficients of Q differ: 1 on the left, 3 on the right

    A table from a paper can be checked as it is printed::

        sage: compare_generating_functions(VSASMatrices(7), 6 + 13*x + 6*x^2 + x^3)
        The generating functions agree in all 4 terms
        sage: compare_generating_functions([6, 13, 8, 1], VSASMatrices(7))
        The coefficients of Q^2 differ: 8 on the left, 6 on the right

    All trapezoids have a fourfold polynomial too::

        sage: S, T = AlternatingSignTrapezoids(2, 3), AlternatingSignTrapezoids(2, 4)
        sage: compare_generating_functions(S, T, 'fourfold')
        The coefficients of Q*R differ: 1 on the left, 2 on the right
        sage: compare_generating_functions(S.fourfold_generating_function(), VSASMatrices(3))
        The coefficients of 1 differ: 6 on the left, 1 on the right, with R = S = T = 1 on the left

    Distributions of statistics can be compared too::

        sage: compare_generating_functions(S.distribution(lambda x: len(x.ten_columns())),
        ....:     S.partner().distribution(lambda x: x.t_statistic()))
        The values at 0 differ: 5 on the left, 6 on the right
    """
    has_values = any(value is not None for value in values.values())
    if isinstance(left, Mapping) and isinstance(right, Mapping):
        if values or (weights, algorithm, executor) != (None, None, None):
            raise TypeError("two dictionaries are compared as they are, with no further argument")
        return Comparison(_plain_keys(left), _plain_keys(right))
    sides = {"left": left, "right": right}
    sets = {side: value for side, value in sides.items() if _is_set(value)}
    own = [name for family in sets.values() for name in family._weight_names]
    named = [] if weights is None else [weight_named(weights, [*KNOWN_WEIGHTS, *own])]
    tables = {side: read_table(sides[side], side) for side in sides if side not in sets}
    in_play = {*"".join([*named, *own, *values])}
    in_play |= set() if sets else variables_in_play([*tables.values()])
    tables = {side: with_names(table, side, [*named, *own]) for side, table in tables.items()}
    roles = roles_of(tables, in_play)
    weight = named[0] if named else _default_weight(sets, tables, roles)
    # A value may ask for a larger weight than the default.
    larger = [] if named else [name for name in (*own, *KNOWN_WEIGHTS) if {*weight} <= {*name}]
    request = Weights([weight, *larger], None, executor, values)

    def job(family: Any) -> Job:
        return Job(family, family._request(request.name, executor, **values), algorithm)

    jobs = {side: _on(side, job, family) for side, family in sets.items()}
    results, note = {}, ""
    for side, table in tables.items():
        results[side] = _on(side, _polynomial, table, roles[side], request, has_values)
        if ones := [x for x in table.used if roles[side][x] not in request.name]:
            note += f", with {' = '.join(ones)} = 1 on the {side}"
    results |= {side: job.run() for side, job in jobs.items()}
    try:
        get_coercion_model().common_parent(*results.values())
    except TypeError:
        rings = " and ".join(str(results[side].parent()) for side in sides)
        raise TypeError(f"the two sides must lie in a common ring, not in {rings}") from None
    return Comparison(results["left"], results["right"], note)
