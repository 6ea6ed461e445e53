/* Pass the states of a crossed line on to the next line, or back.

   The two lines share a stretch of nodes. Heights outside it are summed over on the old
   line and take every value on the new one. On the new line, a shared node is one place
   further along and one higher. */
#ifndef HMT_HANDOVER_H
#define HMT_HANDOVER_H

#include "cross.h"

typedef struct { uint16_t from, to; } move;

typedef struct {
    const line *old, *new;
    int bottom, top, shift, leaf; /* nodes of the old line; add `shift` for the new one */
    direction way;
    const vec *source;
    vec *target;
    const crossing *c;
    move *recording, moves[TABLE_SIZE];
    uint32_t first_move[TABLE_SIZE + 2];
} handover;

/* A position on each of the two lines. */
typedef struct { size_t old, new; } junction;

static inline size_t source_of(const handover *h, junction at)
{
    return h->way == FORWARD ? at.old : at.new;
}

static inline size_t target_of(const handover *h, junction at)
{
    return h->way == FORWARD ? at.new : at.old;
}

/* Add the shared block (node, k) to the target, or record the moves that would. */
ROUTINE void pass_block(handover *h, int node, int k, junction at)
{
    size_t olds = paths(h->old, node, k), news = paths(h->new, node + h->shift, k + 1);
    if (!olds || !news || !is_kept(h->old, node, k) || is_stopped(h->c->stop))
        return;
    const vec p = h->c->w.f.p;
    if (node == h->leaf && !h->recording) {
        const vec *source = h->source + source_of(h, at);
        vec *target = h->target + target_of(h, at);
        const uint32_t *range = h->first_move + k - lowest(h->old, node);
        for (const move *m = h->moves + range[0], *end = h->moves + range[1]; m < end; m++)
            target[m->to] = add(target[m->to], source[m->from], p);
    } else if (node > h->bottom) {
        junction rising = {at.old + paths(h->old, node - 1, k),
                       at.new + paths(h->new, node - 1 + h->shift, k + 1)};
        pass_block(h, node - 1, k, at);
        pass_block(h, node - 1, k - 1, rising);
    } else {
        for (size_t i = 0; i < olds; i++)
            for (size_t j = 0; j < news; j++) {
                junction pair = {at.old + i, at.new + j};
                size_t from = source_of(h, pair), to = target_of(h, pair);
                if (h->recording)
                    *h->recording++ = (move){from, to};
                else
                    h->target[to] = add(h->target[to], h->source[from], p);
            }
    }
}

/* Visit the new line's blocks that continue the old block (top, old_k). */
ROUTINE void descend_new(handover *h, int node, int k, int old_k, junction at)
{
    if (!paths(h->new, node, k))
        return;
    if (node > h->top + h->shift) {
        descend_new(h, node - 1, k, old_k, at);
        at.new += paths(h->new, node - 1, k);
        descend_new(h, node - 1, k - 1, old_k, at);
    } else if (k == old_k + 1) {
        pass_block(h, h->top, old_k, at);
    }
}

ROUTINE void descend_old(handover *h, int node, int k, size_t position)
{
    if (!paths(h->old, node, k))
        return;
    if (node > h->top) {
        descend_old(h, node - 1, k, position);
        descend_old(h, node - 1, k - 1, position + paths(h->old, node - 1, k));
        return;
    }
    const line *new = h->new;
    for (int j = lowest(new, new->top); j <= highest(new, new->top); j++)
        descend_new(h, new->top, j, k, (junction){position, paths_below(new, new->top, j)});
}

ROUTINE void tabulate_moves(handover *h)
{
    const line *old = h->old;
    /* A shared path has at most 2 old and 4 new states, as lines start at most one node apart;
       an eighth of the table is therefore safe. */
    for (h->leaf = old->leaf < h->top ? old->leaf : h->top; h->leaf > h->bottom; h->leaf--)
        if (paths_at(old, h->leaf) <= TABLE_SIZE / 8
            && paths_at(h->new, h->leaf + h->shift) <= UINT16_MAX)
            break;
    if (h->leaf <= h->bottom) {
        h->leaf = -1;
        return;
    }
    h->recording = h->moves;
    h->first_move[0] = 0;
    for (int k = lowest(old, h->leaf); k <= highest(old, h->leaf); k++) {
        pass_block(h, h->leaf, k, (junction){0, 0});
        h->first_move[k - lowest(old, h->leaf) + 1] = h->recording - h->moves;
    }
    h->recording = NULL;
}

/* Forward, the source is on the old line and the target on the new one; backward, the reverse. */
ROUTINE void hand_over(handover *h, const line *old, const line *new, const vec *source,
                       vec *target, direction way)
{
    int offset = new->plan.start - old->plan.start, reach = offset + new->plan.cells;
    h->old = old;
    h->new = new;
    h->way = way;
    h->source = source;
    h->target = target;
    h->shift = 1 - offset;
    h->bottom = offset > 0 ? offset : 0;
    h->top = reach < old->plan.cells ? reach : old->plan.cells;
    h->recording = NULL;
    tabulate_moves(h);
    clear_states(h->c, target, way == FORWARD ? new->size : old->size);
    for (int k = lowest(old, old->top); k <= highest(old, old->top); k++)
        descend_old(h, old->top, k, paths_below(old, old->top, k));
}

#endif
