"""An entry of an array, and whether it has a value, as sums of heights and of entries -1."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from ..arrays import Grid, Position, Sign
from ._sums import Height, Minus, Sum, WeightedSums


class Statistic(NamedTuple):
    """The function of an array that is ``constant + sum(added) - sum(subtracted)``."""

    constant: int = 0
    added: tuple[Sum, ...] = ()
    subtracted: tuple[Sum, ...] = ()

    def weighted(self, sums: WeightedSums) -> Any:
        """Return its sum over all arrays, each times its weight."""
        result = self.constant * sums.total
        for term in self.added:
            result += sums[term]
        for term in self.subtracted:
            result -= sums[term]
        return result


def sums_in(statistics: Iterable[Statistic]) -> Iterable[Sum]:
    return (term for statistic in statistics for term in statistic.added + statistic.subtracted)


def _is_up_to(place: Position) -> Height:
    return Height(place.row, place.place, place.place + 1)


def entry(grid: Grid, place: Sign | Position) -> Statistic:
    """Return the entry at a place.

    EXAMPLES:

    An entry from 0 to 9 is 9, less 1 for each of the columns 0 to 8 that it does not exceed::

        sage: from sage_hmt.engine.arrays import Position, trees
        sage: from sage_hmt.engine.sweep._statistics import entry
        sage: entry(trees(2r, [0r], [0r], 9r).grid(), Position(1r, 0r))
        Statistic(constant=9, added=(),
          subtracted=(Sum(quantity=Height(row=1, least=0, greatest=1), columns=range(0, 9)),))
    """
    if isinstance(place, Position):
        values = place.values(grid.lower, grid.upper)
        columns = range(values.start + place.offset, values[-1] + place.offset)
        return Statistic(values[-1], subtracted=(Sum(_is_up_to(place), columns),))
    row, column = place
    if not grid.first <= column <= grid.last:
        return Statistic()
    above, below = Height(row - 1, 0, grid.order), Height(row, 0, grid.order)
    north_west, north_east = Sum.at(above, column - 1), Sum.at(above, column)
    south_west, south_east, constant = Sum.at(below, column - 1), Sum.at(below, column), 0
    # A corner beyond a mirror is not swept, but follows from its image.
    if grid.region and grid.region.has_diagonal and row == column:
        south_west = north_east
    if grid.region and grid.region.has_antidiagonal and row + column == grid.last + 1:
        south_east, constant = north_west, 1
    return Statistic(constant, (south_east, north_west), (south_west, north_east))


def indicator(grid: Grid, place: Sign | Position, value: int) -> Statistic:
    """Return what is 1 if the entry at a place has this value, and else 0."""
    if isinstance(place, Position):
        if value not in place.values(grid.lower, grid.upper):
            return Statistic()
        height, column = _is_up_to(place), value + place.offset
        return Statistic(0, (Sum.at(height, column),), (Sum.at(height, column - 1),))
    if abs(value) > 1 or not grid.first <= place.column <= grid.last:
        return Statistic(1 if value == 0 else 0)
    minus = Sum.at(Minus(place.row), place.column)
    if value == -1:
        return Statistic(added=(minus,))
    constant, added, subtracted = entry(grid, place)  # the 1s less the -1s
    if value == 1:
        return Statistic(constant, (*added, minus), subtracted)
    return Statistic(1 - constant, subtracted, (*added, minus, minus))
