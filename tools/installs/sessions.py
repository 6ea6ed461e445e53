"""Type the examples of .rst files at a ``sage`` prompt and into the Sage kernel; compare results.

Sage's doctests use neither, so they pass even where both are broken.
"""

import doctest
import os
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

STOCK_SAGE = """
sage: 1/2, factor(2^6 - 1)
(1/2, 3^2 * 7)
"""
SEPARATOR = "next example"
SECONDS = 600


def examples_in(text: str) -> list[doctest.Example]:
    text = re.sub(r"(?m)^( *)sage: ", r"\1>>> ", text)
    text = re.sub(r"(?m)^( *)\.\.\.\.:", r"\1...", text)
    examples = doctest.DocTestParser().get_examples(text)
    return [e for e in examples if not re.search("# (not tested|optional)", e.source)]


def at_prompt(sources: list[str]) -> list[str]:
    typed = "".join(f"print({SEPARATOR!r})\n{source}\n" for source in [*sources, ""])
    screen = subprocess.run(
        ["sage"],
        input=typed,
        stdout=subprocess.PIPE,
        text=True,
        check=True,
        timeout=SECONDS,
        env=os.environ | {"BROWSER": "true"},  # the viewer of pictures
    ).stdout
    screen = re.sub(r"\x1b\[[0-9;]*m|sage: | *\.{3,4}: |Launched png viewer for ", "", screen)
    return screen.split(SEPARATOR)[1:-1]


def on_kernel(sources: list[str]) -> list[str]:
    notebook = new_notebook(cells=[new_code_cell(source) for source in sources])
    NotebookClient(notebook, kernel_name="sagemath", allow_errors=True, timeout=SECONDS).execute()
    return ["".join(map(text_of, cell.outputs)) for cell in notebook.cells]


def text_of(output: dict) -> str:
    if output["output_type"] == "error":
        return f"Traceback\n{output['ename']}: {output['evalue']}\n"
    if output["output_type"] == "stream":
        return output["text"] if output["name"] == "stdout" else ""
    if "application/vnd.jupyter.widget-view+json" in output["data"]:
        return ""  # a progress bar
    return output["data"]["text/plain"].removesuffix(" (use the .plot() method to plot)") + "\n"


def agrees(example: doctest.Example, printed: str) -> bool:
    if example.exc_msg is not None:
        expected = f"...Traceback...{example.exc_msg}"
    elif "# random" in example.source:
        return "Traceback" not in printed
    else:
        expected = example.want
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    return doctest.OutputChecker().check_output(expected, printed, flags)


def count_failures(path: Path, session: Callable[[list[str]], list[str]]) -> int:
    examples = examples_in(path.read_text(encoding="utf-8"))
    if not examples:
        raise SystemExit(f"{path} has no examples")
    examples += examples_in(STOCK_SAGE)
    failures = 0
    for example, printed in zip(examples, session([e.source for e in examples]), strict=True):
        if not agrees(example, printed):
            failures += 1
            print(f"{path}, {session.__name__}:\nsage: {example.source}", end="")
            print(f"Expected:\n{example.want}Got:\n{printed}")
    return failures


if __name__ == "__main__":
    counts = [count_failures(Path(f), way) for f in sys.argv[1:] for way in (at_prompt, on_kernel)]
    sys.exit(any(counts))
