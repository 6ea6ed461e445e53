"""Options, limits, progress, tasks and interrupts: what every long job needs.

A job states its :class:`Cost` first, and is refused if that does not fit. It then runs in short
steps or in tasks, under one :class:`Progress`.

EXAMPLES::

    sage: from sage_hmt.engine.work import Cost, hmt_options, require_memory
    sage: cost = Cost(seconds=40, memory=int(3e9))
    sage: hmt_options.memory_limit = '2 GB'
    sage: require_memory(cost.memory, 'the job', 'lower the order')
    Traceback (most recent call last):
    ...
    WorkLimitError: the job needs about 3 GB of memory, but hmt_options.memory_limit is 2 GB;
    lower the order
    sage: hmt_options.memory_limit = None
"""

from ._cost import Cost
from ._interrupts import deferring_interrupts, interruptible_at_once
from ._limits import WorkLimitError, memory_obstacle, require_memory
from ._options import Options, hmt_options
from ._progress import Progress, track
from ._tasks import run, run_each, split_range
from ._words import magnitude, size_in_words, time_in_words
