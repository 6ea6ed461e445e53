"""``twins.py PACKAGE``: compare each routine of the kernel with its twin in Python.

There is no Sage under the emulator, so this loads the engine alone.
"""

import platform
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from random import Random
from types import SimpleNamespace
from typing import Any
from unittest.mock import Mock, patch

sys.modules["sage_hmt"] = SimpleNamespace(__path__=[sys.argv[1]], __spec__=None)
sys.modules["sage_hmt._sage"] = sys.modules["sage_hmt.engine.arithmetic"] = Mock()

from sage_hmt.engine import arrays, determinants, modular, native, sampling, subsets, sweep, work  # noqa: E402

Job = Callable[[], Any]

BOUND = 10**40  # on the coefficients of every job
WHOLE = modular.Query.of(P=modular.FREE, Q=modular.FREE)


def sweeps() -> Iterator[Job]:
    for space in (
        arrays.trees(9, [3, 1, 0, 0, 0], [0, 2, 3, 6, 7], 8),
        arrays.trees(14, [0] * 7, range(7), 6),
        arrays.trees(4, [0, 0], [0, 10**9], 10**9 + 5),
        arrays.full_trapezoids(6, 4),
    ):
        yield partial(sweep.transfer, space, WHOLE)
        yield partial(sweep.transfer, space, modular.Query())


def marginals() -> Iterator[Job]:
    space = arrays.trees(7, [0] * 4, [0, 2, 4, 6], 7)
    for place, value in ((arrays.Position(3, 1), None), (arrays.Sign(4, 3), -1)):
        bar = sweep.ProgressPart(sweep.FractionalProgress("entries"))
        yield partial(
            sweep.entry_sums, space, [place], value, modular.Query.of(P=2, Q=3), lambda: BOUND, bar
        )


def polynomials() -> Iterator[Job]:
    in_q = modular.Query.of(Q=modular.FREE)
    fourfold = in_q.but(R=modular.FREE, S=modular.FREE, T=5)
    qx = in_q.but(X=modular.FREE)
    qxz = qx.but(Z=modular.FREE)
    diagonals = tuple(subsets.Diagonal(3 * i, 0) for i in range(7))
    halved, _ = subsets.HalvedSum(13, 20, diagonals).plan(has_p=True)
    for make, query in (
        (partial(determinants.symmetric_matrix_problem, 21), in_q),
        (partial(determinants.symmetric_trapezoid_problem, 12, 5, WHOLE), WHOLE),
        (partial(determinants.trapezoid_problem, 9, 1, in_q), in_q),
        (partial(determinants.fourfold_problem, 4, 4, fourfold), fourfold),
        (partial(determinants.class_zero_problem, 9), in_q),
        (partial(determinants.matrix_problem, 5, qxz), qxz),
        (partial(subsets.subset_problem, subsets.whole_plan([0, 2, 5, 9]), {"Q": 6, "X": 6}), qx),
        (partial(subsets.subset_problem, halved, {"P": 6, "Q": 42}), WHOLE),
    ):
        yield lambda make=make, query=query: modular.solve(make(), BOUND, query)


def minors() -> Iterator[Job]:
    # The series x (v - u) / (1 - y u v - u^2 - v^2), which is both skew and odd.
    top = (0, 0, 1, 1, 0, 1), (0, 1, 0, 1, 0, -1)
    bottom = (1, 0, 0, 0, 0, 1), (1, 1, 1, 0, 1, -1), (1, 2, 0, 0, 0, -1), (1, 0, 2, 0, 0, -1)
    lanes = modular.Lanes.of("xy", [(101, 2, y) for y in range(20)])
    for step in (1, 2):
        yield partial(
            determinants._series.Minor(top + bottom, 8, 1, step), lanes, "xy", bytearray(1)
        )


def samples() -> Iterator[Job]:
    space = arrays.trees(12, [0] * 6, range(0, 12, 2), 12)
    for weight in (modular.Query(), modular.Query.of(P=Fraction(1, 2), Q=3)):
        yield lambda w=weight: sampling.draw([space], w, "coupling", Random(1).randrange)
    mirrored = arrays.SymmetricMatrices(arrays.GROUPS["DAS"], 13, BOUND)
    weight = modular.Query.of(Q=3)
    yield lambda: sampling.draw([mirrored], weight, "coupling", Random(1).randrange)


def main() -> None:
    if platform.machine() != "aarch64" or native.instruction_set() != "portable":
        raise SystemExit("this is not the kernel for ARM")
    work.hmt_options.threads = 3
    for jobs in (sweeps, marginals, polynomials, minors, samples):
        for number, job in enumerate(jobs(), 1):
            compiled = job()
            with patch.object(native, "kernel", lambda: None):
                if not compiled or compiled != job():
                    raise SystemExit(f"job {number} of the {jobs.__name__} differs from its twin")
        print(f"{number} {jobs.__name__} agree with their twins")


main()
