"""What is asked of a polynomial, and how its values are found."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction

from ..native import LANES
from ._lanes import Lanes
from ._primes import PRIME_LIMIT

# By the exponents of P, of Q and of any further variables.
Terms = dict[tuple[int, ...], int | Fraction]


def add_terms(total: Terms, terms: Terms, copies: int = 1) -> None:
    """Add so many copies of a polynomial to ``total``."""
    for exponents, c in terms.items():
        total[exponents] = total.get(exponents, 0) + copies * c


@dataclass(frozen=True)
class Point:
    """What is known of the value of a variable.

    An algorithm may use it or not: exponents that remain in its terms are substituted later.
    """

    value: Fraction | None = None
    period: int | None = None  # the value is a root of unity of this order


FREE, UNIT = Point(), Point(Fraction(1))


@dataclass(frozen=True)
class Query:
    """What a caller wants of a polynomial in P, Q and perhaps more variables."""

    P: Point = FREE
    Q: Point = FREE
    prime: int | None = None  # the result is needed only modulo this
    executor: Executor | None = None
    more: tuple[Point, ...] = ()

    @property
    def is_count(self) -> bool:
        return self.P == self.Q == UNIT and all(point == UNIT for point in self.more)


@dataclass(frozen=True)
class Problem:
    """A polynomial with integer coefficients that can be evaluated in lanes."""

    label: str
    evaluate: Callable[[Lanes, bytearray], array[int]]  # must pickle
    p_degree: int
    q_degree: int
    work: int  # about the nanoseconds for one group of lanes
    task_bytes: int
    expands_p: bool = False  # a lane yields all coefficients in P, not one value
    more_degrees: tuple[int, ...] = ()
    group: int = LANES  # the lanes that are evaluated together
    least_prime: int = 3
    prime_limit: int = PRIME_LIMIT  # where the primes can be chosen, they are below this
    prime_work: int = 0  # about the nanoseconds to reduce the job's constants modulo one prime
    # For the bar: how many lanes this process has evaluated so far, with the begun ones in part.
    lanes_done: Callable[[], float] = lambda: 0
