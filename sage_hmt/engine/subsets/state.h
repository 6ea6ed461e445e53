/* The inner loop: the numbers w_0, w_1, ... of one state, which stay in registers throughout. */
#ifndef HMT_SUBSETS_STATE_H
#define HMT_SUBSETS_STATE_H

#include "entry.h"
#include "modular/montgomery.h"

/* An entry of the old vector, source[recipe.old_index], and the row that it is multiplied by. */
typedef struct {
    const vec *source, *row;
} term;

/* The w_1, ..., w_width that a state leaves for a later one, at start + recipe.rank * width. */
typedef struct {
    vec *start;
    ptrdiff_t width;
} message;

/* A run of exponents between two holes. The hole above sends to the state in which it is one
   lower; then the hole below receives from the state in which it is one higher. */
typedef struct { message sent, received; } run;

/* How many products are added before they are reduced, and half the bound on what that gives. */
typedef struct {
    ptrdiff_t most_products;
    vec half;
} reduction;

/* All that is needed to find one state. */
typedef struct {
    const term *first_term, *end_of_terms;
    const run *first_run, *end_of_runs; /* from the lowest */
    int64_t rank, old_index;
    vec *target;
    int is_added; /* or else w_0 replaces target[rank] */
    reduction reduction;
} recipe;

/* Primes below 2^30 leave two spare bits: Montgomery's reduction may give a number below 4p, from
   which 2p and p are then taken. Others allow only numbers below 2p. */
INLINE reduction plan_reduction(vec primes)
{
    vec half = primes + (primes & (vec)(primes < 1 << 30));
    int64_t most = HMT_MOST_VARIABLES;
    for (int lane = 0; lane < HMT_LANES; lane++) {
        int64_t p = primes[lane], fitting = ((2 * (half[lane] / p) - 1) << 32) / p;
        most = fitting < most ? fitting : most;
    }
    return (reduction){most - 1, half}; /* one product carries the sum so far */
}

/* As many sums as the registers hold. */
enum { CHUNK = HMT_LANES == 16 ? 12 : 6 };
#define FOR_CHUNK(i) _Pragma("GCC unroll 12") for (int i = 0; i < count; i++)

/* Find w_i for first <= i < first + count, after those below. */
INLINE void find_chunk(int first, const int count, const recipe *c, const ring *r)
{
    const vec p = r->f.p;
    vec w[CHUNK];
    lazy sums[CHUNK];
    FOR_CHUNK(i) sums[i] = spread(ZERO);
    for (const term *t = c->first_term;;) {
        ptrdiff_t left = c->end_of_terms - t, most = c->reduction.most_products;
        for (const term *end = t + (left < most ? left : most); t < end; t++) {
            const vec *entry = t->source + c->old_index, *row = t->row + first;
            __builtin_prefetch(entry + 4);
            FOR_CHUNK(i) sums[i] = plus(sums[i], product(spread(*entry), spread(row[i])));
        }
        FOR_CHUNK(i) w[i] = reduce(reduce(shifted_down(sums[i], r), c->reduction.half), p);
        if (__builtin_expect(t == c->end_of_terms, 1))
            break;
        FOR_CHUNK(i) sums[i] = product(spread(w[i]), spread(r->one));
    }
    for (const run *next = c->end_of_runs; next > c->first_run; next--) {
        const message sent = next[-1].sent, received = next[-1].received;
        vec *out = sent.start + c->rank * sent.width + first;
        const vec *in = received.start + c->rank * received.width + first;
        FOR_CHUNK(i) {
            if (i > sent.width - first)
                break;
            if (i || first)
                out[i - 1] = w[i];
        }
        FOR_CHUNK(i) {
            if (i >= received.width - first)
                break;
            w[i] = add(w[i], in[i], p);
        }
    }
    if (!first)
        c->target[c->rank] = c->is_added ? add(c->target[c->rank], w[0], p) : w[0];
}

INLINE void find_state(int width, const recipe *c, const ring *r)
{
#define CASE(count) \
    case count: \
        if (count <= CHUNK) \
            find_chunk(first, count, c, r); \
        break;
    for (int first = 0; first < width; first += CHUNK)
        switch (width - first < CHUNK ? width - first : CHUNK) {
            CASE(1) CASE(2) CASE(3) CASE(4) CASE(5) CASE(6)
            CASE(7) CASE(8) CASE(9) CASE(10) CASE(11) CASE(12)
        }
#undef CASE
}

#endif
