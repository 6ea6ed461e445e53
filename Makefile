PYTHON ?= python3
VENV ?= .venv
BIN = $(abspath $(VENV))/bin
UPSTREAM = $(CURDIR)/.venv-upstream/bin
SOURCES = $(shell find sage_hmt -name '*.py' -o -name '*.[ch]' -o -name '*.pyx' -o -name '*.pxi')
DOCTEST = --nthreads 2 --force-lib ../sage_hmt ../README.rst ../doc/*.rst

# Every target uses the installed package. The tests start in tests/, away from the checkout's.
unexport PYTHONPATH

.PHONY: demo sage notebook test lint bench doc images clean
.PHONY: test-upstream test-install test-install-passagemath test-install-debian debian-sage

demo: $(VENV)/package
	$(BIN)/python examples/demo.py

sage: $(VENV)/package
	cd examples && SAGE_STARTUP_FILE=$(CURDIR)/tools/prompt.sage $(BIN)/sage

notebook: $(VENV)/notebook
	$(BIN)/sage -n jupyter examples/first_steps.ipynb

test: lint
	cd tests && $(BIN)/pytest --numprocesses 2
	cd tests && $(BIN)/sage -t $(DOCTEST)

lint: $(VENV)/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/package
	$(BIN)/python benchmarks/run.py $(TABLES)

doc: $(VENV)/tools
	$(BIN)/sphinx-build -q -E -W --keep-going doc doc/_build/html

images: $(VENV)/tools
	$(BIN)/python doc/make_images.py

# Debian's Sage would look for GAP's library in the virtual environment, and crash.
test-upstream: export SAGE_LOCAL = /usr
test-upstream: debian-sage
	/usr/bin/python3 -m venv --system-site-packages .venv-upstream
	$(FORGET_MODULES)
	$(UPSTREAM)/pip install -q ".[test,dask]"
	cd tests && $(UPSTREAM)/python -m pytest
	cd tests && $(UPSTREAM)/python /usr/bin/sage-runtests $(DOCTEST)

test-install: test-install-passagemath test-install-debian

test-install-passagemath:
	PYTHON=$(PYTHON) tools/installs/passagemath.sh

test-install-debian: debian-sage
	tools/installs/debian.sh

debian-sage:
	tools/apt_install.sh sagemath sagemath-jupyter python3-pip python3-venv python3-dev

# setuptools keeps its copies of modules that are gone, and would install them.
FORGET_MODULES = test ! -d build || find build -name '*.py' -delete

$(VENV)/package: EXTRAS = passagemath
$(VENV)/notebook: EXTRAS = passagemath,notebook
$(VENV)/tools: EXTRAS = passagemath,dask,test,lint,doc
$(VENV)/package $(VENV)/notebook $(VENV)/tools: setup.py pyproject.toml $(SOURCES)
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(FORGET_MODULES)
	$(BIN)/pip install -q ".[$(EXTRAS)]"
	touch $(VENV)/package $@

clean:
	rm -rf .venv .venv-* build dist doc/_build *.egg-info sage_hmt/engine/native/_kernel.c \
		sage_hmt/engine/native/*.so
