#include "model/program/iterate.h"

#include <math.h>
#include <string.h>

static double larger(double a, double b) {
    return a > b ? a : b;
}

/* Sets v to the point of Mv = 0 nearest to the bounds' point nearest to 0, and y to fit the gradient
 * there, which it leaves in g as the multipliers. */
static bool fit_least_squares(wh_iterate *s) {
    const wh_scaled *p = s->program;
    double *v = s->at.v;
    memset(s->row_residual, 0, (size_t)p->m * sizeof(double));
    for (int j = 0; j < p->size; j++) {
        s->g[j] = 0;
        v[j] = fmin(fmax(0, p->low[j]), p->high[j]);
        wh_column_add_to(s->row_residual, &p->M, j, -v[j]);
        if (isfinite(s->theta[j]) && (j < p->n || s->theta[j] > 0))
            s->theta[j] = s->theta[j] > 0 ? 1 : 1e-4;
    }
    if (!wh_kkt_factor(&s->kkt))
        return false;
    const double unrefined = 1e100;
    wh_kkt_solve(&s->kkt, s->step.v, s->step.y, s->g, s->row_residual, unrefined, unrefined);
    for (int j = 0; j < p->size; j++)
        v[j] += s->step.v[j];
    for (int j = 0; j < p->size; j++)
        s->g[j] = -p->cost[j] - wh_column_dot(&p->H, j, v);
    memset(s->row_residual, 0, (size_t)p->m * sizeof(double));
    wh_kkt_solve(&s->kkt, s->step.v, s->at.y, s->g, s->row_residual, unrefined, unrefined);
    for (int j = 0; j < p->size; j++)
        s->g[j] = -s->g[j] - wh_column_dot(&p->M, j, s->at.y);
    return true;
}

/* Mehrotra's start, in which the far side of a wide range does not set the scale. */
bool wh_iterate_start(wh_iterate *s, double margin) {
    if (!fit_least_squares(s))
        return false;
    double *t = s->at.t, *z = s->at.z, t_shift = margin, z_shift = margin, reach = 1;
    for (int k = 0; k < s->pairs; k++) {
        int j = s->owner[k];
        bool is_boxed =
            (k > 0 && s->owner[k - 1] == j) || (k + 1 < s->pairs && s->owner[k + 1] == j);
        t[k] = s->sign[k] * (s->at.v[j] - s->bound[k]);
        z[k] = is_boxed ? fmax(s->sign[k] * s->g[j], 0) : s->sign[k] * s->g[j];
        t_shift = fmax(t_shift, -1.5 * t[k]);
        z_shift = fmax(z_shift, -1.5 * z[k]);
        reach = fmax(reach, fabs(s->at.v[j]));
    }
    double products = 0, t_sum = 0, z_sum = 0, far = 10 * fmax(reach, t_shift);
    for (int k = 0; k < s->pairs; k++) {
        t[k] += t_shift;
        z[k] += z_shift;
        products += fmin(t[k], far) * z[k];
        t_sum += fmin(t[k], far);
        z_sum += z[k];
    }
    for (int k = 0; k < s->pairs; k++) {
        t[k] += 0.5 * products / z_sum;
        z[k] = (z[k] + 0.5 * products / t_sum) * fmin(1, far / t[k]);
    }
    return true;
}

/* The longest step along `change` that keeps `value` positive, and the entry that ends it. */
static double longest(const double *value, const double *change, int count, int *blocking) {
    double length = 1e10;
    *blocking = -1;
    for (int k = 0; k < count; k++)
        if (value[k] + length * change[k] < 0) {
            length = -value[k] / change[k];
            *blocking = k;
        }
    return length;
}

/* Newton's step that changes each product by its `target`, and its lengths to the boundary. A step
 * that only guides the choice of another is solved `loosely`. */
static void find_step(wh_iterate *s, wh_primal_dual *step, double loosely) {
    const double *t = s->at.t, *z = s->at.z;
    for (int j = 0; j < s->program->size; j++)
        s->g[j] = -s->dual_residual[j];
    for (int k = 0; k < s->pairs; k++)
        s->g[s->owner[k]] += s->sign[k] * (s->target[k] - z[k] * s->bound_residual[k]) / t[k];
    wh_kkt_solve(&s->kkt, step->v, step->y, s->g, s->row_residual, loosely * s->dual_tolerance,
                 loosely * s->row_tolerance);
    for (int k = 0; k < s->pairs; k++) {
        step->t[k] = s->sign[k] * step->v[s->owner[k]] + s->bound_residual[k];
        step->z[k] = (s->target[k] - z[k] * step->t[k]) / t[k];
    }
    int blocking;
    step->primal_length = fmin(1, longest(t, step->t, s->pairs, &blocking));
    step->dual_length = fmin(1, longest(z, step->z, s->pairs, &blocking));
}

