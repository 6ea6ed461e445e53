/* What the constant term over subsets offers to bridge.pxi. doc/subsets.rst derives the method. */
#ifndef HMT_SUBSETS_ENTRY_H
#define HMT_SUBSETS_ENTRY_H

#include "modular/batch.h"

enum { HMT_MOST_VARIABLES = 64 };

/* The constant term in one variable. SubsetStep in _plan.py has the same fields, and explains them. */
typedef struct {
    int64_t holes, degree, diagonal, z_exponent, u_exponent, has_p;
    int64_t source, target, states, is_added;
} hmt_subset_step;

/* Constant k of the batch is the lowest entry of diagonal k less the bound. */
typedef struct {
    int order; /* the primes are at least this */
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
