/* The partition function, from the states after the last line. */
#ifndef HMT_TOTAL_H
#define HMT_TOTAL_H

#include "cross.h"

ROUTINE vec kept_total(const crossing *c, const line *l, int node, int k, const vec *block)
{
    if (!paths(l, node, k) || (node <= l->cells && !is_kept(l, node, k)))
        return ZERO;
    if (node == 0)
        return *block;
    return add(kept_total(c, l, node - 1, k, block),
               kept_total(c, l, node - 1, k - 1, block + paths(l, node - 1, k)), c->f.p);
}

ROUTINE vec total(const crossing *c, const line *l, const vec *states)
{
    vec sum = ZERO;
    for (int top = l->cells + 1, k = l->low[top]; k <= l->high[top]; k++) {
        sum = add(sum, kept_total(c, l, top, k, states), c->f.p);
        states += paths(l, top, k);
    }
    return sum;
}

/* Pair the paths of height k in x with their complements in y, which rise where they are level. */
ROUTINE vec paired_total(const crossing *c, int node, int k, const line *a, const vec *x,
                         const line *b, const vec *y)
{
    if (!paths(a, node, k) || !paths(b, node, node - k) || !is_kept(a, node, k) || is_stopped(c->stop))
        return ZERO;
    /* If the highest and the lowest path are kept, all are, and y has them in reverse order. */
    size_t size = paths(a, node, k);
    if (size <= CHUNK && is_kept(a, k, k) && is_kept(a, node - k, 0)) {
        vec sum = ZERO;
        for (size_t i = 0; i < size; i++)
            sum = add(sum, multiply(x[i], y[size - 1 - i], &c->f), c->f.p);
        return sum;
    }
    return add(paired_total(c, node - 1, k, a, x, b, y + paths(b, node - 1, node - k)),
               paired_total(c, node - 1, k - 1, a, x + paths(a, node - 1, k), b, y), c->f.p);
}

/* A row has a fixed number of entries, so its states after the crossing form one block. */
INLINE const vec *crossed_row(const line *l, const vec *states)
{
    int top = l->low[l->cells + 1];
    return states + (l->kept_low[l->cells] < top ? paths(l, l->cells, top) : 0);
}

ROUTINE vec mirrored_total(const crossing *c, const line *a, const vec *x, const line *b,
                           const vec *y)
{
    return paired_total(c, a->cells, a->kept_low[a->cells], a, crossed_row(a, x), b,
                        crossed_row(b, y));
}

#endif
