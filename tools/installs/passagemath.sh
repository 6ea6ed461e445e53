#!/usr/bin/env bash
# Install the package in each way that the README offers for passagemath, and use it as a user does.
# One environment grows from no Sage to a whole one. To keep it, give it a new, absolute path.
source "$(dirname "$0")/common.sh"

venv=${1:-$work/venv}
[ ! -e "$venv" ] || fail "$venv exists already"
"${PYTHON:-python3}" -m venv "$venv"
source "$venv/bin/activate"

pip install build
python3 -m build --outdir dist source >output 2>&1 || fail "$(cat output)"
pip install dist/*.whl
ok "a wheel, built from the sdist"

python3 -c 'import sage_hmt' 2>output && fail "imported without Sage"
grep -q 'ImportError: sage_hmt needs SageMath.*passagemath' output || fail "$(cat output)"
ok "the error without Sage"

pip install passagemath-{combinat,flint,graphs,groups,modules,pari,plot,repl,singular}~=10.8.0
check_demo 0
python3 "$checks/nine_parts.py"
ok "nine parts of passagemath"

pip uninstall -y sage_hmt
run_readme '^pip install .*URL'
run_readme '^sage -pip install notebook'
check_demo 0
check_sessions

for pattern in '^pip install "\.' '^sage -pip install \.'; do
    pip uninstall -y sage_hmt
    run_readme "$pattern"
    check_demo 0
done

pip uninstall -y sage_hmt
pip install dist/*.whl
ok "the wheel again"
check_sessions
check_notebook
check_opening_the_notebook '^sage -n '

# debian.sh and conda.sh run these.
for pattern in --break-system '^python -m pip install \.' '^python -m pip .*URL' '^jupyter '; do
    readme_command "$pattern" >/dev/null
done
if readme_commands | grep -vxF -f taken; then
    fail "nothing runs these commands of the README"
fi
