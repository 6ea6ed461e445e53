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

    enum: HMT_SERIES_DEGREE, HMT_TERM_FIELDS

    ctypedef struct hmt_series:
        int size, first, step
        const int *terms

    ctypedef struct hmt_determinants:
        hmt_status (*pencil)(const hmt_batch *, const hmt_pencil *) noexcept nogil
        hmt_status (*hankel)(const hmt_batch *, const hmt_hankel *) noexcept nogil
        hmt_status (*series)(const hmt_batch *, const hmt_series *) noexcept nogil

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


def series(Batch batch, const int[::1] terms, int size, int first, int step):
    """Return the Pfaffian or the determinant of the coefficients of a series in each lane."""
    cdef Py_ssize_t k
    if <size_t>len(terms) != HMT_TERM_FIELDS * batch.data.constants:
        raise ValueError("each term of the series needs one constant")
    for k in range(0, len(terms), HMT_TERM_FIELDS):
        if max(terms[k + 1], terms[k + 2]) > HMT_SERIES_DEGREE:
            raise ValueError("the series has too high a degree for the kernel")
    cdef hmt_series job = hmt_series(size=size, first=first, step=step, terms=&terms[0])
    with nogil:
        status = hmt_determinants_for(instructions).series(&batch.data, &job)
    check(status)
    return batch.values
