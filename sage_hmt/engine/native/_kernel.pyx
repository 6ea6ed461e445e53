# cython: language_level=3, boundscheck=False
"""The bridge to the C code in kernel/. Every routine releases the GIL."""

from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t

from array import array


cdef extern from "native/kernel.h" nogil:
    enum:
        HMT_LANES, HMT_OK, HMT_STOPPED, HMT_NO_MEMORY

    ctypedef struct hmt_batch:
        const uint32_t *inputs "in"
        uint32_t *out
        size_t groups
        size_t width "inputs"
        const uint8_t *stop

    ctypedef struct hmt_routines:
        int (*sweep)(const hmt_batch *, const int32_t *, size_t) noexcept nogil
        int (*determinant)(const hmt_batch *, int, int) noexcept nogil

    const hmt_routines hmt_portable
    const hmt_routines *hmt_avx2()
    void hmt_advance(const int32_t *, size_t, int32_t *, const uint64_t *, uint64_t, size_t)


cdef const hmt_routines *routines = &hmt_portable


def select(bint vectorised):
    """Use the best instructions of this processor, or the portable ones; return their name."""
    global routines
    routines = hmt_avx2() if vectorised and hmt_avx2() else &hmt_portable
    return "portable" if routines == &hmt_portable else "AVX2"


select(True)


cdef object open_batch(hmt_batch *batch, const uint32_t[::1] inputs, size_t groups,
                       size_t outputs, const uint8_t[::1] stop):
    result = array("I", [0]) * (groups * outputs * HMT_LANES)
    cdef uint32_t[::1] view = result
    batch.inputs = &inputs[0]
    batch.out = &view[0]
    batch.groups = groups
    batch.width = inputs.shape[0] // (groups * HMT_LANES)
    batch.stop = &stop[0]
    return result


cdef check(int status):
    if status == HMT_NO_MEMORY:
        raise MemoryError("the system refused the kernel's memory; lower hmt_options.memory_limit")
    if status == HMT_STOPPED:
        raise InterruptedError("the task was stopped")
    if status != HMT_OK:
        raise RuntimeError("the kernel was given an inconsistent plan; please report this")


def sweep(inputs, size_t groups, stop, const int32_t[::1] plan, size_t capacity):
    """Return the partition function in each lane."""
    cdef hmt_batch batch
    result = open_batch(&batch, inputs, groups, 1, stop)
    with nogil:
        status = routines.sweep(&batch, &plan[0], capacity)
    check(status)
    return result


def determinant(inputs, size_t groups, stop, int size, bint expand_p):
    """Return the determinant in each lane, or its coefficients in P."""
    cdef hmt_batch batch
    result = open_batch(&batch, inputs, groups, size + 1 if expand_p else 1, stop)
    with nogil:
        status = routines.determinant(&batch, size, expand_p)
    check(status)
    return result


def advance(const int32_t[::1] sites, int32_t[::1] heights, const uint64_t[::1] odds,
            uint64_t seed, size_t sweeps):
    """Run heat-bath sweeps on ``heights``, in place."""
    with nogil:
        hmt_advance(&sites[0], sites.shape[0], &heights[0], &odds[0], seed, sweeps)
