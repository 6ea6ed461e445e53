from cpython.mem cimport PyMem_Free, PyMem_Malloc


cdef extern from "sampling/entry.h" nogil:
    enum: HMT_COLOURS

    ctypedef struct hmt_bit_layout:
        size_t stride
        size_t plane_words

    ctypedef struct hmt_rules:
        const uint64_t *moving
        const uint64_t *left_edge
        const uint64_t *right_edge
        const uint64_t *q_north_west
        const uint64_t *q_north_east
        const uint64_t *q_south_west
        const uint64_t *q_south_east
        const uint64_t *p_gain
        const uint64_t *p_loss
        const uint64_t *own_south_west
        const uint64_t *own_south_east

    ctypedef struct hmt_bottom_site:
        size_t row
        size_t first
        size_t last
        bint at_left_edge
        bint at_right_edge

    ctypedef struct hmt_chain:
        hmt_bit_layout layout
        hmt_rules rules
        bint has_edges
        bint has_mirrors
        bint is_pattern
        size_t bottom_size
        const hmt_bottom_site *bottom_sites

    ctypedef struct hmt_q_digit:
        uint64_t keep_one
        uint64_t keep_two
        uint64_t reverse_one
        uint64_t reverse_two

    ctypedef struct hmt_p_digit:
        uint64_t veto_gain
        uint64_t veto_loss

    ctypedef struct hmt_odds:
        size_t q_digits
        size_t p_digits
        const hmt_q_digit *q
        const hmt_p_digit *p

    ctypedef struct hmt_generators:
        pass

    ctypedef struct hmt_runs:
        uint64_t *lower
        uint64_t *upper

    hmt_status hmt_advance(hmt_instructions, const hmt_chain *, const hmt_odds *,
                           hmt_generators *, hmt_runs, size_t)


cdef uint64_t *exact_words(uint64_t[::1] words, size_t count) except NULL:
    if <size_t>words.shape[0] != count:
        check(HMT_BAD_INPUT)
    return &words[0]


cdef void *table_of(size_t count, size_t item_size) except NULL:
    cdef void *table = PyMem_Malloc(count * item_size)
    if table == NULL:
        check(HMT_NO_MEMORY)
    return table


cdef uint64_t digit_word(bytes number, size_t k) except? 1:
    """Return binary digit k of a little-endian number, as a word of zeros or of ones."""
    return ~(<uint64_t>0) if <uint8_t>number[k // 8] >> k % 8 & 1 else 0


cdef list thresholds(odds):
    """Return the numbers that follow ``digits`` in a ``QOdds`` or ``POdds``, as bytes."""
    return [threshold.to_bytes(odds.digits // 8 + 1, "little") for threshold in odds[1:]]


cdef class Mover:
    """Runs a ``Chain`` with these ``Odds``, which it holds as C structs."""

    cdef hmt_chain chain
    cdef hmt_odds odds
    cdef object kept  # the structs point into its bitmaps

    def __cinit__(self, chain, odds):
        self.kept = chain
        self.chain.layout = hmt_bit_layout(
            stride=chain.layout.stride, plane_words=chain.layout.plane_words
        )
        self.chain.has_edges = chain.has_edges
        self.chain.has_mirrors = chain.has_mirrors
        self.chain.is_pattern = chain.is_pattern
        self.read_rules(chain.rules)
        self.read_bottom_sites(chain.bottom_sites)
        self.read_odds(odds)

    def __dealloc__(self):
        PyMem_Free(<void *>self.chain.bottom_sites)
        PyMem_Free(<void *>self.odds.q)
        PyMem_Free(<void *>self.odds.p)

    cdef uint64_t *bitmap(self, words) except NULL:
        return exact_words(words, HMT_COLOURS * self.chain.layout.plane_words)

    cdef read_rules(self, rules):
        self.chain.rules = hmt_rules(
            moving=self.bitmap(rules.moving),
            left_edge=self.bitmap(rules.left_edge),
            right_edge=self.bitmap(rules.right_edge),
            q_north_west=self.bitmap(rules.q_north_west),
            q_north_east=self.bitmap(rules.q_north_east),
            q_south_west=self.bitmap(rules.q_south_west),
            q_south_east=self.bitmap(rules.q_south_east),
            p_gain=self.bitmap(rules.p_gain),
            p_loss=self.bitmap(rules.p_loss),
            own_south_west=self.bitmap(rules.own_south_west),
            own_south_east=self.bitmap(rules.own_south_east),
        )

    cdef read_bottom_sites(self, bottom_sites):
        count = len(bottom_sites)
        cdef hmt_bottom_site *sites = <hmt_bottom_site *>table_of(count, sizeof(hmt_bottom_site))
        self.chain.bottom_sites, self.chain.bottom_size = sites, count
        for k, site in enumerate(bottom_sites):
            sites[k] = hmt_bottom_site(
                row=site.row,
                first=site.first,
                last=site.last,
                at_left_edge=site.at_left_edge,
                at_right_edge=site.at_right_edge,
            )

    cdef read_odds(self, odds):
        cdef hmt_q_digit *q = <hmt_q_digit *>table_of(odds.q.digits, sizeof(hmt_q_digit))
        self.odds.q, self.odds.q_digits = q, odds.q.digits
        keep_one, keep_two, reverse_one, reverse_two = thresholds(odds.q)
        for k in range(self.odds.q_digits):
            q[k] = hmt_q_digit(
                keep_one=digit_word(keep_one, k),
                keep_two=digit_word(keep_two, k),
                reverse_one=digit_word(reverse_one, k),
                reverse_two=digit_word(reverse_two, k),
            )
        cdef hmt_p_digit *p = <hmt_p_digit *>table_of(odds.p.digits, sizeof(hmt_p_digit))
        self.odds.p, self.odds.p_digits = p, odds.p.digits
        veto_gain, veto_loss = thresholds(odds.p)
        for k in range(self.odds.p_digits):
            p[k] = hmt_p_digit(
                veto_gain=digit_word(veto_gain, k),
                veto_loss=digit_word(veto_loss, k),
            )

    def advance(self, generators, lower, upper, size_t sweeps):
        """Move all nodes of both runs ``sweeps`` times, in place. ``upper`` may be ``None``."""
        cdef hmt_runs runs = hmt_runs(lower=self.bitmap(lower), upper=NULL)
        if upper is not None:
            runs.upper = self.bitmap(upper)
        cdef uint64_t *state = exact_words(generators, sizeof(hmt_generators) // sizeof(uint64_t))
        with nogil:
            status = hmt_advance(
                instructions, &self.chain, &self.odds, <hmt_generators *>state, runs, sweeps
            )
        check(status)
