"""The general weighted family: membership, listing, and elements by their position."""

from __future__ import annotations

import builtins
import sys
from collections.abc import Iterator
from itertools import accumulate, islice
from typing import Any

from sage.categories.sets_cat import EmptySetError
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ... import _input
from ..._input import written
from ...algorithms import Algorithm, Enumeration, complete, size_of
from ...category import WeightedFiniteSets
from ...display import Exportable
from ...engine.arrays import Rows
from ...engine.work import WorkLimitError, magnitude, require_memory, track
from ...weights import Weights
from . import self_tests
from .element import Array, read_array

_ROW_BYTES = 50
_SHORT_WALK = 100  # elements; the first few are at hand even where counting is not
_LONG_WALK = 10**5  # elements, which take about as long as a few ranks
_LONG_STEP = 1000
_INSTEAD_OF_A_LIST = "use cardinality(), and iterate or index instead"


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

    def __init__(self, n: int, *others: Any) -> None:
        self._n = n
        self._parameters = (n, *others)
        Parent.__init__(self, category=WeightedFiniteSets())

    def __reduce__(self) -> builtins.tuple[Any, ...]:
        return type(self).__base__, self._parameters  # Sage derives a class for the category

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

    def _next(self, rows: Rows) -> Rows | None:
        """Return the rows of the following element, or ``None`` after the last."""
        return next(islice(self._listing(), self._rank(rows) + 1, None), None)

    def _last(self) -> Rows:
        return self._unrank(int(self.cardinality()) - 1)

    def _is_ranked_quickly(self) -> bool:
        """Return whether Sage's ``TestSuite`` can afford a few ranks."""
        return size_of(self).elements <= _LONG_WALK

    def _entries(self) -> int:
        """Return about how many entries an element has, for the cost of listing."""
        return self._n**2 // 2

    def _of_order(self, n: int) -> Any:
        """Return the set that is most like this one, for a lower order of the same parity."""
        return self.__reduce__()[0](n, *self._parameters[1:])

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
        if not isinstance(x, self.Element):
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
        # Building an element directly is twice as fast as calling its class.
        kind, initialise = self.element_class, Element.__init__
        new = kind.__new__
        for rows in () if self._impossibility() else self._listing():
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
        rows = self._next(self._element_constructor_(obj)._rows)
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
        return ZZ(self._rank(self._element_constructor_(x)._rows))

    def unrank(self, rank: Any) -> Any:
        r"""
        Return the element with ``rank`` elements before it, by counting.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = HalvedMonotoneTriangles(4, [0, 10^6], 10^6)
            sage: x = S.unrank(10^15); x
            [[...], [...], [..., 1000000], [0, 1000000]]
            sage: S.rank(x)
            1000000000000000
        """
        place = _input.integer(rank, "rank", 0)
        if place >= self.cardinality():
            total = written(self.cardinality())
            raise ValueError(f"rank must be below the cardinality {total}, not {written(place)}")
        return self.element_class(self, self._unrank(place))

    def random_element(self) -> Any:
        r"""
        Return an exactly uniform element. The result obeys ``set_random_seed``.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASMatrices(7)
            sage: S.random_element() in S
            True
        """
        self._require_element()
        return self.unrank(ZZ.random_element(self.cardinality()))

    def _length(self, overflow: type[Exception], is_for_list: bool = False) -> int:
        """Return the cardinality. A lower bound refuses first, where counting would take long."""
        size = size_of(self)
        amount = ("" if size.is_exact else "at least ") + magnitude(size.elements)
        if size.elements > sys.maxsize:
            raise overflow(
                f"the set has {amount} elements, too many for len() or a list; {_INSTEAD_OF_A_LIST}"
            )
        if is_for_list:
            self._require_list(size.elements, amount)
        if size.is_exact:
            return size.elements
        try:
            self.cardinality()
        except WorkLimitError as refusal:
            raise WorkLimitError(f"len() and a list need cardinality(), but {refusal}") from None
        return self._length(overflow, is_for_list)

    def _require_list(self, size: int, amount: str) -> None:
        needed = size * (self._n + 4) * _ROW_BYTES
        require_memory(needed, f"a list of {amount} elements", _INSTEAD_OF_A_LIST)

    def __len__(self) -> int:
        return self._length(TooManyError)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return self.unrank_range(index.start, index.stop, index.step)
        place = _input.integer(index, "the index")
        if place == -1 and not self.is_empty():
            return self.last()
        if 0 <= place < _SHORT_WALK:
            found = next(islice(self, place, None), None)
        else:
            places = self._positions(place, place + 1, None)
            found = self.unrank(places[0]) if places else None
        if found is None:
            size = written(self.cardinality())
            raise IndexError(f"the index {written(place)} is out of range for {size} elements")
        return found

    def __reversed__(self) -> Iterator[Any]:
        if not self.is_empty():
            yield self.last()
            yield from self.iterator_range(-2, None, -1)

    def _positions(self, start: Any, stop: Any, step: Any) -> range:
        """Return the positions of a slice; near the start, some may lie beyond the last element."""
        start, stop, step = (
            None if value is None else _input.integer(value, name)
            for name, value in (("start", start), ("stop", stop), ("step", step))
        )
        if step == 0:
            raise ValueError("step must not be zero")
        if stop is not None and 0 <= stop <= _SHORT_WALK and (start or 0) >= 0 and (step or 1) > 0:
            return range(stop)[start:stop:step]
        return range(self.cardinality())[start:stop:step]

    def _at(self, places: range) -> Iterator[Any]:
        if not places:
            return iter(())
        if places.start <= _LONG_WALK and 0 < places.step <= _LONG_STEP:
            stop = places.stop if places.stop <= sys.maxsize else None
            return islice(self, places.start, stop, places.step)
        if places.start <= _LONG_WALK and -_LONG_STEP <= places.step < 0:
            return iter([*self._at(places[::-1])][::-1])
        if places.step == 1:  # a step costs far less than a rank
            return accumulate(places[1:], lambda x, _: self.next(x), initial=self.unrank(places[0]))
        return map(self.unrank, places)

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
        return self._at(self._positions(start, stop, step))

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
        places = self._positions(start, stop, step)
        size = (places[-1] - places[0]) // places.step + 1 if places else 0
        self._require_list(size, magnitude(size))
        return [*track(self._at(places), "listing", size)]

    def list(self) -> builtins.list[Any]:
        r"""
        Return a new list of all elements, or refuse if it would not fit in memory.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangles(2, [1], 3).list()
            [[[1], [1]], [[2], [1]], [[3], [1]]]
        """
        size = self._length(WorkLimitError, is_for_list=True)
        return [*track(self, "listing", size)]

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
