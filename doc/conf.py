"""The configuration of the manual."""

import inspect
import re
import sys
from pathlib import Path
from typing import Any

from sphinx.addnodes import desc_addname

CHECKOUT = Path(__file__).resolve().parents[1]
sys.path.append(str(CHECKOUT))  # last, since an installed package has its kernel

project = "sage_hmt"
_PACKAGE = (CHECKOUT / "sage_hmt" / "__init__.py").read_text(encoding="utf-8")
(release,) = re.findall(r'__version__ = "(.+)"', _PACKAGE)
extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax", "sphinx-mathjax-offline"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "ipycon"
add_module_names = False
toc_object_entries_show_parents = "hide"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
autodoc_default_options = {"members": True, "exclude-members": "Element"}
html_theme = "furo"
html_title = "sage_hmt"
html_show_copyright = False


def _signature(app: Any, what: str, name: str, thing: Any, *rest: Any) -> tuple[str, None] | None:
    """Show the arguments that users pass, and none for the classes that only group methods."""
    if what != "class":
        return None
    if "__signature__" in vars(thing):
        return str(inspect.signature(thing)), None
    return (
        ("", None)
        if thing.__module__.startswith(("sage_hmt.families.base.", "sage_hmt.families.shapes."))
        else None
    )


def _without_tests(app: Any, what: str, name: str, thing: Any, options: Any, lines: Any) -> None:
    if "TESTS::" in lines:
        del lines[lines.index("TESTS::") :]


def _without_category_prefix(app: Any, doctree: Any) -> None:
    """Show a method of the category by its own name, which is how users call it."""
    for prefix in [*doctree.findall(desc_addname)]:
        if prefix.astext().startswith("WeightedFiniteSets."):
            prefix.parent.remove(prefix)


def setup(app: Any) -> None:
    from IPython.lib.lexers import IPythonConsoleLexer

    class SageLexer(IPythonConsoleLexer):
        in1_regex, in2_regex = r"sage: ", r"\.\.\.\.: "

    app.add_lexer("ipycon", SageLexer)
    app.connect("autodoc-process-signature", _signature)
    app.connect("autodoc-process-docstring", _without_tests)
    app.connect("doctree-read", _without_category_prefix)
