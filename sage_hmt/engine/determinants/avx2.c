/* The determinant again, for AVX2. */
#include "entry.h"

#ifdef HMT_X86
#define USE_AVX2 1
#include "pencil.h"

hmt_status hmt_pencil_avx2(const hmt_batch *batch, int size, int expand_p)
{
    return determinant(batch, size, expand_p);
}
#endif
