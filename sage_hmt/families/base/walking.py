"""Reaching the elements at given positions: by steps or by ranks, whichever costs less."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from operator import indexOf
from sys import getsizeof
from typing import TYPE_CHECKING, Any

from ... import _input
from ...engine.arrays import Rows
from ...engine.work import hmt_options, magnitude, require_memory, track

if TYPE_CHECKING:
    from .family import WeightedFamily

ADVICE = "use cardinality(), and iterate or index instead"
_SHORT_WALK = 100  # elements; those at either end are at hand even where counting is not
_LONG_WALK = 10**5  # elements; beyond it, a rank is tried however slow it may be
_ELEMENT_BYTES = 250  # besides the rows
_SAMPLE = 16  # elements that are measured whenever a list has doubled


def _steps_for_a_rank(family: WeightedFamily) -> int:
    """Return how many steps take as long as one rank."""
    return int(min(family._rank_seconds() / family._enumeration().element_seconds, _LONG_WALK))


def _jumping(family: WeightedFamily, places: range) -> Iterator[Rows]:
    """Yield the rows at these places, of which there are some, all below the cardinality."""
    reach, from_end = _steps_for_a_rank(family), int(family.cardinality()) - 1 - places[0]
    if places[0] <= min(reach, from_end):
        first = next(islice(family._listing(), places[0], None))
    elif from_end <= reach:
        first = next(islice(reversed(family), from_end, None))._rows
    else:
        first = family._unrank(places[0])
    yield first
    rest, stride = places[1:], abs(places.step)
    if rest and stride <= max(reach, 1):
        walk = islice(family._walk(first, is_backward=places.step < 0), stride - 1, None, stride)
        yield from (rows for _, rows in zip(rest, walk, strict=False))
    else:
        yield from map(family._unrank, rest)


def _near_an_end(family: WeightedFamily, where: slice) -> Iterator[Any] | None:
    """Return the elements of a slice that lies within a short walk of either end, uncounted."""
    start, stop, step = where.start, where.stop, where.step
    if step > 0 and stop is not None and (start or 0) >= 0 and 0 <= stop <= _SHORT_WALK:
        return islice(family, min(start or 0, stop), stop, min(step, _SHORT_WALK))
    if step > 0 and -_SHORT_WALK <= (start or 0) < 0 and (stop is None or stop < 0):
        return iter([*islice(reversed(family), -start)][::-1][where])
    if step < 0 and start is not None and 0 <= start < _SHORT_WALK and (stop or 0) >= 0:
        return iter([*islice(family, start + 1)][where])
    if step < 0 and (start is None or start < 0) and -_SHORT_WALK <= (stop or 0) < 0:
        return iter([*islice(reversed(family), -stop)][::-1][where])
    return None


def sliced(family: WeightedFamily, start: Any, stop: Any, step: Any) -> tuple[Iterator[Any], int]:
    """Return the elements of a slice, and their number; near an end, they may be fewer."""
    start, stop = (
        None if value is None else _input.integer(value, name)
        for name, value in (("start", start), ("stop", stop))
    )
    where = slice(start, stop, 1 if step is None else _input.integer(step, "step"))
    if where.step == 0:
        raise ValueError("step must not be zero")
    if (elements := _near_an_end(family, where)) is not None:
        return elements, len(range(2 * _SHORT_WALK)[where])
    places = range(family.cardinality())[where]
    if not places:
        return iter(()), 0
    return family._elements(_jumping(family, places)), (places[-1] - places[0]) // places.step + 1


def element_at(family: WeightedFamily, place: int) -> Any:
    """Return the element at a place, which may count from the end, or ``None`` if there is none."""
    return next(sliced(family, place, place + 1 or None, None)[0], None)


def rank_of(family: WeightedFamily, rows: Rows) -> int:
    """Return the place of an element. The first ones are tried first, if that costs little."""
    tried = 1 + min(_steps_for_a_rank(family) // 10, _SHORT_WALK)
    try:
        return indexOf(islice(family._listing(), tried), rows)
    except ValueError:
        pass
    return family._rank(rows)


def require_list(size: int, amount: str, needed: int = 0) -> None:
    require_memory(max(needed, size * _ELEMENT_BYTES), f"a list of {amount} elements", ADVICE)


def _parts(rows: Rows) -> Iterable[Any]:
    return chain([rows], rows, *rows)


def _bytes_of_each(elements: Sequence[Any]) -> int:
    """Return the mean size of the later half of the elements, less what they share with others."""
    half = len(elements) // 2
    earlier = {id(part) for x in elements[:half] for part in _parts(x._rows)}
    own = {id(part): part for x in elements[half:] for part in _parts(x._rows)}
    total = sum(getsizeof(part) for key, part in own.items() if key not in earlier)
    return _ELEMENT_BYTES + total // (len(elements) - half)


def collected(elements: Iterator[Any], size: int) -> list[Any]:
    """Return a list of so many elements. Refuse it as soon as their size shows that it cannot fit.

    Elements differ in size and share rows, so they are measured.
    """
    require_list(size, magnitude(size))
    found: list[Any] = []
    elements, held = track(elements, "listing", size), 0
    while more := [*islice(elements, max(len(found), 2))]:
        found += more
        each = _bytes_of_each(found[-_SAMPLE:])
        held += each * len(more)
        # The first few elements share less than the others will, so wait while twice as many fit.
        if len(found) >= 2 * _SAMPLE or 2 * held > hmt_options.memory_limit:
            require_list(size, magnitude(size), held + each * (size - len(found)))
    return found
