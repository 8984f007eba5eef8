/* Has rounding carried the iterate off Qx + Rs + Cy = b? Each step keeps that equation only to the
 * precision of its own terms, so a start far larger than the solution can lose b altogether. And where
 * the pair is ill-conditioned, a residual that is small can stand for a large error in x or s. */
#include "audit/checked_run.h"

#include "start/equations.h"

#include <stdlib.h>

enum { EXTRA_BITS = 75, RESIDUAL = 0, SIZE, COEFFICIENT, PER_ROW };

/* A residual of at most this, relative to the terms of its row, is never reported. */
static const double HARMLESS = 1e-8;

static const double minus_one = -1;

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

/* Settles a large, well-conditioned problem far more cheaply than MPFR would, by cruder bounds. */
static bool is_plainly_accurate(wh_drift *drift, const whlcp_problem *problem, const wh_run *run) {
    enum { LARGE = 100000 };
    if (!run->is_double || problem->m > 0 || run->record.outcome != WH_STEP_COMPLETE ||
        wh_matrix_stored(&problem->Q) + wh_matrix_stored(&problem->R) < LARGE)
        return false;
    double *sums = calloc((size_t)run->n, PER_ROW * sizeof *sums);
    bool plain = sums && add_in_double(sums, &problem->Q, run->x) &&
                 add_in_double(sums, &problem->R, run->s) &&
                 add_in_double(sums, &problem->b, wh_view_d(&minus_one));
    double relative = 0, largest = 0;
    for (size_t i = 0; plain && i < (size_t)run->n; i++) {
        const double *row = sums + PER_ROW * i;
        plain = isnormal(row[SIZE]);
        relative = fmax(relative, fabs(row[RESIDUAL]) / row[SIZE] + DBL_EPSILON);
        largest = fmax(largest, fabs(row[RESIDUAL]) + (run->n + 3.0) * DBL_EPSILON * row[SIZE]);
    }
    free(sums);
    drift->log2_residual = log2(largest);
    drift->relative_error = 2 * relative * wh_view_double(run->record.predictor.condition, 0);
    return plain && relative <= HARMLESS / 2 && drift->relative_error <= WH_NOTABLE_ERROR;
}

/* `sums` has the residuals, the sizes and the largest coefficients of the rows, then two to work in. */
static void add_in_mpfr(wh_real_mp *sums, const wh_matrix *a, wh_view vector, bool is_coefficient) {
    size_t rows = (size_t)a->rows;
    mpfr_ptr factor = sums + PER_ROW * rows, term = factor + 1;
    for (int j = 0; j < a->columns; j++) {
        wh_view_get(factor, vector, j);
        for (size_t k = wh_matrix_start(a, j); k < wh_matrix_start(a, j + 1); k++) {
            mpfr_ptr residual = sums + wh_matrix_row(a, j, k), size = residual + rows,
                     coefficient = size + rows;
            wh_exact_get_mpfr(term, &a->values[k]);
            if (is_coefficient && mpfr_cmpabs(term, coefficient) > 0)
                mpfr_abs(coefficient, term, MPFR_RNDN);
            mpfr_mul(term, term, factor, MPFR_RNDN);
            mpfr_add(residual, residual, term, MPFR_RNDN);
            mpfr_abs(term, term, MPFR_RNDN);
            mpfr_add(size, size, term, MPFR_RNDN);
        }
    }
}

