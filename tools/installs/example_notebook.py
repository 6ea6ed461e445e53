"""Run the example notebook on its kernel, and check that each tagged cell shows what it should."""

import re
import sys

import nbformat
from nbclient import NotebookClient

# For each tag, the kinds of output that the cell must give, and a pattern for each.
EXPECTED = {
    "element": {"stdout": r"^( +-?[01]){19}\n", "text/plain": r"Q"},
    "polynomial": {"text/plain": r"^5\*P\^2\*Q \+ 20\*P\*Q\^2 .* \+ 14\*Q \+ 1$"},
    "fraction": {"text/plain": r"^-3/2$"},
    "plot": {"image/png": r"^iVBORw0KGgo"},  # how a PNG file begins, in base 64
    "latex": {"text/html": r"\\begin\{array\}|5 P\^\{2\} Q"},
    "progress": {"bar": r"transfer matrix: +\d+%.*\d+/\d+", "text/plain": r"^True$"},
}


def shown_by(cell: nbformat.NotebookNode) -> dict[str, str]:
    shown = {}
    for output in cell.outputs:
        if output.output_type == "stream":
            shown[output.name] = shown.get(output.name, "") + output.text
        elif "application/vnd.jupyter.widget-view+json" in output.data:
            shown["bar"] = output.data["text/plain"]
        else:
            shown |= output.data
    if shown.get("stderr", "").startswith("\r"):  # a bar in text, where widgets are too old
        shown["bar"] = shown.pop("stderr")
    return shown


def check(path: str) -> None:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, timeout=600).execute()
    unseen = set(EXPECTED)
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        shown = shown_by(cell)
        if "stderr" in shown:
            raise SystemExit(f"{cell.source}\nwarns: {shown['stderr']}")
        for tag in cell.metadata.get("tags", []):
            unseen.discard(tag)
            for kind, pattern in EXPECTED[tag].items():
                if not re.search(pattern, shown.get(kind, "")):
                    raise SystemExit(f"{cell.source}\nshows no {kind} like {pattern}: {shown}")
    if unseen:
        raise SystemExit(f"no cell has the tags {sorted(unseen)}")


if __name__ == "__main__":
    check(sys.argv[1])
