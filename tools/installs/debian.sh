#!/usr/bin/env bash
# Install the package into Debian's Sage as the README says, and use it as a user does.
source "$(dirname "$0")/common.sh"

export PATH=/usr/bin:/bin
export PYTHONUSERBASE=$work/user  # where pip's --user installs

# This comes first, since later builds would find the compiled kernel.
CC=/bin/false run_readme --break-system-packages
check_demo 1
ok "without a compiler"

run_readme --break-system-packages
check_demo 0
check_sessions
check_notebook
check_opening_the_notebook '^sage -n '
PIP_QUIET=0 sage -pip list --user --format freeze | check_added
