/* The partition function, from the states after the last line. */
#ifndef HMT_TOTAL_H
#define HMT_TOTAL_H

#include "cross.h"

typedef struct {
    const crossing *c;
    const line *last, *previous; /* the previous line matters only at a mirror */
    const vec *states, *previous_states;
    vec *factors; /* NULL, or zeros that become the factor of each state in the total */
} ending;

ROUTINE vec kept_total(const ending *e, int node, int k, size_t at)
{
    const line *l = e->last;
    if (!paths(l, node, k) || (node < l->top && !is_kept(l, node, k)) || is_stopped(e->c->stop))
        return ZERO;
    if (node > 0)
        return add(kept_total(e, node - 1, k, at),
                   kept_total(e, node - 1, k - 1, at + paths(l, node - 1, k)), e->c->w.f.p);
    if (e->factors)
        e->factors[at] = ONE;
    return e->states[at];
}

ROUTINE vec plain_total(const ending *e)
{
    const line *l = e->last;
    vec sum = ZERO;
    for (int k = lowest(l, l->top); k <= highest(l, l->top); k++)
        sum = add(sum, kept_total(e, l->top, k, paths_below(l, l->top, k)), e->c->w.f.p);
    return sum;
}

/* Pair the previous line's paths of height k, from position x, with their complements on the
   last line, from position y. A complement rises where the path is level. */
ROUTINE vec paired_total(const ending *e, int node, int k, size_t x, size_t y)
{
    const line *a = e->previous, *b = e->last;
    const field *f = &e->c->w.f;
    size_t size = paths(a, node, k);
    if (!size || !paths(b, node, node - k) || !is_kept(a, node, k) || is_stopped(e->c->stop))
        return ZERO;
    /* If the highest and the lowest path are kept, all are, and b has them in reverse order. */
    if (size <= CHUNK && is_kept(a, k, k) && is_kept(a, node - k, 0)) {
        vec sum = ZERO;
        for (size_t i = 0; i < size; i++) {
            vec partner = e->previous_states[x + size - 1 - i];
            sum = add(sum, multiply(e->states[y + i], partner, f), f->p);
            if (e->factors)
                e->factors[y + i] = partner;
        }
        return sum;
    }
    return add(paired_total(e, node - 1, k, x, y + paths(b, node - 1, node - k)),
               paired_total(e, node - 1, k - 1, x + paths(a, node - 1, k), y), f->p);
}

/* A row has a fixed number of entries, so its states after the crossing form one block. */
static inline size_t crossed_row(const line *l)
{
    int cells = l->plan.cells, top = lowest(l, l->top);
    return l->plan.kept_low[cells] < top ? paths(l, cells, top) : 0;
}

ROUTINE vec mirrored_total(const ending *e)
{
    const hmt_line *row = &e->previous->plan;
    return paired_total(e, row->cells, row->kept_low[row->cells], crossed_row(e->previous),
                        crossed_row(e->last));
}

#endif
