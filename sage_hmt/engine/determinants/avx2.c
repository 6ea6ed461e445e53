/* The determinants again, for AVX2. */
#include "entry.h"

#ifdef HMT_X86
#define USE_AVX2 1
#include "hankel.h"
#include "pencil.h"
#include "series.h"

const hmt_determinants hmt_determinants_avx2 = {pencil, hankel, series};
#endif
