/* The input of the sweep: the lines to cross, and the schedule of a forward-backward pass.
   _kernel_plan.py and _forward_backward.py write them.

   A line is a row or a column of the grid. Its cells lie between its nodes:

       kept      k0    k1    k2    k3          heights after the line
                   | c0  | c1  | c2  |         cells, with one weight code each
                 o0    o1    o2    o3          heights before it

   While it is crossed, a state is a path over cells + 2 nodes that rises by 0 or 1 at each step.
   It begins as (k0, o0+1, o1+1, o2+1, o3+1); cell i puts k(i+1) in place of o(i)+1; and it ends
   as (k0, k1, k2, k3, o3+1). The band bounds the path at all these times. */
#ifndef HMT_PLAN_H
#define HMT_PLAN_H

#include "native/kernel.h"

typedef struct {
    int start; /* the position of node 0; it differs by 1 at most from that of the line before */
    int cells;
    const int32_t *low, *high;           /* the band: cells + 2 nodes */
    const int32_t *kept_low, *kept_high; /* cells + 1 nodes */
    const int32_t *weights;

    /* A long run of equal lines is one line, whose states v first become the sum of c_i T^i v.
       The c_i are these constants of the batch. An ordinary line has none. */
    size_t first_constant, constants;
} hmt_line;

enum { HMT_MOST_MONOMIALS = 6 };

typedef struct {
    const hmt_line *lines; /* line 0 is never crossed: it holds the single state of the start */
    int length;
    const int32_t *monomials; /* bit k says whether variable k of the batch is a factor */
    int monomial_count;
    int is_mirrored; /* the last line meets the complement of the line before */
    int has_runs;    /* some line has constants */
    size_t states, nodes, heights; /* the most of any line, and of any node of a band */
} hmt_plan;

/* A forward-backward pass goes forward to the last line, and then back with the weight of all
   ways to go on from each state. For the marginals of a line it needs the forward weights again,
   from a snapshot in the store.

       START SAVE(0) ADVANCE(1) SAVE(1) ADVANCE(2) TURN(2) RETREAT(2) HEIGHT_MARGINALS(1) ...

   Output 0 of a lane is the partition function, and output 1 + i is marginal i. */
typedef enum {
    HMT_START,           /* take the next group of lanes, at line 0 */
    HMT_ADVANCE,         /* go forward through the line */
    HMT_SAVE,            /* copy the states after the line to the slot */
    HMT_RESUME,          /* go on from the states after the line, which are in the slot */
    HMT_TURN,            /* at the last line: write the total, and begin the way back */
    HMT_RETREAT,         /* go back through the line */
    HMT_MINUS_MARGINALS, /* the same, and weigh its -1s; the slot has the states before the line */
    HMT_HEIGHT_MARGINALS /* weigh the heights after the line, whose states are in the slot */
} hmt_action;

/* For HMT_MINUS_MARGINALS: the weight of the configurations with a -1 in cell `place`.
   For HMT_HEIGHT_MARGINALS: the sum over least < k <= greatest of the weight of those whose height
   at node `place` is k or more. */
typedef struct { int place, least, greatest; } hmt_marginal;

typedef struct {
    hmt_action action;
    int line;
    size_t slot; /* a position in the store */
    size_t first_marginal, marginals;
    int split; /* for HMT_MINUS_MARGINALS: the cells below this node are taped block by block */
} hmt_step;

typedef struct {
    const hmt_marginal *marginals;
    size_t store, tape; /* their sizes, in states */
} hmt_pass_schedule;

#endif
