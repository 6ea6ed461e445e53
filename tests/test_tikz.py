"""The TikZ pictures and the LaTeX arrays, compiled by pdflatex."""

import os
import pickle
import re
import runpy
import shutil
import subprocess
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

import pytest
from sage.misc.latex import latex
from sage.repl.rich_output import get_display_manager
from sage.repl.rich_output.backend_ipython import BackendIPythonNotebook
from sage.rings.rational_field import QQ

from sage_hmt import (
    EntryTable,
    HalvedGelfandTsetlinPattern,
    HalvedGelfandTsetlinPatterns,
    HalvedTree,
    VSASMatrices,
    VSASTrapezoids,
    WorkLimitError,
)
from sage_hmt.display._tikz_document import TikzDocument

from cases import ONE_OF_EACH, SMALL, interlacing

EXAMPLES = Path(__file__).parents[1] / "examples"
TRAPEZOID = HalvedTree([[2], [-3], [-3, 0], [-2], [-1]]).to_vsas_trapezoid()
TABLE = EntryTable([[0, 1, -1], [QQ(1) / 2]], "centred")

needs_latex = pytest.mark.skipif(
    not shutil.which("pdflatex") and not os.environ.get("CI"), reason="no pdflatex"
)


def compile_file(path):
    """Return the log of pdflatex, which must have had no complaint."""
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", path.name]
    run = subprocess.run(command, cwd=path.parent, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stdout
    log = path.with_suffix(".log").read_text()
    assert "Missing character" not in log and "Font Warning" not in log
    return log


def compile_body(body, folder, preamble=r"\usepackage{tikz}"):
    document = f"\\documentclass{{article}}{preamble}\\begin{{document}}\n{body}\n\\end{{document}}"
    (folder / "all.tex").write_text(document)
    return compile_file(folder / "all.tex")


def forms_of_patterns():
    (empty,) = HalvedGelfandTsetlinPatterns(0, [], 0)
    rows = [[2], [2], [1, 3], [1, 3], [1, 2, 3], [1, 2, 2]]
    for x in (empty, HalvedGelfandTsetlinPattern(rows), HalvedGelfandTsetlinPattern([[10**50]])):
        yield from (x, x.to_lattice_paths(), x.to_lozenge_tiling(), x.to_symplectic_pattern())


@needs_latex
def test_latex_compiles_without_a_package(tmp_path):
    things = [case.parent.last() for case in SMALL if case.truth] + [*forms_of_patterns(), TABLE]
    things += [VSASMatrices(21).first(), VSASTrapezoids(4, 5).constant_term_integrand()]
    body = "\n".join(f"\\[{latex(thing)}\\]" for thing in things)
    assert "texttt" not in body
    compile_body(body, tmp_path, preamble="")


@needs_latex
def test_every_picture_compiles_and_fits_the_page(tmp_path):
    arrays = [case.parent.last() for case in ONE_OF_EACH]
    pictures = [case.parent.last().tikz(indices=True) for case in interlacing(ONE_OF_EACH)]
    pictures += [x.tikz(marks=True) for x in arrays] + [x.tikz(False, style="bw") for x in arrays]
    pictures += [x.tikz() for x in (*forms_of_patterns(), VSASTrapezoids(4, 5).lattice())]
    pictures += [TABLE.tikz(vmin=0, vmax=0.5), VSASTrapezoids(2, 31).first().tikz(alpha=0.5)]
    pictures += [TRAPEZOID.tikz("signs"), VSASMatrices(201).first().tikz()]
    pattern = HalvedGelfandTsetlinPatterns(30, [0] * 15, 9).last()
    pictures += [x.tikz() for x in (pattern, pattern.to_lozenge_tiling())]
    body = "\n\n".join(rf"\noindent{picture.content()}" for picture in pictures)
    assert "Overfull" not in compile_body(body, tmp_path)


@needs_latex
def test_a_table_of_order_201_fits_in_the_memory_of_tex(tmp_path):
    table = EntryTable([[(i + 7 * j) % 100 for j in range(201)] for i in range(201)], "matrix")
    assert "Overfull" not in compile_body(rf"\noindent{table.tikz().content()}", tmp_path)


@needs_latex
def test_sizes(tmp_path):
    def measured(font="", **options):
        picture = TRAPEZOID.tikz(**options).content()
        return f"\\setbox0=\\hbox{{{font}{picture}}}\\typeout{{width \\the\\wd0}}"

    boxes = [measured(), measured(r"\small"), measured(scale=0.5), measured(fontsize=5)]
    boxes += [
        measured(r"\Large", fontsize=10),
        measured(figsize=3),
        measured(figsize=3, fontsize=6),
    ]
    widths = [
        *map(float, re.findall(r"width ([\d.]+)pt", compile_body("\n".join(boxes), tmp_path)))
    ]
    full = 19.1 * 17
    assert widths == pytest.approx([full, 0.925 * full, full / 2, full / 2, full, 216, 216], 0.005)


def test_the_nodes_are_the_entries():
    nodes = re.findall(r"\\node at \((\d+),(-?\d+)\) \{\$(.*?)\$\}", TRAPEZOID.tikz().content())
    assert {(-int(y), int(x)): int(text) for x, y, text in nodes} == {
        (i, i + j): entry for i, row in enumerate(TRAPEZOID) for j, entry in enumerate(row)
    }


def test_the_result_is_sages_own_class_if_there_is_one(tmp_path):
    picture = TRAPEZOID.tikz()
    is_new = find_spec("sage.misc.latex_standalone") is not None
    stored = pickle.loads(pickle.dumps(picture))
    assert type(stored).__name__ == ("TikzPicture" if is_new else "TikzDocument")
    assert isinstance(picture, type(stored)) and str(stored) == str(picture)
    path = Path(picture.tex(str(tmp_path / "picture.tex"), content_only=True))
    assert path.read_text() == picture.content() and picture.content() in str(picture)


class Notebook(BackendIPythonNotebook):
    def install(self):
        """There is no shell to set up."""


def test_a_notebook_shows_the_picture_without_tex(monkeypatch):
    monkeypatch.setenv("PATH", "")
    manager, picture = get_display_manager(), TRAPEZOID.tikz(style="bw")
    previous = manager.switch_backend(Notebook())
    try:
        shown, _ = manager.displayhook(picture)
        expected, _ = manager.displayhook(TRAPEZOID.plot(style="bw"))
    finally:
        manager.switch_backend(previous)
    assert shown["image/png"] == expected["image/png"]


@needs_latex
def test_the_stand_in_makes_a_pdf(tmp_path):
    path = TikzDocument(TRAPEZOID.tikz().content()).pdf(tmp_path / "picture.pdf")
    assert Path(path).read_bytes().startswith(b"%PDF")
    with pytest.raises(RuntimeError, match="Undefined control sequence"):
        TikzDocument(r"\nonsense").pdf()


@needs_latex
def test_the_example_article(tmp_path):
    for name in ("figures.py", "article.tex"):
        shutil.copy(EXAMPLES / "article" / name, tmp_path)
    runpy.run_path(str(tmp_path / "figures.py"), run_name="__main__")
    log = compile_file(tmp_path / "article.tex")
    assert "Overfull" not in log and "(1 page" in log


@needs_latex
def test_the_largest_accepted_picture_compiles_at_twelve_points(tmp_path):
    accepted = None
    for scale in range(38, 52):
        with suppress(WorkLimitError):
            accepted = TRAPEZOID.tikz(scale=scale).content()
    path = tmp_path / "large.tex"
    preamble = r"\documentclass[12pt]{article}\usepackage{tikz}\begin{document}"
    path.write_text(preamble + rf"\setbox0=\hbox{{{accepted}}}x\end{{document}}")
    assert accepted and "too large" not in compile_file(path)
