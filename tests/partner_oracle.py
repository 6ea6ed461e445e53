"""Exhaustive searches for plane partitions and tilings. They import nothing of the package.

A point of the triangular lattice is a triple with the sum ``k``. The hole is where no coordinate is
negative, a turn permutes the coordinates cyclically, and the mirror swaps the last two.
"""

from functools import cache
from itertools import combinations, combinations_with_replacement, product


def _decreasing_rows(most_parts, largest):
    for length in range(1, most_parts + 1):
        yield from combinations_with_replacement(range(largest, 0, -1), length)


def _fits_under(row, above):
    return len(row) < len(above) and all(v < above[j + 1] for j, v in enumerate(row))


def _shifted_arrays(rows, may_follow):
    arrays = [(), *((row,) for row in rows)]
    for array in arrays:  # the list grows
        if array:
            arrays += [(*array, row) for row in rows if may_follow(row, array[-1])]
    return arrays


@cache
def plane_partitions(n, k):
    rows = [row for row in _decreasing_rows(n, n + k) if row[0] == len(row) + k]
    return _shifted_arrays(rows, _fits_under)


def descending_plane_partitions(order):
    rows = [row for row in _decreasing_rows(order, order) if row[0] > len(row)]
    return _shifted_arrays(
        rows, lambda row, above: _fits_under(row, above) and row[0] <= len(above)
    )


def special_parts(array):
    """Count the parts ``a(i, j)`` that are at most ``j - i``."""
    return sum(v <= j - i for i, row in enumerate(array) for j, v in enumerate(row, i))


@cache
def weighted_descending_plane_partitions(order):
    return {
        array: {
            "Q": special_parts(array),
            "X": sum(map(len, array)),
            "Z": sum(v == order for row in array for v in row),
        }
        for array in descending_plane_partitions(order)
    }


def fourfold_weight(array, k, d, Q, R, S, T):
    weight = R ** len(array)
    for row in array:
        for p, v in enumerate(row):
            if k == 0 and v == 1 and p <= 1:
                weight *= S + T - Q if p == 1 else 1
            else:
                weight *= S ** (v == p + d) * T ** (v == 1) * Q ** (2 <= v <= p + k and v != p + d)
    return weight


def q_exponent(array, k, d):
    return sum(2 <= v <= p + k and v != p + d for row in array for p, v in enumerate(row))


def middle_weight(array, k, P, Q):
    weight = P**0
    for i, row in enumerate(array[::-1]):
        for p, v in enumerate(row):
            if i < p <= 2 * i:
                weight *= P ** (v == p + k) * Q ** (v < p + k)
    return weight


def _triangles(n, k):
    """Return the unit triangles of the hexagon with its hole, each as the set of its corners."""
    pairs = product(range(-n, n + k + 1), repeat=2)
    points = {(u, v, k - u - v) for u, v in pairs if -n <= k - u - v <= n + k}
    found = set()
    for (u, v, w), s in product(points, (1, -1)):
        corners = frozenset([(u, v, w), (u - s, v + s, w), (u - s, v, w + s)])
        if corners <= points and min(map(min, corners)) < 0:
            found.add(corners)
    return found


def turn(shape):
    return frozenset((w, u, v) for u, v, w in shape)


def mirror_image(tiling):
    return frozenset(frozenset((u, w, v) for u, v, w in lozenge) for lozenge in tiling)


@cache
def cyclic_tilings(n, k):
    """Return the tilings that a turn preserves, each as a set of sets of four corners."""
    triangles = _triangles(n, k)
    neighbours = {a: [] for a in triangles}
    for a, b in combinations(triangles, 2):
        if len(a & b) == 2:
            neighbours[a].append(b)
            neighbours[b].append(a)

    def tilings(free):
        if not free:
            yield frozenset()
            return
        a = min(free, key=lambda a: sum(b in free for b in neighbours[a]))
        for b in neighbours[a]:
            pairs = [(a, b), (turn(a), turn(b)), (turn(turn(a)), turn(turn(b)))]
            covered = {triangle for pair in pairs for triangle in pair}
            if len(covered) == 6 and covered <= free:
                placed = {first | second for first, second in pairs}
                yield from (rest | placed for rest in tilings(free - covered))

    return list(tilings(triangles))


@cache
def weighted_plane_partitions(n, k):
    return {rows: {"Q": q_exponent(rows, k, k)} for rows in plane_partitions(n, k)}


def _lozenges(rows, n, k):
    """Return the lozenges of the parts: each crosses the side between two cells of its path."""
    cells = [(x, y) for row in rows for x, y in enumerate(row)]
    corners = [[(x - 1, y - 1), (x, y - 1), (x + 1, y), (x, y)] for x, y in cells]
    return {frozenset((y, -x, x - y + k) for x, y in lozenge) for lozenge in corners}


@cache
def symmetric_tilings(n, k):
    """Name each tiling that has a mirror by the largest plane partition whose lozenges it has."""
    found = {}
    for tiling in cyclic_tilings(n, k):
        if mirror_image(tiling) == tiling:
            own = [rows for rows in plane_partitions(n, k) if _lozenges(rows, n, k) <= tiling]
            rows = max(own, key=lambda rows: sum(map(len, rows)))
            middle = [
                (v, p + k)
                for i, row in enumerate(rows[::-1])
                for p, v in enumerate(row)
                if i < p <= 2 * i
            ]
            found[rows] = {"P": sum(v == w for v, w in middle), "Q": sum(v < w for v, w in middle)}
    return found
