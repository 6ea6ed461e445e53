"""What the pictures show, and how Sage's graphics draw it."""

import pickle
import re
from collections import Counter
from itertools import groupby, pairwise

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.image import imread
from sage.all import AA, CC, GF, RBF, RDF, RIF, RR
from sage.combinat.posets.lattices import FiniteLatticePoset
from sage.misc.sage_unittest import TestSuite as SageTestSuite
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_hmt import (
    AlternatingSignTrapezoids,
    EntryTable,
    HalvedGelfandTsetlinPattern,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangle,
    HalvedMonotoneTriangles,
    HalvedTree,
    VSASMatrices,
    VSASMatrix,
    VSASTrapezoids,
    WorkLimitError,
    coefficient_heat_map,
)
from sage_hmt.display._figure import Blob, Inset, Labels, Lines, Mosaic, Polygons
from sage_hmt.display._palette import sage_plotting

from cases import ONE_OF_EACH, SMALL, interlacing, over

TREE = HalvedTree([[2], [-3], [-3, 0], [-2], [-1]])
TRAPEZOID = TREE.to_vsas_trapezoid()
PATTERN = HalvedGelfandTsetlinPattern([[2], [2], [1, 3], [1, 3], [1, 2, 3], [1, 2, 2]])
P, Q = ZZ["P,Q"].gens()
plotting = sage_plotting("all")


def shapes(picture, kind):
    return [shape for shape in picture[0].figure.shapes if isinstance(shape, kind)]


def written(picture):
    return {point: text for labels in shapes(picture, Labels) for point, text in labels.texts}


def marks(picture, name):
    blobs = shapes(picture, Blob)
    return [blob.core for blob in blobs if (blob.fill or blob.pen.colour).name == name]


def cell_colours(picture):
    """Return the colours of the cells, row by row, from the boxes that are painted."""
    (mosaic,) = shapes(picture, Mosaic)
    found = {}
    for colour, boxes in mosaic.boxes().items():
        for box in boxes:
            for k in range(round(box.width / mosaic.cell_width)):
                found[-box.top, box.left + k * mosaic.cell_width] = colour
    rows = groupby(sorted(found), key=lambda cell: cell[0])
    return [[found[cell] for cell in row] for _, row in rows]


def pixels(picture, tmp_path, **options):
    picture.save(str(tmp_path / "picture.png"), **options)
    return imread(tmp_path / "picture.png")[:, :, :3]


def diamond(n):
    """Return the symmetric matrix with the most entries -1."""
    m = n // 2
    distances = [[abs(i - m) + abs(j - m) for j in range(n)] for i in range(n)]
    return VSASMatrix([[(-1) ** (m - d) if d <= m else 0 for d in row] for row in distances])


@over([case for case in interlacing(SMALL) if case.truth])
def test_pictures_show_every_entry_and_mark_exactly_the_weight(case):
    for x in case.parent[:40]:
        p, q = (case.truth[x.rows()].get(name, 0) for name in "PQ")
        picture = x.plot()
        texts = written(picture)
        in_order = sorted(texts, key=lambda point: (-point[1], point[0]))
        assert [texts[point] for point in in_order] == [str(entry) for row in x for entry in row]
        assert len(marks(picture, "Q")) == q
        if "PQ" in case.weights:
            assert P ** len(marks(picture, "P")) * Q**q == x.weight()
            assert len(marks(x.plot(marks="PQ"), "P")) == p
        else:
            assert not marks(picture, "P")


def test_the_marks_of_the_papers_example():
    trapezoid, tree = TRAPEZOID.plot(), TREE.plot(marks="PQ")
    assert marks(trapezoid, "Q") == [[(8, -2)], [(6, -4)]]
    assert marks(trapezoid, "P") == [[(3, -3), (3, 0)]]
    texts = written(tree)
    assert [[texts[point] for point in core] for core in marks(tree, "Q")] == [["2"], ["0"]]
    assert [[texts[point] for point in core] for core in marks(tree, "P")] == [["-3", "-3"]]
    for x in (TRAPEZOID, TREE):
        for choice, counts in [("Q", (0, 2)), ("p", (1, 0)), ("PQ", (1, 2)), (False, (0, 0))]:
            picture = x.plot(marks=choice)
            assert (len(marks(picture, "P")), len(marks(picture, "Q"))) == counts


