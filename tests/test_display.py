"""Text, LaTeX and pictures."""

import os
import shutil
import subprocess

import pytest
from sage.misc.latex import latex
from sage.typeset.ascii_art import ascii_art
from sage.typeset.unicode_art import unicode_art

from sage_hmt import (
    HalvedGelfandTsetlinPattern,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangle,
    HalvedTree,
    VSASMatrices,
    VSASTrapezoid,
    VSASTrapezoids,
    coefficient_heat_map,
)

from cases import ONE_OF_EACH, SMALL, over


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


@pytest.mark.skipif(not shutil.which("pdflatex") and not os.environ.get("CI"), reason="no pdflatex")
def test_latex_compiles(tmp_path):
    things = [case.parent.last() for case in SMALL if case.truth]
    things += [VSASMatrices(21).first(), VSASTrapezoids(4, 5).constant_term_integrand()]
    body = "\n".join(f"\\[{latex(thing)}\\]" for thing in things)
    document = f"\\documentclass{{article}}\\begin{{document}}\n{body}\n\\end{{document}}"
    (tmp_path / "all.tex").write_text(document)
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout


def primitives(picture, kind):
    return [p for p in picture if type(p).__name__ == kind]


@over(ONE_OF_EACH)
def test_plots_show_every_entry_and_mark_the_weight(case, tmp_path):
    x = max(case.parent, key=lambda x: case.truth[x.rows()][::-1])
    p, q = case.truth[x.rows()]
    picture = x.plot()
    assert len(primitives(picture, "Text")) == sum(map(len, x))
    assert len(primitives(picture, "Ellipse")) == q
    if case.family == "HalvedTrees":
        assert sum(box.options()["alpha"] for box in primitives(picture, "Polygon")) == 2 * p
    for name, drawing in (("labels", picture), ("cells", x.plot(labels=False))):
        drawing.save(str(tmp_path / f"{name}.png"))
        assert (tmp_path / f"{name}.png").read_bytes().startswith(b"\x89PNG")


def test_ten_columns_are_shaded():
    (x,) = VSASTrapezoids(4, 3, ten_columns=[-2])
    shaded = [box for box in primitives(x.plot(), "Polygon") if box.options()["alpha"]]
    assert len(shaded) == 2 * 3  # column -2 and its mirror image have three entries each


def test_large_arrays_are_rasters():
    picture = VSASTrapezoids(30, 3).first().plot()
    assert picture[0].xy_data_array.shape == (30, 61)
    figure = picture.matplotlib(flip_y=picture._extra_kwds["flip_y"])
    assert figure.axes[0].yaxis_inverted()  # the top row is at the top


def test_paths_tilings_and_heat_maps(tmp_path):
    x = HalvedGelfandTsetlinPattern([[2], [2], [1, 3], [1, 3], [1, 2, 3], [1, 2, 2]])
    tiling, paths = x.to_lozenge_tiling().plot(), x.to_lattice_paths().plot()
    heat = coefficient_heat_map(VSASTrapezoids(6, 9).generating_function())
    assert len(primitives(tiling, "Polygon")) == 21
    assert len(primitives(paths, "Point")) == 6
    assert round(10 ** heat[0].xy_data_array[1][2]) == 20
    (empty,) = HalvedGelfandTsetlinPatterns(0, [], 0)
    blank = [empty.plot(), empty.to_lattice_paths().plot(), empty.to_lozenge_tiling().plot()]
    for picture in (tiling, paths, heat, *blank):
        picture.save(str(tmp_path / "picture.png"))
    with pytest.raises(TypeError, match="polynomial in P and Q"):
        coefficient_heat_map(3)
