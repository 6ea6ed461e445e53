/* The six-vertex sweep: run a plan of _plan.py once for each group of lanes. */
#ifndef HMT_SWEEP_H
#define HMT_SWEEP_H

#include "handover.h"
#include "total.h"

typedef struct {
    crossing c;
    handover h;
    vec *states, *spare, *sum;
    size_t *counts[2], stride, capacity;
    int is_mirrored;
} sweeper;

ROUTINE void move_on(sweeper *s, const line *old, const line *new)
{
    vec *target = s->spare;
    hand_over(&s->h, old, s->states, new, target);
    s->spare = s->states;
    s->states = target;
}

/* Replace the states v by the sum of c_i T^i v, where T crosses the line once. */
ROUTINE void skip_ahead(sweeper *s, const line *l, const group *g, size_t first)
{
    clear(&s->c, s->sum, l->size);
    for (int i = 0; i < l->terms && !is_stopped(s->c.stop); i++) {
        if (i) {
            cross(&s->c, l, s->states);
            move_on(s, l, l);
        }
        factor coefficient = prepare(constant(g, first + i), &s->c.f);
        add_multiple(s->sum, s->states, l->size, coefficient, s->c.f.p);
    }
    vec *free_buffer = s->states;
    s->states = s->sum;
    s->sum = free_buffer;
}

ROUTINE hmt_status sweep_group(sweeper *s, const int32_t *plan, int length, const group *g)
{
    s->c.f = g->f;
    s->c.P = prepare(g->P, &g->f);
    s->c.Q = prepare(g->Q, &g->f);

    size_t used_constants = 0;
    line previous, old, new;
    read_line(&old, plan, s->counts[0], s->stride); /* the start: a single state */
    previous = old;
    s->states[0] = ONE;
    for (int index = 1; index < length; index++, previous = old, old = new) {
        read_line(&new, old.end, s->counts[index % 2], s->stride);
        if (new.size > s->capacity || abs(new.start - old.start) > 1)
            return HMT_BAD_INPUT;
        move_on(s, &old, &new);
        if (new.terms)
            skip_ahead(s, &new, g, used_constants);
        used_constants += new.terms;
        cross(&s->c, &new, s->states);
        if (is_stopped(s->c.stop))
            return HMT_STOPPED;
    }

    put(g, 0, s->is_mirrored ? mirrored_total(&s->c, &previous, s->spare, &old, s->states)
                             : total(&s->c, &old, s->states));
    return is_stopped(s->c.stop) ? HMT_STOPPED : HMT_OK;
}

/* The plan opens with: lines, most nodes, widest band, whether a line is skipped ahead, and
   whether it is mirrored. */
ROUTINE hmt_status sweep(const hmt_batch *batch, const int32_t *plan, size_t capacity)
{
    size_t table = size_product(plan[1], plan[2]);
    sweeper *s = hmt_allocate(1, sizeof(sweeper));
    size_t *counts = hmt_allocate(table, 2 * sizeof(size_t));
    vec *buffers = hmt_allocate(capacity, (plan[3] ? 3 : 2) * sizeof(vec));
    hmt_status status = s && counts && buffers ? HMT_OK : HMT_NO_MEMORY;
    if (status == HMT_OK) {
        s->c.stop = batch->stop;
        s->h.c = &s->c;
        s->states = buffers, s->spare = buffers + capacity, s->sum = buffers + 2 * capacity;
        s->counts[0] = counts, s->counts[1] = counts + table;
        s->stride = plan[2], s->capacity = capacity, s->is_mirrored = plan[4];
    }
    for (size_t first = 0; status == HMT_OK && first < batch->lanes; first += HMT_LANES) {
        group g = open_group(batch, first);
        status = sweep_group(s, plan + 5, plan[0], &g);
    }
    hmt_release(s), hmt_release(counts), hmt_release(buffers);
    return status;
}

#endif