@over([case for case in SMALL if case.truth and case.has_statistic("one_columns")])
def test_column_numbers_are_those_of_one_columns(case):
    for x in case.parent[:10]:
        texts = written(x.plot(indices=True))
        names = {column: int(text) for (column, y), text in texts.items() if y > 0}
        sums = x.to_matrix().transpose() * (ZZ ** len(x))([1] * len(x))
        assert tuple(names[column] for column in sorted(names) if sums[column]) == x.one_columns()


@given(st.integers(1, 5), st.integers(1, 4), st.integers(0, 10**6))
def test_cells_of_signs_show_the_partial_sums(n, l, place):
    S = AlternatingSignTrapezoids(n, l)
    x = S[place % S.cardinality()]
    expected = [
        [
            {1: "one", -1: "minus_one"}.get(entry)
            or f"zero_{sum(x[k][j + i - k] for k in range(i))}{sum(row[:j])}"
            for j, entry in enumerate(row)
        ]
        for i, row in enumerate(x)
    ]
    assert [[c.name for c in row] for row in cell_colours(x.plot(False))] == expected


def test_cells_of_a_halved_triangle_show_its_special_entries():
    for x in HalvedMonotoneTriangles(5, [0, 2, 3], 4)[::17]:
        rows = [row[::2] for row in cell_colours(x.plot(labels=False))]
        red = [
            (i, j)
            for i, row in enumerate(rows, 1)
            for j, c in enumerate(row, 1)
            if c.name == "between"
        ]
        assert tuple(red) == x.special_entries()


def test_signs():
    plus, minus = shapes(TRAPEZOID.plot("signs"), Lines)[1:]
    entries = Counter(entry for row in TRAPEZOID for entry in row)
    assert (len(plus.paths), len(minus.paths)) == (2 * entries[1], entries[-1])


def test_the_papers_paths():
    picture = PATTERN.to_lattice_paths().plot()
    assert shapes(picture, Lines)[-1].paths == [
        [(0, 1), (3, 1), (3, 2), (5, 2), (5, 3)],
        [(0, 3), (1, 3), (1, 4), (3, 4)],
        [(0, 4), (0, 5), (1, 5)],
    ]
    assert sorted(written(picture).values()) == [f"{end}_{{{i}}}" for end in "ES" for i in "123"]


def test_names_shrink_with_the_grid():
    x = HalvedGelfandTsetlinPatterns(80, [0] * 40, 9).last()
    for picture in (
        x.to_lattice_paths().plot(True, indices=True),
        x.to_lozenge_tiling().plot(True),
    ):
        heights = [labels.size * picture[0].text_size for labels in shapes(picture, Labels)]
        assert 0.3 < min(heights) <= max(heights) < 0.6


def unit_edges(path):
    """Return the midpoints of the steps of length 1 that make up a path."""
    found = []
    for (x, y), (u, v) in pairwise(path):
        steps = round(abs(complex(u - x, v - y)))
        for k in range(steps):
            share = (k + 0.5) / steps
            found.append((round(x + share * (u - x), 3), round(y + share * (v - y), 3)))
    return found


@over(
    [
        case
        for case in SMALL
        if case.family == "HalvedGelfandTsetlinPatterns" and case.truth and case.arguments[0]
    ]
)
def test_the_border_of_a_tiling_runs_along_the_unshared_edges(case):
    for x in case.parent[:5]:
        picture = x.to_lozenge_tiling().plot()
        tiles = [tile for kind in shapes(picture, Polygons) for tile in kind.outlines]
        edges = Counter(edge for tile in tiles for edge in unit_edges([*tile, tile[0]]))
        border = [edge for path in shapes(picture, Lines)[0].paths for edge in unit_edges(path)]
        assert sorted(border) == sorted(edge for edge in edges if edges[edge] == 1)


