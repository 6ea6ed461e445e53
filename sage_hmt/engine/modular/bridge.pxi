cdef extern from "modular/batch.h" nogil:
    ctypedef struct hmt_batch:
        size_t lanes
        const uint32_t *primes
        const uint32_t *values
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

    def __init__(self, lanes, variables, constants, size_t outputs, const uint8_t[::1] stop):
        residues, rows = lanes.reduce(constants)
        self.values = array("I", [0]) * (len(lanes) * <object>outputs)
        points = sum((lanes[name] for name in variables), array("I"))
        self.kept = lanes, points, residues, rows, stop
        self.data = hmt_batch(
            lanes=len(lanes),
            primes=words_of(lanes.primes),
            values=words_of(points),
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


cdef extern from "modular/remainders.h" nogil:
    ctypedef struct hmt_basis:
        size_t count
        const uint32_t *primes
        const uint32_t *units
        size_t words
        const uint64_t *cofactors

    ctypedef struct hmt_residues:
        const uint32_t *residues
        size_t stride, numbers
        uint8_t *out

    hmt_status hmt_combine(const hmt_basis *, const hmt_residues *)


def combine(basis, const uint32_t[::1] values, size_t start, size_t numbers):
    """Return the bytes of some numbers, whose residues form one table for each prime."""
    cdef const uint64_t[::1] cofactors = basis.cofactors
    cdef hmt_basis table = hmt_basis(
        count=len(basis.primes),
        primes=words_of(basis.primes),
        units=words_of(basis.units),
        words=basis.words,
        cofactors=&cofactors[0],
    )
    result = bytearray(8 * basis.words * <object>numbers)
    cdef uint8_t[::1] out = result
    cdef hmt_residues residues = hmt_residues(
        residues=&values[start], stride=values.shape[0] // table.count, numbers=numbers, out=&out[0]
    )
    with nogil:
        status = hmt_combine(&table, &residues)
    check(status)
    return result
