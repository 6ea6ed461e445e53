#!/usr/bin/env bash
# Install the committed tree in every way that the README offers, beside Debian's Sage, and run
# the demo outside the checkout each time.
set -euo pipefail
unset PYTHONPATH

checkout=$(git rev-parse --show-toplevel)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
git clone -q "$checkout" source
/usr/bin/python3 -m venv --system-site-packages with-sage
with-sage/bin/pip install -q --ignore-installed build

fail() {
    echo "FAILED: $1" >&2
    exit 1
}

# check NAME WARNINGS SOURCE: WARNINGS is how often the missing kernel must be reported.
check() {
    with-sage/bin/pip install -q --no-cache-dir "$3"
    with-sage/bin/python source/examples/demo.py >output 2>&1 || fail "$1: $(cat output)"
    grep -q '^Equal: True' output || fail "$1: $(cat output)"
    [ "$(grep -c 'runs on the Python sweep' output)" -eq "$2" ] || fail "$1: $(cat output)"
    if with-sage/bin/pip list --local | grep -qiE 'sagemath|passagemath'; then
        fail "$1 installed a second Sage"
    fi
    with-sage/bin/pip uninstall -q -y sage_hmt
    echo "ok: $1"
}

with-sage/bin/python -m build --outdir dist source >build.log 2>&1 || fail "$(cat build.log)"
check "wheel" 0 dist/*.whl
check "sdist" 0 dist/*.tar.gz
check "git URL" 0 "git+file://$work/source"
CC=/bin/false check "no compiler" 1 dist/*.tar.gz

/usr/bin/python3 -m venv without-sage
without-sage/bin/pip install -q dist/*.whl
without-sage/bin/python -c 'import sage_hmt' 2>output && fail "imported without Sage"
grep -q 'ImportError: sage_hmt needs SageMath.*passagemath' output || fail "$(cat output)"
echo "ok: no Sage"