def test_the_colours_of_a_table_follow_its_scale():
    def levels(rows, **options):
        picture = EntryTable(rows, "matrix").plot(cmap="gray", **options)
        return [round(colour.rgb[0], 1) for colour in cell_colours(picture)[0]]

    assert levels([[1, 2, 6]]) == [0, 0.2, 1]
    assert levels([[-1, 0, 5]]) == [0.4, 0.5, 1]
    assert levels([[1, 2, 6]], vmin=0, vmax=2.0) == [0.5, 1, 1]
    assert levels([[10**400 + k for k in (0, 1, 5)]]) == [0, 0.2, 1]
    assert levels([[3, 3]]) == [0, 0]
    table = EntryTable([[QQ(1) / 3, QQ(12345) / 54321]], "matrix")
    assert [*written(table.plot(colorbar=False)).values()] == ["0.333", "0.227"]


def test_the_ticks_of_a_table_stand_at_their_colours():
    picture = EntryTable([[-3, 7]], "matrix").plot(labels=False, cmap="gray")
    slices = [shape for shape in shapes(picture, Polygons) if shape.fill]
    assert [*written(picture).values()] == ["-5", "0", "5"]
    for (_, y), text in written(picture).items():
        colour = [part.fill for part in slices if part.outlines[0][0][1] <= y][-1]
        assert abs(colour.rgb[0] - (int(text) + 7) / 14) < 0.01


@pytest.mark.parametrize("S", [VSASMatrices(7), AlternatingSignTrapezoids(3, 1)], ids=str)
def test_the_hasse_diagram_joins_the_pictures_of_the_covers(S):
    picture = S.lattice().plot()
    by_picture = {repr(x.plot("signs", marks=False)[0].figure.shapes): x for x in S}
    tops, bottoms = {}, {}
    frames = shapes(picture, Polygons)[0].outlines
    for inset, (low, _, high, _) in zip(shapes(picture, Inset), frames, strict=True):
        middle, x = round((low[0] + high[0]) / 2, 6), by_picture.pop(repr(inset.shapes))
        assert low[0] < inset.shift[0] < high[0] and low[1] < inset.shift[1] < high[1]
        bottoms[middle, low[1]] = tops[middle, high[1]] = x
    ends = [[(round(x, 6), y) for x, y in (p[0], p[-1])] for p in shapes(picture, Lines)[0].paths]
    assert sorted((tops[a], bottoms[b]) for a, b in ends) == sorted(S.cover_relations())
    assert not by_picture and len(tops) == S.cardinality()


def test_the_lattice_is_still_sages():
    L = VSASTrapezoids(4, 5).lattice()
    assert isinstance(L, FiniteLatticePoset)
    SageTestSuite(L).run(raise_on_failure=True)
    assert pickle.loads(pickle.dumps(L)) is L and b"families" not in pickle.dumps(L)
    numbered = L.relabel({x: k for k, x in enumerate(L)})
    assert pickle.loads(pickle.dumps(numbered)) == numbered
    assert L.join(L.bottom(), L.top()) == L.dual().bottom()
    names = {x: x.weight() for x in L}
    for plain in (
        L.plot(False),
        L.plot(element_labels=names),
        L.plot(cover_color="red"),
        numbered.plot(),
    ):
        assert len(plain) > 1
    assert len(L.plot(label_elements=True, element_labels=None, cover_labels=None, figsize=3)) == 1


def test_entries_stay_apart_in_a_graphics_array(tmp_path):
    pictures = [x.plot(marks=False) for x in VSASTrapezoids(6, 3)[:6]]
    ink = pixels(plotting.graphics_array(pictures, 2, 3), tmp_path, dpi=200).min(axis=2) < 0.8
    rows = [[*lines] for has_ink, lines in groupby(ink, key=numpy.any) if has_ink]
    assert len(rows) == 12
    for row, length in zip(rows, [13, 11, 9, 7, 5, 3] * 2, strict=True):
        columns = numpy.flatnonzero(numpy.any(row, axis=0))
        wide_gaps = sum(numpy.diff(columns) > len(row) / 2)
        assert wide_gaps + 1 == 3 * length


