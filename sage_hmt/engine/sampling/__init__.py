r"""Finding an array by its rank or by chance.

``ranking`` cuts a set in two again and again, and counts one half with the transfer matrix. That
also gives exact samples. For large orders, :func:`draw` couples from the past instead: it runs a
Markov chain on the heights of the grid, with one bit for each node.

EXAMPLES:

The halved triangles with the bottom row (0, 2) and the bound 2, in order and by chance::

    sage: from random import Random
    sage: from sage_hmt.engine.arrays import trees
    sage: from sage_hmt.engine.modular import Query
    sage: from sage_hmt.engine.sampling import draw, ranking
    sage: space = trees(3r, [0r, 0r], [0r, 2r], 2r)
    sage: [ranking.unrank(space, k)[:2] for k in range(6r)]
    [((0,), (0,)), ((1,), (0,)), ((1,), (1,)), ((2,), (0,)), ((2,), (1,)), ((2,), (2,))]
    sage: draw([space], Query(), 'coupling', Random(1r).randrange)
    (0, ((...,), (...,), (0, 2)))

The chain moves the nodes marked ``o``, between these parities of the heights::

    sage: from sage_hmt.engine.sampling._chain import Chain
    sage: chain = Chain(space.grid())
    sage: print(chain.picture())
    ####
    #oo#
    #oo#
    ####
    sage: for run in (chain.lowest, chain.highest):
    ....:     print([f"{row:04b}"[::-1] for row in chain.layout.unpacked(run)])
    ['0000', '0001', '0001', '0110']
    ['0000', '0111', '0111', '0110']
"""

from . import _ranking as ranking
from ._draw import ALGORITHMS, draw
