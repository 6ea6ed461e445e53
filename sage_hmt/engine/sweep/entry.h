/* What the sweep offers to bridge.pxi. */
#ifndef HMT_SWEEP_ENTRY_H
#define HMT_SWEEP_ENTRY_H

#include "modular/batch.h"

hmt_status hmt_sweep(hmt_instructions, const hmt_batch *, const int32_t *plan, size_t capacity);
hmt_status hmt_sweep_avx2(const hmt_batch *, const int32_t *plan, size_t capacity);

#endif
