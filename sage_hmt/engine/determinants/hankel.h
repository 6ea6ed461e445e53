/* The Hankel determinants that count alternating sign matrices, in size^2 steps: Euclid's
   algorithm on the series of the moments. _hankel.py states the recursion. */
#ifndef HMT_HANKEL_H
#define HMT_HANKEL_H

#include "entry.h"
#include "modular/montgomery.h"

typedef struct {
    ring r;
    const hmt_hankel *job;
    int count;                     /* of moments */
    vec *factorials, *inverses;    /* (2k)! and 2 / (2k)!, for k < count */
    vec *moments, *top, *bottom;   /* `count` vectors each */
    vec divisor;                   /* the factorials and twos by which the result is divided */
    vec numerator, denominator;    /* of the determinants so far */
    vec regular;                   /* all ones where a lane's zeros are those of the others */
    const hmt_flag *stop;
} hankel_work;

/* What depends on the primes alone. Most groups have those of the group before. */
ROUTINE void prepare_factorials(hankel_work *h)
{
    const ring *r = &h->r;
    const vec p = r->f.p;
    vec *steps = h->top; /* (2k - 1) 2k */
    vec number = r->one, divisor = r->one;
    h->factorials[0] = r->one;
    for (int k = 1; k < h->count; k++) {
        vec even = add(number, r->one, p);
        steps[k] = mul(number, even, r);
        if (k <= h->job->odd_size)
            divisor = mul(divisor, mul(h->factorials[k - 1], number, r), r);
        h->factorials[k] = mul(h->factorials[k - 1], steps[k], r);
        if (k < h->job->even_size)
            divisor = mul(divisor, h->factorials[k], r);
        number = add(even, r->one, p);
    }
    h->divisor = mul(divisor, divisor, r);
    for (int k = 0; k < h->job->halvings; k++)
        h->divisor = add(h->divisor, h->divisor, p);
    vec inverse = reciprocal(h->factorials[h->count - 1], r);
    h->inverses[h->count - 1] = add(inverse, inverse, p);
    for (int k = h->count - 1; k > 0; k--)
        h->inverses[k - 1] = mul(h->inverses[k], steps[k], r);
}

/* Invert the series 1 - sum of 2 (Q - 4)^(j-1) t^j / (2j)!; coefficient k is moment k / (2k)!. */
ROUTINE void find_moments(hankel_work *h, vec Q)
{
    const ring *r = &h->r;
    const vec two = add(r->one, r->one, r->f.p);
    const vec base = subtract(Q, add(two, two, r->f.p), r->f.p);
    vec *series = h->top, *result = h->moments, power = r->one;
    result[0] = r->one;
    for (int j = 1; j < h->count; j++, power = mul(power, base, r)) {
        series[j] = mul(h->inverses[j], power, r);
        result[j] = ZERO;
    }
    for (int k = 1; k < h->count && !is_stopped(h->stop); k += SUMS_AT_ONCE) {
        int count = h->count - k < SUMS_AT_ONCE ? h->count - k : SUMS_AT_ONCE;
        add_products(result + k, 1, count, result, k, (lines){series + k, 1, -1}, r);
        for (int c = 1; c < count; c++)
            add_products(result + k + c, 0, 1, result + k, c, (lines){series + c, 0, -1}, r);
    }
    for (int k = 0; k < h->count; k++)
        result[k] = mul(result[k], h->factorials[k], r);
}

/* Take `steps` terms off B by subtracting multiples of A, multiplying by A[0] each time, and keep
   `length` coefficients. */
ROUTINE void take_remainder(vec *B, const vec *A, int steps, int length, const ring *r)
{
    const vec a = A[0];
    if (steps == 2) { /* the usual case, in one pass */
        vec cross = subtract(mul(B[0], A[1], r), mul(a, B[1], r), r->f.p);
        lazy u = spread(mul(a, a, r)), v = spread(negate(mul(a, B[0], r), r)), w = spread(cross);
        for (int i = 0; i < length; i++) {
            lazy sum = plus(product(u, spread(B[i + 2])), product(v, spread(A[i + 2])));
            B[i] = settle(fold(plus(sum, product(w, spread(A[i + 1]))), r), r);
        }
        return;
    }
    while (steps--) {
        lazy u = spread(a), v = spread(negate(B[0], r));
        for (int i = 0; i < length + steps; i++)
            B[i] = settle(plus(product(u, spread(B[i + 1])), product(v, spread(A[i + 1]))), r);
    }
}

