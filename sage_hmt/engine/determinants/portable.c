/* The determinant for the compiler's baseline instruction set, and the choice of version. */
#include "entry.h"
#include "pencil.h"

hmt_status hmt_pencil(hmt_instructions instructions, const hmt_batch *batch, int size,
                     int expand_p)
{
#ifdef HMT_X86
    if (instructions >= HMT_AVX2)
        return hmt_pencil_avx2(batch, size, expand_p);
#endif
    return determinant(batch, size, expand_p);
}
