/* Where each state of a line sits in memory.

   The paths that reach height k at a node form one block: first those that arrive level, then
   those that arrive rising. So all blocks of the same node and height are laid out alike. */
#ifndef HMT_LAYOUT_H
#define HMT_LAYOUT_H

#include "plan.h"

typedef struct {
    hmt_line plan;
    size_t *counts, stride; /* of the paths to each node and height */
    size_t size;
    int top;  /* the last node */
    int leaf; /* blocks at this node are small and many, so their steps are tabulated */
} line;

enum { TABLE_SIZE = 8192 };

static inline int lowest(const line *l, int node) { return l->plan.low[node]; }
static inline int highest(const line *l, int node) { return l->plan.high[node]; }

/* The position of a node and a height in a table like `counts`. */
static inline size_t table_index(const line *l, int node, int k)
{
    return node * l->stride + k - lowest(l, node);
}

static inline size_t paths(const line *l, int node, int k)
{
    if (k < lowest(l, node) || k > highest(l, node))
        return 0;
    return l->counts[table_index(l, node, k)];
}

static inline int is_kept(const line *l, int node, int k)
{
    return l->plan.kept_low[node] <= k && k <= l->plan.kept_high[node];
}

/* The number of paths that are lower than k at the node. */
static inline size_t paths_below(const line *l, int node, int k)
{
    size_t total = 0;
    for (int j = lowest(l, node); j < k; j++)
        total = size_sum(total, paths(l, node, j));
    return total;
}

static inline size_t paths_at(const line *l, int node)
{
    return paths_below(l, node, highest(l, node) + 1);
}

/* `counts` holds `stride` heights at each node. */
static inline void lay_out(line *l, const hmt_line *plan, size_t *counts, size_t stride)
{
    *l = (line){.plan = *plan, .counts = counts, .stride = stride, .top = plan->cells + 1};
    for (int node = 0; node <= l->top; node++)
        for (int k = lowest(l, node); k <= highest(l, node); k++)
            counts[table_index(l, node, k)] =
                node ? size_sum(paths(l, node - 1, k), paths(l, node - 1, k - 1)) : 1;
    l->size = paths_at(l, l->top);
    while (l->leaf < plan->cells) {
        size_t states = paths_at(l, l->leaf + 1);
        if (size_product(states, l->leaf + 1) > TABLE_SIZE || 8 * states > l->size)
            break;
        l->leaf++;
    }
}

#endif
