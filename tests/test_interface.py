"""The public names: documented, and with their source in reach."""

import inspect
import re
import subprocess
import sys
from pathlib import Path

import pytest
from sage.misc.sageinspect import sage_getsource

import sage_hmt
from sage_hmt import calculus

PUBLIC = {name: getattr(module, name) for module in (sage_hmt, calculus) for name in module.__all__}


def members(thing):
    owners = thing.__mro__ if inspect.isclass(thing) else type(thing).__mro__
    for owner in owners:
        if owner.__module__.startswith("sage_hmt"):
            for name, member in vars(owner).items():
                if not name.startswith("_") and name != "Element":
                    yield member
                    if inspect.isclass(member):
                        yield from members(member)


@pytest.mark.parametrize("name", PUBLIC)
def test_every_public_name_has_a_doctest(name):
    for thing in (PUBLIC[name], *members(PUBLIC[name])):
        assert "sage: " in (thing.__doc__ or ""), thing


CLASSES = [name for name, thing in PUBLIC.items() if inspect.isclass(thing)]
CLASSES.remove("WorkLimitError")  # tracebacks in users' doctests name it sage_hmt.WorkLimitError


@pytest.mark.parametrize("name", CLASSES)
def test_the_source_of_a_published_class_is_found(name):
    for find in (inspect.getsource, sage_getsource):
        assert re.search(rf"^class {name}\b", find(PUBLIC[name]), re.MULTILINE)


@pytest.mark.parametrize(
    "name, signature",
    [
        ("HalvedTree", "(rows, bound=None)"),
        ("VSASMatrix", "(rows)"),
        ("VSASMatrices", "(n)"),
        ("VSASTrapezoids", "(n, l, one_columns=None, ten_columns=None)"),
        ("HalvedTrees", "(n, shape, bottom_row, bound, equal_diagonals=None)"),
    ],
)
def test_signatures_show_what_users_type(name, signature):
    assert str(inspect.signature(PUBLIC[name])) == signature


@pytest.mark.parametrize("name", [name for name in CLASSES if hasattr(PUBLIC[name], "Element")])
def test_a_wrong_call_names_the_class(name):
    with pytest.raises(TypeError, match=rf"^{name}\(\) missing .* required"):
        PUBLIC[name]()


def test_help_in_a_sage_session(tmp_path):
    names = [name for name in CLASSES if "__signature__" in vars(PUBLIC[name])]
    script = f"""
from sage.repl.interpreter import get_test_shell
shell = get_test_shell()
shell.run_cell("from sage_hmt import *")
for name in [*{names}, "VSASMatrices?"]:
    shell.run_cell(name + "?")
"""
    output = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True)
    output = " ".join(output.split())
    assert "class VSASMatrices(" in output
    assert names and not [n for n in names if f"{n}{inspect.signature(PUBLIC[n])}" not in output]


def test_the_engine_imports_sage_in_one_module():
    engine = Path(sage_hmt.__file__).parent / "engine"
    # Of the rest of the package it may know only the allowances for Sage's versions.
    outside = re.compile(r"(?m)^ *(from|import) (sage\b|\.\.\.(?!_sage ))")
    importers = [path.name for path in engine.rglob("*.py") if outside.search(path.read_text())]
    assert importers == ["arithmetic.py"]
