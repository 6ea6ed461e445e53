# What the checks of the installs share. They work on a clone of the last commit, from a temporary
# folder, and keep Sage's and Jupyter's settings there.
set -euo pipefail
unset PYTHONPATH

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
git clone -q "$(git rev-parse --show-toplevel)" "$work/source"
cd "$work"
checks=$work/source/tools/installs
export DOT_SAGE=$work/sage IPYTHONDIR=$work/ipython PIP_QUIET=2 PYDEVD_DISABLE_FILE_VALIDATION=1
export JUPYTER_CONFIG_DIR=$work/jupyter JUPYTER_DATA_DIR=$work/jupyter

fail() {
    echo "FAILED: $1" >&2
    exit 1
}

ok() {
    echo "ok after $SECONDS s: $1"
}

# The README's install commands, without their comments. CI runs those of make by itself.
readme_commands() {
    sed -n '/^\.\. install-start/,/^\.\. install-end/s/^ *\$ //p' source/README.rst |
        sed -e '/^make /d' -e 's/  *#.*//'
}

# readme_command PATTERN: print the one command that matches, and note it in the file "taken".
readme_command() {
    [ "$(readme_commands | grep -c -e "$1")" -eq 1 ] || fail "no single README command is like $1"
    readme_commands | grep -e "$1" | tee -a taken
}

# run_readme PATTERN: run that command, in the checkout unless it takes the URL.
run_readme() {
    local command folder=source
    command=$(readme_command "$1")
    [[ $command != *URL* ]] || folder=.
    # Older versions of pip take no URL without a host.
    (cd "$folder" && bash -c "${command/URL/file://localhost$work/source}") || fail "$command"
    ok "$command"
}

# check_demo WARNINGS: how often the demo must report that the kernel is missing.
check_demo() {
    python3 source/examples/demo.py >output 2>&1 || fail "$(cat output)"
    grep -q '^Equal: True' output || fail "$(cat output)"
    [ "$(grep -c 'runs on the Python sweep' output)" -eq "$1" ] || fail "$(cat output)"
    ok "the demo"
}

# Read the packages that an install has added.
check_added() {
    local added
    added=$(cat)
    grep -q '^sage.hmt==' <<<"$added" || fail "pip does not list the package: $added"
    if grep -viE '^(sage.hmt|tqdm)==' <<<"$added"; then
        fail "the README does not say that these are installed too"
    fi
}

check_sessions() {
    python3 "$checks/sessions.py" source/README.rst source/doc/tour.rst
    ok "the README's session and the tour, at the prompt and on the kernel"
}

check_notebook() {
    cp source/examples/first_steps.ipynb .
    python3 "$checks/example_notebook.py" first_steps.ipynb
    ok "the notebook"
}

# check_opening_the_notebook PATTERN
check_opening_the_notebook() {
    local command
    command=$(readme_command "$1")
    (cd source && python3 "$checks/notebook_server.py" "$command") >output 2>&1 ||
        fail "$(cat output)"
    ok "$command"
}