def test_sizes(tmp_path):
    def width(picture):
        return numpy.ptp(
            numpy.flatnonzero((pixels(picture, tmp_path).min(axis=2) < 0.8).any(axis=0))
        )

    assert 280 < width(TRAPEZOID.plot(figsize=3)) < 300
    assert 280 < width(plotting.plot(TRAPEZOID, figsize=[3, 5])) < 300
    assert 1.95 < width(TRAPEZOID.plot(fontsize=16)) / width(TRAPEZOID.plot(fontsize=8)) < 2.05
    assert 0.48 < width(TRAPEZOID.plot(scale=0.5)) / width(TRAPEZOID.plot()) < 0.52
    assert width(TREE.plot()) > 110


def test_sages_plot_function_adds_no_axes(tmp_path):
    assert numpy.array_equal(pixels(plotting.plot(TREE), tmp_path), pixels(TREE.plot(), tmp_path))


def all_kinds():
    images = [PATTERN.to_lattice_paths(), PATTERN.to_lozenge_tiling()]
    images += [PATTERN.to_symplectic_pattern(), EntryTable([[0, 1, -1], [QQ(1) / 2]], "centred")]
    return [case.parent.last() for case in ONE_OF_EACH] + images


@pytest.mark.parametrize("x", all_kinds(), ids=lambda x: type(x).__name__)
def test_black_and_white(x, tmp_path):
    for labels in (True, False):
        image = pixels(x.plot(labels, style="bw", dpi=50), tmp_path)
        assert image.min() < 0.95 and numpy.ptp(image, axis=2).max() == 0


