/* The interface of the sweep, in a version for each instruction set. bridge.pxi calls it. */
#ifndef HMT_SWEEP_ENTRY_H
#define HMT_SWEEP_ENTRY_H

#include "modular/batch.h"
#include "plan.h"

typedef struct {
    size_t lanes; /* in a group */

    /* Write the partition function of each lane. */
    hmt_status (*sweep)(const hmt_batch *, const hmt_plan *);

    /* Open a forward-backward pass, take the steps of its schedule for one group of lanes after
       the other, and close it. Its arguments must outlive it. It is NULL if there is no memory. */
    void *(*open_pass)(const hmt_batch *, const hmt_plan *, const hmt_pass_schedule *);
    hmt_status (*take_step)(void *pass, const hmt_step *);
    void (*close_pass)(void *pass);
} hmt_sweep_version;

extern const hmt_sweep_version hmt_sweep_avx2, hmt_sweep_avx512;

const hmt_sweep_version *hmt_sweep_version_for(hmt_instructions);

#endif
