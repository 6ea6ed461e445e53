cdef extern from "determinants/entry.h" nogil:
    hmt_status hmt_pencil(hmt_instructions, const hmt_batch *, int, int)


def determinant(Batch batch, int size, bint expand_p):
    """Return the determinant in each lane, or its coefficients in P."""
    with nogil:
        status = hmt_pencil(instructions, &batch.data, size, expand_p)
    check(status)
    return batch.values
