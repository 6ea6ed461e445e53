/* What the sampler offers to bridge.pxi. */
#ifndef HMT_SAMPLING_ENTRY_H
#define HMT_SAMPLING_ENTRY_H

#include "native/kernel.h"

void hmt_advance(const int32_t *sites, size_t length, int32_t *heights, const uint64_t *odds,
                 uint64_t seed, size_t sweeps);

#endif
