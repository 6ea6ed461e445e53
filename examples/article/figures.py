"""Write the pictures that article.tex reads, into the folder of this file.

Run ``sage figures.py``, and then ``pdflatex article`` twice.
"""

from pathlib import Path

from sage_hmt import HalvedGelfandTsetlinPattern, HalvedTree

tree = HalvedTree([[2], [-3], [-3, 0], [-2], [-1]])
trapezoid = tree.to_vsas_trapezoid()
pattern = HalvedGelfandTsetlinPattern([[2], [2], [1, 3], [1, 3], [1, 2, 3], [1, 2, 2]])

pictures = {
    "trapezoid": trapezoid.tikz(style="bw", fontsize=8.5),
    "tree": tree.tikz(marks="PQ", style="bw", fontsize=8.5),
    "pattern": pattern.tikz(style="bw", fontsize=8.5),
    "paths": pattern.to_lattice_paths().tikz(style="bw", fontsize=8.5),
    "tiling": pattern.to_lozenge_tiling().tikz(style="bw", fontsize=9),
}
for name, picture in pictures.items():
    picture.tex(str(Path(__file__).with_name(f"{name}.tex")), content_only=True)
