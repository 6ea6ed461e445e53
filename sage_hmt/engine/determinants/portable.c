/* The determinants for the compiler's baseline instruction set, and the choice of version. */
#include "hankel.h"
#include "pencil.h"
#include "series.h"

const hmt_determinants *hmt_determinants_for(hmt_instructions instructions)
{
    static const hmt_determinants portable = {pencil, hankel, series};
#ifdef HMT_X86
    if (instructions == HMT_AVX512)
        return &hmt_determinants_avx512;
    if (instructions == HMT_AVX2)
        return &hmt_determinants_avx2;
#endif
    return &portable;
}
