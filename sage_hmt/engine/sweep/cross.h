/* Apply the cells of a line to its states, in place.

   The cell between nodes n-2 and n moves the height at node n-1, so it couples two runs of
   equal length within each block at node n. Depth-first order keeps small blocks in cache. */
#ifndef HMT_CROSS_H
#define HMT_CROSS_H

#include "modular/lanes.h"
#include "layout.h"

/* A weight code holds two bits for each vertex, in the order of _vertices.py. */
enum { EMPTY, ACROSS, DOWN, BOTH, PLUS, MINUS };
enum { WEIGHT_ZERO, WEIGHT_ONE, WEIGHT_Q, WEIGHT_P };
#define WEIGHT(code, vertex) ((code) >> 2 * (vertex) & 3)
#define COUPLED(code) ((code) & ~(15 << 2 * ACROSS))
enum { ORDINARY = 1 << 2 * EMPTY | 1 << 2 * BOTH | 1 << 2 * PLUS | WEIGHT_Q << 2 * MINUS };

enum { BUTTERFLY, MIX, SCALE };
enum { CHUNK = 1 << 16 }; /* vectors between two looks at the stop flag */

typedef struct { size_t a, b, length; int kind, code; } step;
typedef struct { uint16_t a, b, kind, code; } leaf_step;

typedef struct {
    field f;
    factor P, Q;
    const hmt_flag *stop;
    leaf_step steps[TABLE_SIZE];
    uint32_t first_step[TABLE_SIZE + 2]; /* by height at the leaf node */
} crossing;

INLINE vec weigh(vec a, int weight, const crossing *c)
{
    if (weight < WEIGHT_Q)
        return weight ? a : ZERO;
    return times(a, weight == WEIGHT_Q ? c->Q : c->P, c->f.p);
}

INLINE void butterfly(vec *a, vec *b, factor Q, vec p)
{
    vec x = *a, y = *b;
    *a = add(x, y, p);
    *b = add(x, times(y, Q, p), p);
}

INLINE void special_step(vec *a, vec *b, int kind, int code, const crossing *c)
{
    vec x = *a, y = *b;
    if (kind == SCALE) {
        *a = weigh(x, code, c);
        return;
    }
    *a = add(weigh(x, WEIGHT(code, PLUS), c), weigh(y, WEIGHT(code, BOTH), c), c->f.p);
    *b = add(weigh(x, WEIGHT(code, EMPTY), c), weigh(y, WEIGHT(code, MINUS), c), c->f.p);
}

static inline int add_scaling(step *steps, int count, size_t start, size_t length, int weight)
{
    if (length && weight != WEIGHT_ONE)
        steps[count++] = (step){start, start, length, SCALE, weight};
    return count;
}

/* The work of the cell below `node` on the block of height k: three steps at most. */
static inline int cell_steps(const line *l, int node, int k, step *steps)
{
    int code = l->weights[node - 2], count = 0;
    size_t level = paths(l, node - 1, k), rising = paths(l, node - 1, k - 1);
    size_t flat = level ? paths(l, node - 2, k) : 0, turning = paths(l, node - 2, k - 1);
    if (level)
        count = add_scaling(steps, count, 0, flat, WEIGHT(code, ACROSS));
    if (rising)
        count = add_scaling(steps, count, level + turning, rising - turning, WEIGHT(code, DOWN));
    if (level && rising && turning)
        steps[count++] =
            (step){flat, level, turning, COUPLED(code) == ORDINARY ? BUTTERFLY : MIX, code};
    else if (level || rising)
        count = add_scaling(steps, count, flat, turning, WEIGHT(code, level ? PLUS : MINUS));
    return count;
}

/* Record the steps of the cell below `target` within the block (node, k). */
static inline leaf_step *tabulate_cell(const line *l, int node, int k, size_t offset, int target,
                                       leaf_step *out)
{
    if (!paths(l, node, k))
        return out;
    if (node > target) {
        out = tabulate_cell(l, node - 1, k, offset, target, out);
        return tabulate_cell(l, node - 1, k - 1, offset + paths(l, node - 1, k), target, out);
    }
    step steps[3];
    for (int s = 0, count = cell_steps(l, node, k, steps); s < count; s++)
        for (size_t i = offset; i < offset + steps[s].length; i++)
            *out++ = (leaf_step){steps[s].a + i, steps[s].b + i, steps[s].kind, steps[s].code};
    return out;
}

ROUTINE void cross_leaf(const crossing *c, int index, vec *block)
{
    const factor Q = c->Q;
    const vec p = c->f.p;
    const leaf_step *end = c->steps + c->first_step[index + 1];
    for (const leaf_step *s = c->steps + c->first_step[index]; s < end; s++) {
        if (__builtin_expect(s->kind == BUTTERFLY, 1))
            butterfly(block + s->a, block + s->b, Q, p);
        else
            special_step(block + s->a, block + s->b, s->kind, s->code, c);
    }
}

ROUTINE void run_step(const crossing *c, step s, vec *block)
{
    const factor Q = c->Q;
    const vec p = c->f.p;
    for (size_t done = 0; done < s.length && !is_stopped(c->stop); done += CHUNK) {
        size_t end = s.length - done < CHUNK ? s.length : done + CHUNK;
        if (s.kind == BUTTERFLY)
            for (size_t i = done; i < end; i++)
                butterfly(block + s.a + i, block + s.b + i, Q, p);
        else
            for (size_t i = done; i < end; i++)
                special_step(block + s.a + i, block + s.b + i, s.kind, s.code, c);
    }
}

ROUTINE void cross_block(const crossing *c, const line *l, int node, int k, vec *block)
{
    if (node < 2 || !paths(l, node, k) || is_stopped(c->stop))
        return;
    if (node == l->leaf) {
        cross_leaf(c, k - l->low[node], block);
        return;
    }
    cross_block(c, l, node - 1, k, block);
    cross_block(c, l, node - 1, k - 1, block + paths(l, node - 1, k));
    step steps[3];
    for (int s = 0, count = cell_steps(l, node, k, steps); s < count; s++)
        run_step(c, steps[s], block);
}

ROUTINE void cross(crossing *c, const line *l, vec *states)
{
    leaf_step *out = c->steps;
    c->first_step[0] = 0;
    for (int k = l->low[l->leaf]; l->leaf >= 2 && k <= l->high[l->leaf]; k++) {
        for (int target = 2; target <= l->leaf; target++)
            out = tabulate_cell(l, l->leaf, k, 0, target, out);
        c->first_step[k - l->low[l->leaf] + 1] = out - c->steps;
    }
    int top = l->cells + 1;
    for (int k = l->low[top]; k <= l->high[top]; k++) {
        cross_block(c, l, top, k, states);
        states += paths(l, top, k);
    }
}

#endif
