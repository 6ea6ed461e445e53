"""The steps of a constant term, and the states that they reach. The names are doc/subsets.rst's.

After ``r`` steps a state is a set of ``m - r`` exponents below ``m``. The others are its holes.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple


class Diagonal(NamedTuple):
    """A diagonal of a halved tree."""

    entry: int  # the lowest
    cut: int  # how many entries are deleted below that
    is_equal: bool | None = None  # its two lowest entries; if this is None, P counts their equality
    is_optional: bool = False  # the trees without this diagonal count too


class SubsetStep(NamedTuple):
    """The constant term in one variable. ``hmt_subset_step`` in entry.h has the same fields.

    Its factor is ``f = (-1)^degree z^(entry - bound + z_exponent) U^u_exponent``, and ``c(a, i)``
    is the coefficient of ``x^degree`` in ``f y^a (V/U^2)^i``.
    """

    holes: int  # afterwards
    degree: int
    diagonal: int  # by its index
    z_exponent: int
    u_exponent: int
    has_p: bool  # f has the further factor 1 + (Q-P)x
    source: int  # where the old vector begins, among all states
    target: int  # and the new one
    states: int  # how many it reaches
    is_added: bool  # to what earlier steps with as many holes have left

    @property
    def top(self) -> int:
        """The highest place of a hole, since ``y^a`` begins with ``x^(2a)``."""
        return self.degree // 2

    @property
    def width(self) -> int:
        """How many values of ``i`` matter: only the exponents below a hole can be raised."""
        return self.top + 2 - self.holes


@dataclass(frozen=True)
class SubsetPlan:
    """The sum of the constant terms over all ways to take ``m = ceil(order / 2)`` of the diagonals.

    The cuts decrease weakly, and strictly if P or ``is_equal`` is used. The factor P of each
    diagonal with ``is_equal`` is left out.

    EXAMPLES:

    A triangle reaches all subsets. A tree with deep cuts reaches few::

        sage: from sage_hmt.engine.subsets import Diagonal, SubsetPlan
        sage: def reached(cuts):
        ....:     plan = SubsetPlan(11r, 5r, tuple(Diagonal(*pair) for pair in enumerate(cuts)))
        ....:     return [step.states for step in plan.steps]
        sage: reached([0r] * 6), reached(range(5, -1, -1))
        ([6, 15, 20, 15, 6, 1], [3, 6, 4, 5, 1, 1])
    """

    order: int
    bound: int
    diagonals: tuple[Diagonal, ...]

    @property
    def variables(self) -> int:
        return (self.order + 1) // 2

    def _degree(self, diagonal: Diagonal) -> int:
        return self.order - 1 - diagonal.cut - bool(diagonal.is_equal)

    @cached_property
    def _choices(self) -> list[tuple[int, range]]:
        """The index of each diagonal, and which of a tree's diagonals, from 1, it can be."""
        m, choices = self.variables, []
        later = len(self.diagonals)
        later_required = sum(not diagonal.is_optional for diagonal in self.diagonals)
        fewest = most = 0  # of the diagonals so far
        for index, diagonal in enumerate(self.diagonals):
            later -= 1
            later_required -= not diagonal.is_optional
            first = max(fewest + 1, m - later)
            last = min(most + 1, m - later_required, self._degree(diagonal) // 2 + 1)
            if first <= last:
                choices.append((index, range(first, last + 1)))
                fewest, most = (fewest, max(most, last)) if diagonal.is_optional else (first, last)
            elif not diagonal.is_optional:
                return []
        return choices if most == m else []

    @cached_property
    def limits(self) -> list[int]:
        """The highest place of each hole, from the lowest. Holes only ever move down."""
        tops = [0] * self.variables
        for index, places in self._choices:
            for r in places:
                tops[r - 1] = self._degree(self.diagonals[index]) // 2
        return list(accumulate(tops, max))

    @cached_property
    def _counts(self) -> list[list[int]]:
        """Entry ``k`` of row ``r`` counts the states that have ``r`` holes, all below ``k``."""
        m = self.variables
        rows = [[1] * (m + 1)]
        for limit in self.limits:
            rows.append([0, *accumulate(rows[-1][h] if h <= limit else 0 for h in range(m))])
        return rows

    @cached_property
    def sizes(self) -> list[int]:
        """The length of the vector for each number of holes."""
        return [row[-1] for row in self._counts]

    @cached_property
    def _starts(self) -> list[int]:
        if any(diagonal.is_optional for diagonal in self.diagonals):
            return [0, *accumulate(self.sizes[:-1])]
        longest_even = max(self.sizes[::2])  # two vectors take turns
        return [r % 2 * longest_even for r in range(len(self.sizes))]

    @cached_property
    def states(self) -> int:
        """The length of all vectors that are kept at one time."""
        return max(start + size for start, size in zip(self._starts, self.sizes, strict=True))

    @cached_property
    def steps(self) -> list[SubsetStep]:
        """The steps in their order. There are none if there is no tree."""
        steps, filled = [], {0}
        for index, places in self._choices:
            diagonal = self.diagonals[index]
            degree = self._degree(diagonal)
            steps += [
                SubsetStep(
                    holes=r,
                    degree=degree,
                    diagonal=index,
                    z_exponent=r - 2 + (diagonal.is_equal is False),
                    u_exponent=self.order - diagonal.cut - 2 * r,
                    has_p=diagonal.is_equal is None,
                    source=self._starts[r - 1],
                    target=self._starts[r],
                    states=self._counts[r][degree // 2 + 1],
                    is_added=diagonal.is_optional and r in filled,
                )
                for r in reversed(places)  # each reads its vector before the next changes it
            ]
            filled = {*filled, *places} if diagonal.is_optional else {*places}
        return steps
