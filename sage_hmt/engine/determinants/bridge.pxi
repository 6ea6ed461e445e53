cdef extern from "determinants/entry.h" nogil:
    ctypedef enum hmt_entries:
        HMT_SYMMETRIC_TRAPEZOIDS, HMT_ALL_TRAPEZOIDS, HMT_CLASS_ZERO, HMT_ALL_MATRICES

    ctypedef enum hmt_expansion:
        HMT_VALUE, HMT_POWERS_OF_P, HMT_POWERS_OF_R, HMT_POWERS_OF_T

    ctypedef struct hmt_pencil:
        hmt_entries entries
        hmt_expansion expansion
        int size

    ctypedef struct hmt_hankel:
        int even_size, odd_size, halvings

    ctypedef struct hmt_determinants:
        hmt_status (*pencil)(const hmt_batch *, const hmt_pencil *) noexcept nogil
        hmt_status (*hankel)(const hmt_batch *, const hmt_hankel *) noexcept nogil

    const hmt_determinants *hmt_determinants_for(hmt_instructions)


PENCIL_ENTRIES = {
    "symmetric trapezoids": HMT_SYMMETRIC_TRAPEZOIDS,
    "all trapezoids": HMT_ALL_TRAPEZOIDS,
    "plane partitions of class 0": HMT_CLASS_ZERO,
    "all matrices": HMT_ALL_MATRICES,
}
EXPANSIONS = {None: HMT_VALUE, "P": HMT_POWERS_OF_P, "R": HMT_POWERS_OF_R, "T": HMT_POWERS_OF_T}


def pencil(Batch batch, str entries, str expanded, int size):
    """Return the determinant in each lane, or its coefficients in the ``expanded`` variable."""
    cdef hmt_pencil job = hmt_pencil(
        entries=PENCIL_ENTRIES[entries],
        expansion=EXPANSIONS[expanded],
        size=size,
    )
    with nogil:
        status = hmt_determinants_for(instructions).pencil(&batch.data, &job)
    check(status)
    return batch.values


def hankel(Batch batch, int even_size, int odd_size, int halvings):
    """Return the product of the two Hankel determinants in each lane."""
    cdef hmt_hankel job = hmt_hankel(even_size=even_size, odd_size=odd_size, halvings=halvings)
    with nogil:
        status = hmt_determinants_for(instructions).hankel(&batch.data, &job)
    check(status)
    return batch.values
