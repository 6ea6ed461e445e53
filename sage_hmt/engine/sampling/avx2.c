/* The moves again, for AVX2. */
#include "entry.h"

#ifdef HMT_X86
#define USE_AVX2 1
#include "moves.h"

void hmt_advance_avx2(const hmt_chain *chain, const hmt_odds *odds, hmt_generators *generators,
                      hmt_runs runs, size_t sweeps)
{
    advance(chain, odds, generators, runs, sweeps);
}
#endif
