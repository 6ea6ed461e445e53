cdef extern from "sweep/entry.h" nogil:
    hmt_status hmt_sweep(hmt_instructions, const hmt_batch *, const int32_t *, size_t)


def sweep(Batch batch, const int32_t[::1] plan, size_t capacity):
    """Return the partition function in each lane."""
    with nogil:
        status = hmt_sweep(instructions, &batch.data, &plan[0], capacity)
    check(status)
    return batch.values
