PYTHON ?= python3
VENV ?= .venv
BIN = $(abspath $(VENV))/bin
SOURCES = $(shell find sage_hmt -name '*.py' -o -name '*.[ch]' -o -name '*.pyx' -o -name '*.pxi')

# "all", or "portability" for the part of the tests that depends most on the version of Sage.
SUITE ?= all
# The version that test-conda takes from conda-forge.
SAGE ?= 10.9
CONDA = $(CURDIR)/.venv-conda-$(SAGE)
DEBIAN = $(CURDIR)/.venv-debian

# Every target uses the installed package. The tests start in tests/, away from the checkout's.
unexport PYTHONPATH

.PHONY: demo sage notebook test lint bench doc images clean debian-sage conda-sage
.PHONY: test-all test-conda test-debian test-saving test-arm test-sanitizers
.PHONY: test-install test-install-conda test-install-passagemath test-install-debian

demo: $(VENV)/package
	$(BIN)/python examples/demo.py

sage: $(VENV)/package
	cd examples && SAGE_STARTUP_FILE=$(CURDIR)/tools/prompt.sage $(BIN)/sage

notebook: $(VENV)/notebook
	$(BIN)/sage -n jupyter examples/first_steps.ipynb

test: lint
	tools/suite.sh $(abspath $(VENV)) $(SUITE)

lint: $(VENV)/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/bench
	$(BIN)/python benchmarks/run.py $(TABLES)

doc: $(VENV)/tools
	$(BIN)/sphinx-build -q -E -W --keep-going doc doc/_build/html

images: $(VENV)/tools
	$(BIN)/python doc/make_images.py

test-all: test doc test-debian test-install test-arm test-sanitizers
	$(MAKE) test-conda SAGE=10.4
	$(MAKE) test-conda SAGE=10.9
	$(MAKE) test-saving

test-conda: conda-sage
	$(FORGET_MODULES)
	$(CONDA)/bin/python -m pip install -q ".[test,dask]"
	tools/suite.sh $(CONDA) $(SUITE)

# Debian's Sage would look for GAP's library in the virtual environment, and crash.
test-debian: export SAGE_LOCAL = /usr
test-debian: debian-sage
	/usr/bin/python3 -m venv --system-site-packages $(DEBIAN)
	$(FORGET_MODULES)
	$(DEBIAN)/bin/pip install -q ".[test,dask]"
	tools/suite.sh $(DEBIAN) $(SUITE)

# Between all the Sages that the targets above have installed.
SAGES = $(abspath $(VENV)) $(wildcard $(DEBIAN) $(CURDIR)/.venv-conda-*)
test-saving:
	$(PYTHON) tools/saved_across.py $(SAGES)

test-arm:
	tools/arm/run.sh

test-sanitizers: $(VENV)/tools
	tools/sanitize.sh $(abspath $(VENV))

test-install: test-install-conda test-install-passagemath test-install-debian

test-install-conda: conda-sage
	tools/installs/conda.sh $(CONDA)

test-install-passagemath:
	PYTHON=$(PYTHON) tools/installs/passagemath.sh

test-install-debian: debian-sage
	tools/installs/debian.sh

# Sage 10.9 is built for several Pythons, and the newest differs most from those of the other Sages.
# With a later cysignals than it was built for, Sage 10.4 crashes at any Ctrl-C in its own C code.
PINS_10.9 = python=3.14
MEND_10.4 = $(CONDA)/bin/python -m pip install -q --no-deps cysignals==1.11.4
conda-sage:
	test -x $(CONDA)/bin/sage || micromamba create -y -q -p $(CONDA) -c conda-forge \
		sage=$(SAGE) $(PINS_$(SAGE))
	$(MEND_$(SAGE))

debian-sage:
	tools/apt_install.sh sagemath sagemath-jupyter python3-pip python3-venv python3-dev

# setuptools keeps its copies of modules that are gone, and would install them.
FORGET_MODULES = test ! -d build || find build -name '*.py' -delete

$(VENV)/package: EXTRAS = passagemath
$(VENV)/notebook: EXTRAS = passagemath,notebook
$(VENV)/bench: EXTRAS = passagemath,bench
$(VENV)/tools: EXTRAS = passagemath,dask,test,lint,doc
$(addprefix $(VENV)/,package notebook bench tools): setup.py pyproject.toml $(SOURCES)
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(FORGET_MODULES)
	$(BIN)/pip install -q ".[$(EXTRAS)]"
	touch $(VENV)/package $@

clean:
	rm -rf .venv .venv-* build dist doc/_build *.egg-info sage_hmt/engine/native/_kernel.c \
		sage_hmt/engine/native/*.so
