/* What the C of all subpackages shares: outcomes, instruction sets, the stop flag and safe sizes. */
#ifndef HMT_KERNEL_H
#define HMT_KERNEL_H

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#if defined(__x86_64__) && defined(__GNUC__)
#define HMT_X86 1
#endif

typedef enum { HMT_OK, HMT_STOPPED, HMT_NO_MEMORY, HMT_BAD_INPUT } hmt_status;

/* Each set includes those before it. A subpackage runs the best version that it has. */
typedef enum { HMT_PORTABLE, HMT_AVX2, HMT_AVX512 } hmt_instructions;

static inline hmt_instructions hmt_best_instructions(void)
{
#ifdef HMT_X86
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw")
        && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
        return HMT_AVX512;
    if (__builtin_cpu_supports("avx2"))
        return HMT_AVX2;
#endif
    return HMT_PORTABLE;
}

/* The single byte of a Python bytearray, which another thread sets to end a task. */
typedef _Atomic uint8_t hmt_flag;

static inline int is_stopped(const hmt_flag *stop)
{
    return atomic_load_explicit((hmt_flag *)stop, memory_order_relaxed);
}

static inline void hmt_stop(hmt_flag *stop)
{
    atomic_store_explicit(stop, 1, memory_order_relaxed);
}

/* Sizes saturate at SIZE_MAX instead of wrapping round, and no allocation is that large. */
static inline size_t size_product(size_t a, size_t b)
{
    size_t product;
    return __builtin_mul_overflow(a, b, &product) ? SIZE_MAX : product;
}

static inline size_t size_sum(size_t a, size_t b)
{
    size_t sum;
    return __builtin_add_overflow(a, b, &sum) ? SIZE_MAX : sum;
}

/* Memory for `count` items on a cache line, or NULL. Give it back with hmt_release(). */
void *hmt_allocate(size_t count, size_t item_size);
void hmt_release(void *memory);

#endif
