"""What a job is expected to take."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Cost:
    """The time on the clock, roughly, and the bytes by which the process must be able to grow.

    A sum is the cost of one job after the other.

    EXAMPLES::

        sage: from sage_hmt.engine.work import Cost
        sage: Cost(2, 500) + Cost(3, 100)
        Cost(seconds=5, memory=500)
    """

    seconds: float = 0.0
    memory: int = 0
    obstacle: str | None = field(default=None, repr=False)  # a limit passed, other than memory
    is_lower_bound: bool = field(default=False, repr=False)  # too large for a full estimate

    def __add__(self, other: Cost) -> Cost:
        return Cost(
            self.seconds + other.seconds,
            max(self.memory, other.memory),
            self.obstacle or other.obstacle,
            self.is_lower_bound or other.is_lower_bound,
        )
