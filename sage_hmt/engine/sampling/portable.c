/* The moves for the compiler's baseline instruction set, and the choice of version. */
#include "entry.h"
#include "moves.h"

enum { BITMAPS = sizeof(hmt_rules) / sizeof(uint64_t *) + 2 };

/* Copy a bitmap to `*next`, and move that on past it. */
static uint64_t *copied(uint64_t **next, const uint64_t *bitmap, size_t words)
{
    uint64_t *copy = memcpy(*next, bitmap, words * sizeof *bitmap);
    *next += words;
    return copy;
}

static void advance_best(hmt_instructions instructions, const hmt_chain *chain,
                         const hmt_odds *odds, hmt_generators *generators, hmt_runs runs,
                         size_t sweeps)
{
#ifdef HMT_X86
    if (instructions >= HMT_AVX512)
        hmt_advance_avx512(chain, odds, generators, runs, sweeps);
    else if (instructions >= HMT_AVX2)
        hmt_advance_avx2(chain, odds, generators, runs, sweeps);
    else
#endif
        advance(chain, odds, generators, runs, sweeps);
}

/* The work is done on aligned copies. A node on the border reads neighbours that do not exist,
   from another plane or from the margins, but it never moves. */
hmt_status hmt_advance(hmt_instructions instructions, const hmt_chain *chain, const hmt_odds *odds,
                       hmt_generators *generators, hmt_runs runs, size_t sweeps)
{
    size_t words = HMT_COLOURS * chain->layout.plane_words;
    size_t margin = (chain->layout.stride / (64 * HMT_BLOCK_WORDS) + 2) * HMT_BLOCK_WORDS;
    size_t size = size_sum(size_product(BITMAPS, words), 2 * margin);
    uint64_t *memory = hmt_allocate(size, sizeof *memory);
    if (!memory)
        return HMT_NO_MEMORY;
    memset(memory, 0, size * sizeof *memory);

    uint64_t *next = memory + margin;
    hmt_runs own = {copied(&next, runs.lower, words), NULL};
    if (runs.upper)
        own.upper = copied(&next, runs.upper, words);
    next += margin;
    hmt_chain aligned = *chain;
    hmt_rules *rules = &aligned.rules;
    const uint64_t **bitmaps[] = {
        &rules->moving,       &rules->left_edge,    &rules->right_edge,
        &rules->q_north_west, &rules->q_north_east, &rules->q_south_west,
        &rules->q_south_east, &rules->p_gain,       &rules->p_loss,
        &rules->own_south_west, &rules->own_south_east,
    };
    for (size_t k = 0; k < sizeof bitmaps / sizeof *bitmaps; k++)
        *bitmaps[k] = copied(&next, *bitmaps[k], words);

    advance_best(instructions, &aligned, odds, generators, own, sweeps);

    memcpy(runs.lower, own.lower, words * sizeof *memory);
    if (runs.upper)
        memcpy(runs.upper, own.upper, words * sizeof *memory);
    hmt_release(memory);
    return HMT_OK;
}
