#include "certify/enclose/curve.h"

#include <stdlib.h>

whlcp_code wh_curve_init(wh_curve *curve, const whlcp_problem *problem, wh_certify_request *request,
                         whlcp_error *error) {
    size_t size = (size_t)problem->n + (size_t)problem->m;
    *curve = (wh_curve){.problem = problem,
                        .request = request,
                        .n = problem->n,
                        .size = (int)size,
                        .roles = calloc(size, sizeof(wh_pair_role)),
                        .tilts = calloc(size, sizeof(double)),
                        .shares = calloc(size, sizeof(double)),
                        .fixed = calloc(size, sizeof(bool)),
                        .left_out = calloc(size, sizeof(bool))};
    if (!curve->roles || !curve->tilts || !curve->shares || !curve->fixed || !curve->left_out)
        return wh_fail_memory(error);
    return wh_scaling_find(&curve->scaling, problem, error);
}

static void free_vectors(wh_curve *curve) {
    wh_linear_free_mp(curve->data);
    wh_vector_free_mp(curve->t, (size_t)curve->size);
    wh_vector_free_mp(curve->v, (size_t)curve->n + (size_t)curve->size);
    wh_vector_free_mp(curve->step, (size_t)curve->size);
}

void wh_curve_clear(wh_curve *curve) {
    free_vectors(curve);
    wh_scaling_clear(&curve->scaling);
    wh_rationals_free(curve->dependencies, curve->dependency_count);
    free(curve->roles);
    free(curve->tilts);
    free(curve->shares);
    free(curve->fixed);
    free(curve->left_out);
}

whlcp_code wh_curve_set_bits(wh_curve *curve, long bits, whlcp_error *error) {
    size_t size = (size_t)curve->size;
    mpfr_ptr t = wh_vector_new_mp(size, bits);
    for (size_t j = 0; t && curve->t && j < size; j++)
        mpfr_set(t + j, curve->t + j, MPFR_RNDN);
    free_vectors(curve);
    curve->bits = bits;
    curve->data = NULL;
    curve->t = t;
    curve->v = wh_vector_new_mp((size_t)curve->n + size, bits);
    curve->step = wh_vector_new_mp(size, bits);
    if (!curve->t || !curve->v || !curve->step)
        return wh_fail_memory(error);
    wh_curve_place(curve);
    return wh_linear_new_mp(&curve->data, curve->problem, bits, NULL, error);
}

int wh_curve_unit(const wh_curve *curve, int variable) {
    int n = curve->n;
    return variable < n       ? curve->scaling.x[variable]
           : variable < 2 * n ? curve->scaling.s[variable - n]
                              : curve->scaling.y[variable - 2 * n];
}

bool wh_curve_is_weighted(const wh_curve *curve, int j) {
    return j < curve->n && !wh_exact_is_zero(&curve->problem->w.values[j]);
}

void wh_curve_start(wh_curve *curve, const wh_approximation *point) {
    int n = curve->n;
    for (int j = 0; j < n + curve->size; j++) {
        mpfr_srcptr given = wh_approximation_at(point, n, j);
        if (given && mpfr_number_p(given))
            mpfr_mul_2si(curve->v + j, given, -wh_curve_unit(curve, j), MPFR_RNDN);
        else
            mpfr_set_zero(curve->v + j, 1);
    }
    for (int j = 0; j < curve->size; j++) {
        curve->roles[j] = WH_REGULAR;
        if (wh_curve_is_weighted(curve, j))
            mpfr_sub(curve->t + j, curve->v + j, curve->v + n + j, MPFR_RNDN);
        else if (j >= n)
            mpfr_set(curve->t + j, curve->v + n + j, MPFR_RNDN);
        else if (point->leaning[j] > 0)
            mpfr_set(curve->t + j, curve->v + j, MPFR_RNDN);
        else
            mpfr_neg(curve->t + j, curve->v + n + j, MPFR_RNDN);
    }
    wh_curve_place(curve);
}

static void place_pair(wh_curve *curve, int j) {
    mpfr_srcptr t = curve->t + j;
    int x_leads = mpfr_sgn(t) > 0, n = curve->n;
    mpfr_ptr large = curve->v + (x_leads ? j : n + j), small = curve->v + (x_leads ? n + j : j);
    if (!wh_curve_is_weighted(curve, j)) {
        mpfr_abs(large, t, MPFR_RNDN);
        mpfr_set_zero(small, 1);
        return;
    }
    /* large = (|t| + sqrt(t^2 + 4w)) / 2, in which nothing cancels. */
    wh_exact_get_mpfr(small, &curve->problem->w.values[j]);
    mpfr_mul_2si(small, small, 2 - wh_curve_unit(curve, j) - wh_curve_unit(curve, n + j),
                 MPFR_RNDN);
    mpfr_fma(large, t, t, small, MPFR_RNDN);
    mpfr_sqrt(large, large, MPFR_RNDN);
    (x_leads ? mpfr_add : mpfr_sub)(large, large, t, MPFR_RNDN);
    mpfr_div_2ui(large, large, 1, MPFR_RNDN);
    mpfr_div(small, small, large, MPFR_RNDN);
    mpfr_div_2ui(small, small, 2, MPFR_RNDN);
}

void wh_curve_place(wh_curve *curve) {
    for (int j = 0; j < curve->size; j++) {
        if (curve->roles[j] != WH_REGULAR)
            mpfr_set_zero(curve->t + j, 1);
        if (j < curve->n)
            place_pair(curve, j);
        else
            mpfr_set(curve->v + curve->n + j, curve->t + j, MPFR_RNDN);
    }
    for (int j = 0; j < curve->n + curve->size; j++)
        mpfr_mul_2si(curve->v + j, curve->v + j, wh_curve_unit(curve, j), MPFR_RNDN);
}

void wh_curve_slope(const wh_curve *curve, int variable, mpfr_ptr slope) {
    int n = curve->n, j = variable < n ? variable : variable - n;
    if (j >= n) {
        mpfr_set_ui(slope, 1, MPFR_RNDN);
        return;
    }
    if (curve->roles[j] == WH_CORNER) {
        mpfr_set_d(slope, (variable < n ? curve->tilts[j] : 1) / (curve->tilts[j] + 1), MPFR_RNDN);
    } else if (wh_curve_is_weighted(curve, j)) {
        int other = variable < n ? n + j : j;
        mpfr_div(slope, curve->v + other, curve->v + variable, MPFR_RNDN);
        mpfr_mul_2si(slope, slope, wh_curve_unit(curve, variable) - wh_curve_unit(curve, other),
                     MPFR_RNDN);
        mpfr_add_ui(slope, slope, 1, MPFR_RNDN);
        mpfr_ui_div(slope, 1, slope, MPFR_RNDN);
    } else {
        mpfr_set_ui(slope, (mpfr_sgn(curve->t + j) > 0) == (variable < n), MPFR_RNDN);
    }
    if (variable >= n)
        mpfr_neg(slope, slope, MPFR_RNDN);
}
