"""The transfer matrix of a six-vertex grid.

A sweep crosses the grid line by line, and keeps the weight of each state. :func:`transfer` gives
the generating function, and :func:`transfer_cost` its cost. A forward-backward pass also sweeps
back again, which gives the marginals of all entries at once: :func:`entry_weights` and
:func:`entry_sums` use it.

EXAMPLES:

The halved triangles of order 2 with bottom row 0 and bound 3 weigh `P + 3Q`. The top entry is 0 in
the first, and its sum over all four is 6::

    sage: from sage_hmt.engine.arrays import Position, trees
    sage: from sage_hmt.engine.modular import FREE, Query
    sage: from sage_hmt.engine.sweep import *
    sage: space, top, query = trees(2r, [0r], [0r], 3r), Position(1r, 0r), Query.of(P=FREE, Q=FREE)
    sage: transfer(space, query), transfer_cost(space, query).seconds < 1
    ({(0, 1): 3, (1, 0): 1}, True)
    sage: with FractionalProgress('entries') as bar:
    ....:     print(entry_weights(space, [top], query, lambda: 4r, ProgressPart(bar)))
    ....:     print(entry_sums(space, [top], None, Query(), lambda: 4r, ProgressPart(bar)))
    {(0,): {(1, 0): 1}, (1,): {(0, 1): 1}, (2,): {(0, 1): 1}, (3,): {(0, 1): 1}}
    (mpq(4,1), [mpq(6,1)])
"""

from ._choice import choose_plan, grid_of, require_order
from ._distribution import entry_weights
from ._marginals import require_sweep
from ._means import entry_sums
from ._progress import FractionalProgress, ProgressPart
from ._transfer import transfer, transfer_cost
