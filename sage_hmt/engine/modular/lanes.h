/* Arithmetic on HMT_LANES residues at once, each modulo its own prime below 2^31.

   A file that defines USE_AVX2 or USE_AVX512 first gets routines for that instruction set. Any
   other gets the 128-bit vectors that every processor of its kind has: SSE2, NEON or plain C. */
#ifndef HMT_LANES_H
#define HMT_LANES_H

#include <string.h>

#include "batch.h"

#if defined(USE_AVX512)
#include <immintrin.h>
#define ROUTINE static __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl")))
enum { HMT_LANES = 16 };
#elif defined(USE_AVX2)
#include <immintrin.h>
#define ROUTINE static __attribute__((target("avx2")))
enum { HMT_LANES = 8 };
#else
#if defined(__SSE2__)
#include <emmintrin.h>
#define USE_SSE2 1
#elif defined(__aarch64__) && defined(__ARM_NEON)
#include <arm_neon.h>
#define USE_NEON 1
#endif
#define ROUTINE static
enum { HMT_LANES = 4 };
#endif
#define INLINE ROUTINE inline __attribute__((always_inline))

typedef uint32_t vec __attribute__((vector_size(4 * HMT_LANES)));

/* A multiplier w with floor(2^32 w / p), for Shoup's division-free product. */
typedef struct { vec value, quotient; } factor;

typedef struct {
    vec p;
    vec minus_inverse; /* -1/p modulo 2^32 */
    factor word;       /* 2^32 modulo p */
} field;

#if defined(USE_AVX512)
INLINE vec smaller(vec a, vec b) { return (vec)_mm512_min_epu32((__m512i)a, (__m512i)b); }

INLINE vec high_product(vec a, vec b)
{
    __m512i x = (__m512i)a, y = (__m512i)b;
    __m512i even = _mm512_mul_epu32(x, y);
    __m512i odd = _mm512_mul_epu32(_mm512_srli_epi64(x, 32), _mm512_srli_epi64(y, 32));
    return (vec)_mm512_mask_shuffle_epi32(odd, 0x5555, even, _MM_PERM_CDAB);
}
#elif defined(USE_AVX2)
INLINE vec smaller(vec a, vec b) { return (vec)_mm256_min_epu32((__m256i)a, (__m256i)b); }

INLINE vec high_product(vec a, vec b)
{
    __m256i x = (__m256i)a, y = (__m256i)b;
    __m256i even = _mm256_mul_epu32(x, y);
    __m256i odd = _mm256_mul_epu32(_mm256_srli_epi64(x, 32), _mm256_srli_epi64(y, 32));
    return (vec)_mm256_blend_epi32(_mm256_srli_epi64(even, 32), odd, 0xAA);
}
#elif defined(USE_NEON)
INLINE vec smaller(vec a, vec b) { return (vec)vminq_u32((uint32x4_t)a, (uint32x4_t)b); }

INLINE vec high_product(vec a, vec b)
{
    uint32x4_t x = (uint32x4_t)a, y = (uint32x4_t)b;
    uint64x2_t front = vmull_u32(vget_low_u32(x), vget_low_u32(y)), back = vmull_high_u32(x, y);
    return (vec)vuzp2q_u32((uint32x4_t)front, (uint32x4_t)back);
}
#elif defined(USE_SSE2)
/* SSE2 multiplies only the low words of two 64-bit numbers, so a vector goes in two halves. */
INLINE __m128i front(vec a) { return _mm_shuffle_epi32((__m128i)a, 0x50); }
INLINE __m128i back(vec a) { return _mm_shuffle_epi32((__m128i)a, 0xFA); }

INLINE vec high_product(vec a, vec b)
{
    __m128i x = _mm_mul_epu32(front(a), front(b)), y = _mm_mul_epu32(back(a), back(b));
    return (vec)_mm_shuffle_ps((__m128)x, (__m128)y, 0xDD);
}
#else
INLINE vec high_product(vec a, vec b)
{
    for (int lane = 0; lane < HMT_LANES; lane++)
        a[lane] = (uint32_t)((uint64_t)a[lane] * b[lane] >> 32);
    return a;
}
#endif

static const vec ZERO = {0};
#define ONE (ZERO + 1)

/* From (-p, p) to [0, p) */
INLINE vec wrap(vec a, vec p)
{
#if defined(USE_AVX512) || defined(USE_AVX2) || defined(USE_NEON)
    return smaller(a, a + p); /* a negative number is huge without its sign */
#else
    typedef int32_t signed_vec __attribute__((vector_size(sizeof(vec))));
    return a + ((vec)((signed_vec)a >> 31) & p);
#endif
}

