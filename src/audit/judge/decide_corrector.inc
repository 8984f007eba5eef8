/* Generic: Lemmas 3.1 to 3.8. */

static void WH(decide_products)(WH_T(judging) *judging) {
    const WH_T(iteration) *it = &judging->exact_step->it;
    REAL *m = judging->exact_step->number, *bound = &m[WH_BOUND];
    wh_reason general = judging->balanced,
              fifth = wh_both(wh_require(it->q == 5, WH_NEEDS_Q_5), general);

    WH(sigma_plus_bound)(bound, m[WH_DELTA], it->q);
    WH(check)(judging, WH_3_1_SIGMA_PLUS, WH_NO_REASON, &m[WH_SIGMA_PLUS], bound);
    WH(product_max_bound)(bound, m[WH_DELTA], it->kappa_tilde, it->q);
    WH(check)(judging, WH_3_1_SIGMA_MINUS, general, &m[WH_SIGMA_MINUS], bound);
    WH(check)(judging, WH_3_1_MAX, general, &m[WH_PRODUCT_MAX], bound);
    WH(check)(judging, WH_3_3_MAX, fifth, &m[WH_PRODUCT_MAX], bound);
    WH(product_norm_bound)(bound, m[WH_DELTA], it->kappa_tilde, it->q);
    WH(check)(judging, WH_3_1_NORM, general, &m[WH_PRODUCT_NORM], bound);
    WH(check)(judging, WH_3_3_NORM, fifth, &m[WH_PRODUCT_NORM], bound);

    WH(check)(judging, WH_3_2_LOWER, WH_NO_REASON, &m[WH_V_DEFICIT], &m[WH_DELTA]);
    WH(check)(judging, WH_3_2_UPPER, WH_NO_REASON, &m[WH_V_EXCESS], &m[WH_DELTA]);
}

/* The hypothesis of Lemmas 3.4, 3.5 and 3.7. */
static wh_reason WH(corrector_hypothesis)(WH_T(judging) *judging) {
    const WH_T(iteration) *it = &judging->exact_step->it;
    REAL *m = judging->exact_step->number;
    WH(corrector_limit)(&m[WH_LIMIT], it->kappa_tilde, it->q);
    return wh_both(judging->balanced,
                   WH(suppose)(&m[WH_DELTA], true, &m[WH_LIMIT], WH_DELTA_TOO_LARGE));
}

static void WH(decide_corrector)(WH_T(judging) *judging) {
    const WH_T(iteration) *it = &judging->exact_step->it;
    REAL *m = judging->exact_step->number, *bound = &m[WH_BOUND];
    wh_reason general = WH(corrector_hypothesis)(judging),
              fifth = wh_both(wh_require(it->q == 5, WH_NEEDS_Q_5), general);

    WH(check)(judging, WH_3_4_FEASIBLE, general, &m[WH_FRACTION], &m[WH_ONE]);
    WH(check)(judging, WH_3_6_FEASIBLE, fifth, &m[WH_FRACTION], &m[WH_ONE]);

    /* Both sides are taken from 1, so that their ratio shows how tight the bound is. */
    WH(eta)(bound, m[WH_DELTA], it->kappa_tilde, it->q);
    real_int_sub(*bound, 1, *bound);
    if (real_is_zero(m[WH_DELTA]))
        real_set_int(*bound, 0);
    WH(check)(judging, WH_3_5_MIN, general, &m[WH_VC_DEFICIT], bound);
    WH(check)(judging, WH_3_6_MIN, fifth, &m[WH_VC_DEFICIT], bound);

    WH(zeta)(bound, m[WH_DELTA], it->kappa_tilde, it->q);
    WH(check)(judging, WH_3_5_DEFECT, general, &m[WH_VC_DEFECT], bound);
    WH(check)(judging, WH_3_6_DEFECT, fifth, &m[WH_VC_DEFECT], bound);

    WH(corrected_bound)(bound, m[WH_DELTA], it->kappa_tilde, it->q);
    WH(check)(judging, WH_3_7_DELTA, general, &m[WH_DELTA_C], bound);
    WH(check)(judging, WH_3_8_DELTA, fifth, &m[WH_DELTA_C], bound);

    WH(quadratic_limit)(&m[WH_LIMIT], it->kappa_tilde);
    wh_reason near =
        wh_both(fifth, WH(suppose)(&m[WH_DELTA], true, &m[WH_LIMIT], WH_DELTA_TOO_LARGE));
    WH(quadratic_bound)(bound, m[WH_DELTA], it->kappa_tilde);
    WH(check)(judging, WH_3_8_QUADRATIC, near, &m[WH_DELTA_C], bound);
}
