# cython: language_level=3, boundscheck=False
"""The compiled kernel: the bridges of all subpackages. Every routine releases the GIL."""

from libc.stdint cimport int16_t, int32_t, int64_t, uint8_t, uint32_t, uint64_t

from array import array


cdef extern from "native/kernel.h" nogil:
    ctypedef enum hmt_status:
        HMT_OK, HMT_STOPPED, HMT_NO_MEMORY, HMT_BAD_INPUT

    ctypedef enum hmt_instructions:
        HMT_PORTABLE, HMT_AVX2, HMT_AVX512

    ctypedef uint8_t hmt_flag

    hmt_instructions hmt_best_instructions()
    void hmt_stop(hmt_flag *)


INSTRUCTION_SETS = ("portable", "AVX2", "AVX-512")

cdef hmt_instructions instructions = hmt_best_instructions()


def select(str name=None):
    """Use the best instruction set of this processor, but none beyond ``name``."""
    global instructions
    instructions = hmt_best_instructions()
    if name is not None:
        instructions = <hmt_instructions>min(<int>instructions, <int>INSTRUCTION_SETS.index(name))


def selected():
    """Return the name of the instruction set in use."""
    return INSTRUCTION_SETS[instructions]


def stop(uint8_t[::1] flag):
    """End the routines that watch ``flag``."""
    hmt_stop(<hmt_flag *>&flag[0])


cdef check(hmt_status status):
    if status == HMT_NO_MEMORY:
        raise MemoryError("the system refused the kernel's memory; lower hmt_options.memory_limit")
    if status == HMT_STOPPED:
        raise InterruptedError("the task was stopped")
    if status != HMT_OK:
        raise RuntimeError("the kernel was given inconsistent input; please report this")


include "../modular/bridge.pxi"
include "../sweep/bridge.pxi"
include "../determinants/bridge.pxi"
include "../subsets/bridge.pxi"
include "../sampling/bridge.pxi"
