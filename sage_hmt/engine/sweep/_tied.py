"""The transfer matrix for the matrices that a rotation fixes, in exact integers.

The levels of the orbits of nodes are chosen one after the other. A state holds those that a later
cell still needs, side by side in one integer. The last cells read both ends of the state, which is
how the sum over the shared boundary of the region comes about.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import cache, partial
from itertools import accumulate, product
from math import comb, inf
from operator import or_

from gmpy2 import mpz, unpack

from .. import speeds
from ..arrays import SymmetricMatrices, first_in_orbit, is_fixed
from ..modular import Query, Terms
from ..work import Cost, track
from ._choice import LABEL

_STATE_BYTES = 200  # besides the digits
_Cell = tuple[tuple[int, ...], bool]  # the terms of the corners, and whether a -1 counts


def tied_cost(space: SymmetricMatrices, query: Query) -> Cost:
    """Return the cost, from the rows of a triangle that fit into a row of the region."""
    n, order = space.n, len(space.group) + 1
    widths = (n if order == 2 else n - 2 * i for i in range(n // 2 + 1))
    states = 2 * max(comb(width, min(i, width // 2)) for i, width in enumerate(widths))
    bits = space.count_bound.bit_length() * (1 if query.is_count else n * n // (8 * order) + 1)
    steps = states * n * n // (3 * order)
    seconds = steps * speeds.TIED_STATE_SECONDS * (1 + bits / 10**4) if n < 500 else inf
    return Cost(speeds.PLAN_SECONDS + seconds, 2 * states * (_STATE_BYTES + n * n + bits // 8))


def _moves(
    space: SymmetricMatrices, orbit: int, cells: Sequence[_Cell], state: int
) -> list[tuple[int, int]]:
    """Return each level of an orbit that its cells allow, in its place, with the number of -1."""
    n, width, found = space.n, space.n.bit_length(), []
    for own in range(n - space.bounds[2 * orbit + 1], space.bounds[2 * orbit] + 1, 2):
        placed, minus_ones = own << width * orbit, 0
        for terms, is_counted in cells:
            stored = [(state | placed) >> width * (term // 2) & (1 << width) - 1 for term in terms]
            a, b, c, d = (n - x if term % 2 else x for term, x in zip(terms, stored, strict=True))
            if {abs(a - b), abs(b - c), abs(c - d), abs(d - a)} != {1}:
                break
            minus_ones += is_counted and a == c == b + 1 == d + 1
        else:
            found.append((placed, minus_ones))
    return found


def tied_sum(space: SymmetricMatrices, query: Query) -> Terms:
    """Return the generating function, in which Q is left to be put in."""
    n, group, orbits = space.n, space.group, space.orbits
    cells: list[list[_Cell]] = [[] for _ in orbits.nodes]  # by the last orbit of their corners
    for i, j in product(range(n), repeat=2):
        if first_in_orbit(group, i, j, n) == (i, j):
            terms = orbits.corners(i, j)
            cells[max(terms) // 2].append((terms, not is_fixed(group, i, j, n)))
    width = n.bit_length()
    reads = [
        sum((1 << width) - 1 << width * k for k in {t // 2 for terms, _ in own for t in terms})
        for own in cells
    ]
    later = [*accumulate(reversed(reads), or_, initial=0)][-2::-1]
    # A power of Q is a shift, by more bits than any coefficient has.
    shift = 0 if query.is_count else space.count_bound.bit_length()
    weights = {0: 1}
    for orbit in track(range(len(cells)), LABEL):
        moves = cache(partial(_moves, space, orbit, cells[orbit]))
        before, weights, read, kept = weights, defaultdict(int), reads[orbit], later[orbit]
        for state, weight in before.items():
            for placed, minus_ones in moves(state & read):
                weights[(state | placed) & kept] += weight << shift * minus_ones
    total = weights[0]
    if query.is_count:
        return query.constant(total)
    return {(k,): int(c) for k, c in enumerate(unpack(mpz(total), shift)) if c}
