"""Interrupt jobs at random moments, many times over, and count what goes wrong.

    python tools/interrupts.py ROUNDS [JOB ...]

Each job gets ROUNDS alarms and ROUNDS SIGINTs from another process, while a second thread is
alive, as in a notebook. The exit status is 1 if anything went wrong. The jobs whose names start
with "Sage" do not use sage_hmt; they run only if named, and show which faults are Sage's own.
"""

import faulthandler
import gc
import multiprocessing
import os
import random
import signal
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any

from cysignals.alarm import AlarmInterrupt, alarm
from cysignals.pysignals import getossignal
from sage.all import QQ, ZZ

from sage_hmt import (
    AlternatingSignTrapezoids,
    ColumnStrictShiftedPlanePartitions,
    DSASMatrices,
    HalvedGelfandTsetlinPatterns,
    HalvedMonotoneTriangles,
    HTSASMatrices,
    SymmetricHexagonTilings,
    VSASMatrices,
    VSASTrapezoids,
    calculus,
    constant_term,
    hmt_options,
    triangle_polynomial,
)

Job = Callable[[], Any]

SHORTEST_DELAY, LONGEST_DELAY = 1e-5, 6
PATIENCE = 20  # seconds, after which a round counts as hung
FAULTY = 3  # the exit status of a job that lived to report its faults

t = ZZ["t"].gen()
x, y, z, _ = QQ["x,y,z,Q"].gens()
# Made beforehand, since an interrupt in plain Sage code can do harm.
value, operand = t + 10**20, (x + 2 * y + 10**20 * z) ** 9
factors = VSASMatrices(7).constant_term_integrand().factors()


def by(algorithm: str, family: Any, **values: Any) -> Job:
    return lambda: family.generating_function(algorithm=algorithm, **values)


JOBS: dict[str, Job] = {
    "default": VSASMatrices(9).generating_function,
    "product": by("product", VSASMatrices(9), Q=2),
    "product-large": by("product", VSASTrapezoids(400, 3), P=1, Q=1),
    "determinant": by("determinant", VSASTrapezoids(8, 3)),
    "determinant-large": by("determinant", VSASTrapezoids(44, 3)),
    "pfaffian-large": by("determinant", DSASMatrices(40)),
    "rotation-large": by("transfer", HTSASMatrices(14)),
    "hankel-large": by("determinant", VSASMatrices(81)),
    "transfer": by("transfer", VSASMatrices(9)),
    "transfer-large": by("transfer", VSASMatrices(29)),
    "subsets": by("subsets", HalvedMonotoneTriangles(6, [2, 4, 6], 6)),
    "subsets-large": by("subsets", HalvedMonotoneTriangles(22, range(2, 23, 2), 22)),
    "constant_term": by("constant_term", VSASTrapezoids(4, 3)),
    "constant_term-large": by("constant_term", HalvedMonotoneTriangles(6, [0, 99, 10**9], 10**20)),
    "operator": by("operator", VSASMatrices(5)),
    "operator-large": by("operator", VSASTrapezoids(6, 3)),
    "enumeration": by("enumeration", VSASMatrices(5)),
    "enumeration-large": by("enumeration", VSASMatrices(9)),
    "values": by("determinant", VSASMatrices(21), Q=value),
    "floats": by("determinant", VSASTrapezoids(12, 3), P=0.1, Q=2.5),
    "cardinality": lambda: VSASTrapezoids(20, 10**20 + 1).cardinality("product"),
    "estimates": lambda: VSASMatrices(15).algorithms(Q=value)["transfer"].applies,
    "distribution": lambda: VSASMatrices(7).distribution(lambda A: A.q_statistic()),
    "partitions": lambda: ColumnStrictShiftedPlanePartitions(6, 2).unrank(1000),
    "fourfold": AlternatingSignTrapezoids(6, 3).fourfold_generating_function,
    "character": HalvedGelfandTsetlinPatterns(6, [0, 1, 2], 4).character,
    "entries": VSASMatrices(13).mean_entries,
    "integrand": VSASTrapezoids(6, 3).constant_term_integrand,
    "own-integrand": lambda: constant_term(*factors),
    "operators": lambda: calculus.QStrict(x, y) ** 3 + calculus.QDelta(z),
    "weight": VSASMatrices(9).last().weight,
    "polynomial": lambda: triangle_polynomial(4),
    "calculus": lambda: calculus.Sym(operand, [x, y, z]),
    "unrank": lambda: VSASMatrices(15).unrank(10**9),
    "coupling": lambda: VSASMatrices(21).random_element(algorithm="coupling").parent(),
}
# The largest that are accepted. They would run for days, so each round must end in an interrupt.
ENDLESS_JOBS: dict[str, Job] = {
    "partitions-largest": ColumnStrictShiftedPlanePartitions(341, 2).random_element,
    "partitions-huge-class": ColumnStrictShiftedPlanePartitions(20, 10**2990).random_element,
    "partitions-huger-class": ColumnStrictShiftedPlanePartitions(5, 10**190000).random_element,
    "tilings-largest": SymmetricHexagonTilings(682, 2).random_element,
    "tilings-huge-hole": SymmetricHexagonTilings(40, 10**2990).random_element,
}
SAGE_JOBS: dict[str, Job] = {
    "Sage-polynomials": lambda: sum((t + 10**20) ** k * (t - k) for k in range(20)),
}


