PYTHON ?= python3
BIN = .venv/bin
UPSTREAM = .venv-upstream/bin
KERNEL = $(filter-out %/_kernel.c,$(wildcard $(addprefix sage_hmt/engine/*/*.,c h pyx pxi)))
DOCTEST = --nthreads 2 --force-lib sage_hmt README.rst doc/*.rst

.PHONY: demo sage test lint bench doc images test-upstream test-install debian-sage clean

demo: .venv/package
	$(BIN)/python examples/demo.py

sage: .venv/package
	SAGE_STARTUP_FILE=$(CURDIR)/tools/prompt.sage $(BIN)/sage

test: lint
	$(BIN)/pytest
	$(BIN)/sage -t $(DOCTEST)

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/package
	$(BIN)/python benchmarks/run.py $(TABLES)

doc: .venv/tools
	$(BIN)/sphinx-build -q -E -W --keep-going doc doc/_build/html

images: .venv/tools
	$(BIN)/python doc/make_images.py

# Debian's Sage would look for GAP's library in the virtual environment, and crash.
test-upstream: export SAGE_LOCAL = /usr
test-upstream: debian-sage
	/usr/bin/python3 -m venv --system-site-packages .venv-upstream
	$(UPSTREAM)/pip install -q ".[test,dask]"
	$(UPSTREAM)/python -P -m pytest
	$(UPSTREAM)/python /usr/bin/sage-runtests $(DOCTEST)

test-install: debian-sage
	tools/check_installs.sh

debian-sage:
	tools/apt_install.sh sagemath python3-venv python3-dev

.venv/package: EXTRAS = passagemath
.venv/tools: EXTRAS = passagemath,dask,test,lint,doc
.venv/package .venv/tools: setup.py pyproject.toml $(KERNEL)
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/pip install -q -e ".[$(EXTRAS)]"
	touch .venv/package $@

clean:
	rm -rf .venv .venv-upstream build dist doc/_build *.egg-info sage_hmt/engine/native/_kernel.c \
		sage_hmt/engine/native/*.so
