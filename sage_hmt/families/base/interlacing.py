"""Families whose elements are interlacing arrays in disguise, and all that follows from that."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import Executor
from functools import cached_property
from itertools import chain, islice
from math import inf
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ
from sage.structure.element import Matrix

from ... import _input
from ...algorithms import Algorithm, ConstantTerm, Transfer, complete, counting
from ...engine.arrays import Decoder, Position, Rows, Space, arrays, first_array, last_array, walk
from ...engine.sampling import ALGORITHMS, draw, ranking
from ...engine.sweep import require_order
from ...engine.work import deferring_interrupts, hmt_options, require_memory
from ...weights import Weights
from . import entries
from .entries import Place
from .family import WeightedFamily


def random_below(bound: int) -> int:
    # Not Sage's randrange, whose generator gets only 128 bits of the random state.
    return int(ZZ.random_element(bound))


class Part(NamedTuple):
    """Interlacing arrays that stand for elements, with a tag for what an array does not show."""

    tag: int
    space: Space


class InterlacingFamily(WeightedFamily):
    r"""
    A set of arrays that the transfer matrix can count: those of the paper, and all matrices.

    Such a set can also be counted by its entries, sampled by weight, and ordered as a lattice.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: VSASTriangles(7).cardinality('transfer')
        26
    """

    @property
    def _swept(self) -> str:
        """The variables that the grids of the spaces know."""
        return "".join(dict.fromkeys("".join(self._weight_names)))

    def _spaces(self) -> dict[int, Space | None]:
        """Return the arrays by tag. The first space contains the others."""
        raise NotImplementedError

    def _decoder(self, tag: int) -> Decoder:
        """Return the map from arrays to the rows of elements."""
        return Decoder()

    def _encode(self, rows: Rows) -> tuple[int, Rows]:
        """Return the tag and the array of an element."""
        return 0, rows

    def _coordinates(self, rows: Rows) -> tuple[int, ...]:
        """Return the numbers that the lattice compares one by one."""
        tag, array = self._encode(rows)
        return tag, *chain(*array)

    def _row_lengths(self) -> list[int]:
        """Return the lengths of the rows of an element."""
        raise NotImplementedError

    def _place(self, tag: int, i: int, j: int) -> Place:
        """Return where ``x[i][j]`` is in the array of an element ``x``; ``i, j >= 0``."""
        return Position(i + 1, j)

    @cached_property
    def _parts(self) -> list[Part]:
        if self._impossibility():
            return []
        require_memory(60 * self._n**2, "an array of this order", "lower the order")
        return [Part(tag, space) for tag, space in self._spaces().items() if space]

    def _countable_parts(self) -> list[Part]:
        if not self._impossibility():
            require_order(self._n)
        return self._parts

    def _element(self, tag: int, array: Rows) -> Any:
        return self.element_class(self, self._decoder(tag)(array))

    def _transfer(self) -> Transfer:
        order = 0 if self._impossibility() else self._n
        return Transfer(order, lambda: [part.space for part in self._parts], self._swept)

    def _algorithms(self, request: Weights) -> list[Algorithm]:
        return complete([*super()._algorithms(request), self._transfer()])

    def _require_rows(self, count: int) -> None:
        if count != self._n:
            raise ValueError(f"the array must have {_input.written(self._n)} rows, not {count}")

    def _checked(self, rows: Rows) -> Any:
        self._require_rows(len(rows))
        return super()._checked(rows)

    def _element_constructor_(self, x: Any) -> Any:
        if isinstance(x, Matrix):  # a sparse one may be far too large to read
            self._require_rows(x.nrows())
        return super()._element_constructor_(x)

    def _listing(self) -> Iterator[Rows]:
        decoders = ((self._decoder(tag), space) for tag, space in self._parts)
        return chain.from_iterable(
            arrays(block, decoder) for decoder, space in decoders for block in space.blocks()
        )

    def _last(self) -> Rows:
        tag, space = self._parts[-1]
        return self._decoder(tag)(last_array(space))

    def _walk(self, rows: Rows, is_backward: bool) -> Iterator[Rows]:
        own_tag, own = self._encode(rows)
        for tag, space in self._parts[:: -1 if is_backward else 1]:
            decode = self._decoder(tag)
            if tag == own_tag:
                yield from (decode(a) for a in islice(walk(space, own, is_backward), 1, None))
            elif (tag < own_tag) == is_backward:
                end = last_array(space) if is_backward else first_array(space)
                yield from (decode(a) for a in walk(space, end, is_backward))

    def _rank(self, rows: Rows) -> int:
        tag, array = self._encode(rows)
        spaces = dict(self._countable_parts())
        before = sum(ranking.total_weight(spaces[other]) for other in spaces if other < tag)
        return int(before) + ranking.rank(spaces[tag], array)

    def _unrank(self, place: int) -> Rows:
        *earlier, (tag, space) = self._countable_parts()
        for part in earlier:
            size = int(ranking.total_weight(part.space))
            if place < size:
                tag, space = part
                break
            place -= size
        return self._decoder(tag)(ranking.unrank(space, place))

    def _rank_seconds(self) -> float:
        cost = self._transfer().cost(counting())
        return inf if cost.memory > hmt_options.memory_limit else self._n**2 / 5 * cost.seconds

    def random_element(
        self, Q: Any = 1, *, P: Any = 1, algorithm: str | None = None, **values: Any
    ) -> Any:
        r"""
        Return a uniform element, or one with probability proportional to its weight.

        The distribution is exact, up to the quality of the pseudorandom generator. The result
        obeys ``set_random_seed``.

        INPUT:

        - ``Q``, ``P``, and any other variable of the family's weights -- positive rational numbers;
          write ``1/10`` rather than :ref:`a float <floats>`
        - ``algorithm`` -- ``'counting'``, or ``'coupling'`` for coupling from the past, which
          needs `Q \ge 1`; by default the cheaper one

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASMatrices(21)
            sage: set_random_seed(1); A = S.random_element()
            sage: set_random_seed(1); A == S.random_element() and A in S
            True
            sage: S.random_element(Q=1/10^9).q_statistic()
            0

        A large `P` favours 10-columns::

            sage: T = VSASTrapezoids(100, 3)
            sage: T.random_element(P=1/10).p_statistic() < T.random_element(P=10).p_statistic()
            True
            sage: S.random_element(P=2)
            Traceback (most recent call last):
            ...
            ValueError: this family has no P-weight, so weights must be 'Q' and P left out
        """
        weight = self._sampling_query({"Q": Q, "P": P, **values}, self._swept)
        if algorithm is not None:
            algorithm = _input.choice(algorithm, "algorithm", ALGORITHMS)
        self._require_element()
        spaces = [part.space for part in self._parts]
        index, array = draw(spaces, weight, algorithm, random_below)
        return self._element(self._parts[index].tag, array)

    @deferring_interrupts
    def entry_distribution(
        self,
        *cells: Any,
        weights: str | None = None,
        algorithm: str | None = None,
        executor: Executor | None = None,
        **values: Any,
    ) -> dict[Any, Any]:
        r"""
        Return how many elements ``x`` have each value of ``x[i][j]``, without listing.

        The result is that of ``distribution``: it has the values that occur, in increasing order.
        See :doc:`/refined` for more examples.

        INPUT:

        - ``cells`` -- pairs ``(i, j)``, counted from 0 or, if negative, from the end. Several
          give their joint distribution, with tuples as keys, at the price of about one sweep for
          each key.
        - ``weights``, and values such as ``Q=2`` -- as for ``generating_function``; with any of
          them, the result has generating functions or their values instead of numbers
        - ``algorithm``, ``executor`` -- likewise, for ``'transfer'`` or ``'enumeration'``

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
        request = self._request_or_count(weights, executor, **values)
        return entries.distribution(self, cells, request, algorithm)

    @deferring_interrupts
    def entry_probabilities(
        self,
        value: Any,
        *,
        algorithm: str | None = None,
        executor: Executor | None = None,
        **values: Any,
    ) -> Any:
        r"""
        Return, for every cell, the probability that a random element has ``value`` there.

        All cells together cost a few times as much as ``cardinality('transfer')``.

        INPUT:

        - ``value`` -- an integer
        - ``P``, ``Q``, and any other variable of the family's weights -- rational numbers, by
          default 1; each element counts with its weight at these values
        - ``algorithm``, ``executor`` -- as for :meth:`entry_distribution`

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
        return entries.table(self, _input.integer(value, "value"), values, algorithm, executor)

    @deferring_interrupts
    def mean_entries(
        self, *, algorithm: str | None = None, executor: Executor | None = None, **values: Any
    ) -> Any:
        r"""
        Return the mean of the elements, entry by entry.

        The values, ``algorithm`` and ``executor`` are as for :meth:`entry_probabilities`.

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
        return entries.table(self, None, values, algorithm, executor)

    @deferring_interrupts
    def constant_term_integrand(self, weights: str | None = None) -> Any:
        r"""
        Return the :class:`~sage_hmt.Integrand` whose constant term is the generating function.

        It is that of Theorem 3.3 or 3.4 for halved triangles, trees and matrices, of Theorem 4.1,
        4.2 or 4.3 for trapezoids, and of Corollary 4.4 or 4.5 for an odd number of rows. Outside
        the :ref:`domain <domains>` of the theorem a ``ValueError`` says why.

        INPUT:

        - ``weights`` -- ``'Q'`` or ``'PQ'``, with the default of ``generating_function``

        EXAMPLES::

            sage: from sage_hmt import *
            sage: F = HalvedMonotoneTriangles(2, [0], 5).constant_term_integrand(); F
            (-1) * x1^-1 * (Q + (Q - 1)*x1) * (1 + x1)^-6
            sage: F.constant_term()
            5*Q + 1
        """
        request = self._request(weights, None) if self._weight_names else Weights(())
        formula = next(a for a in self._algorithms(request) if a.name == "constant_term")
        if (reason := formula.reason(request)) or not isinstance(formula, ConstantTerm):
            raise ValueError(f"there is no constant term formula: {reason}")
        return formula.integrand(request)

    def cover_relations(self) -> list[Any]:
        r"""
        Return the pairs ``(x, y)`` in which ``y`` covers ``x`` in :meth:`lattice`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangles(2, [1], 3).cover_relations()
            [([[1], [1]], [[2], [1]]), ([[2], [1]], [[3], [1]])]
        """
        from .array_lattice import cover_relations  # Sage's posets are slow to import

        return cover_relations(self)

    def lattice(self) -> Any:
        r"""
        Return the elements as a Sage lattice ``L``, whose order is ``L.le(x, y)``.

        It is not ``x <= y``, which compares the rows lexicographically, for sorting.

        Halved triangles, trees and patterns are compared entry by entry. Arrays of signs are not:
        as with Sage's alternating sign matrices, each row is first replaced by the list of the
        columns that have partial sum 1, and these lists are compared entry by entry. A column that
        has ended keeps its sum, and for `l = 1` the bottom entry is compared as well.

        No filter breaks the lattice, since each only bounds or ties together the numbers of
        entries of a row up to a column. It is distributive, except for
        :class:`~sage_hmt.AlternatingSignTrapezoids` with `l = 1`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: L = VSASMatrices(7).lattice(); L
            Finite lattice containing 26 elements
            sage: L.is_distributive()
            True
            sage: VSASTrapezoids(8, 3, ten_columns=[-3]).lattice()
            Finite lattice containing 55 elements
        """
        from .array_lattice import lattice_of

        return lattice_of(self)
