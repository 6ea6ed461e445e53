"""The directive ``sage-picture``: run a Sage session, and show it with its ``picture``."""

from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.util.docutils import SphinxDirective


class SagePicture(SphinxDirective):
    required_arguments = 1  # the name of the image file
    has_content = True

    def run(self) -> list[nodes.Node]:
        import sage.all
        from sage.repl.preparse import preparse

        names = dict(vars(sage.all))
        exec("from sage_hmt import *; set_random_seed(0)", names)
        exec(preparse("\n".join(line[len("sage: ") :] for line in self.content)), names)
        path = Path(self.env.srcdir, "_build", "pictures", f"{self.arguments[0]}.png")
        path.parent.mkdir(parents=True, exist_ok=True)
        names["picture"].save(str(path))
        session = "\n".join(self.content)
        image = nodes.image(uri=f"/_build/pictures/{path.name}", alt=self.arguments[0])
        return [nodes.literal_block(session, session), image]


def setup(app: Any) -> None:
    app.add_directive("sage-picture", SagePicture)
