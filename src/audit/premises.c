#include "audit/premises.h"

#include "handicap/quick.h"

#include <limits.h>
#include <math.h>

/* c, max c, r, the kind of the weights, and whether c >= omega. */
static whlcp_code survey(wh_premises *premises, whlcp_error *error) {
    const whlcp_problem *problem = premises->problem;
    WH_TRY(wh_matrix_dense(&premises->c, problem->n, 1, error));
    mpq_ptr least_c = premises->least_c;
    mpq_t c, w, least_w;
    mpq_inits(c, w, least_w, NULL);
    int zeros = 0;
    bool stored = true;
    premises->start_above_weights = true;
    for (int i = 0; i < problem->n; i++) {
        wh_exact_get_mpq(c, &problem->x0.values[i]);
        wh_exact_get_mpq(w, &problem->s0.values[i]);
        mpq_mul(c, c, w);
        stored = wh_exact_set_mpq(&premises->c.values[i], c) && stored;
        wh_exact_get_mpq(w, &problem->w.values[i]);
        zeros += mpq_sgn(w) == 0;
        premises->start_above_weights &= mpq_cmp(c, w) >= 0;
        if (mpq_cmp(c, premises->largest_c) > 0)
            mpq_set(premises->largest_c, c);
        if (i == 0 || mpq_cmp(c, least_c) < 0)
            mpq_set(least_c, c);
        if (i == 0 || mpq_cmp(w, least_w) < 0)
            mpq_set(least_w, w);
    }
    premises->weights = zeros == 0            ? WH_WEIGHTS_POSITIVE
                        : zeros == problem->n ? WH_WEIGHTS_ZERO
                                              : WH_WEIGHTS_MIXED;
    mpq_div(premises->r, premises->largest_c, zeros == 0 ? least_w : least_c);
    /* Only a start below the weights gives less. No claim covers it, but the step needs kappa~ >= 0. */
    if (mpq_cmp_ui(premises->r, 1, 1) < 0)
        mpq_set_ui(premises->r, 1, 1);
    mpq_clears(c, w, least_w, NULL);
    return stored ? WHLCP_OK : wh_fail_memory(error);
}

static whlcp_code settle_kappa(wh_premises *premises, mpq_srcptr proved_kappa, whlcp_error *error) {
    const wh_audit_settings *settings = premises->settings;
    if (settings->kappa_setting == WH_KAPPA_OMITTED)
        return WHLCP_OK;
    if (settings->kappa_setting == WH_KAPPA_LEARN) {
        premises->kappa_state = WH_KAPPA_ASSUMED;
        return WHLCP_OK;
    }
    bool proved = proved_kappa != NULL;
    premises->kappa_method = "known to the caller";
    /* A given kappa tells wh_handicap_quick which bound is good enough. */
    if (proved || settings->kappa_setting == WH_KAPPA_GIVEN)
        mpq_set(premises->kappa, proved ? proved_kappa : settings->kappa);
    if (!proved)
        WH_TRY(wh_handicap_quick(premises->problem, premises->kappa, &proved,
                                 &premises->kappa_method, error));
    if (settings->kappa_setting == WH_KAPPA_GIVEN) {
        proved = proved && mpq_cmp(premises->kappa, settings->kappa) <= 0;
        mpq_set(premises->kappa, settings->kappa);
        premises->kappa_state = WH_KAPPA_ASSUMED;
    }
    if (proved)
        premises->kappa_state = WH_KAPPA_PROVED;
    else
        premises->kappa_method = NULL;
    return WHLCP_OK;
}

/* (3.1) */
static void settle_kappa_tilde(wh_premises *premises) {
    premises->has_kappa_tilde =
        premises->kappa_state != WH_KAPPA_UNKNOWN && premises->weights != WH_WEIGHTS_MIXED;
    if (!premises->has_kappa_tilde)
        return;
    mpq_t quarter;
    mpq_init(quarter);
    mpq_set_ui(quarter, 1, 4);
    mpq_add(premises->kappa_tilde, quarter, premises->kappa);
    mpq_mul(premises->kappa_tilde, premises->kappa_tilde, premises->r);
    mpq_sub(premises->kappa_tilde, premises->kappa_tilde, quarter);
    mpq_clear(quarter);
}

static whlcp_code check_weights_for_theory(const wh_premises *premises, whlcp_error *error) {
    if (premises->weights == WH_WEIGHTS_MIXED)
        return wh_fail_input(
            error, "the theory gives no theta: some weights are 0 and some are not, so no finite "
                   "K = 1 + 4 kappa~ exists; --variant general covers any weights");
    if (premises->weights == WH_WEIGHTS_ZERO && premises->settings->variant != WH_REPAIRED)
        return wh_fail_input(
            error, "the paper gives no theta for w = 0, where its kappa~ is infinite; use "
                   "--variant repaired or --variant general");
    return WHLCP_OK;
}

