/* Generic: Lemmas 3.1 to 3.8. */

/*@ requires judging: Judging(judging);
    assigns wh_verdicts[WH_3_1_MAX .. WH_3_3_NORM];
    ensures eq_3_2: RULED(WH_3_1_SIGMA_PLUS, \true, M(SIGMA_PLUS) <= SigmaPlusBound(DELTA, IT(q)));
    ensures eq_3_3:
      RULED(WH_3_1_SIGMA_MINUS, BALANCED, M(SIGMA_MINUS) <= ProductMaxBound(DELTA, KT, IT(q)));
    ensures lemma_3_1:
      RULED(WH_3_1_MAX, BALANCED, M(PRODUCT_MAX) <= ProductMaxBound(DELTA, KT, IT(q)))
      && RULED(WH_3_1_NORM, BALANCED, M(PRODUCT_NORM) <= ProductNormBound(DELTA, KT, IT(q)));
    ensures lemma_3_2: RULED(WH_3_2_LOWER, \true, M(V_DEFICIT) <= DELTA)
      && RULED(WH_3_2_UPPER, \true, M(V_EXCESS) <= DELTA);
    ensures corollary_3_3:
      RULED(WH_3_3_MAX, BALANCED && FIFTH, M(PRODUCT_MAX) <= ProductMaxBound(DELTA, KT, 5))
      && RULED(WH_3_3_NORM, BALANCED && FIFTH, M(PRODUCT_NORM) <= ProductNormBound(DELTA, KT, 5));
*/
static void WH(decide_products)(const WH_T(judging) *judging) {
    const WH_T(iteration) *it = judging->it;
    const REAL *m = judging->number;
    wh_findings *findings = judging->findings;
    wh_reason given = judging->balanced,
              fifth = wh_both(wh_require(it->q == 5, WH_NEEDS_Q_5), given);
    real_local(bound, it->t);

    WH(sigma_plus_bound)(&bound, m[WH_DELTA], it->q);
    WH(check)(findings, WH_3_1_SIGMA_PLUS, WH_NO_REASON, m[WH_SIGMA_PLUS], bound);
    WH(product_max_bound)(&bound, m[WH_DELTA], it->kappa_tilde, it->q);
    WH(check)(findings, WH_3_1_SIGMA_MINUS, given, m[WH_SIGMA_MINUS], bound);
    WH(check)(findings, WH_3_1_MAX, given, m[WH_PRODUCT_MAX], bound);
    WH(check)(findings, WH_3_3_MAX, fifth, m[WH_PRODUCT_MAX], bound);
    WH(product_norm_bound)(&bound, m[WH_DELTA], it->kappa_tilde, it->q);
    WH(check)(findings, WH_3_1_NORM, given, m[WH_PRODUCT_NORM], bound);
    WH(check)(findings, WH_3_3_NORM, fifth, m[WH_PRODUCT_NORM], bound);

    WH(check)(findings, WH_3_2_LOWER, WH_NO_REASON, m[WH_V_DEFICIT], m[WH_DELTA]);
    WH(check)(findings, WH_3_2_UPPER, WH_NO_REASON, m[WH_V_EXCESS], m[WH_DELTA]);
    real_release(bound);
}

/* The hypothesis of Lemmas 3.4, 3.5 and 3.7. */
/*@ requires judging: Judging(judging);
    assigns \nothing;
    ensures lemma_3_4: MEANS(\result, CORRECTABLE);
    ensures domain: \result == WH_NO_REASON ==> EtaSquared(DELTA, KT, IT(q)) > 0; */
static wh_reason WH(corrector_hypothesis)(const WH_T(judging) *judging) {
    real_local(limit, judging->it->t);
    WH(corrector_limit)(&limit, judging->it->kappa_tilde, judging->it->q);
    wh_reason near = WH(suppose)(judging->number[WH_DELTA], true, limit, WH_DELTA_TOO_LARGE);
    real_release(limit);
    return wh_both(judging->balanced, near);
}