def handlers() -> list[Any]:
    numbers = (signal.SIGINT, signal.SIGALRM)
    blocked = signal.pthread_sigmask(signal.SIG_BLOCK, [])
    return [*map(signal.getsignal, numbers), *map(getossignal, numbers), blocked]


def press_ctrl_c(parent: int, orders: Connection) -> None:
    """Send the parent a SIGINT after each delay that it asks for, and say so."""
    while os.getppid() == parent:
        if orders.poll(1):
            time.sleep(orders.recv())
            os.kill(parent, signal.SIGINT)
            orders.send("sent")


def outcome(job: Job, start: Callable[[], None], is_sent: Callable[[], bool]) -> str:
    """Repeat the job until the signal has been sent, and return the name of what it raised."""
    try:
        start()
        while not is_sent():
            job()
        time.sleep(0.1)  # for a signal that is still on its way
    except BaseException as error:
        # While an interrupt lives, Sage may collect all garbage for each integer that it frees.
        return type(error).__name__ + (", which is kept alive" if gc.get_referrers(error) else "")
    return "nothing"


def stress(job: Job, rounds: int) -> Counter[str]:
    """Return the faults in so many alarms and as many SIGINTs."""
    orders, their_orders = multiprocessing.Pipe()
    sender = multiprocessing.Process(target=press_ctrl_c, args=[os.getpid(), their_orders])
    sender.daemon = True
    sender.start()
    threading.Thread(target=threading.Event().wait, daemon=True).start()
    faults: Counter[str] = Counter()
    expected, before, started = job(), handlers(), time.process_time()
    job()
    length = time.process_time() - started
    gc.freeze()  # Sage collects garbage after an interrupt

    def delay() -> float:
        """Spread the moments over the job, and over the orders of magnitude."""
        share = random.random()
        if random.random() < 0.5:
            return SHORTEST_DELAY + share * length
        return SHORTEST_DELAY * (length / SHORTEST_DELAY) ** share

    for number in range(rounds):
        faulthandler.dump_traceback_later(PATIENCE, exit=True)
        raised = outcome(
            job, lambda: alarm(delay()), lambda: not signal.getitimer(signal.ITIMER_REAL)[0]
        )
        faults[f"an alarm raised {raised}"] += raised != AlarmInterrupt.__name__
        raised = outcome(job, lambda: orders.send(delay()), orders.poll)
        faults[f"Ctrl-C raised {raised}"] += raised != KeyboardInterrupt.__name__
        orders.recv()
        faults["wrong handlers"] += handlers() != before
        if number % 20 == 0:
            faults["wrong result"] += job() != expected
    # Sage keeps its last interrupt, and can crash if it frees that one's integers within C code.
    with suppress(AlarmInterrupt):
        signal.raise_signal(signal.SIGALRM)
    base, modulus = ZZ(3), ZZ(2) ** 10**6 + 1
    with suppress(AlarmInterrupt):  # Sage's own long operations must still stop, or this hangs
        alarm(0.05)
        base.powermod(modulus, modulus)
    return +faults


def stop_endless(job: Job, rounds: int) -> Counter[str]:
    """Return the faults in a hundredth of so many alarms, each after up to some seconds."""
    faults: Counter[str] = Counter()
    expected = JOBS["partitions"]()
    for _ in range(1 + rounds // 100):
        delay = random.uniform(0.1, LONGEST_DELAY)
        due = time.monotonic() + delay
        raised = outcome(job, lambda delay=delay: alarm(delay), lambda: False)
        faults[f"an alarm raised {raised}"] += raised != AlarmInterrupt.__name__
        faults["stopped after more than a second"] += time.monotonic() > due + 1
        faults["wrong result"] += JOBS["partitions"]() != expected
    return +faults


def report(name: str, rounds: int) -> None:
    run = stop_endless if name in ENDLESS_JOBS else stress
    faults = run((JOBS | ENDLESS_JOBS | SAGE_JOBS)[name], rounds)
    print(f"{name}: {dict(faults) or 'sound'}", flush=True)
    sys.exit(FAULTY if faults else 0)


def main() -> None:
    rounds, *names = sys.argv[1:]
    multiprocessing.set_start_method("fork")
    hmt_options.threads, hmt_options.progress = 2, True
    statuses = []
    for name in names or JOBS | ENDLESS_JOBS:
        process = multiprocessing.Process(target=report, args=[name, int(rounds)])
        process.start()
        process.join()
        statuses.append(process.exitcode)
        if process.exitcode not in (0, FAULTY):
            print(f"{name}: hung or died, with status {process.exitcode}", flush=True)
    sys.exit(any(statuses))


if __name__ == "__main__":
    main()
