/* Chinese remaindering for many numbers and few primes, as a product with a table of cofactors. */
#ifndef HMT_REMAINDERS_H
#define HMT_REMAINDERS_H

#include "native/kernel.h"

typedef struct {
    size_t count;              /* of primes; far below 2^32 */
    const uint32_t *primes;
    const uint32_t *units;     /* residues are multiplied by these */
    size_t words;              /* of a result; enough for count times the product of all */
    const uint64_t *cofactors; /* cofactors[word * count + i]: the product of the primes but i */
} hmt_basis;

typedef struct {
    const uint32_t *residues; /* residues[i * stride + k]: number k modulo prime i */
    size_t stride, numbers;
    uint8_t *out;             /* for each number, the sum of its terms: 8 * words bytes, low first */
} hmt_residues;

hmt_status hmt_combine(const hmt_basis *, const hmt_residues *);

#endif
