#include "remainders.h"

enum { NUMBERS_AT_ONCE = 16 }; /* their residues modulo one prime fill a cache line */

static void combine_one(const hmt_basis *basis, const uint64_t *factors, uint8_t *out)
{
    unsigned __int128 sum = 0;
    for (size_t word = 0; word < basis->words; word++, sum >>= 64) {
        const uint64_t *cofactors = basis->cofactors + word * basis->count;
        for (size_t i = 0; i < basis->count; i++)
            sum += (unsigned __int128)factors[i] * cofactors[i];
        for (int byte = 0; byte < 8; byte++)
            *out++ = (uint8_t)((uint64_t)sum >> 8 * byte);
    }
}

hmt_status hmt_combine(const hmt_basis *basis, const hmt_residues *r)
{
    uint64_t *factors = hmt_allocate(basis->count, NUMBERS_AT_ONCE * sizeof *factors);
    if (!factors)
        return HMT_NO_MEMORY;
    for (size_t first = 0; first < r->numbers; first += NUMBERS_AT_ONCE) {
        size_t numbers = r->numbers - first < NUMBERS_AT_ONCE ? r->numbers - first : NUMBERS_AT_ONCE;
        for (size_t i = 0; i < basis->count; i++)
            for (size_t k = 0; k < numbers; k++)
                factors[k * basis->count + i] = (uint64_t)r->residues[i * r->stride + first + k]
                                                * basis->units[i] % basis->primes[i];
        for (size_t k = 0; k < numbers; k++)
            combine_one(basis, factors + k * basis->count, r->out + (first + k) * 8 * basis->words);
    }
    hmt_release(factors);
    return HMT_OK;
}
