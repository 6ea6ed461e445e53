/* A batch: independent evaluations of polynomials, each modulo its own prime. */
#ifndef HMT_BATCH_H
#define HMT_BATCH_H

#include "native/kernel.h"

typedef struct {
    size_t lanes;
    const uint32_t *primes; /* for each lane; odd and below 2^31 */
    const uint32_t *values; /* values[k * lanes + i] is variable k in lane i, reduced */

    /* The integer constants of the job, reduced once for each prime: lane i reads
       residues[rows[i] * constants + k] for constant k. */
    size_t constants;
    const uint32_t *residues, *rows;

    size_t outputs; /* lane i writes out[i * outputs + k] */
    uint32_t *out;
    const hmt_flag *stop;
} hmt_batch;

#endif
