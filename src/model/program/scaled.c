#include "model/program/scaled.h"

#include <math.h>
#include <stdlib.h>

enum { GEOMETRIC_SWEEPS = 4 };

static double rounded(wh_scaled *p, const wh_exact *exact) {
    double value = wh_exact_get_double(exact);
    p->in_range &= wh_exact_is_zero(exact) || (fabs(value) > 1e-60 && fabs(value) < 1e60);
    return value;
}

static void round_matrix(wh_scaled *p, wh_columns *to, const wh_matrix *a) {
    wh_columns_reserve(to, (long)wh_matrix_stored(a) + p->m);
    for (int j = 0; j < a->columns; j++) {
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++)
            wh_columns_add(to, wh_matrix_row(a, j, k), rounded(p, &a->values[k]));
        wh_columns_end(to);
    }
}

static double power_of_two_near(double value) {
    return ldexp(1, ilogb(value * M_SQRT2));
}

/* Sets each factor so that its line's largest entry is 1, or the geometric mean of its extremes. */
static void equilibrate(double *factors, const wh_columns *a, int count, const double *others,
                        bool by_mean) {
    for (int j = 0; j < count; j++) {
        double least = INFINITY, most = 0;
        for (int k = a->starts[j]; k < a->starts[j + 1]; k++) {
            double size = fabs(a->values[k]) * others[a->rows[k]];
            least = size < least ? size : least;
            most = size > most ? size : most;
        }
        least = least > 1e-8 * most ? least : 1e-8 * most; /* a stray speck sets no scale */
        factors[j] = most == 0 ? 1 : power_of_two_near(by_mean ? 1 / sqrt(least * most) : 1 / most);
    }
}

/* The median of sizes, to a power of two; so a few huge or tiny numbers count for nothing. */
typedef struct {
    int counts[2048], total;
} histogram;

static void tally(histogram *h, double value) {
    if (isnormal(value)) {
        h->counts[ilogb(value) + 1024]++;
        h->total++;
    }
}

static double median(const histogram *h) {
    for (int k = 0, below = 0; k < 2048; k++)
        if (h->total > 0 && 2 * (below += h->counts[k]) >= h->total)
            return ldexp(1, k - 1024);
    return 1;
}

static void choose_units(wh_scaled *p) {
    double *row_factors = p->unit + p->n;
    for (int j = 0; j < p->n; j++)
        p->unit[j] = 1;
    for (int sweep = 0; sweep <= GEOMETRIC_SWEEPS; sweep++) {
        equilibrate(row_factors, &p->M_transposed, p->m, p->unit, true);
        equilibrate(p->unit, &p->M, p->n, row_factors, sweep < GEOMETRIC_SWEEPS);
    }
    for (int i = 0; i < p->m; i++)
        row_factors[i] = 1 / row_factors[i];
    const double stands_for_infinity = 1e10;
    histogram bounds = {0}, costs = {0};
    for (int j = 0; j < p->size; j++) {
        tally(&bounds, p->low[j] > -stands_for_infinity ? p->low[j] / p->unit[j] : 0);
        tally(&bounds, p->high[j] < stands_for_infinity ? p->high[j] / p->unit[j] : 0);
    }
    double typical = median(&bounds);
    for (int j = 0; j < p->size; j++)
        p->unit[j] *= typical;
    for (int j = 0; j < p->n; j++) {
        double curvature = 0;
        for (int k = p->H.starts[j]; k < p->H.starts[j + 1]; k++)
            curvature += p->H.rows[k] == j ? fabs(p->H.values[k]) : 0;
        tally(&costs, (fabs(p->cost[j]) + curvature * p->unit[j]) * p->unit[j]);
    }
    p->objective_unit = (p->model->maximise ? -1 : 1) * median(&costs);
}

static void apply_units(wh_scaled *p) {
    for (int j = 0; j < p->size; j++) {
        p->low[j] /= p->unit[j];
        p->high[j] /= p->unit[j];
        p->cost[j] *= p->unit[j] / p->objective_unit;
    }
    for (int j = 0; j < p->n; j++) {
        for (int k = p->M.starts[j]; k < p->M.starts[j + 1]; k++)
            p->M.values[k] *= p->unit[j] / p->unit[p->n + p->M.rows[k]];
        for (int k = p->H.starts[j]; k < p->H.starts[j + 1]; k++)
            p->H.values[k] *= p->unit[j] * p->unit[p->H.rows[k]] / p->objective_unit;
    }
    p->constant /= p->objective_unit;
    for (int i = 0; i < p->m; i++) {
        wh_columns_add(&p->M, i, -1);
        wh_columns_end(&p->M);
        wh_columns_end(&p->H);
    }
    wh_columns_transpose(&p->M_transposed, &p->M, p->m, NULL);
}

whlcp_code wh_scaled_make(wh_scaled *p, const whlcp_model *model, whlcp_error *error) {
    int n = model->columns.count, m = model->rows.count;
    *p = (wh_scaled){.model = model, .n = n, .m = m, .size = n + m, .in_range = true};
    WH_TAKE(&p->pool, p->cost, p->size);
    WH_TAKE(&p->pool, p->low, p->size);
    WH_TAKE(&p->pool, p->high, p->size);
    WH_TAKE(&p->pool, p->unit, p->size);
    round_matrix(p, &p->M, &model->A);
    round_matrix(p, &p->H, &model->H);
    wh_columns_transpose(&p->M_transposed, &p->M, m, NULL);
    if (p->pool.failed || p->M_transposed.failed || p->H.failed)
        return wh_fail_memory(error);
    for (int j = 0; j < p->size; j++) {
        const wh_range *range = wh_scaled_range(p, j);
        p->low[j] = range->has_low ? rounded(p, &range->low) : -INFINITY;
        p->high[j] = range->has_high ? rounded(p, &range->high) : INFINITY;
        p->cost[j] = j < n ? rounded(p, &model->c.values[j]) : 0;
    }
    p->constant = rounded(p, &model->c0);
    if (!p->in_range)
        return WHLCP_OK;
    choose_units(p);
    apply_units(p);
    return p->M_transposed.failed || p->H.failed ? wh_fail_memory(error) : WHLCP_OK;
}

void wh_scaled_multiply_objective(wh_scaled *p, double factor) {
    for (int j = 0; j < p->n; j++)
        p->cost[j] *= factor;
    for (int k = 0; k < p->H.stored; k++)
        p->H.values[k] *= factor;
    p->constant *= factor;
    p->objective_unit /= factor;
}

void wh_scaled_clear(wh_scaled *p) {
    wh_columns_clear(&p->M);
    wh_columns_clear(&p->M_transposed);
    wh_columns_clear(&p->H);
    wh_pool_clear(&p->pool);
}
