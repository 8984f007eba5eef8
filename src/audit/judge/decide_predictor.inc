/* Generic: Lemmas 3.9 to 3.11, about the paper's predictor. */

/*@ requires judging: Judging(judging);
    assigns \nothing;
    ensures meaning: MEANS(\result, PAPER_PREDICTOR); */
static wh_reason WH(paper_predictor)(const WH_T(judging) *judging) {
    return wh_require(!WH_AIMS_AT_OMEGA(judging->it->variant), WH_OTHER_PREDICTOR);
}

/*@ requires judging: Judging(judging);
    assigns \nothing;
    ensures meaning: MEANS(\result, PREDICTED); */
static wh_reason WH(predictor_taken)(const WH_T(judging) *judging) {
    return wh_require(judging->has_predictor, WH_STEP_NOT_TAKEN);
}

/*@ requires judging: Judging(judging);
    assigns wh_verdicts[WH_3_9_NORM .. WH_3_9_SQUARES];
    ensures lemma_3_9:
      RULED(WH_3_9_NORM, GIVEN_3_9, M(P_PRODUCT_NORM) <= PredictorProductBound(DELTA, KT, IT(n)));
    ensures eq_3_25: RULED(WH_3_9_DOT, GIVEN_3_9, M(P_MINUS_DOT) <= KT * M(VC_SQUARED));
    ensures eq_3_26: RULED(WH_3_9_SQUARES, GIVEN_3_9, M(P_SQUARES) <= (1 + 2 * KT) * M(VC_SQUARED));
*/
static void WH(decide_predictor_products)(const WH_T(judging) *judging) {
    const WH_T(iteration) *it = judging->it;
    const REAL *m = judging->number;
    wh_findings *findings = judging->findings;
    wh_reason given = wh_both(WH(paper_predictor)(judging), wh_require(it->q == 5, WH_NEEDS_Q_5));
    given = wh_both(given, WH(corrector_hypothesis)(judging));
    given = wh_both(given, WH(predictor_taken)(judging));
    real_local(bound, it->t);

    if (given == WH_NO_REASON)
        WH(predictor_product_bound)(&bound, m[WH_DELTA], it->kappa_tilde, it->n);
    WH(check)(findings, WH_3_9_NORM, given, m[WH_P_PRODUCT_NORM], bound);
    WH(predictor_dot_bound)(&bound, m[WH_VC_SQUARED], it->kappa_tilde);
    WH(check)(findings, WH_3_9_DOT, given, m[WH_P_MINUS_DOT], bound);
    WH(predictor_squares_bound)(&bound, m[WH_VC_SQUARED], it->kappa_tilde);
    WH(check)(findings, WH_3_9_SQUARES, given, m[WH_P_SQUARES], bound);
    real_release(bound);
}

/* The hypothesis of Lemma 3.10. */
/*@ requires judging: Judging(judging);
    assigns \nothing;
    ensures lemma_3_10: MEANS(\result, GIVEN_3_10);
    ensures domain: \result == WH_NO_REASON
      ==> EtaSquared(DELTA, KT, 5) > 0 && IT(theta) * IT(t) < 1 && LOWER_Z > 0; */
static wh_reason WH(predictor_hypothesis)(const WH_T(judging) *judging) {
    const WH_T(iteration) *it = judging->it;
    wh_reason given = wh_both(WH(paper_predictor)(judging), wh_require_q_and_n(it->q, it->n));
    given = wh_both(given, judging->balanced);
    real_local(limit, it->t);
    WH(predictor_theta_limit)(&limit, it->kappa_tilde, it->n);
    given = wh_both(given, WH(suppose)(it->theta, true, limit, WH_THETA_TOO_LARGE));
    WH(predictor_delta_limit)(&limit, it->kappa_tilde);
    given = wh_both(given, WH(suppose)(judging->number[WH_DELTA], true, limit, WH_DELTA_TOO_LARGE));
    real_release(limit);
    return wh_both(given, WH(predictor_taken)(judging));
}

/*@ requires judging: Judging(judging);
    assigns wh_verdicts[WH_3_10_FEASIBLE .. WH_3_11_DEFECT];
    ensures lemma_3_10: RULED(WH_3_10_FEASIBLE, GIVEN_3_10, M(P_FRACTION) < 1);
    ensures eq_3_31: RULED(WH_3_11_DEFECT, GIVEN_3_10 && PAPER,
                           M(PAPER_DEFECT_P) <= PredictedDefectBound(DELTA, LOWER_Z));
    ensures lemma_3_11:
      RULED(WH_3_11_NEXT_TARGET, GIVEN_3_10 && PAPER, M(DELTA_P) <= PredictedBound(DELTA, LOWER_Z))
      && RULED(WH_3_11_PAPER_TARGET, GIVEN_3_10 && PAPER,
               M(PAPER_DELTA_P) <= PredictedBound(DELTA, LOWER_Z)); */
static void WH(decide_predictor)(const WH_T(judging) *judging) {
    const WH_T(iteration) *it = judging->it;
    const REAL *m = judging->number;
    wh_findings *findings = judging->findings;
    wh_reason given = WH(predictor_hypothesis)(judging);
    WH(check_inside)(findings, WH_3_10_FEASIBLE, given, m[WH_P_FRACTION]);

    given = wh_both(wh_both(WH(paper_predictor)(judging), judging->paper), given);
    real_local(deficit, it->t);
    real_local(defect_bound, it->t);
    real_local(bound, it->t);
    if (given == WH_NO_REASON) {
        WH(z_deficit)(&deficit, m[WH_DELTA], it->theta, it->t, it->kappa_tilde, it->n);
        WH(predicted_defect_bound)(&defect_bound, m[WH_DELTA], deficit);
        WH(predicted_bound)(&bound, m[WH_DELTA], deficit);
    }
    WH(check)(findings, WH_3_11_DEFECT, given, m[WH_PAPER_DEFECT_P], defect_bound);
    WH(check)(findings, WH_3_11_NEXT_TARGET, given, m[WH_DELTA_P], bound);
    WH(check)(findings, WH_3_11_PAPER_TARGET, given, m[WH_PAPER_DELTA_P], bound);
    real_release(deficit);
    real_release(defect_bound);
    real_release(bound);
}
