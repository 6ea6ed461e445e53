/* What the determinant offers to bridge.pxi. */
#ifndef HMT_DETERMINANTS_ENTRY_H
#define HMT_DETERMINANTS_ENTRY_H

#include "modular/batch.h"

hmt_status hmt_pencil(hmt_instructions, const hmt_batch *, int size, int expand_p);
hmt_status hmt_pencil_avx2(const hmt_batch *, int size, int expand_p);

#endif
