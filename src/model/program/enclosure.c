#include "model/program/enclosure.h"

#include "model/program/derived.h"
#include "model/program/feasible.h"

#include <math.h>

enum { END_DIGITS = 24 };
static const double WIDEST = 1e-8; /* relative to 1 + |objective| */
/* A pair in which one side is below this share of the other is taken to be 0 on that side. */
static const double CLEAR = 1e-3;

typedef struct {
    const wh_scaled *program;
    const wh_interior_point *interior;
    wh_estimate *estimates;
    whlcp_model *dual;
    wh_model_point dual_point; /* its x is w and then y */
    wh_model_point tangent;    /* w and y, as a point of the model */
    wh_pool pool;
} enclosing;

static void estimate_primal(enclosing *e) {
    const wh_interior_point *at = e->interior;
    for (int j = 0; j < e->program->size; j++) {
        double unit = e->program->unit[j];
        e->estimates[j] =
            (wh_estimate){at->v[j] * unit, at->distance[j] * unit, at->multiplier[j] < 0,
                          at->distance[j] < CLEAR * fabs(at->multiplier[j])};
    }
}

/* The dual has w, y and then its rows, which are s - c. */
static void estimate_dual(enclosing *e) {
    const wh_scaled *p = e->program;
    const wh_interior_point *at = e->interior;
    for (int j = 0; j < p->size; j++) {
        const wh_range *range = j < p->n ? &e->dual->row_ranges[j] : &e->dual->column_ranges[j];
        wh_estimate *estimate = &e->estimates[j < p->n ? p->size + j : j];
        double unit = p->objective_unit / p->unit[j], multiplier = fabs(at->multiplier[j]);
        bool is_signed = range->has_low || range->has_high;
        double value = j >= p->n   ? (is_signed ? at->multiplier[j] : at->y[j - p->n])
                       : is_signed ? at->multiplier[j] - p->cost[j]
                                   : 0;
        *estimate =
            (wh_estimate){value * unit, is_signed ? multiplier * fabs(unit) : INFINITY,
                          range->has_high, is_signed && multiplier < CLEAR * at->distance[j]};
        if (j < p->n)
            e->estimates[j] = (wh_estimate){.value = at->v[j] * p->unit[j], .distance = INFINITY};
    }
}

/* The objective's tangent at w, at its best over the bounds. Overwrites the tangent's multipliers. */
static void find_bound(enclosing *e, mpq_ptr bound) {
    const wh_scaled *p = e->program;
    wh_model_point *at = &e->tangent;
    for (int j = 0; j < p->size; j++)
        mpq_set(j < p->n ? at->x + j : at->y + j - p->n, e->dual_point.x + j);
    wh_model_point_complete(at, p->model);
    mpq_t way;
    mpq_init(way);
    mpq_set(bound, at->objective);
    for (int j = 0; j < p->size; j++) {
        const wh_range *range = wh_scaled_range(p, j);
        mpq_srcptr multiplier = wh_model_multiplier(at, j);
        wh_exact_get_mpq(way, (mpq_sgn(multiplier) > 0) != p->model->maximise ? &range->low
                                                                              : &range->high);
        mpq_sub(way, way, wh_model_value(at, j));
        mpq_mul(way, way, multiplier);
        mpq_add(bound, bound, way);
    }
    mpq_clear(way);
}

/* To a decimal, which prints as it is. */
static void round_outwards(mpq_ptr end, double size, bool upwards) {
    mpz_t power;
    mpz_init(power);
    mpz_ui_pow_ui(power, 10, (unsigned long)fmax(0, END_DIGITS - log10(size + 1e-100)));
    mpz_mul(mpq_numref(end), mpq_numref(end), power);
    (upwards ? mpz_cdiv_q : mpz_fdiv_q)(mpq_numref(end), mpq_numref(end), mpq_denref(end));
    mpz_set(mpq_denref(end), power);
    mpq_canonicalize(end);
    mpz_clear(power);
}

static whlcp_code write_down(whlcp_certificate **certificate, enclosing *e, wh_model_point *point,
                             mpq_ptr ends, whlcp_error *error) {
    const whlcp_model *model = e->program->model;
    size_t n = (size_t)e->program->n, m = (size_t)e->program->m;
    find_bound(e, ends + model->maximise);
    for (size_t i = 0; i < m; i++)
        mpq_set(point->y + i, e->tangent.y + i);
    wh_model_point_complete(point, model);
    mpq_set(ends + !model->maximise, point->objective);
    double low = mpq_get_d(ends), high = mpq_get_d(ends + 1), size = fmax(fabs(low), fabs(high));
    if (!(high - low <= WIDEST * (1 + size)))
        return WHLCP_OK;
    round_outwards(ends, size, false);
    round_outwards(ends + 1, size, true);
    WH_TRY(wh_certificate_new(certificate, WHLCP_CERTIFICATE_OPTIMUM_ENCLOSURE, error));
    WH_TRY(wh_certificate_set_scalar(*certificate, "objective_low", ends, error));
    WH_TRY(wh_certificate_set_scalar(*certificate, "objective_high", ends + 1, error));
    WH_TRY(wh_certificate_set(*certificate, "primal", point->x, n, error));
    WH_TRY(wh_certificate_set(*certificate, "tangent", e->tangent.x, n, error));
    return wh_certificate_set(*certificate, "dual", point->y, m, error);
}

static whlcp_code find_points(enclosing *e, wh_model_point *point, bool *found,
                              wh_certify_request *request, whlcp_error *error) {
    const whlcp_model *model = e->program->model;
    if (!WH_TAKE(&e->pool, e->estimates, e->program->size + e->program->n))
        return wh_fail_memory(error);
    estimate_primal(e);
    WH_TRY(wh_feasible_point(point, found, model, e->estimates, request, error));
    if (!*found)
        return WHLCP_OK;
    WH_TRY(wh_model_dual(&e->dual, model, error));
    WH_TRY(wh_model_point_init(&e->dual_point, e->dual, error));
    WH_TRY(wh_model_point_init(&e->tangent, model, error));
    estimate_dual(e);
    return wh_feasible_point(&e->dual_point, found, e->dual, e->estimates, request, error);
}

whlcp_code wh_enclose_optimum(whlcp_certificate **certificate, wh_model_point *point,
                              const wh_scaled *program, const wh_interior_point *interior,
                              wh_certify_request *request, whlcp_error *error) {
    enclosing e = {.program = program, .interior = interior};
    bool found = false;
    mpq_ptr ends = wh_rationals_new(2);
    *certificate = NULL;
    whlcp_code code = ends ? find_points(&e, point, &found, request, error) : wh_fail_memory(error);
    if (code == WHLCP_OK && found)
        code = write_down(certificate, &e, point, ends, error);
    wh_rationals_free(ends, 2);
    wh_model_point_clear(&e.dual_point);
    wh_model_point_clear(&e.tangent);
    whlcp_model_free(e.dual);
    wh_pool_clear(&e.pool);
    return wh_certificate_finish(certificate, code);
}
