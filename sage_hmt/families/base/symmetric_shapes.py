"""How a symmetric trapezoid is made of an array and a tag. The case ``l = 1`` lives here alone."""

from __future__ import annotations

from dataclasses import dataclass

from ...engine.arrays import Row, Rows

_CENTRE = -1  # the number of the central column, where it has one


@dataclass(frozen=True)
class BroadShape:
    """For ``l > 1``: every row mirrors a row of the array, and the only tag is 0."""

    n: int
    l: int

    @property
    def mirrored_rows(self) -> int:
        return self.n

    def tags(self, one_columns: Row | None) -> Row:
        """Return the tags of the elements that may have these 1-columns."""
        return (0,)

    def foot(self, tag: int) -> Rows:
        """Return the rows below the mirrored ones."""
        return ()

    def tag_of(self, rows: Rows) -> int:
        return 0

    def central_ones(self, tag: int) -> Row:
        """Return the 1-columns that the array does not show."""
        return ()

    def left_of_centre(self, columns: Row) -> Row:
        return columns

    @property
    def formula_size(self) -> tuple[int, int]:
        """The even ``n`` and the odd ``l`` to which the formulas are applied."""
        return self.n, self.l if self.n else 3

    def formula_columns(self, columns: Row) -> Row:
        """Return these columns as the formulas number them."""
        return columns


@dataclass(frozen=True)
class PointedShape(BroadShape):
    """For ``l = 1``: the bottom entry is the tag, and the central column may be a 1-column.

    The formulas need an even ``n``. For an odd one, deleting the bottom entry leaves ``l = 3``,
    with every column number one higher.

    EXAMPLES::

        sage: from sage_hmt.families.base.symmetric_shapes import PointedShape
        sage: shape = PointedShape(5, 1, bottom_entries=(0, 1))
        sage: shape.tags(None), shape.tags((-3, -2, -1)), shape.foot(1)
        ((0, 1), (1,), ((1,),))
        sage: shape.formula_size, shape.formula_columns((-3, -2, -1))
        ((4, 3), (-2, -1))
    """

    bottom_entries: Row

    @property
    def mirrored_rows(self) -> int:
        return self.n - 1

    def tags(self, one_columns: Row | None) -> Row:
        tags = self.bottom_entries if self.n % 2 else (0,)
        if one_columns is None:
            return tags
        return tuple(t for t in tags if bool(self.central_ones(t)) == (_CENTRE in one_columns))

    def foot(self, tag: int) -> Rows:
        return ((tag,),)

    def tag_of(self, rows: Rows) -> int:
        return rows[-1][0]

    def central_ones(self, tag: int) -> Row:
        # Above the bottom entry, the central column alternates from 1.
        return (_CENTRE,) if self.n % 2 == 0 or tag == 1 else ()

    def left_of_centre(self, columns: Row) -> Row:
        return tuple(c for c in columns if c != _CENTRE)

    @property
    def formula_size(self) -> tuple[int, int]:
        return (self.n - 1, 3) if self.n % 2 else (self.n, 1)

    def formula_columns(self, columns: Row) -> Row:
        return tuple(c + 1 for c in self.left_of_centre(columns)) if self.n % 2 else columns


def shape_of(n: int, l: int, bottom_entries: Row) -> BroadShape:
    return PointedShape(n, l, bottom_entries) if l == 1 and n > 0 else BroadShape(n, l)
