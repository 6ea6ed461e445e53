/* The sweep again, for AVX-512. */
#include "entry.h"

#ifdef HMT_X86
#define USE_AVX512 1
#include "forward_backward.h"

const hmt_sweep_version hmt_sweep_avx512 = SWEEP_VERSION;
#endif
