r"""The table of the algorithms of a set."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass
from math import inf
from typing import Any

from .._public import public
from ..engine.work import size_in_words, time_in_words
from ..weights import Weights
from ._algorithm import Algorithm
from ._choice import Offer, reason_against


@dataclass(frozen=True)
class Estimate:
    r"""
    What one algorithm would do with a job.

    - ``applies`` -- whether the job is in its domain
    - ``reason`` -- why not, or ``None``
    - ``seconds``, ``memory`` -- about its time and the bytes that it needs, if it applies
    - ``limit`` -- why it would be refused all the same, or ``None``

    EXAMPLES::

        sage: from sage_hmt import *
        sage: record = VSASMatrices(101).algorithms()['transfer']
        sage: record.applies, record.memory > 10^15, record.limit
        (True, True, 'the transfer matrix needs about ... of memory, but ...')
    """

    applies: bool
    reason: str | None = None
    seconds: float | None = None
    memory: int | None = None
    limit: str | None = None


def _estimate(algorithm: Algorithm, request: Weights) -> Estimate:
    if reason := reason_against(algorithm, request):
        return Estimate(False, reason)
    _, cost, limit = Offer.of(algorithm, request)
    return Estimate(True, None, cost.seconds, cost.memory, limit)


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
        'it needs P = 1 and Q = 2, or Q = 1 for the halved triangles of symmetric matrices'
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
        lines = [f"{'algorithm':15}{'time':15}memory"]
        for name, record in self.items():
            if record.seconds is None or record.memory is None:
                lines.append(f"{name:15}does not apply: {record.reason}")
                continue
            time = "-" if record.seconds == inf else time_in_words(record.seconds)
            memory = size_in_words(record.memory) if record.memory else "-"
            verdict = "beyond the limits" if record.limit else ""
            lines.append(f"{name:15}{time:14} {memory:15} {verdict}".rstrip())
        return "\n".join(lines)


def table_of(algorithms: Sequence[Algorithm], request: Weights) -> AlgorithmTable:
    records = {algorithm.name: _estimate(algorithm, request) for algorithm in algorithms}
    order = sorted(
        records, key=lambda name: (not records[name].applies, records[name].seconds or 0)
    )
    return AlgorithmTable({name: astuple(records[name]) for name in order})
