#include <string.h>

#include "transform.h"

/* A multiplier w with floor(2^32 w / p), for Shoup's division-free product. */
typedef struct { uint32_t value, quotient; } multiplier;

static inline multiplier prepare(uint32_t w, uint32_t p)
{
    return (multiplier){w, (uint32_t)(((uint64_t)w << 32) / p)};
}

static inline uint32_t reduce(uint32_t a, uint32_t p)
{
    int32_t less = (int32_t)(a - p);
    return less + (less >> 31 & p);
}

static inline uint32_t times(uint32_t a, multiplier w, uint32_t p)
{
    return reduce(a * w.value - (uint32_t)((uint64_t)a * w.quotient >> 32) * p, p);
}

/* One pass of Stockham's algorithm. Before it, from[a][b] is coefficient a of the transform of
   length `done` of the points b, b + size / done, ...; after it, the length is done * radix. */
static void pass(const hmt_table *t, const multiplier *roots, size_t done, size_t radix,
                 const uint32_t *from, uint32_t *to)
{
    const uint32_t p = t->prime;
    size_t rest = t->size / (done * radix), run = rest * t->stride;
    for (size_t a = 0; a < done * radix; a++) {
        const uint32_t *restrict source = from + a % done * radix * run;
        uint32_t *restrict target = to + a * run;
        memcpy(target, source, run * sizeof *target);
        for (size_t r = 1, exponent = 0; r < radix; r++) {
            exponent += a * rest;
            if (exponent >= t->size)
                exponent -= t->size;
            multiplier w = roots[exponent];
            for (size_t k = 0; k < run; k++)
                target[k] = reduce(target[k] + times(source[r * run + k], w, p), p);
        }
    }
}

static void transform_block(const hmt_table *t, const multiplier *roots, uint32_t *block,
                            uint32_t *spare)
{
    uint32_t *from = block, *to = spare;
    for (size_t done = 1, radix = 2; done < t->size; done *= radix) {
        while (t->size / done % radix)
            radix++;
        pass(t, roots, done, radix, from, to);
        uint32_t *emptied = from;
        from = to, to = emptied;
    }
    multiplier scale = prepare(t->scale, t->prime);
    for (size_t k = 0; k < t->size * t->stride; k++)
        block[k] = times(from[k], scale, t->prime);
}

hmt_status hmt_transform(const hmt_table *t)
{
    size_t length = size_product(t->size, t->stride);
    multiplier *roots = hmt_allocate(t->size, sizeof *roots);
    uint32_t *spare = hmt_allocate(length, sizeof *spare);
    hmt_status status = roots && spare ? HMT_OK : HMT_NO_MEMORY;
    if (status == HMT_OK) {
        multiplier root = prepare(t->root, t->prime);
        for (size_t k = 0; k < t->size; k++)
            roots[k] = prepare(k ? times(roots[k - 1].value, root, t->prime) : 1, t->prime);
        for (size_t block = 0; block < t->blocks; block++)
            transform_block(t, roots, t->values + block * length, spare);
    }
    hmt_release(roots), hmt_release(spare);
    return status;
}
