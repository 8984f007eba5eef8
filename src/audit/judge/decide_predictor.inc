/* Generic: Lemmas 3.9 to 3.13, and repaired-1 to repaired-3. */

static wh_reason WH(predictor_taken)(const WH_T(judging) *judging) {
    return wh_require(judging->exact_step->has_predictor, WH_STEP_NOT_TAKEN);
}

/* Lemmas 3.9 to 3.11 */
static void WH(decide_predictor)(WH_T(judging) *judging, wh_reason variant) {
    const WH_T(iteration) *it = &judging->exact_step->it;
    REAL *m = judging->exact_step->number, *bound = &m[WH_BOUND], *limit = &m[WH_LIMIT];

    wh_reason given = wh_both(variant, wh_require(it->q == 5, WH_NEEDS_Q_5));
    given =
        wh_both(wh_both(given, WH(corrector_hypothesis)(judging)), WH(predictor_taken)(judging));
    WH(predictor_product_bound)(bound, m[WH_DELTA], it->kappa_tilde, it->n);
    WH(check)(judging, WH_3_9_NORM, given, &m[WH_P_PRODUCT_NORM], bound);
    WH(predictor_dot_bound)(bound, m[WH_VC_SQUARED], it->kappa_tilde);
    WH(check)(judging, WH_3_9_DOT, given, &m[WH_P_MINUS_DOT], bound);
    WH(predictor_squares_bound)(bound, m[WH_VC_SQUARED], it->kappa_tilde);
    WH(check)(judging, WH_3_9_SQUARES, given, &m[WH_P_SQUARES], bound);

    given = wh_both(wh_both(variant, wh_require_q_and_n(it->q, it->n)), judging->balanced);
    WH(predictor_theta_limit)(limit, it->kappa_tilde, it->n);
    given = wh_both(given, WH(suppose)(&it->theta, true, limit, WH_THETA_TOO_LARGE));
    WH(predictor_delta_limit)(limit, it->kappa_tilde);
    given = wh_both(given, WH(suppose)(&m[WH_DELTA], true, limit, WH_DELTA_TOO_LARGE));
    given = wh_both(given, WH(predictor_taken)(judging));
    WH(check)(judging, WH_3_10_FEASIBLE, given, &m[WH_P_FRACTION], &m[WH_ONE]);

    given = wh_both(wh_both(variant, judging->paper), given);
    WH(lower_z)(&m[WH_Z], m[WH_DELTA], it->theta, it->t, it->kappa_tilde, it->n);
    WH(predicted_defect_bound)(bound, m[WH_DELTA], m[WH_Z]);
    WH(check)(judging, WH_3_11_DEFECT, given, &m[WH_PAPER_DEFECT_P], bound);
    WH(predicted_bound)(bound, m[WH_DELTA], m[WH_Z]);
    WH(check)(judging, WH_3_11_NEXT_TARGET, given, &m[WH_DELTA_P], bound);
    WH(check)(judging, WH_3_11_PAPER_TARGET, given, &m[WH_PAPER_DELTA_P], bound);
}

/* The bound on delta at t: tau t, or tau m(t) under `repaired`. */
static void WH(neighbourhood)(REAL *bound, WH_T(exact_step) *exact_step, const REAL *t) {
    REAL *radius = &exact_step->number[WH_TERM];
    if (exact_step->it.variant != WH_REPAIRED)
        real_set(*radius, *t);
    else if (exact_step->premises->weights == WH_WEIGHTS_ZERO)
        real_set_int(*radius, 1);
    else
        WH(radius)(radius, exact_step->number[WH_RATIO_R], *t);
    WH(neighbourhood_bound)(bound, *radius, exact_step->it.kappa_tilde);
}

/* theta is at most that of Theorem 3.14, and the iterate is in the neighbourhood. */
static wh_reason WH(path_hypothesis)(WH_T(judging) *judging, wh_reason problem) {
    const WH_T(iteration) *it = &judging->exact_step->it;
    REAL *m = judging->exact_step->number, *limit = &m[WH_LIMIT];
    wh_reason given = wh_both(wh_require_q_and_n(it->q, it->n), problem);
    if (!it->theta_from_theory) {
        WH(theta)(limit, it->t, it->kappa_tilde, it->n);
        given = wh_both(given, WH(suppose)(&it->theta, false, limit, WH_THETA_TOO_LARGE));
    }
    WH(neighbourhood)(limit, judging->exact_step, &it->t);
    return wh_both(given, WH(suppose)(&m[WH_DELTA], false, limit, WH_DELTA_TOO_LARGE));
}

