#include "certify/nearby.h"

enum { DISTANCE_BITS = 8 };

/* The smaller side of each pair follows from the larger. False if a weighted pair has neither. */
static bool place_pairs(mpq_ptr v, const whlcp_problem *problem, const wh_approximation *point) {
    int n = problem->n;
    for (int j = 0; j < 2 * n + problem->m; j++) {
        mpfr_srcptr given = wh_approximation_at(point, n, j);
        if (given && mpfr_regular_p(given) && (j >= 2 * n || mpfr_sgn(given) > 0))
            mpfr_get_q(v + j, given);
    }
    for (int i = 0; i < n; i++) {
        bool x_leads = point->leaning ? point->leaning[i] > 0 : mpq_cmp(v + i, v + n + i) > 0;
        mpq_ptr large = v + (x_leads ? i : n + i), small = v + (x_leads ? n + i : i);
        wh_exact_get_mpq(small, &problem->w.values[i]);
        if (mpq_sgn(large) > 0)
            mpq_div(small, small, large);
        else if (mpq_sgn(small) > 0)
            return false;
    }
    return true;
}

/* The largest residual, rounded up to a short number. */
static void measure(mpq_ptr distance, mpq_ptr residual, const whlcp_problem *problem,
                    mpq_srcptr v) {
    size_t n = (size_t)problem->n;
    wh_matrix_add_product(residual, &problem->Q, v);
    wh_matrix_add_product(residual, &problem->R, v + n);
    wh_matrix_add_product(residual, &problem->C, v + 2 * n);
    MPFR_DECL_INIT(largest, DISTANCE_BITS);
    mpfr_set_zero(largest, 1);
    for (int i = 0; i < problem->n + problem->m; i++) {
        wh_exact_get_mpq(distance, &problem->b.values[i]);
        mpq_sub(distance, distance, residual + i);
        mpq_abs(distance, distance);
        if (mpfr_cmp_q(largest, distance) < 0)
            mpfr_set_q(largest, distance, MPFR_RNDU);
    }
    mpfr_get_q(distance, largest);
}

static whlcp_code extend(whlcp_certificate **extended, const whlcp_certificate *certificate,
                         const whlcp_problem *problem, mpq_ptr v, whlcp_error *error) {
    size_t n = (size_t)problem->n, m = (size_t)problem->m;
    mpq_ptr distance = v + 2 * n + m;
    measure(distance, distance + 1, problem, v);
    WH_TRY(wh_certificate_copy(extended, certificate, error));
    WH_TRY(wh_certificate_set(*extended, "x", v, n, error));
    WH_TRY(wh_certificate_set(*extended, "s", v + n, n, error));
    if (m > 0)
        WH_TRY(wh_certificate_set(*extended, "y", v + 2 * n, m, error));
    WH_TRY(wh_certificate_set_scalar(*extended, "distance", distance, error));
    return wh_keep_if_accepted(extended, problem, error);
}

whlcp_code wh_certify_add_nearby(whlcp_certificate *certificate, const whlcp_problem *problem,
                                 const wh_approximation *point, whlcp_error *error) {
    size_t count = 3 * (size_t)problem->n + 2 * (size_t)problem->m + 1;
    mpq_ptr v = wh_rationals_new(count);
    whlcp_certificate *extended = NULL;
    whlcp_code code = v ? WHLCP_OK : wh_fail_memory(error);
    if (v && place_pairs(v, problem, point))
        code = extend(&extended, certificate, problem, v, error);
    if (code == WHLCP_OK && extended) {
        whlcp_certificate plain = *certificate;
        *certificate = *extended;
        *extended = plain;
    }
    whlcp_certificate_free(extended);
    wh_rationals_free(v, count);
    return code;
}
