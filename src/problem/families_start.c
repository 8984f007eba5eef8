/* What the built-in problems share: constant vectors, and b from a constant start. */
#include "problem/families.h"

#include "core/error.h"
#include "core/memory.h"

#include <stdlib.h>

enum { SUM_BITS = 2 * WH_GRID_BITS };

whlcp_code wh_family_set_constant(whlcp_problem *problem, whlcp_part part, mpq_srcptr value,
                                  whlcp_error *error) {
    wh_matrix vector;
    WH_TRY(wh_matrix_dense(&vector, problem->n, 1, error));
    bool done = wh_exact_set_mpq(&vector.values[0], value);
    for (int i = 1; done && mpq_sgn(value) != 0 && i < problem->n; i++)
        done = wh_exact_copy(&vector.values[i], &vector.values[0]);
    if (done)
        return wh_problem_take(problem, part, &vector, error);
    wh_matrix_clear(&vector);
    return wh_fail_memory(error);
}

whlcp_code wh_family_set_lcp_matrix(whlcp_problem *problem, wh_matrix *M, whlcp_error *error) {
    WH_TRY(wh_problem_take(problem, WHLCP_Q, M, error));
    wh_matrix R;
    WH_TRY(wh_matrix_minus_identity(&R, problem->n, error));
    return wh_problem_take(problem, WHLCP_R, &R, error);
}

/* Adds the row sums in units of 2^-SUM_BITS. False if a machine word cannot hold them exactly. */
static bool sum_rows(int64_t *sums, const wh_matrix *a) {
    for (int j = 0; j < a->columns; j++) {
        for (size_t k = wh_matrix_start(a, j), end = wh_matrix_start(a, j + 1); k < end; k++) {
            const wh_exact *x = &a->values[k];
            int shift = x->twos + SUM_BITS;
            if (x->is_big || x->fives || x->divisor_less_one || shift < 0 || shift > SUM_BITS ||
                x->magnitude >> (62 - shift))
                return false;
            int64_t term = (int64_t)(x->magnitude << shift), *sum = &sums[wh_matrix_row(a, j, k)];
            if (__builtin_add_overflow(*sum, term * (1 - 2 * (int)x->negative), sum))
                return false;
        }
    }
    return true;
}

/* b = Qe + s0 Re. A run of equal rows, as in a banded matrix, is worked out once. */
static bool combine(wh_matrix *b, const int64_t *Qe, const int64_t *Re, mpq_srcptr s0) {
    mpq_t value, term;
    mpq_inits(value, term, NULL);
    bool done = true;
    for (int i = 0; done && i < b->rows; i++) {
        if (i > 0 && Qe[i] == Qe[i - 1] && Re[i] == Re[i - 1]) {
            done = wh_exact_copy(&b->values[i], &b->values[i - 1]);
            continue;
        }
        mpq_set_si(value, Qe[i], 1);
        mpq_set_si(term, Re[i], 1);
        mpq_mul(term, term, s0);
        mpq_add(value, value, term);
        mpq_div_2exp(value, value, SUM_BITS);
        done = wh_exact_set_mpq(&b->values[i], value);
    }
    mpq_clears(value, term, NULL);
    return done;
}

static whlcp_code fit(whlcp_problem *problem, int64_t *sums, mpq_srcptr s0, whlcp_error *error) {
    if (!sum_rows(sums, &problem->Q) || !sum_rows(sums + problem->n, &problem->R))
        return wh_problem_fit_to_start(problem, error);
    return combine(&problem->b, sums, sums + problem->n, s0) ? WHLCP_OK : wh_fail_memory(error);
}

whlcp_code wh_family_start_at(whlcp_problem *problem, mpq_srcptr s0, whlcp_error *error) {
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    whlcp_code code = wh_family_set_constant(problem, WHLCP_X0, one, error);
    mpq_clear(one);
    WH_TRY(code);
    WH_TRY(wh_family_set_constant(problem, WHLCP_S0, s0, error));
    int64_t *sums = wh_calloc_large(2 * (size_t)problem->n, sizeof *sums);
    code = sums ? fit(problem, sums, s0, error) : wh_fail_memory(error);
    free(sums);
    return code;
}
