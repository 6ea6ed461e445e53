/* Gaussian elimination on HMT_LANES matrices at once, each lane with its own pivots.

   FLINT takes one matrix at a time and holds the GIL; lanes are what make this fast. All steps
   are in Crout's order, as scalar products, so that an entry is reduced only once. */
#ifndef HMT_ELIMINATION_H
#define HMT_ELIMINATION_H

#include "modular/montgomery.h"

typedef struct {
    ring r;
    int size, width; /* the rows are [M | N], or a square alone */
    ptrdiff_t pitch; /* odd, so that a column does not crowd one set of the cache */
    vec *rows;
    vec *scratch;    /* 4 size + 4 vectors */
    int *zeros;      /* row i begins with at least zeros[i] zeros, in every lane */
    const hmt_flag *stop;
} matrix;

#define AT(m, i, j) ((m)->rows[(i) * (m)->pitch + (j)])

INLINE lines rows_from(const matrix *m, int i, int j) { return (lines){&AT(m, i, j), m->pitch, 1}; }

INLINE lines columns_from(const matrix *m, int i, int j)
{
    return (lines){&AT(m, i, j), 1, m->pitch};
}

INLINE int least(int a, int b) { return a < b ? a : b; }

INLINE void swap_lane(vec *a, vec *b, size_t count, size_t stride, int lane)
{
    for (size_t i = 0; i < count * stride; i += stride) {
        uint32_t kept = a[i][lane];
        a[i][lane] = b[i][lane];
        b[i][lane] = kept;
    }
}

/* Bring a nonzero entry of `column` up to `row` in one lane. Returns the row it came from. */
INLINE int find_pivot(matrix *m, int row, int column, int lane)
{
    for (int i = row; i < m->size; i++)
        if (AT(m, i, column)[lane]) {
            if (i > row) {
                swap_lane(&AT(m, row, 0), &AT(m, i, 0), m->width, 1, lane);
                m->zeros[row] = m->zeros[i] = least(m->zeros[row], m->zeros[i]);
            }
            return i;
        }
    return row;
}

ROUTINE void count_leading_zeros(matrix *m)
{
    for (int i = 0; i < m->size; i++)
        for (m->zeros[i] = 0; m->zeros[i] < m->size && all_zero(AT(m, i, m->zeros[i]));)
            m->zeros[i]++;
}

/* Subtract from column k, on and below the diagonal, what the earlier pivots owe it. */
ROUTINE void finish_column(matrix *m, int k)
{
    vec *above = m->scratch;
    for (int t = 0; t < k; t++)
        above[t] = negate(AT(m, t, k), &m->r);
    for (int i = k; i < m->size; i += SUMS_AT_ONCE) {
        int count = least(SUMS_AT_ONCE, m->size - i), first = k;
        for (int c = 0; c < count; c++)
            first = least(first, m->zeros[i + c]);
        add_products(&AT(m, i, k), m->pitch, count, above + first, k - first,
                     rows_from(m, i, first), &m->r);
    }
}

/* Subtract from row k, from `column` on, its entries first..last - 1 times those rows. */
ROUTINE void subtract_rows(matrix *m, int k, int first, int last, int column)
{
    vec *multiples = m->scratch;
    for (int t = first; t < last; t++)
        multiples[t] = negate(AT(m, k, t), &m->r);
    add_products(&AT(m, k, column), 1, m->width - column, multiples + first, last - first,
                 columns_from(m, first, column), &m->r);
}

/* Factor M = L U with a unit U, turn N into L^-1 N, and return the determinant of M. */
ROUTINE vec eliminate(matrix *m)
{
    const ring *r = &m->r;
    vec result = r->one;
    count_leading_zeros(m);
    for (int k = 0; k < m->size && !is_stopped(m->stop); k++) {
        finish_column(m, k);
        for (int lane = 0; lane < HMT_LANES; lane++)
            if (find_pivot(m, k, k, lane) != k && result[lane])
                result[lane] = r->f.p[lane] - result[lane];
        result = mul(result, AT(m, k, k), r);
        vec scale = reciprocal(AT(m, k, k), r);
        subtract_rows(m, k, least(m->zeros[k], k), k, k + 1);
        for (int j = k + 1; j < m->width; j++)
            AT(m, k, j) = mul(AT(m, k, j), scale, r);
    }
    return result;
}

/* After eliminate(): turn the right square into M^-1 N. */
ROUTINE void back_substitute(matrix *m)
{
    for (int k = m->size - 2; k >= 0 && !is_stopped(m->stop); k--)
        subtract_rows(m, k, k + 1, m->size, m->size);
}

#endif
