"""The public names: documented, and with their source in reach."""

import inspect
import re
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


def test_the_source_of_a_published_class_is_found():
    assert sage_getsource(sage_hmt.HalvedTrees).startswith("class HalvedTrees(")


def test_the_engine_imports_no_sage():
    engine = Path(sage_hmt.__file__).parent / "engine"
    sources = [path.read_text() for path in engine.rglob("*.py")]
    assert sources and not any(re.search(r"(from|import) (sage\b|\.\.\.)", s) for s in sources)
