"""Arrays as text, as LaTeX and as input for other programs, and their indices."""

import pickle
import re
from fractions import Fraction
from io import StringIO
from pathlib import Path

import pytest
from sage.libs.gap.libgap import libgap
from sage.misc.latex import latex
from sage.misc.persist import load
from sage.misc.sage_eval import sage_eval
from sage.misc.sage_input import sage_input
from sage.repl.display.pretty_print import SagePrettyPrinter
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.typeset.ascii_art import ascii_art
from sage.typeset.unicode_art import unicode_art

from sage_hmt import (
    EntryTable,
    HalvedGelfandTsetlinPattern,
    HalvedMonotoneTriangle,
    HalvedMonotoneTriangles,
    HalvedTree,
    NonintersectingPaths,
    QuarteredHexagonTiling,
    SymplecticPattern,
    VSASMatrices,
    VSASTrapezoid,
    WorkLimitError,
    hmt_options,
)

from cases import ONE_OF_EACH

HUGE, DIGITS = 10**5000, "1" + "0" * 5000


def test_wide_and_negative_entries_stay_aligned(capsys):
    x = HalvedMonotoneTriangle([[100], [-7], [-10, 3], [-10, 0]])
    lines = ["         100", "       -7", "   -10     3", "-10     0"]
    x.pp()
    assert capsys.readouterr().out.splitlines() == str(ascii_art(x)).splitlines() == lines
    assert str(unicode_art(x)) == "\n".join(lines).replace("-", "\N{MINUS SIGN}")


def test_the_tree_is_laid_out_as_in_the_paper():
    rows = latex(HalvedTree([[2], [-3], [-3, 0], [-2], [-1]])).replace(" ", "").splitlines()
    assert rows[1:-1] == [r"&&2\\", r"&-3&\\", r"-3&&0\\", r"&-2&\\", "&&-1"]


def test_trapezoids_are_centred():
    art = ascii_art(VSASTrapezoid([[0, 0, 1, 0, 0], [1, -1, 1]]))
    assert str(art).splitlines() == [" 0  0  1  0  0", "    1 -1  1"]


def test_the_forms_of_a_pattern_are_typeset():
    x = HalvedGelfandTsetlinPattern([[2], [1], [1, 3]], bound=7)
    paths, tiling, symplectic = (
        latex(image).replace(" ", "").splitlines()
        for image in (x.to_lattice_paths(), x.to_lozenge_tiling(), x.to_symplectic_pattern())
    )
    right, up = r"{\rightarrow}", r"{\uparrow}"
    assert paths[1:-1] == [
        rf"(0,4)&{up}^{{4}}&(0,8)\\",
        rf"(0,1)&{right}{up}{right}{up}^{{5}}&(2,7)",
    ]
    assert tiling[0].startswith(r"H_{3,6}(1,4)\colon\begin{array}")
    assert tiling[1:-1] == [r"&&2\\", r"&1&\\", "1&&4"]
    assert symplectic[1:-1] == [r"6&&4\\", r"&6&\\", "&&5"]


def test_the_grid_option():
    S = HalvedMonotoneTriangles(3, [1, 2], 2)
    pattern = SymplecticPattern([[2, 1], [2], [1]])
    (empty,) = HalvedMonotoneTriangles(0, [], 0)
    hmt_options.display = "grid"
    try:
        assert repr(S[1]) == "  2\n 1\n1 2" and repr(pattern) == "2 1\n 2\n  1"
        assert at_the_prompt(S[:2]) == "[\n  1    2\n 1    1\n1 2, 1 2\n]"
        assert at_the_prompt([pattern] * 2) == "[\n2 1  2 1\n 2    2\n  1,   1\n]"
        assert repr(empty) == "[]"
    finally:
        hmt_options.display = None
    assert at_the_prompt(S[:2]) == "[[[1], [1], [1, 2]], [[2], [1], [1, 2]]]"


