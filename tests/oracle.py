"""Exhaustive searches written from the paper's definitions. They import nothing of the package.

Each returns a dict from the rows of an array to the exponent of each variable in its weight.
"""

from collections import Counter
from functools import cache
from itertools import combinations, combinations_with_replacement


def terms(found, variables):
    return dict(Counter(tuple(powers[x] for x in variables) for powers in found.values()))


def _interlaces(above, below):
    return all(
        below[j] <= x and (j + 1 == len(below) or x <= below[j + 1]) for j, x in enumerate(above)
    )


def _truncations(n, shape, bottom_row, bound, choose):
    """Build every full array, and keep what remains when its diagonals are cut."""
    shape = [*shape, *[0] * len(bottom_row)]
    room = len(bottom_row) + 1 if any(shape) else 0  # deleted entries may lie further left
    values = range(min(bottom_row, default=0) - room, bound + 1)
    partial = {((), ())}
    for i in range(1, n + 1):
        length = (i + 1) // 2
        rows = [
            row
            for row in choose(values, length)
            if all(row[j] == bottom_row[j] for j in range(length) if i == n - shape[j])
            and all(row[j] >= bottom_row[j] for j in range(length) if i < n - shape[j])
        ]
        partial = {
            ((*kept, tuple(x for j, x in enumerate(row) if i <= n - shape[j])), row)
            for kept, above in partial
            for row in rows
            if _interlaces(above, row)
        }
    return {kept for kept, _ in partial}


