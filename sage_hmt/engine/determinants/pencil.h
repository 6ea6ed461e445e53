/* The pencils det(M + z N) that count trapezoids and plane partitions: their entries, and their
   value or their coefficients in z. doc/determinants.rst derives the matrices. */
#ifndef HMT_PENCIL_H
#define HMT_PENCIL_H

#include "charpoly.h"
#include "entry.h"

/* Fill columns offset.. with the coefficients of w^(2j) in (w + w^2)^i (a + b w) (1 + Qw)^(j+mu-1).
   The constants are the first 2 size - 1 coefficients of (1 + w)^(mu - 1). */
ROUTINE void fill_symmetric(matrix *m, const group *g, int offset, vec a, vec b)
{
    const ring *r = &m->r;
    const vec p = r->f.p, Q = to_ring(variable(g, HMT_Q), r);
    const int n = m->size;
    vec *series = m->scratch, power = r->one, previous = ZERO;
    for (int k = 0; k < 2 * n - 1; k++, power = mul(power, Q, r)) {
        vec c = mul(to_ring(constant(g, k), r), power, r);
        series[k] = add(mul(a, c, r), mul(b, previous, r), p);
        previous = c;
    }
    for (int j = 0; j < n; j++) { /* rows 0 and 1; `series` is that of column j */
        AT(m, 0, offset + j) = series[2 * j];
        if (n > 1)
            AT(m, 1, offset + j) = add(j ? series[2 * j - 1] : ZERO, j ? series[2 * j - 2] : ZERO, p);
        if (j < 2)
            for (int i = 2; i < n; i++)
                AT(m, i, offset + j) = i == 2 * j ? series[0] : ZERO;
        for (int k = 2 * n - 2; k >= 1; k--)
            series[k] = add(series[k], mul(series[k - 1], Q, r), p);
    }
    /* x = w + w^2 and y = (1 + Qw) / w^2 satisfy x^2 y^2 = (Q + 2) x y + Q^2 x + y + Q - 1. */
    const lazy xy = spread(add(Q, add(r->one, r->one, p), p)), x = spread(mul(Q, Q, r));
    const lazy unit = spread(subtract(Q, r->one, p));
    for (int i = 2; i < n && !is_stopped(m->stop); i++) {
        vec *row = &AT(m, i, offset);
        const vec *above = row - m->pitch, *further = above - m->pitch;
        for (int j = 2; j < n; j++) {
            lazy sum = plus(product(xy, spread(above[j - 1])), product(x, spread(above[j - 2])));
            sum = fold(plus(sum, product(unit, spread(further[j - 2]))), r);
            row[j] = add(settle(sum, r), further[j - 1], p);
        }
    }
}

/* Fill columns offset.. with R times the coefficients of w^k in (1 + w)^j (1 + Sw) (1 + Qw)^(k+l-3).
   Constants 2k and 2k + 1 are the coefficients of w^k and w^(k-1) in (1 + w)^(k+l-3). */
ROUTINE void fill_trapezoids(matrix *m, const group *g, int offset, vec R)
{
    const ring *r = &m->r;
    const vec p = r->f.p, Q = to_ring(variable(g, HMT_Q), r);
    const vec S = to_ring(variable(g, HMT_S), r);
    const lazy x = spread(Q), unit = spread(subtract(r->one, Q, p));
    for (int j = 0; j < m->size; j++)
        AT(m, 0, offset + j) = R;
    vec power = R;
    for (int k = 1; k < m->size && !is_stopped(m->stop); k++, power = mul(power, Q, r)) {
        vec *row = &AT(m, k, offset);
        const vec *above = row - m->pitch;
        vec first = add(mul(Q, to_ring(constant(g, 2 * k), r), r),
                        mul(S, to_ring(constant(g, 2 * k + 1), r), r), p);
        row[0] = mul(first, power, r);
        /* x = 1 + w and y = (1 + Qw) / w satisfy x y = Q x + y + 1 - Q. */
        for (int j = 1; j < m->size; j++) {
            lazy sum = plus(product(x, spread(above[j])), product(unit, spread(above[j - 1])));
            row[j] = add(settle(sum, r), row[j - 1], p);
        }
    }
}

ROUTINE void clear_square(matrix *m, int offset)
{
    for (int i = 0; i < m->size; i++)
        memset(&AT(m, i, offset), 0, m->size * sizeof(vec));
}

/* Add `value` to the entries (i + depth, offset + i). */
ROUTINE void add_diagonal(matrix *m, int offset, int depth, vec value)
{
    for (int i = 0; i + depth < m->size; i++)
        AT(m, i + depth, offset + i) = add(AT(m, i + depth, offset + i), value, m->r.f.p);
}

ROUTINE void symmetric_pencil(matrix *m, const group *g, hmt_expansion expansion)
{
    const ring *r = &m->r;
    fill_symmetric(m, g, 0, r->one, expansion == HMT_VALUE ? to_ring(variable(g, HMT_P), r) : ZERO);
    if (expansion == HMT_POWERS_OF_P)
        fill_symmetric(m, g, m->size, ZERO, r->one);
}

