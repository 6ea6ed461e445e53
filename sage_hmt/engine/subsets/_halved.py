"""The plan for halved trees, for sums of them, and for their refinements."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from ._plan import HALVED, Factor, PlanBuilder, SubsetPlan, Vector

_Vectors = dict[int, tuple[Vector | None, Vector | None]]  # T and B, by the steps taken


class Diagonal(NamedTuple):
    """A diagonal of a halved tree."""

    entry: int  # the lowest
    cut: int  # how many entries are deleted below that
    is_equal: bool | None = None  # its two lowest entries; if this is None, P counts their equality
    is_optional: bool = False  # the trees without this diagonal count too


class KeyedBy(Enum):
    """Which diagonals make up the key of a refinement."""

    NOTHING, PRESENCE, EQUALITY = range(3)


class Output(NamedTuple):
    key: tuple[int, ...]  # the indices of diagonals
    equal: int  # how many diagonals must end in equal entries; their factors P are left out


@dataclass(frozen=True)
class HalvedSum:
    """The trees of all ways to take ``m = ceil(order / 2)`` of the diagonals.

    The cuts decrease weakly, and strictly if a diagonal is optional.

    EXAMPLES:

    A triangle reaches all subsets, and a tree with deep cuts few::

        sage: from sage_hmt.engine.subsets import Diagonal, HalvedSum, KeyedBy
        sage: def trees(cuts):
        ....:     return HalvedSum(11r, 5r, tuple(Diagonal(*pair) for pair in enumerate(cuts)))
        sage: [[step.states for step in trees(cuts).plan(False)[0].steps]
        ....:  for cuts in ([0r] * 6, range(5, -1, -1))]
        [[6, 15, 20, 15, 6, 1], [3, 6, 4, 5, 1, 1]]

    Keys with a common beginning share their steps::

        sage: plan, outputs = trees(range(5, -1, -1)).plan(False, KeyedBy.EQUALITY)
        sage: len(outputs), len(plan.steps)
        (32, 94)
    """

    order: int
    bound: int
    diagonals: tuple[Diagonal, ...]

    @property
    def variables(self) -> int:
        return (self.order + 1) // 2

    def plan(
        self, has_p: bool, keyed_by: KeyedBy = KeyedBy.NOTHING
    ) -> tuple[SubsetPlan, list[Output]]:
        """Return the plan, and what its outputs are. Without ``has_p``, it is only for P = 1."""
        distances = [diagonal.entry - self.bound for diagonal in self.diagonals]
        builder = PlanBuilder(HALVED, self.variables, distances)
        is_filtered = any(diagonal.is_equal is not None for diagonal in self.diagonals)
        has_ties = has_p or is_filtered or keyed_by is KeyedBy.EQUALITY  # they cancel at P = 1
        results: dict[Output, Vector] = {}

        def go_on(index: int, vectors: _Vectors, so_far: Output) -> None:
            if index == len(self.diagonals):
                if result := vectors.get(self.variables, (None, None))[0]:
                    results[so_far] = result
                return
            for is_in_key, diagonal in _branches(self.diagonals[index], keyed_by):
                new = self._advanced(builder, vectors, index, diagonal, has_ties)
                key = (*so_far.key, index) if is_in_key else so_far.key
                if new:
                    go_on(
                        index + 1,
                        new,
                        Output(key, so_far.equal + bool(diagonal and diagonal.is_equal)),
                    )

        go_on(0, {0: (builder.start, None)}, Output((), 0))
        return builder.plan([*results.values()]), [*results]

    def _advanced(
        self,
        builder: PlanBuilder,
        vectors: _Vectors,
        index: int,
        diagonal: Diagonal | None,
        has_ties: bool,
    ) -> _Vectors:
        """Return the vectors after a diagonal. An optional one adds to the old ones in place."""
        later = self.diagonals[index + 1 :]
        fewest = self.variables - len(later)
        new = {} if diagonal and not diagonal.is_optional else {**vectors}
        for before in sorted(vectors, reverse=True):  # each is read before it changes
            r, (T, B) = before + 1, vectors[before]
            if diagonal is None or not fewest <= r <= self.variables:
                continue
            degree, u_exponent = self.order - 1 - diagonal.cut, self.order - diagonal.cut - 2 * r
            is_tied = has_ties and bool(later) and later[0].cut == diagonal.cut
            kept, returned, left = _factors(index, r, (-1) ** (degree % 2), diagonal, is_tied)
            new_t = builder.step(T, new.get(r, (None, None))[0], degree, u_exponent, kept)
            if returned:
                new_t = builder.step(B, new_t, degree, u_exponent, returned)
            new[r] = new_t, builder.step(T, None, degree, u_exponent, left) if left else None
        return {r: pair for r, pair in new.items() if r >= fewest and any(pair)}


def _branches(diagonal: Diagonal, keyed_by: KeyedBy) -> Iterator[tuple[bool, Diagonal | None]]:
    """Yield whether the key has the diagonal, and what it is then. An optional one is last."""
    if keyed_by is KeyedBy.PRESENCE:
        yield True, diagonal._replace(is_optional=False)
        if diagonal.is_optional:
            yield False, None
    elif keyed_by is KeyedBy.EQUALITY and diagonal.is_equal is None:
        yield True, diagonal._replace(is_equal=True, is_optional=False)
        yield False, diagonal._replace(is_equal=False)
    else:
        yield keyed_by is KeyedBy.EQUALITY and bool(diagonal.is_equal), diagonal


def _factors(
    index: int, r: int, sign: int, diagonal: Diagonal, is_tied: bool
) -> tuple[Sequence[Factor], ...]:
    """Return the factors of the steps from T to T, from B to T, and from T to B."""
    unequal = 0 if diagonal.is_equal else sign  # the manual's d
    x, Px = (sign if diagonal.is_equal else 0), (sign if diagonal.is_equal is None else 0)  # its e
    kept = [Factor(index, r - 2, one=unequal, Qx=unequal, x=-x, Px=-Px)]
    returned = [Factor(index, r - 2, one=0, x=x, Px=Px)] if x or Px else []
    if not (is_tied and unequal):
        return kept, returned, []
    kept.append(Factor(index + 1, r - 2, one=-sign, x=-sign))
    return kept, returned, [Factor(index + 1, r - 2, one=0, x=-sign)]
