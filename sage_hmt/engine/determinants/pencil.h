/* det(M + P N) of _determinant.py, for HMT_LANES primes or values of Q at once.

   FLINT does this one matrix at a time and holds the GIL; lanes are what make it fast. */
#ifndef HMT_DETERMINANT_H
#define HMT_DETERMINANT_H

#include "modular/lanes.h"

typedef struct {
    field f;
    int size, width; /* rows are [M | N], or M + P N alone */
    vec *rows, *scratch;
    const hmt_flag *stop;
} pencil;

#define AT(m, i, j) ((m)->rows[(size_t)(i) * (m)->width + (j)])

/* The constants are the 2 size - 1 first coefficients of (1 + w)^(mu - 1). */
ROUTINE void fill(pencil *m, const group *g)
{
    const vec p = m->f.p;
    const factor P = prepare(g->P, &m->f), Q = prepare(g->Q, &m->f);
    int length = 2 * m->size - 1;
    vec *series = m->scratch, *product = series + length, power = ONE;
    for (int k = 0; k < length; k++, power = times(power, Q, p))
        series[k] = multiply(constant(g, k), power, &m->f);
    for (int j = 0; j < m->size && !is_stopped(m->stop); j++) {
        memcpy(product, series, (2 * j + 1) * sizeof(vec));
        for (int i = 0; i < m->size; i++) {
            int degree = 2 * j - i;
            vec plain = degree >= 0 ? product[degree] : ZERO;
            vec shifted = degree >= 1 ? product[degree - 1] : ZERO;
            if (m->width > m->size)
                AT(m, i, j) = plain, AT(m, i, m->size + j) = shifted;
            else
                AT(m, i, j) = add(plain, times(shifted, P, p), p);
            for (int k = degree - 1; k >= 1; k--)
                product[k] = add(product[k], product[k - 1], p);
        }
        for (int k = length - 1; k >= 1; k--)
            series[k] = add(series[k], times(series[k - 1], Q, p), p);
    }
}

INLINE void swap_lane(vec *a, vec *b, size_t count, size_t stride, int lane)
{
    for (size_t i = 0; i < count * stride; i += stride) {
        uint32_t kept = a[i][lane];
        a[i][lane] = b[i][lane];
        b[i][lane] = kept;
    }
}

/* Bring a nonzero entry of `column` up to `row` in one lane. Returns the row it came from. */
ROUTINE int find_pivot(pencil *m, int row, int column, int lane)
{
    for (int i = row; i < m->size; i++)
        if (AT(m, i, column)[lane]) {
            if (i > row)
                swap_lane(&AT(m, row, 0), &AT(m, i, 0), m->width, 1, lane);
            return i;
        }
    return row;
}

/* Subtract `multiple` times row `source` from row `target`, from `column` on. */
INLINE void subtract_row(pencil *m, int target, int source, int column, vec multiple)
{
    if (!all_zero(multiple))
        add_multiple(&AT(m, target, column), &AT(m, source, column), m->width - column,
                     prepare(subtract(ZERO, multiple, m->f.p), &m->f), m->f.p);
}

/* Make the left square unit upper triangular, and return its determinant. */
ROUTINE vec eliminate(pencil *m)
{
    const vec p = m->f.p;
    vec result = ONE;
    for (int k = 0; k < m->size && !is_stopped(m->stop); k++) {
        for (int lane = 0; lane < HMT_LANES; lane++)
            if (find_pivot(m, k, k, lane) != k && result[lane])
                result[lane] = p[lane] - result[lane];
        result = multiply(result, AT(m, k, k), &m->f);
        factor scale = prepare(inverse(AT(m, k, k), &m->f), &m->f);
        for (int j = k + 1; j < m->width; j++)
            AT(m, k, j) = times(AT(m, k, j), scale, p);
        for (int i = k + 1; i < m->size; i++)
            subtract_row(m, i, k, k + 1, AT(m, i, k));
    }
    return result;
}

