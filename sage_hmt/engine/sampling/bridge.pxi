cdef extern from "sampling/entry.h" nogil:
    void hmt_advance(const int32_t *, size_t, int32_t *, const uint64_t *, uint64_t, size_t)


def advance(const int32_t[::1] sites, int32_t[::1] heights, const uint64_t[::1] odds,
            uint64_t seed, size_t sweeps):
    """Run heat-bath sweeps on ``heights``, in place."""
    with nogil:
        hmt_advance(&sites[0], sites.shape[0], &heights[0], &odds[0], seed, sweeps)
