/* Generic: the claims that an iteration keeps to its neighbourhood and bounds the gap. Lemmas 3.12
 * and 3.13 and their repaired forms differ only in their constants. */

/* The bound on delta at t: tau t, or tau m(t) under `repaired`. */
/*@ requires judging: Judging(judging);
    requires output: \valid(bound);
    assigns *bound;
    ensures radius: *bound == \old(DeltaBound(judging, t)); */
static void WH(neighbourhood)(REAL *bound, const WH_T(judging) *judging, REAL t) {
    real_local(radius, t);
    if (judging->it->variant != WH_REPAIRED)
        real_set(radius, t);
    else if (judging->zero_weights)
        real_set_int(radius, 1);
    else
        WH(radius)(&radius, judging->number[WH_RATIO_R], t);
    WH(neighbourhood_bound)(bound, radius, judging->it->kappa_tilde);
    real_release(radius);
}

/* The variant's bound on the gap after the iteration. */
/*@ requires judging: Judging(judging);
    requires output: \valid(bound);
    assigns *bound;
    ensures bound: *bound == \old(
      IT(variant) == WH_GENERAL ? GapBound(M(GENERAL_SCALE), IT(next_t))
      : GapBound(IT(variant) == WH_REPAIRED ? M(REPAIRED_SCALE) : M(PAPER_SCALE), IT(t))); */
static void WH(gap_bound)(REAL *bound, const WH_T(judging) *judging) {
    const WH_T(iteration) *it = judging->it;
    const REAL *m = judging->number;
    if (it->variant == WH_GENERAL)
        real_mul(*bound, m[WH_GENERAL_SCALE], it->next_t);
    else if (it->variant == WH_REPAIRED)
        real_mul(*bound, m[WH_REPAIRED_SCALE], it->t);
    else
        real_mul(*bound, m[WH_PAPER_SCALE], it->t);
}

/* What the variant's own theorem assumes of the problem. */
/*@ requires judging: Judging(judging);
    assigns \nothing;
    ensures meaning: MEANS(\result, PROBLEM); */
static wh_reason WH(problem_hypothesis)(const WH_T(judging) *judging) {
    wh_variant variant = judging->it->variant;
    return variant == WH_GENERAL    ? judging->kappa
           : variant == WH_REPAIRED ? judging->balanced
                                    : judging->paper;
}

/* theta is at most that of Theorem 3.14, and the iterate is in the neighbourhood. */
/*@ requires judging: Judging(judging);
    assigns \nothing;
    ensures lemma_3_12: MEANS(\result, ON_COURSE); */
static wh_reason WH(path_hypothesis)(const WH_T(judging) *judging) {
    const WH_T(iteration) *it = judging->it;
    wh_reason given = wh_both(wh_require_q_and_n(it->q, it->n), WH(problem_hypothesis)(judging));
    real_local(limit, it->t);
    if (!it->theta_from_theory) {
        WH(theta)(&limit, it->t, it->kappa_tilde, it->n);
        given = wh_both(given, WH(suppose)(it->theta, false, limit, WH_THETA_TOO_LARGE));
    }
    WH(neighbourhood)(&limit, judging, it->t);
    wh_reason near = WH(suppose)(judging->number[WH_DELTA], false, limit, WH_DELTA_TOO_LARGE);
    real_release(limit);
    return wh_both(given, near);
}

/*@ requires judging: Judging(judging);
    assigns wh_verdicts[WH_3_12_DELTA .. WH_3_13_GAP],
            wh_verdicts[WH_REPAIRED_CORRECTOR .. WH_REPAIRED_GAP];
    ensures lemma_3_12:
      RULED(WH_3_12_DELTA, GIVEN_3_12, M(DELTA_P) <= NeighbourhoodBound(IT(next_t), KT));
    ensures lemma_3_13: RULED(WH_3_13_GAP, GIVEN_3_12, IT(gap) <= GapBound(M(PAPER_SCALE), IT(t)));
    ensures repaired_1: RULED(WH_REPAIRED_CORRECTOR, GIVEN_REPAIRED, M(FRACTION) < 1)
      && RULED(WH_REPAIRED_PREDICTOR, GIVEN_REPAIRED && PREDICTED, M(P_FRACTION) < 1);
    ensures repaired_2: RULED(WH_REPAIRED_DELTA, GIVEN_REPAIRED && PREDICTED,
                              M(DELTA_P) <= DeltaBound(judging, IT(next_t)));
    ensures repaired_3: RULED(WH_REPAIRED_GAP, GIVEN_REPAIRED && PREDICTED,
                              IT(gap) <= GapBound(M(REPAIRED_SCALE), IT(t))); */
