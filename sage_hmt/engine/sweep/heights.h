/* Tally a line by the height at each node.

   The weight of the configurations through a state is the weight behind it times the weight
   ahead of it. Leaf blocks of one height are laid out alike, so they are added up first, and
   only their sum is taken apart further. */
#ifndef HMT_HEIGHTS_H
#define HMT_HEIGHTS_H

#include "cross.h"

/* Montgomery's a b / 2^32, which is cheaper than multiply(). A tally is mended at the end. */
INLINE vec shrunk_product(vec a, vec b, vec p, vec inverse_of_p)
{
    return subtract(high_product(a, b), high_product(a * b * inverse_of_p, p), p);
}

INLINE vec mended(vec tally, const field *f) { return times(tally, f->word, f->p); }

typedef struct {
    const crossing *c;
    const line *l;
    const vec *behind, *ahead;
    vec *table;  /* by node and height */
    vec *leaves; /* TABLE_SIZE states */
} height_tally;

INLINE vec enter_in_table(const height_tally *t, int node, int k, vec weight)
{
    vec *entry = t->table + table_index(t->l, node, k);
    *entry = add(*entry, weight, t->c->w.f.p);
    return weight;
}

/* Tally the nodes from the leaf up within a block, and return its weight. */
ROUTINE vec tally_block(const height_tally *t, int node, int k, size_t at)
{
    const line *l = t->l;
    const vec p = t->c->w.f.p, inverse_of_p = -t->c->w.f.minus_inverse;
    size_t size = paths(l, node, k);
    if (!size || is_stopped(t->c->stop))
        return ZERO;
    if (node > l->leaf) {
        vec level = tally_block(t, node - 1, k, at);
        vec rising = tally_block(t, node - 1, k - 1, at + paths(l, node - 1, k));
        return enter_in_table(t, node, k, add(level, rising, p));
    }
    const vec *behind = t->behind + at, *ahead = t->ahead + at;
    vec sum = ZERO, *leaf = t->leaves + paths_below(l, node, k);
    for (size_t i = 0; i < size; i++) {
        vec weight = shrunk_product(behind[i], ahead[i], p, inverse_of_p);
        leaf[i] = add(leaf[i], weight, p);
        sum = add(sum, weight, p);
    }
    return enter_in_table(t, node, k, sum);
}

/* The same for the nodes below the leaf, within the sum of the leaf blocks. */
ROUTINE vec tally_leaves(const height_tally *t, int node, int k, size_t at)
{
    if (!paths(t->l, node, k))
        return ZERO;
    vec weight = t->leaves[at];
    if (node > 0)
        weight = add(tally_leaves(t, node - 1, k, at),
                     tally_leaves(t, node - 1, k - 1, at + paths(t->l, node - 1, k)), t->c->w.f.p);
    return node < t->l->leaf ? enter_in_table(t, node, k, weight) : weight;
}

ROUTINE void tally_heights(const height_tally *t)
{
    const line *l = t->l;
    clear_states(t->c, t->table, (l->top + 1) * l->stride);
    clear_states(t->c, t->leaves, paths_at(l, l->leaf));
    for (int k = lowest(l, l->top); k <= highest(l, l->top); k++)
        tally_block(t, l->top, k, paths_below(l, l->top, k));
    for (int k = lowest(l, l->leaf); k <= highest(l, l->leaf); k++)
        tally_leaves(t, l->leaf, k, paths_below(l, l->leaf, k));
}

ROUTINE vec probed_heights(const height_tally *t, hmt_probe probe)
{
    const field *f = &t->c->w.f;
    vec at_least = ZERO, sum = ZERO;
    for (int k = highest(t->l, probe.place); k > probe.least; k--) {
        if (k >= lowest(t->l, probe.place))
            at_least = add(at_least, t->table[table_index(t->l, probe.place, k)], f->p);
        if (k <= probe.greatest)
            sum = add(sum, at_least, f->p);
    }
    return mended(sum, f);
}

#endif