/* Lemmas 3.12 and 3.13 and their repaired forms, which differ only in their constants. */
static void WH(decide_path)(WH_T(judging) *judging, wh_reason paper_variant) {
    WH_T(exact_step) *exact_step = judging->exact_step;
    const WH_T(iteration) *it = &exact_step->it;
    REAL *m = exact_step->number, *bound = &m[WH_BOUND];
    bool is_repaired = it->variant == WH_REPAIRED;
    wh_reason problem = is_repaired ? judging->balanced : judging->paper;
    wh_reason given = WH(path_hypothesis)(judging, problem);
    wh_reason repaired = wh_both(wh_require(is_repaired, WH_ONLY_REPAIRED), given);
    WH(check)(judging, WH_REPAIRED_CORRECTOR, repaired, &m[WH_FRACTION], &m[WH_ONE]);

    repaired = wh_both(repaired, WH(predictor_taken)(judging));
    wh_reason paper = wh_both(wh_both(paper_variant, given), WH(predictor_taken)(judging));
    bool bounded =
        it->variant != WH_GENERAL && problem == WH_NO_REASON && exact_step->has_predictor;
    WH(check)(judging, WH_REPAIRED_PREDICTOR, repaired, &m[WH_P_FRACTION], &m[WH_ONE]);

    WH(neighbourhood)(bound, exact_step, &it->next_t);
    WH(check)(judging, WH_3_12_DELTA, paper, &m[WH_DELTA_P], bound);
    WH(check)(judging, WH_REPAIRED_DELTA, repaired, &m[WH_DELTA_P], bound);
    judging->findings->delta_bound = bounded ? real_get_double(*bound) : NAN;
    judging->findings->log_delta_bound = bounded ? WH(log10)(bound) : NAN;

    real_mul(*bound, m[is_repaired ? WH_REPAIRED_SCALE : WH_PAPER_SCALE], it->t);
    WH(check)(judging, WH_3_13_GAP, paper, &it->gap, bound);
    WH(check)(judging, WH_REPAIRED_GAP, repaired, &it->gap, bound);
    judging->findings->gap_bound = bounded ? real_get_double(*bound) : NAN;
    judging->findings->log_gap_bound = bounded ? WH(log10)(bound) : NAN;
}

/* general-1 to general-3 */
static void WH(decide_general)(WH_T(judging) *judging) {
    WH_T(exact_step) *exact_step = judging->exact_step;
    const WH_T(iteration) *it = &exact_step->it;
    wh_findings *findings = judging->findings;
    REAL *m = exact_step->number, *bound = &m[WH_BOUND], *limit = &m[WH_LIMIT];
    if (it->variant != WH_GENERAL) {
        for (wh_claim_part part = WH_GENERAL_CORRECTOR; part <= WH_GENERAL_GAP; part++)
            WH(check)(judging, part, WH_ONLY_GENERAL, bound, bound);
        return;
    }
    wh_reason given = judging->kappa;
    if (!it->theta_from_theory) {
        WH(general_theta)(limit, it->H, it->rho);
        given = wh_both(given, WH(suppose)(&it->theta, false, limit, WH_THETA_TOO_LARGE));
    }
    WH(sigma_bound)(limit, it->H);
    given = wh_both(given, WH(suppose)(&m[WH_SIGMA], false, limit, WH_SIGMA_TOO_LARGE));
    WH(check)(judging, WH_GENERAL_CORRECTOR, given, &m[WH_FRACTION], &m[WH_ONE]);
    WH(corrected_sigma_bound)(bound, it->H);
    WH(check)(judging, WH_GENERAL_SIGMA_C, given, &m[WH_SIGMA_C], bound);

    given = wh_both(given, WH(predictor_taken)(judging));
    WH(check)(judging, WH_GENERAL_PREDICTOR, given, &m[WH_P_FRACTION], &m[WH_ONE]);
    WH(check)(judging, WH_GENERAL_SIGMA_P, given, &m[WH_SIGMA_P], limit);
    real_mul(*bound, m[WH_GENERAL_SCALE], it->next_t);
    WH(check)(judging, WH_GENERAL_GAP, given, &it->gap, bound);
    if (judging->kappa == WH_NO_REASON && exact_step->has_predictor) {
        findings->gap_bound = real_get_double(*bound);
        findings->log_gap_bound = WH(log10)(bound);
        findings->log_delta_bound = WH(log10)(limit);
    }
}
