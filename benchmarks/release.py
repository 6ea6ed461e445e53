"""Timing a statement on the last release, which is built from the repository's history."""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

COMMIT = "3989f24"
_CHECKOUT = Path(__file__).resolve().parent.parent
_SCRIPT = """
import time
import sage_hmt
from sage_hmt import *
assert "{commit}" in sage_hmt.__file__, "this is not the release"
{setup}
start = time.perf_counter()
{statement}
print(time.perf_counter() - start)
"""


def _installed() -> Path:
    target = _CHECKOUT / f".venv-{COMMIT}"
    if not target.exists():
        archive = subprocess.check_output(["git", "archive", COMMIT], cwd=_CHECKOUT)
        with (
            tempfile.TemporaryDirectory() as source,
            tarfile.open(fileobj=io.BytesIO(archive)) as tar,
        ):
            tar.extractall(source)
            pip = [sys.executable, "-m", "pip", "install", "-q", "--no-deps"]
            subprocess.run([*pip, "--target", target, source], check=True, capture_output=True)
    return target


def release_seconds(setup: str, statement: str) -> float:
    """Return the time of the statement in a new process, after the setup."""
    target = _installed()
    output = subprocess.check_output(
        [sys.executable, "-c", _SCRIPT.format(commit=COMMIT, setup=setup, statement=statement)],
        cwd=target,
        env={**os.environ, "PYTHONPATH": str(target)},
    )
    return float(output.split()[-1])
