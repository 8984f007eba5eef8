/* Generic: what stands around the proved measures and verdicts. It gathers their inputs, and keeps
 * their results with the figures that are shown beside them. */
#include "audit/judge/decide_path.inc"
#include "audit/judge/decide_parameters.inc"

void WH(exact_step_measure)(WH_T(exact_step) *exact_step) {
    const WH_T(iteration) *it = &exact_step->it;
    WH_T(numbers) *m = (WH_T(numbers) *)exact_step->number;
    /* At the start v = v_c = e by definition, which x0 s0 / c in balls would only blur. */
    if (exact_step->at_start)
        for (int i = WH_DELTA; i <= WH_DELTA_C; i++)
            real_set_int(m->at[i], 0);
    else
        *m = WH(measure_corrector)(*m, it);
    if (!exact_step->has_predictor)
        return;
    *m = WH(measure_predictor)(*m, it);
    if (WH_AIMS_AT_OMEGA(it->variant))
        return;
    WH(paper_target)(exact_step->paper_target, it->target, it->step, it->n);
    *m = WH(measure_paper_predictor)(*m, it, exact_step->paper_target);
}

/* NaN unless it is known to two digits. */
static double WH(ratio)(REAL measured, REAL bound) {
    if (!real_is_positive(bound))
        return NAN;
    real_local(quotient, bound);
    real_div(quotient, measured, bound);
    double ratio = WH(has_two_digits)(&quotient) ? real_get_double(quotient) : NAN;
    real_release(quotient);
    return ratio;
}

static void WH(note)(wh_findings *findings, wh_claim_part part, whlcp_verdict verdict,
                     wh_reason hypothesis, REAL measured, REAL bound) {
    wh_finding *finding = &findings->parts[part];
    *finding = (wh_finding){verdict, hypothesis, NAN};
    if (hypothesis != WH_NO_REASON)
        return;
    if (verdict == WHLCP_UNDECIDED) {
        finding->reason = real_is_finite(measured) && real_is_finite(bound) ? WH_WITHIN_ROUNDING
                                                                            : WH_NOT_ENCLOSED;
        return;
    }
    finding->ratio = WH(ratio)(measured, bound);
    if (fabs(finding->ratio) < DBL_MIN)
        findings->log_ratios[part] = WH(log10)(&measured) - WH(log10)(&bound);
    if (verdict == WHLCP_VIOLATED) {
        WH(to_mpfr)(&findings->sides[2 * (size_t)part], &measured);
        WH(to_mpfr)(&findings->sides[2 * (size_t)part + 1], &bound);
    }
}

/* (2.5) for one direction, whose sums over I+ and I- are `plus` and `minus`. */
static void WH(test_kappa)(WH_T(exact_step) *exact_step, wh_findings *findings, REAL plus,
                           REAL minus) {
    REAL *m = exact_step->number, *loss = &m[WH_TERM];
    real_neg(*loss, minus);
    if (!real_less(plus, *loss))
        return;
    double needed = real_is_positive(plus) ? (WH(ratio)(*loss, plus) - 1) / 4
                    : real_is_zero(plus)   ? INFINITY
                                           : 0;
    if (isinf(needed) && !real_is_zero(plus)) /* infinity means that no kappa will do */
        needed = DBL_MAX;
    findings->kappa_needed = fmax(findings->kappa_needed, needed);
    if (exact_step->premises->kappa_state == WH_KAPPA_ASSUMED &&
        WH(breaks_kappa)(plus, minus, m[WH_KAPPA]))
        findings->kappa_refuted = true;
}

static void WH(note_for_plots)(const WH_T(judging) *judging, REAL *bound) {
    const WH_T(iteration) *it = judging->it;
    const REAL *m = judging->number;
    wh_findings *findings = judging->findings;
    bool is_general = it->variant == WH_GENERAL;
    findings->delta = findings->delta_bound = findings->gap_bound = NAN;
    findings->log_delta = findings->log_delta_bound = findings->log_gap_bound = NAN;
    if (!judging->has_predictor)
        return;
    findings->delta = real_get_double(m[WH_DELTA_P]);
    findings->log_delta = WH(log10)(&m[is_general ? WH_SIGMA_P : WH_DELTA_P]);
    if (WH(problem_hypothesis)(judging) != WH_NO_REASON)
        return;
    if (is_general) {
        WH(sigma_bound)(bound, it->H);
    } else {
        WH(neighbourhood)(bound, judging, it->next_t);
        findings->delta_bound = real_get_double(*bound);
    }
    findings->log_delta_bound = WH(log10)(bound);
    WH(gap_bound)(bound, judging);
    findings->gap_bound = real_get_double(*bound);
    findings->log_gap_bound = WH(log10)(bound);
}

void WH(exact_step_decide)(WH_T(exact_step) *exact_step, bool kappa_refuted,
                           wh_findings *findings) {
    const WH_T(iteration) *it = &exact_step->it;
    const wh_premises *premises = exact_step->premises;
    REAL *m = exact_step->number;
    findings->kappa_refuted = kappa_refuted;
    findings->kappa_needed = 0;
    WH(test_kappa)(exact_step, findings, m[WH_PLUS], m[WH_MINUS]);
    if (exact_step->has_predictor)
        WH(test_kappa)(exact_step, findings, m[WH_P_PLUS], m[WH_P_MINUS]);
    wh_reason kappa = wh_require(!findings->kappa_refuted, WH_KAPPA_REFUTED);
    WH_T(judging) judging = {.it = it,
                             .number = m,
                             .kappa = wh_both(wh_premises_need_kappa(premises), kappa),
                             .balanced = wh_both(wh_premises_objection(premises, true), kappa),
                             .paper = wh_both(wh_premises_objection(premises, false), kappa),
                             .has_predictor = exact_step->has_predictor,
                             .zero_weights = premises->weights == WH_WEIGHTS_ZERO,
                             .tau_from_theory = premises->settings->tau_from_theory,
                             .findings = findings};
    WH(power_of_two)(&m[WH_TERM], 7 - exact_step->run_bits);
    WH(decide_products)(&judging);
    WH(decide_corrector)(&judging);
    WH(decide_predictor_products)(&judging);
    WH(decide_predictor)(&judging);
    WH(decide_path)(&judging);
    WH(decide_general)(&judging);
    WH(decide_theta)(&judging, m[WH_TERM]);
    WH(decide_tau)(&judging, m[WH_TERM]);
    WH(note_for_plots)(&judging, &m[WH_TERM]);
    findings->gap_above_eps = exact_step->has_predictor && real_less(m[WH_EPS], it->gap);
    findings->gap_within_eps = exact_step->has_predictor && real_at_most(it->gap, m[WH_EPS]);
}
