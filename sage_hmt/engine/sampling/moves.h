/* Sweeps of the Markov chain on heights: each flippable node is offered a move up or down by 1.
   Only the parities of the heights are stored. _chain.py explains the rules, and _python_moves.py
   makes the same moves from the same seed. */
#ifndef HMT_SAMPLING_MOVES_H
#define HMT_SAMPLING_MOVES_H

#include "coins.h"

/* What a chain needs beyond fair coins on a rectangle. Each combination is compiled apart. */
typedef struct { bool edges, q, p; } features;

/* The bits of a plane from `offset` bits after the word `words` on. */
INLINE bits load_at(const uint64_t *words, ptrdiff_t offset)
{
    if (__builtin_constant_p(offset) && offset == 0)
        return load(words);
    unsigned shift = offset & 63;
    words += (offset - (ptrdiff_t)shift) / 64;
    if (__builtin_constant_p(shift))
        return load(words) >> shift | load(words + 1) << (64 - shift);
    return load(words) >> spread(shift) | load(words + 1) << 1 << spread(63 - shift);
}

/* The parities at the nodes `down` rows and `right` columns away, each -1, 0 or 1, from those
   at the word `at` of the plane `colour`. */
INLINE bits neighbours(const uint64_t *run, hmt_bit_layout layout, int colour, size_t at, int down,
                       int right)
{
    int row = colour / 2 + down, column = colour % 2 + right;
    int rows = (row + 2) / 2 - 1, columns = (column + 2) / 2 - 1;
    const uint64_t *plane = run + (2 * (row & 1) + (column & 1)) * layout.plane_words;
    return load_at(plane + at, rows * (ptrdiff_t)layout.stride + columns);
}

INLINE void move_vector(const hmt_chain *chain, features has, coins c, uint64_t *run, int colour,
                        size_t at)
{
    const hmt_rules *rules = &chain->rules;
    hmt_bit_layout layout = chain->layout;
    size_t here = colour * layout.plane_words + at;

    /* Each bit says whether that neighbour's height differs from the northern one's by 1. */
    bits north = neighbours(run, layout, colour, at, -1, 0);
    bits west = north ^ neighbours(run, layout, colour, at, 0, -1);
    bits east = north ^ neighbours(run, layout, colour, at, 0, 1);
    bits south = north ^ neighbours(run, layout, colour, at, 1, 0);
    corners diagonal = {
        north ^ neighbours(run, layout, colour, at, -1, -1),
        north ^ neighbours(run, layout, colour, at, -1, 1),
        north ^ neighbours(run, layout, colour, at, 1, -1),
        north ^ neighbours(run, layout, colour, at, 1, 1),
    };

    bits is_flippable = ~west & east & south;
    if (has.edges && chain->has_mirrors) {
        bits left = load(rules->left_edge + here), right = load(rules->right_edge + here);
        is_flippable = (~west | left) & (east | right) & (south | left | right);
        diagonal.south_west |= load(rules->own_south_west + here);
        diagonal.south_east |= load(rules->own_south_east + here);
    } else if (has.edges) {
        bits descending = ~diagonal.north_west & diagonal.south_east;
        bits ascending = ~diagonal.north_east & diagonal.south_west;
        is_flippable &= descending | spread(chain->is_pattern ? 0 : UINT64_MAX);
        is_flippable = pick(load(rules->left_edge + here), east & descending, is_flippable);
        is_flippable = pick(load(rules->right_edge + here), ~west & ascending, is_flippable);
    }

    move m = {spread(UINT64_MAX), c.up};
    if (has.q)
        m = weighted_move(c, (corners){diagonal.north_west & load(rules->q_north_west + here),
                                       diagonal.north_east & load(rules->q_north_east + here),
                                       diagonal.south_west & load(rules->q_south_west + here),
                                       diagonal.south_east & load(rules->q_south_east + here)});
    if (has.p) {
        m.is_made &= ~(load(rules->p_gain + here) & pick(m.up, c.veto_gain, c.veto_loss));
        m.is_made &= ~(load(rules->p_loss + here) & pick(m.up, c.veto_loss, c.veto_gain));
    }
    bits changing = load(rules->moving + here) & is_flippable & m.is_made;
    store(run + here, pick(changing, north ^ m.up, load(run + here)));
}

