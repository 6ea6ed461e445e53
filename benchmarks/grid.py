"""Jobs of every algorithm and kind of value, for the checks of the estimates."""

from typing import Any, NamedTuple

import sage_hmt as hmt

# isort: split
from sage.all import GF, QQ, CyclotomicField

_NAMES = {**vars(hmt), "GF": GF, "QQ": QQ, "CyclotomicField": CyclotomicField}


class GridJob(NamedTuple):
    """A set and its values as they are typed, so that a new process can build them."""

    parent: str
    algorithm: str
    values: str = ""
    limit: int | None = None  # by default the least that lets the job run

    def __str__(self) -> str:
        return f"{self.parent} {self.values}".strip() + f", {self.algorithm}"

    def built(self) -> tuple[Any, dict[str, Any]]:
        return eval(self.parent, _NAMES), eval(f"dict({self.values})", _NAMES)


GRID = [
    GridJob("VSASTrapezoids(30, 10**1000 + 1)", "determinant", "weights='Q'", 25 * 10**6),
    GridJob("VSASTrapezoids(110, 3)", "determinant"),
    GridJob("VSASTrapezoids(40, 10**30 + 1)", "determinant"),
    GridJob("VSASTrapezoids(500, 3)", "determinant", "P=2, Q=QQ((3, 5))"),
    GridJob("VSASTrapezoids(240, 3)", "determinant", "Q=CyclotomicField(5).gen()"),
    GridJob("VSASTrapezoids(3000, 3)", "determinant", "P=2, Q=GF(101)(5)"),
    GridJob("VSASTrapezoids(100, 3)", "determinant", "P=1, Q=10**50000"),
    GridJob("VSASMatrices(201)", "determinant"),
    GridJob("VSASMatrices(1401)", "determinant", "Q=3"),
    GridJob("AlternatingSignTrapezoids(80, 1)", "determinant"),
    GridJob("AlternatingSignTrapezoids(160, 1)", "determinant", "Q=2"),
    GridJob("AlternatingSignTrapezoids(140, 3)", "determinant"),
    GridJob("HalvedMonotoneTriangles(40, range(1, 21), 20)", "transfer"),
    GridJob("VSASMatrices(49)", "transfer", "Q=1"),
    GridJob("HalvedMonotoneTriangles(14, range(0, 7 * 10**30, 10**30), 10**31)", "transfer"),
    GridJob("HalvedMonotoneTriangles(4, [0, 10**30000], 10**30001)", "transfer"),
    GridJob("HalvedTrees(22, [5, 3, 1], range(0, 22, 2), 22)", "transfer"),
    GridJob("VSASTrapezoids(28, 3, ten_columns=[-3])", "transfer"),
    GridJob("AlternatingSignTrapezoids(18, 4)", "transfer"),
    GridJob("HalvedMonotoneTriangles(32, range(2, 33, 2), 32)", "subsets"),
    GridJob("HalvedMonotoneTriangles(44, range(2, 45, 2), 44)", "subsets", "Q=1"),
    GridJob("HalvedMonotoneTriangles(16, range(0, 8 * 10**300, 10**300), 10**301)", "subsets"),
    GridJob("HalvedTrees(28, range(13, -1, -1), range(0, 42, 3), 42)", "subsets", "weights='PQ'"),
    GridJob("HalvedTrees(80, range(79, 19, -2), range(40), 45)", "subsets"),
    GridJob("VSASTrapezoids(44, 3, ten_columns=[-5, -2])", "subsets"),
    GridJob("VSASTrapezoids(56, 1, ten_columns=[-3])", "subsets", "P=2, Q=GF(101)(5)"),
    GridJob("HalvedMonotoneTriangles(24, range(2, 25, 2), 24)", "subsets", "weights='PQ'"),
    GridJob("WholeMonotoneTriangles([j * j for j in range(16)])", "subsets"),
    GridJob("ASMatrices(18)", "determinant", "weights='QXZ'"),
    GridJob("HTSASMatrices(141)", "determinant"),
    GridJob("QTSASMatrices(161)", "determinant"),
    GridJob("VHSASMatrices(261)", "determinant"),
    GridJob("DSASMatrices(90)", "determinant"),
    GridJob("DSASMatrices(50)", "determinant", "weights='RS'"),
    GridJob("DASASMatrices(34)", "transfer"),
    GridJob("TSASMatrices(85)", "transfer", "Q=1"),
    GridJob("HTSASMatrices(18)", "transfer"),
    GridJob("QTSASMatrices(29)", "transfer"),
    GridJob("VSASTrapezoids(240, 3, ten_columns=[])", "determinant"),
    GridJob("HalvedMonotoneTriangles(12, range(0, 12, 2), 12)", "constant_term"),
    GridJob(
        "HalvedMonotoneTriangles(10, range(0, 5 * 10**300, 10**300), 10**301)", "constant_term"
    ),
    GridJob("VSASTrapezoids(12, 3)", "constant_term", "P=2, Q=3"),
    GridJob("HalvedMonotoneTriangles(8, range(0, 8, 2), 8)", "operator"),
    GridJob("VSASTrapezoids(8, 5)", "operator"),
    GridJob("HalvedMonotoneTriangles(6, [0, 10**9999, 10**10000], 10**10001)", "operator"),
    GridJob("VSASTrapezoids(4, 2001)", "enumeration"),
    GridJob("VSASMatrices(11)", "enumeration"),
    GridJob("HalvedTrees(9, [3, 1], range(5), 5)", "enumeration", "weights='PQ'"),
    GridJob("AlternatingSignTrapezoids(6, 3)", "enumeration"),
    GridJob("VSASTrapezoids(3000, 3)", "product", "P=1, Q=1"),
    GridJob("HalvedMonotoneTriangles(3000, range(0, 3000, 2), 3000)", "product", "Q=2"),
    GridJob("HalvedGelfandTsetlinPatterns(10, range(5), 5)", "determinant"),
    GridJob("HalvedGelfandTsetlinPatterns(8, range(4), 4)", "enumeration"),
    GridJob("HalvedGelfandTsetlinPatterns(2, [0], 300000)", "enumeration"),
]
