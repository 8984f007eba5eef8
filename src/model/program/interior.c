#include "model/program/interior.h"

#include "model/program/iterate.h"

#include <math.h>
#include <string.h>

enum { MAX_ITERATIONS = 300, PATIENCE = 25, PATIENCE_AT_THE_END = 3, MAX_SHORT_STEPS = 5 };
/* A bound this far out is left to the caller, who checks the result against it. */
static const double REMOTE = 1e12;
/* The iterates are taken for a ray once it leaves no solution within this distance. */
static const double RAY_REACH = 1e8;
static const double RESTART_MARGIN = 1e6;

static bool allocate(wh_iterate *s, wh_interior_point *best) {
    const wh_scaled *p = s->program;
    int most = 2 * p->size;
    wh_primal_dual *points[] = {&s->at, &s->step, &s->other_step};
    for (int k = 0; k < 3; k++) {
        WH_TAKE(&s->pool, points[k]->v, p->size);
        WH_TAKE(&s->pool, points[k]->y, p->m);
        WH_TAKE(&s->pool, points[k]->t, most);
        WH_TAKE(&s->pool, points[k]->z, most);
    }
    double **vectors[] = {&s->sign,          &s->bound,          &s->theta,  &s->row_residual,
                          &s->dual_residual, &s->bound_residual, &s->target, &s->g};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++)
        WH_TAKE(&s->pool, *vectors[k], most);
    WH_TAKE(&s->pool, s->owner, most);
    WH_TAKE(&best->pool, best->v, p->size);
    WH_TAKE(&best->pool, best->y, p->m);
    WH_TAKE(&best->pool, best->distance, p->size);
    WH_TAKE(&best->pool, best->multiplier, p->size);
    return !s->pool.failed && !best->pool.failed;
}

static void list_pairs(wh_iterate *s) {
    const wh_scaled *p = s->program;
    for (int j = 0; j < p->size; j++) {
        s->theta[j] = p->low[j] >= p->high[j] ? INFINITY : 0;
        for (int sign = 1; sign >= -1 && isfinite(s->theta[j]); sign -= 2) {
            double bound = sign > 0 ? p->low[j] : p->high[j];
            if (sign * bound < -REMOTE)
                continue;
            s->owner[s->pairs] = j;
            s->sign[s->pairs] = sign;
            s->bound[s->pairs++] = bound;
            s->theta[j] = 1;
        }
    }
}

/* Each residual is relative to the sizes of its terms, plus the smaller of the model's unit and the
 * scaled one. The `effect` of the residuals is what they add to the duality gap. */
typedef struct {
    double error, squares, effect, value_squares;
} residuals;

static void count(residuals *so_far, double residual, double unit, double terms, double value) {
    double size = (unit < 1 ? unit : 1) + terms;
    if (!(fabs(residual) <= so_far->error * size))
        so_far->error = fabs(residual) / size;
    so_far->squares += residual * residual;
    so_far->effect += residual * value;
    so_far->value_squares += value * value;
}

static double dot_and_size(const wh_columns *a, int j, const double *v, double *size) {
    double sum = 0, sizes = 0;
    for (int k = a->starts[j]; k < a->starts[j + 1]; k++) {
        double term = a->values[k] * v[a->rows[k]];
        sum += term;
        sizes += fabs(term);
    }
    *size += sizes;
    return sum;
}

typedef struct {
    residuals rows, bounds, dual;
    double objective, gap, error;
    /* Of y and z as a proof of infeasibility, and of v as an improving ray: what it gains, and by
     * how much it misses the equations. */
    double dual_gain, dual_miss, primal_gain, primal_miss;
} measures;

static void measure_primal(measures *of, wh_iterate *s) {
    const wh_scaled *p = s->program;
    for (int i = 0; i < p->m; i++) {
        double size = 0;
        s->row_residual[i] = -dot_and_size(&p->M_transposed, i, s->at.v, &size);
        count(&of->rows, s->row_residual[i], 1 / p->unit[p->n + i], size, s->at.y[i]);
    }
    memset(s->dual_residual, 0, (size_t)p->size * sizeof(double));
    s->products = 0;
    for (int k = 0; k < s->pairs; k++) {
        int j = s->owner[k];
        s->bound_residual[k] = s->sign[k] * (s->at.v[j] - s->bound[k]) - s->at.t[k];
        count(&of->bounds, s->bound_residual[k], 1 / p->unit[j],
              fabs(s->at.v[j]) + fabs(s->bound[k]), s->at.z[k]);
        s->products += s->at.t[k] * s->at.z[k];
        s->dual_residual[j] -= s->sign[k] * s->at.z[k];
        of->dual_gain += s->sign[k] * s->bound[k] * s->at.z[k];
        of->primal_miss += fmax(0, -s->sign[k] * s->at.v[j]);
    }
}

/* A step need only cut the residuals, or keep their effect well below the products. */
static double step_tolerance(const residuals *of, double products) {
    return 0.01 * fmax(sqrt(of->squares), 0.1 * products / (1 + sqrt(of->value_squares)));
}

