/* Generic: from two balls to a hypothesis or a verdict. Nothing is decided unless it holds for
 * every point of both. */

typedef struct {
    WH_T(exact_step) *exact_step;
    wh_findings *findings;
    /* The hypotheses on the problem: the paper's; the same with omega = 0 allowed, for Lemmas 3.1 to
     * 3.10 and the repaired theorem; and kappa alone. */
    wh_reason paper, balanced, kappa;
} WH_T(judging);

static whlcp_verdict WH(weigh)(const REAL *left, bool strict, const REAL *right) {
    if (strict ? real_less(*left, *right) : real_at_most(*left, *right))
        return WHLCP_HELD;
    return (strict ? real_at_most(*right, *left) : real_less(*right, *left)) ? WHLCP_VIOLATED
                                                                             : WHLCP_UNDECIDED;
}

static wh_reason WH(suppose)(const REAL *left, bool strict, const REAL *right,
                             wh_reason otherwise) {
    whlcp_verdict verdict = WH(weigh)(left, strict, right);
    return verdict == WHLCP_UNDECIDED ? WH_HYPOTHESIS_WITHIN_ROUNDING
                                      : wh_require(verdict == WHLCP_HELD, otherwise);
}

/* NaN unless it is known to two digits. */
static double WH(ratio)(const REAL *measured, const REAL *bound) {
    if (!real_is_positive(*bound))
        return NAN;
    real_local(quotient, *bound);
    real_div(quotient, *measured, *bound);
    double ratio = WH(has_two_digits)(&quotient) ? real_get_double(quotient) : NAN;
    real_release(quotient);
    return ratio;
}

static void WH(check)(WH_T(judging) *judging, wh_claim_part part, wh_reason hypothesis,
                      const REAL *measured, const REAL *bound) {
    wh_finding *finding = &judging->findings->parts[part];
    *finding = (wh_finding){wh_fails(hypothesis) ? WHLCP_NOT_APPLICABLE : WHLCP_UNDECIDED,
                            hypothesis, NAN};
    if (hypothesis != WH_NO_REASON)
        return;
    finding->verdict = WH(weigh)(measured, strcmp(wh_part(part)->relation, "<") == 0, bound);
    if (finding->verdict == WHLCP_UNDECIDED) {
        finding->reason = real_is_finite(*measured) && real_is_finite(*bound) ? WH_WITHIN_ROUNDING
                                                                              : WH_NOT_ENCLOSED;
        return;
    }
    finding->ratio = WH(ratio)(measured, bound);
    if (finding->verdict == WHLCP_VIOLATED) {
        WH(to_mpfr)(&judging->findings->sides[2 * (size_t)part], measured);
        WH(to_mpfr)(&judging->findings->sides[2 * (size_t)part + 1], bound);
    }
}
