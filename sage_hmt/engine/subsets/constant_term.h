/* The constant term in all lanes of a batch, one group after another. */
#ifndef HMT_SUBSETS_CONSTANT_TERM_H
#define HMT_SUBSETS_CONSTANT_TERM_H

#include "step.h"

ROUTINE hmt_status constant_term(const group *g, series *s, workspace *space)
{
    const hmt_subset_step *step = space->plan->steps, *end = step + space->plan->length;
    open_series(s, g, space->plan);
    space->states[0] = s->r.one; /* the state without holes */
    for (; step < end; step++) {
        fill_table(space->table, step, space->plan->factors + step->first_factor, g, s);
        if (take_step(step, space, s->r) == HMT_STOPPED)
            return HMT_STOPPED;
        if (step->output >= 0)
            put(g, step->output, from_ring(space->states[step->target], &s->r));
    }
    return HMT_OK;
}

ROUTINE size_t longest_messages(const hmt_subset_plan *plan, ranking *r)
{
    size_t longest = 0, starts[MOST_HOLES];
    for (const hmt_subset_step *step = plan->steps; step < plan->steps + plan->length; step++) {
        rank_states(r, step->holes, plan);
        size_t length = place_messages(starts, r, step, plan);
        longest = length > longest ? length : longest;
    }
    return longest;
}

ROUTINE hmt_status constant_terms(const hmt_batch *batch, const hmt_subset_plan *plan)
{
    const size_t m = plan->variables, table = 2 * m * m;
    if (m > HMT_MOST_VARIABLES || plan->terms > 2 * plan->variables || !plan->length)
        return HMT_BAD_INPUT;
    workspace space = {.plan = plan, .stop = batch->stop};
    size_t vectors = size_sum(plan->states, longest_messages(plan, &space.new));
    vec *memory = hmt_allocate(size_sum(2 * table, vectors), sizeof(vec));
    if (!memory)
        return HMT_NO_MEMORY;
    series s = {.powers = memory};
    space.table = memory + table;
    space.states = space.table + table;
    space.messages = space.states + plan->states;

    hmt_status status = HMT_OK;
    for (size_t first = 0; status == HMT_OK && first < batch->lanes; first += HMT_LANES) {
        group g = open_group(batch, first);
        space.lanes = lane_index(&g, HMT_LANES - 1) - first + 1;
        status = constant_term(&g, &s, &space);
    }
    hmt_release(memory);
    return status;
}

#endif
