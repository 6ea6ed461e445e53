/* Where each state of a line sits in memory. _plan.py describes lines and writes the plan.

   A state is a path over the nodes 0..cells+1 that rises by 0 or 1 at each step and keeps
   within a band. The paths that reach height k at a node form one block: first those that
   arrive level, then those that arrive rising. */
#ifndef HMT_LAYOUT_H
#define HMT_LAYOUT_H

#include "native/kernel.h"

typedef struct {
    int start, cells, terms;
    const int32_t *low, *high;           /* the band, cells + 2 nodes */
    const int32_t *kept_low, *kept_high; /* heights allowed once crossed, cells + 1 nodes */
    const int32_t *weights;              /* one code for each cell */
    const int32_t *end;
    size_t *counts, stride, size;
    int leaf; /* blocks at this node are small and many, so their steps are tabulated */
} line;

enum { TABLE_SIZE = 8192 };

static inline size_t paths(const line *l, int node, int k)
{
    if (k < l->low[node] || k > l->high[node])
        return 0;
    return l->counts[node * l->stride + k - l->low[node]];
}

static inline int is_kept(const line *l, int node, int k)
{
    return l->kept_low[node] <= k && k <= l->kept_high[node];
}

static inline size_t paths_at(const line *l, int node)
{
    size_t total = 0;
    for (int k = l->low[node]; k <= l->high[node]; k++)
        total += paths(l, node, k);
    return total;
}

/* `counts` has room for `stride` heights at each node. */
static inline void read_line(line *l, const int32_t *plan, size_t *counts, size_t stride)
{
    int cells = plan[1];
    *l = (line){.start = plan[0], .cells = cells, .terms = plan[2], .low = plan + 3,
                .counts = counts, .stride = stride};
    l->high = l->low + cells + 2;
    l->kept_low = l->high + cells + 2;
    l->kept_high = l->kept_low + cells + 1;
    l->weights = l->kept_high + cells + 1;
    l->end = l->weights + cells;
    for (int node = 0; node <= cells + 1; node++)
        for (int k = l->low[node]; k <= l->high[node]; k++)
            counts[node * stride + k - l->low[node]] =
                node ? paths(l, node - 1, k) + paths(l, node - 1, k - 1) : 1;
    l->size = paths_at(l, cells + 1);
    while (l->leaf < cells) {
        size_t states = paths_at(l, l->leaf + 1);
        if (states * (l->leaf + 1) > TABLE_SIZE || 8 * states > l->size)
            break;
        l->leaf++;
    }
}

#endif
