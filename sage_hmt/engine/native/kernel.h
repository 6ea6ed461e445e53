/* What the compiled kernel offers to _kernel.pyx. */
#ifndef HMT_KERNEL_H
#define HMT_KERNEL_H

#include <stddef.h>
#include <stdint.h>

#if defined(__x86_64__) && defined(__GNUC__)
#define HMT_X86 1
#endif

enum { HMT_LANES = 8 };
enum { HMT_OK, HMT_STOPPED, HMT_NO_MEMORY, HMT_BAD_PLAN };

/* Independent evaluations. Each group of HMT_LANES has `inputs` vectors: the
   primes (odd, below 2^31), P, Q, and then the constants of the job. */
typedef struct {
    const uint32_t *in;
    uint32_t *out;
    size_t groups, inputs;
    const volatile uint8_t *stop;
} hmt_batch;

typedef struct {
    int (*sweep)(const hmt_batch *batch, const int32_t *plan, size_t capacity);
    int (*determinant)(const hmt_batch *batch, int size, int expand_p);
} hmt_routines;

extern const hmt_routines hmt_portable;

/* NULL where the processor has no AVX2. */
const hmt_routines *hmt_avx2(void);

void hmt_advance(const int32_t *sites, size_t length, int32_t *heights,
                 const uint64_t *odds, uint64_t seed, size_t sweeps);

#endif