static whlcp_code check_settings(const wh_audit_settings *settings, whlcp_error *error) {
    if (settings->keep_going && settings->max_iterations == LONG_MAX)
        return wh_fail_input(error, "keep-going needs max-iter, or a stalled run would never end");
    if (settings->variant != WH_GENERAL && settings->theta_adaptive)
        return wh_fail_input(error, "--theta adaptive needs --variant general");
    if (settings->variant != WH_GENERAL && settings->kappa_setting == WH_KAPPA_LEARN)
        return wh_fail_input(error, "--kappa learn needs --variant general");
    return WHLCP_OK;
}

static bool is_positive(const wh_matrix *vector) {
    for (int i = 0; vector->values && i < vector->rows; i++)
        if (wh_exact_sign(&vector->values[i]) <= 0)
            return false;
    return vector->values != NULL;
}

/* A method file states its own hypotheses, and may have no use for kappa or for a feasible start. */
static whlcp_code settle_for_algorithm(wh_premises *premises, mpq_srcptr proved_kappa,
                                       whlcp_error *error) {
    const whlcp_problem *problem = premises->problem;
    const wh_algorithm *algorithm = premises->settings->algorithm;
    premises->general_count = -1;
    if (algorithm->start == WH_NEEDS_POSITIVE_START && is_positive(&problem->x0) &&
        is_positive(&problem->s0))
        (void)wh_check_start(problem, &premises->start_residual, NULL);
    else if (algorithm->start != WH_NEEDS_NO_START)
        WH_TRY(wh_check_start(problem, &premises->start_residual, error));
    return algorithm->uses_kappa ? settle_kappa(premises, proved_kappa, error) : WHLCP_OK;
}

whlcp_code wh_premises_init(wh_premises *premises, const whlcp_problem *problem,
                            const wh_audit_settings *settings, mpq_srcptr proved_kappa,
                            whlcp_error *error) {
    *premises = (wh_premises){.problem = problem, .settings = settings};
    mpq_inits(premises->kappa, premises->least_c, premises->largest_c, premises->r,
              premises->kappa_tilde, NULL);
    if (settings->algorithm)
        return settle_for_algorithm(premises, proved_kappa, error);
    WH_TRY(check_settings(settings, error));
    WH_TRY(wh_check_start(problem, &premises->start_residual, error));
    WH_TRY(survey(premises, error));
    if (settings->theta_from_theory && settings->variant != WH_GENERAL)
        WH_TRY(check_weights_for_theory(premises, error));
    WH_TRY(settle_kappa(premises, proved_kappa, error));
    settle_kappa_tilde(premises);
    if (settings->theta_from_theory && premises->kappa_state == WH_KAPPA_UNKNOWN)
        return wh_fail_input(
            error,
            "the theory's theta needs kappa, and no bound on the handicap was proved; give "
            "--kappa (whlcp handicap may find one), or --variant general --kappa learn, or a "
            "number, such as --theta 0.2");
    wh_premises_count(premises);
    return WHLCP_OK;
}

void wh_premises_clear(wh_premises *premises) {
    if (!premises->problem)
        return;
    wh_matrix_clear(&premises->c);
    mpq_clears(premises->kappa, premises->least_c, premises->largest_c, premises->r,
               premises->kappa_tilde, NULL);
    premises->problem = NULL;
}

wh_reason wh_premises_objection(const wh_premises *premises, bool covers_zero_weights) {
    if (covers_zero_weights && premises->weights == WH_WEIGHTS_MIXED)
        return WH_MIXED_WEIGHTS;
    if (!covers_zero_weights && premises->weights != WH_WEIGHTS_POSITIVE)
        return WH_ZERO_WEIGHT;
    if (!premises->start_above_weights)
        return WH_START_BELOW_WEIGHTS;
    return wh_premises_need_kappa(premises);
}

void wh_premises_raise_kappa(wh_premises *premises, double needed) {
    /* H = q + 2 + 4 kappa. Quarters keep the number short. */
    double doubled =
        (double)(premises->settings->q + 2) / 4 + 2 * wh_rational_get_double(premises->kappa);
    mpq_set_d(premises->kappa, fmax(doubled, ceil(4 * needed) / 4));
    settle_kappa_tilde(premises);
    wh_premises_count(premises);
}
