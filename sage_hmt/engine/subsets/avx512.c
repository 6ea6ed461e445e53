/* The constant term over subsets again, for AVX-512. */
#include "entry.h"

#ifdef HMT_X86
#define USE_AVX512 1
#include "constant_term.h"

hmt_subsets *const hmt_subsets_avx512 = constant_terms;
#endif
