/* The determinants again, for AVX-512. */
#include "entry.h"

#ifdef HMT_X86
#define USE_AVX512 1
#include "hankel.h"
#include "pencil.h"
#include "series.h"

const hmt_determinants hmt_determinants_avx512 = {pencil, hankel, series};
#endif
