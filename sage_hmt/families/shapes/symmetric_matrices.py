"""What follows from the group of a symmetry class: the statistic, the picture and the sweep."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from ..._input import written
from ...algorithms import ClassSize, ClassTransfer, Transfer
from ...display import Marks
from ...engine.arrays import (
    VERTICAL,
    Rows,
    Sign,
    Space,
    SymmetricMatrices,
    first_in_orbit,
    is_fixed,
    region,
)
from ..base.entries import Fixed, Place
from .matrices import MatrixFamily, SignMatrix


class ClassMatrix(SignMatrix):
    r"""
    A matrix of a symmetry class. Its picture shows the mirrors, and shades the fundamental region.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: A = max(TSASMatrices(9), key=lambda A: A.q_statistic())
        sage: A.number_negative_ones(), A.q_statistic()
        (12, 1)
    """

    def _counted_minus_ones(self) -> list[tuple[int, int]]:
        rows = self._rows
        return [(i, j) for i, j in region(self.parent()._group, len(rows)) if rows[i][j] < 0]

    def _marks(self, weights: str, has_indices: bool) -> Marks:
        group, n = self.parent()._group, len(self._rows)
        # A mirror passes through two of these points of the border.
        places = (-0.5, (n - 1) / 2, n - 0.5)
        border = [(i, j) for i in places for j in places if not i == j == places[1]]
        axes = [[p for p in border if g.image(*p, n - 1) == p] for g in group if g.is_mirror]
        return super()._marks(weights, has_indices)._replace(region=region(group, n), axes=axes)


class SymmetryClass(MatrixFamily):
    r"""
    The alternating sign matrices of size `n` that a group of symmetries of the square fixes.

    They are listed in the order of :class:`~sage_hmt.ASMatrices`. The weight is `Q` to the number
    of orbits of entries `-1`. Entries that are the same in the whole class do not count: those on
    a middle mirror, and the centre under quarter turns.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: [A for A in ASMatrices(4) if 'DAS' in A.symmetries()] == DASASMatrices(4).list()
        True
    """

    _weight_names: tuple[str, ...] = ("Q",)
    _swept = "Q"
    _count_bound: Callable[[int], int]

    def _repr_(self) -> str:
        kind = self.Element._noun.removesuffix("matrix").capitalize()
        return f"{kind}matrices of size {written(self._n)}"

    @cached_property
    def _size(self) -> ClassSize:
        return ClassSize(self._group, self._n, self._count_bound)

    def _impossibility(self) -> str | None:
        if VERTICAL in self._group and self._n and self._n % 2 == 0:
            return "there is no such matrix of even size; n must be odd"
        return None

    def _spaces(self) -> dict[int, Space | None]:
        return {0: SymmetricMatrices(self._group, self._n, self._count_bound(self._n))}

    def _transfer(self) -> Transfer:
        plain = super()._transfer()
        if self._impossibility():
            return plain
        return ClassTransfer(plain.order, plain.spaces, plain.variables, size=self._size)

    def _place(self, tag: int, i: int, j: int) -> Place:
        i, j = first_in_orbit(self._group, i, j, self._n)
        if is_fixed(self._group, i, j, self._n):
            return Fixed((-1) ** min(i, j))
        return Sign(i + 1, j + 1)

    def _coordinates(self, rows: Rows) -> tuple[int, ...]:
        if VERTICAL in self._group:  # the other quarters would compare the other way round
            m = self._n // 2
            return tuple(j for row in self._encode(rows)[1][:m] for j in row if j <= m)
        if any(g.reverses_levels for g in self._group):
            raise ValueError("a quarter turn reverses the order, so these matrices form no lattice")
        return super()._coordinates(rows)
