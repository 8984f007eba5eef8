#include "handicap/scaling.h"

#include "handicap/barrier.h"
#include "handicap/monotone.h"
#include "core/error.h"

#include <stdlib.h>

enum { LONGEST_WEIGHT = 4096 };

/* Sets kappa to what d would prove. One that is not short is rounded up. */
static void bound_of(fmpq_t kappa, const fmpq *d, int n) {
    const fmpq *least = d, *most = d;
    for (int i = 1; i < n; i++) {
        least = fmpq_cmp(d + i, least) < 0 ? d + i : least;
        most = fmpq_cmp(d + i, most) > 0 ? d + i : most;
    }
    fmpq_div(kappa, most, least);
    fmpq_sub_si(kappa, kappa, 1);
    fmpq_div_2exp(kappa, kappa, 2);
    if (fmpz_bits(fmpq_denref(kappa)) > 40) {
        fmpq_t width;
        fmpq_init(width);
        fmpq_div_2exp(width, kappa, 36);
        wh_short_fraction(kappa, kappa, width);
        fmpq_clear(width);
    }
}

/* The weights d serve when (Q, R diag(1 / d)) is monotone. `inverses` holds 1 / d, which has the
 * same ratio of largest to smallest. */
static whlcp_code prove(wh_bracket *bracket, const whlcp_problem *pair, const fmpq *inverses,
                        wh_effort *effort, whlcp_error *error) {
    whlcp_problem scaled = *pair;
    wh_matrix *R = &scaled.R;
    WH_TRY(wh_matrix_copy(R, &pair->R, error));
    bool copied = true, proved = false;
    fmpq_t value;
    fmpq_init(value);
    for (int j = 0; j < pair->n; j++) {
        for (size_t k = wh_matrix_start(R, j); k < wh_matrix_start(R, j + 1); k++) {
            wh_exact_get_fmpq(value, &R->values[k]);
            fmpq_mul(value, value, inverses + j);
            copied = copied && wh_exact_set_fmpq(&R->values[k], value);
        }
    }
    whlcp_code code =
        copied ? wh_prove_monotone(&scaled, &proved, effort, error) : wh_fail_memory(error);
    if (proved) {
        bound_of(value, inverses, pair->n);
        wh_bracket_bound(bracket, value, WH_BY_SCALING);
    }
    fmpq_clear(value);
    wh_matrix_clear(R);
    return code;
}

/* Spreads weights from the index at the head of `queue`. False if they grow too long. */
static bool spread(fmpq *inverses, int *queue, const wh_matrix *Q) {
    fmpq_t opposite;
    fmpq_init(opposite);
    bool short_enough = true;
    for (int next = 0, end = 1; next < end && short_enough; next++) {
        int j = queue[next];
        for (size_t k = wh_matrix_start(Q, j); k < wh_matrix_start(Q, j + 1); k++) {
            int i = wh_matrix_row(Q, j, k);
            if (!fmpq_is_zero(inverses + i) || wh_exact_is_zero(&Q->values[k]) ||
                wh_exact_is_zero(wh_matrix_at(Q, j, i)))
                continue;
            wh_exact_get_fmpq(inverses + i, &Q->values[k]);
            wh_exact_get_fmpq(opposite, wh_matrix_at(Q, j, i));
            fmpq_div(inverses + i, inverses + i, opposite);
            fmpq_abs(inverses + i, inverses + i);
            fmpq_mul(inverses + i, inverses + i, inverses + j);
            short_enough = short_enough && fmpq_height_bits(inverses + i) <= LONGEST_WEIGHT;
            queue[end++] = i;
        }
    }
    fmpq_clear(opposite);
    return short_enough;
}

whlcp_code wh_bound_by_balancing(wh_bracket *bracket, const whlcp_problem *pair, wh_effort *effort,
                                 whlcp_error *error) {
    if (!wh_effort_spend(effort, 1000.0 * pair->n + 5.0 * (double)wh_matrix_stored(&pair->Q)))
        return WHLCP_OK;
    int *queue = calloc((size_t)pair->n, sizeof *queue);
    if (!queue)
        return wh_fail_memory(error);
    fmpq *inverses = _fmpq_vec_init(pair->n);
    bool usable = true, uniform = true;
    for (int j = 0; j < pair->n && usable; j++) {
        if (fmpq_is_zero(inverses + j)) {
            fmpq_one(inverses + j);
            queue[0] = j;
            usable = spread(inverses, queue, &pair->Q);
        }
        uniform = uniform && fmpq_is_one(inverses + j);
    }
    whlcp_code code = usable && !uniform ? prove(bracket, pair, inverses, effort, error) : WHLCP_OK;
    _fmpq_vec_clear(inverses, pair->n);
    free(queue);
    return code;
}

whlcp_code wh_bound_by_barrier(wh_bracket *bracket, const whlcp_problem *pair, const double *M,
                               wh_effort *effort, whlcp_error *error) {
    /* The nearer d is to the best, the likelier that rounding spoils it, so earlier ones count. */
    static const double gaps[] = {0, 1e-1, 1e-3, 1e-6, 1e-10};
    wh_barrier barrier;
    whlcp_code code = wh_barrier_start(&barrier, M, pair->n, effort, error);
    fmpq *inverses = _fmpq_vec_init(pair->n);
    bool going = barrier.feasible;
    for (size_t k = 0; k < sizeof gaps / sizeof *gaps && going && code == WHLCP_OK; k++) {
        going = k == 0 || wh_barrier_improve(&barrier, gaps[k], effort);
        for (int i = 0; i < pair->n; i++)
            wh_fraction_near(inverses + i, 1 / barrier.point[i], 0);
        code = prove(bracket, pair, inverses, effort, error);
    }
    _fmpq_vec_clear(inverses, pair->n);
    wh_barrier_clear(&barrier);
    return code;
}
