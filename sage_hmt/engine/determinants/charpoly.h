/* The characteristic polynomial of the right square X of a matrix. */
#ifndef HMT_CHARPOLY_H
#define HMT_CHARPOLY_H

#include "elimination.h"

#define X(m, i, j) AT(m, i, (m)->size + (j))

/* Solve L h = v in column k of X, using columns 0..k of L. Below row k the remainder is left. */
ROUTINE void solve_column(matrix *m, int k)
{
    const ring *r = &m->r;
    const int n = m->size;
    vec *minus_h = m->scratch; /* from h[1] on, since column 0 of L is zero below row 0 */
    for (int i = 1; i <= k; i += SUMS_AT_ONCE) {
        int count = least(SUMS_AT_ONCE, k + 1 - i);
        add_products(&X(m, i, k), m->pitch, count, minus_h, i - 1, rows_from(m, i, n), r);
        for (int c = 0; c < count; c++) {
            add_products(&X(m, i + c, k), 0, 1, minus_h + i - 1, c, rows_from(m, i + c, n + i - 1),
                         r);
            minus_h[i + c - 1] = negate(X(m, i + c, k), r);
        }
    }
    if (k + 1 < n)
        add_products(&X(m, k + 1, k), m->pitch, n - k - 1, minus_h, k, rows_from(m, k + 1, n), r);
}

/* Find X L = L H column by column, with H zero below its subdiagonal and L unit lower triangular.
   H replaces X, and column t of L is kept below the subdiagonal in column t - 1. */
ROUTINE void make_hessenberg(matrix *m)
{
    const ring *r = &m->r;
    const int n = m->size;
    vec *column_of_l = m->scratch + n;
    for (int k = 0; k < n && !is_stopped(m->stop); k++) {
        if (k)
            add_products(&X(m, 0, k), m->pitch, n, column_of_l + k + 1, n - k - 1,
                         rows_from(m, 0, n + k + 1), r);
        solve_column(m, k);
        if (k + 2 >= n)
            continue;
        for (int lane = 0; lane < HMT_LANES; lane++) {
            int other = find_pivot(m, k + 1, n + k, lane);
            if (other != k + 1)
                swap_lane(&X(m, 0, k + 1), &X(m, 0, other), n, m->pitch, lane);
        }
        vec scale = reciprocal(X(m, k + 1, k), r);
        for (int i = k + 2; i < n; i++)
            column_of_l[i] = X(m, i, k) = mul(X(m, i, k), scale, r);
    }
}

/* Return the coefficients of det(z + H), by expanding each leading minor along its last column.
   Those of the minor of size i go to row i of the left square, which is no longer needed. */
ROUTINE const vec *expand_minors(matrix *m)
{
    const ring *r = &m->r;
    const int n = m->size;
    vec *weights = m->scratch, *chains = weights + n, *whole = chains + n;
    for (int i = 0; i < n; i++)
        memset(&AT(m, i, 0), 0, n * sizeof(vec));
    AT(m, 0, 0) = r->one;
    for (int k = 0; k < n && !is_stopped(m->stop); k++) {
        /* chains[i] is the product of the negated subdiagonal from row i + 1 to row k. */
        for (int i = 0; i < k; i++)
            chains[i] = mul(chains[i], negate(X(m, k, k - 1), r), r);
        chains[k] = r->one;
        for (int i = 0; i <= k; i++)
            weights[i] = mul(chains[i], X(m, i, k), r);
        vec *minor = k + 1 < n ? &AT(m, k + 1, 0) : whole;
        minor[0] = ZERO;
        memcpy(minor + 1, &AT(m, k, 0), (k + 1) * sizeof(vec));
        for (int e = 0; e <= k; e += SUMS_AT_ONCE)
            add_products(minor + e, 1, least(SUMS_AT_ONCE, k + 1 - e), weights + e, k + 1 - e,
                         columns_from(m, e, e), r);
    }
    return whole;
}

#endif
