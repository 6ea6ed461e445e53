"""Importing the package, mostly in a new Python each time."""

import signal
import subprocess
import sys
from importlib.metadata import requires, version
from textwrap import dedent

# The start of every program. It sees the handlers that C code sets, too.
PRELUDE = """
import ctypes, os, signal, threading, time

ctypes.pythonapi.PyOS_getsig.restype = ctypes.c_void_p

def handlers():
    return {
        s.name: (signal.getsignal(s), ctypes.pythonapi.PyOS_getsig(s)) for s in signal.Signals
    }

def changed_since(before):
    return sorted(name for name, handler in handlers().items() if handler != before[name])

def compute():
    from sage_hmt import VSASTrapezoids
    print(VSASTrapezoids(4, 7).generating_function(), flush=True)

def outcome(job):
    try:
        job()
    except BaseException as error:
        return type(error).__name__

def press_ctrl_c_soon():
    parent = os.getpid()
    if os.fork() == 0:  # a thread would have to wait for Sage's C code
        time.sleep(0.3)
        os.kill(parent, signal.SIGINT)
        os._exit(0)

def factor_for_ever():
    from sage.all import ZZ
    ZZ((2**521 - 1) * (2**607 - 1)).factor()

def divide_by_zero_in_pari():
    from sage.all import pari
    pari(1) / 0
"""
POLYNOMIAL = "P + 3*Q + 1"


def start_with_default_signals():
    """Undo ``nohup`` and ``&``, under which the tests themselves may run."""
    for number in (signal.SIGINT, signal.SIGHUP, signal.SIGQUIT):
        signal.signal(number, signal.SIG_DFL)


def run(program, *options, status=0):
    """Return the lines that the program prints, and its error output."""
    result = subprocess.run(
        [sys.executable, *options, "-c", PRELUDE + dedent(program)],
        capture_output=True,
        text=True,
        timeout=120,
        preexec_fn=start_with_default_signals,
    )
    assert result.returncode == status, result.stderr
    return result.stdout.splitlines(), result.stderr


def test_no_handler_changes_once_sage_runs():
    printed, errors = run("""
        import sage.all
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        before = handlers()
        compute()
        print(changed_since(before))
    """)
    assert (printed, errors) == ([POLYNOMIAL, "[]"], "")


def test_the_version_is_that_of_the_distribution():
    printed, _ = run("import sage_hmt; print(sage_hmt.__version__)")
    assert printed == [version("sage_hmt")]


def test_no_second_flint_is_required_or_loaded():
    assert [needed for needed in requires("sage_hmt") if "extra ==" not in needed] == ["tqdm"]
    printed, _ = run("""
        import sys, sympy
        print(sympy.Matrix([[1, 2], [3, 4]]).det())
        sys.modules["flint"] = None  # any import of it fails
        from sage_hmt import ColumnStrictShiftedPlanePartitions
        partitions = ColumnStrictShiftedPlanePartitions(6, 2)
        print(partitions.rank(partitions.unrank(1000)))
    """)
    assert printed == ["-2", "1000"]


def test_sage_started_by_the_import_can_be_interrupted():
    printed, _ = run("""
        import sage_hmt
        from sage.all import alarm
        press_ctrl_c_soon()
        print(outcome(factor_for_ever))
        alarm(0.1)
        print(outcome(factor_for_ever))
        print(outcome(divide_by_zero_in_pari))
        compute()
    """)
    assert printed == ["KeyboardInterrupt", "AlarmInterrupt", "PariError", POLYNOMIAL]


def test_the_programs_own_handlers_stay():
    printed, _ = run("""
        signal.signal(signal.SIGINT, lambda *_: print("mine"))
        signal.signal(signal.SIGQUIT, lambda *_: print("mine too"))
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
        before = handlers()
        compute()
        print({"SIGINT", "SIGQUIT", "SIGHUP"}.intersection(changed_since(before)))
        for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGHUP):
            signal.raise_signal(number)
        from sage.all import alarm
        print(outcome(lambda: (alarm(0.1), time.sleep(60))))
        print(outcome(divide_by_zero_in_pari))
    """)
    assert printed == [POLYNOMIAL, "set()", "mine", "mine too", "AlarmInterrupt", "PariError"]


def test_development_mode():
    printed, errors = run("compute(); print(outcome(divide_by_zero_in_pari))", "-X", "dev")
    assert printed == [POLYNOMIAL, "PariError"]
    assert "Fatal" not in errors and "sage_hmt" not in errors


def test_faulthandler_still_reports_a_crash():
    printed, errors = run(
        """
        import resource
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        compute()
        signal.raise_signal(signal.SIGSEGV)
        """,
        "-X",
        "faulthandler",
        status=-signal.SIGSEGV,
    )
    assert printed == [POLYNOMIAL]
    assert errors.startswith("Fatal Python error: Segmentation fault")


def test_a_thread_starts_sage():
    printed, errors = run("""
        before, original = handlers(), signal.signal
        thread = threading.Thread(target=compute)
        thread.start()
        thread.join()
        compute()
        print({"SIGINT", "SIGALRM", "SIGHUP"}.intersection(changed_since(before)))
        print(signal.signal is original)
        print(outcome(lambda: signal.raise_signal(signal.SIGINT)))
    """)
    assert printed == [POLYNOMIAL, POLYNOMIAL, "set()", "True", "KeyboardInterrupt"]
    assert "started Sage outside the main thread" in errors


def test_a_thread_imports_once_sage_runs():
    printed, errors = run("""
        import sage.all
        before = handlers()
        thread = threading.Thread(target=compute)
        thread.start()
        thread.join()
        print(changed_since(before))
    """)
    assert (printed, errors) == ([POLYNOMIAL, "[]"], "")