def test_colours_and_the_top_row(tmp_path):
    image = pixels(VSASMatrices(3)[0].plot(False, colors={"minus one": (0, 1, 0)}), tmp_path)
    assert tuple(image[len(image) // 2, len(image) // 2]) == (0, 1, 0)
    image = pixels(VSASTrapezoids(30, 3).first().plot(), tmp_path)
    assert (image[15] < 1).any(axis=1).sum() > 5 * (image[-15] < 1).any(axis=1).sum() > 0
    assert shapes(TREE.plot(color="blue"), Labels)[0].colour.code == "#0000ff"


def test_large_arrays_are_vectors_and_then_sharp_bitmaps(tmp_path):
    vector, bitmap = (diamond(n).plot(show_legend=False) for n in (101, 451))
    vector.save(str(tmp_path / "vector.svg"))
    assert "<image" not in (tmp_path / "vector.svg").read_text()
    bitmap.save(str(tmp_path / "bitmap.svg"))
    assert f'width="{4 * 451}" height="{4 * 451}"' in (tmp_path / "bitmap.svg").read_text()
    corners = [pixels(picture, tmp_path)[[30, -30]][:, [30, -30]] for picture in (vector, bitmap)]
    assert numpy.array_equal(*corners)
    assert len({tuple(colour) for row in corners[0] for colour in row}) == 4


def legend(picture):
    """Return the words beside each colour, by the name of the colour."""
    *swatches, labels = shapes(picture, Inset)[-1].shapes
    words = [re.sub(r"\\mathrm|[\\{}]", "", text) for _, text in labels.texts]
    return {swatch.fill.name: text for swatch, text in zip(swatches, words, strict=True)}


def large_pictures():
    pattern = HalvedGelfandTsetlinPatterns(24, [0] * 12, 9).last()
    arrays = [diamond(21), VSASTrapezoids(2, 61).first(), pattern, pattern.to_symplectic_pattern()]
    return [*arrays, pattern.to_lozenge_tiling()]


@pytest.mark.parametrize("x", large_pictures(), ids=lambda x: type(x).__name__)
def test_a_large_coloured_picture_has_a_legend_under_it(x):
    plain, picture = x.plot(show_legend=False), x.plot()
    assert picture[0].figure.shapes[:-1] == [*plain[0].figure.shapes]
    assert picture.ymin() < plain.ymin() and picture.ymax() == plain.ymax()
    code = x.tikz(show_legend=False).content()
    used = {*re.findall(r"definecolor\{hmt(\w+)", code)} - {"edge"}
    assert used and used <= {name.replace("_", "") for name in legend(picture)}
    assert "mathrm" in x.tikz().content() and "mathrm" not in code


def test_a_lattice_of_coloured_arrays_has_one_legend():
    picture = VSASMatrices(7).lattice().plot(labels=False)
    assert legend(picture) == legend(diamond(21).plot()) and len(shapes(picture, Inset)) == 26 + 1


def test_the_legend_tells_the_truth():
    x = VSASMatrices(7)[9]
    assert not shapes(x.plot(False), Inset) and not shapes(x.plot(show_legend=True), Inset)
    picture = x.plot(False, show_legend=True, colors={"one": "blue"})
    assert shapes(picture, Inset)[0].shapes[0].fill.code == "#0000ff"
    for i, row in enumerate(cell_colours(picture)):
        for j, colour in enumerate(row):
            sums = [] if x[i, j] else [sum(above[j] for above in x[:i]), sum(x[i][:j])]
            numbers = re.findall(r"-?\d", legend(picture)[colour.name])
            assert [*map(int, numbers)] == [x[i, j], *sums]


@pytest.mark.parametrize("ring", [RR, RDF, RBF, RIF, CC, AA], ids=str)
def test_heat_maps_of_other_numbers(ring):
    f = 1 + 1000 * P * Q**2 - 10 * Q
    expected = cell_colours(coefficient_heat_map(f))
    for g in (f.change_ring(ring) / 8, ring["P"]["Q"]([1, -10, [0, 1000]])):
        assert cell_colours(coefficient_heat_map(g)) == expected


def test_heat_maps_of_values_and_of_bad_coefficients():
    S = VSASTrapezoids(8, 3)
    rounded, exact = (coefficient_heat_map(S.generating_function(P=p)) for p in (0.5, QQ(1) / 2))
    assert rounded[1].ends == pytest.approx(exact[1].ends)
    assert coefficient_heat_map(1 + 10**5000 * Q)[1].ends == (0, 5000)
    with pytest.raises(TypeError, match="real or complex"):
        coefficient_heat_map(Q.change_ring(GF(7)))
    for number in ("nan", "inf"):
        with pytest.raises(ValueError, match="finite"):
            coefficient_heat_map(RDF["Q"]([1, float(number)]))
    with pytest.raises(ValueError, match="figsize"):
        coefficient_heat_map(Q, figsize=-1)


def test_a_title_may_hold_mathematics_and_dollar_signs(tmp_path):
    def image(title):
        return pixels(TRAPEZOID.plot(title=title), tmp_path)

    assert numpy.array_equal(image("$P Q^2$"), image("$PQ^{2}$"))
    assert numpy.array_equal(image(r"5 \$"), image("5 $"))


def test_heat_maps(tmp_path):
    picture = coefficient_heat_map(Q + 10**5 * P * Q**3 - 10 * Q**2, cmap="gray")
    assert [[round(c.rgb[0], 1) for c in row] for row in cell_colours(picture)] == [[1], [0, 0.2]]
    assert picture[1].ends == (0, 5) and (picture.xmin(), picture.ymax()) == (0.5, 1.5)
    picture.save(str(tmp_path / "map.svg"))
    assert "<image" not in (tmp_path / "map.svg").read_text()
    far = coefficient_heat_map(P**30000 * Q**30000, style="bw", figsize=3)
    assert far.xmin() == 29999.5 and numpy.ptp(pixels(far, tmp_path), axis=2).max() == 0
    assert cell_colours(coefficient_heat_map(P))[0][0].code == "#440154"
    for cmap in ("no such map", [], ["red"], 3, {}):
        with pytest.raises(ValueError, match="cmap must be a colour map"):
            coefficient_heat_map(P, cmap=cmap)
    with pytest.raises(TypeError, match="polynomial in P and Q"):
        coefficient_heat_map(3)


def test_empty_and_extreme_pictures_are_drawn(tmp_path):
    (empty,) = HalvedGelfandTsetlinPatterns(0, [], 0)
    high = HalvedGelfandTsetlinPattern([[10**5000 + 1], [10**5000]])
    for x in (empty, high):
        for thing in (x, x.to_lattice_paths(), x.to_lozenge_tiling(), x.to_symplectic_pattern()):
            assert (pixels(thing.plot(), tmp_path).min() < 1) == (x is high)
    assert [*written(high.plot()).values()] == [
        r"100000\langle4989\rangle000001",
        r"100000\langle4989\rangle000000",
    ]


@pytest.mark.parametrize(
    "draw",
    [
        lambda: coefficient_heat_map(1 + P**30000 * Q**30000),
        lambda: VSASTrapezoids(2, 100001).first().plot(),
        lambda: VSASMatrices(301).first().plot(labels=True),
        lambda: VSASMatrices(601).first().plot(labels="signs"),
        lambda: HalvedGelfandTsetlinPattern([[0]], bound=10**5000).to_lozenge_tiling().plot(),
        lambda: HalvedMonotoneTriangle([[0]]).plot(figsize=1000, dpi=10**4),
        lambda: HalvedMonotoneTriangle([[0]]).tikz(figsize=1000),
        lambda: VSASTrapezoids(2, 1001).first().plot(figsize=1000),
        lambda: coefficient_heat_map(P + Q, figsize=1000),
        lambda: coefficient_heat_map(P + Q, figsize=[1, 1000]),
        lambda: coefficient_heat_map(P + Q, dpi=10**6),
        lambda: plotting.plot(TREE, figsize=1000),
        lambda: (TREE.plot() + plotting.point((0, 0))).matplotlib(figsize=1000),
        lambda: VSASMatrices(101).first().tikz(labels=True),
    ],
)
def test_huge_pictures_are_refused(draw):
    with pytest.raises(WorkLimitError):
        draw()


@pytest.mark.parametrize(
    "options, error, cause",
    [
        ({"colours": {}}, TypeError, "did you mean 'colors'"),
        ({"cmap": "gray"}, TypeError, "no option 'cmap'"),
        ({"style": "sepia"}, ValueError, "'color' or 'bw'"),
        ({"colors": ["red"]}, TypeError, "dictionary"),
        ({"colors": {"Y": "red"}}, ValueError, "one of 'text'"),
        ({"colors": {"Q": "reddish"}}, ValueError, "must be a colour"),
        ({"color": (255, 128, 0)}, ValueError, "must be a colour"),
        ({"figsize": 0}, ValueError, "figsize must lie between"),
        ({"figsize": [1, 2, 3]}, ValueError, "one number or two"),
        ({"fontsize": "large"}, TypeError, "positive number"),
        ({"thickness": float("nan")}, ValueError, "thickness must lie between"),
        ({"alpha": 2}, ValueError, "between 0.001 and 1, "),
        ({"alpha": 0}, ValueError, "between 0.001 and 1, "),
        ({"labels": "all"}, ValueError, "'signs'"),
        ({"labels": 7}, TypeError, "True, False or None"),
        ({"marks": "P"}, ValueError, "one of 'Q'"),
        ({"show_legend": "no"}, TypeError, "True or False"),
        ({"indices": "yes"}, TypeError, "True or False"),
    ],
)
def test_bad_options(options, error, cause):
    x = VSASMatrices(3)[0]
    for draw in (x.plot, x.tikz):
        with pytest.raises(error, match=cause):
            draw(**options)
