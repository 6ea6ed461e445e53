"""What is asked of a polynomial, and how its values are found."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import Any

from ..native import LANES
from ._lanes import Lanes
from ._primes import PRIME_LIMIT

# By the exponents of the variables of a query, in its order.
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
    """What a caller wants of a polynomial. A variable that it does not name has the value 1.

    EXAMPLES::

        sage: from sage_hmt.engine.modular import FREE, Query
        sage: query = Query.of(X=FREE, Q=3r)
        sage: query.variables, query['Q'].value, query['P'].value, query.is_count
        (('X', 'Q'), Fraction(3, 1), Fraction(1, 1), False)
    """

    points: tuple[tuple[str, Point], ...] = ()
    prime: int | None = None  # the result is needed only modulo this
    executor: Executor | None = None

    @classmethod
    def of(cls, **points: Point | Fraction | int) -> Query:
        return cls().but(**points)

    def but(self, **points: Point | Fraction | int) -> Query:
        """Return the query with these points in place of its own, or after them."""
        new = {
            name: x if isinstance(x, Point) else Point(Fraction(x)) for name, x in points.items()
        }
        return replace(self, points=(*(dict(self.points) | new).items(),))

    def __getitem__(self, name: str) -> Point:
        return dict(self.points).get(name, UNIT)

    def value(self, name: str) -> Fraction:
        """Return the value of a variable that has one."""
        value = self[name].value
        assert value is not None
        return value

    @cached_property
    def variables(self) -> tuple[str, ...]:
        return tuple(name for name, _ in self.points)

    @cached_property
    def weighing(self) -> frozenset[str]:
        """The variables that are not 1."""
        return frozenset(name for name, point in self.points if point != UNIT)

    @property
    def is_count(self) -> bool:
        return not self.weighing

    @property
    def has_values(self) -> bool:
        return all(point.value is not None for _, point in self.points)

    def counting(self) -> Query:
        return Query(executor=self.executor)

    def constant(self, c: int) -> Terms:
        return {(0,) * len(self.points): c}

    def evaluate(self, terms: Terms) -> Any:
        """Put in the values that an algorithm has not used, where all variables have one."""
        values = [*map(self.value, self.variables)]
        return sum(c * prod(map(pow, values, exponents)) for exponents, c in terms.items())


@dataclass(frozen=True)
class Problem:
    """Polynomials with integer coefficients that can be evaluated in lanes."""

    label: str
    evaluate: Callable[[Lanes, bytearray], array[int]]  # must pickle
    degrees: Mapping[str, int]  # a bound for each variable that occurs
    work: int  # about the nanoseconds for one group of lanes
    task_bytes: int
    expanded: str | None = None  # a lane yields all coefficients in this variable, not one value
    outputs: int = 1  # how many polynomials a lane evaluates
    # No coefficient is negative, so the value at 1 bounds them. Finding it first can save primes.
    counts_first: bool = False
    group: int = LANES  # the lanes that are evaluated together
    least_prime: int = 3
    prime_limit: int = PRIME_LIMIT  # where the primes can be chosen, they are below this
    prime_work: int = 0  # about the nanoseconds to reduce the job's constants modulo one prime
    # What determines the results, for checkpoints: nested tuples of integers and strings. They
    # begin with the algorithm and its version, which must rise whenever its results may change.
    key: Callable[[], tuple[Any, ...]] | None = None
    # For the bar: how many lanes this process has evaluated so far, with the begun ones in part.
    lanes_done: Callable[[], float] = lambda: 0
