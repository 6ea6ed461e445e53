"""Timing a statement on the last release, which is built from the repository's history."""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

_LAST_RELEASE = "d44f68e"  # version 1.2
_CHECKOUT = Path(__file__).resolve().parent.parent
_SCRIPT = """
import time
import sage_hmt
from sage_hmt import *
{setup}
start = time.perf_counter()
{statement}
print(time.perf_counter() - start)
"""


def _installed(commit: str) -> Path:
    target = _CHECKOUT / f".venv-{commit}"
    if not target.exists():
        archive = subprocess.check_output(["git", "archive", commit], cwd=_CHECKOUT)
        with (
            tempfile.TemporaryDirectory() as source,
            tarfile.open(fileobj=io.BytesIO(archive)) as tar,
        ):
            tar.extractall(source)
            pip = [sys.executable, "-m", "pip", "install", "-q", "--no-deps"]
            subprocess.run([*pip, "--target", target, source], check=True, capture_output=True)
    return target


def _run(script: str, folder: Path, **variables: str) -> float:
    command = [sys.executable, "-c", script]
    return float(
        subprocess.check_output(command, cwd=folder, env=os.environ | variables).split()[-1]
    )


def release_seconds(setup: str, statement: str) -> float:
    """Return the time of the statement in a new process, after the setup."""
    target = _installed(_LAST_RELEASE)
    setup = f'assert "{_LAST_RELEASE}" in sage_hmt.__file__, "this is not the release"\n{setup}'
    return _run(_SCRIPT.format(setup=setup, statement=statement), target, PYTHONPATH=str(target))


def present_seconds(setup: str, statement: str) -> float:
    """Return the time of the installed package, measured in the same way."""
    return _run(_SCRIPT.format(setup=setup, statement=statement), _CHECKOUT / "benchmarks")
