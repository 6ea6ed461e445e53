/* Heat-bath sweeps of two coupled height functions. _chain.py defines the layout of `sites`
   and `odds`, and makes the same moves from the same seed in Python. */
#include "entry.h"

/* SplitMix64 */
static inline uint64_t next_word(uint64_t *state)
{
    uint64_t z = *state += 0x9E3779B97F4A7C15u;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9u;
    z = (z ^ z >> 27) * 0x94D049BB133111EBu;
    return z ^ z >> 31;
}

static inline int count_minus_ones(const int32_t *cells, int count, const int32_t *h)
{
    int total = 0;
    for (; count--; cells += 5)
        total += h[cells[0]] - h[cells[1]] - h[cells[2]] + h[cells[3]] + cells[4] < 0;
    return total;
}

/* The two chains are interleaved: a site's index is even, and the upper chain's is one more. */
void hmt_advance(const int32_t *sites, size_t length, int32_t *heights, const uint64_t *odds,
                 uint64_t seed, size_t sweeps)
{
    while (sweeps--)
        for (const int32_t *s = sites; s < sites + length;) {
            int32_t site = s[0], low[2] = {s[1], s[1]}, high[2] = {s[2], s[2]};
            int neighbours = s[3], cells = s[4];
            for (s += 5; neighbours--; s += 3)
                for (int chain = 0; chain < 2; chain++) {
                    int32_t least = heights[s[0] + chain] + s[1];
                    int32_t most = heights[s[0] + chain] + s[2];
                    low[chain] = least > low[chain] ? least : low[chain];
                    high[chain] = most < high[chain] ? most : high[chain];
                }
            uint64_t word;
            do
                word = next_word(&seed);
            while (word > odds[5]);
            for (int chain = 0; chain < 2; chain++) {
                int32_t *h = heights + chain, gain = 0;
                if (cells && low[chain] < high[chain]) {
                    h[site] = high[chain];
                    gain = count_minus_ones(s, cells, h);
                    h[site] = low[chain];
                    gain -= count_minus_ones(s, cells, h);
                }
                h[site] = low[chain] + ((high[chain] - low[chain]) & -(word < odds[gain + 2]));
            }
            s += 5 * cells;
        }
}
