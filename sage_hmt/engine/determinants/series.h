/* The determinant or the Pfaffian of some coefficients of a rational series; see _series.py. */
#ifndef HMT_SERIES_H
#define HMT_SERIES_H

#include "elimination.h"
#include "entry.h"

enum { POWERS = HMT_SERIES_DEGREE + 1, MONOMIALS = POWERS * POWERS };

/* Write the coefficient of u^a v^b in the numerator, and then in the denominator. */
ROUTINE void evaluate_terms(vec *coefficients, const ring *r, const group *g, const hmt_series *job)
{
    const vec x = to_ring(variable(g, 0), r), y = to_ring(variable(g, 1), r);
    memset(coefficients, 0, 2 * MONOMIALS * sizeof(vec));
    for (size_t k = 0; k < g->batch->constants; k++) {
        const int *term = job->terms + HMT_TERM_FIELDS * k;
        vec c = to_ring(constant(g, k), r);
        for (int e = 0; e < term[3]; e++)
            c = mul(c, x, r);
        for (int e = 0; e < term[4]; e++)
            c = mul(c, y, r);
        vec *sum = coefficients + term[0] * MONOMIALS + term[1] * POWERS + term[2];
        *sum = add(*sum, c, r->f.p);
    }
}

/* The table has `length` rows and columns, after a margin of zeros of HMT_SERIES_DEGREE each. */
ROUTINE void fill_series(matrix *m, const group *g, const hmt_series *job, vec *table, int length)
{
    const ring *r = &m->r;
    const ptrdiff_t pitch = length + HMT_SERIES_DEGREE;
    vec coefficients[2 * MONOMIALS];
    lazy multiples[MONOMIALS + 1];
    ptrdiff_t offsets[MONOMIALS + 1];
    int count = 0;
    evaluate_terms(coefficients, r, g, job);
    for (int k = 1; k < MONOMIALS; k++)
        if (!all_zero(coefficients[MONOMIALS + k])) {
            multiples[count] = spread(negate(coefficients[MONOMIALS + k], r));
            offsets[count++] = -(k / POWERS * pitch + k % POWERS);
        }
    multiples[count] = spread(ZERO), offsets[count] = 0; /* the terms are taken in pairs */
    table += HMT_SERIES_DEGREE * (pitch + 1);
    /* With the step 2, the series has only terms of odd degree. */
    for (int i = 0; i < length && !is_stopped(m->stop); i++)
        for (int j = job->step == 2 ? 1 - i % 2 : 0; j < length; j += job->step) {
            vec *entry = table + i * pitch + j;
            vec sum = i < POWERS && j < POWERS ? coefficients[i * POWERS + j] : ZERO;
            for (int k = 0; k < count; k += 2) {
                lazy pair = plus(product(multiples[k], spread(entry[offsets[k]])),
                                 product(multiples[k + 1], spread(entry[offsets[k + 1]])));
                sum = add(sum, settle(pair, r), r->f.p);
            }
            *entry = sum;
        }
    for (int i = 0; i < m->size; i++)
        for (int j = 0; j < m->size; j++)
            AT(m, i, j) = table[(job->first + job->step * i) * pitch + job->first + job->step - 1
                                + job->step * j];
}

/* Make the entry (k, k + 1) nonzero in one lane, by adding a later row and column to k + 1. */
ROUTINE void find_pfaffian_pivot(matrix *m, int k, int lane)
{
    const uint32_t p = m->r.f.p[lane];
    int j = k + 2;
    while (j < m->size && !AT(m, k, j)[lane])
        j++;
    if (j >= m->size)
        return;
    AT(m, k, k + 1)[lane] = AT(m, k, j)[lane];
    for (int t = k + 2; t < m->size; t++)
        if (t != j) {
            uint32_t other = t > j ? AT(m, j, t)[lane] : p - AT(m, t, j)[lane];
            AT(m, k + 1, t)[lane] = (AT(m, k + 1, t)[lane] + other) % p;
        }
}

/* Return the Pfaffian of a matrix of even size, from its entries above the diagonal. */
ROUTINE vec pfaffian(matrix *m)
{
    const ring *r = &m->r;
    vec result = r->one;
    for (int k = 0; k < m->size && !is_stopped(m->stop); k += 2) {
        for (int lane = 0; lane < HMT_LANES; lane++)
            if (!AT(m, k, k + 1)[lane])
                find_pfaffian_pivot(m, k, lane);
        const vec *first = &AT(m, k, 0), *second = &AT(m, k + 1, 0);
        const vec scale = reciprocal(first[k + 1], r);
        result = mul(result, first[k + 1], r);
        for (int i = k + 2; i < m->size; i++) {
            lazy a = spread(mul(second[i], scale, r));
            lazy b = spread(negate(mul(first[i], scale, r), r));
            vec *row = &AT(m, i, 0);
            for (int j = i + 1; j < m->size; j++) {
                lazy sum = plus(product(a, spread(first[j])), product(b, spread(second[j])));
                row[j] = add(row[j], settle(sum, r), r->f.p);
            }
        }
    }
    return result;
}

ROUTINE hmt_status series(const hmt_batch *batch, const hmt_series *job)
{
    if (job->size < 1 || job->size > INT32_MAX / 8)
        return HMT_BAD_INPUT;
    matrix m = {.size = job->size, .width = job->size, .pitch = job->size | 1, .stop = batch->stop};
    const int length = job->first + job->step * job->size;
    const size_t entries = size_product(length + HMT_SERIES_DEGREE, length + HMT_SERIES_DEGREE);
    vec *table = hmt_allocate(entries, sizeof(vec));
    m.rows = hmt_allocate(size_product(m.size, m.pitch), sizeof(vec));
    m.scratch = hmt_allocate(4 * (size_t)m.size + 4, sizeof(vec));
    m.zeros = hmt_allocate(m.size, sizeof(int));
    hmt_status status = table && m.rows && m.scratch && m.zeros ? HMT_OK : HMT_NO_MEMORY;
    if (status == HMT_OK)
        memset(table, 0, entries * sizeof(vec));
    for (size_t first = 0; status == HMT_OK && first < batch->lanes; first += HMT_LANES) {
        group g = open_group(batch, first);
        m.r = make_ring(g.f);
        fill_series(&m, &g, job, table, length);
        if (!is_stopped(m.stop))
            put(&g, 0, from_ring(job->step == 1 ? pfaffian(&m) : eliminate(&m), &m.r));
        if (is_stopped(m.stop))
            status = HMT_STOPPED;
    }
    hmt_release(table), hmt_release(m.rows), hmt_release(m.scratch), hmt_release(m.zeros);
    return status;
}

#endif