static void WH(decide_path)(const WH_T(judging) *judging) {
    const WH_T(iteration) *it = judging->it;
    const REAL *m = judging->number;
    wh_findings *findings = judging->findings;
    wh_reason given = WH(path_hypothesis)(judging), taken = WH(predictor_taken)(judging);
    wh_reason repaired = wh_both(wh_require(it->variant == WH_REPAIRED, WH_ONLY_REPAIRED), given);
    WH(check_inside)(findings, WH_REPAIRED_CORRECTOR, repaired, m[WH_FRACTION]);

    repaired = wh_both(repaired, taken);
    wh_reason paper = wh_both(wh_both(WH(paper_predictor)(judging), given), taken);
    WH(check_inside)(findings, WH_REPAIRED_PREDICTOR, repaired, m[WH_P_FRACTION]);

    real_local(bound, it->t);
    WH(neighbourhood)(&bound, judging, it->next_t);
    WH(check)(findings, WH_3_12_DELTA, paper, m[WH_DELTA_P], bound);
    WH(check)(findings, WH_REPAIRED_DELTA, repaired, m[WH_DELTA_P], bound);
    WH(gap_bound)(&bound, judging);
    WH(check)(findings, WH_3_13_GAP, paper, it->gap, bound);
    WH(check)(findings, WH_REPAIRED_GAP, repaired, it->gap, bound);
    real_release(bound);
}

/*@ requires judging: Judging(judging);
    assigns \nothing;
    ensures general: MEANS(\result, GIVEN_GENERAL); */
static wh_reason WH(general_hypothesis)(const WH_T(judging) *judging) {
    const WH_T(iteration) *it = judging->it;
    if (it->variant != WH_GENERAL)
        return WH_ONLY_GENERAL;
    wh_reason given = judging->kappa;
    real_local(limit, it->t);
    if (!it->theta_from_theory) {
        WH(general_theta)(&limit, it->H, it->rho);
        given = wh_both(given, WH(suppose)(it->theta, false, limit, WH_THETA_TOO_LARGE));
    }
    WH(sigma_bound)(&limit, it->H);
    wh_reason near = WH(suppose)(judging->number[WH_SIGMA], false, limit, WH_SIGMA_TOO_LARGE);
    real_release(limit);
    return wh_both(given, near);
}

/*@ requires judging: Judging(judging);
    assigns wh_verdicts[WH_GENERAL_CORRECTOR .. WH_GENERAL_GAP];
    ensures general_1: RULED(WH_GENERAL_CORRECTOR, GIVEN_GENERAL, M(FRACTION) < 1)
      && RULED(WH_GENERAL_PREDICTOR, GIVEN_GENERAL && PREDICTED, M(P_FRACTION) < 1);
    ensures general_2:
      RULED(WH_GENERAL_SIGMA_C, GIVEN_GENERAL, M(SIGMA_C) <= CorrectedSigmaBound(IT(H)))
      && RULED(WH_GENERAL_SIGMA_P, GIVEN_GENERAL && PREDICTED, M(SIGMA_P) <= SigmaBound(IT(H)));
    ensures general_3: RULED(WH_GENERAL_GAP, GIVEN_GENERAL && PREDICTED,
                             IT(gap) <= GapBound(M(GENERAL_SCALE), IT(next_t))); */
static void WH(decide_general)(const WH_T(judging) *judging) {
    const WH_T(iteration) *it = judging->it;
    const REAL *m = judging->number;
    wh_findings *findings = judging->findings;
    wh_reason given = WH(general_hypothesis)(judging);
    real_local(bound, it->t);
    WH(check_inside)(findings, WH_GENERAL_CORRECTOR, given, m[WH_FRACTION]);
    if (given == WH_NO_REASON)
        WH(corrected_sigma_bound)(&bound, it->H);
    WH(check)(findings, WH_GENERAL_SIGMA_C, given, m[WH_SIGMA_C], bound);

    given = wh_both(given, WH(predictor_taken)(judging));
    WH(check_inside)(findings, WH_GENERAL_PREDICTOR, given, m[WH_P_FRACTION]);
    if (given == WH_NO_REASON)
        WH(sigma_bound)(&bound, it->H);
    WH(check)(findings, WH_GENERAL_SIGMA_P, given, m[WH_SIGMA_P], bound);
    WH(gap_bound)(&bound, judging);
    WH(check)(findings, WH_GENERAL_GAP, given, it->gap, bound);
    real_release(bound);
}
