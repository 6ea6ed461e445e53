/* What the sweep offers to bridge.pxi, in a version for each instruction set. */
#ifndef HMT_SWEEP_ENTRY_H
#define HMT_SWEEP_ENTRY_H

#include "modular/batch.h"
#include "plan.h"

typedef struct {
    size_t lanes; /* in a group */

    /* Write the partition function of each lane. */
    hmt_status (*sweep)(const hmt_batch *, const hmt_plan *);

    /* A traveller takes the steps of a trip for one group of lanes after the other. Its
       arguments must outlive it. It is NULL if there is no memory. */
    void *(*open_traveller)(const hmt_batch *, const hmt_plan *, const hmt_trip *);
    hmt_status (*take_step)(void *traveller, const hmt_step *);
    void (*close_traveller)(void *traveller);
} hmt_sweep_version;

extern const hmt_sweep_version hmt_sweep_avx2, hmt_sweep_avx512;

const hmt_sweep_version *hmt_sweep_version_for(hmt_instructions);

#endif
