/* The coefficients c(a, i) of a step, from power series in x with Montgomery's residues. */
#ifndef HMT_SUBSETS_TABLES_H
#define HMT_SUBSETS_TABLES_H

#include "entry.h"
#include "modular/montgomery.h"

enum { MOST_TERMS = 2 * HMT_MOST_VARIABLES };

/* What all steps of a group of lanes share. Here z = 1 + qx and U = 1 + ux. */
typedef struct {
    ring r;
    factor q, u;
    vec Q, P;
    int is_halved;
    int terms;                /* of each series */
    vec inverses[MOST_TERMS]; /* 1/k at index k */
    vec *powers;              /* those of the ratio, one series after another */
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

/* Complete a series whose `powers` have their memory. For halved arrays q = Q, y = x^2 / z, and
   the ratio is z (u + q (u - 1) x) / U^2. For whole ones q = QX, y = x, and the ratio is X z / U. */
ROUTINE void open_series(series *s, const group *g, const hmt_subset_plan *plan)
{
    const int terms = s->terms = plan->terms, is_halved = s->is_halved = plan->table == HMT_HALVED;
    const vec p = g->f.p, Q = variable(g, 0), other = variable(g, 1);
    const vec q = is_halved ? Q : multiply(Q, other, &g->f), u = subtract(q, ONE, p);
    s->r = make_ring(g->f);
    s->Q = to_ring(Q, &s->r), s->P = to_ring(other, &s->r);
    s->q = prepare(q, &g->f), s->u = prepare(u, &g->f);
    invert_integers(s->inverses, terms, &s->r);

    const factor first = is_halved ? s->u : prepare(other, &g->f);
    const factor second = prepare(times(subtract(u, ONE, p), s->q, p), &g->f);
    for (int k = 0; k < terms; k++)
        s->powers[k] = k ? ZERO : s->r.one;
    for (int i = 1; i < plan->variables; i++) {
        vec *power = s->powers + i * terms, *last = power - terms;
        for (int k = 0; k < terms; k++)
            power[k] = times(last[k], first, p);
        if (is_halved) {
            add_multiple(power + 1, last, terms - 1, second, p);
            divide_linear(power, terms, s->u, p);
        }
        multiply_linear(power, terms, s->q, p);
        divide_linear(power, terms, s->u, p);
    }
}

/* f = z^e U^d. Its differential equation z U f' = (eqU + duz) f gives each term from two others:
   (k+1) f[k+1] = (eq + du - k(q+u)) f[k] + (e + d - k + 1) qu f[k-1]. */
ROUTINE void expand(vec *f, int terms, vec e, vec d, const series *s)
{
    const ring *r = &s->r;
    const vec p = r->f.p, q = to_ring(s->q.value, r), qu = times(q, s->u, p);
    const vec q_and_u = add(q, to_ring(s->u.value, r), p);
    vec near = add(times(e, s->q, p), times(d, s->u, p), p);
    vec far = mul(add(add(e, d, p), r->one, p), qu, r);
    f[0] = r->one;
    for (int k = 0; k + 1 < terms; k++) {
        vec sum = add(mul(near, f[k], r), mul(far, k ? f[k - 1] : ZERO, r), p);
        f[k + 1] = mul(sum, s->inverses[k + 1], r);
        near = subtract(near, q_and_u, p), far = subtract(far, qu, p);
    }
}

/* One more than the number of exponents below the top, for only those can be raised. */
INLINE int width_of(const hmt_subset_step *step) { return step->top + 2 - step->holes; }

/* Add a factor of the step, times its power of U, to f. */
ROUTINE void add_factor(vec *f, const hmt_subset_step *step, const hmt_subset_factor *own,
                        const group *g, const series *s)
{
    const ring *r = &s->r;
    const vec p = r->f.p, one = integer(own->one, r);
    const vec e = add(to_ring(constant(g, own->entry), r), integer(own->z_exponent, r), p);
    vec slope = add(mul(integer(own->Qx, r), s->Q, r), mul(integer(own->Px, r), s->P, r), p);
    slope = add(slope, integer(own->x, r), p);
    vec powers[MOST_TERMS];
    expand(powers, step->degree + 1, e, integer(step->u_exponent, r), s);
    for (int k = 0; k <= step->degree; k++) {
        lazy sum = product(spread(one), spread(powers[k]));
        sum = plus(sum, product(spread(slope), spread(k ? powers[k - 1] : ZERO)));
        f[k] = add(f[k], settle(sum, r), p);
    }
}

/* Row 2a of the table becomes (-1)^a c(a, i), for i below the width, and row 2a + 1 its negative. */
ROUTINE void fill_table(vec *table, const hmt_subset_step *step, const hmt_subset_factor *factors,
                        const group *g, const series *s)
{
    const ring *r = &s->r;
    const int width = width_of(step);
    int terms = step->degree + 1;
    vec f[MOST_TERMS];
    memset(f, 0, terms * sizeof(vec));
    for (int k = 0; k < step->factors; k++)
        add_factor(f, step, factors + k, g, s);
    for (int a = 0; a <= step->top; a++) {
        vec *row = table + (2 * a + a % 2) * width, *negative = table + (2 * a + 1 - a % 2) * width;
        memset(row, 0, width * sizeof(vec));
        if (terms > 0)
            add_products(row, 1, width, f, terms, (lines){s->powers + terms - 1, s->terms, -1}, r);
        for (int i = 0; i < width; i++)
            negative[i] = negate(row[i], r);
        terms -= s->is_halved ? 2 : 1; /* multiply by y */
        if (s->is_halved)
            divide_linear(f, terms, s->q, r->f.p);
    }
}

#endif