static measures measure(wh_iterate *s) {
    const wh_scaled *p = s->program;
    measures of = {0};
    measure_primal(&of, s);
    for (int j = 0; j < p->size; j++) {
        double v = s->at.v[j], size = fabs(p->cost[j]), Hv = dot_and_size(&p->H, j, s->at.v, &size);
        double miss = s->dual_residual[j] - dot_and_size(&p->M, j, s->at.y, &size);
        bool is_fixed = isinf(s->theta[j]);
        of.objective += v * (p->cost[j] + Hv / 2);
        of.primal_gain -= v * p->cost[j];
        of.primal_miss += fabs(Hv) + (is_fixed ? fabs(v) : 0);
        of.dual_gain += is_fixed ? miss * v : 0;
        of.dual_miss += is_fixed ? 0 : fabs(miss);
        s->dual_residual[j] = is_fixed ? 0 : miss + p->cost[j] + Hv;
        count(&of.dual, s->dual_residual[j], p->unit[j] / fabs(p->objective_unit), size, v);
    }
    of.primal_miss += sqrt(of.rows.squares);
    of.gap = s->products + fabs(of.rows.effect) + fabs(of.bounds.effect) + fabs(of.dual.effect);
    double scale = fmin(1, 1 / fabs(p->objective_unit)) +
                   fmax(fabs(of.objective + p->constant), 1e-5 * fabs(of.objective));
    of.error = fmax(fmax(of.rows.error, of.bounds.error), fmax(of.dual.error, of.gap / scale));
    double products = fmax(s->products, 1e-16 * scale);
    s->row_tolerance = step_tolerance(&of.rows, products);
    s->dual_tolerance = step_tolerance(&of.dual, products);
    return of;
}

static void record(wh_interior_point *best, const wh_iterate *s, double error) {
    const wh_scaled *p = s->program;
    best->error = error;
    best->gap = s->products * fabs(p->objective_unit);
    memcpy(best->v, s->at.v, (size_t)p->size * sizeof(double));
    memcpy(best->y, s->at.y, (size_t)p->m * sizeof(double));
    for (int j = 0; j < p->size; j++) {
        best->distance[j] = isinf(s->theta[j]) ? 0 : INFINITY;
        best->multiplier[j] = 0;
    }
    for (int k = 0; k < s->pairs; k++) {
        int j = s->owner[k];
        if (s->at.t[k] < best->distance[j]) {
            best->distance[j] = s->at.t[k];
            best->multiplier[j] = s->sign[k] * s->at.z[k];
        }
    }
}

static void note_trend(wh_interior_point *best, const measures *of) {
    if (of->dual_gain > RAY_REACH * of->dual_miss && of->rows.error + of->bounds.error > 1e-9)
        best->trend = WH_INTERIOR_DUAL_RAY;
    else if (of->primal_gain > RAY_REACH * of->primal_miss && of->dual.error > 1e-9)
        best->trend = WH_INTERIOR_PRIMAL_RAY;
}

/* True if the steps have been short for long, as they are when the start is far smaller than the
 * solution. That ends the run only if it `may_restart`. */
static bool run(wh_interior_point *best, wh_iterate *s, double tolerance, bool may_restart) {
    double least_residual = INFINITY, least_error = INFINITY;
    for (int iteration = 0, idle = 0, short_steps = 0; iteration < MAX_ITERATIONS; iteration++) {
        measures of = measure(s);
        if (!isfinite(of.gap + of.objective + of.error))
            return false;
        if (of.error < best->error)
            record(best, s, of.error);
        note_trend(best, &of);
        double residual = sqrt(of.rows.squares + of.bounds.squares + of.dual.squares);
        bool gains =
            of.error < 0.7 * least_error || (residual < 0.7 * least_residual && of.error > 1e-4);
        least_error = gains ? fmin(least_error, of.error) : least_error;
        least_residual = gains ? fmin(least_residual, residual) : least_residual;
        idle = gains ? 0 : idle + 1;
        /* Once the products are negligible, further steps will not mend the residuals. */
        bool is_ending = least_error < 1e-8 || s->products < 1e-4 * of.gap;
        if (of.error <= tolerance || best->trend != WH_INTERIOR_BOUNDED ||
            idle >= (is_ending ? PATIENCE_AT_THE_END : PATIENCE))
            return false;
        if (short_steps == MAX_SHORT_STEPS && may_restart)
            return true;
        double gap = s->products * fabs(s->program->objective_unit);
        if (wh_observer_stops(s->kkt.observer, 1, 0, gap) || !wh_iterate_step(s))
            return false;
        bool is_short = fmin(s->step.primal_length, s->step.dual_length) < 0.03;
        short_steps = is_short ? short_steps + 1 : 0;
    }
    return false;
}

whlcp_code wh_interior_solve(wh_interior_point *point, const wh_scaled *program, double tolerance,
                             const wh_observer *observer, whlcp_error *error) {
    *point = (wh_interior_point){.error = INFINITY};
    wh_iterate s = {.program = program};
    whlcp_code code = allocate(&s, point) ? WHLCP_OK : wh_fail_memory(error);
    if (code == WHLCP_OK) {
        list_pairs(&s);
        code = wh_kkt_start(&s.kkt, program, s.theta, true, observer, error);
    }
    double margin = program->H.stored > 0 ? 100 : 1;
    if (code == WHLCP_OK && wh_iterate_start(&s, margin) && run(point, &s, tolerance, true) &&
        wh_iterate_start(&s, RESTART_MARGIN))
        run(point, &s, tolerance, false);
    wh_kkt_clear(&s.kkt);
    wh_pool_clear(&s.pool);
    return code;
}
