/* One step: from the vector of the states with r - 1 holes to that of the states with r holes.

   A hole is an exponent that a state lacks, so to raise an exponent is to lower a hole. One pass
   visits the new states, in decreasing lexicographic order of their holes h_0 < h_1 < .... For each
   it forms the w_i as sums of products. Then, from the highest hole to the lowest, it adds the
   w_(i+1) of the earlier state in which that hole is one higher.

   Only the messages of low holes wait long, and those are short: w_i matters only if i exponents
   lie below the hole. So the messages need about as much memory as one vector. */
#ifndef HMT_SUBSETS_STEP_H
#define HMT_SUBSETS_STEP_H

#include "tables.h"
#include "state.h"

enum { MOST_HOLES = HMT_MOST_VARIABLES, STATES_PER_REPORT = 1 << 12 };

/* later[t][h] counts the choices of the holes from t on with h_t > h. The rank of a state, which is
   its place in the order and in its vector, is the sum of later[t][h_t]. */
typedef struct {
    int64_t later[MOST_HOLES + 1][MOST_HOLES], states;
} ranking;

INLINE void rank_states(ranking *r, int holes, const hmt_subset_plan *plan)
{
    const int m = plan->variables;
    r->states = 1;
    for (int h = 0; h < m; h++)
        r->later[holes][h] = 1;
    for (int t = holes - 1; t >= 0; t--) {
        r->states = 0;
        for (int h = m - 1; h >= 0; h--) {
            r->later[t][h] = r->states;
            r->states += h <= plan->limits[t] ? r->later[t + 1][h] : 0;
        }
    }
}

/* The messages for a hole that moves down to a begin at starts[a], in the order of the holes above
   it. Return how long they are in all. */
ROUTINE size_t place_messages(size_t *starts, const ranking *r, const hmt_subset_step *step,
                              const hmt_subset_plan *plan)
{
    starts[0] = 0;
    for (int a = 0; a < step->top; a++) {
        size_t longest = 0;
        for (int t = 0; t <= a && t < step->holes; t++) {
            size_t length = a < plan->limits[t] ? r->later[t + 1][a + 1] * (a - t + 1) : 0;
            longest = length > longest ? length : longest;
        }
        starts[a + 1] = starts[a] + longest;
    }
    return starts[step->top];
}

typedef struct {
    const hmt_subset_plan *plan;
    const hmt_flag *stop;
    size_t lanes; /* those of the group that belong to the batch */
    vec *table, *states, *messages;
    ranking old, new;
} workspace;

/* What the lowest holes of a state decide. Most states share it with the one before. */
typedef struct {
    int hole;          /* the highest of them */
    int64_t rank;      /* their part of the new rank */
    int64_t old_rank;  /* their part of the old rank */
    int64_t old_index; /* the same if they stood one place earlier in the list of holes */
    const term *first_term;
    run *end_of_runs;
} prefix;

INLINE void report(const workspace *space, uint64_t states)
{
    __atomic_fetch_add(space->plan->done, states * space->lanes, __ATOMIC_RELAXED);
}

ROUTINE hmt_status take_step(const hmt_subset_step *step, workspace *space, const ring r)
{
    const int last = step->holes - 1, width = width_of(step);
    const int64_t *limits = space->plan->limits;
    const vec *source = space->states + step->source;
    vec *const messages = space->messages;
    size_t starts[MOST_HOLES];
    int highest[MOST_HOLES];
    term terms[MOST_HOLES];
    run runs[MOST_HOLES + 1];
    prefix prefixes[MOST_HOLES];
    recipe c = {
        .end_of_terms = terms + step->holes,
        .first_run = runs,
        .target = space->states + step->target,
        .is_added = step->is_added,
        .reduction = plan_reduction(r.f.p),
    };

    rank_states(&space->old, last, space->plan);
    rank_states(&space->new, last + 1, space->plan);
    place_messages(starts, &space->new, step, space->plan);
    for (int t = last, h = step->top; t >= 0; t--, h--)
        highest[t] = h = h < limits[t] ? h : limits[t];
    if (!step->is_added && step->states < space->new.states)
        memset(c.target, 0, space->new.states * sizeof(vec));

    prefixes[0] = (prefix){.hole = -1, .first_term = terms, .end_of_runs = runs};
    int t = 0, h = highest[0];
    for (int64_t visited = 1;; visited++) {
        /* Put hole t at h, and the later ones as high as they go. */
        prefix here = prefixes[t];
        for (;; prefixes[++t] = here, h = highest[t]) {
            int64_t rank = here.rank + space->new.later[t][h];
            if (t) {
                here.old_index += space->old.later[t - 1][h];
                if (h > limits[t - 1]) /* without a lower hole, the state was never reached */
                    here.first_term = terms + t;
            }
            const vec *row = space->table + (2 * h + t % 2) * width; /* h - t smaller exponents */
            terms[t] = (term){source + (here.old_rank - here.old_index), row};
            if (here.hole + 1 < h) {
                ptrdiff_t out = h - t, in = t && here.hole < highest[t - 1] ? here.hole - t + 2 : 0;
                *here.end_of_runs++ = (run){
                    .sent = {messages + starts[h - 1] - rank * out, out},
                    .received = {messages + starts[in ? here.hole : 0] - here.rank * in, in},
                };
            }
            here.hole = h, here.rank = rank;
            if (t == last)
                break;
            here.old_rank += space->old.later[t][h];
        }
        ptrdiff_t used = h - last + 1;
        if (h < highest[last])
            *here.end_of_runs++ = (run){
                .sent = {messages, 0},
                .received = {messages + starts[h] - here.rank * used, used},
            };
        c.first_term = here.first_term, c.end_of_runs = here.end_of_runs;
        c.rank = here.rank, c.old_index = here.old_index;
        find_state(used, &c, &r);

        if (visited % STATES_PER_REPORT == 0 || visited == step->states) {
            report(space, (visited - 1) % STATES_PER_REPORT + 1);
            if (is_stopped(space->stop))
                return HMT_STOPPED;
            if (visited == step->states)
                return HMT_OK;
        }
        while (h == prefixes[t].hole + 1) /* find the highest hole that can go down */
            h = prefixes[t--].hole;
        h--;
    }
}

#endif
