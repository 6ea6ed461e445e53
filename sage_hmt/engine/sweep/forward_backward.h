/* The forward-backward pass: a sweep to the last line and back, which finds marginals on the way.
   Python writes its schedule, and take_step() carries out one step of it. */
#ifndef HMT_FORWARD_BACKWARD_H
#define HMT_FORWARD_BACKWARD_H

#include "entry.h"
#include "minus.h"
#include "sweep.h"

typedef struct {
    sweeper s;
    const hmt_pass_schedule *schedule;
    size_t next_lane;
    vec *memory;
    vec *store, *tape, *table, *leaves; /* its parts */
    vec *backward; /* one more part; it changes places with the sweeper's buffers */
} pass_state;

ROUTINE void close_pass(void *opened)
{
    pass_state *t = opened;
    if (!t)
        return;
    close_sweeper(&t->s);
    hmt_release(t->memory);
    hmt_release(t);
}

ROUTINE void *open_pass(const hmt_batch *batch, const hmt_plan *plan,
                        const hmt_pass_schedule *schedule)
{
    pass_state *t = hmt_allocate(1, sizeof(pass_state));
    if (!t)
        return NULL;
    size_t tape = size_sum(schedule->tape, TABLE_SIZE); /* record_leaf() needs some spare space */
    size_t tables = size_sum(table_size(plan), TABLE_SIZE);
    size_t size = size_sum(size_sum(plan->states, schedule->store), size_sum(tape, tables));
    t->memory = hmt_allocate(size, sizeof(vec));
    if (!open_sweeper(&t->s, batch, plan) || !t->memory) {
        close_pass(t);
        return NULL;
    }
    t->schedule = schedule;
    t->next_lane = 0;
    t->backward = t->memory;
    t->store = t->backward + plan->states;
    t->tape = t->store + schedule->store;
    t->table = t->tape + tape;
    t->leaves = t->table + table_size(plan);
    return t;
}

/* The states after a line in the store, or NULL if they do not fit there. */
ROUTINE vec *snapshot(pass_state *t, int number, size_t slot)
{
    size_t end = size_sum(slot, line_at(&t->s, number)->size);
    return end <= t->schedule->store ? t->store + slot : NULL;
}

ROUTINE hmt_status turn(pass_state *t, const hmt_step *step)
{
    clear_states(&t->s.c, t->backward, line_at(&t->s, step->line)->size);
    return finish(&t->s, t->backward);
}

/* Take the backward weights from the start of a line to the end of the line before. */
ROUTINE void leave_line(pass_state *t, int number)
{
    sweeper *s = &t->s;
    const line *old = line_at(s, number - 1), *new = line_at(s, number);
    exchange(&s->states, &t->backward);
    if (new->plan.constants)
        skip_run(s, new, BACKWARD);
    move_on(s, old, new, s->states, BACKWARD);
    exchange(&s->states, &t->backward);
}

ROUTINE hmt_status retreat_with_marginals(pass_state *t, const hmt_step *step)
{
    sweeper *s = &t->s;
    const vec *forward = snapshot(t, step->line - 1, step->slot);
    line l = *line_at(s, step->line);
    if (!forward || l.plan.constants)
        return HMT_BAD_INPUT;
    if (l.leaf > step->split)
        l.leaf = step->split;
    hand_over(&s->h, line_at(s, step->line - 1), &l, forward, s->states, FORWARD);
    tabulate_leaf(&s->c, &l);
    minus_sums sums = {
        .c = &s->c, .l = &l, .split = step->split, .entered = s->states, .backward = t->backward,
        .tape = t->tape, .tape_end = t->table, .table = t->table};
    sum_minus(&sums, s->spare);
    if (sums.has_overflowed)
        return HMT_BAD_INPUT;
    for (size_t i = step->first_marginal; i < step->first_marginal + step->marginals; i++)
        put(&s->g, 1 + i, minus_marginal(&sums, t->schedule->marginals[i]));
    leave_line(t, step->line);
    return HMT_OK;
}

ROUTINE hmt_status use_snapshot(pass_state *t, const hmt_step *step)
{
    sweeper *s = &t->s;
    const line *l = line_at(s, step->line);
    vec *saved = snapshot(t, step->line, step->slot);
    if (!saved)
        return HMT_BAD_INPUT;
    if (step->action == HMT_SAVE) {
        copy_states(&s->c, saved, s->current, l->size);
    } else if (step->action == HMT_RESUME) {
        s->current = saved;
    } else {
        height_sums sums = {&s->c, l, saved, t->backward, t->table, t->leaves};
        sum_heights(&sums);
        for (size_t i = step->first_marginal; i < step->first_marginal + step->marginals; i++)
            put(&s->g, 1 + i, height_marginal(&sums, t->schedule->marginals[i]));
    }
    return HMT_OK;
}

ROUTINE hmt_status take_step(void *opened, const hmt_step *step)
{
    pass_state *t = opened;
    sweeper *s = &t->s;
    hmt_status status = HMT_OK;
    switch (step->action) {
    case HMT_START:
        start_group(s, t->next_lane);
        t->next_lane += HMT_LANES;
        break;
    case HMT_ADVANCE:
        status = advance(s, step->line);
        break;
    case HMT_TURN:
        status = turn(t, step);
        break;
    case HMT_RETREAT:
        cross(&s->c, line_at(s, step->line), t->backward, BACKWARD);
        leave_line(t, step->line);
        break;
    case HMT_MINUS_MARGINALS:
        status = retreat_with_marginals(t, step);
        break;
    case HMT_SAVE:
    case HMT_RESUME:
    case HMT_HEIGHT_MARGINALS:
        status = use_snapshot(t, step);
        break;
    }
    return is_stopped(s->c.stop) ? HMT_STOPPED : status;
}

#define SWEEP_VERSION {HMT_LANES, sweep, open_pass, take_step, close_pass}

#endif
