"""TikZ code as Sage's ``TikzPicture``, or as a stand-in where Sage is too old to have one."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from sage.misc.temporary_file import tmp_filename
from sage.structure.sage_object import SageObject

from .._sage import tikz_picture_class
from ._figure import Figure
from ._finish import Finish
from ._tikz import tikz_code

_DOCUMENT = r"""\documentclass{article}
\usepackage{tikz}
\begin{document}
\setbox0=\hbox{%%
%s
}
\pdfpagewidth=\wd0 \pdfpageheight=\dimexpr\ht0+\dp0\relax \hoffset=-1in \voffset=-1in
\shipout\box0
\end{document}"""


class TikzDocument(SageObject):
    r"""
    TikZ code, with the main methods of Sage's ``TikzPicture``. It prints as a whole document.

    EXAMPLES::

        sage: from sage_hmt.display._tikz_document import TikzDocument
        sage: TikzDocument(r'\tikz \draw (0,0) -- (1,1);')
        \documentclass{article}
        \usepackage{tikz}
        ...
        \tikz \draw (0,0) -- (1,1);
        ...
        \end{document}
    """

    def __init__(self, content: str) -> None:
        self._content = content

    def _repr_(self) -> str:
        return _DOCUMENT % self._content

    def content(self) -> str:
        """Return the picture without a document around it."""
        return self._content

    def tex(self, filename: Any = None, content_only: bool = False) -> str:
        """Write the document, or only the picture, and return the name of the file."""
        path = Path(filename or tmp_filename(ext=".tex")).absolute()
        path.write_text(self._content if content_only else repr(self))
        return str(path)

    def pdf(self, filename: Any = None, view: bool = False) -> str:
        """Compile the picture with pdflatex, and return the name of the file; no viewer opens."""
        if not shutil.which("pdflatex"):
            raise FileNotFoundError("pdflatex is not installed; tex() writes the source")
        path = Path(filename or tmp_filename(ext=".pdf")).absolute()
        with TemporaryDirectory() as folder:
            self.tex(Path(folder, "picture.tex"))
            command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "picture.tex"]
            run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
            if run.returncode:
                raise RuntimeError(f"pdflatex failed:\n{run.stdout}")
            shutil.copyfile(Path(folder, "picture.pdf"), path)
        return str(path)


TikzPicture: Any = tikz_picture_class() or TikzDocument


class PreviewedTikzPicture(TikzPicture):
    """The TikZ code of a figure. A notebook shows the figure as Sage graphics, without TeX."""

    def __init__(self, figure: Figure, finish: Finish) -> None:
        super().__init__(tikz_code(figure, finish))
        self._preview = figure, finish

    def __reduce__(self) -> tuple[Any, ...]:
        # The classes of a figure are private, so only the code is stored.
        state = {name: value for name, value in vars(self).items() if name != "_preview"}
        return TikzPicture, (self.content(),), state

    def _graphics(self) -> Any:
        from ._graphics import as_graphics

        return as_graphics(*self._preview, {})

    def _rich_repr_(self, display_manager: Any, **options: Any) -> Any:
        if display_manager.is_in_terminal():
            return None
        return self._graphics()._rich_repr_(display_manager, **options)

    def _repr_png_(self) -> Any:
        """Return the image for a notebook with a plain Python kernel, if Sage's graphics can."""
        return getattr(self._graphics(), "_repr_png_", lambda: None)()