def at_the_prompt(thing):
    stream = StringIO()
    printer = SagePrettyPrinter(stream, 79, "\n")
    printer.pretty(thing)
    printer.flush()
    return "\n".join(line.rstrip() for line in stream.getvalue().splitlines())


def indexable():
    elements = [case.parent.last() for case in ONE_OF_EACH]
    return [
        *elements,
        SymplecticPattern([[2, 1], [2], [1]]),
        EntryTable([[1, 2], [3, 4]], "matrix"),
    ]


@pytest.mark.parametrize("x", indexable(), ids=lambda x: type(x).__name__)
def test_two_indices(x):
    rows = x.rows()
    for i in range(-len(rows), len(rows)):
        assert x[i] == rows[i] and x[i, 1:] == rows[i][1:]
        for j in range(-len(rows[i]), len(rows[i])):
            assert x[i, j] == x[ZZ(i), ZZ(j)] == rows[i][j]
            assert x[i, j].parent() is rows[i][j].parent()
    assert x[::-1] == rows[::-1]
    for index, error, cause in [
        (len(rows), IndexError, f"the array has 0 to {len(rows) - 1}"),
        ((0, len(rows[0])), IndexError, f"row 0 has 0 to {len(rows[0]) - 1}"),
        ((0, -HUGE), IndexError, "out of range"),
        ((0, 0, 0), IndexError, "two indices"),
        ((slice(2), 0), TypeError, "one row"),
        ((0, "a"), TypeError, "must be an integer"),
    ]:
        with pytest.raises(error, match=cause):
            x[index]


def exportable():
    """Return objects of each kind, with the nested lists that they stand for."""
    pattern = HalvedGelfandTsetlinPattern([[-2], [-3], [-3, HUGE]], bound=HUGE + 4)
    (empty,) = HalvedMonotoneTriangles(0, [], 0)
    table = EntryTable([[QQ(-1) / 3, 2, 0], [1]], "centred")
    found = [(x, x.rows()) for x in (*indexable(), pattern, empty, table)]
    found += [(case.parent, [x.rows() for x in case.parent]) for case in ONE_OF_EACH]
    paths, positions = [[(0, 1), (1, 1), (1, 2), (2, 2)], [(0, 3)]], [[2], [1], [1, 3]]
    found.append((NonintersectingPaths(paths), paths))
    return [*found, (QuarteredHexagonTiling(positions, 1), positions)]


def without_spaces(nested, left, right):
    if not isinstance(nested, list | tuple):
        return str(QQ(nested))
    return left + ",".join(without_spaces(part, left, right) for part in nested) + right


@pytest.mark.parametrize("display", ["list", "grid"])
def test_other_systems_get_nested_lists(display, monkeypatch):
    monkeypatch.setattr(hmt_options, "display", display)
    for x, nested in exportable():
        for text, left, right in [
            (x._mathematica_init_(), "{", "}"),
            (x._octave_init_(), "{", "}"),
            (x._singular_init_(), "list(", ")"),
            (x._gap_init_(), "[", "]"),
            (x._maple_init_(), "[", "]"),
            (x._magma_init_(None), "[", "]"),
        ]:
            assert text.replace(" ", "") == without_spaces(nested, left, right)
        assert libgap(x) == libgap(nested)


def test_a_huge_set_is_not_listed_for_another_system():
    S = VSASMatrices(101)
    with pytest.raises(WorkLimitError):
        S._mathematica_init_()
    assert sage_eval(sage_input(S)) is S


@pytest.mark.parametrize("preparse", [True, False])
def test_sage_input_makes_the_object_again(preparse):
    things = [
        x for x, _ in exportable() if DIGITS not in repr(x)
    ] * 2  # too long for Python's parser
    code = sage_input(things, preparse=preparse)
    assert not re.search(r" as |\dr\b", str(code))
    for x, copy in zip(things, sage_eval(code, preparse=preparse), strict=True):
        assert copy == x and copy.parent() is x.parent() and repr(copy) == repr(x)


