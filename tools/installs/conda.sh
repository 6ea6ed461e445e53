#!/usr/bin/env bash
# conda.sh ENVIRONMENT: install the package into conda-forge's Sage as the README says, and use it.
source "$(dirname "$0")/common.sh"

export PATH=$1/bin:$PATH
packages() { PIP_QUIET=0 python -m pip list --format freeze | sort; }

python -m pip uninstall -y sage_hmt
packages >before
run_readme '^python -m pip install .*URL'
check_demo 0
python -m pip uninstall -y sage_hmt
run_readme '^python -m pip install \.'
check_demo 0
packages | comm -13 before - | check_added

# A second FLINT would crash this, in a session that never imports the package.
python -c 'import sage.all, sympy; assert sympy.Matrix([[1, 2], [3, 4]]).to_DM().det() == -2'
ok "SymPy"

check_sessions
check_notebook
check_opening_the_notebook '^jupyter notebook '
