/* The constant term over subsets again, for AVX2. */
#include "entry.h"

#ifdef HMT_X86
#define USE_AVX2 1
#include "constant_term.h"

hmt_subsets *const hmt_subsets_avx2 = constant_terms;
#endif
