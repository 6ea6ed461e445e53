/* The sweep for the compiler's baseline instruction set, and the choice of version. */
#include "forward_backward.h"

static const hmt_sweep_version portable = SWEEP_VERSION;

const hmt_sweep_version *hmt_sweep_version_for(hmt_instructions instructions)
{
#ifdef HMT_X86
    if (instructions == HMT_AVX512)
        return &hmt_sweep_avx512;
    if (instructions == HMT_AVX2)
        return &hmt_sweep_avx2;
#endif
    return &portable;
}
