"""A family as a sequence: its length, and its elements by position, without walking far."""

from __future__ import annotations

import builtins
import sys
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import Any

from sage.rings.integer_ring import ZZ

from ... import _input
from ..._input import written
from ...algorithms import size_of
from ...engine.sampling import ranking
from ...engine.work import WorkLimitError, magnitude, memory_obstacle, track
from .iteration import is_about_to_list

_ROW_BYTES = 50
_SHORT_WALK = 100  # elements; the first few are at hand even where counting is not
_LONG_WALK = 10**5  # elements, which take about as long as a few ranks
_LONG_STEP = 1000


class TooManyError(WorkLimitError, OverflowError):
    """``list(S)`` raises ``OverflowError`` for any sequence whose length overflows."""


class Ranks:
    r"""
    Indexing, slicing and ranking, by counting.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: S = VSASMatrices(21)
        sage: S.rank(S[10^9]), next(reversed(S)) == S[-1]
        (1000000000, True)
        sage: len(S)
        Traceback (most recent call last):
        ...
        OverflowError: the set has 5.6e+20 elements, too many for len() or a list;
        use cardinality(), and iterate or index instead
    """

    def _checked_size(self: Any, is_for_list: bool, overflow: type[Exception]) -> int:
        """Return the cardinality. A lower bound refuses first, where counting would take long."""
        size = size_of(self)
        amount = (
            magnitude(size.elements) if size.is_exact else f"at least {magnitude(size.elements)}"
        )
        advice = "use cardinality(), and iterate or index instead"
        if size.elements > sys.maxsize:
            raise overflow(f"the set has {amount} elements, too many for len() or a list; {advice}")
        if is_for_list:
            self._require_room(size.elements, f"a list of {amount} elements")
        if size.is_exact:
            return size.elements
        try:
            self.cardinality()
        except WorkLimitError as refusal:
            raise WorkLimitError(f"len() and a list need cardinality(), but {refusal}") from None
        return int(self._checked_size(is_for_list, overflow))

    def _require_room(self: Any, size: int, job: str) -> None:
        if obstacle := memory_obstacle(size * (self._n + 4) * _ROW_BYTES, job):
            raise WorkLimitError(f"{obstacle}; use cardinality(), and iterate or index instead")

    def __len__(self) -> int:
        if is_about_to_list(self, sys._getframe(1)):
            return self._checked_size(is_for_list=True, overflow=TooManyError)
        return self._checked_size(is_for_list=False, overflow=OverflowError)

    def __getitem__(self: Any, index: Any) -> Any:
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

    def __reversed__(self: Any) -> Iterator[Any]:
        if not self.is_empty():
            yield self.last()
            yield from self.iterator_range(-2, None, -1)

    def _positions(self: Any, start: Any, stop: Any, step: Any) -> range:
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

    def _at(self: Any, places: range) -> Iterator[Any]:
        if not places:
            return iter(())
        if places.start <= _LONG_WALK and 0 < places.step <= _LONG_STEP:
            stop = places.stop if places.stop <= sys.maxsize else None
            return islice(self, places.start, stop, places.step)
        if places.start <= _LONG_WALK and -_LONG_STEP <= places.step < 0:
            return iter([*self._at(places[::-1])][::-1])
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
        self._require_room(size, f"a list of {magnitude(size)} elements")
        return [*track(self._at(places), "listing", size)]

    def next(self: Any, obj: Any) -> Any:
        r"""
        Return the element after ``obj``. After the last one, raise ``StopIteration``.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASMatrices(21)
            sage: S.rank(S.next(S[10^9]))
            1000000001
        """
        x = self._element_constructor_(obj)
        if x == self.last():
            raise StopIteration("the last element has no next one")
        for early, following in pairwise(islice(self, _SHORT_WALK)):
            if early == x:
                return following
        return self.unrank(self.rank(x) + 1)

    def list(self: Any) -> builtins.list[Any]:
        r"""
        Return a new list of all elements, or refuse if it would not fit in memory.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangles(2, [1], 3).list()
            [[[1], [1]], [[2], [1]], [[3], [1]]]
        """
        size = self._checked_size(is_for_list=True, overflow=WorkLimitError)
        return [*track(self, "listing", size)]

    def tuple(self: Any) -> builtins.tuple[Any, ...]:
        r"""
        Return all elements as a tuple.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: HalvedMonotoneTriangles(2, [1], 2).tuple()
            ([[1], [1]], [[2], [1]])
        """
        return (*self.list(),)

    def rank(self: Any, x: Any) -> Any:
        r"""
        Return the number of elements before ``x``, by counting them.

        EXAMPLES::

            sage: from sage_hmt import *
            sage: S = VSASTrapezoids(16, 3)
            sage: S.rank(S.last()) + 1 == S.cardinality()
            True
        """
        tag, array = self._encode(self._element_constructor_(x)._rows)
        spaces = dict(self._countable_parts())
        before = sum(ranking.total_weight(spaces[other]) for other in spaces if other < tag)
        return ZZ(int(before) + ranking.rank(spaces[tag], array))

    def unrank(self: Any, rank: Any) -> Any:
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
        parts = self._countable_parts()
        if place >= self.cardinality():
            total = written(self.cardinality())
            raise ValueError(f"rank must be below the cardinality {total}, not {written(place)}")
        for tag, space in parts[:-1]:
            size = int(ranking.total_weight(space))
            if place < size:
                return self._element(tag, ranking.unrank(space, place))
            place -= size
        tag, space = parts[-1]
        return self._element(tag, ranking.unrank(space, place))
