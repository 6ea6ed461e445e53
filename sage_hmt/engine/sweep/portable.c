/* The sweep for the compiler's baseline instruction set, and the choice of version. */
#include "entry.h"
#include "sweep.h"

hmt_status hmt_sweep(hmt_instructions instructions, const hmt_batch *batch, const int32_t *plan,
                     size_t capacity)
{
#ifdef HMT_X86
    if (instructions >= HMT_AVX2)
        return hmt_sweep_avx2(batch, plan, capacity);
#endif
    return sweep(batch, plan, capacity);
}
