cdef extern from "modular/batch.h" nogil:
    ctypedef struct hmt_batch:
        size_t lanes
        const uint32_t *primes
        const uint32_t *P
        const uint32_t *Q
        const uint32_t *more
        size_t constants
        const uint32_t *residues
        const uint32_t *rows
        size_t outputs
        uint32_t *out
        const hmt_flag *stop


cdef const uint32_t *words_of(const uint32_t[::1] words) noexcept:
    return &words[0] if words.shape[0] else NULL


cdef class Batch:
    """An ``hmt_batch`` that keeps its arrays alive. The results arrive in ``values``."""

    cdef hmt_batch data
    cdef readonly object values
    cdef object kept

    def __init__(self, lanes, constants, size_t outputs, const uint8_t[::1] stop):
        residues, rows = lanes.reduce(constants)
        self.values = array("I", [0]) * (len(lanes) * <object>outputs)
        more = sum(lanes.more, array("I"))
        self.kept = lanes, more, residues, rows, stop
        self.data = hmt_batch(
            lanes=len(lanes),
            primes=words_of(lanes.primes),
            P=words_of(lanes.P),
            Q=words_of(lanes.Q),
            more=words_of(more),
            constants=len(constants),
            residues=words_of(residues),
            rows=words_of(rows),
            outputs=outputs,
            out=<uint32_t *>words_of(self.values),
            stop=<const hmt_flag *>&stop[0],
        )


cdef extern from "modular/transform.h" nogil:
    ctypedef struct hmt_table:
        uint32_t *values
        size_t blocks, size, stride
        uint32_t prime, root, scale

    hmt_status hmt_transform(const hmt_table *)


def transform(uint32_t[::1] values, size_t size, size_t stride, uint32_t prime, uint32_t root,
              uint32_t scale):
    """Apply the Fourier transform along one axis of a table, in place."""
    cdef hmt_table table = hmt_table(
        values=&values[0],
        blocks=values.shape[0] // size // stride,
        size=size,
        stride=stride,
        prime=prime,
        root=root,
        scale=scale,
    )
    with nogil:
        status = hmt_transform(&table)
    check(status)