static double product_after(const wh_iterate *s, int k, double primal, double dual) {
    return (s->at.t[k] + primal * s->step.t[k]) * (s->at.z[k] + dual * s->step.z[k]);
}

static double mean_product_after(const wh_iterate *s) {
    double sum = 0;
    for (int k = 0; k < s->pairs; k++)
        sum += product_after(s, k, s->step.primal_length, s->step.dual_length);
    return larger(sum, 0) / larger(s->pairs, 1);
}

/* Gondzio: aims at a longer step, and moves the products that would be outliers there. */
static bool lengthen(wh_iterate *s, double mu) {
    double primal = s->step.primal_length, dual = s->step.dual_length;
    if (fmin(primal, dual) > 0.9)
        return false;
    double further[] = {fmin(1, 1.5 * primal + 0.1), fmin(1, 1.5 * dual + 0.1)};
    for (int k = 0; k < s->pairs; k++) {
        double product = product_after(s, k, further[0], further[1]);
        s->target[k] += product < 0.1 * mu  ? 0.1 * mu - product
                        : product > 10 * mu ? larger(10 * mu - product, -10 * mu)
                                            : 0;
    }
    find_step(s, &s->other_step, 1);
    wh_primal_dual longer = s->other_step;
    if (!(longer.primal_length * longer.dual_length > 1.02 * primal * dual))
        return false;
    s->other_step = s->step;
    s->step = longer;
    return true;
}

/* Mehrotra's rule: the pair that blocks keeps a share of the mean product. */
static double damped(const wh_iterate *s, bool primal, double mu) {
    const double *own = primal ? s->at.t : s->at.z, *change = primal ? s->step.t : s->step.z;
    int k;
    double length = longest(own, change, s->pairs, &k);
    if (k < 0)
        return 1;
    double partner = primal ? s->at.z[k] + s->step.dual_length * s->step.z[k]
                            : s->at.t[k] + s->step.primal_length * s->step.t[k];
    double share = 1 - 0.1 * mu / (larger(partner, 0) * own[k]);
    return fmin(1, length * fmin(fmax(share, 0.9), 1 - 1e-6));
}

static void move(double *values, const double *changes, double length, int count) {
    for (int k = 0; k < count; k++)
        values[k] += length * changes[k];
}

bool wh_iterate_step(wh_iterate *s) {
    const wh_scaled *p = s->program;
    for (int j = 0; j < p->size; j++)
        s->theta[j] = isinf(s->theta[j]) ? INFINITY : 0;
    for (int k = 0; k < s->pairs; k++) {
        s->theta[s->owner[k]] += fmin(s->at.z[k] / s->at.t[k], 1e100);
        s->target[k] = -s->at.t[k] * s->at.z[k];
    }
    if (!wh_kkt_factor(&s->kkt))
        return false;
    find_step(s, &s->step, 30);
    double mu = s->products / larger(s->pairs, 1), ratio = fmin(1, mean_product_after(s) / mu);
    mu *= fmax(ratio * ratio * ratio, 1e-6);
    /* After a very short predictor its second-order term is no guide. */
    double trust = fmin(1, 10 * fmin(s->step.primal_length, s->step.dual_length));
    for (int k = 0; k < s->pairs; k++)
        s->target[k] += mu - trust * s->step.t[k] * s->step.z[k];
    find_step(s, &s->step, 1);
    int correctors = 2 + (s->kkt.factor.flops > 200 * s->kkt.factor.fill);
    while (correctors-- > 0 && lengthen(s, mu))
        continue;
    mu = mean_product_after(s);
    double primal = damped(s, true, mu), dual = damped(s, false, mu);
    if (p->H.stored > 0) /* which couples the two residuals */
        primal = dual = fmin(primal, dual);
    s->step.primal_length = primal;
    s->step.dual_length = dual;
    move(s->at.v, s->step.v, primal, p->size);
    move(s->at.t, s->step.t, primal, s->pairs);
    move(s->at.y, s->step.y, dual, p->m);
    move(s->at.z, s->step.z, dual, s->pairs);
    return true;
}
