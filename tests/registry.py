"""One entry for each public family. Every shared test follows from it."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import sage_hmt as hmt

import oracle
import partner_oracle


class Entry(NamedTuple):
    """All that the shared tests know about a family. None of it comes from the package."""

    search: Callable  # from the parameters to the exponents of each element, by its rows
    weights: tuple  # the monomial ones, the smallest first
    algorithms: Callable  # from a weight and the parameters to exactly those that apply
    small: list  # parameters
    sample: tuple  # the parameters of a typical set, of which the files in saved/ hold one
    huge: Callable  # makes a set of more than 10^100 elements that can be counted
    saved: tuple  # the folders of the releases that had the family
    coordinates: Callable | None = None  # what the lattice compares, for interlacing arrays
    statistics: tuple = ()  # functions of the rows that elements have as methods
    fourfold: Callable | None = None  # from the rows, the parameters and Q, R, S, T to the weight


ANY = {"enumeration"}
SWEPT = {"transfer", *ANY}
THEOREMS = {"constant_term", "operator"}


def _increases(row, bound):
    return [*row] == sorted({*row}) and all(entry <= bound for entry in row)


def _of_trees(weight, n, shape, row, bound, equal=None):
    if not _increases(row, bound):
        return SWEPT
    cuts = [*shape, *[0] * len(row)][: len(row)]
    has_theorems = len({*cuts}) == len(cuts) or (weight == "Q" and equal is None)
    return {"subsets", *SWEPT, *(THEOREMS if has_theorems else ())}


def _of_triangles(weight, n, row, bound):
    is_matrix = n % 2 == 0 and [*row] == [*range(bound - len(row) + 1, bound + 1)]
    return _of_trees(weight, n, (), row, bound) | (
        {"determinant"} if is_matrix and weight == "Q" else set()
    )


def _of_symmetric_trapezoids(weight, n, l, ones=None, tens=None):
    if n and (l % 2 == 0 or (n % 2 and l > 1)):
        return SWEPT
    if ones is None:
        names = {"subsets", "operator", *SWEPT} | (set() if tens else {"determinant"})
        return names | ({"constant_term"} if tens is None else set())
    length = len({*ones} - {-1}) if n % 2 else len(ones)
    has_theorems = {*(tens or ())} <= {*ones} - {-1} and length == n // 2
    return {"subsets", *SWEPT, *(THEOREMS if has_theorems else ())}


def _of_symmetric_matrices(weight, n):
    return SWEPT if n and n % 2 == 0 else {"determinant", "subsets", *THEOREMS, *SWEPT}


def _of_whole_triangles(weight, row):
    row = range(row) if isinstance(row, int) else row
    if [*row] != sorted({*row}):
        return SWEPT
    has_gap = row and row[-1] - row[0] >= len(row)
    return {"subsets", *SWEPT, *(() if has_gap else ["determinant"])}


_STAGGERED = [
    (0, (), 0),
    (1, (3,), 3),
    (1, (4,), 3),
    (2, (1,), 4),
    (3, (0, 0), 3),
    (3, (1, 0), 3),
    (3, (0, 7), 9),
    (4, (-2, 1), 2),
    (5, (0, 1, 3), 3),
    (6, (1, 2, 3), 3),
]
_WIDE = [0, 10**9, 10**18, 10**27]
_COLUMNS = (oracle.one_columns, oracle.ten_columns)
_SINCE_1 = ("saved", "saved/2")


def _symmetry_class(name, sizes, sample, huge, coordinates, has_determinant=True):
    def algorithms(weight, n):
        is_empty = not oracle.symmetry_class(name, n)
        return {*SWEPT, *(["determinant"] if has_determinant and not is_empty else [])}

    return Entry(
        partial(oracle.symmetry_class, name),
        ("Q",),
        algorithms,
        [(n,) for n in sizes],
        sample=(sample,),
        huge=lambda: hmt.ASMatrices(huge, symmetry=name),
        saved=("saved/2",),
        coordinates=coordinates,
    )


FAMILIES = {
    "HalvedMonotoneTriangles": Entry(
        oracle.triangles,
        ("Q", "PQ"),
        _of_triangles,
        _STAGGERED,
        sample=(4, (-2, 1), 2),
        huge=lambda: hmt.HalvedMonotoneTriangles(8, _WIDE, 10**30),
        saved=_SINCE_1,
        coordinates=oracle.entries,
        statistics=(oracle.equal_diagonals,),
    ),
    "HalvedTrees": Entry(
        oracle.trees,
        ("Q", "PQ"),
        _of_trees,
        [
            (0, (), (), 0),
            (2, (1,), (0,), 2),
            (4, (2,), (1, 0), 3),
            (4, (1,), (0, 0), 3),
            (4, (1, 1), (0, 1), 3),
            (4, (), (0, 1), 3, ()),
            (5, (2, 1), (-3, -2, -1), 2),
            (5, (2, 1), (-3, -2, -1), 2, (2,)),
            (5, (2, 1), (-3, -2, -1), 2, (3,)),
            (5, (2, 2), (0, 1, 0), 2),
            (5, (2, 2), (0, 1, -1), 2),
            (6, (2, 2), (0, 1, 3), 3, (2, 3)),
        ],
        sample=(5, (2, 1), (-3, -2, -1), 2, (2,)),
        huge=lambda: hmt.HalvedTrees(8, [3, 1], _WIDE, 10**30, [2]),
        saved=_SINCE_1,
        coordinates=oracle.entries,
        statistics=(oracle.equal_diagonals,),
    ),
    "HalvedGelfandTsetlinPatterns": Entry(
        oracle.patterns,
        (),
        lambda weight, n, row, bound: SWEPT,
        [*_STAGGERED[:7], (4, (0, 1), 2), (6, (1, 2, 2), 3)],
        sample=(4, (0, 1), 2),
        huge=lambda: hmt.HalvedGelfandTsetlinPatterns(100, range(50), 10**30),
        saved=_SINCE_1,
        coordinates=oracle.entries,
    ),
    "VSASTrapezoids": Entry(
        oracle.symmetric_trapezoids,
        ("Q", "PQ"),
        _of_symmetric_trapezoids,
        [
            *[(n, 1) for n in range(8)],
            *[(0, 2), (0, 5), (2, 5), (3, 3), (4, 4), (4, 7), (6, 3), (6, 5)],
            (6, 5, (-4, -2, -1)),
            (6, 5, (-3, -2, -1), (-2,)),
            (6, 3, (-6, -2, -1)),
            (6, 5, None, (-2,)),
            (8, 3, None, (-3,)),
            (6, 1, (-3, -2, -1)),
            (7, 1, (-4, -3, -2)),
            (7, 1, (-4, -3, -2, -1), (-3,)),
            (7, 1, None, ()),
        ],
        sample=(6, 5, (-3, -2, -1), (-2,)),
        huge=lambda: hmt.VSASTrapezoids(200, 5),
        saved=_SINCE_1,
        coordinates=oracle.left_partial_sums,
        statistics=_COLUMNS,
    ),
    "VSASTriangles": Entry(
        oracle.symmetric_triangles,
        ("Q", "PQ"),
        _of_symmetric_matrices,
        [(n,) for n in (0, 1, 2, 3, 5, 7)],
        sample=(7,),
        huge=lambda: hmt.VSASTriangles(201),
        saved=_SINCE_1,
        coordinates=oracle.left_partial_sums,
        statistics=_COLUMNS,
    ),
    "VSASMatrices": Entry(
        oracle.symmetric_matrices,
        ("Q",),
        _of_symmetric_matrices,
        [(n,) for n in (0, 1, 2, 3, 5, 7)],
        sample=(7,),
        huge=lambda: hmt.VSASMatrices(201),
        saved=_SINCE_1,
        coordinates=oracle.left_partial_sums,
    ),
    "AlternatingSignTrapezoids": Entry(
        oracle.trapezoids,
        ("Q",),
        lambda weight, n, l: {"determinant", *(SWEPT if weight == "Q" else ANY)},
        [
            *[(0, 1), (0, 4), (1, 1), (1, 2), (1, 5), (2, 1), (2, 2), (2, 5), (2, 9)],
            *[(3, 1), (3, 2), (3, 3), (3, 4), (4, 1)],
        ],
        sample=(3, 2),
        huge=lambda: hmt.AlternatingSignTrapezoids(100, 4),
        saved=_SINCE_1,
        coordinates=oracle.partial_sums,
        statistics=(oracle.all_one_columns,),
        fourfold=lambda rows, n, l, *values: oracle.fourfold_weight(rows, *values),
    ),
    "ColumnStrictShiftedPlanePartitions": Entry(
        partner_oracle.weighted_plane_partitions,
        ("Q",),
        lambda weight, n, k: {"determinant", *ANY},
        [(0, 2), (1, 0), (2, 9), (3, 0), (3, 1), (3, 2), (4, 0)],
        sample=(3, 2),
        huge=lambda: hmt.ColumnStrictShiftedPlanePartitions(100, 3),
        saved=(),  # test_partners.py opens its files, which hold other samples
        fourfold=lambda rows, n, k, *values: partner_oracle.fourfold_weight(rows, k, k, *values),
    ),
    "SymmetricHexagonTilings": Entry(
        partner_oracle.symmetric_tilings,
        ("Q", "PQ"),
        lambda weight, n, k: ANY if n and (n % 2 or k % 2) else {"determinant", *ANY},
        [(0, 1), (2, 0), (2, 1), (2, 4), (3, 2), (4, 0), (4, 2)],
        sample=(4, 2),
        huge=lambda: hmt.SymmetricHexagonTilings(100, 2),
        saved=(),  # likewise
    ),
    "WholeMonotoneTriangles": Entry(
        oracle.whole_triangles,
        ("Q", "QX"),
        _of_whole_triangles,
        [(row,) for row in [(), (4,), (1, 1), (2, 0, 3), (0, 9), (-2, 0, 3), (0, 1, 3, 4), 4]],
        sample=((-2, 0, 3),),
        huge=lambda: hmt.WholeMonotoneTriangles([*_WIDE, 10**30]),
        saved=("saved/2",),
        coordinates=oracle.entries,
    ),
    "ASMatrices": Entry(
        oracle.matrices,
        ("Q", "QX", "QXZ"),
        lambda weight, n: {"determinant", *SWEPT, *(() if "Z" in weight else ["subsets"])},
        [(n,) for n in range(5)],
        sample=(4,),
        huge=lambda: hmt.ASMatrices(101),
        saved=("saved/2",),
        coordinates=oracle.matrix_partial_sums,
    ),
    "DescendingPlanePartitions": Entry(
        partner_oracle.weighted_descending_plane_partitions,
        ("Q", "QX", "QXZ"),
        lambda weight, n: {"determinant", *ANY},
        [(n,) for n in range(5)],
        sample=(4,),
        huge=lambda: hmt.DescendingPlanePartitions(101),
        saved=("saved/2",),
    ),
    "HTSASMatrices": _symmetry_class("HTS", range(6), 5, 45, None),
    "QTSASMatrices": _symmetry_class("QTS", range(7), 5, 65, None),
    "DSASMatrices": _symmetry_class("DS", range(6), 4, 45, oracle.matrix_partial_sums),
    "DASASMatrices": _symmetry_class("DAS", range(7), 5, 65, oracle.matrix_partial_sums, False),
    "VHSASMatrices": _symmetry_class("VHS", [0, 1, 2, 3, 5, 9], 9, 65, oracle.quarter_partial_sums),
    "TSASMatrices": _symmetry_class(
        "TS", [0, 1, 2, 3, 7, 9], 9, 87, oracle.quarter_partial_sums, False
    ),
}