def test_entries_with_thousands_of_digits(capsys):
    x = HalvedGelfandTsetlinPattern([[HUGE], [HUGE], [HUGE, HUGE]])
    wide = HalvedGelfandTsetlinPattern([[1]], bound=HUGE + 1)
    table = EntryTable([[QQ(HUGE)], [1 / QQ(HUGE)]], "staggered")
    things = [x, HalvedTree(x[:2]), x.to_lattice_paths(), x.parent()]
    things += [wide.to_symplectic_pattern(), wide.to_lozenge_tiling()]
    for thing in things:
        assert DIGITS in repr(thing) and DIGITS in latex(thing) and DIGITS in str(ascii_art(thing))
    for thing in (x, table):
        thing.pp()
        assert DIGITS in capsys.readouterr().out and DIGITS in latex(thing)


@pytest.mark.parametrize(
    "build",
    [
        lambda: HalvedMonotoneTriangle([[0], [HUGE]]),
        lambda: HalvedMonotoneTriangle([[HUGE], [0]], bound=5),
        lambda: HalvedMonotoneTriangle([[HUGE + 1], [0]], bound=HUGE),
        lambda: HalvedMonotoneTriangle([[HUGE], [HUGE], [HUGE, HUGE]]),
        lambda: HalvedMonotoneTriangle([[HUGE], [HUGE], [0, 1]]),
        lambda: HalvedMonotoneTriangles(1, [HUGE], HUGE)([[0]]),
        lambda: VSASTrapezoid([[0, 0, HUGE, 0, 0], [1, -1, 1]]),
        lambda: SymplecticPattern([[0], [HUGE]]),
        lambda: QuarteredHexagonTiling([[HUGE]], HUGE),
        lambda: NonintersectingPaths([[(0, 0), (0, HUGE)]]),
        lambda: NonintersectingPaths([[(1, HUGE)]]),
        lambda: NonintersectingPaths([[(0, 0), (HUGE, 0)]]),
    ],
)
def test_errors_name_their_cause_with_thousands_of_digits(build):
    with pytest.raises(ValueError, match="must") as caught:
        build()
    assert DIGITS in str(caught.value)


def test_a_table_is_a_tuple_of_tuples():
    rows = ((QQ(0), QQ(1) / 3, QQ(2)), (QQ(-1) / 2,))
    table = EntryTable([[0, Fraction(1, 3), ZZ(2)], iter(rows[1])], "Centred")
    assert table == rows and rows == table and [*map(list, rows)] == table and tuple(table) == rows
    assert table != rows[:1] and table != [0, 1] and table != "text" and not table != rows  # noqa: SIM202
    assert {rows: "found"}[table] == "found"
    copy = pickle.loads(pickle.dumps(table))
    assert copy == table and repr(copy) == "   0  1/3    2\n     -1/2"
    assert r"& -\frac{1}{2} &" in latex(table)
    assert "3 rows" in repr(EntryTable([[1 / QQ(3) ** 200] * 3] * 3, "matrix"))


def test_a_saved_table_opens():
    table = load(str(Path(__file__).parent / "saved" / "2" / "EntryTable.sobj"))
    assert type(table) is EntryTable and repr(table) == "   3/2\n  1"
    assert b"families" not in pickle.dumps(table)


@pytest.mark.parametrize(
    "rows, shape, error, cause",
    [
        ([[0.5]], "matrix", TypeError, "entry 1 of row 1 must be an integer or a fraction"),
        ([[1, 2], [3]], "matrix", ValueError, "row 2 must have length 2"),
        ([[1, 2, 3], [1, 2]], "centred", ValueError, "row 2 must have length 1"),
        ([[1, 2]], "staggered", ValueError, "row 1 must have length 1 or less"),
        ([[1]], "round", ValueError, "shape must be one of"),
    ],
)
def test_bad_tables(rows, shape, error, cause):
    with pytest.raises(error, match=cause):
        EntryTable(rows, shape)
