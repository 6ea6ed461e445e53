/* The coefficients c(a, i) of a step, from power series in x with Montgomery's residues. */
#ifndef HMT_SUBSETS_COEFFICIENTS_H
#define HMT_SUBSETS_COEFFICIENTS_H

#include "entry.h"
#include "modular/montgomery.h"

enum { MOST_TERMS = 2 * HMT_MOST_VARIABLES };

/* What all steps of a group of lanes share. Here z = 1 + Qx and U = 1 + ux. */
typedef struct {
    ring r;
    factor Q, u, Q_less_P;
    int order;                /* the terms of each series */
    vec inverses[MOST_TERMS]; /* 1/k at index k */
    vec *powers;              /* those of V / U^2, one series after another */
} series;

INLINE vec integer(int64_t k, const ring *r)
{
    vec size = to_ring(ZERO + (uint32_t)llabs(k), r);
    return k < 0 ? negate(size, r) : size;
}

/* Multiply f by 1 + cx. */
INLINE void multiply_linear(vec *f, int terms, factor c, vec p)
{
    for (int k = terms - 1; k > 0; k--)
        f[k] = add(f[k], times(f[k - 1], c, p), p);
}

/* Divide f by 1 + cx. */
INLINE void divide_linear(vec *f, int terms, factor c, vec p)
{
    for (int k = 1; k < terms; k++)
        f[k] = subtract(f[k], times(f[k - 1], c, p), p);
}

/* One reciprocal serves for all, as 1/k = (k-1)! / k!. */
ROUTINE void invert_integers(vec *inverses, int end, const ring *r)
{
    vec factorial = r->one;
    for (int k = 1; k < end; k++) {
        inverses[k] = factorial;
        factorial = mul(factorial, integer(k, r), r);
    }
    vec inverse = reciprocal(factorial, r);
    for (int k = end - 1; k > 0; k--) {
        inverses[k] = mul(inverses[k], inverse, r);
        inverse = mul(inverse, integer(k, r), r);
    }
}

/* Complete a series whose `order` and `powers` are set. */
ROUTINE void open_series(series *s, const group *g)
{
    const int order = s->order;
    const vec p = g->f.p, u = subtract(g->Q, ONE, p);
    s->r = make_ring(g->f);
    s->Q = prepare(g->Q, &g->f), s->u = prepare(u, &g->f);
    s->Q_less_P = prepare(subtract(g->Q, g->P, p), &g->f);
    invert_integers(s->inverses, order, &s->r);

    factor v = prepare(times(subtract(u, ONE, p), s->Q, p), &g->f); /* V = z (u + vx) */
    for (int k = 0; k < order; k++)
        s->powers[k] = k ? ZERO : s->r.one;
    for (int i = 1; 2 * i < order; i++) {
        vec *power = s->powers + i * order, *last = power - order;
        for (int k = 0; k < order; k++)
            power[k] = times(last[k], s->u, p);
        add_multiple(power + 1, last, order - 1, v, p);
        multiply_linear(power, order, s->Q, p);
        divide_linear(power, order, s->u, p);
        divide_linear(power, order, s->u, p);
    }
}

/* f = z^e U^d. Its differential equation z U f' = (eQU + duz) f gives each term from two others:
   (k+1) f[k+1] = (eQ + du - k(Q+u)) f[k] + (e + d - k + 1) Qu f[k-1]. */
ROUTINE void expand(vec *f, int terms, vec e, vec d, const series *s)
{
    const ring *r = &s->r;
    const vec p = r->f.p, Q = to_ring(s->Q.value, r), Qu = times(Q, s->u, p);
    const vec Q_and_u = add(Q, to_ring(s->u.value, r), p);
    vec near = add(times(e, s->Q, p), times(d, s->u, p), p);
    vec far = mul(add(add(e, d, p), r->one, p), Qu, r);
    f[0] = r->one;
    for (int k = 0; k + 1 < terms; k++) {
        vec sum = add(mul(near, f[k], r), mul(far, k ? f[k - 1] : ZERO, r), p);
        f[k + 1] = mul(sum, s->inverses[k + 1], r);
        near = subtract(near, Q_and_u, p), far = subtract(far, Qu, p);
    }
}

/* The highest place of a hole after the step, since y^a begins with x^(2a). */
INLINE int top_of(const hmt_subset_step *step) { return step->degree / 2; }

/* One more than the number of exponents below the top, for only those can be raised. */
INLINE int width_of(const hmt_subset_step *step) { return top_of(step) + 2 - step->holes; }

/* Row 2a of the table becomes (-1)^a c(a, i), for i below the width, and row 2a + 1 its negative.
   `distance` is the lowest entry of the diagonal less the bound. */
ROUTINE void fill_table(vec *table, const hmt_subset_step *step, vec distance, const series *s)
{
    const ring *r = &s->r;
    const int width = width_of(step);
    int terms = step->degree + 1;
    vec f[MOST_TERMS], e = add(to_ring(distance, r), integer(step->z_exponent, r), r->f.p);
    expand(f, terms, e, integer(step->u_exponent, r), s);
    if (step->has_p)
        multiply_linear(f, terms, s->Q_less_P, r->f.p);
    for (int a = 0; terms > 0; a++, terms -= 2) {
        int sign = (a + step->degree) % 2; /* f has the sign (-1)^degree */
        vec *row = table + (2 * a + sign) * width, *negative = table + (2 * a + !sign) * width;
        memset(row, 0, width * sizeof(vec));
        add_products(row, 1, width, f, terms, (lines){s->powers + terms - 1, s->order, -1}, r);
        for (int i = 0; i < width; i++)
            negative[i] = negate(row[i], r);
        divide_linear(f, terms - 2, s->Q, r->f.p); /* y = x^2 / z */
    }
}

#endif
