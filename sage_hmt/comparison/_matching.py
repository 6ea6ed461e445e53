"""Which variable of a weight each variable of a typed polynomial stands for."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ..weights import KNOWN_WEIGHTS
from ._tables import Table

Roles = dict[str, str]  # the variable of a weight, by the name in a table
_KNOWN = {*"".join(KNOWN_WEIGHTS)}


def with_names(table: Table, side: str, weights: Sequence[str]) -> Table:
    """Give a list or a dictionary the variables of the first weight that has as many."""
    if table.names is not None:
        return table
    count = max(map(len, table.terms), default=1)
    if names := next((name for name in (*weights, *KNOWN_WEIGHTS) if len(name) == count), None):
        return table._replace(names=names)
    raise ValueError(f"{side} has {count} exponents in each key, and no weight has so many")


def _by_name(table: Table, in_play: Collection[str]) -> Roles:
    """Return the roles that the names themselves give. Of small letters, p and q always count."""
    names = table.names or ()
    declared, used = {x.upper() for x in names}, {x.upper() for x in table.used}
    for weight in map(set, KNOWN_WEIGHTS):
        if declared == weight == {*"PQ"} or (
            len(weight) > 2 and (declared == weight or (len(used) > 2 and used <= weight))
        ):
            return {x: x.upper() for x in names if x.upper() in weight}
    meant = {x: x.upper() if x in ("p", "q") else x for x in names}
    return {x: variable for x, variable in meant.items() if variable in in_play}


def _by_position(names: Sequence[str], side: str) -> Roles:
    """One variable stands for Q. Of two, the first stands for P unless a name says otherwise."""
    if len(names) > 2:
        raise ValueError(
            f"{side} must have one or two variables, not {len(names)}, unless they are those of a "
            "weight"
        )
    ordered = sorted(names, key=lambda name: {"P": -1, "Q": 1}.get(name.upper(), 0))
    return dict(zip(ordered, "PQ"[2 - len(names) :], strict=True))


def roles_of(tables: dict[str, Table], in_play: Collection[str]) -> dict[str, Roles]:
    """Return the roles for each side. The variables ``in_play`` are matched by name.

    EXAMPLES::

        sage: from sage_hmt.comparison._matching import roles_of
        sage: from sage_hmt.comparison._tables import read_table
        sage: R.<S, T> = ZZ[]
        sage: [roles_of({'left': read_table(S + T, 'left')}, weight) for weight in ('QRST', 'PQ')]
        [{'left': {'S': 'S', 'T': 'T'}}, {'left': {'S': 'P', 'T': 'Q'}}]
    """
    roles = {}
    for side, table in tables.items():
        own = roles[side] = _by_name(table, in_play)
        if others := [x for x in table.used if x not in own]:
            if {own.get(x, "Q") for x in table.used} - {*"PQ"}:
                raise ValueError(f"the variable {others[0]} of {side} belongs to no weight")
            # A name that both sides declare must mean the same on both.
            sharing = [t for t in tables.values() if {*others} & {*(t.names or ())}]
            names = dict.fromkeys(x for t in sharing for x in t.names or () if x in t.used)
            found = _by_position([*names], side)
            roles[side] = {x: found[x] for x in table.names or () if x in found}
        elif not own:
            roles[side] = {"": "Q"}  # a constant
    return roles


def common_variables(left: Roles, right: Roles) -> str:
    """Return the variables that two tables share, in the order of a weight that has them."""
    common = {*left.values()} & {*right.values()}
    if not common:
        raise ValueError(
            f"the variables {', '.join(left)} on the left cannot be matched with "
            f"{', '.join(right)} on the right; name the weights, or rename them"
        )
    order = next((name for name in KNOWN_WEIGHTS if common <= {*name}), sorted(common))
    return "".join(x for x in order if x in common)


def variables_in_play(tables: Sequence[Table]) -> set[str]:
    """Two polynomials in nothing but the variables of weights are matched by name."""
    is_known = all(t.names is not None and {*t.used} <= _KNOWN | {"p", "q"} for t in tables)
    return _KNOWN if is_known else set()
