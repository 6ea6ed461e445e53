/* Random bits in vectors, and the move that they ask of each node.

   A fair coin proposes up or down. A random number, compared with fixed thresholds, then keeps,
   reverses or drops a move that loses weight. _odds.py chooses the thresholds.

   A file that defines USE_AVX2 or USE_AVX512 first gets routines for that instruction set. */
#ifndef HMT_SAMPLING_COINS_H
#define HMT_SAMPLING_COINS_H

#include <string.h>

#include "entry.h"

#if defined(USE_AVX512)
#define ROUTINE static __attribute__((target("avx512f,avx512bw,avx512dq,avx512vl")))
enum { VECTOR_WORDS = 8 };
#elif defined(USE_AVX2)
#define ROUTINE static __attribute__((target("avx2")))
enum { VECTOR_WORDS = 4 };
#else
#define ROUTINE static
enum { VECTOR_WORDS = 2 };
#endif
#define INLINE ROUTINE inline __attribute__((always_inline))

/* One bit for each of 128, 256 or 512 nodes. */
typedef uint64_t bits __attribute__((vector_size(8 * VECTOR_WORDS)));

INLINE bits load(const uint64_t *words)
{
    bits value;
    memcpy(&value, words, sizeof value);
    return value;
}

INLINE void store(uint64_t *words, bits value) { memcpy(words, &value, sizeof value); }

INLINE bits spread(uint64_t word) { return (bits){0} + word; }

INLINE bits pick(bits condition, bits yes, bits no) { return no ^ (condition & (yes ^ no)); }

INLINE bits majority(bits a, bits b, bits c) { return pick(a ^ b, c, a); }

INLINE bits rotated(bits words, int places) { return words << places | words >> (64 - places); }

/* The generators of the words `lane` and following of each block. */
typedef struct { bits a, b, c, d; } generator;

INLINE generator take_generator(const hmt_generators *all, size_t lane)
{
    return (generator){load(all->state[0] + lane), load(all->state[1] + lane),
                       load(all->state[2] + lane), load(all->state[3] + lane)};
}

INLINE void return_generator(hmt_generators *all, size_t lane, generator g)
{
    store(all->state[0] + lane, g.a);
    store(all->state[1] + lane, g.b);
    store(all->state[2] + lane, g.c);
    store(all->state[3] + lane, g.d);
}

/* Blackman and Vigna's xoshiro256++. */
INLINE bits random_bits(generator *g)
{
    bits a = g->a, b = g->b, c = g->c ^ a, d = g->d ^ b;
    bits result = rotated(a + g->d, 23) + a;
    *g = (generator){a ^ d, b ^ c, c ^ b << 17, rotated(d, 45)};
    return result;
}

/* For each node: a fair coin, and whether a random number is beyond each threshold. */
typedef struct {
    bits up;
    bits keep_one, keep_two, reverse_one, reverse_two;
    bits veto_gain, veto_loss;
} coins;

/* A number is compared digit by digit from the least: a later digit overrules unless it ties. */
INLINE coins toss(generator *g, hmt_odds odds)
{
    coins c = {.up = random_bits(g)};
    for (size_t k = 0; k < odds.q_digits; k++) {
        bits digit = random_bits(g);
        c.keep_one = majority(~digit, spread(odds.q[k].keep_one), c.keep_one);
        c.keep_two = majority(~digit, spread(odds.q[k].keep_two), c.keep_two);
        c.reverse_one = majority(digit, spread(odds.q[k].reverse_one), c.reverse_one);
        c.reverse_two = majority(digit, spread(odds.q[k].reverse_two), c.reverse_two);
    }
    for (size_t k = 0; k < odds.p_digits; k++) {
        bits digit = random_bits(g);
        c.veto_gain = majority(digit, spread(odds.p[k].veto_gain), c.veto_gain);
        c.veto_loss = majority(digit, spread(odds.p[k].veto_loss), c.veto_loss);
    }
    return c;
}

/* One bit for each cell at a node. */
typedef struct { bits north_west, north_east, south_west, south_east; } corners;

typedef struct { bits is_made, up; } move;

/* `minus` marks the cells that hold a -1 of weight Q in one of the node's two positions: the
   higher for the north-east and south-west cell, the lower for the other two. */
INLINE move weighted_move(coins c, corners minus)
{
    /* Three cells against the coin mean that its move loses one -1, and four that it loses two. */
    bits p = minus.north_east ^ c.up, q = minus.south_west ^ c.up;
    bits r = ~minus.north_west ^ c.up, s = ~minus.south_east ^ c.up;
    bits loses = (p & q & (r | s)) | (r & s & (p | q)), loses_two = p & q & r & s;
    bits kept = ~loses | pick(loses_two, c.keep_two, c.keep_one);
    bits reversed = loses & pick(loses_two, c.reverse_two, c.reverse_one);
    return (move){kept | reversed, c.up ^ reversed};
}

#endif
