/* Go back through a line, and find for each cell the weight of the configurations with a -1 there.

   That needs the forward weights, just before the cell, of the states that can take a -1 in it
   (the `b` of an operation), and a crossing cannot be undone. So the line is crossed again, and
   they are written on a tape, which the way back reads in reverse. A whole tape would hold each
   state about cells / 4 times. Therefore only the cells above the node `split` are taped at
   first, and each block at that node gets a short tape of its own when its turn comes. */
#ifndef HMT_MINUS_H
#define HMT_MINUS_H

#include "heights.h"

typedef struct {
    const crossing *c;
    const line *l;
    int split;
    vec *entered; /* the states before the line; each block at the split is used up in turn */
    vec *backward;
    vec *tape, *tape_end; /* the first free place, and the end of the tape */
    int has_overflowed;
    vec *table; /* by cell */
} minus_sums;

INLINE int must_end(const minus_sums *t) { return t->has_overflowed || is_stopped(t->c->stop); }

ROUTINE void record_leaf(minus_sums *t, int k, vec *block)
{
    const crossing *c = t->c;
    const weighing w = c->w;
    const uint32_t *range = c->first + k - lowest(t->l, t->l->leaf);
    const leaf_operation *o = c->table + range[0], *end = c->table + range[1];
    vec *tape = t->tape;
    if (end - o > t->tape_end - tape) {
        t->has_overflowed = 1;
        return;
    }
    for (; o < end; o++) {
        if (o->kind != SCALE)
            *tape++ = block[o->b];
        if (__builtin_expect(o->kind == BUTTERFLY, 1))
            butterfly(block + o->a, block + o->b, w.Q, w.f.p, w.q_is_one);
        else
            operate(block + o->a, block + o->b, o->kind, o->code, FORWARD, &c->w);
    }
    t->tape = tape;
}

/* Cross a block like cross_block(), and tape the cells above the node `floor`. */
ROUTINE void record(minus_sums *t, int node, int k, vec *block, int floor)
{
    const line *l = t->l;
    if (node < 2 || !paths(l, node, k) || must_end(t))
        return;
    if (node == floor) {
        cross_block(t->c, l, node, k, block, FORWARD);
        return;
    }
    if (node == l->leaf) {
        record_leaf(t, k, block);
        return;
    }
    record(t, node - 1, k, block, floor);
    record(t, node - 1, k - 1, block + paths(l, node - 1, k), floor);
    operation list[MOST_OPERATIONS], *end = cell_operations(l, node, k, list);
    for (const operation *o = list; o < end; o++) {
        if (o->kind != SCALE) {
            if (o->length > (size_t)(t->tape_end - t->tape)) {
                t->has_overflowed = 1;
                return;
            }
            copy_states(t->c, t->tape, block + o->b, o->length);
            t->tape += o->length;
        }
        run_operation(t->c, *o, block, FORWARD);
    }
}

ROUTINE void replay_leaf(minus_sums *t, int k, vec *block)
{
    const crossing *c = t->c;
    const weighing w = c->w;
    const vec p = w.f.p, inverse_of_p = -w.f.minus_inverse;
    const uint32_t *range = c->first + k - lowest(t->l, t->l->leaf);
    vec *tape = t->tape;
    for (size_t first = range[0], i = range[1]; i > first;) {
        int cell = c->cell_of[i - 1];
        vec sum = t->table[cell];
        for (; i > first && c->cell_of[i - 1] == cell; i--) {
            const leaf_operation *o = c->table + i - 1;
            if (o->kind != SCALE)
                sum = add(sum, montgomery_product(*--tape, block[o->b], p, inverse_of_p), p);
            if (__builtin_expect(o->kind == BUTTERFLY, 1))
                butterfly(block + o->a, block + o->b, w.Q, p, w.q_is_one);
            else
                operate(block + o->a, block + o->b, o->kind, o->code, BACKWARD, &c->w);
        }
        t->table[cell] = sum;
    }
    t->tape = tape;
}

ROUTINE void replay_operation(minus_sums *t, operation o, int cell, vec *block)
{
    if (o.kind != SCALE) {
        const vec p = t->c->w.f.p, inverse_of_p = -t->c->w.f.minus_inverse;
        const vec *forward = t->tape -= o.length, *backward = block + o.b;
        vec sum = t->table[cell];
        for (size_t done = 0; done < o.length && !must_end(t); done += CHUNK)
            for (size_t i = done, end = chunk_end(done, o.length); i < end; i++)
                sum = add(sum, montgomery_product(forward[i], backward[i], p, inverse_of_p), p);
        t->table[cell] = sum;
    }
    run_operation(t->c, o, block, BACKWARD);
}

/* Go back through the block of `backward` at position `at`, in the reverse order of record(). */
ROUTINE void replay(minus_sums *t, int node, int k, size_t at)
{
    const line *l = t->l;
    if (node == t->split)
        record(t, node, k, t->entered + at, 0);
    if (node < 2 || !paths(l, node, k) || must_end(t))
        return;
    if (node == l->leaf) {
        replay_leaf(t, k, t->backward + at);
        return;
    }
    operation list[MOST_OPERATIONS], *end = cell_operations(l, node, k, list);
    for (const operation *o = list; o < end; o++)
        replay_operation(t, *o, node - 2, t->backward + at);
    replay(t, node - 1, k - 1, at + paths(l, node - 1, k));
    replay(t, node - 1, k, at);
}

/* The leaf is tabulated, and not above the split. `scratch` can hold the line's states. */
ROUTINE void sum_minus(minus_sums *t, vec *scratch)
{
    const line *l = t->l;
    clear_states(t->c, t->table, l->plan.cells);
    for (int k = lowest(l, l->top); k <= highest(l, l->top); k++) {
        size_t at = paths_below(l, l->top, k);
        if (t->split < l->top) {
            copy_states(t->c, scratch, t->entered + at, paths(l, l->top, k));
            record(t, l->top, k, scratch, t->split);
        }
        replay(t, l->top, k, at);
    }
}

ROUTINE vec minus_marginal(const minus_sums *t, hmt_marginal marginal)
{
    int weight = weight_of(t->l->plan.weights[marginal.place], MINUS);
    return weigh(rescaled(t->table[marginal.place], &t->c->w.f), weight, &t->c->w);
}

#endif
