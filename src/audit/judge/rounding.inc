/* Generic: is the run's next iterate as near the exact one as the general theorem asks? See
 * theory/general.md. */

/* The error of the products, and of t, over the allowance. */
static void WH(rounding_share)(REAL *share, WH_T(exact_step) *exact_step, const wh_record *record) {
    WH_T(iteration) *it = &exact_step->it;
    REAL *m = exact_step->number, *term = &m[WH_TERM];
    /* The predictor has no more use for these two. */
    REAL *x = it->predictor.rhs, *s = it->predictor.u;
    WH(load_view)(x, record->next_x, it->n);
    WH(load_view)(s, record->next_s, it->n);
    WH(product_error)(share, x, s, it->xp, it->sp, it->n);
    WH(from_view)(term, record->next_t, 0);
    real_sub(*term, *term, it->next_t);
    real_abs(*term, *term);
    real_addmul(*share, *term, m[WH_GENERAL_SCALE]);
    WH(product_allowance)(term, it->gamma, it->next_t, it->H);
    real_div(*share, *share, *term);
}

wh_rounding_finding WH(exact_step_weigh_rounding)(WH_T(exact_step) *exact_step,
                                                  const wh_record *record) {
    const WH_T(iteration) *it = &exact_step->it;
    REAL *m = exact_step->number, *share = &m[WH_BOUND], *t = &m[WH_TERM], *slowest = &m[WH_LIMIT];
    if (it->variant != WH_GENERAL || record->outcome != WH_STEP_COMPLETE ||
        !exact_step->has_predictor)
        return (wh_rounding_finding){WHLCP_NOT_APPLICABLE, NAN};
    WH(rounding_share)(share, exact_step, record);
    bool within = real_at_most(*share, m[WH_ONE]), beyond = real_less(m[WH_ONE], *share);
    if (it->theta_from_theory) { /* the count needs t to fall, whichever way it is rounded */
        WH(from_view)(t, record->next_t, 0);
        WH(slowest_t)(slowest, it->t, it->H, it->rho);
        within = within && real_at_most(*t, *slowest);
        beyond = beyond || real_less(*slowest, *t);
    }
    return (wh_rounding_finding){within   ? WHLCP_HELD
                                 : beyond ? WHLCP_VIOLATED
                                          : WHLCP_UNDECIDED,
                                 WH(upper_log2)(share)};
}
