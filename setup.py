"""Build sage_hmt. The kernel is optional: without a C compiler the Python sweep is used."""

import os
import re
from glob import glob
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

(kernel,) = cythonize(
    Extension(
        "sage_hmt.engine.native._kernel",
        ["sage_hmt/engine/native/_kernel.pyx", *sorted(glob("sage_hmt/engine/*/[!_]*.c"))],
        include_dirs=["sage_hmt/engine"],
        depends=sorted(glob("sage_hmt/engine/*/*.h") + glob("sage_hmt/engine/*/*.pxi")),
        # No -march: avx2.c is chosen at run time, so a wheel runs on any processor.
        extra_compile_args=os.environ.get("SAGE_HMT_CFLAGS", "-O3").split(),
    )
)
kernel.optional = True

setup(
    name="sage_hmt",
    version=re.search(r'__version__ = "(.+)"', Path("sage_hmt/__init__.py").read_text("utf-8"))[1],
    description="Halved monotone triangles and vertically symmetric alternating sign trapezoids",
    long_description=Path("README.rst").read_text("utf-8"),
    long_description_content_type="text/x-rst",
    license="GPL-2.0-or-later",
    packages=find_packages(include=["sage_hmt*"]),
    include_package_data=False,
    ext_modules=[kernel],
    python_requires=">=3.11",
    # Sage is no requirement: pip would replace the user's Sage, or build one from source.
    # Every Sage brings gmpy2 and FLINT, and a second FLINT in the process would crash it.
    install_requires=["tqdm"],
    extras_require={
        "passagemath": ["passagemath-standard~=10.8.0"],
        "sagemath": ["sagemath-standard"],
        "notebook": ["notebook"],
        "dask": ["dask[distributed]"],
        "test": ["pytest", "pytest-xdist", "hypothesis"],
        "bench": ["python-flint>=0.9"],
        "lint": ["ruff", "mypy"],
        "doc": ["sphinx", "furo", "sphinx-mathjax-offline"],
    },
)
