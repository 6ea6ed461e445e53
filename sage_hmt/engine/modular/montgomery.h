/* Sums of products in lanes, reduced once at the end.

   A residue x is stored in Montgomery's form x 2^32 mod p, in [0, p). Sums and differences of
   that form are those of lanes.h. */
#ifndef HMT_MONTGOMERY_H
#define HMT_MONTGOMERY_H

#include "lanes.h"

/* A 64-bit number for every other lane. */
typedef uint64_t wide __attribute__((vector_size(4 * HMT_LANES)));

/* An unreduced number for every lane. As a sum of products it stays below p 2^32. */
typedef struct { wide even, odd; } lazy;

/* The primes of a group. In a `lazy`, p and minus_inverse fill the low words only. */
typedef struct {
    field f;
    vec one;
    lazy p, minus_inverse, ceiling; /* ceiling is p 2^32 */
} ring;

/* low_product multiplies the low words, and high_words brings the others there. */
#if defined(USE_AVX512)
INLINE wide low_product(wide a, wide b) { return (wide)_mm512_mul_epu32((__m512i)a, (__m512i)b); }
INLINE wide high_words(wide a) { return (wide)_mm512_movehdup_ps((__m512)a); }
#elif defined(USE_AVX2)
INLINE wide low_product(wide a, wide b) { return (wide)_mm256_mul_epu32((__m256i)a, (__m256i)b); }
INLINE wide high_words(wide a) { return (wide)_mm256_movehdup_ps((__m256)a); }
#elif defined(USE_SSE2)
INLINE wide low_product(wide a, wide b) { return (wide)_mm_mul_epu32((__m128i)a, (__m128i)b); }
INLINE wide high_words(wide a) { return (wide)_mm_shuffle_epi32((__m128i)a, 0xF5); }
#else
INLINE wide low_product(wide a, wide b)
{
#ifdef USE_NEON
    return (wide)vmull_u32(vmovn_u64((uint64x2_t)a), vmovn_u64((uint64x2_t)b));
#else
    return (a & UINT32_MAX) * (b & UINT32_MAX);
#endif
}

INLINE wide high_words(wide a) { return a >> 32; }
#endif

INLINE lazy spread(vec a) { return (lazy){(wide)a, high_words((wide)a)}; }

INLINE lazy product(lazy a, lazy b)
{
    return (lazy){low_product(a.even, b.even), low_product(a.odd, b.odd)};
}

INLINE lazy plus(lazy a, lazy b) { return (lazy){a.even + b.even, a.odd + b.odd}; }

/* From below 2 p 2^32 to below p 2^32. Two products fit in between, as 2 p < 2^32. */
INLINE lazy fold(lazy a, const ring *r)
{
    return (lazy){(wide)reduce((vec)a.even, (vec)r->ceiling.even),
                  (wide)reduce((vec)a.odd, (vec)r->ceiling.odd)};
}

/* A number below a / 2^32 + p that is a / 2^32 modulo p, for a below (2^32 - p) 2^32 */
INLINE vec shifted_down(lazy a, const ring *r)
{
    a = plus(a, product(product(a, r->minus_inverse), r->p)); /* the low words become zero */
    return (vec)(a.even >> 32 | a.odd);
}

/* a / 2^32 modulo p, for a below p 2^32 */
INLINE vec settle(lazy a, const ring *r) { return reduce(shifted_down(a, r), r->f.p); }

INLINE vec mul(vec a, vec b, const ring *r) { return settle(product(spread(a), spread(b)), r); }
INLINE vec negate(vec a, const ring *r) { return subtract(ZERO, a, r->f.p); }
INLINE vec to_ring(vec a, const ring *r) { return times(a, r->f.word, r->f.p); }
INLINE vec from_ring(vec a, const ring *r) { return mul(a, ONE, r); }

INLINE ring make_ring(field f)
{
    lazy p = spread(f.p);
    return (ring){f, f.word.value, p, spread(f.minus_inverse), {p.even << 32, p.odd << 32}};
}

/* a^(p-2) by Fermat; zero stays zero. */
ROUTINE vec reciprocal(vec a, const ring *r)
{
    vec result = r->one, exponent = r->f.p - 2;
    for (int bit = 0; bit < 31; bit++) {
        vec wanted = -(exponent >> bit & 1);
        result = mul(result, (a & wanted) | (r->one & ~wanted), r);
        a = mul(a, a, r);
    }
    return result;
}

/* Vectors start[c * step + t * stride]: entry t of line c. A line is a row or a column. */
typedef struct {
    const vec *start;
    ptrdiff_t step, stride;
} lines;

/* As many sums as the registers hold. */
enum { SUMS_AT_ONCE = HMT_LANES == 16 ? 4 : 2 };

INLINE void add_some_products(vec *target, ptrdiff_t step, const int count, const vec *x,
                              int length, lines y, const ring *r)
{
    lazy sums[SUMS_AT_ONCE];
    const vec *entry = y.start;
    int t = length % 2;
#pragma GCC unroll 4
    for (int c = 0; c < count; c++)
        sums[c] = t ? product(spread(x[0]), spread(entry[c * y.step])) : spread(ZERO);
    for (entry += t * y.stride; t < length; t += 2, entry += 2 * y.stride) {
        lazy first = spread(x[t]), second = spread(x[t + 1]);
#pragma GCC unroll 4
        for (int c = 0; c < count; c++) {
            lazy pair = plus(product(first, spread(entry[c * y.step])),
                             product(second, spread(entry[c * y.step + y.stride])));
            sums[c] = fold(plus(sums[c], pair), r);
        }
    }
#pragma GCC unroll 4
    for (int c = 0; c < count; c++)
        target[c * step] = add(target[c * step], settle(sums[c], r), r->f.p);
}

/* For c < count, add to target[c * step] the scalar product of x[0..length) with line c of y. */
ROUTINE void add_products(vec *target, ptrdiff_t step, int count, const vec *x, int length,
                          lines y, const ring *r)
{
    if (length <= 0)
        return;
    for (; count >= SUMS_AT_ONCE; count -= SUMS_AT_ONCE) {
        add_some_products(target, step, SUMS_AT_ONCE, x, length, y, r);
        target += SUMS_AT_ONCE * step;
        y.start += SUMS_AT_ONCE * y.step;
    }
    for (; count > 0; count--, target += step, y.start += y.step)
        add_some_products(target, step, 1, x, length, y, r);
}

#endif
