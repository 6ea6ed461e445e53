/* The interface of the determinants, which bridge.pxi makes available to Python. */
#ifndef HMT_DETERMINANTS_ENTRY_H
#define HMT_DETERMINANTS_ENTRY_H

#include "modular/batch.h"

/* Which matrix a pencil det(M + z N) has. The variables of a lane are Q and P for symmetric
   trapezoids; Q, R = 1, S = 1, X and Z for matrices; and else Q, R, S and T. */
typedef enum {
    HMT_SYMMETRIC_TRAPEZOIDS, HMT_ALL_TRAPEZOIDS, HMT_CLASS_ZERO, HMT_ALL_MATRICES
} hmt_entries;

enum { HMT_Q, HMT_P = 1, HMT_R = 1, HMT_S, HMT_T, HMT_X = HMT_T, HMT_Z };

/* A lane yields one value, or the size + 1 coefficients in P, R or T - T0, where T0 is the lane's
   T. Those are all zero where the constant one is, and must then be found in another way. */
typedef enum { HMT_VALUE, HMT_POWERS_OF_P, HMT_POWERS_OF_R, HMT_POWERS_OF_T } hmt_expansion;

typedef struct {
    hmt_entries entries;
    hmt_expansion expansion;
    int size; /* positive */
} hmt_pencil;

/* The product of two Hankel determinants of these sizes, divided by 2^halvings; _hankel.py defines
   them. The one variable is Q. The primes exceed four times either size. */
typedef struct { int even_size, odd_size, halvings; } hmt_hankel;

/* A Pfaffian (step 1) or a determinant (step 2) from a quotient of polynomials in u and v. A lane
   has two variables, x and y. Constant k of the batch is the coefficient of term k, whose fields
   are 0 for the numerator or 1 for the denominator, and then the exponents of u, v, x and y. */
enum { HMT_SERIES_DEGREE = 3, HMT_TERM_FIELDS = 5 };
typedef struct {
    int size, first, step;
    const int *terms;
} hmt_series;

typedef struct {
    hmt_status (*pencil)(const hmt_batch *, const hmt_pencil *);
    hmt_status (*hankel)(const hmt_batch *, const hmt_hankel *);
    hmt_status (*series)(const hmt_batch *, const hmt_series *);
} hmt_determinants;

extern const hmt_determinants hmt_determinants_avx2, hmt_determinants_avx512;

const hmt_determinants *hmt_determinants_for(hmt_instructions);

#endif
