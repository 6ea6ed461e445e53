/* The interface of the Markov chain for coupling from the past, which bridge.pxi calls.
   Each struct is filled from a Python class, whose docstring has a worked example. */
#ifndef HMT_SAMPLING_ENTRY_H
#define HMT_SAMPLING_ENTRY_H

#include <stdbool.h>

#include "native/kernel.h"

enum { HMT_COLOURS = 4, HMT_BLOCK_WORDS = 8 };

/* A bitmap has one bit for each node. The parities of row and column give a node one of four
   colours, and each colour has a plane of `plane_words` words, which lists its nodes row by row. */
typedef struct {
    size_t stride;      /* bits from one row of a plane to the next */
    size_t plane_words; /* a multiple of HMT_BLOCK_WORDS */
} hmt_bit_layout;

/* Bitmaps that say how each node moves. */
typedef struct {
    const uint64_t *moving;                 /* the nodes that move one by one */
    const uint64_t *left_edge, *right_edge; /* those on the sides of a trapezoid, or on mirrors */
    /* A -1 in the cell on this side of the node has the weight Q. */
    const uint64_t *q_north_west, *q_north_east, *q_south_west, *q_south_east;
    const uint64_t *p_gain, *p_loss; /* raising the node multiplies, or divides, by P */
    const uint64_t *own_south_west, *own_south_east; /* that neighbour is the node's image */
} hmt_rules;

/* The nodes first..last of the bottom row, which move as one. */
typedef struct {
    size_t row, first, last;
    bool at_left_edge, at_right_edge;
} hmt_bottom_site;

typedef struct {
    hmt_bit_layout layout;
    hmt_rules rules;
    bool has_edges, has_mirrors, is_pattern;
    size_t bottom_size;
    const hmt_bottom_site *bottom_sites;
} hmt_chain;

/* One binary digit of each threshold for the random numbers, as a word of zeros or of ones. */
typedef struct { uint64_t keep_one, keep_two, reverse_one, reverse_two; } hmt_q_digit;
typedef struct { uint64_t veto_gain, veto_loss; } hmt_p_digit;

/* The least digit comes first. A weight of 1 has no digits. */
typedef struct {
    size_t q_digits, p_digits;
    const hmt_q_digit *q;
    const hmt_p_digit *p;
} hmt_odds;

/* Eight xoshiro256++ generators. Each serves one word of every block. */
typedef struct { uint64_t state[4][HMT_BLOCK_WORDS]; } hmt_generators;

/* The parities of the heights in two runs. `upper` is NULL once they have met. */
typedef struct { uint64_t *lower, *upper; } hmt_runs;

/* Make `sweeps` sweeps, and leave the runs and the generators where they end. */
hmt_status hmt_advance(hmt_instructions, const hmt_chain *, const hmt_odds *, hmt_generators *,
                       hmt_runs, size_t sweeps);

/* These need bitmaps on a cache line, and runs with a margin of a row and a block each side. */
void hmt_advance_avx2(const hmt_chain *, const hmt_odds *, hmt_generators *, hmt_runs, size_t);
void hmt_advance_avx512(const hmt_chain *, const hmt_odds *, hmt_generators *, hmt_runs, size_t);

#endif
