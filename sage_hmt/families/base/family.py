"""The general weighted family: membership, listing, and elements by their position."""

from __future__ import annotations

import builtins
import sys
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice
from typing import Any

from sage.categories.sets_cat import EmptySetError
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ... import _input
from ..._input import written
from ...algorithms import Algorithm, Enumeration, complete, counting, size_of
from ...category import WeightedFiniteSets
from ...display import Exportable
from ...engine.arrays import Rows
from ...engine.modular import Query
from ...engine.work import WorkLimitError, magnitude
from ...weights import Weights
from . import self_tests, walking
from .element import Array, read_array


class TooManyError(WorkLimitError, OverflowError):
    """A refusal that is also the error that Python expects of a ``len`` that overflows."""


class WeightedFamily(Exportable, UniqueRepresentation, Parent):
    r"""
    A finite set of arrays with weights, in a fixed order.

    Besides the methods below it has ``in``, ``len``, lazy iteration, ``reversed``, and indexing
    and slicing by rank.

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

    A set may be far too large for a list::

        sage: S = VSASMatrices(21)
        sage: S.rank(S[10^9]), next(reversed(S)) == S[-1]
        (1000000000, True)
        sage: S.list()
        Traceback (most recent call last):
        ...
        WorkLimitError: the set has 5.6e+20 elements, too many for len() or a list;
        use cardinality(), and iterate or index instead
    """

    _is_never_empty = False  # true if only ``_impossibility`` can leave the set without elements

    def __init__(self, *parameters: Any) -> None:
        self._parameters = parameters
        self._family = type(self)  # before Sage derives a class for the category
        Parent.__init__(self, category=WeightedFiniteSets())

    def __reduce__(self) -> builtins.tuple[Any, ...]:
        return self._family, self._parameters

    @cached_property
    def _n(self) -> int:
        """The order."""
        return int(self._parameters[0])

    @cached_property
    def _kind(self) -> type:
        """Elements are equal, and convert, only between sets of the same kind."""
        return self.Element  # type: ignore[no-any-return]

    # Every family defines the next two methods.

    def _listing(self) -> Iterator[Rows]:
        """Return the rows of each element, in order. The set has no ``_impossibility``."""
        raise NotImplementedError

    def _check(self, rows: Rows) -> Rows:
        """Return the rows of an element, or raise ``ValueError`` with the condition that fails."""
        raise NotImplementedError

    # The methods from here to _of_order work by listing or by guessing. A family may know better.

    def _impossibility(self) -> str | None:
        """Return why the parameters leave no element, if that is plain at once."""
        return None

    def _formulas(self, request: Weights) -> builtins.list[Algorithm]:
        """Return the algorithms besides listing. The set has no ``_impossibility``."""
        return []

    def _rank(self, rows: Rows) -> int:
        return next(place for place, other in enumerate(self._listing()) if other == rows)

    def _unrank(self, place: int) -> Rows:
        """Return the rows of the element at a place that is below the cardinality."""
        return next(islice(self._listing(), place, None))

    def _walk(self, rows: Rows, is_backward: bool) -> Iterator[Rows]:
        """Return the rows of the elements after this one, or of those before it in reverse."""
        rank = self._rank(rows)
        if is_backward:
            return map(self._unrank, reversed(range(rank)))
        return islice(self._listing(), rank + 1, None)

    def _last(self) -> Rows:
        return self._unrank(int(self.cardinality()) - 1)

    def _rank_seconds(self) -> float:
        """Return about the time of a typical ``_rank`` or ``_unrank``."""
        return self._enumeration().cost(counting()).seconds

    def _require_ranks(self) -> None:
        """Refuse if a typical rank is out of reach, before the set is counted for one."""

    def _entries(self) -> int:
        """Return about how many entries an element has, for the cost of listing."""
        return self._n**2 // 2

    def _of_order(self, n: int) -> Any:
        """Return the set that is most like this one, for an order some periods lower."""
        return self._family(n, *self._parameters[1:])

    def _enumeration(self) -> Enumeration:
        rows, entries = (0, 0) if self._impossibility() else (self._n, self._entries())
        return Enumeration(self, rows, entries)

    def _algorithms(self, request: Weights) -> builtins.list[Algorithm]:
        reason = self._impossibility()
        formulas = [] if reason else self._formulas(request)
        return complete([*formulas, self._enumeration()], reason)

    def _checked(self, rows: Rows) -> Any:
        """Return the element with these rows, or say why there is none."""
        return self.element_class(self, self._check(rows))

    def _element_constructor_(self, x: Any) -> Any:
        if not isinstance(x, Array):
            return read_array(x, self._checked)
        if x.parent()._kind is not self._kind:
            raise TypeError(
                f"the argument is of the kind '{x._noun}', not '{self.Element._noun}'; "
                "use one of its to_... maps, or its rows()"
            )
        return self._checked(x._rows)

    def __contains__(self, x: Any) -> bool:
        try:
            self._element_constructor_(x)
        except Exception:  # reading an arbitrary object can raise anything
            return False
        return True

    def __iter__(self) -> Iterator[Any]:
        if not self._impossibility():
            yield from self._elements(self._listing())

    def _elements(self, listing: Iterable[Rows]) -> Iterator[Any]:
        # Building an element directly is twice as fast as calling its class.
        kind, initialise = self.element_class, Element.__init__
        new = kind.__new__
        for rows in listing:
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
        if self._impossibility():
            return True
        return not self._is_never_empty and next(self._listing(), None) is None

    def _require_element(self) -> None:
        if self.is_empty():
            reason = self._impossibility()
            raise EmptySetError(f"there are no {self}" + (f": {reason}" if reason else ""))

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
        return self.element_class(self, self._last())

    def next(self, obj: Any) -> Any:
        r"""
        Return the element after ``obj``, without counting. After the last, raise ``StopIteration``.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASMatrices(21)
            sage: S.rank(S.next(S[10^9]))
            1000000001
        """
        rows = next(self._walk(self._element_constructor_(obj)._rows, is_backward=False), None)
        if rows is None:
            raise StopIteration("the last element has no next one")
        return self.element_class(self, rows)

    def rank(self, x: Any) -> Any:
        r"""
        Return the number of elements before ``x``, by counting them.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASTrapezoids(16, 3)
            sage: S.rank(S.last()) + 1 == S.cardinality()
            True
        """
        return ZZ(walking.rank_of(self, self._element_constructor_(x)._rows))

    def unrank(self, rank: Any) -> Any:
        r"""
        Return the element with ``rank`` elements before it: ``self[rank]``.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = HalvedMonotoneTriangles(4, [0, 10^6], 10^6)
            sage: x = S.unrank(10^15); x
            [[...], [...], [..., 1000000], [0, 1000000]]
            sage: S.rank(x)
            1000000000000000
        """
        place = _input.integer(rank, "rank", 0)
        if (found := walking.element_at(self, place)) is None:
            total = written(self.cardinality())
            raise ValueError(f"rank must be below the cardinality {total}, not {written(place)}")
        return found

    def _sampling_query(self, values: dict[str, Any], known: str) -> Query:
        """Return the values at which a sampler that knows these variables weighs the elements."""
        numbers = {name: _input.positive_rational(x, name) for name, x in values.items()}
        query = self._request_at(numbers).query
        if others := {*query.variables} - {*known}:
            weight = "".join(query.variables)
            ability = f"it knows only {' and '.join(known)}" if known else "it draws uniformly"
            raise ValueError(
                f"the sampler of this family cannot serve the weight {weight!r}: {ability}, "
                f"so {min(others & query.weighing or others)} must be left out"
            )
        return query

    def _request_at(self, numbers: dict[str, Fraction], executor: Any = None) -> Weights:
        """Return the request for the least weight that has all these values, and 1 otherwise."""
        given = {name: None if x == 1 else x for name, x in numbers.items()}
        name = self._request_or_count(None, executor, **given).name
        values = {x: numbers.get(x, 1) for x in name}
        request: Weights = self._request_or_count(name or None, executor, **values)
        return request

    def random_element(self, Q: Any = 1, *, algorithm: str | None = None, **values: Any) -> Any:
        r"""
        Return an exactly uniform element: that of a random rank.

        The result obeys ``set_random_seed``. The only ``algorithm`` is ``'counting'``, and the only
        value that it takes for ``Q`` or another variable is 1.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = SymmetricHexagonTilings(30, 4)
            sage: set_random_seed(1); x = S.random_element()
            sage: set_random_seed(1); x == S.random_element() and x.rows() in S
            True
            sage: S.random_element(Q=2)
            Traceback (most recent call last):
            ...
            ValueError: the sampler of this family cannot serve the weight 'Q': it draws uniformly,
            so Q must be left out
        """
        self._sampling_query({"Q": Q, **values}, "")
        _input.choice("counting" if algorithm is None else algorithm, "algorithm", ["counting"])
        self._require_element()
        self._require_ranks()
        return self.element_class(self, self._unrank(int(ZZ.random_element(self.cardinality()))))

    def _length(self, overflow: type[Exception], is_for_list: bool = False) -> int:
        """Return the cardinality. A lower bound refuses first, where counting would take long."""
        size = size_of(self)
        amount = ("" if size.is_exact else "at least ") + magnitude(size.elements)
        if size.elements > sys.maxsize:
            raise overflow(
                f"the set has {amount} elements, too many for len() or a list; {walking.ADVICE}"
            )
        if is_for_list:
            walking.require_list(size.elements, amount)
        if size.is_exact:
            return size.elements
        try:
            self.cardinality()
        except WorkLimitError as refusal:
            raise WorkLimitError(f"len() and a list need cardinality(), but {refusal}") from None
        return self._length(overflow, is_for_list)

    def __len__(self) -> int:
        return self._length(TooManyError)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return self.unrank_range(index.start, index.stop, index.step)
        place = _input.integer(index, "the index")
        found = walking.element_at(self, place)
        if found is None:
            size = written(self.cardinality())
            raise IndexError(f"the index {written(place)} is out of range for {size} elements")
        return found

    def __reversed__(self) -> Iterator[Any]:
        if self.is_empty():
            return iter(())
        last = self._last()
        return self._elements(chain([last], self._walk(last, is_backward=True)))

    def iterator_range(
        self, start: Any = None, stop: Any = None, step: Any = None
    ) -> Iterator[Any]:
        r"""
        Iterate over the slice ``self[start:stop:step]``.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASMatrices(21)
            sage: S.rank(next(S.iterator_range(10^20)))
            100000000000000000000
        """
        return walking.sliced(self, start, stop, step)[0]

    def unrank_range(
        self, start: Any = None, stop: Any = None, step: Any = None
    ) -> builtins.list[Any]:
        r"""
        Return the slice ``self[start:stop:step]``, or refuse if it would not fit in memory.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASMatrices(21)
            sage: [S.rank(A) for A in S.unrank_range(5, 8)]
            [5, 6, 7]
        """
        if start in (None, 0) and stop is None and step in (None, 1):
            return self.list()
        return walking.collected(*walking.sliced(self, start, stop, step))

    def list(self) -> builtins.list[Any]:
        r"""
        Return a new list of all elements, or refuse if it would not fit in memory.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangles(2, [1], 3).list()
            [[[1], [1]], [[2], [1]], [[3], [1]]]
        """
        return walking.collected(iter(self), self._length(WorkLimitError, is_for_list=True))

    def tuple(self) -> builtins.tuple[Any, ...]:
        r"""
        Return all elements as a tuple.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangles(2, [1], 2).tuple()
            ([[1], [1]], [[2], [1]])
        """
        return (*self.list(),)

    # Sage's own versions of the first two overflow, or fail by chance.
    _test_rank = self_tests.check_ranks
    _test_random = self_tests.check_samples
    _test_generating_function = self_tests.check_generating_function