/* Both sides of Lemma 3.5 (i) are taken from 1, so that their ratio shows how tight the bound is. */
/*@ requires judging: Judging(judging);
    assigns wh_verdicts[WH_3_4_FEASIBLE .. WH_3_8_QUADRATIC];
    ensures lemma_3_4: RULED(WH_3_4_FEASIBLE, CORRECTABLE, M(FRACTION) < 1);
    ensures lemma_3_5: RULED(WH_3_5_MIN, CORRECTABLE, M(VC_DEFICIT) <= 1 - Eta(DELTA, KT, IT(q)))
      && RULED(WH_3_5_DEFECT, CORRECTABLE, M(VC_DEFECT) <= Zeta(DELTA, KT, IT(q)));
    ensures corollary_3_6: RULED(WH_3_6_FEASIBLE, CORRECTABLE && FIFTH, M(FRACTION) < 1)
      && RULED(WH_3_6_MIN, CORRECTABLE && FIFTH, M(VC_DEFICIT) <= 1 - Eta(DELTA, KT, 5))
      && RULED(WH_3_6_DEFECT, CORRECTABLE && FIFTH, M(VC_DEFECT) <= Zeta(DELTA, KT, 5));
    ensures lemma_3_7:
      RULED(WH_3_7_DELTA, CORRECTABLE, M(DELTA_C) <= CorrectedBound(DELTA, KT, IT(q)));
    ensures corollary_3_8:
      RULED(WH_3_8_DELTA, CORRECTABLE && FIFTH, M(DELTA_C) <= CorrectedBound(DELTA, KT, 5))
      && RULED(WH_3_8_QUADRATIC, CORRECTABLE && FIFTH && DELTA < QuadraticLimit(KT),
               M(DELTA_C) <= QuadraticBound(DELTA, KT)); */
static void WH(decide_corrector)(const WH_T(judging) *judging) {
    const WH_T(iteration) *it = judging->it;
    const REAL *m = judging->number;
    wh_findings *findings = judging->findings;
    wh_reason given = WH(corrector_hypothesis)(judging),
              fifth = wh_both(wh_require(it->q == 5, WH_NEEDS_Q_5), given);
    real_local(bound, it->t);

    WH(check_inside)(findings, WH_3_4_FEASIBLE, given, m[WH_FRACTION]);
    WH(check_inside)(findings, WH_3_6_FEASIBLE, fifth, m[WH_FRACTION]);

    if (given == WH_NO_REASON)
        WH(eta_deficit)(&bound, m[WH_DELTA], it->kappa_tilde, it->q);
    WH(check)(findings, WH_3_5_MIN, given, m[WH_VC_DEFICIT], bound);
    WH(check)(findings, WH_3_6_MIN, fifth, m[WH_VC_DEFICIT], bound);

    WH(zeta)(&bound, m[WH_DELTA], it->kappa_tilde, it->q);
    WH(check)(findings, WH_3_5_DEFECT, given, m[WH_VC_DEFECT], bound);
    WH(check)(findings, WH_3_6_DEFECT, fifth, m[WH_VC_DEFECT], bound);

    if (given == WH_NO_REASON)
        WH(corrected_bound)(&bound, m[WH_DELTA], it->kappa_tilde, it->q);
    WH(check)(findings, WH_3_7_DELTA, given, m[WH_DELTA_C], bound);
    WH(check)(findings, WH_3_8_DELTA, fifth, m[WH_DELTA_C], bound);

    WH(quadratic_limit)(&bound, it->kappa_tilde);
    wh_reason near = wh_both(fifth, WH(suppose)(m[WH_DELTA], true, bound, WH_DELTA_TOO_LARGE));
    WH(quadratic_bound)(&bound, m[WH_DELTA], it->kappa_tilde);
    WH(check)(findings, WH_3_8_QUADRATIC, near, m[WH_DELTA_C], bound);
    real_release(bound);
}
