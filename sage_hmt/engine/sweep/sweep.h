/* The six-vertex sweep: go through the lines of a plan, once for each group of lanes. */
#ifndef HMT_SWEEP_H
#define HMT_SWEEP_H

#include "handover.h"
#include "total.h"

typedef struct {
    const hmt_batch *batch;
    const hmt_plan *plan;
    group g;
    crossing c;
    handover h;

    line lines[2]; /* the layout of a line with an even number, and of one with an odd number */
    int numbers[2];
    size_t *counts;

    vec *buffers;
    vec *states, *spare, *sum;     /* their parts; `sum` only if the plan has runs */
    const vec *current, *previous; /* the states after the latest two lines, wherever they are */
} sweeper;

static inline size_t table_size(const hmt_plan *plan)
{
    return size_product(plan->nodes, plan->heights);
}

/* Return whether there was memory. The sweeper must be closed in any case. */
ROUTINE int open_sweeper(sweeper *s, const hmt_batch *batch, const hmt_plan *plan)
{
    s->batch = batch;
    s->plan = plan;
    s->c.stop = batch->stop;
    s->h.c = &s->c;
    s->numbers[0] = s->numbers[1] = -1;
    s->counts = hmt_allocate(table_size(plan), 2 * sizeof(size_t));
    s->buffers = hmt_allocate(plan->states, (plan->has_runs ? 3 : 2) * sizeof(vec));
    if (!s->counts || !s->buffers)
        return 0;
    s->states = s->buffers;
    s->spare = s->states + plan->states;
    s->sum = s->spare + plan->states;
    return 1;
}

ROUTINE void close_sweeper(sweeper *s)
{
    hmt_release(s->counts);
    hmt_release(s->buffers);
}

/* The layout of a line. It lasts while only that line and one neighbour are asked for. */
ROUTINE const line *line_at(sweeper *s, int number)
{
    int parity = number % 2;
    if (s->numbers[parity] != number) {
        size_t *counts = s->counts + parity * table_size(s->plan);
        lay_out(&s->lines[parity], &s->plan->lines[number], counts, s->plan->heights);
        s->numbers[parity] = number;
    }
    return &s->lines[parity];
}

static inline void exchange(vec **a, vec **b)
{
    vec *first = *a;
    *a = *b;
    *b = first;
}

ROUTINE void move_on(sweeper *s, const line *old, const line *new, const vec *source, direction way)
{
    hand_over(&s->h, old, new, source, s->spare, way);
    exchange(&s->states, &s->spare);
}

/* Replace the states v by the sum of c_i T^i v, where T crosses the line once. */
ROUTINE void skip_run(sweeper *s, const line *l, direction way)
{
    const field *f = &s->c.w.f;
    clear_states(&s->c, s->sum, l->size);
    for (size_t i = 0; i < l->plan.constants && !is_stopped(s->c.stop); i++) {
        if (i > 0 && way == FORWARD) {
            cross(&s->c, l, s->states, way);
            move_on(s, l, l, s->states, way);
        } else if (i > 0) {
            move_on(s, l, l, s->states, way);
            cross(&s->c, l, s->states, way);
        }
        factor coefficient = prepare(constant(&s->g, l->plan.first_constant + i), f);
        add_multiple(s->sum, s->states, l->size, coefficient, f->p);
    }
    exchange(&s->states, &s->sum);
}

/* Begin at line 0 with the group of lanes from `first` on. */
ROUTINE void start_group(sweeper *s, size_t first)
{
    group g = s->g = open_group(s->batch, first);
    factor *monomials = s->c.monomials;
    for (int m = 0; m < s->plan->monomial_count; m++) {
        vec product = ONE;
        for (int k = 0; s->plan->monomials[m] >> k; k++)
            if (s->plan->monomials[m] >> k & 1)
                product = multiply(product, variable(&g, k), &g.f);
        monomials[m] = prepare(product, &g.f);
    }
    s->c.w = (weighing){g.f, monomials[0], monomials, all_zero(monomials[0].value - ONE)};
    s->states[0] = ONE;
    s->current = s->states;
}

ROUTINE hmt_status advance(sweeper *s, int number)
{
    const line *old = line_at(s, number - 1), *new = line_at(s, number);
    if (new->size > s->plan->states || abs(new->plan.start - old->plan.start) > 1)
        return HMT_BAD_INPUT;
    move_on(s, old, new, s->current, FORWARD);
    if (new->plan.constants)
        skip_run(s, new, FORWARD);
    cross(&s->c, new, s->states, FORWARD);
    s->previous = s->current;
    s->current = s->states;
    return is_stopped(s->c.stop) ? HMT_STOPPED : HMT_OK;
}

/* Write the total as output 0, just after the last line. `factors` is NULL, or zeros that become
   the factor of each state in the total. */
ROUTINE hmt_status finish(sweeper *s, vec *factors)
{
    int last = s->plan->length - 1;
    ending e = {&s->c, line_at(s, last), line_at(s, last - 1), s->current, s->previous, factors};
    put(&s->g, 0, s->plan->is_mirrored ? mirrored_total(&e) : plain_total(&e));
    return is_stopped(s->c.stop) ? HMT_STOPPED : HMT_OK;
}

ROUTINE hmt_status sweep_group(sweeper *s, size_t first)
{
    start_group(s, first);
    for (int number = 1; number < s->plan->length; number++) {
        hmt_status status = advance(s, number);
        if (status != HMT_OK)
            return status;
    }
    return finish(s, NULL);
}

ROUTINE hmt_status sweep(const hmt_batch *batch, const hmt_plan *plan)
{
    sweeper *s = hmt_allocate(1, sizeof(sweeper));
    if (!s)
        return HMT_NO_MEMORY;
    hmt_status status = open_sweeper(s, batch, plan) ? HMT_OK : HMT_NO_MEMORY;
    for (size_t first = 0; status == HMT_OK && first < batch->lanes; first += HMT_LANES)
        status = sweep_group(s, first);
    close_sweeper(s);
    hmt_release(s);
    return status;
}

#endif
