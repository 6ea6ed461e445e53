"""Refined counts of a family by its entries, without listing."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from flint import fmpq
from sage.categories.sets_cat import EmptySetError
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ... import _input
from ...engine.arrays import Space
from ...engine.modular import UNIT, Query, Terms, add_terms
from ...engine.sweep import Meter, Share, entry_sums, entry_weights, require_sweep
from ...engine.work import require_memory, safely_interruptible
from ...weights import Weights
from .cells import read_cells
from .entry_table import EntryTable
from .places import Fixed, Place, Position, Sign

_CELL_BYTES = 1300  # besides the digits
_SWEEPING = 0.95  # of the bar; the rest is for making Sage's objects


def _variable(places: Iterable[Place]) -> list[Sign | Position]:
    """Return the places that depend on the array, each once."""
    return [place for place in dict.fromkeys(places) if not isinstance(place, Fixed)]


class EntryStatistics:
    """The methods that count a set by its entries."""

    def _tags_by_space(self: Any) -> dict[Space, list[int]]:
        tags = defaultdict(list)
        for tag, space in self._countable_parts():
            tags[space].append(tag)
        return tags

    def _count_for_bounds(self: Any) -> int:
        return int(self.cardinality())

    def entry_distribution(
        self: Any, *cells: Any, weights: str | None = None, P: Any = None, Q: Any = None
    ) -> dict[Any, Any]:
        r"""
        Return how many elements ``x`` have each value of ``x[i][j]``, without listing.

        The result is that of ``distribution``: it has the values that occur, in increasing order.
        See :doc:`/refined` for more examples.

        INPUT:

        - ``cells`` -- pairs ``(i, j)``, counted from 0 or, if negative, from the end. Several
          give their joint distribution, with tuples as keys, at the price of about one sweep for
          each key.
        - ``weights``, ``P``, ``Q`` -- as for ``generating_function``; with any of them, the
          result has generating functions or their values instead of numbers

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASMatrices(7)
            sage: S.entry_distribution((3, 1))
            {-1: 4, 0: 16, 1: 6}
            sage: S.entry_distribution((1, 0), weights='Q')
            {0: Q^3 + 6*Q^2 + 12*Q + 4, 1: Q + 2}
            sage: S.entry_distribution((1, 0), (-2, 1), Q=2)
            {(0, 0): 41, (0, 1): 19, (1, 0): 3, (1, 1): 1}

        The other entries may range over huge gaps::

            sage: T = HalvedMonotoneTriangles(3, [0, 2], 10^10)
            sage: T.entry_distribution((1, 0))
            {0: 10000000001, 1: 10000000000, 2: 9999999999}
            sage: T.entry_distribution((0, 0))
            Traceback (most recent call last):
            ...
            WorkLimitError: a distribution with about ... values needs ...
            sage: T.entry_distribution((2, 2))
            Traceback (most recent call last):
            ...
            IndexError: the entry index 2 is out of range; row 2 has 0 to 1
        """
        named = read_cells(cells)
        request = None
        if weights is not None or P is not None or Q is not None:
            request = Weights(self._weight_names, weights, P, Q)
        if not self._countable_parts():
            return {}
        pairs = named.within(self._row_lengths())
        with safely_interruptible(), Meter("entry distribution") as meter:
            share = Share(meter)
            query = request.query if request else Query(UNIT, UNIT)
            table = self._joint_terms(pairs, query, share.take(_SWEEPING))
            result = {}
            for values in share.rest().track(sorted(table)):
                terms = table.pop(values)
                key = ZZ(values[0]) if named.is_single else tuple(map(ZZ, values))
                result[key] = request.evaluate(terms) if request else ZZ(sum(terms.values()))
            return result

    def _joint_terms(
        self: Any, cells: Sequence[tuple[int, int]], query: Query, share: Share
    ) -> dict[tuple[int, ...], Terms]:
        table: dict[tuple[int, ...], Terms] = defaultdict(dict)
        spaces = self._tags_by_space()
        for space, tags in spaces.items():
            places = [[self._place(tag, i, j) for i, j in cells] for tag in tags]
            variable = _variable(place for of_tag in places for place in of_tag)
            found = entry_weights(
                space, variable, query, self._count_for_bounds, share.take(1 / len(spaces))
            )
            for values, terms in found.items():
                at = dict(zip(variable, values, strict=True))
                for of_tag in places:
                    total = table[tuple(p.value if isinstance(p, Fixed) else at[p] for p in of_tag)]
                    add_terms(total, terms)
        return table

    def entry_probabilities(self: Any, value: Any, *, P: Any = 1, Q: Any = 1) -> Any:
        r"""
        Return, for every cell, the probability that a random element has ``value`` there.

        All cells together cost a few times as much as ``cardinality('transfer')``.

        INPUT:

        - ``value`` -- an integer
        - ``P``, ``Q`` -- rational numbers; each element counts with its weight at these values

        OUTPUT: an :class:`~sage_hmt.EntryTable` of exact rationals, shaped like an element

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASMatrices(5).entry_probabilities(1)
              0   0   1   0   0
            1/3 2/3   0 2/3 1/3
            1/3   0   1   0 1/3
            1/3 2/3   0 2/3 1/3
              0   0   1   0   0
            sage: VSASMatrices(5).entry_probabilities(-1, Q=1/10)[2]
            (0, 1/21, 0, 1/21, 0)
            sage: HalvedMonotoneTriangles(3, [0, 10^9], 10^9).entry_probabilities(0)[0, 0]
            1/500000001500000001
        """
        return self._entry_table(_input.integer(value, "value"), P, Q)

    def mean_entries(self: Any, *, P: Any = 1, Q: Any = 1) -> Any:
        r"""
        Return the mean of the elements, entry by entry.

        INPUT:

        - ``P``, ``Q`` -- rational numbers; each element counts with its weight at these values

        OUTPUT: an :class:`~sage_hmt.EntryTable` of exact rationals, shaped like an element

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTrapezoids(4, 3).mean_entries(P=2)
               0    0    0    0    1    0    0    0    0
                  1/4  1/2  1/4   -1  1/4  1/2  1/4
                       1/4 -1/4    1 -1/4  1/4
                              1   -1    1
            sage: HalvedMonotoneTriangles(3, [0, 3 * 10^20], 3 * 10^20).mean_entries().rows()
            ((200000000000000000000,), (100000000000000000000,), (0, 300000000000000000000))

        There is no mean without a total weight::

            sage: VSASMatrices(5).mean_entries(Q=-2)
            Traceback (most recent call last):
            ...
            ValueError: the weights add up to 0 at these values, so there is no mean or probability
        """
        return self._entry_table(None, P, Q)

    def _entry_table(self: Any, value: int | None, P: Any, Q: Any) -> EntryTable:
        """Return the mean of each entry or, given a value, of whether the entry has it."""
        P, Q = _input.rational(P, "P"), _input.rational(Q, "Q")
        if P != 1 or Q != 1:
            Weights(self._weight_names, "Q" if P == 1 else "PQ")  # or the family has none
        if not self._countable_parts():
            raise EmptySetError(f"there are no {self}, so there is no mean or probability")
        lengths = self._row_lengths()
        require_memory(
            sum(lengths) * _CELL_BYTES, "a table of all entries", "use entry_distribution()"
        )
        require_sweep(self._parts[0].space, P != 1)
        cells = [(i, j) for i, length in enumerate(lengths) for j in range(length)]
        with safely_interruptible(), Meter("entries") as meter:
            share = Share(meter)
            total, sums = self._summed_entries(cells, value, P, Q, share.take(_SWEEPING))
            if not total:
                raise ValueError(
                    "the weights add up to 0 at these values, so there is no mean or probability"
                )
            rows: list[list[Any]] = [[] for _ in lengths]
            # Symmetry repeats many fractions, and a long gcd is slow.
            reduced = cache(lambda pair: QQ(pair))
            for (i, _), part in zip(cells, share.rest().track(sums), strict=True):
                rows[i].append(reduced((int(part.p * total.q), int(part.q * total.p))))
            return EntryTable(rows, self._table_shape())

    def _summed_entries(
        self: Any,
        cells: Sequence[tuple[int, int]],
        value: int | None,
        P: Fraction,
        Q: Fraction,
        share: Share,
    ) -> tuple[Any, list[Any]]:
        """Return the total weight, and the numerator of each cell of :meth:`_entry_table`."""
        total, sums = fmpq(), [fmpq()] * len(cells)
        spaces = self._tags_by_space()
        for space, tags in spaces.items():
            places = [[self._place(tag, i, j) for i, j in cells] for tag in tags]
            variable = _variable(place for of_tag in places for place in of_tag)
            weight, found = entry_sums(
                space, variable, value, P, Q, self._count_for_bounds, share.take(1 / len(spaces))
            )
            at = dict(zip(variable, found, strict=True))
            for of_tag in places:
                total += weight
                for index, place in enumerate(of_tag):
                    if not isinstance(place, Fixed):
                        sums[index] += at[place]
                    elif value is None:
                        sums[index] += place.value * weight
                    elif place.value == value:
                        sums[index] += weight
        return total, sums

    def _table_shape(self: Any) -> str:
        layout = self.first()._layout()
        if layout.is_staggered:
            return "staggered"
        return "matrix" if layout.is_matrix else "centred"