/* Multiply the result by the Hankel determinant of these moments. Nothing is divided: the series
   that is left is A / (scale B). */
ROUTINE void multiply_by_determinant(hankel_work *h, const vec *moments, int size)
{
    const ring *r = &h->r;
    vec *A = h->top, *B = h->bottom, scale = r->one;
    for (int i = 0; i < 2 * size - 1; i++)
        A[i] = moments[i], B[i] = i ? ZERO : r->one;
    while (size > 0 && !is_stopped(h->stop)) {
        int k = 0;
        while (k < size && all_zero(A[k] & h->regular))
            k++;
        if (k == size) {
            h->numerator = ZERO;
            return;
        }
        A += k;
        h->regular &= (vec)(A[0] != 0);
        vec below = mul(scale, B[0], r);
        scale = negate(mul(below, B[0], r), r);
        for (int i = 0; i <= k; i++) {
            h->numerator = mul(h->numerator, i % 2 ? negate(A[0], r) : A[0], r);
            h->denominator = mul(h->denominator, below, r);
            if (i)
                scale = mul(scale, A[0], r);
        }
        size -= k + 1;
        if (size)
            take_remainder(B, A, k + 2, 2 * size - 1, r);
        vec *remainder = B;
        B = A, A = remainder;
    }
}

ROUTINE void hankel_group(hankel_work *h, const group *g)
{
    if (!all_zero(g->f.p ^ h->r.f.p)) {
        h->r = make_ring(g->f);
        prepare_factorials(h);
    }
    const ring *r = &h->r;
    find_moments(h, to_ring(variable(g, HMT_Q), r));
    h->numerator = r->one, h->denominator = h->divisor, h->regular = ~ZERO;
    multiply_by_determinant(h, h->moments, h->job->even_size);
    multiply_by_determinant(h, h->moments + 1, h->job->odd_size);
    put(g, 0, from_ring(mul(h->numerator, reciprocal(h->denominator, r), r), r));
}

/* A lane whose minor vanishes where the others' does not is done again, filling a whole group. */
ROUTINE void repeat_irregular(hankel_work *h, const group *g)
{
    const vec regular = h->regular;
    for (int lane = 0; lane < HMT_LANES && g->first + lane < g->batch->lanes; lane++)
        if (!regular[lane]) {
            hmt_batch up_to_it = *g->batch;
            up_to_it.lanes = g->first + lane + 1;
            group alone = open_group(&up_to_it, g->first + lane);
            hankel_group(h, &alone);
        }
}

ROUTINE hmt_status hankel(const hmt_batch *batch, const hmt_hankel *job)
{
    int larger = job->even_size > job->odd_size ? job->even_size : job->odd_size;
    if (larger < 1 || larger > INT32_MAX / 8)
        return HMT_BAD_INPUT;
    hankel_work h = {.job = job, .count = 2 * larger, .stop = batch->stop};
    vec *memory = hmt_allocate(h.count, 5 * sizeof(vec));
    if (!memory)
        return HMT_NO_MEMORY;
    h.factorials = memory, h.inverses = h.factorials + h.count, h.moments = h.inverses + h.count;
    h.top = h.moments + h.count, h.bottom = h.top + h.count;
    for (size_t first = 0; first < batch->lanes && !is_stopped(h.stop); first += HMT_LANES) {
        group g = open_group(batch, first);
        hankel_group(&h, &g);
        repeat_irregular(&h, &g);
    }
    hmt_release(memory);
    return is_stopped(h.stop) ? HMT_STOPPED : HMT_OK;
}

#endif
