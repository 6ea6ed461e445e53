/* What one cell does to the states of a line.

   The cell between nodes n-2 and n moves the height at node n-1. Within a block at node n, it
   couples the paths `a` that rise and then stay level with the paths `b` that do the opposite:

       a' = PLUS a + BOTH b        b' = EMPTY a + MINUS b

   Each kind is one run of states. The paths that stay level twice or rise twice are only scaled. */
#ifndef HMT_CELL_H
#define HMT_CELL_H

#include "modular/lanes.h"
#include "layout.h"

/* A weight code holds three bits for each vertex, in the order of arrays/_vertices.py. They stand
   for 0, 1, or one of the plan's monomials, of which the first is the weight of an ordinary -1. */
enum { EMPTY, ACROSS, DOWN, BOTH, PLUS, MINUS };
enum { WEIGHT_ZERO, WEIGHT_ONE, FIRST_MONOMIAL };

static inline int weight_of(int code, int vertex) { return code >> 3 * vertex & 7; }

static inline int is_butterfly(int code)
{
    return weight_of(code, PLUS) == WEIGHT_ONE && weight_of(code, BOTH) == WEIGHT_ONE
        && weight_of(code, EMPTY) == WEIGHT_ONE && weight_of(code, MINUS) == FIRST_MONOMIAL;
}

typedef enum {
    BUTTERFLY,  /* couple a and b with the ordinary weights */
    MIX,        /* couple them with any weights */
    LONE_MINUS, /* b has no partner within the band */
    SCALE       /* multiply a by one weight; the only kind that holds no -1 */
} operation_kind;

/* `code` is the weight code of the cell, but for SCALE a single weight. */
typedef struct { size_t a, b, length; operation_kind kind; int code; } operation;

enum { MOST_OPERATIONS = 3 };

typedef struct {
    field f;
    factor Q; /* the first monomial */
    const factor *monomials;
    int q_is_one; /* in all lanes, as in every count: a butterfly needs no product */
} weighing;

INLINE vec weigh(vec a, int weight, const weighing *w)
{
    if (weight == WEIGHT_ZERO)
        return ZERO;
    if (weight == WEIGHT_ONE)
        return a;
    return times(a, w->monomials[weight - FIRST_MONOMIAL], w->f.p);
}

/* Its matrix is symmetric, so it serves on the way back as well. */
INLINE void butterfly(vec *a, vec *b, factor Q, vec p, int q_is_one)
{
    vec x = *a, y = *b, sum = add(x, y, p);
    *a = sum;
    *b = q_is_one ? sum : add(x, times(y, Q, p), p);
}

/* On the way back every matrix is transposed, and their order reversed. */
typedef enum { FORWARD, BACKWARD } direction;

INLINE void operate(vec *a, vec *b, operation_kind kind, int code, direction way, const weighing *w)
{
    vec x = *a, y = *b;
    if (kind == SCALE) {
        *a = weigh(x, code, w);
    } else if (kind == LONE_MINUS) {
        *b = weigh(y, weight_of(code, MINUS), w);
    } else {
        int b_to_a = weight_of(code, way == FORWARD ? BOTH : EMPTY);
        int a_to_b = weight_of(code, way == FORWARD ? EMPTY : BOTH);
        *a = add(weigh(x, weight_of(code, PLUS), w), weigh(y, b_to_a, w), w->f.p);
        *b = add(weigh(x, a_to_b, w), weigh(y, weight_of(code, MINUS), w), w->f.p);
    }
}

static inline operation *add_scaling(operation *out, size_t start, size_t length, int weight)
{
    if (length && weight != WEIGHT_ONE)
        *out++ = (operation){start, start, length, SCALE, weight};
    return out;
}

/* Write what the cell below `node` does to the block of height k, and return the end. */
static inline operation *cell_operations(const line *l, int node, int k, operation *out)
{
    int code = l->plan.weights[node - 2];
    size_t level = paths(l, node - 1, k), rising = paths(l, node - 1, k - 1);
    size_t flat = level ? paths(l, node - 2, k) : 0, turning = paths(l, node - 2, k - 1);
    if (level)
        out = add_scaling(out, 0, flat, weight_of(code, ACROSS));
    if (rising)
        out = add_scaling(out, level + turning, rising - turning, weight_of(code, DOWN));
    if (!turning)
        return out;
    if (level && rising)
        *out++ = (operation){flat, level, turning, is_butterfly(code) ? BUTTERFLY : MIX, code};
    else if (level)
        out = add_scaling(out, flat, turning, weight_of(code, PLUS));
    else if (rising)
        *out++ = (operation){0, 0, turning, LONE_MINUS, code};
    return out;
}

#endif
