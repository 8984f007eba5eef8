/* The stage for a large dense LCP in which few of x are positive. It solves the problem in a small set
 * of pairs, and adds those whose s comes out most negative, so that it reads only those columns. */
#include "solve/stages.h"

#include "scalar/setting.h"

#include <math.h>
#include <stdlib.h>

enum { ADDED_PER_ROUND = 8, MAX_ROUNDS = 12 };

/* An s below this share of its terms is in doubt, and joins the set. The terms may exceed the largest
 * |q_i| by the inverse, which leaves their rounding far below the tolerance. */
static const double DOUBT = 1e-4;

typedef struct {
    wh_task *task;
    int n, count, most;
    int *members;
    bool *is_member;
    double *x, *s;     /* of the members */
    long double *sums; /* Mx + q */
    double *terms;     /* |M|x + |q| */
    whlcp_problem *part;
    whlcp_solver *solver; /* of that */
} working_set;

/* Returns the largest |q_i|. */
static double evaluate(const working_set *w) {
    const whlcp_problem *problem = w->task->problem;
    double scale = 0;
    for (int i = 0; i < w->n; i++) {
        w->sums[i] = -wh_exact_get_double(&problem->b.values[i]);
        w->terms[i] = fabs((double)w->sums[i]);
        scale = fmax(scale, w->terms[i]);
    }
    for (int k = 0; k < w->count; k++) {
        const wh_exact *column = wh_matrix_at(&problem->Q, 0, w->members[k]);
        for (int i = 0; i < w->n && w->x[k] > 0; i++) {
            long double term = (long double)wh_exact_get_double(&column[i]) * w->x[k];
            w->sums[i] += term;
            w->terms[i] += fabs((double)term);
        }
    }
    return scale;
}

/* Drops the members whose s is clearly positive. */
static void shrink(working_set *w) {
    int kept = 0;
    for (int k = 0; k < w->count; k++) {
        int i = w->members[k];
        w->is_member[i] = w->sums[i] <= DOUBT * w->terms[i];
        if (w->is_member[i])
            w->members[kept++] = i;
    }
    w->count = kept;
}

/* The pair outside the set with the least s, of those in doubt; or -1. */
static int most_doubtful(const working_set *w) {
    int worst = -1;
    for (int i = 0; i < w->n; i++)
        if (!w->is_member[i] && !(w->sums[i] > DOUBT * w->terms[i]) &&
            (worst < 0 || w->sums[i] < w->sums[worst]))
            worst = i;
    return worst;
}

static whlcp_code solve_part(working_set *w, whlcp_error *error) {
    const whlcp_problem *problem = w->task->problem;
    whlcp_solver_free(w->solver);
    whlcp_problem_free(w->part);
    w->solver = NULL;
    WH_TRY(whlcp_problem_new(&w->part, w->count, 0, error));
    WH_TRY(wh_matrix_make_dense(&w->part->Q, error));
    wh_matrix_clear(&w->part->R);
    WH_TRY(wh_matrix_minus_identity(&w->part->R, w->count, error));
    wh_exact *entry = w->part->Q.values;
    bool copied = true;
    for (int k = 0; k < w->count; k++) {
        copied &= wh_exact_copy(&w->part->b.values[k], &problem->b.values[w->members[k]]);
        for (int i = 0; i < w->count; i++)
            copied &=
                wh_exact_copy(entry++, wh_matrix_at(&problem->Q, w->members[i], w->members[k]));
    }
    WH_TRY(copied ? whlcp_solver_new(&w->solver, w->part, error) : wh_fail_memory(error));
    w->solver->settings.bits = 0;
    w->solver->is_tentative = true;
    whlcp_solver_set_callback(w->solver, wh_solver_poll, w->task->solver);
    WH_TRY(w->task->run_derived(w->solver, error));
    w->task->result->factorisations += w->solver->result.factorisations;
    WH_TRY(whlcp_solver_get(w->solver, WHLCP_X, w->x, error));
    return whlcp_solver_get(w->solver, WHLCP_S, w->s, error);
}

/* Makes the point the result, if the rows outside the set keep its tolerance and enough digits. */
static whlcp_code conclude(const working_set *w, double scale, whlcp_error *error) {
    wh_solver_result *result = w->task->result;
    double residual = mpfr_get_d(w->solver->result.residual, MPFR_RNDN), share = 1;
    for (int i = 0; i < w->n; i++) {
        if (!(DOUBT * w->terms[i] <= scale))
            return WHLCP_OK;
        if (!w->is_member[i]) {
            share = fmin(share, (double)w->sums[i] / w->terms[i]);
            residual = fmax(residual, fabs((double)(w->sums[i] - (double)w->sums[i])));
        }
    }
    long digits = w->solver->result.digits_estimated + lround(log10(share));
    if (digits < WH_WANTED_DIGITS + w->task->solver->extra_digits)
        return WHLCP_OK;
    WH_TRY(wh_solver_hold_point(w->task->solver, w->solver, error));
    for (int i = 0; i < w->n; i++) {
        mpfr_set_zero(result->point + i, 1);
        mpfr_set_d(result->point + w->n + i, (double)w->sums[i], MPFR_RNDN);
    }
    for (int k = 0; k < w->count; k++) {
        mpfr_set_d(result->point + w->members[k], w->x[k], MPFR_RNDN);
        mpfr_set_d(result->point + w->n + w->members[k], w->s[k], MPFR_RNDN);
    }
    mpfr_set(result->gap, w->solver->result.gap, MPFR_RNDN);
    mpfr_set_d(result->residual, residual, MPFR_RNDN);
    result->iterations = w->solver->result.iterations;
    result->digits_estimated = digits;
    result->raised_bits = 0;
    result->status = WHLCP_SOLVED;
    w->task->is_finished = true;
    return WHLCP_OK;
}

static whlcp_code grow(working_set *w, whlcp_error *error) {
    for (int round = 0; round < MAX_ROUNDS; round++) {
        double scale = evaluate(w);
        if (most_doubtful(w) < 0)
            return w->solver ? conclude(w, scale, error) : WHLCP_OK;
        shrink(w);
        if (w->count > w->most)
            return WHLCP_OK;
        for (int k = 0, i; k < ADDED_PER_ROUND && (i = most_doubtful(w)) >= 0; k++) {
            w->members[w->count++] = i;
            w->is_member[i] = true;
        }
        /* What is too much for double alone is left to the later stages. */
        whlcp_code code = solve_part(w, error);
        if (code != WHLCP_OK || w->solver->result.status != WHLCP_SOLVED)
            return code == WHLCP_ERROR_LIMIT ? WHLCP_OK : code;
    }
    return WHLCP_OK;
}

whlcp_code wh_stage_solve_few_pairs(wh_task *task, double budget, whlcp_error *error) {
    size_t n = (size_t)task->problem->n;
    working_set w = {.task = task,
                     .n = task->problem->n,
                     .most = (int)(budget * (double)n),
                     .members = calloc(n, sizeof(int)),
                     .is_member = calloc(n, sizeof(bool)),
                     .x = calloc(3 * n, sizeof(double)),
                     .sums = calloc(n, sizeof(long double))};
    whlcp_code code = w.members && w.is_member && w.x && w.sums ? WHLCP_OK : wh_fail_memory(error);
    if (code == WHLCP_OK) {
        w.s = w.x + n;
        w.terms = w.s + n;
        code = grow(&w, error);
    }
    whlcp_solver_free(w.solver);
    whlcp_problem_free(w.part);
    free(w.members);
    free(w.is_member);
    free(w.x);
    free(w.sums);
    return code;
}
