/* What the constant term over subsets offers to bridge.pxi. doc/subsets.rst derives the method. */
#ifndef HMT_SUBSETS_ENTRY_H
#define HMT_SUBSETS_ENTRY_H

#include "modular/batch.h"

enum { HMT_MOST_VARIABLES = 64 };

/* The variables of a lane are Q and P for the first table, and Q and X for the second. */
enum { HMT_HALVED, HMT_WHOLE };

/* Factor and SubsetStep in _plan.py have the same fields as these, and explain them. */
typedef struct { int64_t entry, z_exponent, one, x, Qx, Px; } hmt_subset_factor;

typedef struct {
    int64_t holes, top, degree, u_exponent, first_factor, factors;
    int64_t source, target, states, is_added, output;
} hmt_subset_step;

/* Constant k of the batch is entry k. */
typedef struct {
    int table, variables;
    int terms; /* of a series: at most twice the variables, and at most any prime */
    const hmt_subset_factor *factors;
    const hmt_subset_step *steps;
    size_t length;
    const int64_t *limits; /* for each variable t, from 0: hole t is at most limits[t] */
    size_t states;         /* in all vectors together */
    uint64_t *done;        /* rises atomically, by one for each state of each step in each lane */
} hmt_subset_plan;

typedef hmt_status hmt_subsets(const hmt_batch *, const hmt_subset_plan *);

extern hmt_subsets *const hmt_subsets_avx2, *const hmt_subsets_avx512;

hmt_subsets *hmt_subsets_for(hmt_instructions);

#endif
