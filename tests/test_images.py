"""The images of the manual, and the command that draws them."""

import re
import runpy
from pathlib import Path

MANUAL = Path(__file__).parents[1] / "doc"
make_images = runpy.run_path(str(MANUAL / "make_images.py"))

PAGE = """\
::

    sage: from sage_hmt import VSASMatrices
    sage: VSASMatrices(-1)
    Traceback (most recent call last):
    ...
    sage: exit()   # not tested

Text.

.. image:: images/not-from-an-example.png

::

    sage: picture = VSASMatrices(
    ....:     2^2 + 1)[0].plot()

.. image:: images/matrix.png
   :alt: A matrix
"""


def test_the_pages_and_the_folder_have_the_same_images():
    pages = "".join(page.read_text() for page in MANUAL.glob("*.rst"))
    shown = re.findall(r"image:: images/(\S+)", pages)
    assert sorted(shown) == sorted(path.name for path in (MANUAL / "images").iterdir())


def test_an_image_shows_the_example_above_it(tmp_path):
    (image,) = make_images["images"](PAGE)
    assert image.name == "images/matrix.png" and len(image.statements) == 2
    names = {"Integer": int}
    for statement in image.statements:
        make_images["run"](statement, names)
    assert names["_"] is names["picture"] and names["_"].ymin() < -4
    make_images["save"](names["_"], tmp_path / "matrix.png")
    assert (tmp_path / "matrix.png").read_bytes().startswith(b"\x89PNG")