/* After eliminate(): turn the right square into X = M^-1 N. */
ROUTINE void back_substitute(pencil *m)
{
    for (int k = m->size - 1; k > 0 && !is_stopped(m->stop); k--)
        for (int i = 0; i < k; i++)
            subtract_row(m, i, k, m->size, AT(m, i, k));
}

/* Conjugate X until it is zero below the subdiagonal. Those entries are left stale. */
ROUTINE void make_hessenberg(pencil *m)
{
    const vec p = m->f.p;
    const int size = m->size;
    factor *multiples = (factor *)m->scratch;
    for (int k = 1; k < size - 1 && !is_stopped(m->stop); k++) {
        int column = size + k - 1;
        for (int lane = 0; lane < HMT_LANES; lane++) {
            int other = find_pivot(m, k, column, lane);
            if (other != k)
                swap_lane(&AT(m, 0, size + k), &AT(m, 0, size + other), size, m->width, lane);
        }
        factor scale = prepare(inverse(AT(m, k, column), &m->f), &m->f);
        for (int i = k + 1; i < size; i++) {
            multiples[i] = prepare(times(AT(m, i, column), scale, p), &m->f);
            subtract_row(m, i, k, column + 1, multiples[i].value);
        }
        for (int row = 0; row < size; row++) {
            vec *x = &AT(m, row, size), total = x[k];
            for (int i = k + 1; i < size; i++)
                total = add(total, times(x[i], multiples[i], p), p);
            x[k] = total;
        }
    }
}

/* The coefficients of det(1 + P X), by expanding each leading minor along its last column. */
ROUTINE const vec *expand_minors(pencil *m)
{
    const vec p = m->f.p;
    const int size = m->size;
    vec *minors = m->scratch, *minor = minors;
    minors[0] = ONE;
    for (int k = 0; k < size && !is_stopped(m->stop); k++) {
        minor = minors + (size_t)(k + 1) * (size + 1);
        memcpy(minor, minor - (size + 1), (k + 1) * sizeof(vec));
        minor[k + 1] = ZERO;
        vec chain = ONE; /* the product of the negated subdiagonal from row i + 1 to row k */
        for (int i = k; i >= 0; i--) {
            factor w = prepare(multiply(chain, AT(m, i, size + k), &m->f), &m->f);
            add_multiple(minor + k - i + 1, minors + (size_t)i * (size + 1), i + 1, w, p);
            if (i)
                chain = multiply(chain, subtract(ZERO, AT(m, i, size + i - 1), p), &m->f);
        }
    }
    return minor;
}

/* With expand_p, a lane gets size + 1 coefficients: all zero where M is singular. */
ROUTINE hmt_status determinant(const hmt_batch *batch, int size, int expand_p)
{
    size_t entries = (size_t)size * size * (expand_p ? 2 : 1), outputs = expand_p ? size + 1 : 1;
    pencil m = {.size = size, .width = expand_p ? 2 * size : size, .stop = batch->stop};
    m.rows = hmt_allocate(entries + outputs * outputs + 4 * size, sizeof(vec));
    if (!m.rows)
        return HMT_NO_MEMORY;
    m.scratch = m.rows + entries;
    for (size_t first = 0; first < batch->lanes && !is_stopped(m.stop); first += HMT_LANES) {
        group g = open_group(batch, first);
        m.f = g.f;
        fill(&m, &g);
        factor leading = prepare(eliminate(&m), &m.f);
        const vec one = ONE, *coefficients = &one;
        if (expand_p) {
            back_substitute(&m);
            make_hessenberg(&m);
            coefficients = expand_minors(&m);
        }
        for (size_t k = 0; k < outputs; k++)
            put(&g, k, times(coefficients[k], leading, m.f.p));
    }
    hmt_release(m.rows);
    return is_stopped(m.stop) ? HMT_STOPPED : HMT_OK;
}

#endif
