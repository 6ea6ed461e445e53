/* Pass the states of a crossed line on to the next line.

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
    const vec *from;
    vec *to;
    const crossing *c;
    move *recording, moves[TABLE_SIZE];
    uint32_t first_move[TABLE_SIZE + 2];
} handover;

/* Add the shared block (node, k) to the new states, or record the moves that would. */
ROUTINE void pass_block(handover *h, int node, int k, size_t from, size_t to)
{
    size_t sources = paths(h->old, node, k), targets = paths(h->new, node + h->shift, k + 1);
    if (!sources || !targets || !is_kept(h->old, node, k) || is_stopped(h->c->stop))
        return;
    const vec p = h->c->f.p, *source = h->from + from;
    vec *target = h->to + to;
    if (node == h->leaf && !h->recording) {
        const uint32_t *range = h->first_move + k - h->old->low[node];
        for (const move *m = h->moves + range[0], *end = h->moves + range[1]; m < end; m++)
            target[m->to] = add(target[m->to], source[m->from], p);
    } else if (node > h->bottom) {
        pass_block(h, node - 1, k, from, to);
        pass_block(h, node - 1, k - 1, from + paths(h->old, node - 1, k),
                   to + paths(h->new, node - 1 + h->shift, k + 1));
    } else {
        for (size_t i = 0; i < sources; i++)
            for (size_t j = 0; j < targets; j++) {
                if (h->recording)
                    *h->recording++ = (move){from + i, to + j};
                else
                    target[j] = add(target[j], source[i], p);
            }
    }
}

/* Visit the new line's blocks that continue the old block (top, old_k). */
ROUTINE void descend_new(handover *h, int node, int k, size_t to, int old_k, size_t from)
{
    if (!paths(h->new, node, k))
        return;
    if (node > h->top + h->shift) {
        descend_new(h, node - 1, k, to, old_k, from);
        descend_new(h, node - 1, k - 1, to + paths(h->new, node - 1, k), old_k, from);
    } else if (k == old_k + 1) {
        pass_block(h, h->top, old_k, from, to);
    }
}

ROUTINE void descend_old(handover *h, int node, int k, size_t from)
{
    if (!paths(h->old, node, k))
        return;
    if (node > h->top) {
        descend_old(h, node - 1, k, from);
        descend_old(h, node - 1, k - 1, from + paths(h->old, node - 1, k));
        return;
    }
    size_t to = 0;
    for (int top = h->new->cells + 1, j = h->new->low[top]; j <= h->new->high[top]; j++) {
        descend_new(h, top, j, to, k, from);
        to += paths(h->new, top, j);
    }
}

ROUTINE void clear(const crossing *c, vec *states, size_t size)
{
    for (size_t done = 0; done < size && !is_stopped(c->stop); done += CHUNK)
        memset(states + done, 0, (size - done < CHUNK ? size - done : CHUNK) * sizeof(vec));
}

ROUTINE void tabulate_moves(handover *h)
{
    const line *old = h->old;
    /* A shared path has at most 2 sources and 4 targets, as _plan.py's lines start at most
       one node apart; an eighth of the table is therefore safe. */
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
    for (int k = old->low[h->leaf]; k <= old->high[h->leaf]; k++) {
        pass_block(h, h->leaf, k, 0, 0);
        h->first_move[k - old->low[h->leaf] + 1] = h->recording - h->moves;
    }
    h->recording = NULL;
}

ROUTINE void hand_over(handover *h, const line *old, const vec *from, const line *new, vec *to)
{
    int offset = new->start - old->start;
    h->old = old, h->new = new, h->from = from, h->to = to;
    h->shift = 1 - offset;
    h->bottom = offset > 0 ? offset : 0;
    h->top = offset + new->cells < old->cells ? offset + new->cells : old->cells;
    h->recording = NULL;
    tabulate_moves(h);
    clear(h->c, to, new->size);
    size_t position = 0;
    for (int top = old->cells + 1, k = old->low[top]; k <= old->high[top]; k++) {
        descend_old(h, top, k, position);
        position += paths(old, top, k);
    }
}

#endif
