"""``saved_across.py ENVIRONMENT ...``: what each Sage saves must open in each of the others."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

TESTS = Path(__file__).resolve().parents[1] / "tests"
THINGS = """
import sys
from sage.all import load, save
from sage_hmt import *
from test_saving import SAMPLES, assert_same

S = VSASTrapezoids(4, 3)
things = SAMPLES | {
    "polynomial": S.generating_function(),
    "comparison": compare_generating_functions(S, VSASMatrices(5)),
    "integrand": S.constant_term_integrand(),
    "operator": calculus.QDelta(S.generating_function().parent().gen(0)),
    "table": S.mean_entries(),
}
"""
SAVE = "save(things, sys.argv[1])"
LOAD = """
for path in sys.argv[1:]:
    loaded = load(path)
    for name, thing in things.items():
        assert_same(loaded[name], thing)
"""


def run(environment: Path, program: str, *files: str) -> None:
    variables = {"PATH": f"{environment}/bin:{os.environ['PATH']}"}
    if environment.name.endswith("debian"):
        variables["SAGE_LOCAL"] = "/usr"  # as in the Makefile
    command = [environment / "bin" / "python", "-c", THINGS + program, *files]
    subprocess.run(command, cwd=TESTS, env=os.environ | variables, check=True)


def main(environments: list[Path]) -> None:
    if len(environments) < 2:
        raise SystemExit("this needs two Sages; run 'make test-conda' or 'make test-debian' first")
    with tempfile.TemporaryDirectory() as folder:
        files = [f"{folder}/{environment.name}-things.sobj" for environment in environments]
        for environment, file in zip(environments, files, strict=True):
            run(environment, SAVE, file)
        for environment in environments:
            run(environment, LOAD, *files)
            print(f"{environment.name} opens the files of all {len(files)} Sages")


if __name__ == "__main__":
    main([Path(argument) for argument in sys.argv[1:]])
