"""How fast the machine is: the one table from which every estimate of time is made.

The figures are for one core of an AMD EPYC, and ``benchmarks/run.py machines estimates`` holds them
against the clock. Names that end in ``_WORK`` are whole nanoseconds, which cannot overflow.
"""

from __future__ import annotations

from typing import NamedTuple

from . import native


class KernelSpeeds(NamedTuple):
    """The lanes of a group, and the picoseconds that each step takes for all of them."""

    lanes: int
    sweep: int  # an operation on a state in the cache
    sweep_uncached: int
    determinant: int  # a term of a scalar product
    subset_state: int
    subset_product: int
    subset_series: int  # a term of a series
    coupling: int  # a move or a random bit, for a block of 512 nodes


# By instruction set. Without the kernel there is one lane, and the sweep has its figures below.
KERNEL_SPEEDS = {
    "AVX-512": KernelSpeeds(16, 1500, 2000, 700, 20000, 850, 10000, 3000),
    "AVX2": KernelSpeeds(8, 1500, 2000, 700, 32000, 900, 12000, 5000),
    "portable": KernelSpeeds(4, 1900, 2000, 800, 44000, 1200, 16000, 10000),
    None: KernelSpeeds(1, 0, 0, 40000, 3000000, 60000, 400000, 3000000),
}


def kernel_speeds() -> KernelSpeeds:
    """Return the speeds of the instruction set in use.

    EXAMPLES::

        sage: from sage_hmt.engine.speeds import kernel_speeds
        sage: kernel_speeds().lanes in (4, 8, 16)
        True
    """
    return KERNEL_SPEEDS[native.instruction_set()]


# Modular work, outside the evaluation.
START_WORK = 60000
PRIME_WORK = 9000  # to find a prime, and its place in the tree of remainders
ROOT_WORK = 12000  # for each prime and each axis of roots of unity
POINT_WORK = 120
TERM_WORK = 900
RESIDUE_WORK, KERNEL_RESIDUE_WORK = 300, 25  # in remaindering
PYTHON_INTERPOLATION_WORK = 1200  # for a residue
CONSTANT_WORK, REDUCED_BITS_PER_WORK = 150, 50  # to reduce a constant modulo a prime

# The sweep.
LINE_WORK = 2000  # for the kernel to lay out a line
PYTHON_INTEGER_WORK, PYTHON_POLYNOMIAL_WORK = 650, 800  # for a state and a cell, besides the digits
SKIP_BIT_SECONDS = 1e-10  # for a bit of a coefficient with which a run is skipped
PLAN_SECONDS, PLANNED_CELL_SECONDS = 2e-4, 5e-6
LEAST_STATE_SECONDS = 1e-11  # for a state and a cell, in a lower bound

KEY_SECONDS = 1e-4  # to plan the steps for one key of a refinement, and to make its polynomial

# A determinant in Python: for a lane, an entry, and the cube of the size.
PYTHON_LANE_WORK, PYTHON_ENTRY_WORK, PYTHON_ELIMINATION_WORK = 15000, 700, 3

# The choice between the samplers. It must be the same in every build, or a seed would not give the
# same sample everywhere, so these figures are those of AVX-512.
SAMPLE_SECONDS, SAMPLED_ENTRY_SECONDS = 1e-4, 1e-6
COUPLING_SECONDS = KERNEL_SPEEDS["AVX-512"].coupling / 1e12
COUNTED_LINE_SECONDS, COUNTED_OPERATION_SECONDS = 1e-4, 1.5e-9

# A rank of paths: for each step, and for the square of the bytes of their matrix.
PATH_STEP_SECONDS, PATH_BYTE_SECONDS = 3e-5, 7e-10

# Algorithms in Python and Sage.
TRIVIAL_SECONDS, SETUP_SECONDS = 1e-5, 1e-4
ENTRY_SECONDS = 1e-6  # to make an entry of an array, a matrix or a plan
LISTED_ELEMENT_SECONDS, LISTED_ENTRY_SECONDS = 3e-6, 1.5e-7
PRODUCT_ROW_SECONDS, PRODUCT_BYTE_SECONDS = 4e-6, 6e-10
BAREISS_STEP_SECONDS, BAREISS_BIT_SECONDS = 4e-7, 8e-12
SERIES_STEP_SECONDS, BINOMIAL_BIT_SECONDS = 4e-7, 1e-11
OPERATOR_SETUP_SECONDS, OPERATOR_STEP_SECONDS = 1.1e-3, 2.5e-6
CHARACTER_PRODUCT_SECONDS, COMPLETE_TERM_SECONDS = 7.5e-7, 2e-7  # for a term

# Putting values in: for a term and a bit of a coefficient, and then of the result.
CONVERTED_TERM_SECONDS, CONVERTED_BIT_SECONDS = 1.5e-6, 2e-10
EVALUATED_TERM_SECONDS, EVALUATED_BIT_SECONDS = 1e-6, 4e-10

TIED_STATE_SECONDS = 6e-7  # for a state and an orbit, in the sweep of a rotation
