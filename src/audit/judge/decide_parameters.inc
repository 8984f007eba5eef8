/* Generic: whether theta and tau meet the hypotheses of the lemmas that Theorem 3.14 uses. */

/* The theory's own value must meet each limit. A user's value need not: the lemmas then do not
 * apply, for the reason `excuse`, and that is no violation. */
/*@ requires part: 0 <= part < WH_PART_TOTAL;
    assigns wh_verdicts[part];
    ensures verdict: (given == WH_NO_REASON || FAILS(given)) && (excuse == WH_NO_REASON || FAILS(excuse))
      ==> CHOSEN(part, given == WH_NO_REASON, excuse == WH_NO_REASON, BELOW(value, strict, limit));
*/
static void WH(check_choice)(wh_findings *findings, wh_claim_part part, wh_reason given,
                             wh_reason excuse, REAL value, bool strict, REAL limit) {
    if (given == WH_NO_REASON && WH(weigh)(value, strict, limit) == WHLCP_VIOLATED)
        given = excuse;
    WH(rule)(findings, part, given, value, strict, limit);
}

/*@ requires judging: Judging(judging);
    assigns \nothing;
    ensures meaning: MEANS(\result, GIVEN_3_14); */
static wh_reason WH(parameter_hypothesis)(const WH_T(judging) *judging) {
    wh_reason given = wh_require(judging->it->variant != WH_GENERAL, WH_OTHER_PARAMETERS);
    given = wh_both(given, WH(problem_hypothesis)(judging));
    return wh_both(given, wh_require(judging->it->n >= 2, WH_NEEDS_N_2));
}

/* Theorem 3.14 defines theta and tau as the limits of Lemma 3.12. What can be checked is that the
 * value in use is that limit, up to a relative error of `rounding`. */
/*@ requires judging: Judging(judging);
    assigns wh_verdicts[WH_THETA_FOR_3_10 .. WH_THETA_FOR_3_12];
    ensures lemma_3_10: CHOSEN(WH_THETA_FOR_3_10, GIVEN_3_14, IT(theta_from_theory) != 0,
                               THETA_USED < PredictorThetaLimit(KT, IT(n)));
    ensures lemma_3_12: CHOSEN(WH_THETA_FOR_3_12, GIVEN_3_14, IT(theta_from_theory) != 0,
      THETA_USED <= Loosened(Theta(IT(t), KT, IT(n)), IT(theta_from_theory) != 0 ? rounding : 0.0));
*/
static void WH(decide_theta)(const WH_T(judging) *judging, REAL rounding) {
    const WH_T(iteration) *it = judging->it;
    wh_reason given = WH(parameter_hypothesis)(judging),
              excuse = wh_require(it->theta_from_theory, WH_THETA_TOO_LARGE);
    REAL theta = it->theta_from_theory ? judging->number[WH_THETA_USED] : it->theta;
    real_local(limit, it->t);
    WH(predictor_theta_limit)(&limit, it->kappa_tilde, it->n);
    WH(check_choice)(judging->findings, WH_THETA_FOR_3_10, given, excuse, theta, true, limit);
    WH(theta)(&limit, it->t, it->kappa_tilde, it->n);
    if (it->theta_from_theory)
        real_addmul(limit, limit, rounding);
    WH(check_choice)(judging->findings, WH_THETA_FOR_3_12, given, excuse, theta, false, limit);
    real_release(limit);
}

/*@ requires judging: Judging(judging);
    assigns wh_verdicts[WH_TAU_FOR_3_4 .. WH_TAU_FOR_3_12];
    ensures lemma_3_4: CHOSEN(WH_TAU_FOR_3_4, GIVEN_3_14, THEORY_TAU,
                              M(TAU_USED) * IT(t) < CorrectorLimit(KT, IT(q)));
    ensures lemma_3_10: CHOSEN(WH_TAU_FOR_3_10, GIVEN_3_14, THEORY_TAU,
                               M(TAU_USED) * IT(t) < PredictorDeltaLimit(KT));
    ensures lemma_3_12: CHOSEN(WH_TAU_FOR_3_12, GIVEN_3_14, THEORY_TAU,
                               M(TAU_USED) <= Loosened(Tau(KT), THEORY_TAU ? rounding : 0.0)); */
static void WH(decide_tau)(const WH_T(judging) *judging, REAL rounding) {
    const WH_T(iteration) *it = judging->it;
    wh_findings *findings = judging->findings;
    wh_reason given = WH(parameter_hypothesis)(judging),
              excuse = wh_require(judging->tau_from_theory, WH_TAU_TOO_LARGE);
    REAL tau = judging->number[WH_TAU_USED];
    real_local(radius, it->t);
    real_local(limit, it->t);
    real_mul(radius, tau, it->t);
    WH(corrector_limit)(&limit, it->kappa_tilde, it->q);
    WH(check_choice)(findings, WH_TAU_FOR_3_4, given, excuse, radius, true, limit);
    WH(predictor_delta_limit)(&limit, it->kappa_tilde);
    WH(check_choice)(findings, WH_TAU_FOR_3_10, given, excuse, radius, true, limit);
    WH(tau)(&limit, it->kappa_tilde);
    if (judging->tau_from_theory)
        real_addmul(limit, limit, rounding);
    WH(check_choice)(findings, WH_TAU_FOR_3_12, given, excuse, tau, false, limit);
    real_release(radius);
    real_release(limit);
}
