"""Draw the files in ``images/`` from the examples of the manual's pages.

An ``image`` directive that directly follows an example shows the value of the example's last
statement, or what it assigns. All earlier examples of the page are run first, as in a doctest.
Give the names of pages, such as ``gallery``, to draw only theirs.
"""

import ast
import os
import re
import sys
from collections.abc import Iterator
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path
from typing import Any, NamedTuple

MANUAL = Path(__file__).parent

_PROMPT = re.compile(r" +(sage|\.\.\.\.): ?(.*)")
_IMAGE = re.compile(r" *\.\. image:: (images/\S+)")
_PNG_DPI, _PNG_COLOURS = 150, 256


class Image(NamedTuple):
    name: str
    statements: list[str]  # since the previous image


def images(page: str) -> Iterator[Image]:
    statements: list[str] = []
    follows_example = False
    for paragraph in page.split("\n\n"):
        if (image := _IMAGE.match(paragraph)) and follows_example:
            yield Image(image[1], [s for s in statements if "# not tested" not in s])
            statements = []
        follows_example = False
        for line in paragraph.splitlines():
            if prompt := _PROMPT.fullmatch(line):
                follows_example = True
                if prompt[1] == "sage":
                    statements.append(prompt[2])
                else:
                    statements[-1] += "\n" + prompt[2]
            elif follows_example and line.strip().startswith("Traceback"):
                statements.pop()


def run(statement: str, names: dict[str, Any]) -> None:
    """Run a line of Sage, and keep as ``_`` its value or what it assigns."""
    from sage.repl.preparse import preparse

    code = ast.parse(preparse(statement))
    result = ast.Name("_", ast.Store())
    match code.body[-1:]:
        case [ast.Expr(value)]:
            code.body[-1] = ast.Assign([result], value)
        case [ast.Assign(targets)]:
            targets.append(result)
    exec(compile(ast.fix_missing_locations(code), "<example>", "exec"), names)


def save(picture: Any, path: Path) -> None:
    import PIL.Image

    if path.suffix != ".png":
        picture.save(str(path))
        return
    picture.save(str(path), dpi=_PNG_DPI)
    with PIL.Image.open(path) as image:
        small = image.convert("RGB").quantize(_PNG_COLOURS, dither=PIL.Image.Dither.NONE)
    small.save(path, optimize=True)


def main(pages: list[Path]) -> None:
    import matplotlib
    import sage.all

    # With no date and no random names in it, a file changes only if its picture does.
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    matplotlib.rcParams["svg.hashsalt"] = "sage_hmt"
    for page in pages:
        names = dict(vars(sage.all))
        for image in images(page.read_text()):
            sage.all.set_random_seed(0)
            with redirect_stdout(StringIO()):
                for statement in image.statements:
                    run(statement, names)
            save(names["_"], MANUAL / image.name)
            print(f"{page.name}: {image.name}")


if __name__ == "__main__":
    main([MANUAL / f"{name}.rst" for name in sys.argv[1:]] or sorted(MANUAL.glob("*.rst")))
