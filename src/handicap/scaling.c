#include "handicap/scaling.h"

#include "handicap/barrier.h"
#include "handicap/monotone.h"
#include "core/error.h"

#include <stdlib.h>

enum { LONGEST_WEIGHT = 4096 };

/* Divides d by its least entry, and sets kappa to what d would prove. One that is not short is
 * rounded up. */
static void normalise(fmpq_t kappa, fmpq *d, int n) {
    const fmpq *least = d, *most = d;
    for (int i = 1; i < n; i++) {
        least = fmpq_cmp(d + i, least) < 0 ? d + i : least;
        most = fmpq_cmp(d + i, most) > 0 ? d + i : most;
    }
    fmpq_set(kappa, least);
    for (int i = 0; i < n; i++)
        fmpq_div(d + i, d + i, kappa);
    fmpq_sub_si(kappa, most, 1);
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
static whlcp_code prove(wh_bracket *bracket, const whlcp_problem *pair, fmpq *inverses,
                        wh_effort *effort, whlcp_error *error) {
    bool proved = false;
    fmpq_t kappa;
    fmpq_init(kappa);
    normalise(kappa, inverses, pair->n);
    whlcp_code code = wh_prove_scaling(&proved, pair, inverses, kappa, effort, error);
    if (proved)
        wh_bracket_bound(bracket, kappa, WH_BY_SCALING, inverses);
    fmpq_clear(kappa);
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

/* The barrier stays inside the feasible set. The best d lies on its edge, and is often short. */
static void shorten(fmpq *inverses, int n, const fmpq_t kappa, double tolerance) {
    fmpq_t top;
    fmpq_init(top);
    fmpq_mul_2exp(top, kappa, 2);
    fmpq_add_si(top, top, 1);
    for (int i = 0; i < n; i++) {
        double value = fmpq_get_d(inverses + i);
        if (value * (1 + tolerance) >= fmpq_get_d(top))
            fmpq_set(inverses + i, top);
        else
            wh_fraction_near(inverses + i, value, tolerance);
    }
    fmpq_clear(top);
}

static bool falls_short(const wh_bracket *bracket, const fmpq_t enough) {
    return bracket->method == WH_BY_NOTHING || fmpq_cmp(bracket->upper, enough) > 0;
}

whlcp_code wh_bound_by_barrier(wh_bracket *bracket, const whlcp_problem *pair, const double *M,
                               const fmpq_t enough, wh_effort *effort, whlcp_error *error) {
    /* The nearer d is to the best, the likelier that rounding spoils it, so earlier ones count. */
    static const double gaps[] = {0, 1e-1, 1e-3, 1e-6, 1e-10}, tolerances[] = {1e-8, 1e-6, 1e-3};
    wh_barrier barrier;
    whlcp_code code = wh_barrier_start(&barrier, M, pair->n, effort, error);
    fmpq *inverses = _fmpq_vec_init(pair->n);
    bool going = barrier.feasible;
    for (size_t k = 0; k < sizeof gaps / sizeof *gaps && going && code == WHLCP_OK; k++) {
        going = k == 0 || wh_barrier_improve(&barrier, gaps[k], effort);
        for (int i = 0; i < pair->n; i++)
            wh_fraction_near(inverses + i, 1 / barrier.point[i], 0);
        code = prove(bracket, pair, inverses, effort, error);
        going = going && falls_short(bracket, enough);
    }
    const fmpq *aim = fmpq_cmp(enough, bracket->lower) > 0 ? enough : bracket->lower;
    double upper = fmpq_get_d(bracket->upper);
    bool near = bracket->method == WH_BY_SCALING && upper - fmpq_get_d(aim) < 1e-5 * upper;
    for (int k = 0; k < 3 && near && code == WHLCP_OK && falls_short(bracket, aim); k++) {
        shorten(inverses, pair->n, aim, tolerances[k]);
        code = prove(bracket, pair, inverses, effort, error);
    }
    _fmpq_vec_clear(inverses, pair->n);
    wh_barrier_clear(&barrier);
    return code;
}
