cdef extern from "modular/batch.h" nogil:
    ctypedef struct hmt_batch:
        size_t lanes
        const uint32_t *primes
        const uint32_t *P
        const uint32_t *Q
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
        self.kept = lanes, residues, rows, stop
        self.data = hmt_batch(
            lanes=len(lanes),
            primes=words_of(lanes.primes),
            P=words_of(lanes.P),
            Q=words_of(lanes.Q),
            constants=len(constants),
            residues=words_of(residues),
            rows=words_of(rows),
            outputs=outputs,
            out=<uint32_t *>words_of(self.values),
            stop=<const hmt_flag *>&stop[0],
        )
