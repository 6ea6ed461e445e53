/* The steps of a trip, which plan.h describes. */
#ifndef HMT_TRIP_H
#define HMT_TRIP_H

#include "entry.h"
#include "minus.h"
#include "sweep.h"

typedef struct {
    sweeper s;
    const hmt_trip *trip;
    size_t next_lane;
    vec *memory;
    vec *store, *tape, *table, *leaves; /* its parts */
    vec *ahead; /* one more; it changes places with the sweeper's buffers */
} traveller;

ROUTINE void close_traveller(void *opened)
{
    traveller *t = opened;
    if (!t)
        return;
    close_sweeper(&t->s);
    hmt_release(t->memory);
    hmt_release(t);
}

ROUTINE void *open_traveller(const hmt_batch *batch, const hmt_plan *plan, const hmt_trip *trip)
{
    traveller *t = hmt_allocate(1, sizeof(traveller));
    if (!t)
        return NULL;
    size_t tape = size_sum(trip->tape, TABLE_SIZE); /* record_leaf() wants room to spare */
    size_t tables = size_sum(table_size(plan), TABLE_SIZE);
    size_t size = size_sum(size_sum(plan->states, trip->store), size_sum(tape, tables));
    t->memory = hmt_allocate(size, sizeof(vec));
    if (!open_sweeper(&t->s, batch, plan) || !t->memory) {
        close_traveller(t);
        return NULL;
    }
    t->trip = trip;
    t->next_lane = 0;
    t->ahead = t->memory;
    t->store = t->ahead + plan->states;
    t->tape = t->store + trip->store;
    t->table = t->tape + tape;
    t->leaves = t->table + table_size(plan);
    return t;
}

/* The states after a line in the store, or NULL if they do not fit there. */
ROUTINE vec *checkpoint(traveller *t, int number, size_t slot)
{
    size_t end = size_sum(slot, line_at(&t->s, number)->size);
    return end <= t->trip->store ? t->store + slot : NULL;
}

ROUTINE hmt_status turn(traveller *t, const hmt_step *step)
{
    clear_states(&t->s.c, t->ahead, line_at(&t->s, step->line)->size);
    return finish(&t->s, t->ahead);
}

/* Take the weights ahead from the start of a line to the end of the line before. */
ROUTINE void leave_line(traveller *t, int number)
{
    sweeper *s = &t->s;
    const line *old = line_at(s, number - 1), *new = line_at(s, number);
    exchange(&s->states, &t->ahead);
    if (new->plan.constants)
        skip_run(s, new, BACKWARD);
    move_on(s, old, new, s->states, BACKWARD);
    exchange(&s->states, &t->ahead);
}

ROUTINE hmt_status retreat_with_tally(traveller *t, const hmt_step *step)
{
    sweeper *s = &t->s;
    const vec *behind = checkpoint(t, step->line - 1, step->slot);
    line l = *line_at(s, step->line);
    if (!behind || l.plan.constants)
        return HMT_BAD_INPUT;
    if (l.leaf > step->split)
        l.leaf = step->split;
    hand_over(&s->h, line_at(s, step->line - 1), &l, behind, s->states, FORWARD);
    tabulate_leaf(&s->c, &l);
    minus_tally tally = {
        .c = &s->c, .l = &l, .split = step->split, .entered = s->states, .ahead = t->ahead,
        .tape = t->tape, .tape_end = t->table, .table = t->table};
    tally_minus(&tally, s->spare);
    if (tally.has_overflowed)
        return HMT_BAD_INPUT;
    for (size_t i = step->first_probe; i < step->first_probe + step->probes; i++)
        put(&s->g, 1 + i, probed_minus(&tally, t->trip->probes[i]));
    leave_line(t, step->line);
    return HMT_OK;
}

ROUTINE hmt_status use_checkpoint(traveller *t, const hmt_step *step)
{
    sweeper *s = &t->s;
    const line *l = line_at(s, step->line);
    vec *saved = checkpoint(t, step->line, step->slot);
    if (!saved)
        return HMT_BAD_INPUT;
    if (step->action == HMT_SAVE) {
        copy_states(&s->c, saved, s->current, l->size);
    } else if (step->action == HMT_RESUME) {
        s->current = saved;
    } else {
        height_tally tally = {&s->c, l, saved, t->ahead, t->table, t->leaves};
        tally_heights(&tally);
        for (size_t i = step->first_probe; i < step->first_probe + step->probes; i++)
            put(&s->g, 1 + i, probed_heights(&tally, t->trip->probes[i]));
    }
    return HMT_OK;
}

ROUTINE hmt_status take_step(void *opened, const hmt_step *step)
{
    traveller *t = opened;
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
        cross(&s->c, line_at(s, step->line), t->ahead, BACKWARD);
        leave_line(t, step->line);
        break;
    case HMT_TALLY_MINUS:
        status = retreat_with_tally(t, step);
        break;
    case HMT_SAVE:
    case HMT_RESUME:
    case HMT_TALLY_HEIGHTS:
        status = use_checkpoint(t, step);
        break;
    }
    return is_stopped(s->c.stop) ? HMT_STOPPED : status;
}

#define SWEEP_VERSION {HMT_LANES, sweep, open_traveller, take_step, close_traveller}

#endif
