r"""The table of the algorithms of a set."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass
from math import inf
from typing import Any

from .._public import public
from ..engine.work import size_in_words, time_in_words
from ._algorithm import Algorithm
from ._choice import Choice


@dataclass(frozen=True)
class Estimate:
    r"""
    What one algorithm would do with a job.

    - ``applies`` -- whether the job is in its domain
    - ``reason`` -- why not, or ``None``
    - ``seconds``, ``memory`` -- about its time and the bytes that it needs, if it applies
    - ``limit`` -- why it would be refused all the same, or ``None``
    - ``is_lower_bound`` -- whether the job is too large for a full estimate, and may take far more

    EXAMPLES::

        sage: from sage_hmt import *
        sage: record = VSASMatrices(101).algorithms()['transfer']
        sage: record.applies, record.memory > 10^15, record.limit
        (True, True, 'the transfer matrix needs ... of memory, but ...')
    """

    applies: bool
    reason: str | None = None
    seconds: float | None = None
    memory: int | None = None
    limit: str | None = None
    is_lower_bound: bool = False


@public
class AlgorithmTable(Mapping[str, Estimate]):
    r"""
    The result of ``algorithms()``: an estimate for the name of each algorithm, fastest first.

    EXAMPLES::

        sage: from sage_hmt import *
        sage: table = VSASMatrices(41).algorithms()
        sage: list(table)[:2]
        ['determinant', 'transfer']
        sage: table['product'].reason
        'it needs Q = 1 or 2'
    """

    def __init__(self, records: Mapping[str, Sequence[Any]]) -> None:
        self._records = {name: Estimate(*fields) for name, fields in records.items()}

    def __reduce__(self) -> tuple[Any, ...]:
        return AlgorithmTable, ({name: astuple(record) for name, record in self.items()},)

    def __getitem__(self, name: str) -> Estimate:
        return self._records[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._records)

    def __len__(self) -> int:
        return len(self._records)

    def __repr__(self) -> str:
        width = 24 if any(record.is_lower_bound for record in self.values()) else 15
        lines = [f"{'algorithm':15}{'time':{width}}memory"]
        for name, record in self.items():
            if record.seconds is None or record.memory is None:
                lines.append(f"{name:15}does not apply: {record.reason}")
                continue
            bound = "at least " if record.is_lower_bound else ""
            time = "-" if record.seconds == inf else bound + time_in_words(record.seconds)
            memory = size_in_words(record.memory) if record.memory else "-"
            verdict = "beyond the limits" if record.limit else ""
            lines.append(f"{name:15}{time:{width - 1}} {memory:15} {verdict}".rstrip())
        return "\n".join(lines)


def _estimate(choice: Choice, algorithm: Algorithm) -> Estimate:
    if reason := choice.reason_against(algorithm):
        return Estimate(False, reason)
    _, cost, limit = choice.named(algorithm.name)
    return Estimate(True, None, cost.seconds, cost.memory, limit, cost.is_lower_bound)


def table_of(choice: Choice) -> AlgorithmTable:
    records = [(algorithm.name, _estimate(choice, algorithm)) for algorithm in choice.algorithms]
    records.sort(key=lambda item: (not item[1].applies, item[1].seconds or 0))
    return AlgorithmTable({name: astuple(record) for name, record in records})