def _by_place(rows):
    return {
        (i, (i + 1) // 2 - back): x
        for i, row in enumerate(rows, 1)
        for back, x in enumerate(reversed(row))
    }


def equal_diagonals(rows):
    a = _by_place(rows)
    diagonals = range(1, (len(rows) + 1) // 2 + 1)
    entries = {j: [a[place] for place in sorted(a) if place[1] == j] for j in diagonals}
    return tuple(j for j, d in entries.items() if len(d) > 1 and d[-1] == d[-2])


def _special_count(rows):
    a = _by_place(rows)
    count = 0
    for (i, j), x in a.items():
        if (i + 1, j) in a:
            if (i + 1, j + 1) in a:
                count += a[i + 1, j] < x < a[i + 1, j + 1]
            else:
                count += a[i + 1, j] < x
    return count


@cache
def trees(n, shape, bottom_row, bound, equal=None):
    return {
        rows: {"P": len(equal_diagonals(rows)), "Q": _special_count(rows)}
        for rows in _truncations(n, shape, bottom_row, bound, combinations)
        if equal is None or equal_diagonals(rows) == tuple(equal)
    }


def triangles(n, bottom_row, bound):
    return trees(n, (), bottom_row, bound)


@cache
def patterns(n, bottom_row, bound):
    found = _truncations(n, (), bottom_row, bound, combinations_with_replacement)
    return {rows: {} for rows in found}


def _alternates(entries):
    nonzero = [x for x in entries if x]
    return nonzero == [(-1) ** k for k in range(len(nonzero))]


@cache
def _rows_of_sum_one(length, symmetric):
    rows = []
    for size in range(1, length + 1, 2):
        for places in combinations(range(length), size):
            if not symmetric or places == tuple(length - 1 - p for p in reversed(places)):
                signs = {place: (-1) ** k for k, place in enumerate(places)}
                rows.append(tuple(signs.get(place, 0) for place in range(length)))
    return rows


def columns(rows):
    width = len(rows[0]) if rows else 0
    padded = [(None,) * ((width - len(row)) // 2) + row + (None,) * width for row in rows]
    return [[row[c] for row in padded if row[c] is not None] for c in range(width)]


def _sign_arrays(lengths, symmetric, may_end_in_zero=False):
    arrays = [()]
    for i, length in enumerate(lengths, 1):
        rows = _rows_of_sum_one(length, symmetric)
        if may_end_in_zero and i == len(lengths):
            rows = [*rows, (0,)]
        margin = (lengths[0] - length) // 2
        longer = []
        for array in arrays:
            above = columns(array)[margin:] or [[]] * length
            allowed = [{x for x in (-1, 0, 1) if _alternates([*column, x])} for column in above]
            longer += [
                (*array, row) for row in rows if all(x in allowed[c] for c, x in enumerate(row))
            ]
        arrays = longer
    return arrays


def _trapezoids(n, l, symmetric):
    lengths = [2 * (n - i) + l - 2 for i in range(n)]
    return [
        rows
        for rows in _sign_arrays(lengths, symmetric, l == 1)
        if not any(sum(column) for column in columns(rows)[n : n + l - 2])
    ]


@cache
def one_columns(rows):
    n = len(rows)
    return tuple(c - n for c, column in enumerate(columns(rows)[:n]) if sum(column))


def all_one_columns(rows):
    n, sums = len(rows), [sum(column) for column in columns(rows)]
    right = [c - len(sums) + n + 1 for c in range(n, len(sums)) if sums[c]]
    return (*one_columns(rows), *right)


all_one_columns.__name__ = "one_columns"


@cache
def ten_columns(rows):
    n = len(rows)
    left = columns(rows)[: n - 1]
    return tuple(c - n for c, column in enumerate(left) if sum(column) and not column[-1])


def _left_minus_ones(rows):
    every = columns(rows)
    return sum(column.count(-1) for column in every[: len(every) // 2])


@cache
def trapezoids(n, l):
    return {rows: {"Q": sum(row.count(-1) for row in rows)} for rows in _trapezoids(n, l, False)}


def fourfold_weight(rows, Q, R, S, T):
    n, every = len(rows), columns(rows)
    weight = Q ** sum(row.count(-1) for row in rows)
    for c, column in enumerate(every):
        is_left, is_right = c < n, c >= len(every) - n
        if sum(column) and is_left:
            weight *= R
        if sum(column) and not column[-1]:
            weight *= S + T - Q if is_left and is_right else S if is_left else T
    return weight


def _filtered(weights, ones, tens):
    return {
        rows: weight
        for rows, weight in weights.items()
        if ones in (None, one_columns(rows)) and tens in (None, ten_columns(rows))
    }


def _symmetric_weight(rows):
    return {"P": len(ten_columns(rows)), "Q": _left_minus_ones(rows)}


@cache
def symmetric_trapezoids(n, l, ones=None, tens=None):
    if ones is None and tens is None:
        found = _trapezoids(n, l, True)
        return {rows: _symmetric_weight(rows) for rows in found}
    return _filtered(symmetric_trapezoids(n, l), ones, tens)


@cache
def symmetric_triangles(n, ones=None, tens=None):
    if ones is None and tens is None:
        found = _sign_arrays(list(range(2 * n - 1, 0, -2)), True)
        return {rows: _symmetric_weight(rows) for rows in found}
    return _filtered(symmetric_triangles(n), ones, tens)


@cache
def symmetric_matrices(n):
    return {
        rows: {"Q": _left_minus_ones(rows)}
        for rows in _sign_arrays([n] * n, True)
        if all(sum(column) == 1 for column in columns(rows))
    }


def entries(rows):
    return [entry for row in rows for entry in row]


def partial_sums(rows, is_halved=False):
    has_free_entry = bool(rows) and len(rows[-1]) == 1
    depths = range(1, len(rows) + 1 - has_free_entry)
    ones = [c for i in depths for c, column in enumerate(columns(rows[:i])) if sum(column)]
    if is_halved:
        ones = [c for c in ones if c < len(rows[0]) // 2]
    return [*ones, *(rows[-1] if has_free_entry else ())]


def left_partial_sums(rows):
    return partial_sums(rows, is_halved=True)


@cache
def whole_triangles(bottom_row):
    if isinstance(bottom_row, int):
        bottom_row = tuple(range(1, bottom_row + 1))
    if [*bottom_row] != sorted({*bottom_row}):
        return {}
    found = [(bottom_row,) if bottom_row else ()]
    for length in reversed(range(1, len(bottom_row))):
        rows = [*combinations(range(bottom_row[0], bottom_row[-1] + 1), length)]
        found = [(row, *rest) for rest in found for row in rows if _interlaces(row, rest[0])]

    def weight(rows):
        triples = [
            (rows[i + 1][j], x, rows[i + 1][j + 1])
            for i, row in enumerate(rows[:-1])
            for j, x in enumerate(row)
        ]
        return {"Q": sum(a < x < b for a, x, b in triples), "X": sum(a < x for a, x, _ in triples)}

    return {rows: weight(rows) for rows in found}


@cache
def matrices(n):
    def weight(rows):
        cells = [(i, j, x) for i, row in enumerate(rows) for j, x in enumerate(row) if x]
        return {
            "Q": sum(x < 0 for _, _, x in cells),
            "X": sum(x * y for i, j, x in cells for k, l, y in cells if i < k and j > l),
            "Z": cells[0][1] if cells else 0,
        }

    return {rows: weight(rows) for rows in _sign_arrays([n] * n, False)}


def matrix_partial_sums(rows):
    depths = range(1, len(rows) + 1)
    return [c for i in depths for c, column in enumerate(columns(rows[:i])) if sum(column)]


MOVES = {
    "V": lambda rows: tuple(row[::-1] for row in rows),
    "H": lambda rows: rows[::-1],
    "D": lambda rows: tuple(zip(*rows, strict=True)),
    "A": lambda rows: tuple(zip(*[row[::-1] for row in rows[::-1]], strict=True)),
    "half": lambda rows: tuple(row[::-1] for row in rows[::-1]),
    "quarter": lambda rows: tuple(zip(*rows[::-1], strict=True)),
}
GENERATORS = {
    "VS": ["V"],
    "HTS": ["half"],
    "QTS": ["quarter"],
    "DS": ["D"],
    "DAS": ["D", "A"],
    "VHS": ["V", "H"],
    "TS": ["V", "D"],
}


@cache
def _matrices_by_rows(n, symmetric):
    """Add rows of sum 1 for as long as the sum of each column stays 0 or 1."""
    found = [((), (0,) * n)]
    for _ in range(n):
        longer = (
            ((*rows, row), tuple(map(sum, zip(sums, row, strict=True))))
            for rows, sums in found
            for row in _rows_of_sum_one(n, symmetric)
        )
        found = [(rows, sums) for rows, sums in longer if {*sums} <= {0, 1}]
    return [rows for rows, _ in found]


@cache
def symmetry_class(name, n):
    moves = [MOVES[word] for word in GENERATORS[name]]
    places = tuple(tuple((i, j) for j in range(n)) for i in range(n))
    orbits = {place: {place} for row in places for place in row}
    for move in moves * 4:
        for row, images in zip(places, move(places), strict=True):
            for place, image in zip(row, images, strict=True):
                orbits[place] |= orbits[image]

    def counts(i, j):
        middles = (2 * i + 1 == n) + (2 * j + 1 == n)
        return middles < {"QTS": 2, "VHS": 1, "TS": 1}.get(name, 3)

    def weight(rows):
        cells = [(i, j) for i, j in orbits if rows[i][j]]
        q = len({min(orbits[i, j]) for i, j in cells if rows[i][j] < 0 and counts(i, j)})
        r, s = sum(i < j for i, j in cells), sum(i == j for i, j in cells)
        return {"Q": q, "R": r, "S": s} if name == "DS" else {"Q": q}

    every = _matrices_by_rows(n, "V" in GENERATORS[name])
    return {rows: weight(rows) for rows in every if all(move(rows) == rows for move in moves)}


def quarter_partial_sums(rows):
    m = len(rows) // 2
    return matrix_partial_sums(tuple(row[:m] for row in rows[:m]))
