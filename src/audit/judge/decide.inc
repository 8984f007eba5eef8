/* Generic: kappa, theta and tau, and the decision as a whole. */

/* (2.5) for one direction, whose sums over I+ and I- are `plus` and `minus`. */
static void WH(test_kappa)(WH_T(judging) *judging, const REAL *plus, const REAL *minus) {
    REAL *m = judging->exact_step->number, *term = &m[WH_TERM], *loss = &m[WH_OTHER_TERM];
    wh_findings *findings = judging->findings;
    real_neg(*loss, *minus);
    if (!real_less(*plus, *loss))
        return;
    double needed = real_is_positive(*plus) ? (WH(ratio)(loss, plus) - 1) / 4
                    : real_is_zero(*plus)   ? INFINITY
                                            : 0;
    if (isinf(needed) && !real_is_zero(*plus)) /* infinity means that no kappa will do */
        needed = DBL_MAX;
    findings->kappa_needed = fmax(findings->kappa_needed, needed);
    WH(big_k)(term, m[WH_KAPPA]);
    real_mul(*term, *term, *plus);
    if (judging->exact_step->premises->kappa_state == WH_KAPPA_ASSUMED && real_less(*term, *loss))
        findings->kappa_refuted = true;
}

/* The theory's own value must meet each limit. A user's value need not: the lemmas then do not
 * apply, and that is no violation. */
static void WH(check_choice)(WH_T(judging) *judging, wh_claim_part part, wh_reason given,
                             const REAL *value, const REAL *limit) {
    const wh_audit_settings *settings = judging->exact_step->premises->settings;
    bool is_theta = wh_part(part)->claim == WH_THETA;
    WH(check)(judging, part, given, value, limit);
    wh_finding *finding = &judging->findings->parts[part];
    if (finding->verdict == WHLCP_VIOLATED &&
        !(is_theta ? settings->theta_from_theory : settings->tau_from_theory))
        *finding = (wh_finding){WHLCP_NOT_APPLICABLE,
                                is_theta ? WH_THETA_TOO_LARGE : WH_TAU_TOO_LARGE, NAN};
}

/* Theorem 3.14 defines theta and tau as the limits of Lemma 3.12. What can be checked is that the
 * value in use is that limit, up to its rounding. */
static void WH(check_definition)(WH_T(judging) *judging, wh_claim_part part, wh_reason given,
                                 const REAL *value, REAL *limit) {
    REAL *rounding = &judging->exact_step->number[WH_TERM];
    double ratio = WH(ratio)(value, limit);
    WH(power_of_two)(rounding, 7 - judging->exact_step->run_bits);
    real_mul(*rounding, *rounding, *limit);
    real_add(*limit, *limit, *rounding);
    WH(check)(judging, part, given, value, limit);
    if (judging->findings->parts[part].verdict == WHLCP_HELD)
        judging->findings->parts[part].ratio = ratio > 1 ? 1 : ratio;
}

static void WH(decide_parameters)(WH_T(judging) *judging) {
    const WH_T(iteration) *it = &judging->exact_step->it;
    const wh_audit_settings *settings = judging->exact_step->premises->settings;
    REAL *m = judging->exact_step->number, *limit = &m[WH_LIMIT], *tau = &m[WH_TAU_USED],
         *radius = &m[WH_BOUND];
    const REAL *theta = it->theta_from_theory ? &m[WH_THETA_USED] : &it->theta;
    wh_reason given = it->variant == WH_GENERAL    ? WH_OTHER_PARAMETERS
                      : it->variant == WH_REPAIRED ? judging->balanced
                                                   : judging->paper;
    given = wh_both(given, wh_require(it->n >= 2, WH_NEEDS_N_2));

    WH(predictor_theta_limit)(limit, it->kappa_tilde, it->n);
    WH(check_choice)(judging, WH_THETA_FOR_3_10, given, theta, limit);
    WH(theta)(limit, it->t, it->kappa_tilde, it->n);
    if (it->theta_from_theory)
        WH(check_definition)(judging, WH_THETA_FOR_3_12, given, theta, limit);
    else
        WH(check_choice)(judging, WH_THETA_FOR_3_12, given, theta, limit);

    real_mul(*radius, *tau, it->t);
    WH(corrector_limit)(limit, it->kappa_tilde, it->q);
    WH(check_choice)(judging, WH_TAU_FOR_3_4, given, radius, limit);
    WH(predictor_delta_limit)(limit, it->kappa_tilde);
    WH(check_choice)(judging, WH_TAU_FOR_3_10, given, radius, limit);
    WH(tau)(limit, it->kappa_tilde);
    if (settings->tau_from_theory)
        WH(check_definition)(judging, WH_TAU_FOR_3_12, given, tau, limit);
    else
        WH(check_choice)(judging, WH_TAU_FOR_3_12, given, tau, limit);
}

void WH(exact_step_decide)(WH_T(exact_step) *exact_step, bool kappa_refuted,
                           wh_findings *findings) {
    const WH_T(iteration) *it = &exact_step->it;
    const REAL *m = exact_step->number;
    WH_T(judging) judging = {.exact_step = exact_step, .findings = findings};
    findings->kappa_refuted = kappa_refuted;
    findings->kappa_needed = 0;
    WH(test_kappa)(&judging, &m[WH_PLUS], &m[WH_MINUS]);
    if (exact_step->has_predictor)
        WH(test_kappa)(&judging, &m[WH_P_PLUS], &m[WH_P_MINUS]);
    wh_reason kappa = wh_require(!findings->kappa_refuted, WH_KAPPA_REFUTED);
    judging.kappa = wh_both(wh_premises_need_kappa(exact_step->premises), kappa);
    judging.paper = wh_both(wh_premises_objection(exact_step->premises, false), kappa);
    judging.balanced = wh_both(wh_premises_objection(exact_step->premises, true), kappa);

    wh_reason variant = wh_require(!WH_AIMS_AT_OMEGA(it->variant), WH_OTHER_PREDICTOR);
    WH(decide_products)(&judging);
    WH(decide_corrector)(&judging);
    WH(decide_predictor)(&judging, variant);
    WH(decide_path)(&judging, variant);
    WH(decide_general)(&judging);
    WH(decide_parameters)(&judging);

    findings->delta = exact_step->has_predictor ? real_get_double(m[WH_DELTA_P]) : NAN;
    findings->log_delta = exact_step->has_predictor
                              ? WH(log10)(&m[it->variant == WH_GENERAL ? WH_SIGMA_P : WH_DELTA_P])
                              : NAN;
    findings->gap_above_eps = exact_step->has_predictor && real_less(m[WH_EPS], it->gap);
    findings->gap_within_eps = exact_step->has_predictor && real_at_most(it->gap, m[WH_EPS]);
}
