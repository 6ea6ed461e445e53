"""Options, limits, progress, tasks and interrupts."""

from ._cost import Cost
from ._interrupts import safely_interruptible
from ._limits import Progress, require_memory, track
from ._options import WorkLimitError, hmt_options
from ._tasks import run

__all__ = [
    "Cost",
    "Progress",
    "WorkLimitError",
    "hmt_options",
    "require_memory",
    "run",
    "safely_interruptible",
    "track",
]
