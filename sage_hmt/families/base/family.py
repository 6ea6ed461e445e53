"""What the parents of all families share: membership, order, sampling and the lattice."""

from __future__ import annotations

import builtins
import sys
from collections.abc import Generator, Iterator
from functools import cached_property
from typing import Any, NamedTuple

from sage.categories.sets_cat import EmptySetError
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ... import _input
from ...algorithms import Algorithm, Enumeration, Transfer, complete, size_of
from ...category import WeightedFiniteSets
from ...engine.arrays import Decoder, Rows, Space, arrays, blocks, halved_lengths
from ...engine.sampling import ranking
from ...engine.sweep import require_order
from ...engine.work import require_memory
from .element import Array
from .entries import EntryStatistics
from .iteration import note_iterator
from .order import covers, lattice
from .places import Place, Position
from .random_elements import RandomElements
from .ranks import Ranks
from .self_tests import SelfTests


class Part(NamedTuple):
    """Interlacing arrays that stand for elements, with a tag for what an array does not show."""

    tag: int
    space: Space


class ArrayFamily(Ranks, SelfTests, EntryStatistics, RandomElements, UniqueRepresentation, Parent):
    r"""
    A finite set of arrays.

    Besides the methods below it has ``in``, ``len``, lazy iteration, and indexing by rank.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = HalvedMonotoneTriangles(3, [1, 2], 2)
        sage: S[0], S[-1], S[1:]
        ([[1], [1], [1, 2]], [[2], [2], [1, 2]], [[[2], [1], [1, 2]], [[2], [2], [1, 2]]])
        sage: [[2], [1], [1, 2]] in S, 'junk' in S
        (True, False)
        sage: S([[1], [2], [1, 2]])
        Traceback (most recent call last):
        ...
        ValueError: entry 1 of row 1 is 1, but must be at least its lower left neighbour 2
    """

    def __init__(self, n: int, *others: Any) -> None:
        self._n = n
        self._parameters = (n, *others)
        Parent.__init__(self, category=WeightedFiniteSets())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).__base__, self._parameters

    # A family defines the next six methods and _of_order, and may have _formulas.

    def _spaces(self) -> dict[int, Space | None]:
        """Return the arrays by tag. The first space contains the others."""
        raise NotImplementedError

    def _check(self, rows: Rows) -> Rows:
        """Return the rows of an element, or raise ``ValueError`` with the condition that fails."""
        raise NotImplementedError

    def _decoder(self, tag: int) -> Decoder:
        """Return the map from arrays to the rows of elements."""
        return Decoder()

    def _encode(self, rows: Rows) -> tuple[int, Rows]:
        """Return the tag and the array of an element."""
        return 0, rows

    def _row_lengths(self) -> builtins.list[int]:
        """Return the lengths of the rows of an element."""
        return [*halved_lengths(self._n)]

    def _place(self, tag: int, i: int, j: int) -> Place:
        """Return where ``x[i][j]`` is in the array of an element ``x``; ``i, j >= 0``."""
        return Position(i + 1, j)

    def _is_plainly_empty(self) -> bool:
        """Return ``True`` if the parameters show that there is no element, at any order."""
        return False

    @cached_property
    def _parts(self) -> builtins.list[Part]:
        if self._is_plainly_empty():
            return []
        require_memory(60 * self._n**2, "an array of this order", "lower the order")
        return [Part(tag, space) for tag, space in self._spaces().items() if space]

    def _countable_parts(self) -> builtins.list[Part]:
        if not self._is_plainly_empty():
            require_order(self._n)
        return self._parts

    def _element(self, tag: int, array: Rows) -> Any:
        return self.element_class(self, self._decoder(tag)(array))

    def _arrays(self) -> builtins.list[Space]:
        return [part.space for part in self._parts]

    def _formulas(self) -> builtins.list[Algorithm]:
        """Return the algorithms besides the transfer matrix and listing."""
        return []

    def _entries(self) -> int:
        """Return about how many entries an element has."""
        return self._n**2 // 2

    def _algorithms(self) -> builtins.list[Algorithm]:
        order = 0 if self._is_plainly_empty() else self._n
        general = [Transfer(order, self._arrays), Enumeration(self, self._entries())]
        return complete([*self._formulas(), *general])

    def _order(self) -> int:
        return self._n

    def _element_constructor_(self, x: Any) -> Any:
        if isinstance(x, Array) and not isinstance(x, self.Element):
            raise TypeError(
                f"the argument is of the kind '{x._noun}', not '{self.Element._noun}'; "
                "use one of its to_... maps, or its rows()"
            )
        rows = x._rows if isinstance(x, Array) else _input.rows(x)
        if len(rows) != self._n:
            raise ValueError(f"the array must have {self._n} rows, not {len(rows)}")
        return self.element_class(self, self._check(rows))

    def __contains__(self, x: Any) -> bool:
        try:
            self._element_constructor_(x)
        except Exception:  # reading an arbitrary object can raise anything
            return False
        return True

    def __iter__(self) -> Iterator[Any]:
        iterator = self._elements()
        note_iterator(self, iterator, sys._getframe(1))
        return iterator

    def _elements(self) -> Generator[Any, None, None]:
        # Building an element directly is twice as fast as calling its class.
        kind, initialise = self.element_class, Element.__init__
        new = kind.__new__
        for tag, space in self._parts:
            decoder = self._decoder(tag)
            for block in blocks(space):
                for rows in arrays(block, decoder):
                    element = new(kind)
                    initialise(element, self)
                    element._rows = rows
                    yield element

    def __bool__(self) -> bool:
        return not self.is_empty()

    def _an_element_(self) -> Any:
        return self.first()

    def is_empty(self) -> bool:
        r"""
        Return whether there is no element, without counting.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: VSASTrapezoids(5, 3).is_empty(), VSASTrapezoids(5, 1).is_empty()
            (True, False)
        """
        return not self._parts

    def _require_element(self) -> None:
        if self.is_empty():
            raise EmptySetError(f"there are no {self}")

    def first(self) -> Any:
        r"""
        Return the first element.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangles(3, [0, 10^9], 10^9).first()
            [[0], [0], [0, 1000000000]]
        """
        self._require_element()
        return next(iter(self))

    def last(self) -> Any:
        r"""
        Return the last element.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangles(3, [0, 5], 10^9).last()
            [[1000000000], [5], [0, 5]]
        """
        self._require_element()
        tag, space = self._parts[-1]
        return self._element(tag, ranking.last(space))

    def _hasse_diagram(self) -> builtins.tuple[builtins.list[Any], builtins.list[Any]]:
        require_memory(size_of(self).elements ** 2 // 4, "the order", "take a smaller set")
        elements = self.list()
        points = [self._encode(x._rows) for x in elements]
        edges = covers([(tag, *(entry for row in array for entry in row)) for tag, array in points])
        return elements, [(elements[i], elements[j]) for i, j in edges]

    def cover_relations(self) -> builtins.list[Any]:
        r"""
        Return the pairs ``(x, y)`` in which ``y`` covers ``x`` in :meth:`lattice`.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangles(2, [1], 3).cover_relations()
            [([[1], [1]], [[2], [1]]), ([[2], [1]], [[3], [1]])]
        """
        return self._hasse_diagram()[1]

    def lattice(self) -> Any:
        r"""
        Return the elements under the entrywise order, as a Sage lattice.

        Arrays of signs are compared as Sage compares alternating sign matrices: by the lists of
        columns that have partial sum 1, row by row. A column that has ended keeps its sum, and
        for `l = 1` the bottom entry is compared as well.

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
        return lattice(*self._hasse_diagram(), key=self)