/* Nodes of one colour share no cell, so the order in which they move does not matter. */
INLINE void move_colour(const hmt_chain *chain, features has, hmt_odds odds,
                        hmt_generators *generators, hmt_runs runs, int colour)
{
    for (size_t lane = 0; lane < HMT_BLOCK_WORDS; lane += VECTOR_WORDS) {
        generator g = take_generator(generators, lane);
        for (size_t at = lane; at < chain->layout.plane_words; at += HMT_BLOCK_WORDS) {
            coins c = toss(&g, odds);
            move_vector(chain, has, c, runs.lower, colour, at);
            if (runs.upper)
                move_vector(chain, has, c, runs.upper, colour, at);
        }
        return_generator(generators, lane, g);
    }
}

INLINE size_t place_of(hmt_bit_layout layout, size_t row, size_t column)
{
    size_t colour = 2 * (row % 2) + column % 2;
    return 64 * colour * layout.plane_words + row / 2 * layout.stride + column / 2;
}

INLINE bool parity_at(const uint64_t *run, hmt_bit_layout layout, size_t row, size_t column)
{
    size_t place = place_of(layout, row, column);
    return run[place / 64] >> place % 64 & 1;
}

/* The site follows the first bit of the coins. */
INLINE void move_bottom_site(hmt_bit_layout layout, hmt_bottom_site site, coins c, uint64_t *run)
{
    size_t above = site.row - 1;
    bool north = parity_at(run, layout, above, site.first);
    for (size_t column = site.first + 1; column <= site.last; column++)
        if (parity_at(run, layout, above, column) != north)
            return;
    bool north_west = parity_at(run, layout, above, site.first - 1) != north;
    bool north_east = parity_at(run, layout, above, site.last + 1) != north;
    bool west = parity_at(run, layout, site.row, site.first - 1) != north;
    bool east = parity_at(run, layout, site.row, site.last + 1) != north;
    if ((site.at_left_edge ? north_west : west) || (site.at_right_edge ? north_east : !east))
        return;
    corners minus = {.north_west = spread(north_west), .north_east = spread(north_east)};
    move m = weighted_move(c, minus);
    bool parity = north ^ (m.up[0] & 1);
    if (!(m.is_made[0] & 1) || parity == parity_at(run, layout, site.row, site.first))
        return;
    for (size_t column = site.first; column <= site.last; column++) {
        size_t place = place_of(layout, site.row, column);
        run[place / 64] ^= UINT64_C(1) << place % 64;
    }
}

INLINE void move_bottom_row(const hmt_chain *chain, hmt_odds odds, hmt_generators *generators,
                       hmt_runs runs)
{
    for (size_t k = 0; k < chain->bottom_size; k++)
        /* All eight generators advance, whatever the width of a vector. */
        for (size_t lane = 0; lane < HMT_BLOCK_WORDS; lane += VECTOR_WORDS) {
            generator g = take_generator(generators, lane);
            coins c = toss(&g, odds);
            return_generator(generators, lane, g);
            if (lane > 0)
                continue;
            if (!odds.q_digits)
                c.keep_one = c.keep_two = spread(UINT64_MAX);
            move_bottom_site(chain->layout, chain->bottom_sites[k], c, runs.lower);
            if (runs.upper)
                move_bottom_site(chain->layout, chain->bottom_sites[k], c, runs.upper);
        }
}

/* The arguments are copies, so that the compiler knows that a store to a run leaves them alone. */
INLINE void advance_with(features has, hmt_chain chain, hmt_odds odds, hmt_generators *generators,
                         hmt_runs runs, size_t sweeps)
{
    if (!has.q)
        odds.q_digits = 0;
    if (!has.p)
        odds.p_digits = 0;
    while (sweeps--) {
        /* The two black planes of the checkerboard, and then the two white ones. */
        move_colour(&chain, has, odds, generators, runs, 0);
        move_colour(&chain, has, odds, generators, runs, 3);
        move_colour(&chain, has, odds, generators, runs, 1);
        move_colour(&chain, has, odds, generators, runs, 2);
        if (has.edges)
            move_bottom_row(&chain, odds, generators, runs);
    }
}

ROUTINE void advance(const hmt_chain *chain, const hmt_odds *odds, hmt_generators *generators,
                     hmt_runs runs, size_t sweeps)
{
#define ADVANCE(...) advance_with((features){__VA_ARGS__}, *chain, *odds, generators, runs, sweeps)
    bool edges = chain->has_edges || chain->is_pattern;
    if (odds->p_digits && odds->q_digits)
        ADVANCE(.edges = true, .q = true, .p = true);
    else if (odds->p_digits)
        ADVANCE(.edges = true, .p = true);
    else if (odds->q_digits && edges)
        ADVANCE(.edges = true, .q = true);
    else if (odds->q_digits)
        ADVANCE(.q = true);
    else if (edges)
        ADVANCE(.edges = true);
    else
        ADVANCE(.edges = false);
#undef ADVANCE
}

#endif
