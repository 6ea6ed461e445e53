"""The steps of a constant term, and the states that they reach. The names are doc/subsets.rst's.

After ``r`` steps a state is a set of ``m - r`` exponents below ``m``. The others are its holes.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

HALVED, WHOLE = range(2)  # the tables of tables.h


class Factor(NamedTuple):
    """``z^(entry + z_exponent) (one + (x + Qx Q + Px P) x)``, like ``hmt_subset_factor``."""

    entry: int  # by its index
    z_exponent: int
    one: int
    x: int = 0
    Qx: int = 0
    Px: int = 0


class SubsetStep(NamedTuple):
    """The constant term in one variable. ``hmt_subset_step`` in entry.h has the same fields.

    With ``f`` the sum of its factors times ``U^u_exponent``, the number ``c(a, i)`` is the
    coefficient of ``x^degree`` in ``f y^a ratio^i``.
    """

    holes: int  # afterwards
    top: int  # the highest place of a hole
    degree: int
    u_exponent: int
    first_factor: int
    factors: int
    source: int  # where the old vector begins, among all states
    target: int  # and the new one
    states: int  # how many it reaches
    is_added: bool  # to what the steps from the target's other sources have left
    output: int  # that the target is, or -1

    @property
    def width(self) -> int:
        """How many values of ``i`` matter: only the exponents below a hole can be raised."""
        return self.top + 2 - self.holes


class SubsetPlan(NamedTuple):
    """All that the kernel and its twin need. There are no steps if every result is zero."""

    table: int
    variables: int
    entries: tuple[int, ...]
    factors: tuple[Factor, ...]
    steps: tuple[SubsetStep, ...]
    limits: tuple[int, ...]  # the highest place of each hole, from the lowest
    longest: int  # of the vectors
    states: int  # in all vectors that are kept at one time
    outputs: int

    @property
    def terms(self) -> int:
        """How many terms of a series matter."""
        return 1 + max(step.degree for step in self.steps)


@dataclass(eq=False)
class Vector:
    """A vector that a plan will compute."""

    holes: int = 0
    top: int = -1


class _Move(NamedTuple):
    source: Vector
    target: Vector
    top: int
    degree: int
    u_exponent: int
    factors: Sequence[Factor]


class PlanBuilder:
    """Collects steps, drops those that lead to no result, and finds a place for each vector.

    EXAMPLES:

    Whole triangles reach all subsets, in two vectors that take turns::

        sage: from sage_hmt.engine.subsets._plan import WHOLE, Factor, PlanBuilder
        sage: builder = PlanBuilder(WHOLE, 4r, [0r])
        sage: vector = builder.start
        sage: for r in range(4):
        ....:     vector = builder.step(vector, None, 3r, 0r, [Factor(0r, 0r, 1r)])
        sage: [(step.states, step.source, step.target) for step in builder.plan([vector]).steps]
        [(4, 0, 6), (6, 6, 0), (4, 0, 6), (1, 6, 0)]
    """

    def __init__(self, table: int, variables: int, entries: Sequence[int]) -> None:
        self._table, self._variables, self._entries = table, variables, (*entries,)
        self.start = Vector()
        self._moves: list[_Move] = []

    def step(
        self,
        source: Vector | None,
        target: Vector | None,
        degree: int,
        u_exponent: int,
        factors: Sequence[Factor],
    ) -> Vector | None:
        """Add a step from ``source`` to ``target``, and return the sum. ``None`` is zero."""
        room = degree - (not any(factor.one for factor in factors))
        if source is None or room < 0:
            return target
        top = max(room // 2 if self._table == HALVED else room, source.top)  # y is x^2/z or x
        if top < source.holes:
            return target
        target = target or Vector(source.holes + 1)
        target.top = max(target.top, top)
        self._moves.append(_Move(source, target, top, degree, u_exponent, factors))
        return target

    def _useful_moves(self, results: Sequence[Vector]) -> list[_Move]:
        needed, moves = {*results}, []
        for move in reversed(self._moves):
            if move.target in needed:
                needed.add(move.source)
                moves.append(move)
        return moves[::-1]

    def _places(
        self, moves: Sequence[_Move], sizes: Sequence[int]
    ) -> tuple[dict[Vector, int], int]:
        """Return where each vector begins, and the length of all. One may follow another."""
        last_use = {vector: i for i, move in enumerate(moves) for vector in move[:2]}
        slots, lengths, free = {self.start: 0}, [1], list[int]()
        for i, (source, target, *_) in enumerate(moves):
            if target not in slots:
                if not free:
                    free.append(len(lengths))
                    lengths.append(0)
                slot = slots[target] = free.pop()
                lengths[slot] = max(lengths[slot], sizes[target.holes])
            free += [slots[vector] for vector in (source, target) if last_use[vector] == i]
        starts = [0, *accumulate(lengths)]
        return {vector: starts[slot] for vector, slot in slots.items()}, starts[-1]

    def plan(self, results: Sequence[Vector]) -> SubsetPlan:
        """Return the plan whose outputs are these vectors, in which all exponents are holes."""
        moves, m = self._useful_moves(results), self._variables
        tops = [0] * m
        for move in moves:
            tops[move.source.holes] = max(tops[move.source.holes], move.top)
        limits = (*accumulate(tops, max),)  # holes only ever move down
        counts = [[1] * (m + 1)]  # counts[r][k] states have r holes, all below k
        for limit in limits:
            counts.append([0, *accumulate(counts[-1][h] if h <= limit else 0 for h in range(m))])
        sizes = [row[-1] for row in counts]
        places, states = self._places(moves, sizes)
        outputs = {vector: k for k, vector in enumerate(results)}
        steps, factors, filled = [], list[Factor](), set[Vector]()
        for source, target, top, degree, u_exponent, own in moves:
            step = SubsetStep(
                holes=target.holes,
                top=top,
                degree=degree,
                u_exponent=u_exponent,
                first_factor=len(factors),
                factors=len(own),
                source=places[source],
                target=places[target],
                states=counts[target.holes][top + 1],
                is_added=target in filled,
                output=outputs.get(target, -1),
            )
            steps.append(step)
            factors += own
            filled.add(target)
        return SubsetPlan(
            table=self._table,
            variables=m,
            entries=self._entries,
            factors=(*factors,),
            steps=(*steps,),
            limits=limits,
            longest=max(sizes),
            states=states,
            outputs=len(results),
        )
