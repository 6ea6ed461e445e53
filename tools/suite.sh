#!/usr/bin/env bash
# suite.sh ENVIRONMENT SUITE: run the tests and the doctests on the package that is installed there.
set -euo pipefail
export PATH=$1/bin:$PATH
cd "$(dirname "$0")/../tests"

case $2 in
all) tests=() ;;
portability)
    tests=(test_{importing,input,interface,interrupts,machine,saving,symbolic,values,word_sizes}.py)
    ;;
*) echo "SUITE must be all or portability, not $2" >&2 && exit 2 ;;
esac
python -m pytest -q --numprocesses 2 "${tests[@]}"

# Sage 10.9 has only the module, and Sage 9.5 only the script.
doctest=(-m sage.doctest)
for folder in "$1" "${SAGE_LOCAL:-$1}"; do
    [ ! -e "$folder/bin/sage-runtests" ] || doctest=("$folder/bin/sage-runtests")
done
python "${doctest[@]}" --nthreads 2 --force-lib ../sage_hmt ../README.rst ../doc/*.rst
