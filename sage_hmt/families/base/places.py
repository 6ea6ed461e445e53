"""Where an entry of an element is found in its interlacing array."""

from __future__ import annotations

from typing import NamedTuple

from ...engine.arrays import Position, Sign

__all__ = ["Fixed", "Place", "Position", "Sign", "mirrored_place"]


class Fixed(NamedTuple):
    """An entry that is the same in all arrays of a tag."""

    value: int


Place = Fixed | Sign | Position


def mirrored_place(i: int, j: int, span: range) -> Place:
    """Return the place of ``x[i][j]`` in a symmetric array whose row has ``span`` as left half.

    EXAMPLES::

        sage: from sage_hmt.families.base.places import mirrored_place
        sage: [mirrored_place(1, j, range(1, 2)) for j in range(3)]
        [Sign(row=1, column=1), Fixed(value=-1), Sign(row=1, column=1)]
    """
    half = span.stop - span.start
    if j == half:
        return Fixed(-1 if i % 2 else 1)
    if i == 0:
        return Fixed(0)
    return Sign(i, span.start + min(j, 2 * half - j))
