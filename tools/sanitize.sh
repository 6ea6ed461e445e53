#!/usr/bin/env bash
# sanitize.sh ENVIRONMENT: run the kernel's tests on a build with AddressSanitizer and UBSan.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A copy, since setuptools would keep the objects for the next ordinary build.
cp -r "$checkout"/{sage_hmt,setup.py,pyproject.toml,README.rst} "$work"
find "$work" -name '*.so' -delete
sanitizers=-fsanitize=address,undefined
# Python's own flags would define signed overflow, and so hide it.
CC=gcc LDFLAGS=$sanitizers \
    SAGE_HMT_CFLAGS="-O1 -g1 -fno-wrapv -fstrict-overflow $sanitizers -fno-sanitize-recover=all" \
    "$1/bin/python" -m pip install -q --no-deps --target "$work/package" "$work"
grep -q __asan_init "$work"/package/sage_hmt/engine/native/_kernel*.so

cd "$checkout/tests"
# Python's allocator would hide the ends of the arrays that the kernel reads. It frees little at exit.
export PYTHONPATH=$work/package PYTHONMALLOC=malloc SAGE_NUM_THREADS=4
export ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1:use_sigaltstack=0
LD_PRELOAD="$(gcc -print-file-name=libasan.so) $(gcc -print-file-name=libstdc++.so.6)" \
    "$1/bin/python" -m pytest -q --numprocesses 2 --capture sys -k 'AVX or portable'
