/* The marginals of the heights on a line: the weight of each height at each node.

   The weight of the configurations through a state is its forward weight times its backward
   weight. The small blocks of states at the leaf node are laid out alike for one height, so they
   are added up first, and only their sum is taken apart further. */
#ifndef HMT_HEIGHTS_H
#define HMT_HEIGHTS_H

#include "cross.h"

/* Montgomery's a b / 2^32, which is cheaper than multiply(). A sum is rescaled at the end. */
INLINE vec montgomery_product(vec a, vec b, vec p, vec inverse_of_p)
{
    return subtract(high_product(a, b), high_product(a * b * inverse_of_p, p), p);
}

INLINE vec rescaled(vec sum, const field *f) { return times(sum, f->word, f->p); }

typedef struct {
    const crossing *c;
    const line *l;
    const vec *forward, *backward;
    vec *table;  /* by node and height */
    vec *leaves; /* TABLE_SIZE states */
} height_sums;

INLINE vec enter_in_table(const height_sums *t, int node, int k, vec weight)
{
    vec *entry = t->table + table_index(t->l, node, k);
    *entry = add(*entry, weight, t->c->w.f.p);
    return weight;
}

/* Add a block to the table, for the nodes from the leaf up, and return its weight. */
ROUTINE vec sum_block(const height_sums *t, int node, int k, size_t at)
{
    const line *l = t->l;
    const vec p = t->c->w.f.p, inverse_of_p = -t->c->w.f.minus_inverse;
    size_t size = paths(l, node, k);
    if (!size || is_stopped(t->c->stop))
        return ZERO;
    if (node > l->leaf) {
        vec level = sum_block(t, node - 1, k, at);
        vec rising = sum_block(t, node - 1, k - 1, at + paths(l, node - 1, k));
        return enter_in_table(t, node, k, add(level, rising, p));
    }
    const vec *forward = t->forward + at, *backward = t->backward + at;
    vec sum = ZERO, *leaf = t->leaves + paths_below(l, node, k);
    for (size_t i = 0; i < size; i++) {
        vec weight = montgomery_product(forward[i], backward[i], p, inverse_of_p);
        leaf[i] = add(leaf[i], weight, p);
        sum = add(sum, weight, p);
    }
    return enter_in_table(t, node, k, sum);
}

/* The same for the nodes below the leaf, within the sum of the leaf blocks. */
ROUTINE vec sum_leaves(const height_sums *t, int node, int k, size_t at)
{
    if (!paths(t->l, node, k))
        return ZERO;
    vec weight = t->leaves[at];
    if (node > 0)
        weight = add(sum_leaves(t, node - 1, k, at),
                     sum_leaves(t, node - 1, k - 1, at + paths(t->l, node - 1, k)), t->c->w.f.p);
    return node < t->l->leaf ? enter_in_table(t, node, k, weight) : weight;
}

ROUTINE void sum_heights(const height_sums *t)
{
    const line *l = t->l;
    clear_states(t->c, t->table, (l->top + 1) * l->stride);
    clear_states(t->c, t->leaves, paths_at(l, l->leaf));
    for (int k = lowest(l, l->top); k <= highest(l, l->top); k++)
        sum_block(t, l->top, k, paths_below(l, l->top, k));
    for (int k = lowest(l, l->leaf); k <= highest(l, l->leaf); k++)
        sum_leaves(t, l->leaf, k, paths_below(l, l->leaf, k));
}

ROUTINE vec height_marginal(const height_sums *t, hmt_marginal marginal)
{
    const field *f = &t->c->w.f;
    vec at_least = ZERO, sum = ZERO;
    for (int k = highest(t->l, marginal.place); k > marginal.least; k--) {
        if (k >= lowest(t->l, marginal.place))
            at_least = add(at_least, t->table[table_index(t->l, marginal.place, k)], f->p);
        if (k <= marginal.greatest)
            sum = add(sum, at_least, f->p);
    }
    return rescaled(sum, f);
}

#endif
