"""What users save must open in another process, and in every later release.

The files in saved/ (format 1) and saved/2/ were written by a release, and must never be written
again.
"""

import copy
import pickle
import pickletools
import subprocess
import sys
from pathlib import Path

import pytest
from sage.misc.persist import load, save

import sage_hmt
from sage_hmt import hmt_options

from cases import ONE_OF_EACH


def samples():
    found = {}
    for case in ONE_OF_EACH:
        found[case.family] = case.parent
        found[case.parent.Element.__name__] = case.parent(max(case.truth))
    pattern = found["HalvedGelfandTsetlinPattern"]
    for image in (
        pattern.to_lattice_paths(),
        pattern.to_lozenge_tiling(),
        pattern.to_symplectic_pattern(),
    ):
        found[type(image).__name__] = image
    return found


SAMPLES = samples()
IMAGES = ["NonintersectingPaths", "QuarteredHexagonTiling", "SymplecticPattern"]


def globals_of(thing):
    opcodes = pickletools.genops(pickle.dumps(thing, protocol=2))
    return {argument for opcode, argument, _ in opcodes if opcode.name == "GLOBAL"}


def assert_same(loaded, original):
    assert loaded == original and type(loaded) is type(original)
    if hasattr(original, "cardinality"):
        assert loaded is original
    elif hasattr(original, "weight"):
        assert loaded.parent() is original.parent()


STORED = [
    (name, folder)
    for case in ONE_OF_EACH
    for name in (case.family, case.parent.Element.__name__)
    for folder in case.entry.saved
] + [(name, folder) for name in IMAGES for folder in ("saved", "saved/2")]


@pytest.mark.parametrize(("name", "folder"), STORED)
def test_files_of_earlier_releases(name, folder):
    assert_same(load(str(Path(__file__).parent / folder / f"{name}.sobj")), SAMPLES[name])


def test_a_session_saved_in_format_1():
    saved = load(str(Path(__file__).parent / "saved" / "session.sobj"))
    assert saved["family"] is sage_hmt.VSASMatrices
    assert saved["category"] is sage_hmt.WeightedFiniteSets()
    assert saved["comparison"].left == saved["comparison"].right == [2, 1]
    assert saved["options"] is hmt_options
    assert (saved["options"].threads, saved["options"].display) == (3, "list")


def test_a_session_saved_in_format_2():
    hmt_options.progress = False
    saved = load(str(Path(__file__).parent / "saved" / "2" / "session.sobj"))
    public = vars(sage_hmt.calculus) | vars(sage_hmt)
    assert len(saved["names"]) == 46
    assert all(thing is public[name] for name, thing in saved["names"].items())
    S = sage_hmt.VSASMatrices(5)
    assert saved["matrices"] is S and saved["element"] == S[1] and saved["lattice"] is S.lattice()
    assert saved["dual_lattice"].bottom() == S.lattice().top()
    assert saved["hmt_options"] is hmt_options
    assert (hmt_options.memory_limit, hmt_options.threads) == (5 * 10**9, 3)
    assert (hmt_options.display, hmt_options.progress) == ("grid", False)


def test_loading_the_options_assigns_only_those_that_were_set():
    hmt_options.threads, hmt_options.progress = 7, False
    saved = pickle.dumps(hmt_options)
    hmt_options.threads, hmt_options.progress = 1, True
    hmt_options.memory_limit, hmt_options.display = 10**6, "grid"
    assert pickle.loads(saved) is hmt_options is copy.deepcopy(hmt_options)
    assert (hmt_options.threads, hmt_options.progress) == (7, False)
    assert (hmt_options.memory_limit, hmt_options.display) == (10**6, "grid")


def test_the_options_of_a_loaded_session_govern_the_work(tmp_path):
    script = """
import sage.all
from sage.misc.session import init, load_session, save_session
init()
from sage_hmt import *
save_session("session")
del hmt_options
load_session("session")
hmt_options.memory_limit = "1 kB"
VSASMatrices(25).generating_function()
"""
    child = subprocess.run([sys.executable, "-c", script], capture_output=True, cwd=tmp_path)
    assert b"WorkLimitError" in child.stderr and b"1 kB" in child.stderr


def test_a_table_of_algorithms_in_format_2():
    table = load(str(Path(__file__).parent / "saved" / "2" / "AlgorithmTable.sobj"))
    assert table["determinant"].applies and "Q = 1" in table["product"].reason


@pytest.mark.parametrize("name", SAMPLES)
def test_save_and_load(name, tmp_path):
    save(SAMPLES[name], str(tmp_path / name))
    assert_same(load(str(tmp_path / name)), SAMPLES[name])


@pytest.mark.parametrize("name", SAMPLES)
def test_pickles_name_no_file_of_the_package(name):
    assert globals_of(SAMPLES[name]) == {"sage_hmt _restore"}


def test_a_process_that_has_imported_nothing(tmp_path):
    echo = "import pickle, sys; pickle.dump(pickle.load(sys.stdin.buffer), sys.stdout.buffer)"
    child = subprocess.run(
        [sys.executable, "-c", echo],
        input=pickle.dumps(SAMPLES),
        capture_output=True,
        check=True,
        cwd=tmp_path,
    )
    for name, loaded in pickle.loads(child.stdout).items():
        assert_same(loaded, SAMPLES[name])


def test_integrands_operators_and_comparisons():
    S = sage_hmt.VSASTrapezoids(4, 3)
    integrand = S.constant_term_integrand()
    operator = sage_hmt.calculus.QDelta(S.generating_function().parent().gen(0))
    for thing in (integrand, operator, sage_hmt.compare_generating_functions(S, S)):
        assert pickle.loads(pickle.dumps(thing)) == thing
        assert {name for name in globals_of(thing) if name.startswith("sage_hmt")} == {
            "sage_hmt _restore"
        }
