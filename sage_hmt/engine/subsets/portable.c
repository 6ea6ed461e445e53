/* The constant term over subsets for the baseline instruction set, and the choice of version. */
#include "constant_term.h"

hmt_subsets *hmt_subsets_for(hmt_instructions instructions)
{
#ifdef HMT_X86
    if (instructions == HMT_AVX512)
        return hmt_subsets_avx512;
    if (instructions == HMT_AVX2)
        return hmt_subsets_avx2;
#endif
    return constant_terms;
}