ROUTINE void trapezoid_pencil(matrix *m, const group *g, hmt_expansion expansion)
{
    const ring *r = &m->r;
    if (expansion == HMT_POWERS_OF_R) {
        clear_square(m, 0);
        fill_trapezoids(m, g, m->size, r->one);
    } else {
        fill_trapezoids(m, g, 0, to_ring(variable(g, HMT_R), r));
    }
    add_diagonal(m, 0, 0, r->one);
    add_diagonal(m, 0, 1, negate(to_ring(variable(g, HMT_T), r), r));
    if (expansion == HMT_POWERS_OF_T) {
        clear_square(m, m->size);
        add_diagonal(m, m->size, 1, negate(r->one, r));
    }
}

/* The matrix for trapezoids, with -Q in place of the -T at (1, 0). It is never expanded. */
ROUTINE void class_zero_pencil(matrix *m, const group *g)
{
    const vec p = m->r.f.p, T = to_ring(variable(g, HMT_T), &m->r);
    const vec Q = to_ring(variable(g, HMT_Q), &m->r);
    trapezoid_pencil(m, g, HMT_VALUE);
    if (m->size > 1)
        AT(m, 1, 0) = add(AT(m, 1, 0), subtract(T, Q, p), p);
}

/* The matrix that _matrices.py defines, with the constants for l = 2. It is never expanded. */
ROUTINE void matrix_pencil(matrix *m, const group *g)
{
    const ring *r = &m->r;
    const vec p = r->f.p, X = to_ring(variable(g, HMT_X), r), Z = to_ring(variable(g, HMT_Z), r);
    const int n = m->size;
    vec *last = m->scratch; /* the series of the last column, in powers of 1 + w */
    last[0] = r->one;
    for (int k = 1; k < n; k++) {
        last[k] = add(mul(Z, last[k - 1], r), r->one, p);
        for (int j = k - 1; j >= 0; j--)
            last[j] = mul(Z, subtract(j ? last[j - 1] : ZERO, last[j], p), r);
    }
    fill_trapezoids(m, g, 0, to_ring(variable(g, HMT_R), r));
    vec power = r->one;
    for (int k = 0; k < n && !is_stopped(m->stop); k++, power = mul(power, X, r)) {
        vec *row = &AT(m, k, 0), sum = k ? ZERO : last[0];
        for (int j = 0; j < n - 1; j++) {
            row[j] = mul(row[j], power, r);
            sum = add(sum, mul(row[j], last[j + 1], r), p);
        }
        row[n - 1] = sum;
        if (k)
            row[k - 1] = subtract(row[k - 1], r->one, p);
    }
}

/* Write M into the left square and, if a variable is expanded, N into the right one. */
ROUTINE void fill(matrix *m, const group *g, const hmt_pencil *job)
{
    switch (job->entries) {
    case HMT_SYMMETRIC_TRAPEZOIDS:
        symmetric_pencil(m, g, job->expansion);
        break;
    case HMT_ALL_TRAPEZOIDS:
        trapezoid_pencil(m, g, job->expansion);
        break;
    case HMT_CLASS_ZERO:
        class_zero_pencil(m, g);
        break;
    case HMT_ALL_MATRICES:
        matrix_pencil(m, g);
        break;
    }
}

ROUTINE void pencil_group(matrix *m, const group *g, const hmt_pencil *job)
{
    m->r = make_ring(g->f);
    fill(m, g, job);
    if (is_stopped(m->stop))
        return;
    vec leading = from_ring(eliminate(m), &m->r);
    if (job->expansion == HMT_VALUE || all_zero(leading)) {
        put(g, 0, leading); /* the other outputs start as zero */
        return;
    }
    back_substitute(m);
    make_hessenberg(m);
    const vec *coefficients = expand_minors(m);
    for (int k = 0; k <= m->size; k++) /* a product with a plain residue is plain */
        put(g, k, mul(coefficients[m->size - k], leading, &m->r));
}

ROUTINE hmt_status pencil(const hmt_batch *batch, const hmt_pencil *job)
{
    if (job->size < 1 || job->size > INT32_MAX / 8)
        return HMT_BAD_INPUT;
    matrix m = {.size = job->size, .stop = batch->stop};
    m.width = job->expansion == HMT_VALUE ? m.size : 2 * m.size;
    m.pitch = m.width | 1;
    m.rows = hmt_allocate(size_product(m.size, m.pitch), sizeof(vec));
    m.scratch = hmt_allocate(4 * (size_t)m.size + 4, sizeof(vec));
    m.zeros = hmt_allocate(m.size, sizeof(int));
    hmt_status status = m.rows && m.scratch && m.zeros ? HMT_OK : HMT_NO_MEMORY;
    for (size_t first = 0; status == HMT_OK && first < batch->lanes; first += HMT_LANES) {
        group g = open_group(batch, first);
        pencil_group(&m, &g, job);
        if (is_stopped(m.stop))
            status = HMT_STOPPED;
    }
    hmt_release(m.rows), hmt_release(m.scratch), hmt_release(m.zeros);
    return status;
}

#endif