/* From [0, 2p) to [0, p) */
INLINE vec reduce(vec a, vec p)
{
#if defined(USE_AVX512) || defined(USE_AVX2) || defined(USE_NEON)
    return smaller(a, a - p);
#else
    return wrap(a - p, p);
#endif
}

INLINE vec add(vec a, vec b, vec p) { return reduce(a + b, p); }
INLINE vec subtract(vec a, vec b, vec p) { return wrap(a - b, p); }

#ifdef USE_SSE2
INLINE __m128 half_times(__m128i a, __m128i value, __m128i quotient, __m128i p)
{
    __m128i multiple = _mm_mul_epu32(_mm_srli_epi64(_mm_mul_epu32(a, quotient), 32), p);
    return (__m128)_mm_sub_epi32(_mm_mul_epu32(a, value), multiple);
}

INLINE vec times(vec a, factor w, vec p)
{
    __m128 x = half_times(front(a), front(w.value), front(w.quotient), front(p));
    __m128 y = half_times(back(a), back(w.value), back(w.quotient), back(p));
    return reduce((vec)_mm_shuffle_ps(x, y, 0x88), p);
}
#else
INLINE vec times(vec a, factor w, vec p)
{
    return reduce(a * w.value - high_product(a, w.quotient) * p, p);
}
#endif

/* 2^32 w = quotient p + r, so the quotient is -r/p modulo 2^32. */
INLINE factor prepare(vec w, const field *f)
{
    return (factor){w, times(w, f->word, f->p) * f->minus_inverse};
}

INLINE vec multiply(vec a, vec b, const field *f) { return times(a, prepare(b, f), f->p); }

INLINE int all_zero(vec a)
{
    uint32_t any = 0;
    for (int lane = 0; lane < HMT_LANES; lane++)
        any |= a[lane];
    return !any;
}

INLINE field make_field(vec p)
{
    vec inverse = p, word = p, quotient = p;
    for (int round = 0; round < 4; round++) /* Newton: 3, 6, 12, 24, 48 correct bits */
        inverse *= 2 - p * inverse;
    for (int lane = 0; lane < HMT_LANES; lane++) {
        word[lane] = (uint32_t)(((uint64_t)1 << 32) % p[lane]);
        quotient[lane] = (uint32_t)(((uint64_t)word[lane] << 32) / p[lane]);
    }
    return (field){p, -inverse, {word, quotient}};
}

/* a^(p-2) by Fermat; zero stays zero. */
INLINE vec inverse(vec a, const field *f)
{
    vec result = ONE, exponent = f->p - 2;
    for (int bit = 0; bit < 31; bit++) {
        factor square = prepare(a, f);
        vec wanted = -(exponent >> bit & 1);
        result = (times(result, square, f->p) & wanted) | (result & ~wanted);
        a = times(a, square, f->p);
    }
    return result;
}

/* target += w * source */
INLINE void add_multiple(vec *target, const vec *source, size_t length, factor w, vec p)
{
    for (size_t i = 0; i < length; i++)
        target[i] = add(target[i], times(source[i], w, p), p);
}

/* The lanes first..first + HMT_LANES - 1 of a batch. Past its end, the last lane is repeated. */
typedef struct {
    const hmt_batch *batch;
    size_t first;
    field f;
} group;

INLINE size_t lane_index(const group *g, int lane)
{
    return g->first + lane < g->batch->lanes ? g->first + lane : g->batch->lanes - 1;
}

INLINE group open_group(const hmt_batch *batch, size_t first)
{
    group g = {.batch = batch, .first = first};
    vec primes = ZERO;
    for (int lane = 0; lane < HMT_LANES; lane++)
        primes[lane] = batch->primes[lane_index(&g, lane)];
    g.f = make_field(primes);
    return g;
}

/* Constant k of the job, modulo the prime of each lane. */
INLINE vec constant(const group *g, size_t k)
{
    const hmt_batch *batch = g->batch;
    vec residues = ZERO;
    for (int lane = 0; lane < HMT_LANES; lane++)
        residues[lane] = batch->residues[batch->rows[lane_index(g, lane)] * batch->constants + k];
    return residues;
}

/* Variable k, in the order in which the routine names its variables. */
INLINE vec variable(const group *g, size_t k)
{
    vec values = ZERO;
    for (int lane = 0; lane < HMT_LANES; lane++)
        values[lane] = g->batch->values[k * g->batch->lanes + lane_index(g, lane)];
    return values;
}

/* Write output k of each lane. */
INLINE void put(const group *g, size_t k, vec values)
{
    for (int lane = 0; lane < HMT_LANES; lane++)
        g->batch->out[lane_index(g, lane) * g->batch->outputs + k] = values[lane];
}

#endif
