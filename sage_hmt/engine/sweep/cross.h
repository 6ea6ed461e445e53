/* Apply the cells of a line to its states, in place. Depth-first order keeps blocks in cache. */
#ifndef HMT_CROSS_H
#define HMT_CROSS_H

#include "cell.h"

enum { CHUNK = 1 << 16 }; /* vectors between two looks at the stop flag */

/* An operation on one pair of states of a leaf block. */
typedef struct { uint16_t a, b; uint32_t kind : 8, code : 24; } leaf_operation;

typedef struct {
    weighing w;
    factor monomials[HMT_MOST_MONOMIALS];
    const hmt_flag *stop;
    leaf_operation table[TABLE_SIZE];
    uint16_t cell_of[TABLE_SIZE];   /* for each operation of the table */
    uint32_t first[TABLE_SIZE + 2]; /* in the table, by height at the leaf node */
} crossing;

/* Append the operations of one cell within the block (node, k); return the table's length. */
static inline size_t tabulate_cell(crossing *c, size_t length, const line *l, int cell, int node,
                                   int k, size_t offset)
{
    if (!paths(l, node, k))
        return length;
    if (node > cell + 2) {
        length = tabulate_cell(c, length, l, cell, node - 1, k, offset);
        return tabulate_cell(c, length, l, cell, node - 1, k - 1, offset + paths(l, node - 1, k));
    }
    operation list[MOST_OPERATIONS], *end = cell_operations(l, node, k, list);
    for (const operation *o = list; o < end; o++)
        for (size_t i = offset; i < offset + o->length; i++) {
            c->cell_of[length] = cell;
            c->table[length++] = (leaf_operation){o->a + i, o->b + i, o->kind, o->code};
        }
    return length;
}

static inline void tabulate_leaf(crossing *c, const line *l)
{
    size_t length = 0;
    c->first[0] = 0;
    for (int k = lowest(l, l->leaf); l->leaf >= 2 && k <= highest(l, l->leaf); k++) {
        for (int cell = 0; cell + 2 <= l->leaf; cell++)
            length = tabulate_cell(c, length, l, cell, l->leaf, k, 0);
        c->first[k - lowest(l, l->leaf) + 1] = length;
    }
}

INLINE void run_leaf(const crossing *c, const uint32_t *range, vec *block, direction way,
                     int q_is_one)
{
    const factor Q = c->w.Q;
    const vec p = c->w.f.p;
    const leaf_operation *o = c->table + (way == FORWARD ? range[0] : range[1]);
    const leaf_operation *end = c->table + (way == FORWARD ? range[1] : range[0]);
    while (o != end) {
        const leaf_operation *next = way == FORWARD ? o++ : --o;
        if (__builtin_expect(next->kind == BUTTERFLY, 1))
            butterfly(block + next->a, block + next->b, Q, p, q_is_one);
        else
            operate(block + next->a, block + next->b, next->kind, next->code, way, &c->w);
    }
}

/* Most of the time is spent here, so each of the four cases gets a loop of its own. */
ROUTINE void cross_leaf(const crossing *c, const line *l, int k, vec *block, direction way)
{
    const uint32_t *range = c->first + k - lowest(l, l->leaf);
    if (way == FORWARD && c->w.q_is_one)
        run_leaf(c, range, block, FORWARD, 1);
    else if (way == FORWARD)
        run_leaf(c, range, block, FORWARD, 0);
    else if (c->w.q_is_one)
        run_leaf(c, range, block, BACKWARD, 1);
    else
        run_leaf(c, range, block, BACKWARD, 0);
}

static inline size_t chunk_end(size_t done, size_t length)
{
    return length - done < CHUNK ? length : done + CHUNK;
}

ROUTINE void run_operation(const crossing *c, operation o, vec *block, direction way)
{
    const factor Q = c->w.Q;
    const vec p = c->w.f.p;
    const int q_is_one = c->w.q_is_one;
    for (size_t done = 0; done < o.length && !is_stopped(c->stop); done += CHUNK) {
        size_t end = chunk_end(done, o.length);
        if (o.kind == BUTTERFLY)
            for (size_t i = done; i < end; i++)
                butterfly(block + o.a + i, block + o.b + i, Q, p, q_is_one);
        else
            for (size_t i = done; i < end; i++)
                operate(block + o.a + i, block + o.b + i, o.kind, o.code, way, &c->w);
    }
}

INLINE void cross_cell(const crossing *c, const line *l, int node, int k, vec *block, direction way)
{
    operation list[MOST_OPERATIONS], *end = cell_operations(l, node, k, list);
    for (const operation *o = list; o < end; o++)
        run_operation(c, *o, block, way);
}

/* Apply all the cells below `node` to the block of height k. The leaf is tabulated. */
ROUTINE void cross_block(const crossing *c, const line *l, int node, int k, vec *block,
                         direction way)
{
    if (node < 2 || !paths(l, node, k) || is_stopped(c->stop))
        return;
    if (node == l->leaf) {
        cross_leaf(c, l, k, block, way);
        return;
    }
    if (way == BACKWARD)
        cross_cell(c, l, node, k, block, way);
    cross_block(c, l, node - 1, k, block, way);
    cross_block(c, l, node - 1, k - 1, block + paths(l, node - 1, k), way);
    if (way == FORWARD)
        cross_cell(c, l, node, k, block, way);
}

ROUTINE void cross(crossing *c, const line *l, vec *states, direction way)
{
    tabulate_leaf(c, l);
    for (int k = lowest(l, l->top); k <= highest(l, l->top); k++)
        cross_block(c, l, l->top, k, states + paths_below(l, l->top, k), way);
}

ROUTINE void clear_states(const crossing *c, vec *states, size_t size)
{
    for (size_t done = 0; done < size && !is_stopped(c->stop); done += CHUNK)
        memset(states + done, 0, (chunk_end(done, size) - done) * sizeof(vec));
}

ROUTINE void copy_states(const crossing *c, vec *target, const vec *source, size_t size)
{
    for (size_t done = 0; done < size && !is_stopped(c->stop); done += CHUNK)
        memcpy(target + done, source + done, (chunk_end(done, size) - done) * sizeof(vec));
}

#endif
