"""A second count of totally symmetric matrices, from the definition and without the package.

Such a matrix is fixed by its triangle between the top side, the diagonal and the central column.
The package sweeps that from the top down, modulo primes. This sweep starts at the centre of the
matrix and goes up, modulo 2^64. An edge carries the partial sum of its row or column, 0 or 1. A
state is the word of the edges along the front, with the one beside the diagonal in its lowest bit.
"""

import numpy as np

MODULUS = 2**64  # at which NumPy's additions wrap round


class _Front:
    """All words of one length with at most some number of ones, in order, and their weights."""

    def __init__(self) -> None:
        self.length = 0
        self.words, self.ones = np.zeros(1, np.uint64), np.zeros(1, np.uint8)
        self.weights = np.ones(1, np.uint64)

    def _keep(self, kept: np.ndarray) -> None:
        self.words = self.words[kept]
        self.ones = self.ones[kept]
        self.weights = self.weights[kept]

    def _bit(self, place: int) -> np.ndarray:
        return self.words & np.uint64(1 << place) != 0

    def add_free_edge(self, most_ones: int) -> None:
        self.length += 1
        self.words = (self.words << np.uint64(1)).repeat(2)
        self.ones, self.weights = self.ones.repeat(2), self.weights.repeat(2)
        self.words[1::2] += np.uint64(1)
        self.ones[1::2] += 1
        self._keep(self.ones <= most_ones)

    def cross_row(self) -> None:
        """A cell takes its left and bottom edges to any top and right edges with the same sum."""
        for place in range(self.length - 1):
            left, bottom = self._bit(place), self._bit(place + 1)
            first, second = left > bottom, left < bottom  # these pair off in order
            total = self.weights[first] + self.weights[second]
            self.weights[first] = self.weights[second] = total

    def fix_last_edge(self, value: int) -> None:
        self.length -= 1
        self._keep(self._bit(self.length) == value)
        self.words -= np.uint64(value << self.length)
        self.ones -= value


def totally_symmetric_residue(n: int) -> int:
    """Return the number of these matrices of the odd size ``n``, modulo ``MODULUS``."""
    front = _Front()
    for row in range(n // 2, 0, -1):
        # The top and right edges of a cell on the diagonal are free, and the others mirror them.
        # Left of the central column, whose entries alternate, the first i rows sum to i // 2.
        front.add_free_edge(row // 2)
        front.cross_row()
        front.fix_last_edge(1 - row % 2)
        front.add_free_edge((row - 1) // 2)
    return int(front.weights[0])
