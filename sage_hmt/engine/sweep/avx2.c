/* The sweep again, for AVX2. */
#include "entry.h"

#ifdef HMT_X86
#define USE_AVX2 1
#include "forward_backward.h"

const hmt_sweep_version hmt_sweep_avx2 = SWEEP_VERSION;
#endif
