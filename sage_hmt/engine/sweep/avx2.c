/* The sweep again, for AVX2. */
#include "entry.h"

#ifdef HMT_X86
#define USE_AVX2 1
#include "sweep.h"

hmt_status hmt_sweep_avx2(const hmt_batch *batch, const int32_t *plan, size_t capacity)
{
    return sweep(batch, plan, capacity);
}
#endif