/* Sets the run's y, and starts each row's size at that of the fit. */
static whlcp_code fit_free_variables(wh_checked_run *checked, wh_real_mp *sums,
                                     whlcp_error *error) {
    const whlcp_problem *problem = checked->premises->problem;
    wh_run *run = &checked->run;
    int n = run->n, rows = n + problem->m;
    wh_real_mp *point = wh_vector_new_mp(2 * (size_t)n, run->bits);
    run->y = wh_vector_new_mp((size_t)problem->m, run->bits);
    wh_equations equations = {0};
    whlcp_code code = point && run->y
                          ? wh_equations_init(&equations, problem, run->bits + EXTRA_BITS, error)
                          : wh_fail_memory(error);
    for (int i = 0; code == WHLCP_OK && i < n; i++) {
        wh_view_get(point + i, run->x, i);
        wh_view_get(point + n + i, run->s, i);
    }
    if (code == WHLCP_OK)
        code = wh_equations_fit(&equations, point, point + n, NULL, error);
    for (int j = 0; code == WHLCP_OK && j < problem->m; j++)
        mpfr_set(run->y + j, equations.y + j, MPFR_RNDN);
    for (int i = 0; code == WHLCP_OK && i < rows; i++)
        mpfr_set(sums + rows + i, equations.size + i, MPFR_RNDN);
    wh_equations_clear(&equations);
    wh_vector_free_mp(point, 2 * (size_t)n);
    return code;
}

/* The residual over the size of the terms, or 0 if a change of eps in one unknown explains it. That
 * spares a row whose terms all tend to 0. */
static double excess(mpfr_srcptr residual, mpfr_ptr size, mpfr_ptr coefficient, mpq_srcptr eps) {
    mpfr_mul_q(coefficient, coefficient, eps, MPFR_RNDN);
    if (mpfr_cmpabs(residual, coefficient) <= 0)
        return 0;
    mpfr_div(size, residual, size, MPFR_RNDN);
    return fabs(mpfr_get_d(size, MPFR_RNDN));
}

static void judge_rows(wh_checked_run *checked, wh_real_mp *sums, size_t rows) {
    wh_run *run = &checked->run;
    bool solved = run->status == WHLCP_SOLVED;
    double worst = HARMLESS;
    run->drift.log2_residual = -INFINITY;
    for (size_t i = 0; i < rows; i++) {
        long exponent = 0;
        double mantissa = fabs(mpfr_get_d_2exp(&exponent, sums + i, MPFR_RNDA));
        run->drift.log2_residual =
            fmax(run->drift.log2_residual, log2(mantissa) + (double)exponent);
        if (mpfr_regular_p(sums + rows + i)) /* the sum is rounded too */
            run->drift.log2_residual = fmax(
                run->drift.log2_residual, (double)(mpfr_get_exp(sums + rows + i) - run->bits - 32));
        double relative = excess(sums + i, sums + rows + i, sums + 2 * rows + i,
                                 checked->premises->settings->eps);
        if (solved && relative > worst) {
            worst = relative;
            wh_run_stop(
                run, WHLCP_PRECISION_EXHAUSTED,
                "the gap is within eps, but rounding has left row %zu of Qx + Rs = b off by "
                "%.1e of its terms; %s",
                i + 1, relative,
                checked->premises->start_residual > 0
                    ? "give an exactly feasible start, or raise --precision"
                    : "raise --precision");
        }
    }
}

whlcp_code wh_checked_run_check_drift(wh_checked_run *checked, whlcp_error *error) {
    const whlcp_problem *problem = checked->premises->problem;
    wh_run *run = &checked->run;
    wh_drift *drift = &run->drift;
    if (drift->measured)
        return WHLCP_OK;
    drift->measured = true;
    if (is_plainly_accurate(drift, problem, run))
        return WHLCP_OK;
    size_t rows = (size_t)run->n + (size_t)problem->m, count = PER_ROW * rows + 2;
    wh_real_mp *sums = wh_vector_new_mp(count, run->bits + EXTRA_BITS);
    if (!sums)
        return wh_fail_memory(error);
    whlcp_code code = problem->m > 0 ? fit_free_variables(checked, sums, error) : WHLCP_OK;
    if (code == WHLCP_OK) {
        add_in_mpfr(sums, &problem->Q, run->x, true);
        add_in_mpfr(sums, &problem->R, run->s, true);
        add_in_mpfr(sums, &problem->C, wh_view_mp(run->y), true);
        add_in_mpfr(sums, &problem->b, wh_view_d(&minus_one), false);
        judge_rows(checked, sums, rows);
        drift->relative_error = wh_run_correction(run, sums);
    }
    wh_vector_free_mp(sums, count);
    return code;
}
