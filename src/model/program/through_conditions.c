#include "model/program/through_conditions.h"

#include "scalar/setting.h"
#include "scalar/vector.h"

#include <math.h>

static const double PIVOTING_SHARE = 0.25; /* a better iterate is likelier to help */

/* One side of v_j, where `sign` is 1 for the lower bound. Its pair is the multiplier and the slack,
 * or the other way round if the column is measured from this bound. */
static void set_side(wh_point *to, int n, int place, bool is_origin, const wh_scaled *p,
                     const wh_interior_point *at, int j, int sign) {
    if (place < 0)
        return;
    double multiplier = fmax(0, sign * at->multiplier[j]);
    double slack =
        multiplier > 0 ? at->distance[j] : fabs(at->v[j] - (sign > 0 ? p->low[j] : p->high[j]));
    mpfr_set_d(to->values + (is_origin ? place : n + place), slack * p->unit[j], MPFR_RNDN);
    mpfr_set_d(to->values + (is_origin ? n + place : place),
               multiplier * fabs(p->objective_unit) / p->unit[j], MPFR_RNDN);
    to->leaning[place] = (is_origin ? 1 : -1) * log2(slack / multiplier);
}

static void translate(wh_point *to, const wh_conditions *conditions, const wh_scaled *p,
                      const wh_interior_point *at) {
    int n = conditions->problem->n;
    mpfr_set_ui(to->values + n, 1, MPFR_RNDN); /* in case the first pair is the idle one */
    to->leaning[0] = -INFINITY;
    for (int j = 0; j < p->size; j++) {
        wh_side_places sides =
            j < p->n ? conditions->columns[j].bounds : conditions->rows[j - p->n];
        int value = j < p->n ? conditions->columns[j].value : -1;
        if (value >= n)
            mpfr_set_d(to->values + n + value, at->v[j] * p->unit[j], MPFR_RNDN);
        else if (value >= 0)
            set_side(to, n, value, true, p, at, j, conditions->columns[j].sign);
        if (sides.low >= n)
            mpfr_set_d(to->values + n + sides.low,
                       at->y[j - p->n] * fabs(p->objective_unit) / p->unit[j], MPFR_RNDN);
        else
            set_side(to, n, sides.low, false, p, at, j, 1);
        set_side(to, n, sides.high, false, p, at, j, -1);
    }
}

/* x or y of the conditions, from an exact certificate or else from the solver. */
static whlcp_code fetch(mpq_ptr values, const whlcp_certificate *exact, const whlcp_solver *solver,
                        whlcp_variable variable, size_t count, whlcp_error *error) {
    if (exact) {
        for (size_t k = 0; k < count; k++)
            WH_TRY(whlcp_certificate_get(exact, variable == WHLCP_X ? "x" : "y", k, &values[k],
                                         error));
        return WHLCP_OK;
    }
    mpfr_ptr numbers = wh_vector_new_mp(count + 1, whlcp_solver_precision(solver));
    if (!numbers)
        return wh_fail_memory(error);
    whlcp_code code = whlcp_solver_get_mpfr(solver, variable, numbers, error);
    for (size_t k = 0; k < count && code == WHLCP_OK; k++)
        mpfr_get_q(&values[k], &numbers[k]);
    wh_vector_free_mp(numbers, count + 1);
    return code;
}

static whlcp_code take(wh_model_point *point, const wh_conditions *conditions,
                       const whlcp_certificate *exact, const whlcp_solver *solver,
                       whlcp_error *error) {
    const whlcp_model *model = conditions->model;
    size_t n = (size_t)conditions->problem->n, m = (size_t)conditions->problem->m;
    mpq_ptr v = wh_rationals_new(n + m);
    whlcp_code code = v ? fetch(v, exact, solver, WHLCP_X, n, error) : wh_fail_memory(error);
    if (code == WHLCP_OK)
        code = fetch(v + n, exact, solver, WHLCP_Y, m, error);
    if (code == WHLCP_OK) {
        wh_conditions_columns(point->x, conditions, v);
        wh_conditions_multipliers(point->y, conditions, v);
        for (int i = 0; model->maximise && i < model->rows.count; i++)
            mpq_neg(&point->y[i], &point->y[i]);
        wh_model_point_complete(point, model);
    }
    wh_rationals_free(v, n + m);
    return code;
}

static const whlcp_certificate *if_exact(const whlcp_certificate *certificate) {
    return certificate && certificate->kind == WHLCP_CERTIFICATE_EXACT ? certificate : NULL;
}

whlcp_code wh_conditions_round(wh_model_point *point, bool *found, const wh_conditions *conditions,
                               const wh_scaled *program, const wh_interior_point *interior,
                               wh_certify_request *request, whlcp_error *error) {
    const whlcp_problem *problem = conditions->problem;
    whlcp_certificate *exact = NULL;
    wh_point start;
    bool exhausted;
    whlcp_code code = wh_point_init(&start, problem, WH_DOUBLE_BITS, error);
    if (code == WHLCP_OK) {
        translate(&start, conditions, program, interior);
        code = wh_point_finish(&start, problem, error);
    }
    if (code == WHLCP_OK)
        code = wh_round_exactly(&exact, problem, &start.view, request, error);
    if (code == WHLCP_OK && !exact && !request->too_large && !request->interrupted)
        code = wh_pivot(&exact, problem, start.leaning, PIVOTING_SHARE, &exhausted, request, error);
    *found = code == WHLCP_OK && if_exact(exact);
    if (*found)
        code = take(point, conditions, exact, NULL, error);
    whlcp_certificate_free(exact);
    wh_point_clear(&start);
    return code;
}

whlcp_code wh_conditions_result(wh_model_point *point, const wh_conditions *conditions,
                                const whlcp_solver *solver, whlcp_error *error) {
    return take(point, conditions, if_exact(whlcp_solver_certificate(solver)), solver, error);
}
