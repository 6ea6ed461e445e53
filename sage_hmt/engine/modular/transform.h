/* The discrete Fourier transform modulo a prime, for any length; fast if its factors are small. */
#ifndef HMT_TRANSFORM_H
#define HMT_TRANSFORM_H

#include "native/kernel.h"

typedef struct {
    uint32_t *values; /* values[(block * size + point) * stride + k], transformed along `point` */
    size_t blocks, size, stride;
    uint32_t prime; /* odd and below 2^31 */
    uint32_t root;  /* of order `size` */
    uint32_t scale; /* multiplies every result */
} hmt_table;

hmt_status hmt_transform(const hmt_table *table);

#endif
