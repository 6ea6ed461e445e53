"""Where the bit of each node is kept, so that 512 nodes can move at once."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

Words: TypeAlias = "array[int]"

BLOCK_WORDS = 8
BLOCK_BITS = 64 * BLOCK_WORDS
COLOURS = 4


def words_of(number: int, count: int) -> Words:
    """Return ``count`` words of 64 bits, the least first."""
    words = array("Q", number.to_bytes(8 * count, "little"))
    if sys.byteorder == "big":
        words.byteswap()
    return words


def number_of(words: Words) -> int:
    """Return the inverse of :func:`words_of`."""
    if sys.byteorder == "big":
        words = words[:]
        words.byteswap()
    return int.from_bytes(words, "little")


class BitLayout(NamedTuple):
    """A rectangle of nodes, with rows and columns counted from 0.

    The parities of its row and its column give a node one of four colours, and nodes of one
    colour share no cell. A bitmap has a plane for each colour, which lists its nodes row by row
    and is filled up to whole blocks. So the neighbours of a block are a block of another plane,
    shifted.

    EXAMPLES:

    A row is given as a number, with column 0 in its least bit::

        sage: from sage_hmt.engine.sampling._bit_layout import BitLayout
        sage: layout = BitLayout(rows=3r, columns=4r)
        sage: bitmap = layout.packed([0b0001, 0b1010, 0b0100])
        sage: [f"{word:04b}" for word in bitmap[::layout.plane_words]]
        ['1001', '0000', '0000', '0011']
        sage: layout.place(2, 2), layout.place(1, 3)
        (3, 1537)
        sage: layout.unpacked(bitmap)
        [1, 10, 4]
    """

    rows: int
    columns: int

    @property
    def stride(self) -> int:
        """The bits from one row of a plane to the next."""
        return (self.columns + 1) // 2

    @property
    def plane_blocks(self) -> int:
        return -(-((self.rows + 1) // 2) * self.stride // BLOCK_BITS)

    @property
    def plane_words(self) -> int:
        return BLOCK_WORDS * self.plane_blocks

    def place(self, row: int, column: int) -> int:
        """Return the number of a node's bit in a bitmap."""
        colour = 2 * (row % 2) + column % 2
        return 64 * colour * self.plane_words + row // 2 * self.stride + column // 2

    def packed(self, rows: Sequence[int]) -> Words:
        """Return the bitmap with these rows."""
        if not any(rows):
            return words_of(0, COLOURS * self.plane_words)
        # Text is the one type whose every other digit Python can take in linear time.
        texts = [f"{int(row):0{2 * self.stride}b}"[::-1] for row in rows]
        bitmap = array("Q")
        for colour in range(COLOURS):
            plane = "".join(text[colour % 2 :: 2] for text in texts[colour // 2 :: 2])
            bitmap += words_of(int(plane[::-1], 2), self.plane_words)
        return bitmap

    def unpacked(self, bitmap: Words) -> list[int]:
        """Return the rows of a bitmap."""
        text = f"{number_of(bitmap):0{64 * len(bitmap)}b}"[::-1].encode()
        stride = self.stride
        digits = bytearray(2 * stride)
        rows = []
        for row in range(self.rows):
            for column in (0, 1):
                start = self.place(row, column)
                digits[column::2] = text[start : start + stride]
            rows.append(int(digits[::-1], 2))
        return rows
