/* Has rounding carried the iterate off Qx + Rs = b? Each step keeps that equation only to the
 * precision of its own terms, so a start far larger than the solution can lose b altogether. */
#include "audit/checked_run.h"

#include <stdlib.h>

enum { BITS = 128, RESIDUAL = 0, SIZE, COEFFICIENT, PER_ROW };

/* A residual of at most this, relative to the terms of its row, is never reported. */
static const double HARMLESS = 1e-8;

/* False if double cannot hold a factor. */
static bool add_in_double(double *sums, const wh_matrix *a, wh_view vector) {
    for (int j = 0; j < a->columns; j++) {
        double factor = wh_view_double(vector, j);
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
            if (wh_exact_is_zero(&a->values[k]))
                continue;
            double entry = wh_exact_get_double(&a->values[k]), term = entry * factor;
            if (!isnormal(entry) || !isnormal(factor) || !isnormal(term))
                return false;
            double *row = sums + PER_ROW * (size_t)wh_matrix_row(a, j, k);
            row[RESIDUAL] += term;
            row[SIZE] += fabs(term);
        }
    }
    return true;
}

/* Settles nearly every run, far more cheaply than MPFR would. */
static bool is_plainly_feasible(const whlcp_problem *problem, const wh_run *run,
                                wh_view minus_one) {
    double *sums = calloc((size_t)run->n, PER_ROW * sizeof *sums);
    bool feasible = sums && add_in_double(sums, &problem->Q, run->x) &&
                    add_in_double(sums, &problem->R, run->s) &&
                    add_in_double(sums, &problem->b, minus_one);
    for (size_t i = 0; feasible && i < (size_t)run->n; i++) {
        const double *row = sums + PER_ROW * i;
        feasible = isfinite(row[SIZE]) && fabs(row[RESIDUAL]) <= HARMLESS / 2 * row[SIZE];
    }
    free(sums);
    return feasible;
}

static void add_in_mpfr(wh_real_mp *sums, const wh_matrix *a, wh_view vector, bool is_coefficient) {
    MPFR_DECL_INIT(factor, BITS);
    MPFR_DECL_INIT(term, BITS);
    for (int j = 0; j < a->columns; j++) {
        wh_view_get(factor, vector, j);
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
            wh_real_mp *row = sums + PER_ROW * (size_t)wh_matrix_row(a, j, k);
            wh_exact_get_mpfr(term, &a->values[k]);
            if (is_coefficient && mpfr_cmpabs(term, row + COEFFICIENT) > 0)
                mpfr_abs(row + COEFFICIENT, term, MPFR_RNDN);
            mpfr_mul(term, term, factor, MPFR_RNDN);
            mpfr_add(row + RESIDUAL, row + RESIDUAL, term, MPFR_RNDN);
            mpfr_abs(term, term, MPFR_RNDN);
            mpfr_add(row + SIZE, row + SIZE, term, MPFR_RNDN);
        }
    }
}

/* The residual over the size of the terms, or 0 if a change of eps in one unknown explains it. That
 * spares a row whose terms all tend to 0. */
static double excess(wh_real_mp *row, mpq_srcptr eps) {
    mpfr_mul_q(row + COEFFICIENT, row + COEFFICIENT, eps, MPFR_RNDN);
    if (mpfr_cmpabs(row + RESIDUAL, row + COEFFICIENT) <= 0)
        return 0;
    mpfr_div(row + RESIDUAL, row + RESIDUAL, row + SIZE, MPFR_RNDN);
    return fabs(mpfr_get_d(row + RESIDUAL, MPFR_RNDN));
}

whlcp_code wh_checked_run_check_drift(wh_checked_run *checked, whlcp_error *error) {
    const whlcp_problem *problem = checked->premises->problem;
    wh_run *run = &checked->run;
    const double minus_one = -1;
    if (is_plainly_feasible(problem, run, wh_view_d(&minus_one)))
        return WHLCP_OK;
    size_t count = PER_ROW * (size_t)run->n;
    wh_real_mp *sums = wh_vector_new_mp(count, BITS);
    if (!sums)
        return wh_fail_memory(error);
    add_in_mpfr(sums, &problem->Q, run->x, true);
    add_in_mpfr(sums, &problem->R, run->s, true);
    add_in_mpfr(sums, &problem->b, wh_view_d(&minus_one), false);
    double worst = HARMLESS;
    for (int i = 0; i < run->n; i++) {
        double relative = excess(sums + PER_ROW * (size_t)i, checked->premises->settings->eps);
        if (relative > worst) {
            worst = relative;
            wh_run_stop(run, WHLCP_PRECISION_EXHAUSTED,
                        "the gap is within eps, but rounding has left row %d of Qx + Rs = b off by "
                        "%.1e of its terms; %s",
                        i + 1, relative,
                        checked->premises->start_residual > 0
                            ? "give an exactly feasible start, or raise --precision"
                            : "raise --precision");
        }
    }
    wh_vector_free_mp(sums, count);
    return WHLCP_OK;
}
