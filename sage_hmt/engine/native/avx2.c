/* The vector routines again, for AVX2. Only hmt_avx2() runs on every processor. */
#include "native/kernel.h"

#ifdef HMT_X86
#include <immintrin.h>
#define HMT_AVX2 1
#define ROUTINE static __attribute__((target("avx2")))
#include "sweep/sweep.h"
#include "determinants/pencil.h"
#endif

const hmt_routines *hmt_avx2(void)
{
#ifdef HMT_X86
    static const hmt_routines routines = {sweep, determinant};
    if (__builtin_cpu_supports("avx2"))
        return &routines;
#endif
    return NULL;
}
